//! The game of a small map: the kinds `map` and `build-map`.

use serde::{Deserialize, Serialize};

use crate::certificate::{Basis, FixedPoint, ReducedGame};
use crate::construction::Map;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct MapReduction {
    pub map: Map,
    pub game: ReducedGame,
    /// The feasible bases of {q ≥ 0, Rq ≤ 1 + ε^i}, in increasing order.
    pub bases: Vec<Basis>,
    /// In increasing order of their supports, as numbers with a bit for each strategy.
    pub equilibria: Vec<MapEquilibrium>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct MapEquilibrium {
    /// Strategies count from 1, and ⋆ is N.
    pub support: Vec<usize>,
    pub fixed_point: FixedPoint,
}

/// The game of a map whose fixed points nobody has looked for.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct MapBuild {
    pub map: Map,
    pub game: ReducedGame,
}
