//! The kinds `table`, `reduce`, `map` and `prove`.

use serde::{Deserialize, Serialize};

use crate::spec::{
    Basis, Bytes, ColorCircuit, Endpoint, Instance, Map, Number, Thresholds, TurnTables,
};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Table {
    pub tables: TurnTables,
    pub rows: Vec<TableRow>,
}

/// A cube with all four colors, and the smallest color that each of its tetrahedra lacks.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct TableRow {
    pub turn: usize,
    pub corner: [i32; 3],
    pub missing: [u8; 6],
}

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

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct AllInstances {
    pub bits: usize,
    pub color_circuit: ColorCircuit,
    pub proofs: Vec<Bytes>,
}
