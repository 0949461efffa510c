//! What every certificate has, in any format: its claims, its kind, and its problem's hash.
//!
//! A variant's position is its number in the bytes. So a new claim or kind goes at the end of its
//! list, and belongs to the newest format.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::certificate::{
    AllInstances, Audit, Best, Build, Bytes, Equilibria, Game, GameTree, InstanceGame, MapBuild,
    MapReduction, Pure, Reduction, SequentialEquilibria, Solution, SymmetricEquilibria,
    SymmetricSolution, Table, TheoremReduction, TreeEquilibria, TreeSolution, TreeVerification,
    Verification, labeled_sha256,
};
use crate::construction::{ColorCircuit, Coloring, Instance, Map, TurnTables};

pub const NEWEST_FORMAT: u64 = 3;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Certificate {
    pub format: u64,
    pub problem_sha256: Bytes,
    pub claims: Vec<Claim>,
    pub body: Body,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Claim {
    // Format 1: frozen.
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
    // Format 2.
    Correspondence,
    Equilibrium,
    PureComplete,
    // Format 3.
    Sequential,
    NotSequential,
    SequentialComponents,
    SequentialComplete,
    Optimal,
    Symmetric,
    SymmetricComplete,
    SymmetricIndices,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Body {
    // Format 1: frozen.
    Table(Table),
    Reduce(Reduction),
    Map(MapReduction),
    Prove(AllInstances),
    Solve(Solution),
    Audit(Audit),
    // Format 2.
    Build(Build),
    BuildMap(MapBuild),
    ReduceByTheorem(TheoremReduction),
    Equilibria(Equilibria),
    Pure(Pure),
    Verify(Verification),
    // Format 3.
    SolveTree(TreeSolution),
    VerifyTree(TreeVerification),
    TreeEquilibria(TreeEquilibria),
    SequentialEquilibria(SequentialEquilibria),
    Best(Best),
    SolveSymmetric(SymmetricSolution),
    SymmetricEquilibria(SymmetricEquilibria),
}

/// What a certificate is about, whatever its kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Problem<'a> {
    Tables(&'a TurnTables),
    Instance(&'a Instance),
    Map(&'a Map),
    Coloring {
        bits: usize,
        circuit: &'a ColorCircuit,
    },
    Game(&'a Game),
    Tree(&'a GameTree),
}

/// Which construction a certificate used. The problem's hash does not say that.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Identity {
    pub bits: usize,
    pub coloring: Coloring,
    /// None for `prove`, which is about no one game.
    pub game_sha256: Option<Bytes>,
}

impl Certificate {
    /// Each kind belongs to one format, and takes no claim of a later one. Format 2 has
    /// `equilibria` too, with its parts inside the value.
    pub fn fits_its_format(&self) -> bool {
        let claims_known = self
            .claims
            .iter()
            .all(|claim| claim.format() <= self.format);
        let is_older = self.format == 2 && matches!(self.body, Body::Equilibria(_));
        (self.format == self.body.format() || is_older) && claims_known
    }
}

impl Body {
    pub fn format(&self) -> u64 {
        match self {
            Self::Table(_)
            | Self::Reduce(_)
            | Self::Map(_)
            | Self::Prove(_)
            | Self::Solve(_)
            | Self::Audit(_) => 1,
            Self::Build(_)
            | Self::BuildMap(_)
            | Self::ReduceByTheorem(_)
            | Self::Pure(_)
            | Self::Verify(_) => 2,
            Self::Equilibria(_)
            | Self::SolveTree(_)
            | Self::VerifyTree(_)
            | Self::TreeEquilibria(_)
            | Self::SequentialEquilibria(_)
            | Self::Best(_)
            | Self::SolveSymmetric(_)
            | Self::SymmetricEquilibria(_) => 3,
        }
    }

    pub fn problem(&self) -> Problem<'_> {
        match self {
            Self::Table(table) => Problem::Tables(&table.tables),
            Self::Reduce(reduction) => Problem::Instance(&reduction.instance),
            Self::Map(reduction) => Problem::Map(&reduction.map),
            Self::Prove(all) => Problem::Coloring {
                bits: all.bits,
                circuit: &all.color_circuit,
            },
            Self::Solve(solution) => Problem::Game(&solution.game),
            Self::Verify(given) => Problem::Game(&given.game),
            Self::Audit(audit) => Problem::Game(&audit.game),
            Self::Equilibria(equilibria) => Problem::Game(&equilibria.game),
            Self::Pure(pure) => Problem::Game(&pure.game),
            Self::Best(best) => Problem::Game(&best.game),
            Self::SolveSymmetric(solution) => Problem::Game(&solution.game),
            Self::SymmetricEquilibria(all) => Problem::Game(&all.listed.game),
            Self::SolveTree(solution) => Problem::Tree(&solution.tree),
            Self::VerifyTree(given) => Problem::Tree(&given.tree),
            Self::TreeEquilibria(all) => Problem::Tree(&all.tree),
            Self::SequentialEquilibria(all) => Problem::Tree(&all.tree),
            Self::Build(build) => Problem::Instance(&build.instance),
            Self::BuildMap(build) => Problem::Map(&build.map),
            Self::ReduceByTheorem(TheoremReduction(reduction)) => {
                Problem::Instance(&reduction.instance)
            }
        }
    }

    pub fn problem_sha256(&self) -> Bytes {
        self.problem().sha256()
    }

    pub fn instance_game(&self) -> Option<InstanceGame<'_>> {
        match self {
            Self::Reduce(reduction) | Self::ReduceByTheorem(TheoremReduction(reduction)) => {
                Some(reduction.instance_game())
            }
            Self::Build(build) => Some(build.instance_game()),
            _ => None,
        }
    }

    /// None unless it has a color circuit.
    pub fn identity(&self) -> Option<Identity> {
        if let Problem::Coloring { bits, circuit } = self.problem() {
            return Some(Identity {
                bits,
                coloring: Coloring::of(bits, circuit),
                game_sha256: None,
            });
        }
        self.instance_game().map(|game| Identity {
            bits: game.instance.bits,
            coloring: game.coloring(),
            game_sha256: Some(game.sha256()),
        })
    }
}

impl Problem<'_> {
    /// SPEC.md §11: the problem's hash.
    pub fn sha256(self) -> Bytes {
        match self {
            Self::Tables(tables) => labeled_sha256("tables", tables),
            Self::Instance(instance) => labeled_sha256("instance", instance),
            Self::Map(map) => labeled_sha256("map", map),
            Self::Coloring { bits, circuit } => labeled_sha256("coloring", &(bits, circuit)),
            Self::Game(game) => labeled_sha256("game", game),
            Self::Tree(tree) => labeled_sha256("tree", tree),
        }
    }
}

impl Claim {
    /// What every certificate of `reduce` claims.
    pub const OF_A_REDUCTION: [Self; 4] = [
        Self::StrictGates,
        Self::Indices,
        Self::PolynomialBounds,
        Self::Nondegenerate,
    ];

    /// The earliest format that has this claim.
    fn format(self) -> u64 {
        1 + u64::from(self > Self::Nonregular) + u64::from(self > Self::PureComplete)
    }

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

impl fmt::Display for Identity {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let unit = if self.bits == 1 { "bit" } else { "bits" };
        write!(
            formatter,
            "{} {unit}, {}",
            self.bits,
            self.coloring.description()
        )?;
        match &self.game_sha256 {
            Some(hash) => write!(formatter, " (game {hash})"),
            None => Ok(()),
        }
    }
}

/// A message that quotes a list of claims gives their public names.
impl fmt::Debug for Claim {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.name())
    }
}
