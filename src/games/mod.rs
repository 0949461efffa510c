//! Explicit games: one equilibrium, all of them, and the paper's constructions on them.

mod audit;
mod candidate;
mod circuit;
pub mod constant_sum;
mod dictionary;
mod equilibrium;
mod exact_path;
mod exact_tableau;
pub mod faces;
mod float_path;
mod float_simplex;
mod float_tableau;
mod forecast;
mod graph;
mod labels;
mod lemke_howson;
mod lifting;
mod line;
pub mod linear;
mod matching;
pub mod memory;
mod modular;
mod nash_sets;
mod nearest;
mod perturb;
mod polytope;
mod program;
mod regrets;
mod reverse_search;
mod scatter;
mod strategy;
#[cfg(test)]
mod tests;
mod trace;
mod verify;
mod vertices;

pub use audit::audit;
pub use circuit::circuit;
pub use equilibrium::{solve, solve_traced};
pub use graph::GraphVertex;
pub use line::{LineEndpoint, LineGraph, line};
use nashcert_checker::Settings;
pub use nearest::Rounded;
pub use perturb::{Perturbed, perturb};
use rayon::{ThreadPool, ThreadPoolBuilder};
pub use trace::{Trace, TracedPivot};
pub use verify::{Examined, verify, verify_nearest};
pub use vertices::{feasible_vertices, vertex_point};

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
