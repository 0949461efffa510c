//! The labels of Section 3. Here they count from 0, rows first, and so do P's inequalities.

use nashcert_checker::certificate::{Basis, Game};
use nashcert_checker::limits::{STRATEGIES, within};

use super::polytope::first;
use crate::job::Error;

/// The size of a game that is known to be well formed. Side 0 is P, and side 1 is Q.
#[derive(Clone, Copy, Debug)]
pub struct Labels {
    pub rows: usize,
    pub columns: usize,
}

impl Labels {
    pub fn of(game: &Game) -> Result<Self, Error> {
        let [rows, columns] = game.size();
        let rectangular = game.a.iter().chain(&game.b).all(|row| row.len() == columns);
        if !rectangular || game.b.len() != rows || columns == 0 {
            return Err(Error::Usage(
                "A and B must be nonempty matrices of one size".to_owned(),
            ));
        }
        within("strategies of one player", rows.max(columns), STRATEGIES)?;
        Ok(Self { rows, columns })
    }

    /// The paper's d.
    pub fn count(self) -> usize {
        self.rows + self.columns
    }

    /// Pairs of strategies.
    pub fn cells(self) -> usize {
        self.rows * self.columns
    }

    /// The label that users know by this number, from 1.
    pub fn numbered(self, number: usize) -> Result<usize, Error> {
        let Self { rows, columns } = self;
        number
            .checked_sub(1)
            .filter(|&label| label < self.count())
            .ok_or_else(|| {
                Error::Usage(format!(
                    "a {rows}x{columns} game has no label {number}; give --label from 1 to {}",
                    self.count()
                ))
            })
    }

    pub fn label(self, side: usize, inequality: usize) -> usize {
        (inequality + side * self.rows) % self.count()
    }

    pub fn inequality(self, side: usize, label: usize) -> usize {
        (label + side * self.columns) % self.count()
    }

    /// The inequalities of Q with the labels that a set of P's inequalities lacks.
    pub fn complement(self, in_p: Basis) -> Basis {
        let missing = first(self.count()) & !in_p;
        missing >> self.rows | (missing & first(self.rows)) << self.columns
    }
}
