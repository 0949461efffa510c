//! Dixon's p-adic lifting: one inverse modulo a prime, and then one digit of the solution a step.
//!
//! It takes about n³ word operations where elimination takes n³ products of long numbers.

use multiversion::multiversion;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

const PRIME: u32 = (1 << 31) - 1;

/// Solves a square system whose last column is the right-hand side, as numerators over a positive
/// denominator. None if an entry is longer than a word, or the prime divides the determinant.
pub fn solve(rows: &[Vec<BigInt>]) -> Option<(Vec<BigInt>, BigInt)> {
    let words = rows
        .iter()
        .map(|row| row.iter().map(BigInt::to_i64).collect());
    let rows: Vec<Vec<i64>> = words.collect::<Option<_>>()?;
    let size = rows.len();
    let inverse = invert(&rows)?;
    // Hadamard's bound, on the determinant and on Cramer's numerators alike.
    let norm_bits = |row: &Vec<i64>| row.iter().map(|&x| (x as f64).powi(2)).sum::<f64>().log2();
    let bits = (rows.iter().map(norm_bits).sum::<f64>() / 2.0) as usize + 2;
    let steps = (2 * bits + 1).div_ceil(30);

    let mut residual: Vec<_> = rows.iter().map(|row| i128::from(row[size])).collect();
    let mut digits = Vec::with_capacity(steps);
    for _ in 0..steps {
        let reduced: Vec<_> = residual
            .iter()
            .map(|r| r.rem_euclid(PRIME.into()) as u32)
            .collect();
        let digit: Vec<_> = inverse.iter().map(|row| dot(row, &reduced)).collect();
        for (residual, row) in residual.iter_mut().zip(&rows) {
            // Products have 94 bits at most, and a game has too few strategies to overflow the sum.
            let terms = row
                .iter()
                .zip(&digit)
                .map(|(&a, &x)| i128::from(a) * i128::from(x));
            *residual = (*residual - terms.fold(0, i128::wrapping_add)) / i128::from(PRIME);
        }
        digits.push(digit);
    }
    let residue = |unknown: usize| {
        digits
            .iter()
            .rev()
            .fold(BigInt::zero(), |sum, digit| sum * PRIME + digit[unknown])
    };
    let residues: Vec<_> = (0..size).map(residue).collect();
    Some(reconstruct(
        &residues,
        &num_traits::pow(BigInt::from(PRIME), steps),
        bits as u64,
    ))
}

/// The fractions with these residues whose common denominator and numerators have at most `bits`.
fn reconstruct(residues: &[BigInt], modulus: &BigInt, bits: u64) -> (Vec<BigInt>, BigInt) {
    let nearest_zero = |value: BigInt| {
        let value = value.mod_floor(modulus);
        if &value * 2 > *modulus {
            value - modulus
        } else {
            value
        }
    };
    // The first unknown nearly always reveals the whole denominator, and Euclid then stops at once.
    let mut denominator = BigInt::one();
    for residue in residues {
        let mut previous = (modulus.clone(), BigInt::zero());
        let mut current = (nearest_zero(residue * &denominator).abs(), BigInt::one());
        while current.0.bits() > bits {
            let (quotient, remainder) = previous.0.div_rem(&current.0);
            let next = (remainder, previous.1 - quotient * &current.1);
            (previous, current) = (current, next);
        }
        denominator *= current.1.abs();
    }
    (
        residues
            .iter()
            .map(|residue| nearest_zero(residue * &denominator))
            .collect(),
        denominator,
    )
}

/// Gauss–Jordan elimination of the leading square modulo the prime.
fn invert(rows: &[Vec<i64>]) -> Option<Vec<Vec<u32>>> {
    let size = rows.len();
    let augmented = |(place, row): (usize, &Vec<i64>)| {
        let reduced = row[..size]
            .iter()
            .map(|entry| entry.rem_euclid(PRIME.into()) as u32);
        reduced
            .chain((0..size).map(|column| u32::from(column == place)))
            .collect()
    };
    let mut rows: Vec<Vec<u32>> = rows.iter().enumerate().map(augmented).collect();
    for step in 0..size {
        let chosen = (step..size).find(|&row| rows[row][step] != 0)?;
        rows.swap(step, chosen);
        let inverse = i64::from(rows[step][step]).extended_gcd(&PRIME.into()).x;
        let mut pivot_row = vec![0; 2 * size];
        add_multiple(
            &mut pivot_row,
            &rows[step],
            inverse.rem_euclid(PRIME.into()) as u32,
        );
        for row in &mut rows {
            let factor = PRIME - row[step];
            add_multiple(&mut row[step..], &pivot_row[step..], factor);
        }
        rows[step] = pivot_row;
    }
    Some(rows.into_iter().map(|row| row[size..].to_vec()).collect())
}

/// A smaller number with the same residue, since 2³¹ is 1.
#[inline(always)]
fn fold(value: u64) -> u64 {
    (value & u64::from(PRIME)).wrapping_add(value >> 31)
}

#[multiversion(targets("x86_64+avx2"))]
fn add_multiple(row: &mut [u32], other: &[u32], factor: u32) {
    for (entry, &added) in row.iter_mut().zip(other) {
        let sum = fold((u64::from(added) * u64::from(factor)).wrapping_add((*entry).into())) as u32;
        *entry = sum.min(sum.wrapping_sub(PRIME));
    }
}

#[multiversion(targets("x86_64+avx2"))]
fn dot(a: &[u32], b: &[u32]) -> u32 {
    let products = a
        .iter()
        .zip(b)
        .map(|(&a, &b)| fold(u64::from(a) * u64::from(b)));
    (products.fold(0, u64::wrapping_add) % u64::from(PRIME)) as u32
}
