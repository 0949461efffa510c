//! The reduction, stage by stage: split graph, route, coloring, color circuit, equilibria, proofs.
//!
//! The stages from the color circuit to the game's rows define what a certificate is about, so
//! they are in `spec`.

mod bijection;
mod color_circuit;
mod coloring;
mod counterexample;
mod decode;
mod endpoints;
mod evaluation;
mod export;
mod instance;
mod map;
mod perturbation;
mod route;
mod sat;
mod split_graph;
mod table;
#[cfg(test)]
mod tests;

use std::path::PathBuf;
use std::time::Instant;

pub use color_circuit::color_circuit;
pub use counterexample::{Counterexample, SparseInstance};
pub use decode::{decode_instance, decode_map};
pub use endpoints::evaluate;
pub use export::{export_instance_lcp, export_map_lcp, is_lcp_file};
pub use instance::{Construction, prove, reduce};
pub use map::{Outside, perturbed_game, reduce_map};
pub use table::{TableFault, cubes, table};

use crate::check::Settings;
use crate::job::Progress;
use crate::job::Sealed;

/// How a job may run. None of this changes a certificate that it makes itself.
#[derive(Clone, Debug, Default)]
pub struct Job {
    pub settings: Settings,
    pub progress: Progress,
    /// When the SAT solver gives up.
    pub deadline: Option<Instant>,
    /// Where to write each formula and its proof.
    pub export: Option<PathBuf>,
    pub export_only: bool,
    /// Where to find an outside solver's proofs.
    pub proofs: Option<PathBuf>,
}

pub enum Outcome {
    Proved(Box<Sealed>),
    Refuted(Counterexample),
    /// This many formulas are written, and none is solved.
    Exported(usize),
}
