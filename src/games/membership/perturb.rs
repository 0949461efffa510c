//! Section 6.5's nondegenerate game G(ε), written in full.

use std::f64::consts::LOG10_2;

use nashcert_checker::certificate::{Game, Number, Rational, rationals};
use nashcert_checker::limits::{NUMBER_CHARACTERS, within};
use num_bigint::BigInt;
use num_traits::{One, Signed};

use crate::games::labels::Labels;
use crate::job::Error;
use crate::linear::integer::{Integer, fraction, from_big};

/// Characters in all the payoffs of a perturbed game together.
const PERTURBED_CHARACTERS: usize = 1 << 26;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Perturbed {
    pub game: Game,
    /// ε is 2^−κ.
    pub kappa: usize,
}

type Matrix = Vec<Vec<Rational>>;

pub fn perturb(game: &Game) -> Result<Perturbed, Error> {
    let labels = Labels::of(game)?;
    let d = labels.count();
    // κ is above log₂ d!, and above d·log₂ H. Each refuses a game before its numbers grow long.
    let refuse_if_above = |kappa: usize| within_length(characters(2 * kappa.saturating_mul(d)));
    refuse_if_above((1..=d).map(|factor| factor.ilog2() as usize).sum())?;
    let (a, b) = (positive(&game.a), positive(&game.b));
    let entries = || a.iter().chain(&b).flatten();
    let largest = entries().max().cloned().unwrap_or_default();
    let delta_bits: u64 = entries().map(|entry| entry.denom().bits() - 1).sum();
    refuse_if_above(d * (delta_bits + largest.to_integer().bits() - 1) as usize)?;

    // Every positive payoff is at least 1, so the largest of them gives H.
    let delta: BigInt = entries().map(Rational::denom).product();
    let height = delta / largest.denom() * largest.numer();
    let h0 = (1..=d).map(BigInt::from).product::<BigInt>() * num_traits::pow(height, d);
    let kappa = (h0 * (4 * (d + 1)) - 1_u8).bits() as usize;

    // Row i of A is divided by 1 + ε^i, and column j of B by 1 + ε^(m+j).
    let exponents = |i: usize, j: usize| [kappa * (i + 1), kappa * (labels.rows + j + 1)];
    let mut total = 0;
    for (i, j) in (0..labels.rows).flat_map(|i| (0..labels.columns).map(move |j| (i, j))) {
        for (payoff, exponent) in [&a[i][j], &b[i][j]].into_iter().zip(exponents(i, j)) {
            let own_bits = (payoff.numer().bits() + payoff.denom().bits()) as usize;
            let length = characters(own_bits + 2 * exponent + 1) + "0/0".len();
            within_length(length)?;
            total += length;
        }
    }
    within(
        "characters in the perturbed game",
        total,
        PERTURBED_CHARACTERS,
    )?;
    let perturbed = |player: usize, matrix: &Matrix| {
        let row = |i: usize| {
            (0..labels.columns)
                .map(|j| divided(&matrix[i][j], exponents(i, j)[player]))
                .collect()
        };
        (0..labels.rows).map(row).collect()
    };
    Ok(Perturbed {
        game: Game {
            a: perturbed(0, &a),
            b: perturbed(1, &b),
        },
        kappa,
    })
}

fn characters(bits: usize) -> usize {
    (bits as f64 * LOG10_2) as usize
}

fn within_length(length: usize) -> Result<(), Error> {
    Ok(within(
        "characters in a perturbed payoff",
        length,
        NUMBER_CHARACTERS,
    )?)
}

/// The matrix plus 1 + its largest absolute value.
fn positive(matrix: &[Vec<Number>]) -> Matrix {
    let mut matrix: Matrix = matrix.iter().map(|row| rationals(row)).collect();
    let largest = matrix
        .iter()
        .flatten()
        .map(Rational::abs)
        .max()
        .unwrap_or_default();
    let shift = largest + BigInt::one();
    matrix
        .iter_mut()
        .flatten()
        .for_each(|entry| *entry += &shift);
    matrix
}

/// payoff / (1 + 2^−exponent).
fn divided(payoff: &Rational, exponent: usize) -> Number {
    let power = Integer::ONE << exponent;
    let denominator = from_big(payoff.denom()) * (&power + 1);
    fraction(&(from_big(payoff.numer()) * power), &denominator)
}
