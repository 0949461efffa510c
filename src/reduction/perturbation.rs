//! Lemma 6.6's parameters, from one pass over the rows of S. ε = 2^−κ stays symbolic.

use std::collections::BTreeMap;

use nashcert_checker::certificate::{Rational, ReducedGame};
use nashcert_checker::construction::{MaxAffine, Scalar};
use num_bigint::BigInt;
use num_traits::{One, Pow, Signed};

/// The least k with 2^k ≥ value.
fn log2_up(value: impl Into<BigInt>) -> usize {
    let value = value.into();
    (value.bits() - u64::from(value.trailing_zeros() == Some(value.bits() - 1))) as usize
}

#[derive(Default)]
pub struct Size {
    pub strategies: usize,
    pub nonzeros: usize,
}

pub fn reduced_game<T: Scalar>(map: &impl MaxAffine<Scalar = T>) -> ReducedGame {
    enlarged_game(map, Size::default())
}

/// With `more` gates, whose entries are whole and lie between the map's own.
pub fn enlarged_game<T: Scalar>(map: &impl MaxAffine<Scalar = T>, more: Size) -> ReducedGame {
    let (mut strategies, mut nonzeros) = (1 + more.strategies, more.nonzeros);
    // The diagonal of −M and the row of ⋆ give the entries −1 and 1.
    let (mut lowest, mut highest) = (-T::one(), T::one());
    // How often each numerator and divisor occurs among the entries that may be fractions.
    let mut fractions = BTreeMap::<(T, T), usize>::new();
    map.rows(&mut |row| {
        strategies += 1;
        nonzeros += 1 + row.input.terms.len();
        let star_column = row.input.constant.clone() + row.divisor.clone();
        for entry in row
            .input
            .terms
            .iter()
            .map(|term| &term.1)
            .chain([&star_column])
        {
            if !(row.divisor.is_one() && entry.is_whole()) {
                *fractions
                    .entry((entry.clone(), row.divisor.clone()))
                    .or_default() += 1;
            } else if *entry < lowest {
                lowest = entry.clone();
            } else if *entry > highest {
                highest = entry.clone();
            }
        }
    });
    let mut entries = vec![lowest.rational(), highest.rational()];
    let mut denominators = BTreeMap::<BigInt, usize>::new();
    for ((numerator, divisor), count) in fractions {
        let entry = numerator.rational() / divisor.rational();
        if !entry.is_integer() {
            *denominators.entry(entry.denom().clone()).or_default() += count;
        }
        entries.push(entry);
    }
    let c = entries
        .iter()
        .map(Rational::abs)
        .max()
        .unwrap_or_default()
        .floor()
        + BigInt::from(2);
    let largest_payoff = entries.into_iter().max().unwrap_or_default() + &c;
    let delta = denominators
        .iter()
        .fold(BigInt::one(), |delta, (base, count)| {
            delta * Pow::pow(base, count)
        });
    let h = log2_up(2 + &delta * largest_payoff.numer() / largest_payoff.denom() + delta);
    let ell = log2_up(strategies + 2);
    let determinant_height = (strategies + 1) * (h + ell) + 1;
    let (height_bound, degree_bound) = (2 * (determinant_height + ell) + h, 2 * strategies);
    ReducedGame {
        strategies,
        nonzeros,
        c: c.into(),
        delta: denominators
            .into_iter()
            .map(|(base, count)| (Rational::from(base).into(), count))
            .collect(),
        h,
        determinant_height,
        height_bound,
        degree_bound,
        kappa: height_bound + log2_up(4 * (degree_bound + 1)) + 2,
    }
}
