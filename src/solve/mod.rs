//! Explicit games: one equilibrium, all of them, and the paper's constructions on them.

mod audit;
mod dictionary;
mod equilibrium;
mod exact_path;
mod exact_tableau;
pub mod faces;
mod float_path;
mod float_tableau;
mod labels;
mod lemke_howson;
mod lifting;
mod line;
pub mod linear;
mod matching;
mod nash_sets;
mod perturb;
mod polytope;
mod reverse_search;
mod strategy;
#[cfg(test)]
mod tests;
mod vertices;

pub use audit::audit;
pub use equilibrium::solve;
pub use line::{LineEndpoint, LineGraph, line};
pub use perturb::{Perturbed, perturb};
pub use vertices::{feasible_vertices, vertex_point};

use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::check::Settings;
use crate::job::Progress;

/// Bases of both polytopes together. Listing and checking this many takes under 1 GB.
pub const DEFAULT_MAX_BASES: usize = 10_000_000;

/// How a job may use the machine. None of it changes a result.
#[derive(Clone, Debug)]
pub struct Context {
    pub settings: Settings,
    pub progress: Progress,
    pub max_bases: usize,
}

impl Default for Context {
    fn default() -> Self {
        let (settings, progress) = Default::default();
        Self {
            settings,
            progress,
            max_bases: DEFAULT_MAX_BASES,
        }
    }
}

impl Context {
    /// None if one thread is to do the work, or if the system refuses more.
    fn thread_pool(&self) -> Option<ThreadPool> {
        let threads = Some(self.settings.threads).filter(|&threads| threads > 1)?;
        ThreadPoolBuilder::new().num_threads(threads).build().ok()
    }
}
