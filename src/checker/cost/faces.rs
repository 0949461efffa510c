//! The estimates for the kinds `equilibria` and `pure`. Lengths are in words.

use super::Cost;

/// The product of weights of this total length with each column.
pub fn weighing(weights: usize, columns: usize, entry: usize) -> Cost {
    Cost::product(&[weights + 1, columns, entry])
}

/// Those products, each set against a payoff. `operands` is the length of the weights and the payoff.
pub fn bounding(operands: usize, columns: usize, entry: usize) -> Cost {
    Cost::product(&[operands, columns, operands + entry])
}

/// A node that is kept for later. The price bounds the memory that such nodes take.
pub fn kept_node(labels: usize) -> Cost {
    Cost::product(&[labels + 64, 256])
}

/// A fresh node, with the marks of two faces.
pub fn marking([rows, columns]: [usize; 2]) -> Cost {
    Cost::product(&[rows + columns, 4])
}

/// One pivot on this many entries.
pub fn rank_step(entries: usize, longest: usize) -> Cost {
    Cost::product(&[entries, longest, longest, 4])
}

/// One subset's tight sets against those of so many others.
pub fn comparing_faces(subsets: usize, [rows, columns]: [usize; 2]) -> Cost {
    Cost::product(&[subsets, 4 + (rows + columns) / 32])
}

/// Cross products of two fractions of these lengths.
pub fn comparing_payoffs(first: usize, second: usize) -> Cost {
    Cost::product(&[first, first + second])
}
