//! An endpoint's simplex (Lemma 4.7), its colors under the circuit at hand, and its gates.

use std::cmp::Ordering;

use nashcert_checker::certificate::Rational;
use nashcert_checker::construction::{Endpoint, Interpolation, MaxAffine, phase_axis};
use num_bigint::BigUint;

use super::State;
use crate::job::Error;
use crate::reduction::build::kinds_of_endpoint;
use crate::reduction::colors::color_of;
use crate::reduction::construction::barycenter;
use crate::reduction::evaluation::{each_input, on_lattice};
use crate::reduction::{Construction, Job};

#[derive(Clone, Debug)]
pub struct Simplex {
    pub vertex: BigUint,
    pub endpoint: Endpoint,
    /// From the cube's lowest corner to its highest.
    pub vertices: Vec<Vec<usize>>,
    /// None where the circuit gives no color, or several.
    pub colors: Vec<Option<usize>>,
    /// Whether each vertex has the color that Lemma 4.7 gives it.
    pub is_the_lemmas: bool,
    pub barycenter: Vec<Rational>,
    pub gates: Gaps,
}

/// What a run of all gates at the barycenter finds.
#[derive(Clone, Debug)]
pub struct Gaps {
    pub is_fixed: bool,
    /// The positive gates, and ⋆.
    pub support_size: usize,
    pub min_gap: Rational,
    /// The first gate with that gap.
    pub strategy: usize,
    /// How many gates have it.
    pub count: usize,
}

impl Simplex {
    pub fn is_fully_colored(&self) -> bool {
        (0..self.colors.len()).all(|color| self.colors.contains(&Some(color)))
    }

    /// Lemma 4.7's sign, where the lemma's colors make the barycenter a strict fixed point.
    pub fn index(&self) -> Option<i8> {
        let is_strict = self.gates.is_fixed && self.gates.min_gap != Rational::default();
        (self.is_the_lemmas && is_strict).then(|| self.endpoint.index())
    }
}

/// One for each kind of endpoint that the vertex is, the sink's first.
pub fn simplices(
    construction: &Construction,
    vertex: &BigUint,
    job: &Job,
) -> Result<Vec<Simplex>, Error> {
    let (mut instance, circuit) = (&construction.instance, &construction.color_circuit);
    let kinds = kinds_of_endpoint(instance, vertex)?;
    let map = construction.map(kinds.len() - 1, job)?;
    let _stage = job.progress.stage("running the gates", "", None);
    let simplex = |endpoint| {
        job.settings.not_stopped()?;
        let (vertices, expected): (Vec<_>, Vec<_>) =
            chain(instance.bits, vertex, endpoint).into_iter().unzip();
        let color = |vertex: &Vec<usize>| color_of(circuit, &mut instance, vertex);
        let colors: Vec<_> = vertices.iter().map(color).collect();
        let barycenter = barycenter(instance.bits, &(vertex.clone(), endpoint));
        Ok(Simplex {
            vertex: vertex.clone(),
            endpoint,
            vertices,
            is_the_lemmas: colors.iter().copied().eq(expected.into_iter().map(Some)),
            colors,
            gates: gaps(&map, &barycenter),
            barycenter,
        })
    };
    kinds.into_iter().rev().map(simplex).collect()
}

/// Lemma 4.7's vertices from the lowest up, each with the lemma's color.
fn chain(bits: usize, vertex: &BigUint, endpoint: Endpoint) -> Vec<(Vec<usize>, usize)> {
    let mut corner = State::of_endpoint(bits, vertex, endpoint).center();
    let dimension = corner.len();
    corner[phase_axis(dimension)] -= usize::from(endpoint == Endpoint::Source);
    let raised = |offsets: Vec<bool>| {
        let coordinate = |(low, is_raised): (&usize, bool)| low + usize::from(is_raised);
        corner.iter().zip(offsets).map(coordinate).collect()
    };
    let vertices = endpoint.offsets(dimension).into_iter().map(raised);
    let mut chain: Vec<_> = vertices.zip(0..).collect();
    chain.sort();
    chain
}

fn gaps(map: &Interpolation, barycenter: &[Rational]) -> Gaps {
    let (scaled, unit) = on_lattice(barycenter).expect("a barycenter is on the lattice");
    let (mut least, mut first, mut count) = (i64::MAX, 0, 0);
    let (mut support_size, mut outputs) = (1, Vec::new());
    each_input(map, &scaled, &unit, |row, &input| {
        support_size += usize::from(input > 0);
        match input.abs().cmp(&least) {
            Ordering::Less => (least, first, count) = (input.abs(), row.gate.number, 1),
            Ordering::Equal => count += 1,
            Ordering::Greater => {}
        }
        if row.is_output {
            outputs.push(input.max(0));
        }
    });
    Gaps {
        is_fixed: outputs == scaled,
        support_size,
        min_gap: Rational::new(least.into(), unit.into()),
        strategy: first + 1 - map.dimension(),
        count,
    }
}
