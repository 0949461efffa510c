//! SPEC.md §11: what a certificate holds, by subject, and its bytes.
//!
//! **Frozen.** The order of a released kind's fields and variants is the order of its bytes.
//! Something new becomes a new kind.

mod audit;
mod encoding;
mod equilibria;
mod game;
mod game_tree;
mod instance_game;
mod kinds;
mod map;
mod number;
mod parts;
mod profile;
mod questions;
mod reduced;
mod steps;
mod table;
mod tree_equilibria;

pub use audit::{Audit, Basis, ExtremeEquilibrium, Witness};
pub use encoding::{Bytes, MAGIC, labeled_sha256};
pub use equilibria::{
    Combination, Completeness, Equilibria, Face, FaceVertex, Inequality, Join, NashComponent,
    NashSubset, PayoffEnd, Player, Pure, PureEquilibrium, ResponseSet, Step, Tree, Vertices,
    Weighted, Weights, ZoneWeights,
};
pub use game::Game;
pub use game_tree::{
    Assessment, Behavior, GameTree, Tested, TreeNode, TreeSolution, TreeVerification, Tremble,
};
pub use instance_game::InstanceGame;
pub use kinds::{Body, Certificate, Claim, Identity, NEWEST_FORMAT, Problem};
pub use map::{MapBuild, MapEquilibrium, MapReduction};
pub use number::{Number, Rational, TOO_LONG, rationals};
pub use parts::Part;
pub use profile::{Profile, Regularity, Solution, Verification};
pub use questions::{Best, Objective, SymmetricEquilibria, SymmetricSolution};
pub use reduced::{
    AllInstances, Build, EndpointEquilibrium, FixedPoint, ReducedGame, Reduction, TheoremReduction,
};
pub use steps::{PACKED_REFUTATION, PACKED_SPLIT};
pub use table::{Table, TableRow};
pub use tree_equilibria::{Refinement, SequentialEquilibria, TreeEquilibria};
