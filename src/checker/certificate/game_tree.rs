//! Game trees, and the behavior in them.

use serde::{Deserialize, Serialize};

use super::{Number, Player, ZoneWeights};

/// A tree of two players with perfect recall. Each node stands before its children's subtrees.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct GameTree {
    pub nodes: Vec<TreeNode>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub enum TreeNode {
    /// A child for each of these positive probabilities.
    Chance(Vec<Number>),
    /// A player's information sets count from 1, in the order of their first nodes.
    Move {
        player: Player,
        set: usize,
        actions: usize,
    },
    Leaf([Number; 2]),
}

/// Behavior strategies, with trembles whose limit gives the beliefs.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Assessment {
    /// For each player, one for each action, one information set after another.
    pub trembles: [Vec<Tremble>; 2],
}

/// An action has the weight `factor`·ε^`order`. With the order 0, `factor` is its probability.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Tremble {
    pub order: u32,
    pub factor: Number,
}

/// Behavior strategies alone.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Behavior {
    /// In the order of an assessment's trembles.
    pub probabilities: [Vec<Number>; 2],
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct TreeSolution {
    pub tree: GameTree,
    pub assessment: Assessment,
    pub payoffs: [Number; 2],
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct TreeVerification {
    pub tree: GameTree,
    pub profile: Tested,
    pub payoffs: [Number; 2],
}

/// A Nash equilibrium that a user gave, with what is known of its beliefs.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub enum Tested {
    Sequential(Assessment),
    NotSequential(Behavior, ZoneWeights),
}
