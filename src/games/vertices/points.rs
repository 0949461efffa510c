//! The vertices of {y ≥ 0, Cy ≤ 1} for one positive matrix C.

use nashcert_checker::certificate::{Basis, Number, Rational};
use nashcert_checker::limits::{AUDIT_LABELS, within};
use num_traits::{One, Zero};

use super::bases::Vertex;
use super::reverse_search::{RAISE_MAX_BASES, enumerate};
use super::tree::Arithmetic;
use crate::games::Context;
use crate::games::polytope::{Polytope, first, members};
use crate::job::Error;
use crate::linear::solve_system;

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
    let [bases] = enumerate([polytope], Arithmetic::Exact, RAISE_MAX_BASES, context)?;
    Ok(bases.all.iter().map(|&basis| bases.vertex(basis)).collect())
}

/// The point of a basis that [`feasible_vertices`] listed for this matrix.
pub fn vertex_point(matrix: &[Vec<Rational>], basis: Basis) -> Vec<Rational> {
    let coordinates = matrix.first().map_or(0, Vec::len);
    let free = Vec::from_iter(members(first(coordinates) & !basis));
    let on_free = |row: usize| free.iter().map(|&axis| matrix[row][axis].clone()).collect();
    let square = Vec::from_iter(members(basis >> coordinates).map(on_free));
    let values = solve_system(&square, &vec![Rational::one(); free.len()]);
    let mut point = vec![Rational::zero(); coordinates];
    for (&axis, value) in free
        .iter()
        .zip(values.expect("a feasible basis is nonsingular"))
    {
        point[axis] = value;
    }
    point
}
