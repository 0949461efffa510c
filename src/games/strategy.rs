//! The mixed strategy at a basis, from one exact solve of its support system.

use std::cmp::Ordering;

use nashcert_checker::certificate::{Basis, Number, Profile, Rational};
use nashcert_checker::exact::determinant_sign::determinant_sign;
use nashcert_checker::{Checked, Settings, Work};
use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::lifting;
use super::linear::{Fractions, cramer, integer_row};
use super::polytope::{Polytope, Support};

/// From this size of support on, lifting is faster than elimination.
pub const LIFTED_SUPPORT: usize = 24;

/// The strategy on the free coordinates against which the binding rows all pay the same.
pub struct Strategy<'a> {
    polytope: Polytope<'a>,
    pub support: Support,
    /// The free coordinates' probabilities, and then what the binding rows pay.
    solution: Fractions,
    /// The sign of Definition 2.3's bordered determinant. Lifting does not find it.
    pub orientation: Option<i8>,
}

impl<'a> Strategy<'a> {
    /// None if the system is singular, as the origin's is.
    pub fn by_elimination(polytope: Polytope<'a>, support: Support) -> Option<Self> {
        let (numerators, determinant) = cramer(bordered_system(polytope, &support))?;
        let orientation = if determinant.is_negative() { -1 } else { 1 };
        let solution = Fractions {
            numerators: numerators.into_iter().map(|x| x * orientation).collect(),
            denominator: determinant.abs(),
        };
        Some(Self {
            polytope,
            support,
            solution,
            orientation: Some(orientation),
        })
    }

    /// None if the system is singular, or is large and has a determinant that lifting's prime divides.
    pub fn by_fastest_method(
        polytope: Polytope<'a>,
        support: Support,
        settings: &Settings,
    ) -> Checked<Option<Self>> {
        if support.free.len() < LIFTED_SUPPORT {
            return Ok(Self::by_elimination(polytope, support));
        }
        let solution = lifting::solve(&bordered_system(polytope, &support), settings)?;
        Ok(solution.map(|solution| Self {
            polytope,
            support,
            solution,
            orientation: None,
        }))
    }

    pub fn at(polytope: Polytope<'a>, basis: Basis) -> Option<Self> {
        Self::by_elimination(polytope, polytope.support(basis))
    }

    /// The numerators of the free coordinates' probabilities.
    fn weights(&self) -> &[BigInt] {
        &self.solution.numerators[..self.support.free.len()]
    }

    /// The numerator of what the binding rows pay.
    fn payoff(&self) -> &BigInt {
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
        Rational::new(self.payoff().clone(), self.solution.denominator.clone()).into()
    }

    /// The other player's best responses, or None if the basis is not feasible.
    pub fn best_responses(&self) -> Option<Vec<usize>> {
        if self.weights().iter().any(BigInt::is_negative) {
            return None;
        }
        let mut responses = Vec::new();
        for row in 0..self.polytope.rows {
            match self.compare_with_binding(row) {
                Ordering::Greater => return None,
                Ordering::Equal => responses.push(row),
                Ordering::Less => {}
            }
        }
        Some(responses)
    }

    fn compare_with_binding(&self, row: usize) -> Ordering {
        if self.support.binding.binary_search(&row).is_ok() {
            return Ordering::Equal;
        }
        let (payoffs, scale) = payoffs_on(self.polytope, row, &self.support);
        let sum: BigInt = payoffs
            .iter()
            .zip(self.weights())
            .map(|(a, weight)| a * weight)
            .sum();
        sum.cmp(&(scale * self.payoff()))
    }
}

pub fn profile([x, y]: &[Strategy; 2]) -> Profile {
    let payoffs = [y.response_payoff(), x.response_payoff()];
    Profile {
        row: x.probabilities(),
        column: y.probabilities(),
        payoffs,
    }
}

/// Lemma 3.1's sign of a complementary pair of bases, which is the index if they are regular.
pub fn endpoint_sign([x, y]: &[Strategy; 2]) -> Option<i8> {
    let parity = if x.support.free.len().is_multiple_of(2) {
        -1
    } else {
        1
    };
    Some(parity * x.orientation? * y.orientation?)
}

/// The sign of Definition 2.3's bordered determinant, for a support of any size.
pub fn orientation(polytope: Polytope, support: &Support, work: &Work) -> Checked<i8> {
    let mut rows = bordered_system(polytope, support);
    rows.iter_mut().for_each(|row| drop(row.pop()));
    determinant_sign(rows, work)
}

fn payoffs_on(polytope: Polytope, row: usize, support: &Support) -> (Vec<BigInt>, BigInt) {
    let payoffs = support
        .free
        .iter()
        .map(|&axis| polytope.payoff(row, axis).rational());
    integer_row(&payoffs.collect::<Vec<_>>())
}

/// Cy − u = 0 on the binding rows, and Σy = 1. No shift of the payoffs changes its determinant.
fn bordered_system(polytope: Polytope, support: &Support) -> Vec<Vec<BigInt>> {
    let indifference = |&row: &usize| {
        let (mut payoffs, scale) = payoffs_on(polytope, row, support);
        payoffs.extend([-scale, BigInt::zero()]);
        payoffs
    };
    let mut sum = vec![BigInt::one(); support.free.len()];
    sum.extend([BigInt::zero(), BigInt::one()]);
    support
        .binding
        .iter()
        .map(indifference)
        .chain([sum])
        .collect()
}
