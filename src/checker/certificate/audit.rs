//! The kind `audit`.

use serde::{Deserialize, Serialize};

use crate::certificate::{Game, Number, Profile};

/// A set of a polytope's inequalities: first one bit for each coordinate, then one for each row.
pub type Basis = u128;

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
    /// 1 or 2.
    pub player: usize,
    /// Its probabilities.
    pub strategy: Vec<Number>,
    /// The numbers of the other player's best responses, from 1.
    pub best_responses: Vec<usize>,
}
