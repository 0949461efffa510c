//! How a job on an explicit game may use the machine.

use nashcert_checker::Settings;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::job::{Progress, Sharing};

/// Bases of both polytopes together. Listing and checking this many takes under 1 GB.
pub const DEFAULT_MAX_BASES: usize = 10_000_000;

/// None of it changes a result.
#[derive(Clone, Debug)]
pub struct Context {
    pub settings: Settings,
    pub progress: Progress,
    pub max_bases: usize,
    pub sharing: Sharing,
}

impl Default for Context {
    fn default() -> Self {
        let (settings, progress, sharing) = Default::default();
        Self {
            settings,
            progress,
            max_bases: DEFAULT_MAX_BASES,
            sharing,
        }
    }
}

impl Context {
    /// None if one thread is to do the work, or if the system refuses more.
    pub fn thread_pool(&self) -> Option<ThreadPool> {
        let threads = Some(self.settings.threads).filter(|&threads| threads > 1)?;
        ThreadPoolBuilder::new().num_threads(threads).build().ok()
    }
}
