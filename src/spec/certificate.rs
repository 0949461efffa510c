//! The content of a certificate, format 1. The order of fields and variants is part of the format.

use serde::{Deserialize, Serialize};

use super::{Bytes, ColorCircuit, Endpoint, Game, Instance, Map, Number, Thresholds, TurnTables};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Certificate {
    pub format: u64,
    pub problem_sha256: Bytes,
    pub claims: Vec<Claim>,
    pub body: Body,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Claim {
    TurnTable,
    StrictGates,
    Complete,
    Indices,
    PolynomialBounds,
    Nondegenerate,
    Degenerate,
    Bijection,
    PolynomialFamilies,
    AllInstances,
    PositiveIndex,
    Nonregular,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Body {
    Table(Table),
    Reduce(Reduction),
    Map(MapReduction),
    Prove(AllInstances),
    Solve(Solution),
    Audit(Audit),
}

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

/// A set of a polytope's inequalities: first one bit for each coordinate, then one for each row.
pub type Basis = u128;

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

impl Claim {
    /// What every certificate of `reduce` claims.
    pub const OF_A_REDUCTION: [Self; 4] = [
        Self::StrictGates,
        Self::Indices,
        Self::PolynomialBounds,
        Self::Nondegenerate,
    ];

    /// The name in certificates, verdicts and `--require`.
    pub fn name(self) -> String {
        serde_json::json!(self)
            .as_str()
            .unwrap_or_default()
            .to_owned()
    }

    pub fn named(name: &str) -> Result<Self, String> {
        serde_json::from_value(name.into()).map_err(|error| error.to_string())
    }
}
