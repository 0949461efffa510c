//! All symmetric equilibria of a symmetric game: the same search, with each mark made on both sides.

use nashcert_checker::Work;
use nashcert_checker::certificate::{Claim, Equilibria, Game, SymmetricEquilibria};
use nashcert_checker::faces::symmetric::{one_population, stability};

use super::assemble::all_vertices;
use super::node::Leaf;
use super::{Found, Problem, Request, Running, find};
use crate::games::Context;
use crate::job::Error;

/// The sets' corners are listed unasked, if there are at most so many more of them than sets.
const FEW_CORNERS: usize = 200;

pub fn symmetric_equilibria(
    game: &Game,
    request: Request,
    context: &Context,
) -> Result<Found<SymmetricEquilibria>, Error> {
    let work = &Work::new(context.settings.clone());
    let claims = vec![Claim::SymmetricComplete, Claim::SymmetricIndices];
    find(
        game,
        &one_population(game, work)?,
        request,
        context,
        claims,
        finish,
    )
}

fn finish(
    mut listed: Equilibria,
    found: &[Leaf],
    problem: &Problem,
    context: &Context,
) -> Running<SymmetricEquilibria> {
    if listed.extreme.is_none() && found.iter().any(|leaf| leaf.dimensions != [0, 0]) {
        listed.extreme = match all_vertices(problem, found, found.len() + FEW_CORNERS, context) {
            Err(Error::OverLimit(_)) => None,
            lists => Some(lists?),
        };
    }
    let work = &Work::new(context.settings.clone());
    let ess = work.each(found, |leaf| {
        stability(&listed.game, &leaf.tight[0], leaf.index, work)
    })?;
    Ok(SymmetricEquilibria { listed, ess })
}
