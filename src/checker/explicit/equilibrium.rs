//! SPEC.md §6: the claims `positive-index`, `nonregular` and `equilibrium`, about one profile.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::profile::{Play, nash};
use super::shape;
use crate::certificate::{Claim, Game, Regularity, Solution, Verification};
use crate::exact::determinant_sign::determinant_sign;
use crate::exact::elimination::{clear_denominators, parity};
use crate::{Checked, Rejection, Work, same};

/// The kind `solve`.
pub fn verify(solution: &Solution, work: &Work) -> Checked<Vec<Claim>> {
    shape::game(&solution.game)?;
    let plays = nash(&solution.game, &solution.equilibrium, work)?;
    regularity_is_stated(&solution.regularity, &solution.game, &plays, work)?;
    Ok(vec![index_is_not_negative(solution.regularity)?])
}

/// The kind `verify`: the same, but of any index.
pub fn verify_any_index(given: &Verification, work: &Work) -> Checked<Vec<Claim>> {
    shape::game(&given.game)?;
    let plays = nash(&given.game, &given.equilibrium, work)?;
    regularity_is_stated(&given.regularity, &given.game, &plays, work)?;
    Ok(vec![Claim::Equilibrium])
}

/// SPEC.md §6, condition 5: `regularity` is the first of the four cases that applies.
fn regularity_is_stated(
    stated: &Regularity,
    game: &Game,
    plays: &[Play; 2],
    work: &Work,
) -> Checked {
    let found = regularity(game, plays, work)?;
    same("the equilibrium's regularity", stated, &found)
}

/// SPEC.md §6, condition 6: the equilibrium is nonregular, or has the index +1.
fn index_is_not_negative(regularity: Regularity) -> Checked<Claim> {
    match regularity {
        Regularity::Regular { index: 1 } => Ok(Claim::PositiveIndex),
        Regularity::Regular { .. } => Err(Rejection::NegativeIndex.into()),
        Regularity::UnusedBestResponse { .. }
        | Regularity::UnequalSupports
        | Regularity::SingularSupport { .. } => Ok(Claim::Nonregular),
    }
}

/// Definition 2.3, and the definition of a regular equilibrium that follows it.
pub fn regularity(game: &Game, plays: &[Play; 2], work: &Work) -> Checked<Regularity> {
    if let Some(unused) = unused_best_response(plays) {
        return Ok(unused);
    }
    let size = plays[0].support.len();
    if size != plays[1].support.len() {
        return Ok(Regularity::UnequalSupports);
    }
    let signs = work.each(&[0, 1], |&player| bordered_sign(game, player, plays, work))?;
    Ok(match signs.iter().position(|&sign| sign == 0) {
        Some(player) => Regularity::SingularSupport { player: player + 1 },
        None => Regularity::Regular {
            index: parity(size + 1) * signs[0] * signs[1],
        },
    })
}

/// The first player who leaves a best response unused, with the lowest such response.
pub fn unused_best_response(plays: &[Play; 2]) -> Option<Regularity> {
    [0, 1].into_iter().find_map(|player| {
        let mut best_responses = plays[1 - player].best_responses.iter();
        let unused = best_responses.find(|strategy| !plays[player].support.contains(strategy))?;
        Some(Regularity::UnusedBestResponse {
            player: player + 1,
            strategy: unused + 1,
        })
    })
}

/// The sign of Δ(C), where C has a row of `player`'s payoffs for each strategy that it plays, and
/// a column for each that the other plays.
fn bordered_sign(game: &Game, player: usize, plays: &[Play; 2], work: &Work) -> Checked<i8> {
    let (rows, columns) = (&plays[player].support, &plays[1 - player].support);
    let mut bordered = Vec::new();
    for &strategy in rows {
        // A positive factor on a row leaves the sign alone.
        let (mut row, factor) = clear_denominators(&game.payoffs(player, strategy, columns), work)?;
        row.push(-factor);
        bordered.push(row);
    }
    let mut last_row = vec![BigInt::one(); columns.len()];
    last_row.push(BigInt::zero());
    bordered.push(last_row);
    determinant_sign(bordered, work)
}
