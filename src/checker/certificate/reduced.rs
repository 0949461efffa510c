//! Sink-of-Line instances and their games: `reduce`, `reduce-by-theorem`, `build` and `prove`.

use serde::{Deserialize, Serialize};

use crate::certificate::{Bytes, Number};
use crate::construction::{ColorCircuit, Endpoint, Instance, Thresholds};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Reduction {
    pub instance: Instance,
    pub color_circuit: ColorCircuit,
    pub thresholds: Thresholds,
    pub game: ReducedGame,
    /// In increasing order of vertex, a source before a sink.
    pub equilibria: Vec<EndpointEquilibrium>,
    /// One refutation for each question, or none without the claim `bijection`.
    pub proofs: Vec<Bytes>,
}

/// A reduction whose one proof refutes formula 4. The theorem for every width does the rest.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct TheoremReduction(pub Reduction);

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

/// The size of G(ε), and the parameters of Lemma 6.6.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ReducedGame {
    pub strategies: usize,
    /// The nonzero entries of M.
    pub nonzeros: usize,
    pub c: Number,
    /// δ as a product of powers: each denominator above 1, and how many entries of S have it.
    pub delta: Vec<(Number, usize)>,
    pub h: usize,
    /// H.
    pub determinant_height: usize,
    /// H*.
    pub height_bound: usize,
    /// d*.
    pub degree_bound: usize,
    pub kappa: usize,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct EndpointEquilibrium {
    pub vertex: Number,
    pub endpoint: Endpoint,
    pub fixed_point: FixedPoint,
}

/// A fixed point of Φ, and what its gates give.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct FixedPoint {
    pub coordinates: Vec<Number>,
    /// The positive gates, and ⋆.
    pub support_size: usize,
    pub min_gap: Number,
    /// det M_II.
    pub minor: Number,
    pub index: i8,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct AllInstances {
    pub bits: usize,
    pub color_circuit: ColorCircuit,
    pub proofs: Vec<Bytes>,
}
