//! The claims `nondegenerate` and `degenerate` of an audit.

use super::polytopes::{Enumerated, Polytopes};
use crate::certificate::{Audit, Claim, Game, Witness};
use crate::explicit::profile::play;
use crate::{Checked, Rejection, Work, require, same};

/// Returns the one of the two claims that is proved.
pub fn verify(audit: &Audit, polytopes: &Polytopes, work: &Work) -> Checked<Claim> {
    has_witness_if_degenerate(audit, polytopes)?;
    match &audit.witness {
        None => Ok(Claim::Nondegenerate),
        Some(witness) => {
            witness_has_too_many_best_responses(&audit.game, witness, work)?;
            Ok(Claim::Degenerate)
        }
    }
}

/// SPEC.md §8, condition 10: there is a witness exactly if some vertex is not simple.
fn has_witness_if_degenerate(audit: &Audit, polytopes: &Polytopes) -> Checked {
    let simple = |side: &Enumerated| side.vertices.iter().all(|&vertex| side.is_simple(vertex));
    let nondegenerate = simple(&polytopes.p) && simple(&polytopes.q);
    same("degeneracy", &audit.witness.is_some(), &!nondegenerate)
}

/// SPEC.md §8, condition 11: the witness is a mixed strategy with the stated best responses, and
/// there are more of them than it plays strategies.
fn witness_has_too_many_best_responses(game: &Game, witness: &Witness, work: &Work) -> Checked {
    let known_player = matches!(witness.player, 1 | 2);
    require(known_player, Rejection::Shape("a player is 1 or 2"))?;
    let found = play(game, witness.player - 1, &witness.strategy, work)?;
    let from_one = Vec::from_iter(found.best_responses.iter().map(|response| response + 1));
    let stated = &witness.best_responses;
    same("the witness's best responses", stated, &from_one)?;
    require(stated.len() > found.support.len(), Rejection::NoExcess)
}
