//! The mixed strategy at a basis, from one exact solve of its support system.

use std::cmp::Ordering;

use nashcert_checker::certificate::{Number, Profile};
use nashcert_checker::exact::elimination::parity;
use nashcert_checker::explicit::profile::Play;
use nashcert_checker::{Checked, Settings};

use super::polytope::Polytope;
use crate::linear::integer::{Integer, fraction, sign};
use crate::linear::{Fractions, Support, eliminate};

/// One of the exact solver's functions.
pub type Solver = fn(Vec<Vec<Integer>>, &Settings) -> Checked<Option<Fractions>>;

/// The strategy on the free coordinates against which the binding rows all pay the same.
pub struct Strategy<'a> {
    polytope: Polytope<'a>,
    support: Support,
    /// The free coordinates' probabilities, and then what the binding rows pay.
    solution: Fractions,
    /// The sign of Definition 2.3's bordered determinant. Only elimination finds it.
    pub orientation: Option<i8>,
}

impl<'a> Strategy<'a> {
    /// None if the solver finds no solution.
    pub fn new(
        polytope: Polytope<'a>,
        support: Support,
        solver: Solver,
        settings: &Settings,
    ) -> Checked<Option<Self>> {
        let solution = solver(bordered_system(polytope, &support), settings)?;
        Ok(solution.map(|solution| Self {
            polytope,
            support,
            solution,
            orientation: None,
        }))
    }

    /// None if the system is singular, as the origin's is.
    pub fn oriented(
        polytope: Polytope<'a>,
        support: Support,
        settings: &Settings,
    ) -> Checked<Option<Self>> {
        let found = eliminate(bordered_system(polytope, &support), settings)?;
        Ok(found.map(|found| Self {
            polytope,
            support,
            solution: found.solution,
            orientation: Some(found.orientation),
        }))
    }

    /// The numerators of the free coordinates' probabilities.
    fn weights(&self) -> &[Integer] {
        &self.solution.numerators[..self.support.free.len()]
    }

    /// The numerator of what the binding rows pay.
    fn payoff(&self) -> &Integer {
        &self.solution.numerators[self.support.free.len()]
    }

    pub fn probabilities(&self) -> Vec<Number> {
        let mut probabilities = vec![Number::from(0); self.polytope.coordinates];
        for (&axis, probability) in self
            .support
            .free
            .iter()
            .zip(self.solution.in_lowest_terms())
        {
            probabilities[axis] = probability;
        }
        probabilities
    }

    /// What the other player's binding rows pay.
    pub fn response_payoff(&self) -> Number {
        fraction(self.payoff(), &self.solution.denominator)
    }

    /// What it plays, and how the other player answers. None if the basis is not feasible.
    pub fn play(&self) -> Option<Play> {
        if self.weights().iter().any(|weight| sign(weight) < 0) {
            return None;
        }
        let mut best_responses = Vec::new();
        for row in 0..self.polytope.rows {
            match self.compare_with_binding(row) {
                Ordering::Greater => return None,
                Ordering::Equal => best_responses.push(row),
                Ordering::Less => {}
            }
        }
        let weighted = self.support.free.iter().zip(self.weights());
        let played = weighted.filter(|(_, weight)| !weight.is_zero());
        Some(Play {
            support: played.map(|(&axis, _)| axis).collect(),
            best_responses,
            payoff: self.response_payoff(),
        })
    }

    fn compare_with_binding(&self, row: usize) -> Ordering {
        if self.support.binding.binary_search(&row).is_ok() {
            return Ordering::Equal;
        }
        let payoffs = self.polytope.payoffs_on(row, &self.support.free);
        let paid = payoffs.weighted(self.weights());
        paid.cmp(&(payoffs.denominator * self.payoff()))
    }
}

pub fn profile([x, y]: &[Strategy; 2]) -> Profile {
    Profile {
        row: x.probabilities(),
        column: y.probabilities(),
        payoffs: [y.response_payoff(), x.response_payoff()],
    }
}

/// Lemma 3.1's sign of a complementary pair of bases, which is the index if they are regular.
pub fn endpoint_sign([x, y]: &[Strategy; 2]) -> Option<i8> {
    Some(parity(x.support.free.len() + 1) * x.orientation? * y.orientation?)
}

/// Cy − u = 0 on the binding rows, and Σy = 1. No shift of the payoffs changes its determinant.
fn bordered_system(polytope: Polytope, support: &Support) -> Vec<Vec<Integer>> {
    let indifference = |&row: &usize| {
        let mut payoffs = polytope.payoffs_on(row, &support.free);
        payoffs
            .numerators
            .extend([-payoffs.denominator, Integer::ZERO]);
        payoffs.numerators
    };
    let mut sum = vec![Integer::ONE; support.free.len()];
    sum.extend([Integer::ZERO, Integer::ONE]);
    support
        .binding
        .iter()
        .map(indifference)
        .chain([sum])
        .collect()
}
