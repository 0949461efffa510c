//! One equilibrium, of index +1 or nonregular: Corollary 1.2.

use nashcert_checker::Checked;
use nashcert_checker::certificate::{Claim, Game, Solution};

use super::Context;
use super::candidate::Candidate;
use super::constant_sum::{Guess, is_constant_sum};
use super::labels::Labels;
use super::lemke_howson::{ExactPaths, FloatPaths, TIE_BREAKS};
use super::membership::graph::Graph;
use super::membership::trace::{self, Trace};
use super::polytope::Polytope;
use crate::job::{Error, Sealed, seal};

/// How many pivots the paths of one game may take in all.
#[derive(Clone, Copy)]
struct Allowance {
    rounded: usize,
    exact: usize,
}

impl Allowance {
    const UNLIMITED: Self = Self {
        rounded: usize::MAX,
        exact: usize::MAX,
    };

    /// About a second's worth at most. A pivot's work grows with the tableau, and an exact
    /// one's with the length of its minors as well.
    fn brief(labels: Labels) -> Self {
        Self {
            rounded: (1 << 31) / labels.cells() * 2,
            exact: (1 << 25) / (labels.cells() * labels.rows.min(labels.columns)),
        }
    }
}

/// With a label, from 1, the end of that label's path by the lexicographic rule.
pub fn solve(
    game: Game,
    label: Option<usize>,
    context: &Context,
) -> Result<Sealed<Solution>, Error> {
    let labels = Labels::of(&game)?;
    let candidate = match label {
        Some(label) => {
            let (missing, polytopes) = (labels.numbered(label)?, Polytope::of_game(&game));
            let end =
                ExactPaths::new(polytopes, labels, context).end(missing, usize::MAX, |_| {})?;
            Candidate::known(&game, end.expect("every path has an end"), context)?
        }
        None if is_constant_sum(&game) => of_constant_sum_game(&game, labels, context)?,
        None => {
            by_paths(&game, labels, Allowance::UNLIMITED, context)?.expect("every path has an end")
        }
    };
    sealed(game, candidate, context)
}

/// [`solve`] for one label, with each pivot on the way.
pub fn solve_traced(
    game: Game,
    label: usize,
    context: &Context,
) -> Result<(Sealed<Solution>, Trace), Error> {
    let graph = Graph::new(&game, label)?;
    let (mut path, most) = (Vec::new(), trace::most_pivots(&graph));
    let paths = ExactPaths::new(graph.polytopes, graph.labels, context);
    let Some(end) = paths.end(graph.missing, most, |vertex| path.push(vertex()))? else {
        return Err(Error::OverLimit(format!(
            "the path has over {most} pivots, which is too long to trace; try another --label"
        )));
    };
    let trace = trace::trace(&graph, &path, context)?;
    let candidate = Candidate::known(&game, end, context)?;
    Ok((sealed(game, candidate, context)?, trace))
}

/// A regular equilibrium of a constant-sum game is its only one, so the method cannot show in the
/// answer. Where there may be many, the end of a path is preferred if that is quick to find, as it
/// is in any small game: the choice among them is then made by the same rule as in other games.
fn of_constant_sum_game(game: &Game, labels: Labels, context: &Context) -> Checked<Candidate> {
    let guess = Guess::new(game, context)?;
    if !guess.candidate.as_ref().is_some_and(Candidate::is_regular)
        && let Some(end) = by_paths(game, labels, Allowance::brief(labels), context)?
    {
        return Ok(end);
    }
    guess.mended(game, context)
}

/// The end of a short path: guessed in floating point if possible, and else followed exactly.
fn by_paths(
    game: &Game,
    labels: Labels,
    mut allowance: Allowance,
    context: &Context,
) -> Checked<Option<Candidate>> {
    let polytopes = Polytope::of_game(game);
    let paths = FloatPaths::new(polytopes, labels);
    for tie_break in TIE_BREAKS {
        if let Some(end) = paths.first_end(tie_break, &mut allowance.rounded, context)?
            && let Some(candidate) = Candidate::guessed(game, end, context)?
            && !candidate.has_negative_index(game, context)?
        {
            return Ok(Some(candidate));
        }
    }
    drop(paths);
    if allowance.exact < labels.count() {
        return Ok(None);
    }
    let end = ExactPaths::new(polytopes, labels, context).first_end(allowance.exact)?;
    end.map(|end| Candidate::known(game, end, context))
        .transpose()
}

fn sealed(game: Game, candidate: Candidate, context: &Context) -> Result<Sealed<Solution>, Error> {
    let claim = match candidate.is_regular() {
        true => Claim::PositiveIndex,
        false => Claim::Nonregular,
    };
    let solution = Solution {
        game,
        equilibrium: candidate.profile,
        regularity: candidate.regularity,
    };
    let _stage = context.progress.stage("Checking", "", None);
    Ok(seal(solution, vec![claim], context.settings.clone())?)
}
