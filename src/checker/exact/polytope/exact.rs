//! A polytope's inequalities in integers, and the exact slacks at a basis.

use num_bigint::BigInt;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::set::{Inequalities, Set, Split};
use crate::certificate::Rational;
use crate::exact::elimination::{clear_denominators, eliminate, eliminate_big, gcd, sign};
use crate::{Checked, Rejection, Work, require};

/// Each inequality a·y ≤ b(t) is a row: first a, and then b's coefficients of 1, t, t², ….
pub struct IntegerRows<T> {
    inequalities: Inequalities,
    rows: Vec<Vec<T>>,
}

/// A row of C times a positive number, so that its entries are integers with no common factor.
struct PrimitiveRow {
    entries: Vec<BigInt>,
    /// That number, which is also what the right-hand side 1 becomes.
    bound: Rational,
}

/// Whatever a row's entries share goes to its right-hand side: in G(ε), only that is long.
fn primitive_row(row: &[Rational], work: &Work) -> Checked<PrimitiveRow> {
    let (integers, denominator) = clear_denominators(row, work)?;
    let mut shared = integers[0].clone();
    for entry in &integers {
        shared = gcd(entry, &shared, work)?;
    }
    Ok(PrimitiveRow {
        entries: integers.iter().map(|entry| entry / &shared).collect(),
        bound: Rational::new_raw(denominator, shared),
    })
}

impl IntegerRows<BigInt> {
    pub fn new(inequalities: Inequalities, matrix: &[Vec<Rational>], work: &Work) -> Checked<Self> {
        let primitive = matrix.iter().map(|row| primitive_row(row, work));
        let primitive = primitive.collect::<Checked<Vec<_>>>()?;
        let bounds: Vec<_> = primitive.iter().map(|row| row.bound.clone()).collect();
        // One factor on all the right-hand sides only scales the polytope.
        let (bounds, _) = clear_denominators(&bounds, work)?;

        let width = inequalities.count() + 1;
        let mut rows = Vec::new();
        for axis in 0..inequalities.coordinates {
            let mut row = vec![BigInt::zero(); width];
            row[axis] = -BigInt::one();
            rows.push(row);
        }
        for (power, (primitive, bound)) in (1..).zip(primitive.into_iter().zip(bounds)) {
            let mut row = primitive.entries;
            row.push(bound);
            row.resize(width, BigInt::zero());
            row[inequalities.coordinates + power] = BigInt::one();
            rows.push(row);
        }
        Ok(Self { inequalities, rows })
    }

    /// The same in machine words, if every entry fits.
    pub fn in_words(&self) -> Option<IntegerRows<i64>> {
        let in_words = |row: &Vec<BigInt>| row.iter().map(BigInt::to_i64).collect();
        Some(IntegerRows {
            inequalities: self.inequalities,
            rows: self.rows.iter().map(in_words).collect::<Option<_>>()?,
        })
    }

    pub fn slacks(&self, basis: Set, work: &Work) -> Checked<Slacks<BigInt>> {
        let split = self.inequalities.split(basis);
        let mut tableau = self.tableau(split);
        let determinant = eliminate_big(&mut tableau, split.free.len(), work)?;
        Ok(Slacks {
            basis,
            split,
            determinant,
            tableau,
        })
    }

    /// The sign of det C_IJ: the binding rows, on the free coordinates.
    pub fn orientation(&self, basis: Set, work: &Work) -> Checked<i8> {
        let split = self.inequalities.split(basis);
        let size = split.free.len();
        let binding_rows = &mut self.tableau(split)[..size];
        Ok(sign(&eliminate_big(binding_rows, size, work)?))
    }
}

impl IntegerRows<i64> {
    /// None if a word overflows.
    pub fn slacks(&self, basis: Set) -> Option<Slacks<i64>> {
        let split = self.inequalities.split(basis);
        let mut tableau = self.tableau(split);
        let determinant = eliminate(&mut tableau, split.free.len())?;
        Some(Slacks {
            basis,
            split,
            determinant,
            tableau,
        })
    }
}

impl<T: Clone> IntegerRows<T> {
    /// The binding rows and then the outside ones, on the free coordinates and the right-hand side.
    fn tableau(&self, split: Split) -> Vec<Vec<T>> {
        let restricted = |inequality: usize| {
            let (left, right) = self.rows[inequality].split_at(self.inequalities.coordinates);
            let on_free = split.free.members().map(|axis| &left[axis]);
            on_free.chain(right).cloned().collect()
        };
        let in_order = split.binding_rows.members().chain(split.outside.members());
        in_order.map(restricted).collect()
    }
}

/// A tableau after the free coordinates have been eliminated. Unless the determinant is zero, the
/// row of each outside inequality ends in its slack's coefficients, times the last pivot.
pub struct Slacks<T> {
    basis: Set,
    split: Split,
    determinant: T,
    tableau: Vec<Vec<T>>,
}

impl<T: Signed> Slacks<T> {
    /// The inequalities that bind at t = 0, if the basis is nonsingular and lexicographically
    /// feasible.
    pub fn vertex(&self) -> Checked<Set> {
        let singular = Rejection::SingularBasis(self.basis.into());
        require(!self.determinant.is_zero(), singular)?;
        let size = self.split.free.len();
        let pivot_sign = match size.checked_sub(1) {
            Some(last) => sign(&self.tableau[last][last]),
            None => 1,
        };
        let mut vertex = self.basis;
        for (inequality, row) in self.split.outside.members().zip(&self.tableau[size..]) {
            let slack = &row[size..];
            let lowest_term = slack.iter().find(|coefficient| !coefficient.is_zero());
            let positive = lowest_term.map(sign) == Some(pivot_sign);
            require(positive, Rejection::InfeasibleBasis(self.basis.into()))?;
            if slack[0].is_zero() {
                vertex = vertex.with(inequality);
            }
        }
        Ok(vertex)
    }
}
