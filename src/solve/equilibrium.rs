//! One equilibrium, of index +1 or nonregular: Corollary 1.2.

use super::labels::Labels;
use super::polytope::{Polytope, Support};
use super::strategy::{Strategy, endpoint_sign, profile};
use super::{Context, exact_path, float_path};
use crate::check::Failure;
use crate::job::Error;
use crate::job::{Sealed, seal};
use crate::spec::Game;
use crate::spec::{Claim, Profile, Regularity, Solution};

/// An exact equilibrium at the end of a path.
struct Candidate {
    equilibrium: Profile,
    regularity: Regularity,
    /// The index +1 is taken on trust, because the determinants' signs were not computed.
    index_assumed: bool,
}

/// With a label, from 1, the end of that label's path by the lexicographic rule.
pub fn solve(
    mut game: Game,
    label: Option<usize>,
    context: &Context,
) -> Result<Sealed<Solution>, Error> {
    let labels = Labels::of(&game)?;
    let missing = label.map(|number| labels.numbered(number)).transpose()?;
    if missing.is_none()
        && let Some(guess) = guess(&game, labels, context)
    {
        // Sealing consumes the game, and only an assumed index can make a second try necessary.
        let spare = guess.index_assumed.then(|| game.clone());
        game = match (guess.seal(game, context), spare) {
            (Err(Failure::Rejected(_)), Some(spare)) => spare,
            (verdict, _) => return Ok(verdict?),
        };
    }
    let polytopes = Polytope::of_game(&game);
    let end = exact_path::path_end(polytopes, labels, missing, context.progress);
    let candidate = Candidate::at(polytopes, end).expect("Lemma 3.1: an exact path ends in a sink");
    Ok(candidate.seal(game, context)?)
}

fn guess(game: &Game, labels: Labels, context: &Context) -> Option<Candidate> {
    let stage = context.progress.stage("Following paths", "pivots", None);
    let polytopes = Polytope::of_game(game);
    float_path::guesses(polytopes, labels, &stage).find_map(|end| Candidate::at(polytopes, end))
}

impl Candidate {
    /// None unless these complementary bases are feasible, and nonregular or of index +1.
    fn at([p, q]: [Polytope; 2], [in_p, in_q]: [Support; 2]) -> Option<Self> {
        let strategies = [
            Strategy::by_fastest_method(p, in_p)?,
            Strategy::by_fastest_method(q, in_q)?,
        ];
        let best_responses = [
            strategies[1].best_responses()?,
            strategies[0].best_responses()?,
        ];
        let equilibrium = profile(&strategies);
        // If every best response is used, then the supports are those of the bases: of one size,
        // and with nonsingular systems. So no other kind of nonregularity can occur.
        let unused = [&equilibrium.row, &equilibrium.column]
            .into_iter()
            .zip(best_responses);
        let unused = unused
            .zip(1..)
            .find_map(|((probabilities, responses), player)| {
                let own = responses
                    .into_iter()
                    .find(|&own| probabilities[own].word() == Some(0))?;
                Some(Regularity::UnusedBestResponse {
                    player,
                    strategy: own + 1,
                })
            });
        let index_assumed = match (unused, endpoint_sign(&strategies)) {
            (None, Some(-1)) => return None,
            (unused, sign) => unused.is_none() && sign.is_none(),
        };
        let regularity = unused.unwrap_or(Regularity::Regular { index: 1 });
        Some(Self {
            equilibrium,
            regularity,
            index_assumed,
        })
    }

    fn seal(self, game: Game, context: &Context) -> Result<Sealed<Solution>, Failure> {
        let _stage = context.progress.stage("Checking", "", None);
        let Self {
            equilibrium,
            regularity,
            ..
        } = self;
        let claim = match regularity {
            Regularity::Regular { .. } => Claim::PositiveIndex,
            _ => Claim::Nonregular,
        };
        seal(
            Solution {
                game,
                equilibrium,
                regularity,
            },
            vec![claim],
            context.settings.clone(),
        )
    }
}
