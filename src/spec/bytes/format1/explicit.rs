//! The kinds `solve` and `audit`.

use serde::{Deserialize, Serialize};

use crate::spec::{Basis, Game, Number};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Profile {
    pub row: Vec<Number>,
    pub column: Vec<Number>,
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

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Audit {
    pub game: Game,
    /// The lexicographically feasible bases of P and of Q, in increasing order.
    pub bases: [Vec<Basis>; 2],
    /// Increasing in: the supports' total size, the two supports, the two sets of best responses.
    /// A set of strategies compares as the number that has their bits.
    pub equilibria: Vec<ExtremeEquilibrium>,
    /// Components count from 1, in the order of their first equilibria.
    pub component_indices: Vec<i64>,
    /// Equilibria count from 1. Each subset is increasing, and so is the list.
    pub maximal_nash_subsets: Vec<Vec<usize>>,
    pub witness: Option<Witness>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ExtremeEquilibrium {
    pub profile: Profile,
    /// None if the equilibrium is nonregular.
    pub index: Option<i8>,
    pub component: usize,
}

/// A mixed strategy of `player` with more pure best responses than its support has strategies.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Witness {
    pub player: usize,
    pub strategy: Vec<Number>,
    pub best_responses: Vec<usize>,
}
