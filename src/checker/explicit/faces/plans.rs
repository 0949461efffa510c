//! Plans in a game tree: the best responses to one, and the plan that weights rate lowest.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::side::Side;
use crate::certificate::{Number, Player, Weights, rationals};
use crate::exact::elimination::{clear_denominators, fraction, sign};
use crate::explicit::profile::Play;
use crate::explicit::sequences::Sequences;
use crate::{Checked, Rejection, Work, cost, require};

/// Which responses without regret count as tight.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Regrets {
    /// Those that a best response plays. Nothing else matters to a Nash equilibrium.
    OfBestResponses,
    All,
}

/// SPEC.md §14, condition 1: a plan is not negative, gives the empty sequence 1, and splits each
/// parent among the actions of a set.
pub fn play(
    side: &Side,
    player: Player,
    plan: &[Number],
    regrets: Regrets,
    work: &Work,
) -> Checked<Play> {
    let refusal = || Rejection::NotDistribution(player.place() + 1);
    require(plan.len() == side.own.count(), refusal())?;
    let (plan, total) = clear_denominators(&rationals(plan), work)?;
    require(plan[0] == total && side.own.conserves(&plan), refusal())?;
    require(!plan.iter().any(BigInt::is_negative), refusal())?;
    let support = Vec::from_iter((0..plan.len()).filter(|&own| !plan[own].is_zero()));
    work.spend(cost::weighing(
        support.len() * cost::words(&total),
        side.other.count(),
        side.words,
    ))?;
    let mut payoffs = vec![BigInt::zero(); side.other.count()];
    for &own in &support {
        for (response, entry) in side.columns[own].nonzero() {
            payoffs[response] += entry * &plan[own];
        }
    }
    let induction = side.other.induction(payoffs);
    let tight = match regrets {
        Regrets::OfBestResponses => side.other.wholly(induction.optimal),
        Regrets::All => induction.optimal,
    };
    let unit = total * &side.columns[0].denominator;
    Ok(Play {
        support,
        best_responses: Vec::from_iter((0..tight.len()).filter(|&response| tight[response])),
        payoff: fraction(induction.values[0].clone(), unit, work)?.into(),
    })
}

/// The least that wᵀCx can be from some sequence on. No plan of the node plays an `Unplayable` one.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Least {
    Value(BigInt),
    Unplayable,
}

impl Least {
    pub fn sign(&self) -> i8 {
        match self {
            Self::Value(value) => sign(value),
            Self::Unplayable => 1,
        }
    }
}

/// Backward induction, from each sequence's own term, with the lowest playable action at each set.
pub fn least(
    own: &Sequences,
    terms: Vec<BigInt>,
    is_playable: impl Fn(usize) -> bool,
) -> Vec<Least> {
    let value = |(sequence, term)| {
        if is_playable(sequence) {
            Least::Value(term)
        } else {
            Least::Unplayable
        }
    };
    let mut least = Vec::from_iter(terms.into_iter().enumerate().map(value));
    for (parent, actions) in own.below_top().rev() {
        least[parent] = match (&least[parent], least[actions].iter().min()) {
            (Least::Value(before), Some(Least::Value(after))) => Least::Value(before + after),
            _ => Least::Unplayable,
        };
    }
    least
}

/// Write wᵀCx as its least value, for the empty sequence, and what each action adds by not being
/// the lowest. These are the coefficients' signs; what follows a positive one counts as positive.
pub fn coefficient_signs(
    side: &Side,
    weights: &Weights,
    is_playable: impl Fn(usize) -> bool,
) -> Vec<i8> {
    let least = least(&side.own, side.products(weights), is_playable);
    let mut signs = vec![least[0].sign(); least.len()];
    for (parent, actions) in side.own.below_top() {
        let lowest = least[actions.clone()].iter().min();
        for action in actions {
            signs[action] = i8::from(signs[parent] > 0 || Some(&least[action]) > lowest);
        }
    }
    signs
}
