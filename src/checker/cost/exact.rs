//! Arithmetic on long integers, elimination, and the bases of a polytope.

use num_bigint::BigInt;
use num_traits::Zero;

use super::Cost;
use crate::certificate::Rational;
use crate::limits;

/// The length of an integer in words, with a few for its allocation.
pub fn words(integer: &BigInt) -> usize {
    2 + integer.iter_u64_digits().len()
}

/// Multiplying two integers, or dividing one by the other.
pub fn product(left: &BigInt, right: &BigInt) -> Cost {
    Cost::product(&[words(left), words(right)])
}

/// A gcd of two integers no longer than this one. It takes a pass for each bit.
pub fn binary_gcd(integer: &BigInt) -> Cost {
    Cost::product(&[64, words(integer), words(integer)])
}

/// Multiplying the values by their `common` denominator, and the memory that they then take.
pub fn clearing(values: &[Rational], common: &BigInt) -> Cost {
    // One long denominator lengthens all the other values. A word more for each is no burden.
    let growth = |value: &Rational| words(common).saturating_sub(words(value.denom()) + 1);
    let nonzero = values.iter().filter(|value| !value.is_zero());
    let memory = Cost::product(&[nonzero.map(growth).sum(), limits::MEMORY_WORK]);
    let numerators = values.iter().map(|value| words(value.numer())).sum();
    let products = Cost::product(&[numerators, words(common), 16]);
    Cost(memory.0.saturating_add(products.0))
}

/// Eliminating the first `size` columns. Each step multiplies each entry by a minor, which is
/// about as long as the pivot rows' longest entries together.
pub fn elimination(rows: &[Vec<BigInt>], size: usize) -> Cost {
    let longest = |row: &Vec<BigInt>| row[..size].iter().map(BigInt::bits).max().unwrap_or(0);
    let minor_bits: u64 = rows[..size].iter().map(longest).sum();
    let minor = usize::try_from(4 + minor_bits / 64).unwrap_or(usize::MAX);
    let entries = rows.iter().flatten().map(|entry| minor / 8 + words(entry));
    Cost::product(&[size, minor, entries.sum()])
}

/// Eliminating `size` columns of a tableau of machine words, about as wide as it has `rows`.
pub fn elimination_in_words(size: usize, rows: usize) -> Cost {
    Cost::product(&[size, rows, rows])
}

/// The enclosure and the edges of this many bases, in a polytope of this many inequalities.
pub fn bases(count: usize, inequalities: usize) -> Cost {
    Cost::product(&[count, inequalities, inequalities, 4])
}

/// Both attempts at the sign of a determinant that use machine words.
pub fn determinant_sign_in_words(size: usize) -> Cost {
    Cost::product(&[size, size, size, 4])
}
