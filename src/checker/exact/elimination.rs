//! Exact linear algebra, by fraction-free elimination.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{CheckedMul, CheckedSub, One, Signed, Zero};

use crate::certificate::Rational;
use crate::{Checked, Work, cost};

/// An integer type whose overflow is reported: `i64` is tried first, and `BigInt` never fails.
pub trait Exact: Clone + Signed + CheckedMul + CheckedSub + num_traits::CheckedDiv {}
impl Exact for i64 {}
impl Exact for BigInt {}

/// Bareiss elimination of the first `size` columns, with pivots from the first `size` rows.
/// Returns the determinant of that square, or None on overflow. Unless it is zero, the entries
/// below and beside the square end as the Schur complement times the last pivot.
pub fn eliminate<T: Exact>(rows: &mut [Vec<T>], size: usize) -> Option<T> {
    let (mut previous, mut sign) = (T::one(), T::one());
    for step in 0..size {
        let Some(chosen) = (step..size).find(|&row| !rows[row][step].is_zero()) else {
            return Some(T::zero());
        };
        if chosen != step {
            rows.swap(step, chosen);
            sign = -sign;
        }
        let (above, below) = rows.split_at_mut(step + 1);
        let pivot_row = &above[step];
        for row in below {
            for column in step + 1..row.len() {
                let kept = row[column].checked_mul(&pivot_row[step])?;
                let removed = row[step].checked_mul(&pivot_row[column])?;
                row[column] = kept.checked_sub(&removed)?.checked_div(&previous)?;
            }
        }
        previous = pivot_row[step].clone();
    }
    previous.checked_mul(&sign)
}

/// [`eliminate`] on big integers, paid for in advance.
pub fn eliminate_big(rows: &mut [Vec<BigInt>], size: usize, work: &Work) -> Checked<BigInt> {
    work.spend(cost::elimination(rows, size))?;
    Ok(eliminate(rows, size).expect("big integers do not overflow"))
}

/// Euclid's first step, and then the library's gcd, which is slow on numbers of unlike length.
pub fn gcd(long: &BigInt, short: &BigInt, work: &Work) -> Checked<BigInt> {
    work.spend(cost::product(long, short))?;
    let rest = long % short;
    if rest.is_zero() {
        return Ok(short.abs());
    }
    work.spend(cost::binary_gcd(short))?;
    Ok(rest.gcd(short))
}

/// The values times their least common denominator, and that denominator.
pub fn clear_denominators(values: &[Rational], work: &Work) -> Checked<(Vec<BigInt>, BigInt)> {
    let mut common = BigInt::one();
    for value in values.iter().filter(|value| !value.is_integer()) {
        common *= value.denom() / gcd(&common, value.denom(), work)?;
    }
    work.spend(cost::clearing(values, &common))?;
    let cleared = |value: &Rational| value.numer() * (&common / value.denom());
    Ok((values.iter().map(cleared).collect(), common))
}

pub fn determinant(matrix: &[Vec<Rational>], work: &Work) -> Checked<Rational> {
    let cleared = matrix.iter().map(|row| clear_denominators(row, work));
    let (mut rows, scales): (Vec<_>, Vec<_>) = cleared.collect::<Checked<_>>()?;
    let numerator = eliminate_big(&mut rows, matrix.len(), work)?;
    fraction(numerator, scales.iter().product(), work)
}

/// In lowest terms, for a positive denominator.
pub fn fraction(numerator: BigInt, denominator: BigInt, work: &Work) -> Checked<Rational> {
    let shared = gcd(&numerator, &denominator, work)?;
    Ok(Rational::new_raw(numerator / &shared, denominator / shared))
}

pub fn sign(value: &impl Signed) -> i8 {
    i8::from(value.is_positive()) - i8::from(value.is_negative())
}

/// (−1)^exponent.
pub fn parity(exponent: usize) -> i8 {
    if exponent.is_multiple_of(2) { 1 } else { -1 }
}
