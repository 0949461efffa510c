//! The equilibria of an explicit game.

use num_bigint::BigInt;

use super::Cost;
use super::exact::words;
use crate::certificate::Rational;
use crate::limits;

/// What one response earns against a mixed strategy whose weights add up to `total`, and comparing
/// that with the `best` so far. The response's `payoffs` are over one `denominator`.
pub fn expected_payoff(
    payoffs: &[BigInt],
    denominator: &BigInt,
    total: &BigInt,
    best: &Rational,
) -> Cost {
    let numerators = payoffs.iter().chain([denominator, best.numer()]);
    let factors = words(total) + words(denominator) + words(best.denom());
    Cost::product(&[numerators.map(words).sum(), factors])
}

/// Adding a constant to this many payoffs. A long one takes its memory once for each.
pub fn shifting(payoffs: usize, shift: &BigInt) -> Cost {
    Cost::product(&[payoffs, words(shift), limits::MEMORY_WORK])
}

/// Comparing the labels of one vertex with those of this many others.
pub fn matching(candidates: usize) -> Cost {
    Cost::product(&[candidates])
}

/// Looking up which of these vertices of P and of Q are paired in an equilibrium.
pub fn nash_subset(in_p: usize, in_q: usize) -> Cost {
    Cost::product(&[in_p, in_q, 100])
}
