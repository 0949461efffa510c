//! Lemke–Howson paths from the origin, in any arithmetic, and the order in which to try them.

use super::dictionary::Dictionary;
use super::labels::Labels;
use super::polytope::Support;
use crate::job::Stage;

/// The cap on a path's pivots in the first round of restarts.
const FIRST_CAP: usize = 8;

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

/// Follows the path that misses a label, for at most `cap` pivots.
pub fn follow(
    mut walkers: [impl Walker; 2],
    labels: Labels,
    missing: usize,
    cap: usize,
    stage: &Stage,
) -> Outcome {
    let (mut side, mut duplicate) = (usize::from(missing >= labels.rows), missing);
    for _ in 0..cap {
        let walker = &mut walkers[side];
        let column = walker
            .dictionary()
            .locate(labels.inequality(side, duplicate))
            .ok();
        let Some(reached) = column.and_then(|column| walker.relax(column)) else {
            return Outcome::BrokeDown;
        };
        stage.advance(1);
        (side, duplicate) = (1 - side, labels.label(side, reached));
        if duplicate == missing {
            return Outcome::Ended(walkers.map(|walker| walker.dictionary().support()));
        }
    }
    Outcome::Capped
}

/// An endless list of labels and caps. Path lengths have a heavy tail, so that some label's is
/// usually short. Each round doubles the cap and halves the labels, which keeps the waste to a
/// small factor in a game whose paths are all long.
pub fn restarts(labels: Labels) -> impl Iterator<Item = (usize, usize)> {
    let doubled = |&(tries, cap): &(usize, usize)| Some((tries / 2, cap.saturating_mul(2)));
    let rounds = std::iter::successors(Some((labels.count(), FIRST_CAP)), doubled);
    let caps = rounds.flat_map(|(tries, cap)| std::iter::repeat_n(cap, tries.max(1)));
    (0..labels.count()).cycle().zip(caps)
}
