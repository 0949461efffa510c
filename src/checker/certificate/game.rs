//! Explicit bimatrix games.

use serde::{Deserialize, Serialize};

use crate::certificate::{Number, Rational};

/// Both matrices have one row for each strategy of player 1.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Game {
    pub a: Vec<Vec<Number>>,
    pub b: Vec<Vec<Number>>,
}

impl Game {
    /// How many strategies each player has. Players count from 0 here.
    pub fn size(&self) -> [usize; 2] {
        [self.a.len(), self.a.first().map_or(0, Vec::len)]
    }

    /// What `player` gets from its strategy `own` against the strategy `other`.
    pub fn payoff(&self, player: usize, own: usize, other: usize) -> &Number {
        if player == 0 {
            &self.a[own][other]
        } else {
            &self.b[other][own]
        }
    }

    /// Whether B is the transpose of A. The two must be matrices of one size.
    pub fn is_symmetric(&self) -> bool {
        let [rows, columns] = self.size();
        let mirrors = |i: usize| (0..columns).all(|j| self.a[i][j] == self.b[j][i]);
        rows == columns && (0..rows).all(mirrors)
    }

    pub fn payoffs(&self, player: usize, own: usize, others: &[usize]) -> Vec<Rational> {
        others
            .iter()
            .map(|&other| self.payoff(player, own, other).rational())
            .collect()
    }
}
