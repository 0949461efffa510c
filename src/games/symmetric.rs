//! One symmetric equilibrium of a symmetric game, by the paper's Section 6: in the imitation game
//! (A, I), player 2's strategy at an equilibrium is one, and a regular one keeps its index.

use nashcert_checker::Work;
use nashcert_checker::certificate::{Claim, Game, Number, Profile, SymmetricSolution};
use nashcert_checker::faces::symmetric::{one_population, stability};
use nashcert_checker::faces::{is_constant_sum, regular_index};

use super::{Context, solve};
use crate::job::{Error, Sealed, seal};

/// Of index +1, or nonregular.
pub fn solve_symmetric(game: &Game, context: &Context) -> Result<Sealed<SymmetricSolution>, Error> {
    let work = &Work::new(context.settings.clone());
    let setting = &one_population(game, work)?;
    // In a constant-sum game each optimal strategy is one, and the simplex method is quicker.
    let solved = match is_constant_sum(setting.payoffs, work)? {
        true => game.clone(),
        false => imitation_game(game),
    };
    let point = against_itself(&solve(solved, None, context)?.body().equilibrium);
    let _stage = context.progress.stage("Checking", "", None);
    let tight = setting.tight_at(&point)?;
    let index = regular_index(&tight, setting)?;
    let solution = SymmetricSolution {
        game: game.clone(),
        payoff: point.payoffs[0].clone(),
        strategy: point.row,
        index,
        ess: stability(game, &tight[0], index, work)?,
    };
    let claims = vec![Claim::Symmetric];
    Ok(seal(solution, claims, context.settings.clone())?)
}

fn imitation_game(game: &Game) -> Game {
    let size = game.a.len();
    let unit = |row| Vec::from_iter((0..size).map(|column| Number::from(i64::from(row == column))));
    Game {
        a: game.a.clone(),
        b: (0..size).map(unit).collect(),
    }
}

/// Player 2's strategy for both, each with what a best response to it pays.
pub(super) fn against_itself(profile: &Profile) -> Profile {
    Profile {
        row: profile.column.clone(),
        column: profile.column.clone(),
        payoffs: [profile.payoffs[0].clone(), profile.payoffs[0].clone()],
    }
}
