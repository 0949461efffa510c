//! One part of a tree of faces: growing it, or taking it over from elsewhere.
//!
//! A part ends after some effort, and defers the nodes that it has not reached. Its bytes depend on
//! its [`Task`] alone, so the tree is the same whoever grows its parts, and in whatever order.

use nashcert_checker::Failure;
use nashcert_checker::certificate::Step;
use nashcert_checker::faces::{Node, follow};
use serde::{Deserialize, Serialize};

use super::node::{Explorer, Inherited, Leaf, Verdict};
use super::visit::visit;
use super::writer::SecondChild;
use super::{Problem, Running};

/// The effort of the root's part. Each generation gets twice as much, up to the largest.
const FIRST_EFFORT: usize = 1 << 10;
const LARGEST_EFFORT: usize = 1 << 17;
/// A part ends once so many nodes are waiting, times the efforts that it has spent. More would
/// mean deep ones, whose parts are not worth sending anywhere.
const WAITING: usize = 6;
/// The entries that the tableaus of one part's waiting nodes may have. Further nodes start afresh.
const KEPT_ENTRIES: usize = 1 << 23;

#[derive(Clone, Serialize, Deserialize)]
pub struct Task {
    pub node: Node,
    /// How many parts lie above it.
    pub generation: u32,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wanted {
    All,
    /// The work ends with the first leaf. The bytes are then no part.
    AnyLeaf,
}

/// What a part leaves to others.
#[derive(Default)]
pub struct Rest {
    /// One for each step `Covered`, even if the work was cut short.
    pub leaves: Vec<Leaf>,
    /// Each with a guess at its share of the task's subtree.
    pub deferred: Vec<(Task, f64)>,
}

struct Waiting<'a> {
    child: SecondChild,
    inherited: Inherited<'a>,
    share: f64,
}

impl Task {
    pub fn root(node: Node) -> Self {
        Self {
            node,
            generation: 0,
        }
    }

    fn child(&self, node: Node) -> Self {
        Self {
            node,
            generation: self.generation + 1,
        }
    }

    /// Searches depth first, and returns the part's bytes.
    pub fn grow(&self, problem: &Problem, wanted: Wanted, rest: &mut Rest) -> Running<Vec<u8>> {
        let effort = LARGEST_EFFORT.min(FIRST_EFFORT << self.generation.min(16));
        let mut explorer = Explorer::new(problem, self.node.clone());
        let (mut inherited, mut share) = (Inherited::nothing(), 1.0);
        let (mut waiting, mut is_over) = (Vec::<Waiting>::new(), false);
        let [rows, columns] = problem.size();
        loop {
            problem.settings.not_stopped()?;
            is_over |= waiting.len().max(1) <= WAITING * (explorer.effort / effort);
            if is_over {
                explorer.writer.write(&Step::Deferred);
                let node = explorer.writer.node.detached();
                rest.deferred.push((self.child(node), share));
            } else {
                match visit(&mut explorer, &mut inherited)? {
                    Verdict::Split(inequality) => {
                        let has_room = waiting.len() * rows * columns < KEPT_ENTRIES;
                        share /= 2.0;
                        waiting.push(Waiting {
                            child: explorer.writer.split(inequality),
                            inherited: match has_room {
                                true => inherited.clone(),
                                false => Inherited::nothing(),
                            },
                            share,
                        });
                        continue;
                    }
                    Verdict::Covered(leaf) => {
                        explorer.writer.write(&Step::Covered);
                        rest.add(*leaf, problem)?;
                        if wanted == Wanted::AnyLeaf {
                            return Ok(Vec::new());
                        }
                    }
                    // A node that is refuted at once was no part of the work.
                    Verdict::Refuted => {
                        if let Some(next) = waiting.last_mut() {
                            next.share += share;
                        }
                    }
                }
            }
            let Some(next) = waiting.pop() else {
                return Ok(explorer.writer.bytes);
            };
            explorer.writer.resume(next.child);
            explorer.recycle(std::mem::replace(&mut inherited, next.inherited));
            share = next.share;
        }
    }

    /// Has the checker follow a part that comes from elsewhere. None if it is false.
    pub fn adopt(&self, problem: &Problem, bytes: &[u8]) -> Running<Option<Rest>> {
        let unsettled = match follow(bytes, self.node.clone(), problem.setting) {
            Err(Failure::Rejected(_)) => return Ok(None),
            outcome => outcome?,
        };
        // Passing the whole task on is true, but would never end.
        if unsettled.deferred.contains(&self.node.detached()) {
            return Ok(None);
        }
        let mut rest = Rest::default();
        for node in unsettled.covered {
            match visit(&mut Explorer::new(problem, node), &mut Inherited::nothing())? {
                Verdict::Covered(leaf) => rest.add(*leaf, problem)?,
                _ => return Ok(None),
            }
        }
        let mut share = 1.0;
        for node in unsettled.deferred.into_iter().rev() {
            share /= 2.0;
            rest.deferred.insert(0, (self.child(node), share));
        }
        Ok(Some(rest))
    }
}

impl Rest {
    fn add(&mut self, leaf: Leaf, problem: &Problem) -> Running {
        problem.make_room(32 * problem.size().iter().sum::<usize>())?;
        self.leaves.push(leaf);
        Ok(())
    }
}
