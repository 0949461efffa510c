//! One equilibrium of an explicit game: the kinds `solve` and `verify`.

use serde::{Deserialize, Serialize};

use crate::certificate::{Game, Number};

/// A mixed strategy for each player.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Profile {
    /// Player 1's probabilities.
    pub row: Vec<Number>,
    /// Player 2's probabilities.
    pub column: Vec<Number>,
    /// What each player gets.
    pub payoffs: [Number; 2],
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Solution {
    pub game: Game,
    pub equilibrium: Profile,
    pub regularity: Regularity,
}

/// The first of these that applies, with player 1 before player 2. Both count from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub enum Regularity {
    UnusedBestResponse { player: usize, strategy: usize },
    UnequalSupports,
    SingularSupport { player: usize },
    Regular { index: i8 },
}

/// An equilibrium of any index. The fields are those of a [`Solution`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Verification {
    pub game: Game,
    pub equilibrium: Profile,
    pub regularity: Regularity,
}
