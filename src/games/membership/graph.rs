//! The oriented graph of one missing label (Lemma 3.1), as it is seen from one vertex.

use nashcert_checker::certificate::{Game, Number};
use nashcert_checker::{Checked, Settings};
use num_bigint::BigUint;

use crate::games::labels::Labels;
use crate::games::polytope::Polytope;
use crate::games::strategy::Strategy;
use crate::job::Error;
use crate::linear::Support;

pub struct Graph<'a> {
    pub labels: Labels,
    pub missing: usize,
    pub polytopes: [Polytope<'a>; 2],
}

/// A vertex of P × Q, for a reader. Each field but the first has P's part and then Q's.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GraphVertex {
    /// rep(v) in Theorem 3.2.
    pub number: BigUint,
    /// The labels of the basis, from 1 and increasing.
    pub labels: [Vec<usize>; 2],
    /// The point, scaled to probabilities. All are 0 at the origin.
    pub strategies: [Vec<Number>; 2],
}

/// One of the inequalities of P (side 0) or of Q (side 1).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Inequality {
    pub side: usize,
    /// Its number within that polytope.
    pub own: usize,
    pub label: usize,
}

/// An edge at a vertex.
#[derive(Clone, Copy, Debug)]
pub struct Incidence {
    /// What binds at the vertex, and not along the edge.
    pub relaxed: Inequality,
    /// Lemma 3.1's ι: +1 if the edge comes in, and −1 if it goes out.
    pub sign: i8,
}

impl<'a> Graph<'a> {
    /// The label counts from 1, rows first.
    pub fn new(game: &'a Game, label: usize) -> Result<Self, Error> {
        let labels = Labels::of(game)?;
        Ok(Self {
            labels,
            missing: labels.numbered(label)?,
            polytopes: Polytope::of_game(game),
        })
    }

    /// The inequalities of a pair of bases: P's before Q's, and each in its own order.
    fn binding(&self, vertex: &[Support; 2]) -> Vec<Inequality> {
        let of_side = |side: usize| {
            let (polytope, support) = (self.polytopes[side], &vertex[side]);
            let rows = support
                .binding
                .iter()
                .map(move |row| polytope.coordinates + row);
            bound(polytope, support)
                .chain(rows)
                .map(move |own| Inequality {
                    side,
                    own,
                    label: self.labels.label(side, own),
                })
        };
        (0..2).flat_map(of_side).collect()
    }

    /// rep(v): the inequalities in which the bases differ from the origin's.
    pub fn number(&self, vertex: &[Support; 2]) -> BigUint {
        let mut number = BigUint::ZERO;
        for (side, support) in vertex.iter().enumerate() {
            for &axis in &support.free {
                number.set_bit(self.labels.label(side, axis) as u64, true);
            }
            for row in &support.binding {
                let label = self
                    .labels
                    .label(side, self.polytopes[side].coordinates + row);
                number.set_bit((self.labels.count() + label) as u64, true);
            }
        }
        number
    }

    /// The two strategies of a vertex. The origin of a polytope has none.
    pub fn strategies(
        &self,
        vertex: &[Support; 2],
        settings: &Settings,
    ) -> Checked<[Option<Strategy<'a>>; 2]> {
        let at =
            |side: usize| Strategy::oriented(self.polytopes[side], vertex[side].clone(), settings);
        Ok([at(0)?, at(1)?])
    }

    pub fn described(
        &self,
        vertex: &[Support; 2],
        strategies: &[Option<Strategy>; 2],
    ) -> GraphVertex {
        let mut labels = [Vec::new(), Vec::new()];
        for inequality in self.binding(vertex) {
            labels[inequality.side].push(inequality.label + 1);
        }
        labels[1].sort_unstable();
        let probabilities = |side: usize| match &strategies[side] {
            Some(strategy) => strategy.probabilities(),
            None => vec![Number::from(0); self.polytopes[side].coordinates],
        };
        GraphVertex {
            number: self.number(vertex),
            labels,
            strategies: [0, 1].map(probabilities),
        }
    }

    /// Each edge at a vertex. Its ι is (−1)^(d+1) times the sign of the determinant of the normals
    /// by label, with the relaxed one in the place of the missing label.
    pub fn incidences(
        &self,
        vertex: &[Support; 2],
        strategies: &[Option<Strategy>; 2],
    ) -> Vec<Incidence> {
        let binding = self.binding(vertex);
        let negative_normals = |side: usize| {
            has_negative_normals(
                self.polytopes[side],
                &vertex[side],
                strategies[side].as_ref(),
            )
        };
        let negative =
            self.labels.count().is_multiple_of(2) ^ negative_normals(0) ^ negative_normals(1);
        let carriers = |label| binding.iter().filter(|other| other.label == label).count();
        let relaxable = |own: &&Inequality| own.label == self.missing || carriers(own.label) == 2;
        let incidence = |&relaxed: &Inequality| {
            let place = |own: &Inequality| {
                if *own == relaxed {
                    self.missing
                } else {
                    own.label
                }
            };
            let order: Vec<_> = binding.iter().map(place).collect();
            let sign = if negative == is_odd(&order) { 1 } else { -1 };
            Incidence { relaxed, sign }
        };
        binding.iter().filter(relaxable).map(incidence).collect()
    }
}

/// The coordinates that a basis holds at 0.
fn bound(polytope: Polytope, support: &Support) -> impl Iterator<Item = usize> {
    (0..polytope.coordinates).filter(|axis| support.free.binary_search(axis).is_err())
}

/// Whether the outward normals of a feasible basis, in its own order, have a negative determinant.
fn has_negative_normals(
    polytope: Polytope,
    support: &Support,
    strategy: Option<&Strategy>,
) -> bool {
    // At a feasible basis, det C_IJ has the sign of the bordered determinant.
    let minor = strategy.and_then(|strategy| strategy.orientation);
    let mut order: Vec<_> = bound(polytope, support).collect();
    let odd_count = order.len() % 2 == 1;
    order.extend(&support.free);
    (minor == Some(-1)) ^ odd_count ^ is_odd(&order)
}

fn is_odd(permutation: &[usize]) -> bool {
    let larger_before = |(place, value)| permutation[..place].iter().filter(|&x| x > value).count();
    let inversions: usize = permutation.iter().enumerate().map(larger_before).sum();
    inversions % 2 == 1
}

/// An edge, by the one label that its tail gives up and the one that its head gains.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Move {
    /// 0 for P, and 1 for Q.
    pub side: usize,
    pub dropped: usize,
    pub picked_up: usize,
}

impl GraphVertex {
    /// None if the two vertices have the same bases.
    pub fn move_to(&self, head: &Self) -> Option<Move> {
        (0..2).find_map(|side| {
            let only_in = |own: &Self, other: &Self| {
                let mut labels = own.labels[side].iter().copied();
                labels.find(|label| other.labels[side].binary_search(label).is_err())
            };
            Some(Move {
                side,
                dropped: only_in(self, head)?,
                picked_up: only_in(head, self)?,
            })
        })
    }
}
