//! Theorem 3.2's Sink-of-Line instance: the whole oriented graph for one missing label.

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::Context;
use super::labels::Labels;
use super::polytope::{Polytope, first, members};
use super::reverse_search::{Arithmetic, Bases, enumerate};
use super::strategy::{Strategy, profile};
use crate::job::Error;
use crate::spec::Endpoint;
use crate::spec::Game;
use crate::spec::limits::{AUDIT_LABELS, within};
use crate::spec::{Basis, Profile};

/// Vertices of the graph, which is written as a table.
const LINE_VERTICES: usize = 1 << 16;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LineGraph {
    /// 2(m + n): one for each inequality.
    pub bits: usize,
    /// Vertex, successor and predecessor, in increasing order. All other numbers are self-loops.
    pub rows: Vec<(BigUint, BigUint, BigUint)>,
    /// In increasing order of vertex, and without the origin.
    pub endpoints: Vec<LineEndpoint>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LineEndpoint {
    pub vertex: BigUint,
    pub endpoint: Endpoint,
    pub profile: Profile,
}

/// A basis of P and one of Q; or with one inequality less, an edge of P × Q.
type Pair = [Basis; 2];

/// The label counts from 1, rows first.
pub fn line(game: &Game, label: usize, context: &Context) -> Result<LineGraph, Error> {
    let labels = Labels::of(game)?;
    let missing = labels.numbered(label)?;
    within(
        "strategies of both players in a line",
        labels.count(),
        AUDIT_LABELS,
    )?;
    let polytopes = Polytope::of_game(game);
    // No checker follows, so nothing is left to floating point.
    let bases = enumerate(polytopes, Arithmetic::Exact, context)?;
    let graph = Graph {
        labels,
        missing,
        polytopes,
    };
    let mut vertices: Vec<_> = graph.vertices(&bases).take(LINE_VERTICES + 1).collect();
    if vertices.len() > LINE_VERTICES {
        let cause = format!("the graph has over {LINE_VERTICES} vertices; try a smaller game");
        return Err(Error::OverLimit(cause));
    }
    vertices.sort_by_cached_key(|&vertex| graph.number(vertex));
    let numbers: Vec<_> = vertices
        .iter()
        .map(|&vertex| graph.number(vertex))
        .collect();

    let stage = context
        .progress
        .stage("Orienting", "vertices", Some(vertices.len() as u64));
    let mut rows: Vec<_> = numbers
        .iter()
        .map(|n| (n.clone(), n.clone(), n.clone()))
        .collect();
    let (mut endpoints, mut first_ends) = (Vec::new(), FxHashMap::default());
    for (place, &vertex) in vertices.iter().enumerate() {
        let incidences = graph.incidences(vertex);
        for &(edge, incoming) in &incidences {
            if let Some(other) = first_ends.insert(edge, place) {
                let (tail, head) = if incoming {
                    (other, place)
                } else {
                    (place, other)
                };
                rows[tail].1.clone_from(&numbers[head]);
                rows[head].2.clone_from(&numbers[tail]);
            }
        }
        // The origin alone has no strategies.
        if let [(_, incoming)] = incidences[..]
            && let [Some(x), Some(y)] = [0, 1].map(|s| Strategy::at(polytopes[s], vertex[s]))
        {
            let endpoint = if incoming {
                Endpoint::Sink
            } else {
                Endpoint::Source
            };
            let (vertex, profile) = (numbers[place].clone(), profile(&[x, y]));
            endpoints.push(LineEndpoint {
                vertex,
                endpoint,
                profile,
            });
        }
        stage.advance(1);
    }
    Ok(LineGraph {
        bits: 2 * labels.count(),
        rows,
        endpoints,
    })
}

struct Graph<'a> {
    labels: Labels,
    missing: usize,
    polytopes: [Polytope<'a>; 2],
}

impl Graph<'_> {
    /// The pairs of bases that have every label but perhaps the missing one.
    fn vertices(&self, [p, q]: &[Bases; 2]) -> impl Iterator<Item = Pair> {
        let candidates = p.all.iter().flat_map(|&in_p| {
            let needed = self.labels.complement(in_p | 1 << self.missing);
            let further = if in_p >> self.missing & 1 == 1 {
                0
            } else {
                !needed
            };
            let extended = members(further & first(self.labels.count()));
            let in_q = extended.map(move |inequality| needed | 1 << inequality);
            in_q.chain((further == 0).then_some(needed))
                .map(move |in_q| [in_p, in_q])
        });
        candidates.filter(|[_, in_q]| q.all.binary_search(in_q).is_ok())
    }

    /// The binding inequalities as side, inequality and label, P's before Q's.
    fn binding(&self, vertex: Pair) -> impl Iterator<Item = (usize, usize, usize)> {
        (0..2).flat_map(move |side| {
            members(vertex[side]).map(move |own| (side, own, self.labels.label(side, own)))
        })
    }

    /// rep(v) in Theorem 3.2.
    fn number(&self, vertex: Pair) -> BigUint {
        let mut characteristic = BigUint::ZERO;
        for (side, inequality, label) in self.binding(vertex) {
            let is_payoff = inequality >= self.polytopes[side].coordinates;
            let bit = label + if is_payoff { self.labels.count() } else { 0 };
            characteristic.set_bit(bit as u64, true);
        }
        characteristic ^ BigUint::from(first(self.labels.count()))
    }

    /// Each edge at a vertex, and whether it comes in. Lemma 3.1's ι is (−1)^(d+1) times the sign
    /// of the determinant of the normals by label, with the relaxed one for the missing label.
    fn incidences(&self, vertex: Pair) -> Vec<(Pair, bool)> {
        let binding: Vec<_> = self.binding(vertex).collect();
        let negative = self.labels.count().is_multiple_of(2)
            ^ has_negative_normals(self.polytopes[0], vertex[0])
            ^ has_negative_normals(self.polytopes[1], vertex[1]);
        let carriers = |label| binding.iter().filter(|other| other.2 == label).count();
        let relaxable = binding
            .iter()
            .filter(|own| own.2 == self.missing || carriers(own.2) == 2);
        let incidence = |relaxed: &(usize, usize, usize)| {
            let place = |own: &(_, _, _)| if own == relaxed { self.missing } else { own.2 };
            let mut edge = vertex;
            edge[relaxed.0] ^= 1 << relaxed.1;
            (
                edge,
                negative == is_odd(&binding.iter().map(place).collect::<Vec<_>>()),
            )
        };
        relaxable.map(incidence).collect()
    }
}

/// Whether the outward normals of a feasible basis, in its own order, have a negative determinant.
fn has_negative_normals(polytope: Polytope, basis: Basis) -> bool {
    let coordinates = first(polytope.coordinates);
    let (bound, free) = (coordinates & basis, coordinates & !basis);
    // At a feasible basis, det C_IJ has the sign of the bordered determinant.
    let minor = Strategy::at(polytope, basis).and_then(|strategy| strategy.orientation);
    let order: Vec<_> = members(bound).chain(members(free)).collect();
    (minor == Some(-1)) ^ (bound.count_ones() % 2 == 1) ^ is_odd(&order)
}

fn is_odd(permutation: &[usize]) -> bool {
    let larger_before = |(place, value)| permutation[..place].iter().filter(|&x| x > value).count();
    permutation
        .iter()
        .enumerate()
        .map(larger_before)
        .sum::<usize>()
        % 2
        == 1
}
