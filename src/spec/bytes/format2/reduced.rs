//! The kinds `build`, `build-map` and `reduce-by-theorem`.

use serde::{Deserialize, Serialize};

use crate::spec::*;

/// The game of an instance whose endpoints nobody has looked for.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Build {
    pub instance: Instance,
    pub color_circuit: ColorCircuit,
    pub thresholds: Thresholds,
    pub game: ReducedGame,
    /// The endpoints that the user knew, if any, in the order of a [`Reduction`]'s.
    pub equilibria: Vec<EndpointEquilibrium>,
}

/// The game of a map whose fixed points nobody has looked for.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct MapBuild {
    pub map: Map,
    pub game: ReducedGame,
}

/// A reduction whose one proof refutes formula 4. The theorem for every width does the rest.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct TheoremReduction(pub Reduction);
