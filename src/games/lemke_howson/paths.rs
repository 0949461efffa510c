//! Lemke–Howson paths from the origin, in any arithmetic, and the order in which to try them.

use nashcert_checker::{Checked, Settings};

use crate::games::Context;
use crate::games::labels::Labels;
use crate::job::Stage;
use crate::linear::{Dictionary, Support};

/// The cap on a path's pivots in the first round of restarts.
const FIRST_CAP: usize = 8;
/// Paths that may break down before the restarts are given up.
const BREAKDOWNS: usize = 16;

/// A basis of one polytope that can move along an edge.
pub trait Walker {
    fn dictionary(&self) -> &Dictionary;
    /// Relaxes this column's inequality, and returns the one that binds at the edge's other end.
    /// None if the arithmetic has broken down.
    fn relax(&mut self, column: usize) -> Option<usize>;
}

pub enum Outcome {
    /// The complementary bases of P and Q at the path's end.
    Ended([Support; 2]),
    Capped,
    BrokeDown,
}

/// Follows paths in one game, until an allowance of pivots for all of them is used up.
pub struct Paths<'a> {
    labels: Labels,
    pivots_left: &'a mut usize,
    settings: &'a Settings,
    stage: Stage,
}

impl<'a> Paths<'a> {
    /// `name` is shown as the progress for as long as this lives.
    pub fn new(
        name: &str,
        labels: Labels,
        pivots_left: &'a mut usize,
        context: &'a Context,
    ) -> Self {
        Self {
            labels,
            pivots_left,
            settings: &context.settings,
            stage: context.progress.stage(name, "pivots", None),
        }
    }

    /// The end of the first short path found, among those of at most `longest` pivots.
    pub fn first_end<W: Walker>(
        &mut self,
        at_origin: impl Fn() -> [W; 2],
        longest: usize,
    ) -> Checked<Option<[Support; 2]>> {
        let mut breakdowns = 0;
        for (label, cap) in restarts(self.labels).take_while(|&(_, cap)| cap <= longest) {
            match self.follow(at_origin(), label, cap, |_| {})? {
                Outcome::Ended(supports) => return Ok(Some(supports)),
                Outcome::BrokeDown => breakdowns += 1,
                Outcome::Capped => {}
            }
            if breakdowns > BREAKDOWNS || *self.pivots_left == 0 {
                break;
            }
        }
        Ok(None)
    }

    /// Follows the path that misses a label, for at most `cap` pivots. `visit` sees each vertex
    /// after the origin.
    pub fn follow<W: Walker>(
        &mut self,
        mut walkers: [W; 2],
        missing: usize,
        cap: usize,
        mut visit: impl FnMut(&[W; 2]),
    ) -> Checked<Outcome> {
        let labels = self.labels;
        let (mut side, mut duplicate) = (usize::from(missing >= labels.rows), missing);
        for _ in 0..cap.min(*self.pivots_left) {
            let walker = &mut walkers[side];
            self.settings.not_stopped()?;
            *self.pivots_left -= 1;
            let column = walker
                .dictionary()
                .locate(labels.inequality(side, duplicate));
            let Some(reached) = column.ok().and_then(|column| walker.relax(column)) else {
                return Ok(Outcome::BrokeDown);
            };
            self.stage.advance(1);
            visit(&walkers);
            (side, duplicate) = (1 - side, labels.label(side, reached));
            if duplicate == missing {
                return Ok(Outcome::Ended(supports(&walkers)));
            }
        }
        Ok(Outcome::Capped)
    }
}

pub fn supports(walkers: &[impl Walker; 2]) -> [Support; 2] {
    walkers
        .each_ref()
        .map(|walker| walker.dictionary().support())
}

/// An endless list of labels and caps. Path lengths have a heavy tail, so that some label's is
/// usually short. Each round doubles the cap and halves the labels, which keeps the waste to a
/// small factor in a game whose paths are all long.
fn restarts(labels: Labels) -> impl Iterator<Item = (usize, usize)> {
    let doubled = |&(tries, cap): &(usize, usize)| Some((tries / 2, cap.saturating_mul(2)));
    let rounds = std::iter::successors(Some((labels.count(), FIRST_CAP)), doubled);
    let caps = rounds.flat_map(|(tries, cap)| std::iter::repeat_n(cap, tries.max(1)));
    (0..labels.count()).cycle().zip(caps)
}
