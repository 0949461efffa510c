//! The kinds `equilibria` and `pure`: all equilibria of an explicit game, or all the pure ones.

use serde::{Deserialize, Serialize};

use crate::certificate::{Game, Number, Part, Profile};

/// Lists of two have player 1 first. Positions in a list count from 0, and components from 1.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Equilibria {
    pub game: Game,
    /// In the order of an audit's equilibria, applied to their points.
    pub subsets: Vec<NashSubset>,
    pub components: Vec<NashComponent>,
    pub completeness: Completeness,
    /// One for each subset that is not the first of its component.
    pub joins: Vec<Join>,
    /// One for each pair of subsets that lie in two components, unless it is plain that they do.
    pub separations: Vec<Combination>,
    /// The equilibria of the perturbed game, if two or more components are not regular.
    pub perturbed: Option<Tree>,
    /// For each subset, the vertices of its two faces.
    pub extreme: Option<Vec<[Vertices; 2]>>,
}

/// A maximal Nash subset: the profiles at which all is tight that is tight at `point`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct NashSubset {
    pub point: Profile,
    pub faces: [Face; 2],
    /// None unless the subset is one regular equilibrium.
    pub index: Option<i8>,
    pub component: usize,
}

/// The mixed strategies that one player has in a subset.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Face {
    pub dimension: usize,
    /// Where the other player's payoff is lowest, and highest. None for a single point.
    pub ends: Option<[PayoffEnd; 2]>,
}

/// A strategy at one end of a range of payoffs, and weights which show that none goes further.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct PayoffEnd {
    pub strategy: Vec<Number>,
    pub weights: Weights,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct NashComponent {
    pub index: i64,
    /// Each player's lowest and highest payoff.
    pub payoff_ranges: [[Number; 2]; 2],
}

/// Why no equilibrium lies outside the subsets.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Completeness {
    ConstantSum,
    Tree(Tree),
}

/// An equilibrium that lies in two subsets.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Join {
    pub from: usize,
    pub to: usize,
    pub point: Profile,
}

/// The vertices of a face, in increasing order of support and then of best responses.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Vertices {
    pub vertices: Vec<FaceVertex>,
    pub tree: Tree,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct FaceVertex {
    pub strategy: Vec<Number>,
    /// Increasing, and from 1.
    pub best_responses: Vec<usize>,
    /// What they pay.
    pub response_payoff: Number,
}

/// A tree of faces. It may have millions of steps, so they stay encoded until they are checked.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Tree {
    pub parts: Vec<Part>,
    /// For each step `Covered`, the subset or vertex that covers its node.
    pub covers: Vec<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Step {
    /// Two children: the inequality is slack in the first, and tight in the second.
    Split(Inequality),
    /// One child, in which all is tight that the weights force to be.
    Implied(Combination),
    Refuted(Combination),
    Covered,
    /// The node's subtree is the first part that has no node yet.
    Deferred,
    // Format 3, for game trees.
    /// No playable sequence reaches the set, so none of its actions has regret. One child, unless
    /// one of those regrets is marked slack.
    Unreached(ResponseSet),
    /// Every action of the set is marked as having regret.
    NoBestAction(ResponseSet),
    RefutedInZone(ZoneWeights),
    // Format 3, for the claim `optimal`.
    /// No cell of two playable strategies is better than the value.
    NoBetterCell,
    /// Weights on each side, which bound the other player's payoff.
    Bounded([Weights; 2]),
}

/// An information set of the other player, as this player's side sees it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct ResponseSet {
    pub player: Player,
    pub set: usize,
}

/// Weights about a player's trembles within a zone: the `entries`, and all that follows them.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ZoneWeights {
    pub player: Player,
    pub entries: Vec<usize>,
    pub weights: Weights,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Player {
    Row,
    Column,
}

impl Player {
    pub const BOTH: [Self; 2] = [Self::Row, Self::Column];

    /// The player's position in a list of two.
    pub fn place(self) -> usize {
        usize::from(self == Self::Column)
    }

    pub fn other(self) -> Self {
        Self::BOTH[1 - self.place()]
    }
}

/// For a player with k strategies, number i < k is x_i ≥ 0. Number k + j says that the other
/// player's strategy j pays no more than a best response to x.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Inequality {
    pub player: Player,
    pub number: usize,
}

/// Weights on the responses to this player's strategy.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Combination {
    pub player: Player,
    pub weights: Weights,
}

/// Integers, in increasing order of their responses. A response that is left out has weight 0.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Weights {
    Short(Vec<Weighted<i32>>),
    Long(Vec<Weighted<Number>>),
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Weighted<W> {
    pub response: usize,
    pub weight: W,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Pure {
    pub game: Game,
    /// In increasing order of row, and then of column.
    pub equilibria: Vec<PureEquilibrium>,
}

/// Strategies count from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct PureEquilibrium {
    pub row: usize,
    pub column: usize,
    /// Whether each of the two is the only best response to the other.
    pub strict: bool,
}
