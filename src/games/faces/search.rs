//! Grows a tree of faces: hands its parts to threads or to workers, and puts them in order.

use std::collections::{BTreeMap, VecDeque};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use nashcert_checker::certificate::Part;
use nashcert_checker::faces::{Node, Purpose};

use super::node::Leaf;
use super::part::{Rest, Task, Wanted};
use super::{Problem, Running};
use crate::job::{Error, Stage};

/// What the whole tree counts for in the progress bar.
pub const WHOLE: u64 = 1000;
/// How soon a thread that waits for workers sees the stop flag.
const POLL: Duration = Duration::from_millis(25);

/// A part's generation and path, which give the certificate's order.
type Place = (u32, Vec<usize>);

/// A task, and its place in the tree.
struct Job {
    task: Task,
    /// Which deferred node it is of its parent, and so on up to the root, which comes first.
    path: Vec<usize>,
    /// A guess at its share of the whole tree, from 0 to 1.
    share: f64,
    /// What a worker has returned for it.
    offered: Option<Running<Part>>,
}

#[derive(Default)]
struct State {
    ready: VecDeque<Job>,
    /// The jobs that are ready, with a thread, or with a worker.
    open: usize,
    done: BTreeMap<Place, (Option<Part>, Vec<Leaf>)>,
    share_done: f64,
    /// In a search for a better equilibrium, the first generation that has one. No later one counts.
    last_generation: Option<u32>,
    failure: Option<Error>,
}

impl State {
    fn counts(&self, generation: u32) -> bool {
        self.last_generation.is_none_or(|last| generation <= last)
    }

    fn end_with(&mut self, generation: u32) {
        if self.counts(generation) {
            self.last_generation = Some(generation);
            let before = self.ready.len();
            self.ready.retain(|job| job.task.generation <= generation);
            self.open -= before - self.ready.len();
        }
    }
}

#[derive(Default)]
struct Queue {
    state: Mutex<State>,
    changed: Condvar,
}

impl Queue {
    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn push(&self, job: Job) {
        self.state().ready.push_back(job);
        self.changed.notify_one();
    }
}

struct Search<'a> {
    problem: &'a Problem<'a>,
    stage: &'a Stage,
    queue: Arc<Queue>,
}

/// Returns the tree's parts. `leaves` gets one for each step `Covered`, even if the search is cut short.
/// With a goal, the search ends soon after it has a leaf, and the parts are then no tree.
pub fn search(
    problem: &Problem,
    purpose: Purpose,
    leaves: &mut Vec<Leaf>,
    stage: &Stage,
) -> Running<Vec<Part>> {
    let search = Search {
        problem,
        stage,
        queue: Arc::default(),
    };
    search.queue.state().open = 1;
    search.start(Job {
        task: Task::root(problem.setting.root(purpose)),
        path: Vec::new(),
        share: 1.0,
        offered: None,
    });
    // Starting threads takes longer than a small game does.
    search.work_on_next();
    let is_over = search.queue.state().open == 0;
    let helpers = if is_over { 0 } else { problem.settings.threads };
    thread::scope(|scope| {
        let work = || while search.work_on_next() {};
        // If the system refuses a thread, the others do its share.
        (1..helpers).for_each(|_| drop(thread::Builder::new().spawn_scoped(scope, work)));
        work();
    });
    let mut state = std::mem::take(&mut *search.queue.state());
    let mut parts = Vec::new();
    for ((generation, _), (part, found)) in std::mem::take(&mut state.done) {
        if state.counts(generation) {
            parts.extend(part);
            leaves.extend(found);
        }
    }
    state.failure.map_or(Ok(parts), Err)
}

/// A leaf below the node, or else the parts of a tree that covers nothing.
pub fn any_leaf(problem: &Problem, node: Node) -> Running<Result<Leaf, Vec<Part>>> {
    let (mut tasks, mut parts) = (VecDeque::from([Task::root(node)]), Vec::new());
    while let Some(task) = tasks.pop_front() {
        let mut rest = Rest::default();
        let bytes = task.grow(problem, Wanted::AnyLeaf, &mut rest)?;
        if let Some(leaf) = rest.leaves.pop() {
            return Ok(Ok(leaf));
        }
        problem.make_room(bytes.len())?;
        parts.push(Part::InMemory(bytes));
        tasks.extend(rest.deferred.into_iter().map(|(task, _)| task));
    }
    Ok(Err(parts))
}

/// Ends the search if its thread panics, for the others would wait for ever.
struct Watch<'a>(&'a Queue);

impl Drop for Watch<'_> {
    fn drop(&mut self) {
        if thread::panicking() {
            self.0.state().failure = Some(Error::Refuted("a thread of the search failed".into()));
        }
    }
}

impl Search<'_> {
    fn start(&self, mut job: Job) {
        if !self.problem.outside.wants_workers(&job.task) {
            return self.queue.push(job);
        }
        let (task, queue) = (job.task.clone(), Arc::clone(&self.queue));
        self.problem.outside.send(&task, move |part| {
            job.offered = Some(part);
            queue.push(job);
        });
    }

    /// Waits for a job, and does it. False if the search is over.
    fn work_on_next(&self) -> bool {
        let _watch = Watch(&self.queue);
        let mut state = self.queue.state();
        let job = loop {
            if state.open == 0 || state.failure.is_some() {
                return false;
            } else if let Err(stopped) = self.problem.settings.not_stopped() {
                state.failure = Some(stopped.into());
            } else if let Some(job) = state.ready.pop_front() {
                break job;
            } else {
                let woken = self.queue.changed.wait_timeout(state, POLL);
                state = woken.unwrap_or_else(PoisonError::into_inner).0;
            }
        };
        drop(state);
        let mut rest = Rest::default();
        let part = self.settle(&job.task, job.offered.clone(), &mut rest);
        for child in self.record(job, part, rest) {
            self.start(child);
        }
        true
    }

    /// The task's part: a worker's or a kept one if the checker accepts it, and else a new one.
    fn settle(
        &self,
        task: &Task,
        offered: Option<Running<Part>>,
        rest: &mut Rest,
    ) -> Running<Part> {
        let (problem, outside) = (self.problem, &self.problem.outside);
        let folder = outside
            .folder
            .as_ref()
            .and_then(|it| Some((it, outside.errand(task)?)));
        let keep = |bytes: &[u8]| {
            folder
                .as_ref()
                .map_or(Ok(()), |(it, errand)| it.keep(errand, bytes))
        };
        let is_new = offered.is_some();
        let kept = || folder.as_ref().and_then(|(it, errand)| it.take(errand));
        if let Some(part) = offered.or_else(|| kept().map(|bytes| outside.store(bytes))) {
            let part = part?;
            let bytes = part.bytes().map_err(nashcert_checker::Failure::from)?;
            if let Some(adopted) = task.adopt(problem, &bytes)? {
                *rest = adopted;
                if is_new {
                    keep(&bytes)?;
                }
                return Ok(part);
            }
            outside.count_false_part();
        }
        let wanted = match problem.setting.goal {
            Some(_) => Wanted::AnyLeaf,
            None => Wanted::All,
        };
        let bytes = task.grow(problem, wanted, rest)?;
        keep(&bytes)?;
        outside.store(bytes)
    }

    /// Returns the jobs that follow from this one.
    fn record(&self, job: Job, part: Running<Part>, rest: Rest) -> Vec<Job> {
        let mut state = self.queue.state();
        if self.problem.setting.goal.is_some() && !rest.leaves.is_empty() {
            state.end_with(job.task.generation);
        }
        let goes_on = part.is_ok() && state.counts(job.task.generation + 1);
        let deferred = rest.deferred.into_iter().filter(|_| goes_on);
        let children = Vec::from_iter(deferred.enumerate().map(|(place, (task, share))| Job {
            task,
            path: [&job.path[..], &[place]].concat(),
            share: job.share * share,
            offered: None,
        }));
        state.open += children.len();
        state.open -= 1;
        if let Err(error) = &part {
            state.failure.get_or_insert_with(|| error.clone());
        } else {
            let steps = |share: f64| ((share * WHOLE as f64) as u64).min(WHOLE);
            let left: f64 = children.iter().map(|child| child.share).sum();
            let before = steps(state.share_done);
            state.share_done += (job.share - left).max(0.0);
            self.stage.advance(steps(state.share_done) - before);
        }
        state
            .done
            .insert((job.task.generation, job.path), (part.ok(), rest.leaves));
        if state.open == 0 || state.failure.is_some() {
            self.queue.changed.notify_all();
        }
        children
    }
}
