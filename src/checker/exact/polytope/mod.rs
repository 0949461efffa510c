//! SPEC.md §7: whether a list holds every lexicographically feasible basis of {y ≥ 0, Cy ≤ 1}, for
//! a positive matrix C.

mod exact;
mod rounded;
mod set;

use exact::IntegerRows;
use num_bigint::BigInt;
use rounded::RoundedRows;
pub use set::{Inequalities, Set};

use crate::certificate::{Basis, Rational};
use crate::{Checked, Rejection, Work, cost, increasing, require};

/// Bases that a thread takes at a time.
const BATCH: usize = 256;
/// Edges are counted in classes, by which of this many first inequalities they have, so that only
/// a part of them is in memory at once.
const CLASS_INEQUALITIES: usize = 5;

/// One polytope in three forms. A basis is tried in each, from the quickest, until one decides.
pub struct Polytope {
    pub inequalities: Inequalities,
    rounded: RoundedRows,
    /// Absent if an entry does not fit a machine word.
    in_words: Option<IntegerRows<i64>>,
    exact: IntegerRows<BigInt>,
}

impl Polytope {
    pub fn new(matrix: &[Vec<Rational>], work: &Work) -> Checked<Self> {
        let inequalities = Inequalities {
            coordinates: matrix[0].len(),
            rows: matrix.len(),
        };
        let exact = IntegerRows::new(inequalities, matrix, work)?;
        Ok(Self {
            inequalities,
            rounded: RoundedRows::new(matrix, work)?,
            in_words: exact.in_words(),
            exact,
        })
    }

    /// Checks that the list is complete. Returns the vertex of each basis, the origin's first.
    pub fn vertices(&self, bases: &[Basis], work: &Work) -> Checked<Vec<Set>> {
        self.increasing_from_origin(bases)?;
        work.spend(cost::bases(bases.len(), self.inequalities.count()))?;
        let vertex = |&basis: &Basis| {
            self.basis_has_its_size(basis.into())?;
            self.feasible_vertex(basis.into(), work)
        };
        let batches: Vec<_> = bases.chunks(BATCH).collect();
        let vertices: Vec<Vec<Set>> =
            work.each(&batches, |batch| batch.iter().map(vertex).collect())?;
        closed_under_pivoting(bases, work)?;
        Ok(vertices.concat())
    }

    /// The sign of det C_IJ, for the rows I that a basis binds and the coordinates J that it frees.
    pub fn orientation(&self, basis: Set, work: &Work) -> Checked<i8> {
        self.exact.orientation(basis, work)
    }

    /// SPEC.md §7, condition 1: the list is strictly increasing, and starts with the origin.
    fn increasing_from_origin(&self, bases: &[Basis]) -> Checked {
        increasing("bases", bases)?;
        let origin = self.inequalities.origin().into();
        require(bases.first() == Some(&origin), Rejection::NoOrigin)
    }

    /// SPEC.md §7, condition 2: a basis has one of the inequalities for each coordinate.
    fn basis_has_its_size(&self, basis: Set) -> Checked {
        let known = basis.is_subset_of(self.inequalities.all());
        require(
            known && basis.len() == self.inequalities.coordinates,
            Rejection::Shape("a basis needs one inequality for each coordinate"),
        )
    }

    /// SPEC.md §7, condition 3: a basis is nonsingular and lexicographically feasible. Returns all
    /// the inequalities that bind at its point.
    fn feasible_vertex(&self, basis: Set, work: &Work) -> Checked<Set> {
        let split = self.inequalities.split(basis);
        if self.rounded.is_strictly_feasible(split) {
            return Ok(basis);
        }
        let size = split.free.len();
        work.spend(cost::elimination_in_words(size, size + split.outside.len()))?;
        match self.in_words.as_ref().and_then(|rows| rows.slacks(basis)) {
            Some(slacks) => slacks.vertex(),
            None => self.exact.slacks(basis, work)?.vertex(),
        }
    }
}

/// SPEC.md §7, condition 4: each edge, a basis less one inequality, lies in exactly two bases.
fn closed_under_pivoting(bases: &[Basis], work: &Work) -> Checked {
    let classes: Vec<_> = Set::first(CLASS_INEQUALITIES).subsets().collect();
    work.each(&classes, |&class| {
        let mut edges = edges_of_class(bases, class);
        edges.sort_unstable();
        edges.chunk_by(Set::eq).try_for_each(|copies| {
            require(copies.len() == 2, Rejection::OpenEdge(copies[0].into()))
        })
    })?;
    Ok(())
}

/// The edges whose first inequalities are exactly those of `class`, once for each basis.
fn edges_of_class(bases: &[Basis], class: Set) -> Vec<Set> {
    let mut edges = Vec::new();
    for basis in bases.iter().copied().map(Set::from) {
        let first_ones = basis.intersection(Set::first(CLASS_INEQUALITIES));
        if first_ones == class {
            let later_ones = basis.minus(class).members();
            edges.extend(later_ones.map(|dropped| basis.without(dropped)));
        } else if class.is_subset_of(first_ones) && first_ones.len() == class.len() + 1 {
            edges.push(basis.minus(first_ones).union(class));
        }
    }
    edges
}
