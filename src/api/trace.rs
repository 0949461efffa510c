//! One Lemke–Howson path, pivot by pivot, in the library.

use super::results::proved;
use super::{Game, Options, Printable, Rational, Report, Solution, Style, Vertex};
use crate::job::{Accepted, Error};
use crate::{games, render};

/// One step of a path: from the vertex before it to this one.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Pivot {
    /// Whose strategy changes: 1 for a pivot in the polytope P, and 2 for one in Q.
    pub player: usize,
    /// The label that is given up, from 1.
    pub dropped: usize,
    /// The label that is gained.
    pub picked_up: usize,
    /// Lemma 3.1's sign of the edge at the vertex that it leaves, and at this one.
    pub signs: [i8; 2],
    /// The vertex's number in the instance that [`line`](fn@crate::line) gives.
    pub vertex: Vertex,
    /// The vertex of P, scaled to probabilities. All are 0 at the origin.
    pub row: Vec<Rational>,
    /// The vertex of Q, likewise.
    pub column: Vec<Rational>,
    /// The labels of the two.
    pub labels: [Vec<usize>; 2],
}

/// The result of [`trace`]. The certificate is about the path's end, and not about its pivots.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Trace {
    /// The equilibrium at the path's end.
    pub solution: Solution,
    path: games::Trace,
}

impl Trace {
    /// Each pivot, from the origin on.
    pub fn pivots(&self) -> Vec<Pivot> {
        let pivot = |games::TracedPivot {
                         step,
                         vertex,
                         signs,
                     }: &games::TracedPivot| Pivot {
            player: step.side + 1,
            dropped: step.dropped,
            picked_up: step.picked_up,
            signs: *signs,
            vertex: vertex.number.clone(),
            row: nashcert_checker::certificate::rationals(&vertex.strategies[0]),
            column: nashcert_checker::certificate::rationals(&vertex.strategies[1]),
            labels: vertex.labels.clone(),
        };
        self.path.pivots.iter().map(pivot).collect()
    }

    fn accepted(&self) -> &Accepted {
        self.solution.accepted()
    }
}

proved!(Trace);

impl Printable for Trace {
    fn report(&self, style: Style) -> Report {
        let path = render::trace(&self.path, &self.solution.names, style);
        let mut report = self.solution.report(style);
        report.text.insert_str(0, &path.text);
        report.json["trace"] = path.json;
        report
    }
}

/// Follows the path that misses [`Options::label`], or else label 1, and keeps each pivot.
///
/// ```
/// let game = nashcert::Game::read("fixtures/examples/coordination.nfg")?;
/// let pivots = nashcert::trace(&game, &Default::default())?.pivots();
/// let labels: Vec<_> = pivots.iter().map(|pivot| (pivot.dropped, pivot.picked_up)).collect();
/// assert_eq!(labels, [(1, 3), (3, 1)]);
/// # Ok::<(), nashcert::Error>(())
/// ```
pub fn trace(game: &Game, options: &Options) -> Result<Trace, Error> {
    let Game { payoffs, names, .. } = game.clone();
    let (sealed, path) =
        games::solve_traced(payoffs, options.label.unwrap_or(1), &options.context())?;
    let solution = Solution::new(sealed, names);
    Ok(Trace { solution, path })
}
