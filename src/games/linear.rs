//! Exact linear algebra, by fraction-free elimination that leaves zeros alone.

use nashcert_checker::certificate::{Number, Rational};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

/// Numbers over one positive denominator.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fractions {
    pub numerators: Vec<BigInt>,
    pub denominator: BigInt,
}

impl Fractions {
    /// With one long gcd for them all: whatever a numerator shares with the denominator, their
    /// product shares too, and that is nearly always short.
    pub fn in_lowest_terms(&self) -> Vec<Number> {
        let nonzero = self.numerators.iter().filter(|value| !value.is_zero());
        let product = nonzero.fold(BigInt::one(), |product, value| {
            product * value % &self.denominator
        });
        let suspect = gcd(&product, &self.denominator);
        let reduced = |numerator: &BigInt| {
            if numerator.is_zero() {
                return Number::from(0);
            }
            let shared = gcd(numerator, &suspect);
            Rational::new_raw(numerator / &shared, &self.denominator / shared).into()
        };
        self.numerators.iter().map(reduced).collect()
    }
}

/// The determinant of a square matrix.
pub fn determinant(matrix: &[Vec<Rational>]) -> Rational {
    let (mut rows, scales): (Vec<_>, Vec<_>) = matrix.iter().map(|row| integer_row(row)).unzip();
    Rational::new(triangulate(&mut rows), scales.iter().product())
}

/// The solution of `matrix · x = right`, or None if the square matrix is singular.
pub fn solve_system(matrix: &[Vec<Rational>], right: &[Rational]) -> Option<Vec<Rational>> {
    let augment = |(row, right): (&Vec<Rational>, &Rational)| {
        integer_row(&[row.as_slice(), std::slice::from_ref(right)].concat()).0
    };
    let (numerators, determinant) = cramer(matrix.iter().zip(right).map(augment).collect())?;
    Some(
        numerators
            .into_iter()
            .map(|x| Rational::new(x, determinant.clone()))
            .collect(),
    )
}

/// Solves a square system whose last column is the right-hand side. Returns the solution times
/// the determinant, and the determinant, or None if that is zero.
pub(super) fn cramer(mut rows: Vec<Vec<BigInt>>) -> Option<(Vec<BigInt>, BigInt)> {
    let determinant = Some(triangulate(&mut rows)).filter(|value| !value.is_zero())?;
    let size = rows.len();
    let mut numerators = vec![BigInt::zero(); size];
    for (step, row) in rows.iter().enumerate().rev() {
        let known: BigInt = (step + 1..size)
            .map(|later| &row[later] * &numerators[later])
            .sum();
        numerators[step] = (&row[size] * &determinant - known) / &row[step];
    }
    Some((numerators, determinant))
}

/// The values times their least common denominator, and that denominator.
pub(super) fn integer_row(values: &[Rational]) -> (Vec<BigInt>, BigInt) {
    let mut common = BigInt::one();
    for value in values.iter().filter(|value| !value.is_integer()) {
        common *= value.denom() / gcd(&common, value.denom());
    }
    (
        values
            .iter()
            .map(|value| value.numer() * (&common / value.denom()))
            .collect(),
        common,
    )
}

/// The library's binary gcd is slow on numbers of unlike length, so Euclid takes the first steps.
pub(super) fn gcd(a: &BigInt, b: &BigInt) -> BigInt {
    let (long, short) = if a.bits() < b.bits() { (b, a) } else { (a, b) };
    if short.is_zero() {
        return long.abs();
    }
    let (mut long, mut short) = (short.abs(), (long % short).abs());
    while !short.is_zero() && short.bits() + 64 < long.bits() {
        (long, short) = (short.clone(), long % short);
    }
    long.gcd(&short)
}

/// Bareiss elimination of the leading square, whose determinant it returns. A row with a zero in
/// the pivot column would only be rescaled, so that waits until the row is next needed.
fn triangulate(rows: &mut [Vec<BigInt>]) -> BigInt {
    let nonzeros = |row: &[BigInt]| row.iter().filter(|entry| !entry.is_zero()).count();
    let mut divisors = vec![BigInt::one(); rows.len()];
    let (mut previous, mut negated) = (BigInt::one(), false);
    for step in 0..rows.len() {
        let candidates = (step..rows.len()).filter(|&row| !rows[row][step].is_zero());
        let Some(sparsest) = candidates.min_by_key(|&row| nonzeros(&rows[row][step..])) else {
            return BigInt::zero();
        };
        rows.swap(step, sparsest);
        divisors.swap(step, sparsest);
        negated ^= sparsest != step;
        let (above, below) = rows.split_at_mut(step + 1);
        let pivot_row = &mut above[step];
        if divisors[step] != previous {
            for entry in &mut pivot_row[step..] {
                *entry = &*entry * &previous / &divisors[step];
            }
        }
        previous = pivot_row[step].clone();
        for (row, divisor) in below.iter_mut().zip(&mut divisors[step + 1..]) {
            let factor = std::mem::take(&mut row[step]);
            if factor.is_zero() {
                continue;
            }
            for (entry, removed) in row.iter_mut().zip(&*pivot_row).skip(step + 1) {
                if !(entry.is_zero() && removed.is_zero()) {
                    *entry = (&*entry * &previous - &factor * removed) / &*divisor;
                }
            }
            divisor.clone_from(&previous);
        }
    }
    if negated { -previous } else { previous }
}
