//! One row of an exact tableau. It has its own denominator, so a pivot passes over the rows that
//! it does not change, and the numbers of a structured game stay short.
//!
//! Each of the two exact layouts is needed. A pivot in Bertrand's 200×200 game takes 0.26 ms by
//! these rows, and 3.3 ms in `ExactTableau`. In a 12×12 game with ties it takes 7 µs, against 1.5.

use std::iter::once;

use super::integer::{Integer, shared_factor, sign, word};

/// `scale`·`variable` + Σ `entries`·(the columns' variables) = `value`, with `scale` > 0.
#[derive(Clone)]
pub struct Row {
    pub variable: usize,
    pub scale: Integer,
    pub value: Integer,
    pub entries: Vec<Integer>,
}

impl Row {
    /// Solves the row for a column's variable, whose place its old variable takes.
    pub fn exchange(&mut self, column: usize, variable: &mut usize) {
        std::mem::swap(&mut self.variable, variable);
        std::mem::swap(&mut self.scale, &mut self.entries[column]);
        if sign(&self.scale) < 0 {
            self.numbers()
                .for_each(|number| *number = -std::mem::take(number));
        }
    }

    /// Substitutes the row that has just been exchanged with this column.
    pub fn eliminate(&mut self, column: usize, pivot: &Self) {
        let factor = std::mem::take(&mut self.entries[column]);
        if factor.is_zero() {
            return;
        }
        let shared = shared_factor(&pivot.scale, [&factor]);
        let (kept, removed) = (&pivot.scale / &shared, factor / shared);
        let short = word(&kept).zip(word(&removed));
        let others = once(&pivot.value).chain(&pivot.entries);
        for (number, other) in once(&mut self.value).chain(&mut self.entries).zip(others) {
            *number = match (short, word(number), word(other)) {
                (Some((kept, removed)), Some(own), Some(other)) => {
                    (own * kept - other * removed).into()
                }
                _ => &*number * &kept - other * &removed,
            };
        }
        self.scale *= kept;
        let shared = shared_factor(&self.scale, once(&self.value).chain(&self.entries));
        if !shared.is_one() {
            let nonzero = self.numbers().filter(|number| !number.is_zero());
            nonzero.for_each(|number| *number /= &shared);
        }
    }

    fn numbers(&mut self) -> impl Iterator<Item = &mut Integer> {
        [&mut self.scale, &mut self.value]
            .into_iter()
            .chain(&mut self.entries)
    }
}
