//! The kinds `best`, `solve-symmetric` and `symmetric-equilibria`: questions about a matrix game.

use serde::{Deserialize, Serialize};

use crate::certificate::{Equilibria, Game, Number, Player, Profile, Regularity, Tree};

/// An equilibrium, and a tree which shows that none is better, or none worse.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Best {
    pub game: Game,
    pub objective: Objective,
    /// Whether the lowest value is sought.
    pub worst: bool,
    pub equilibrium: Profile,
    pub regularity: Regularity,
    pub tree: Tree,
}

impl Best {
    /// As in "the highest welfare". The problem's hash does not say it, so the verdict does.
    pub fn sought(&self) -> String {
        let end = if self.worst { "lowest" } else { "highest" };
        let objective = match self.objective {
            Objective::Welfare => "welfare",
            Objective::Row => "payoff of player 1",
            Objective::Column => "payoff of player 2",
        };
        format!("the {end} {objective}")
    }
}

/// What equilibria are ranked by.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Objective {
    /// The sum of the two payoffs.
    #[default]
    Welfare,
    /// Player 1's payoff.
    Row,
    /// Player 2's payoff.
    Column,
}

impl Objective {
    /// The players whose payoffs it adds up.
    pub fn players(self) -> &'static [Player] {
        match self {
            Self::Welfare => &Player::BOTH,
            Self::Row => &[Player::Row],
            Self::Column => &[Player::Column],
        }
    }
}

/// A mixed strategy of a symmetric game that is a best response to itself.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct SymmetricSolution {
    pub game: Game,
    pub strategy: Vec<Number>,
    pub payoff: Number,
    /// The symmetric index. None unless the equilibrium is regular.
    pub index: Option<i8>,
    /// Whether it is evolutionarily stable. None unless it is regular.
    pub ess: Option<bool>,
}

/// All symmetric equilibria of a symmetric game.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct SymmetricEquilibria {
    /// Both players have the same strategy at each point, and each index is a symmetric one.
    pub listed: Equilibria,
    /// For each subset, whether it is evolutionarily stable. None unless it is regular.
    pub ess: Vec<Option<bool>>,
}
