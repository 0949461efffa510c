//! The vertices of {y ≥ 0, Cy ≤ 1} for one positive matrix C.

use nashcert_checker::certificate::{Basis, Number, Rational};
use nashcert_checker::limits::{AUDIT_LABELS, within};
use num_traits::{One, Zero};

use super::Context;
use super::linear::solve_system;
use super::polytope::Polytope;
use super::reverse_search::{Arithmetic, enumerate};
use crate::job::Error;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Vertex {
    pub basis: Basis,
    /// All the inequalities that bind at the basis's point.
    pub binding: Basis,
}

/// The lexicographically feasible bases, in increasing order, by exact arithmetic alone.
pub fn feasible_vertices(
    matrix: &[Vec<Rational>],
    context: &Context,
) -> Result<Vec<Vertex>, Error> {
    let numbers: Vec<Vec<_>> = matrix
        .iter()
        .map(|row| row.iter().cloned().map(Number::from).collect())
        .collect();
    let polytope = Polytope::of_matrix(&numbers);
    within(
        "inequalities of a polytope",
        polytope.coordinates + polytope.rows,
        AUDIT_LABELS,
    )?;
    let [bases] = enumerate([polytope], Arithmetic::Exact, context)?;
    Ok(bases
        .all
        .iter()
        .map(|&basis| Vertex {
            basis,
            binding: bases.binding(basis),
        })
        .collect())
}

/// The point of a basis that [`feasible_vertices`] listed for this matrix.
pub fn vertex_point(matrix: &[Vec<Rational>], basis: Basis) -> Vec<Rational> {
    let coordinates = matrix.first().map_or(0, Vec::len);
    let free: Vec<_> = (0..coordinates)
        .filter(|axis| basis >> axis & 1 == 0)
        .collect();
    let binding = matrix
        .iter()
        .zip(coordinates..)
        .filter(|(_, bit)| basis >> bit & 1 == 1);
    let square: Vec<Vec<_>> = binding
        .map(|(row, _)| free.iter().map(|&axis| row[axis].clone()).collect())
        .collect();
    let values = solve_system(&square, &vec![Rational::one(); free.len()]);
    let mut point = vec![Rational::zero(); coordinates];
    for (axis, value) in free
        .into_iter()
        .zip(values.expect("a feasible basis is nonsingular"))
    {
        point[axis] = value;
    }
    point
}
