//! The estimates for game trees.

use super::Cost;
use super::exact::words;
use crate::certificate::Rational;

fn length(value: &Rational) -> usize {
    words(value.numer()) + words(value.denom())
}

/// Keeping so many nodes that chance reaches with this probability. It bounds their memory.
pub fn tree_node(chance: &Rational, nodes: usize) -> Cost {
    Cost::product(&[nodes, length(chance), 1024])
}

/// A sum or product of these fractions, in lowest terms.
pub fn fractions(operands: &[&Rational]) -> Cost {
    let length = operands.iter().map(|value| length(value)).sum();
    Cost::product(&[length, length, 16])
}

/// One pass over so many nodes or sequences.
pub fn tree_pass(items: usize) -> Cost {
    Cost::product(&[items, 32])
}
