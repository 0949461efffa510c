//! The claims `positive-index` and `nonregular`: one equilibrium of an explicit game.

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::shape;
use crate::check::method::elimination::{
    clear_denominators, determinant, fraction, parity, sign, words,
};
use crate::check::{Checked, Rejection, Work, require, same};
use crate::spec::*;

/// A mixed strategy, and how the other player answers it. Strategies count from 0.
pub struct Play {
    pub support: Vec<usize>,
    pub best_responses: Vec<usize>,
    /// What they pay.
    payoff: Number,
}

pub fn play(game: &Game, player: usize, strategy: &[Number], work: &Work) -> Checked<Play> {
    require(
        strategy.len() == game.size()[player],
        Rejection::NotDistribution(player + 1),
    )?;
    let (weights, total) = clear_denominators(&rationals(strategy), work)?;
    let sums_to_one = weights.iter().sum::<BigInt>() == total;
    let distribution = sums_to_one && !weights.iter().any(BigInt::is_negative);
    require(distribution, Rejection::NotDistribution(player + 1))?;
    let support: Vec<_> = (0..weights.len())
        .filter(|&own| !weights[own].is_zero())
        .collect();
    let (mut best_responses, mut best) = (Vec::new(), (BigInt::zero(), BigInt::one()));
    for response in 0..game.size()[1 - player] {
        let payoffs = game.payoffs(1 - player, response, &support);
        let (payoffs, denominator) = clear_denominators(&payoffs, work)?;
        let length: usize = payoffs
            .iter()
            .chain([&denominator, &best.0])
            .map(words)
            .sum();
        work.spend(&[length, words(&total) + words(&denominator) + words(&best.1)])?;
        let sum: BigInt = payoffs
            .iter()
            .zip(&support)
            .map(|(x, &own)| x * &weights[own])
            .sum();
        let advantage = &sum * &best.1 - &best.0 * &denominator;
        if response == 0 || advantage.is_positive() {
            (best_responses, best) = (vec![response], (sum, denominator));
        } else if advantage.is_zero() {
            best_responses.push(response);
        }
    }
    Ok(Play {
        support,
        best_responses,
        payoff: fraction(best.0, best.1 * total, work)?.into(),
    })
}

/// Definition 2.1, and the two payoffs.
pub fn nash(game: &Game, profile: &Profile, work: &Work) -> Checked<[Play; 2]> {
    let plays = [
        play(game, 0, &profile.row, work)?,
        play(game, 1, &profile.column, work)?,
    ];
    for (player, claimed) in profile.payoffs.iter().enumerate() {
        let Play {
            best_responses,
            payoff,
            ..
        } = &plays[1 - player];
        if let Some(own) = plays[player]
            .support
            .iter()
            .find(|own| !best_responses.contains(own))
        {
            return Err(Rejection::NotBestResponse {
                player: player + 1,
                strategy: own + 1,
            }
            .into());
        }
        same("a payoff", claimed, payoff)?;
    }
    Ok(plays)
}

pub fn verify(solution: &Solution, work: &Work) -> Checked<Vec<Claim>> {
    shape::game(&solution.game)?;
    let plays = nash(&solution.game, &solution.equilibrium, work)?;
    let regularity = regularity(&solution.game, &plays, work)?;
    same(
        "the equilibrium's regularity",
        &solution.regularity,
        &regularity,
    )?;
    match regularity {
        Regularity::Regular { index: 1 } => Ok(vec![Claim::PositiveIndex]),
        Regularity::Regular { .. } => Err(Rejection::NegativeIndex.into()),
        _ => Ok(vec![Claim::Nonregular]),
    }
}

/// Definition 2.3, and the definition of a regular equilibrium that follows it.
fn regularity(game: &Game, plays: &[Play; 2], work: &Work) -> Checked<Regularity> {
    for player in [0, 1] {
        let mut best_responses = plays[1 - player].best_responses.iter();
        if let Some(unused) = best_responses.find(|own| !plays[player].support.contains(own)) {
            return Ok(Regularity::UnusedBestResponse {
                player: player + 1,
                strategy: unused + 1,
            });
        }
    }
    let size = plays[0].support.len();
    if size != plays[1].support.len() {
        return Ok(Regularity::UnequalSupports);
    }
    let signs = work.each(&[0, 1], |&player| {
        let payoffs = |own: usize| game.payoffs(player, own, &plays[1 - player].support);
        let row = |&own: &usize| [payoffs(own), vec![-Rational::one()]].concat();
        let mut bordered: Vec<Vec<_>> = plays[player].support.iter().map(row).collect();
        bordered.push([vec![Rational::one(); size], vec![Rational::zero()]].concat());
        Ok(sign(&determinant(&bordered, work)?))
    })?;
    Ok(match signs.iter().position(|&sign| sign == 0) {
        Some(player) => Regularity::SingularSupport { player: player + 1 },
        None => Regularity::Regular {
            index: parity(size + 1) * signs[0] * signs[1],
        },
    })
}
