//! The budget of one check, and its threads.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize};
use std::sync::{Arc, LazyLock};
use std::{panic, thread};

use super::cost::Cost;
use super::{Checked, Failure};
use crate::limits;

#[derive(Clone, Debug)]
pub struct Settings {
    pub threads: usize,
    /// In estimated word operations.
    pub max_work: u64,
    /// Once another thread sets this, the job ends without a verdict.
    pub stop: Arc<AtomicBool>,
}

/// What each of some jobs keeps in memory, and how much of that there may be at once.
pub struct Memory {
    pub each: usize,
    pub room: usize,
}

fn cores() -> usize {
    static CORES: LazyLock<usize> =
        LazyLock::new(|| thread::available_parallelism().map_or(1, usize::from));
    *CORES
}

/// The threads to start when this many are asked for. Far more than the cores would only swamp them.
pub fn usable_threads(asked: usize) -> usize {
    asked.clamp(1, 4 * cores())
}

impl Default for Settings {
    fn default() -> Self {
        let threads = cores();
        Self {
            threads,
            max_work: limits::DEFAULT_WORK,
            stop: Arc::default(),
        }
    }
}

impl Settings {
    /// Fails if the job has been told to stop.
    pub fn not_stopped(&self) -> Checked {
        match self.stop.load(Relaxed) {
            true => Err(Failure::OverLimit("the job was stopped".to_owned())),
            false => Ok(()),
        }
    }
}

pub struct Work {
    settings: Settings,
    left: AtomicU64,
}

impl Work {
    pub fn new(settings: Settings) -> Self {
        Self {
            left: AtomicU64::new(settings.max_work),
            settings,
        }
    }

    pub fn not_stopped(&self) -> Checked {
        self.settings.not_stopped()
    }

    /// Pays for a job before it is done.
    pub fn spend(&self, cost: Cost) -> Checked {
        self.not_stopped()?;
        let cost = cost.steps();
        let paid = self
            .left
            .fetch_update(Relaxed, Relaxed, |left| left.checked_sub(cost));
        paid.map(drop).map_err(|_| {
            let limit = self.settings.max_work;
            Failure::OverLimit(format!(
                "checking takes over {limit} steps; raise --max-work"
            ))
        })
    }

    /// As many jobs at once as the room holds: more threads must not mean more memory.
    pub fn in_batches<T: Sync>(
        &self,
        Memory { each, room }: Memory,
        items: &[T],
        job: impl Fn(&T) -> Checked + Sync,
    ) -> Checked {
        items
            .chunks((room / each).max(1))
            .try_for_each(|batch| self.each(batch, &job).map(drop))
    }

    /// The job's result for each item, in order; or the failure of the first item that fails.
    pub fn each<T: Sync, R: Send>(
        &self,
        items: &[T],
        job: impl Fn(&T) -> Checked<R> + Sync,
    ) -> Checked<Vec<R>> {
        let next = AtomicUsize::new(0);
        let worker = || {
            let mut done = Vec::new();
            while let position = next.fetch_add(1, Relaxed)
                && let Some(item) = items.get(position)
            {
                // After a failure, the items that nobody has taken yet are not needed.
                done.push((
                    position,
                    job(item).inspect_err(|_| next.store(items.len(), Relaxed)),
                ));
            }
            done
        };
        let mut results = thread::scope(|scope| {
            // If the system refuses a thread, the others do its share.
            let spawn = |_| thread::Builder::new().spawn_scoped(scope, worker).ok();
            let others: Vec<_> = (1..self.settings.threads.min(items.len()))
                .filter_map(spawn)
                .collect();
            let mut results = worker();
            for other in others {
                results.extend(
                    other
                        .join()
                        .unwrap_or_else(|cause| panic::resume_unwind(cause)),
                );
            }
            results
        });
        results.sort_by_key(|result| result.0);
        results.into_iter().map(|result| result.1).collect()
    }
}
