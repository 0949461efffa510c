//! The estimates for an instance's game, and for its formulas.

use super::Cost;
use crate::construction::{Instance, Interpolation, Map, Subject, dimension};
use crate::limits;

/// What adding one node to a formula counts for.
const NODE_WORK: usize = 100;

/// Evaluating S and P at each listed endpoint.
pub fn confirming_endpoints(instance: &Instance, endpoints: usize) -> Cost {
    Cost::product(&[limits::GATE_WORK, endpoints, instance.gates()])
}

/// One pass over the rows for the game itself, and one for each equilibrium.
pub fn passes_over_rows(map: &Interpolation, equilibria: usize) -> Cost {
    Cost::product(&[limits::GATE_WORK, equilibria + 1, map.block_gates()])
}

/// Building every formula, each with a copy of the color circuit for each color.
pub fn building_formulas(subject: &Subject, nodes_in_a_copy: usize) -> Cost {
    let colors = dimension(subject.bits) + 1;
    Cost::product(&[
        subject.questions().len(),
        colors,
        nodes_in_a_copy,
        NODE_WORK,
    ])
}

/// Building formula 4 alone: up to four copies each of S and P, and one comparison an endpoint.
pub fn building_list_formula(instance: &Instance, endpoints: usize) -> Cost {
    let nodes = 4 * instance.gates() + endpoints * instance.bits;
    Cost::product(&[nodes, NODE_WORK])
}

/// Reading this many literals of the clauses that a proof names as hints.
pub fn reading_hints(literals: usize) -> Cost {
    Cost::product(&[literals])
}

/// A map's δ, which is about as long as all its fractions together.
pub fn clearing_a_map(map: &Map) -> Cost {
    const DIGITS_IN_A_WORD: usize = 19;
    let coefficients = map.gates.iter().chain(&map.outputs).flatten();
    let fractions = coefficients.filter(|number| number.word().is_none());
    let digits: usize = fractions.map(|number| number.to_string().len()).sum();
    Cost::product(&[digits / DIGITS_IN_A_WORD + 1; 2])
}

/// Roughly, one formula's clauses: for the circuit's copies, the simplex, and the ties of calls.
pub fn clauses_in_a_formula(bits: usize, nodes_in_a_copy: usize) -> usize {
    let colors = dimension(bits) + 1;
    3 * colors * nodes_in_a_copy + colors.pow(3) + limits::CALLS.pow(2) * bits
}
