//! Every lexicographically feasible basis, by reverse search from the origin.
//!
//! It walks the tree of bases, and so needs no table of those that it has seen. Threads share out
//! the subtrees.

use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Mutex, OnceLock, PoisonError};
use std::time::{Duration, Instant};

use rayon::slice::ParallelSliceMut;

use super::bases::Bases;
use super::forecast::{forecast, roughly};
use super::tree::{Arithmetic, Edge, Node};
use crate::games::Context;
use crate::games::polytope::Polytope;
use crate::job::{Error, Stage};

/// Bases that a thread visits before it reports them and offers work to the others.
const BATCH: usize = 256;
/// A search that ends within this time is not worth a forecast.
const FORECAST_AFTER: Duration = Duration::from_millis(250);

pub const RAISE_MAX_BASES: &str = "raise --max-bases, at about 100 bytes of memory each";

enum Stop {
    Failed(Error),
    RoundingError,
}

struct Search<'a, const SIDES: usize> {
    polytopes: [Polytope<'a>; SIDES],
    context: &'a Context,
    /// What to do about too many bases.
    advice: &'a str,
    found: Mutex<[Bases; SIDES]>,
    count: AtomicUsize,
    stop: OnceLock<Stop>,
    /// Stacks that were offered, and that no thread has taken yet.
    offered: AtomicUsize,
    started: Instant,
    /// How long after the start the next one is due.
    next_forecast: Mutex<Duration>,
    stage: Stage,
}

impl<const SIDES: usize> Search<'_, SIDES> {
    /// Visits `roots` and then one batch from the stack, which is left empty if the search stops.
    fn batch(&self, mut roots: Vec<Node>, stack: &mut Vec<Edge>) {
        let mut batch: [Bases; SIDES] = std::array::from_fn(|_| Bases::default());
        let mut visited = 0;
        while (visited < BATCH || !roots.is_empty())
            && self.stop.get().is_none()
            && let Some(node) = roots.pop().or_else(|| stack.pop().map(Node::child))
        {
            visited += 1;
            let found = &mut batch[node.side];
            if node.visit(found, stack).is_none() {
                self.stop.get_or_init(|| Stop::RoundingError);
            }
        }
        self.stage.advance(visited as u64);
        if let Err(error) = self.keep(batch, visited) {
            self.stop.get_or_init(|| Stop::Failed(error));
        }
        if self.stop.get().is_some() {
            stack.clear();
        }
    }

    /// Adds a batch to what is found, unless the search must end.
    fn keep(&self, batch: [Bases; SIDES], visited: usize) -> Result<(), Error> {
        self.context.settings.not_stopped()?;
        let (count, limit) = (
            self.count.fetch_add(visited, Relaxed) + visited,
            self.context.max_bases,
        );
        if count > limit {
            return Err(Error::OverLimit(format!(
                "there are over {limit} feasible bases; {}",
                self.advice
            )));
        }
        self.forecast_if_due(count)?;
        let mut found = self.found.lock().unwrap_or_else(PoisonError::into_inner);
        for (found, batch) in found.iter_mut().zip(batch) {
            found.all.extend(batch.all);
            found.degenerate.extend(batch.degenerate);
        }
        Ok(())
    }

    /// The longer the search has run, the larger a sample it is worth.
    fn forecast_if_due(&self, count: usize) -> Result<(), Error> {
        // The lock is held throughout, so that the other threads go on searching.
        let Ok(mut due) = self.next_forecast.try_lock() else {
            return Ok(());
        };
        if self.started.elapsed() < *due {
            return Ok(());
        }
        let limit = self.context.max_bases;
        let forecast = forecast(&self.polytopes, limit, count, &self.context.settings)?;
        let expected = roughly(forecast.bases);
        if forecast.is_over_the_limit {
            return Err(Error::OverLimit(format!(
                "a sample shows that there are over {limit} feasible bases, roughly {expected} or more; {}",
                self.advice
            )));
        }
        let limit = roughly(limit as f64);
        self.stage.remark(match forecast.bases > count as f64 {
            true => format!(" (a sample suggests {expected} in all; the limit is {limit})"),
            false => format!(" (the limit is {limit})"),
        });
        *due = 4 * self.started.elapsed();
        Ok(())
    }

    /// The bottom of a stack is nearest the origin, and so tends to hold the largest subtrees.
    fn share<'a>(&'a self, mut stack: Vec<Edge>, scope: &rayon::Scope<'a>) {
        while !stack.is_empty() {
            if stack.len() > 1 && self.offered.load(Relaxed) < rayon::current_num_threads() {
                let bottom: Vec<_> = stack.drain(..stack.len().div_ceil(4)).collect();
                self.offered.fetch_add(1, Relaxed);
                scope.spawn(move |scope| {
                    self.offered.fetch_sub(1, Relaxed);
                    self.share(bottom, scope);
                });
            }
            self.batch(Vec::new(), &mut stack);
        }
    }
}

/// The bases of each polytope. If together they pass `context.max_bases`, or a sample shows that
/// they would, the error ends with the `advice`.
pub fn enumerate<const SIDES: usize>(
    polytopes: [Polytope; SIDES],
    arithmetic: Arithmetic,
    advice: &str,
    context: &Context,
) -> Result<[Bases; SIDES], Error> {
    let search = Search {
        polytopes,
        context,
        advice,
        found: Mutex::new(std::array::from_fn(|_| Bases::default())),
        count: AtomicUsize::new(0),
        stop: OnceLock::new(),
        offered: AtomicUsize::new(0),
        started: Instant::now(),
        next_forecast: Mutex::new(FORECAST_AFTER),
        stage: context.progress.stage("Listing vertices", "bases", None),
    };
    let origins = (0..SIDES).map(|side| Node::origin(side, polytopes[side], arithmetic));
    let mut stack = Vec::new();
    search.batch(origins.collect(), &mut stack);
    let pool = if stack.is_empty() {
        None
    } else {
        context.thread_pool()
    };
    if let Some(pool) = &pool {
        pool.scope(|scope| search.share(std::mem::take(&mut stack), scope));
    }
    while !stack.is_empty() {
        search.batch(Vec::new(), &mut stack);
    }
    let Search {
        found, stop, stage, ..
    } = search;
    drop(stage);
    let mut found = found.into_inner().unwrap_or_else(PoisonError::into_inner);
    match stop.into_inner() {
        Some(Stop::Failed(error)) => Err(error),
        Some(Stop::RoundingError) => {
            drop(found);
            enumerate(polytopes, Arithmetic::Exact, advice, context)
        }
        None => {
            for bases in &mut found {
                match &pool {
                    Some(pool) => pool.install(|| bases.all.par_sort_unstable()),
                    None => bases.all.sort_unstable(),
                }
                bases.all.shrink_to_fit();
                bases.degenerate.sort_unstable();
            }
            Ok(found)
        }
    }
}
