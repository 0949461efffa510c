//! Theorem 3.2's circuits S and P, of a size polynomial in the game's.
//!
//! No vertex is listed. The gates read the input as a pair of bases, pivot each polytope's tableau
//! to its basis, test that the pair is in the graph, run one ratio test in each polytope, and let
//! Lemma 3.1's sign say which neighbor comes next. On every input they agree with [`super::line`].

mod builder;
mod tableau;
pub mod word;

use builder::Builder;
use nashcert_checker::certificate::Game;
use nashcert_checker::construction::{Aig, FALSE, Literal, TRUE};
use nashcert_checker::limits::{BITS, within};
use tableau::Tableau;
use word::Gates;

use super::graph::Graph;
use crate::games::Context;
use crate::games::labels::Labels;
use crate::job::Error;
use crate::linear::integer::longest;

/// One graph for both functions. Its first nodes are the inputs, from the lowest bit.
pub struct LineCircuit {
    pub aig: Aig,
    pub successor: Vec<Literal>,
    pub predecessor: Vec<Literal>,
}

impl LineCircuit {
    /// The gates that some output depends on.
    pub fn used_gates(&self) -> usize {
        let mut used = vec![false; self.aig.nodes()];
        for output in self.successor.iter().chain(&self.predecessor) {
            used[output.node()] = true;
        }
        let mut count = 0;
        for (gate, [a, b]) in self.aig.gates.iter().rev() {
            if used[gate.node()] {
                (used[a.node()], used[b.node()], count) = (true, true, count + 1);
            }
        }
        count
    }
}

/// The label counts from 1, rows first.
pub fn circuit(game: &Game, label: usize, context: &Context) -> Result<LineCircuit, Error> {
    let Graph {
        labels,
        missing,
        polytopes,
    } = Graph::new(game, label)?;
    within("bits of a vertex", 2 * labels.count(), BITS)?;
    let rows = polytopes.map(|polytope| polytope.integer_rows());
    // One product of this many words would pass the limit on gates before that is next tested.
    let bits = longest(rows.iter().flatten().flatten());
    within("bits in a payoff of an arithmetic circuit", bits, 1024)?;
    let builder = &mut Builder::new(context);
    let input = builder.gates.aig.inputs(2 * labels.count());
    let vertex = Vertex::read(&input, labels, missing, &mut builder.gates);
    let [p, q] = [0, 1].map(|side| Tableau::at(&rows[side], &vertex.binds[side], builder));
    let tableaus = [p?, q?];
    let in_graph = vertex.is_in_graph(&tableaus, &mut builder.gates);
    let edge_in_p_comes_in = vertex.edge_in_p_comes_in(&tableaus, &mut builder.gates);

    let (mut successor, mut predecessor) = (input.clone(), input);
    for (side, tableau) in tableaus.iter().enumerate() {
        let relaxed = &vertex.relaxed[side];
        let reached = tableau.reached(relaxed, builder)?;
        let gates = &mut builder.gates;
        let has_edge = gates.aig.any(relaxed);
        let comes_in = edge_in_p_comes_in.is(side == 0);
        for (output, wanted) in [(&mut successor, !comes_in), (&mut predecessor, comes_in)] {
            let moves = gates.aig.all(&[in_graph, has_edge, wanted]);
            for own in 0..labels.count() {
                let exchanged = gates.or(relaxed[own], reached[own]);
                let flips = gates.and(moves, exchanged);
                let bit = &mut output[bit_of(labels, side, own)];
                *bit = gates.xor(*bit, flips);
            }
        }
    }
    Ok(LineCircuit {
        aig: std::mem::take(&mut builder.gates.aig),
        successor,
        predecessor,
    })
}

fn coordinates(labels: Labels, side: usize) -> usize {
    [labels.rows, labels.columns][side]
}

/// The place in rep(v) of one polytope's inequality.
fn bit_of(labels: Labels, side: usize, own: usize) -> usize {
    let is_payoff = own >= coordinates(labels, side);
    labels.label(side, own) + if is_payoff { labels.count() } else { 0 }
}

/// What the input says before any arithmetic. Each list has a literal for each inequality of one
/// polytope, in that polytope's own order.
struct Vertex {
    labels: Labels,
    missing: usize,
    binds: [Vec<Literal>; 2],
    /// Those that an edge of the graph relaxes: they bind, with the missing or the doubled label.
    relaxed: [Vec<Literal>; 2],
}

impl Vertex {
    fn read(input: &[Literal], labels: Labels, missing: usize, gates: &mut Gates) -> Self {
        // A set bit is a difference from the origin, where the coordinates' inequalities bind.
        let binds = |side: usize, own: usize| {
            input[bit_of(labels, side, own)].is(own >= coordinates(labels, side))
        };
        let mut relaxed = |side: usize, own: usize| {
            let label = labels.label(side, own);
            let partner = binds(1 - side, labels.inequality(1 - side, label));
            gates.and(
                binds(side, own),
                if label == missing { TRUE } else { partner },
            )
        };
        let all = || 0..labels.count();
        Self {
            labels,
            missing,
            binds: [0, 1].map(|side| all().map(|own| binds(side, own)).collect()),
            relaxed: [0, 1].map(|side| all().map(|own| relaxed(side, own)).collect()),
        }
    }

    /// Both sets are feasible bases, and together they have every label but perhaps the missing one.
    fn is_in_graph(&self, tableaus: &[Tableau; 2], gates: &mut Gates) -> Literal {
        let mut conditions = Vec::new();
        for tableau in tableaus {
            conditions.extend([tableau.is_basis, tableau.is_feasible(gates)]);
        }
        for label in (0..self.labels.count()).filter(|&label| label != self.missing) {
            let [in_p, in_q] =
                [0, 1].map(|side| self.binds[side][self.labels.inequality(side, label)]);
            conditions.push(gates.or(in_p, in_q));
        }
        gates.aig.all(&conditions)
    }

    /// Lemma 3.1's ι for the edge that moves in P. An edge that moves in Q has the other sign.
    fn edge_in_p_comes_in(&self, tableaus: &[Tableau; 2], gates: &mut Gates) -> Literal {
        let mut negative = TRUE.is(self.labels.count().is_multiple_of(2));
        for (side, tableau) in tableaus.iter().enumerate() {
            let held = &self.binds[side][..coordinates(self.labels, side)];
            for part in [
                tableau.has_negative_minor(gates),
                held_normals_are_negative(held, gates),
            ] {
                negative = gates.xor(negative, part);
            }
        }
        let odd_order = self.labels_are_in_odd_order(gates);
        let first_edge_goes_out = gates.xor(negative, odd_order);
        // Where P has no edge, the first and only one is in Q.
        let p_has_edge = gates.aig.any(&self.relaxed[0]);
        gates.xor(first_edge_goes_out, p_has_edge)
    }

    /// The parity of the labels of the binding inequalities, P's before Q's, with the missing label
    /// for the one that P relaxes.
    fn labels_are_in_odd_order(&self, gates: &mut Gates) -> Literal {
        let count = self.labels.count();
        let inequalities: Vec<_> = (0..2)
            .flat_map(|side| (0..count).map(move |own| (side, own)))
            .collect();
        let relaxed = |side: usize, own: usize| {
            if side == 0 {
                self.relaxed[0][own]
            } else {
                FALSE
            }
        };
        let mut odd = FALSE;
        for (place, &(side, own)) in inequalities.iter().enumerate() {
            for &(later_side, later_own) in &inequalities[place + 1..] {
                let (label, later) = (
                    self.labels.label(side, own),
                    self.labels.label(later_side, later_own),
                );
                let above = |a: usize, b: usize| TRUE.is(a > b);
                let unless_first = gates.aig.choose(
                    relaxed(later_side, later_own),
                    above(label, self.missing),
                    above(label, later),
                );
                let inverted =
                    gates
                        .aig
                        .choose(relaxed(side, own), above(self.missing, later), unless_first);
                let both = gates.and(self.binds[side][own], self.binds[later_side][later_own]);
                let inversion = gates.and(both, inverted);
                odd = gates.xor(odd, inversion);
            }
        }
        odd
    }
}

/// The sign that the normals −e_j of the held coordinates bring to a basis's determinant: −1 for
/// each, and −1 for each free coordinate before it.
fn held_normals_are_negative(held: &[Literal], gates: &mut Gates) -> Literal {
    let (mut negative, mut odd_free) = (FALSE, FALSE);
    for &is_held in held {
        let flips = gates.and(is_held, !odd_free);
        negative = gates.xor(negative, flips);
        odd_free = gates.xor(odd_free, !is_held);
    }
    negative
}
