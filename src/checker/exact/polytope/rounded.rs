//! A polytope's inequalities in fixed point, for the enclosure: SPEC.md §7.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::set::Split;
use crate::certificate::Rational;
use crate::exact::enclosure::{PRECISION, one_strict_sign};
use crate::{Checked, Work, cost};

const ONE: i64 = 1 << PRECISION;

/// Each inequality a·y ≤ b is the row (a, b), rounded down. C is first divided by an integer above
/// all its entries, which only scales the polytope.
pub struct RoundedRows(Vec<Vec<i64>>);

impl RoundedRows {
    pub fn new(matrix: &[Vec<Rational>], work: &Work) -> Checked<Self> {
        let coordinates = matrix[0].len();
        let whole_parts = matrix.iter().flatten().map(Rational::to_integer);
        let top: BigInt = whole_parts.max().unwrap_or_default() + 1;
        let round = |entry: &Rational| {
            work.spend(cost::product(entry.denom(), &top))?;
            let scaled: BigInt = (entry.numer() << PRECISION) / (entry.denom() * &top);
            Ok(scaled.to_i64().expect("no entry is above the top"))
        };
        let mut rows = Vec::new();
        for axis in 0..coordinates {
            let mut row = vec![0; coordinates + 1];
            row[axis] = -ONE;
            rows.push(row);
        }
        for entries in matrix {
            let mut row = entries.iter().map(round).collect::<Checked<Vec<_>>>()?;
            row.push(ONE);
            rows.push(row);
        }
        Ok(Self(rows))
    }

    /// True only if the basis is nonsingular, and every other slack is positive at t = 0.
    /// False says nothing.
    pub fn is_strictly_feasible(&self, split: Split) -> bool {
        let in_order = split.outside.members().chain(split.binding_rows.members());
        let rows: Vec<_> = in_order.map(|inequality| &self.0[inequality]).collect();
        let right_hand_side = rows[0].len() - 1;
        let column = |axis: usize| rows.iter().map(|row| row[axis]).collect();
        let axes = split.free.members().chain([right_hand_side]);
        one_strict_sign(axes.map(column).collect())
    }
}
