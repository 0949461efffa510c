//! One strategy's gate, and its value at a point. One pass over the rows finds both.

use nashcert_checker::certificate::Rational;
use nashcert_checker::construction::{Endpoint, Map, MaxAffine, Row, Scalar, column};
use num_bigint::{BigInt, BigUint};
use num_traits::{One, Signed, Zero};

use super::Place;
use crate::job::Error;
use crate::reduction::build::kinds_of_endpoint;
use crate::reduction::construction::barycenter;
use crate::reduction::evaluation::{each_input, on_lattice};
use crate::reduction::{Construction, Job};

/// x = max(0, constant + Σ coefficient · variable).
#[derive(Clone, Debug)]
pub struct Gate {
    pub strategy: usize,
    pub terms: Vec<Term>,
    pub constant: Rational,
}

#[derive(Clone, Debug)]
pub struct Term {
    /// The strategy that it reads.
    pub column: usize,
    /// The axis of the input λ for which that strategy stands here, if it does.
    pub input: Option<usize>,
    pub coefficient: Rational,
}

impl Gate {
    fn of<T: Scalar>(row: &Row<T>, dimension: usize, strategies: usize) -> Self {
        let divided = |value: &T| value.rational() / row.divisor.rational();
        let terms = row.input.terms.iter().map(|(read, coefficient)| Term {
            column: column(*read, dimension, strategies) + 1,
            input: (read.number < dimension).then_some(read.number),
            coefficient: divided(coefficient),
        });
        Self {
            strategy: row.gate.number + 1 - dimension,
            terms: terms.collect(),
            constant: divided(&row.input.constant),
        }
    }

    /// The nonzero entries of its row of M, by column.
    pub fn row(&self) -> Vec<(usize, Rational)> {
        let entry = |term: &Term| (term.column, -&term.coefficient);
        let mut row: Vec<_> = self.terms.iter().map(entry).collect();
        row.push((self.strategy, Rational::one()));
        row.sort();
        row
    }
}

/// A point at which the gates are run.
#[derive(Clone, Debug)]
pub enum Point {
    /// The barycenter of this endpoint's simplex.
    Endpoint(BigUint, Endpoint),
    /// A fixed point of a map.
    Fixed(Vec<Rational>),
}

/// What a strategy comes to at a point. ⋆ counts as a gate whose input is 1.
#[derive(Clone, Debug)]
pub struct Value {
    pub at: Point,
    /// ℓ, of which the gate is the positive part.
    pub input: Rational,
    /// The sum of all gates and of ⋆, if the point is fixed. It scales them to probabilities.
    pub total: Option<Rational>,
}

impl Value {
    pub fn value(&self) -> Rational {
        self.input.clone().max(Rational::zero())
    }

    /// The column player's, in G(0).
    pub fn probability(&self) -> Option<Rational> {
        self.total.as_ref().map(|total| self.value() / total)
    }
}

#[derive(Clone, Debug)]
pub struct Strategy {
    pub number: usize,
    pub place: Place,
    /// None for ⋆.
    pub gate: Option<Gate>,
    pub values: Vec<Value>,
}

/// The strategy's gate, and its value at each kind of endpoint that the vertex is.
pub fn instance_strategy(
    construction: &Construction,
    strategy: usize,
    strategies: usize,
    vertex: Option<&BigUint>,
    job: &Job,
) -> Result<(Option<Gate>, Vec<Value>), Error> {
    let mut endpoints = Vec::new();
    if let Some(vertex) = vertex {
        let kinds = kinds_of_endpoint(&construction.instance, vertex)?;
        endpoints.extend(kinds.into_iter().rev().map(|kind| (vertex.clone(), kind)));
    }
    if strategy == strategies && endpoints.is_empty() {
        return Ok((None, Vec::new()));
    }
    let map = construction.map(endpoints.len().saturating_sub(1), job)?;
    let _stage = job.progress.stage("reading the rows", "", None);
    let dimension = map.dimension();
    let is_wanted = |row: &Row<i64>| row.gate.number + 1 - dimension == strategy;
    let (mut gate, mut values) = (None, Vec::new());
    let mut keep = |row: &Row<i64>| gate = Some(Gate::of(row, dimension, strategies));
    if endpoints.is_empty() {
        map.rows(&mut |row| {
            if is_wanted(row) {
                keep(row);
            }
        });
    }
    for endpoint in endpoints {
        job.settings.not_stopped()?;
        let point = barycenter(construction.instance.bits, &endpoint);
        let (scaled, unit) = on_lattice(&point).expect("a barycenter is on the lattice");
        let (mut own, mut total, mut outputs) = (unit, i128::from(unit), Vec::new());
        each_input(&map, &scaled, &unit, |row, &input| {
            total += i128::from(input.max(0));
            if row.is_output {
                outputs.push(input.max(0));
            }
            if is_wanted(row) {
                keep(row);
                own = input;
            }
        });
        let unscaled = |value: i128| Rational::new(BigInt::from(value), unit.into());
        values.push(Value {
            at: Point::Endpoint(endpoint.0, endpoint.1),
            input: unscaled(own.into()),
            total: (outputs == scaled).then(|| unscaled(total)),
        });
    }
    Ok((gate, values))
}

/// The gates of a map that are wanted, by their strategies.
pub fn map_gates(map: &Map, is_wanted: impl Fn(usize) -> bool) -> Vec<Gate> {
    let (dimension, mut gates) = (map.dimension(), Vec::new());
    map.rows(&mut |row| {
        if is_wanted(row.gate.number + 1 - dimension) {
            gates.push(Gate::of(row, dimension, map.strategies()));
        }
    });
    gates
}

/// Every strategy's value at a fixed point of a map.
pub fn map_values(map: &Map, fixed_point: &[Rational]) -> Vec<Value> {
    let mut inputs = Vec::new();
    each_input(map, fixed_point, &Rational::one(), |_, input| {
        inputs.push(input.clone());
    });
    inputs.push(Rational::one());
    let total: Rational = inputs.iter().filter(|input| input.is_positive()).sum();
    let value = |input| Value {
        at: Point::Fixed(fixed_point.to_vec()),
        input,
        total: Some(total.clone()),
    };
    inputs.into_iter().map(value).collect()
}
