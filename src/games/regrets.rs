//! What each player gets from a profile, and could gain by leaving it.

use nashcert_checker::certificate::{Game, Number, Rational, rationals};
use num_bigint::BigInt;
use num_traits::Zero;

use super::linear::{gcd, integer_row};

/// What each of one player's pure strategies pays against a mixed strategy of the other.
pub struct Payoffs {
    /// Times `total`, and not in lowest terms.
    scaled: Vec<Rational>,
    total: BigInt,
}

pub fn payoffs_against(game: &Game, player: usize, other: &[Number]) -> Payoffs {
    let support = Vec::from_iter((0..other.len()).filter(|&place| other[place].word() != Some(0)));
    let (weights, total) = integer_row(&Vec::from_iter(
        support.iter().map(|&place| other[place].rational()),
    ));
    let payoff = |own: usize| {
        let (payoffs, denominator) = integer_row(&game.payoffs(player, own, &support));
        let terms = payoffs
            .iter()
            .zip(&weights)
            .map(|(payoff, weight)| payoff * weight);
        Rational::new_raw(terms.sum(), denominator)
    };
    Payoffs {
        scaled: (0..game.size()[player]).map(payoff).collect(),
        total,
    }
}

impl Payoffs {
    fn advantage(&self, own: usize, rival: usize) -> BigInt {
        let (own, rival) = (&self.scaled[own], &self.scaled[rival]);
        own.numer() * rival.denom() - rival.numer() * own.denom()
    }

    /// The lowest best response.
    pub fn best(&self) -> usize {
        let better = |best, own| {
            if self.advantage(own, best) > BigInt::zero() {
                own
            } else {
                best
            }
        };
        (1..self.scaled.len()).fold(0, better)
    }

    pub fn tie(&self, own: usize, rival: usize) -> bool {
        self.advantage(own, rival).is_zero()
    }

    fn of_pure(&self, own: usize) -> Rational {
        reduced(
            self.scaled[own].numer().clone(),
            self.scaled[own].denom() * &self.total,
        )
    }

    fn of_mixed(&self, strategy: &[Number]) -> Rational {
        let (weights, weight) = integer_row(&rationals(strategy));
        let (payoffs, denominator) = integer_row(&self.scaled);
        let terms = payoffs
            .iter()
            .zip(&weights)
            .map(|(payoff, weight)| payoff * weight);
        reduced(terms.sum(), weight * denominator * &self.total)
    }
}

fn reduced(numerator: BigInt, denominator: BigInt) -> Rational {
    let shared = gcd(&numerator, &denominator);
    Rational::new_raw(numerator / &shared, denominator / shared)
}

/// One player's position in a profile.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Regret {
    pub payoff: Number,
    /// The lowest best response to the other's strategy, from 0.
    pub best_response: usize,
    /// How much more that pays. It is 0 for both players exactly at an equilibrium.
    pub regret: Number,
}

impl Regret {
    /// The best response, if it pays more.
    pub fn deviation(&self) -> Option<usize> {
        (self.regret.word() != Some(0)).then_some(self.best_response)
    }
}

pub fn regrets(game: &Game, strategies: &[Vec<Number>; 2]) -> [Regret; 2] {
    [0, 1].map(|player| {
        let payoffs = payoffs_against(game, player, &strategies[1 - player]);
        let (payoff, best_response) = (payoffs.of_mixed(&strategies[player]), payoffs.best());
        Regret {
            regret: (payoffs.of_pure(best_response) - &payoff).into(),
            payoff: payoff.into(),
            best_response,
        }
    })
}
