//! What each player gets from a profile, and could gain by leaving it.

use nashcert_checker::certificate::{Game, Number};

use crate::games::polytope::Polytope;
use crate::linear::Fractions;
use crate::linear::integer::fraction;

/// What each of one player's pure strategies pays against a mixed strategy of the other.
pub fn payoffs_against(game: &Game, player: usize, other: &[Number]) -> Fractions {
    let support = Vec::from_iter((0..other.len()).filter(|&place| other[place].word() != Some(0)));
    let weights = Fractions::of_numbers(support.iter().map(|&place| &other[place]));
    let polytope = Polytope::of_game(game)[1 - player];
    let payoff = |own: usize| {
        let payoffs = polytope.payoffs_on(own, &support);
        [payoffs.weighted(&weights.numerators), payoffs.denominator]
    };
    let mut payoffs = Fractions::of_quotients((0..polytope.rows).map(payoff).collect());
    payoffs.denominator *= weights.denominator;
    payoffs
}

/// The lowest best response.
pub fn best_response(payoffs: &Fractions) -> usize {
    let from_the_last = (0..payoffs.numerators.len()).rev();
    let best = from_the_last.max_by_key(|&own| &payoffs.numerators[own]);
    best.expect("a player has a strategy")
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
        let own = Fractions::of_numbers(&strategies[player]);
        let best_response = best_response(&payoffs);
        let best = &payoffs.numerators[best_response] * &own.denominator;
        let paid = payoffs.weighted(&own.numerators);
        let denominator = payoffs.denominator * own.denominator;
        Regret {
            regret: fraction(&(best - &paid), &denominator),
            payoff: fraction(&paid, &denominator),
            best_response,
        }
    })
}
