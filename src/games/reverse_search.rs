//! Every lexicographically feasible basis, by reverse search from the origin.
//!
//! Bland's rule for minimizing Σy gives each basis one parent, so the bases form a tree. Floating
//! point finds a basis's children where no decision is close. Elsewhere the exact tableau does,
//! and it is computed only then, from the nearest ancestor that has one.

use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::time::{Duration, Instant};

use nashcert_checker::certificate::Basis;
use rayon::slice::ParallelSliceMut;

use super::dictionary::{Dictionary, Pivot};
use super::exact_tableau::ExactTableau;
use super::float_tableau::FloatTableau;
use super::forecast::{forecast, roughly};
use super::polytope::{Polytope, first};
use super::{Context, memory};
use crate::job::{Error, Stage};

/// Bases that a thread visits before it reports them and offers work to the others.
const BATCH: usize = 256;
/// Every so many levels, a path is confirmed exactly: rounding cannot send the search in circles.
const CONFIRMED_DEPTH: usize = 256;
/// A search that ends within this time is not worth a forecast.
const FORECAST_AFTER: Duration = Duration::from_millis(250);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arithmetic {
    /// Fast, and wrong if rounding errors pass their estimate unnoticed.
    FloatFirst,
    Exact,
}

/// The bases of one polytope.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Bases {
    /// Increasing, so the origin is first.
    pub all: Vec<Basis>,
    /// Each basis at which further inequalities bind, with all that bind there. Increasing.
    pub degenerate: Vec<(Basis, Basis)>,
}

impl Bases {
    /// All the inequalities that bind at a basis, which name its vertex.
    pub fn binding(&self, basis: Basis) -> Basis {
        let place = self
            .degenerate
            .binary_search_by_key(&basis, |entry| entry.0);
        place.map_or(basis, |place| self.degenerate[place].1)
    }
}

struct Node {
    side: usize,
    basis: Basis,
    depth: usize,
    dictionary: Dictionary,
    float: Option<FloatTableau>,
    /// None inside if exact arithmetic finds that this node is not in the tree.
    exact: OnceLock<Option<ExactTableau>>,
    /// Kept only while the exact tableau may have to be computed from it.
    parent: Option<Edge>,
}

struct Edge {
    parent: Arc<Node>,
    pivot: Pivot,
    /// Whether floating point chose this pivot.
    guessed: bool,
}

impl Node {
    fn origin(side: usize, polytope: Polytope, arithmetic: Arithmetic) -> Self {
        Self {
            side,
            basis: first(polytope.coordinates),
            depth: 0,
            dictionary: Dictionary::origin(polytope.coordinates, polytope.rows),
            float: (arithmetic == Arithmetic::FloatFirst).then(|| FloatTableau::origin(polytope)),
            exact: OnceLock::from(Some(ExactTableau::origin(polytope))),
            parent: None,
        }
    }

    fn child(edge: Edge) -> Self {
        let Edge { parent, pivot, .. } = &edge;
        let mut dictionary = parent.dictionary.clone();
        let exchanged = 1 << dictionary.of_row(pivot.row) | 1 << dictionary.of_column(pivot.column);
        dictionary.exchange(*pivot);
        Self {
            side: parent.side,
            basis: parent.basis ^ exchanged,
            depth: parent.depth + 1,
            dictionary,
            float: parent
                .float
                .as_ref()
                .and_then(|float| float.pivoted(*pivot)),
            exact: OnceLock::new(),
            parent: Some(edge),
        }
    }

    fn exact(&self) -> Option<&ExactTableau> {
        let from_parent = || {
            let Edge {
                parent,
                pivot,
                guessed,
            } = self.parent.as_ref()?;
            let tableau = parent.exact()?;
            let right =
                !guessed || tableau.child_row(&parent.dictionary, pivot.column) == Some(pivot.row);
            right.then(|| tableau.pivoted(*pivot))
        };
        self.exact.get_or_init(from_parent).as_ref()
    }

    /// Records this basis and puts its children on the stack. None if floating point has erred.
    fn visit(mut self, found: &mut Bases, stack: &mut Vec<Edge>) -> Option<()> {
        found.all.push(self.basis);
        let float = self
            .float
            .as_ref()
            .filter(|_| !(self.depth + 1).is_multiple_of(CONFIRMED_DEPTH));
        let guess = float.and_then(|float| float.children(&self.dictionary));
        let guessed = guess.is_some();
        let pivots = match guess {
            Some(pivots) => pivots,
            None => {
                let pivots = self.visit_exactly(found)?;
                self.parent = None;
                pivots
            }
        };
        if !pivots.is_empty() {
            let node = Arc::new(self);
            let edge = |pivot| Edge {
                parent: Arc::clone(&node),
                pivot,
                guessed,
            };
            stack.extend(pivots.into_iter().map(edge));
        }
        Some(())
    }

    fn visit_exactly(&self, found: &mut Bases) -> Option<Vec<Pivot>> {
        let (tableau, dictionary) = (self.exact()?, &self.dictionary);
        let tight = (0..dictionary.rows()).filter(|&row| tableau.has_zero_slack(row));
        let binding = tight.fold(self.basis, |set, row| set | 1 << dictionary.of_row(row));
        if binding != self.basis {
            found.degenerate.push((self.basis, binding));
        }
        let pivot = |column| {
            Some(Pivot {
                row: tableau.child_row(dictionary, column)?,
                column,
            })
        };
        Some((0..dictionary.columns()).filter_map(pivot).collect())
    }
}

/// Why a search gave no list.
#[derive(Debug)]
pub enum Refusal {
    /// It has passed `max_bases`.
    Counted,
    /// It would pass `max_bases`: there are about this many, or more.
    Forecast(f64),
    Failed(Error),
}

enum Stop {
    Refused(Refusal),
    RoundingError,
}

/// Whether a long search is sampled, to learn early how long it is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Foresight {
    Forecast,
    None,
}

struct Search<'a, const SIDES: usize> {
    polytopes: [Polytope<'a>; SIDES],
    context: &'a Context,
    found: Mutex<[Bases; SIDES]>,
    count: AtomicUsize,
    stop: OnceLock<Stop>,
    /// Stacks that were offered, and that no thread has taken yet.
    offered: AtomicUsize,
    started: Instant,
    /// How long after the start the next one is due.
    next_forecast: Mutex<Option<Duration>>,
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
        if let Err(refusal) = self.keep(batch, visited) {
            self.stop.get_or_init(|| Stop::Refused(refusal));
        }
        if self.stop.get().is_some() {
            stack.clear();
        }
    }

    /// Adds a batch to what is found, unless the search must end.
    fn keep(&self, batch: [Bases; SIDES], visited: usize) -> Result<(), Refusal> {
        let Context {
            settings,
            max_bases,
            ..
        } = self.context;
        settings
            .not_stopped()
            .map_err(|stopped| Refusal::Failed(stopped.into()))?;
        let count = self.count.fetch_add(visited, Relaxed) + visited;
        if count > *max_bases {
            return Err(Refusal::Counted);
        }
        self.forecast_if_due(count)?;
        let mut found = self.found.lock().unwrap_or_else(PoisonError::into_inner);
        for (found, batch) in found.iter_mut().zip(batch) {
            memory::extend(&mut found.all, batch.all, "the list of bases")
                .map_err(Refusal::Failed)?;
            memory::extend(&mut found.degenerate, batch.degenerate, "the list of bases")
                .map_err(Refusal::Failed)?;
        }
        Ok(())
    }

    /// The longer the search has run, the larger a sample it is worth.
    fn forecast_if_due(&self, count: usize) -> Result<(), Refusal> {
        let Context {
            settings,
            max_bases,
            ..
        } = self.context;
        // The lock is held throughout, so that the other threads go on searching.
        let Ok(mut due) = self.next_forecast.try_lock() else {
            return Ok(());
        };
        if due.is_none_or(|due| self.started.elapsed() < due) {
            return Ok(());
        }
        let Some(forecast) = forecast(&self.polytopes, *max_bases, count, settings) else {
            return Ok(());
        };
        if forecast.is_over_the_limit {
            return Err(Refusal::Forecast(forecast.bases));
        }
        let (expected, limit) = (roughly(forecast.bases), roughly(*max_bases as f64));
        self.stage.remark(match forecast.bases > count as f64 {
            true => format!(" (a sample suggests {expected} in all; the limit is {limit})"),
            false => format!(" (the limit is {limit})"),
        });
        *due = Some(4 * self.started.elapsed());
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

/// The bases of each polytope, which together may not pass `context.max_bases`.
pub fn enumerate<const SIDES: usize>(
    polytopes: [Polytope; SIDES],
    arithmetic: Arithmetic,
    context: &Context,
) -> Result<[Bases; SIDES], Error> {
    let listed = search(polytopes, arithmetic, Foresight::None, context);
    listed.map_err(|refusal| match refusal {
        Refusal::Failed(error) => error,
        Refusal::Counted | Refusal::Forecast(_) => Error::OverLimit(format!(
            "there are over {} feasible bases; {RAISE_MAX_BASES}",
            context.max_bases
        )),
    })
}

pub const RAISE_MAX_BASES: &str = "raise --max-bases, at about 100 bytes of memory each";

/// [`enumerate`], for a caller that words a refusal itself.
pub fn search<const SIDES: usize>(
    polytopes: [Polytope; SIDES],
    arithmetic: Arithmetic,
    foresight: Foresight,
    context: &Context,
) -> Result<[Bases; SIDES], Refusal> {
    let search = Search {
        polytopes,
        context,
        found: Mutex::new(std::array::from_fn(|_| Bases::default())),
        count: AtomicUsize::new(0),
        stop: OnceLock::new(),
        offered: AtomicUsize::new(0),
        started: Instant::now(),
        next_forecast: Mutex::new((foresight == Foresight::Forecast).then_some(FORECAST_AFTER)),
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
        Some(Stop::Refused(refusal)) => Err(refusal),
        Some(Stop::RoundingError) => {
            drop(found);
            self::search(polytopes, Arithmetic::Exact, foresight, context)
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
