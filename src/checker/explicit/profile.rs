//! SPEC.md §6, conditions 2 to 4: whether a profile is an equilibrium. Players and strategies count
//! from 0 here, and from 1 in a rejection.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use crate::certificate::{Game, Number, Player, Profile, Rational, rationals};
use crate::exact::elimination::{clear_denominators, fraction};
use crate::{Checked, Rejection, Work, cost, require, same};

/// A mixed strategy, and how the other player answers it. Both lists are increasing.
pub struct Play {
    pub support: Vec<usize>,
    pub best_responses: Vec<usize>,
    /// What the best responses pay.
    pub payoff: Number,
}

/// A probability vector: the strategies of its support have these weights, out of a total.
struct Distribution {
    support: Vec<usize>,
    weights: Vec<BigInt>,
    total: BigInt,
}

/// Definition 2.1, and the two payoffs. Returns the row player's play, and the column player's.
pub fn nash(game: &Game, profile: &Profile, work: &Work) -> Checked<[Play; 2]> {
    nash_with(profile, |player, strategy| {
        play(game, player.place(), strategy, work)
    })
}

/// The same in any game for which `play` finds the best responses.
pub fn nash_with(
    profile: &Profile,
    play: impl Fn(Player, &[Number]) -> Checked<Play>,
) -> Checked<[Play; 2]> {
    let plays = [
        play(Player::Row, &profile.row)?,
        play(Player::Column, &profile.column)?,
    ];
    for (player, stated) in profile.payoffs.iter().enumerate() {
        let (own, other) = (&plays[player], &plays[1 - player]);
        plays_only_best_responses(player, own, other)?;
        payoff_is_stated(stated, other)?;
    }
    Ok(plays)
}

/// Checks that `strategy` is a mixed strategy of `player`, and finds the best responses to it.
pub fn play(game: &Game, player: usize, strategy: &[Number], work: &Work) -> Checked<Play> {
    let mixed = distribution(game, player, strategy, work)?;
    // The best payoff so far, times the total weight, and not in lowest terms.
    let mut best = Rational::zero();
    let mut best_responses = Vec::new();
    for response in 0..game.size()[1 - player] {
        let payoffs = game.payoffs(1 - player, response, &mixed.support);
        let (payoffs, denominator) = clear_denominators(&payoffs, work)?;
        let steps = cost::expected_payoff(&payoffs, &denominator, &mixed.total, &best);
        work.spend(steps)?;
        let terms = payoffs.iter().zip(&mixed.weights);
        let sum: BigInt = terms.map(|(payoff, weight)| payoff * weight).sum();
        let advantage = &sum * best.denom() - best.numer() * &denominator;
        if best_responses.is_empty() || advantage.is_positive() {
            best = Rational::new_raw(sum, denominator);
            best_responses = vec![response];
        } else if advantage.is_zero() {
            best_responses.push(response);
        }
    }
    let (sum, denominator) = best.into_raw();
    Ok(Play {
        support: mixed.support,
        best_responses,
        payoff: fraction(sum, denominator * mixed.total, work)?.into(),
    })
}

/// SPEC.md §6, condition 2: a mixed strategy is a probability vector of the right length.
fn distribution(
    game: &Game,
    player: usize,
    strategy: &[Number],
    work: &Work,
) -> Checked<Distribution> {
    let refusal = || Rejection::NotDistribution(player + 1);
    require(strategy.len() == game.size()[player], refusal())?;
    let (weights, total) = clear_denominators(&rationals(strategy), work)?;
    require(weights.iter().sum::<BigInt>() == total, refusal())?;
    require(!weights.iter().any(BigInt::is_negative), refusal())?;
    let numbered = weights.into_iter().enumerate();
    let (support, weights) = numbered.filter(|(_, weight)| !weight.is_zero()).unzip();
    Ok(Distribution {
        support,
        weights,
        total,
    })
}

/// SPEC.md §6, condition 3: each strategy that `player` plays is a best response to the other's.
fn plays_only_best_responses(player: usize, own: &Play, other: &Play) -> Checked {
    own.support.iter().try_for_each(|strategy| {
        let refusal = Rejection::NotBestResponse {
            player: player + 1,
            strategy: strategy + 1,
        };
        require(other.best_responses.contains(strategy), refusal)
    })
}

/// SPEC.md §6, condition 4: a player's payoff is as stated. By condition 3, it is what the best
/// responses to the other's strategy pay.
fn payoff_is_stated(stated: &Number, other: &Play) -> Checked {
    same("a payoff", stated, &other.payoff)
}
