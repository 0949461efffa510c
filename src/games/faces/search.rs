//! Grows a tree of faces, depth first within each part, and a round of parts at a time.
//!
//! A part ends after a fixed effort, and defers the nodes that it has not reached to the next round.
//! So the threads share the work, and the tree does not depend on how many there are.

use nashcert_checker::certificate::{Bytes, Step};
use nashcert_checker::faces::{Node, Purpose};

use super::node::{Explorer, Inherited, Leaf, Verdict};
use super::writer::{SecondChild, Writer};
use super::{Problem, Running};
use crate::job::Stage;

/// The effort of the first round's one part. Each round allows twice as much, up to the largest.
const FIRST_EFFORT: usize = 1024;
const LARGEST_EFFORT: usize = 1 << 15;
/// The entries that the tableaus of one part's waiting nodes may have, and those of one round's
/// deferred nodes. Further nodes start afresh.
const KEPT_ENTRIES: usize = 1 << 23;
/// What the whole tree counts for in the progress bar.
pub const WHOLE: u64 = 1000;

struct Task<'a> {
    node: Node,
    inherited: Inherited<'a>,
    /// A guess at its share of the whole tree, from 0 to 1.
    share: f64,
}

struct Waiting<'a> {
    child: SecondChild,
    inherited: Inherited<'a>,
    share: f64,
}

/// What one part may use.
#[derive(Clone, Copy)]
struct Allowance {
    wanted: Wanted,
    effort: usize,
    /// Its share of [`KEPT_ENTRIES`], for the nodes that it defers.
    deferred_entries: usize,
}

#[derive(Default)]
struct Part<'a> {
    bytes: Vec<u8>,
    leaves: Vec<Leaf>,
    deferred: Vec<Task<'a>>,
}

/// Returns the tree's parts. `leaves` gets one for each step `Covered`, even if the search is cut short.
pub fn search(
    problem: &Problem,
    purpose: Purpose,
    leaves: &mut Vec<Leaf>,
    stage: &Stage,
) -> Running<Vec<Bytes>> {
    search_below(
        problem,
        Node::root(problem.size(), purpose),
        Wanted::All,
        leaves,
        stage,
    )
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wanted {
    All,
    /// The search ends with the first round that has a leaf. Its parts are then no tree.
    AnyLeaf,
}

pub fn search_below(
    problem: &Problem,
    node: Node,
    wanted: Wanted,
    leaves: &mut Vec<Leaf>,
    stage: &Stage,
) -> Running<Vec<Bytes>> {
    let mut tasks = vec![Task {
        node,
        inherited: Inherited::nothing(),
        share: 1.0,
    }];
    let (mut parts, mut effort) = (Vec::new(), FIRST_EFFORT);
    let gauge = Gauge {
        stage,
        done: Default::default(),
    };
    while !tasks.is_empty() && (wanted == Wanted::All || leaves.is_empty()) {
        let allowance = Allowance {
            wanted,
            effort,
            deferred_entries: KEPT_ENTRIES / tasks.len(),
        };
        let round = problem.each(&std::mem::take(&mut tasks), |task| {
            let mut part = Part::default();
            let ended = grow(problem, task, allowance, &mut part);
            gauge.add(
                task.share - part.deferred.iter().map(|task| task.share).sum::<f64>(),
                &ended,
            );
            (part, ended)
        });
        let mut outcome = Ok(());
        for (part, ended) in round {
            parts.push(Bytes(part.bytes));
            leaves.extend(part.leaves);
            tasks.extend(part.deferred);
            outcome = outcome.and(ended);
        }
        outcome?;
        effort = LARGEST_EFFORT.min(2 * effort);
    }
    Ok(parts)
}

fn grow<'a>(
    problem: &'a Problem<'a>,
    task: &Task<'a>,
    allowance: Allowance,
    part: &mut Part<'a>,
) -> Running {
    problem.make_room(0)?;
    let writer = Writer::new(problem.sides, task.node.clone());
    let mut explorer = Explorer {
        problem,
        writer,
        effort: 0,
    };
    let (mut inherited, mut share) = (task.inherited.clone(), task.share);
    let mut waiting = Vec::<Waiting>::new();
    let [rows, columns] = problem.size();
    loop {
        problem.settings.not_stopped()?;
        if explorer.effort >= allowance.effort {
            explorer.writer.write(&Step::Deferred);
            problem.make_room(2 * (rows + columns))?;
            if (part.deferred.len() + 1) * rows * columns > allowance.deferred_entries {
                inherited = Inherited::nothing();
            }
            part.deferred.push(Task {
                node: explorer.writer.node.detached(),
                inherited,
                share,
            });
        } else {
            match explorer.visit(&mut inherited)? {
                Verdict::Split(inequality) => {
                    let has_room = waiting.len() * rows * columns < KEPT_ENTRIES;
                    let inherited = if has_room {
                        inherited.clone()
                    } else {
                        Inherited::nothing()
                    };
                    share /= 2.0;
                    waiting.push(Waiting {
                        child: explorer.writer.split(inequality),
                        inherited,
                        share,
                    });
                    continue;
                }
                Verdict::Covered(leaf) => {
                    explorer.writer.write(&Step::Covered);
                    problem.make_room(32 * (rows + columns))?;
                    part.leaves.push(*leaf);
                    if allowance.wanted == Wanted::AnyLeaf {
                        return Ok(());
                    }
                }
                // A node that is refuted at once was no part of the work.
                Verdict::Refuted => waiting
                    .last_mut()
                    .into_iter()
                    .for_each(|next| next.share += share),
            }
        }
        let Some(next) = waiting.pop() else {
            part.bytes = explorer.writer.bytes;
            part.bytes.shrink_to_fit();
            return problem.make_room(part.bytes.len());
        };
        explorer.writer.resume(next.child);
        (inherited, share) = (next.inherited, next.share);
    }
}

/// Turns the shares that are done into steps of the progress bar.
struct Gauge<'a> {
    stage: &'a Stage,
    done: std::sync::Mutex<f64>,
}

impl Gauge<'_> {
    fn add(&self, share: f64, ended: &Running) {
        if let (Ok(()), Ok(mut done)) = (ended, self.done.lock()) {
            let steps = |share: f64| ((share * WHOLE as f64) as u64).min(WHOLE);
            let before = steps(*done);
            *done += share.max(0.0);
            self.stage.advance(steps(*done) - before);
        }
    }
}
