//! The reduction, stage by stage: split graph, route, coloring, color circuit, equilibria, proofs.
//!
//! The stages from the color circuit to the game's rows define what a certificate is about, so
//! they are in `spec`.

mod bijection;
mod build;
mod color_circuit;
mod coloring;
mod colors;
mod construction;
mod counterexample;
mod decode;
mod endpoints;
mod errand;
mod evaluation;
pub mod inspect;
mod instance;
mod map;
mod perturbation;
mod pivot;
mod route;
mod sat;
mod skeleton;
mod split_graph;
mod table;
#[cfg(test)]
mod tests;
mod trail;

use std::time::Instant;

pub use build::{Correspondence, build, build_map};
pub use color_circuit::color_circuit;
pub use construction::Construction;
pub use counterexample::{Counterexample, SparseInstance};
pub use decode::{decode_instance, decode_map};
pub use endpoints::evaluate;
pub use errand::run_errand;
pub use evaluation::supports;
pub use instance::{Route, SealedGame, prove, reduce};
pub use map::{Outside, perturbed_game, reduce_map, unperturbed_game};
use nashcert_checker::Settings;
use nashcert_checker::certificate::Claim;
pub use pivot::{pivot_instance, pivot_map, search, unconfirmed_trail};
pub use sat::{TRACE_VARIABLES, has_run_the_solver};
pub use table::{TableFault, cubes, table};
pub use trail::{Footprint, Trail};

use crate::files::interchange::ProofFolder;
use crate::job::{Error, Kind, Progress, Sealed, Sharing, seal};

/// How a job may run. None of this changes a certificate that it makes itself.
#[derive(Clone, Debug, Default)]
pub struct Job {
    pub settings: Settings,
    pub progress: Progress,
    pub sharing: Sharing,
    /// When the SAT solver, or the search for a path, gives up.
    pub deadline: Option<Instant>,
    /// Where to write each formula and its proof.
    pub export: Option<ProofFolder>,
    pub export_only: bool,
    /// Where to find proofs that are made already.
    pub proofs: Option<ProofFolder>,
    /// Whether to find the proofs that are missing there, and to add them.
    pub solve_missing: bool,
}

pub enum Outcome<T> {
    Proved(T),
    Refuted(Counterexample),
    /// This many formulas are written, and none is solved.
    Exported(usize),
}

impl Job {
    fn seal<K: Kind>(&self, content: K, claims: Vec<Claim>) -> Result<Sealed<K>, Error> {
        let _stage = self.progress.stage("checking", "", None);
        Ok(seal(content, claims, self.settings.clone())?)
    }

    /// Whether a search is to give up, for the search to ask.
    fn must_stop(&self) -> impl Fn() -> bool + use<> {
        let (settings, deadline) = (self.settings.clone(), self.deadline);
        move || {
            settings.not_stopped().is_err()
                || deadline.is_some_and(|deadline| Instant::now() >= deadline)
        }
    }
}
