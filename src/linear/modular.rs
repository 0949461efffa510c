//! Linear algebra modulo the prime 2⁶¹ − 1.

use nashcert_checker::{Checked, Settings};

pub const PRIME_BITS: usize = 61;
pub const PRIME: i64 = (1 << PRIME_BITS) - 1;
/// Products of two digits whose sum fits an `i128`.
const TERMS: usize = 32;

/// quotient·p + remainder, with the remainder from 0 to p − 1.
pub struct Divided {
    pub quotient: i128,
    pub remainder: i64,
}

/// Since 2⁶¹ is p + 1, shifts do most of the work.
#[inline]
pub fn divide(value: i128) -> Divided {
    let fold = |value: i128| (value & i128::from(PRIME)) + (value >> PRIME_BITS);
    let once = fold(value);
    let twice = fold(once) as i64;
    Divided {
        quotient: (value >> PRIME_BITS)
            + (once >> PRIME_BITS)
            + i128::from(twice.div_euclid(PRIME)),
        remainder: twice.rem_euclid(PRIME),
    }
}

/// The exact sum of products, over the shorter list. No entry may reach the prime in size.
#[inline]
pub fn dot(left: &[i64], right: &[i64]) -> Divided {
    let (mut high, mut low) = (0_i128, 0_i128);
    for (left, right) in left.chunks(TERMS).zip(right.chunks(TERMS)) {
        let product = |(&a, &b): (&i64, &i64)| i128::from(a).wrapping_mul(b.into());
        let sum = left
            .iter()
            .zip(right)
            .map(product)
            .fold(0, i128::wrapping_add);
        high += sum >> PRIME_BITS;
        low += sum & i128::from(PRIME);
    }
    let rest = divide(high + low);
    Divided {
        quotient: high + rest.quotient,
        remainder: rest.remainder,
    }
}

fn times(a: i64, b: i64) -> i64 {
    divide(i128::from(a) * i128::from(b)).remainder
}

/// value − left·right.
fn less_dot(value: i64, left: &[i64], right: &[i64]) -> i64 {
    (value - dot(left, right).remainder).rem_euclid(PRIME)
}

/// By Fermat's theorem.
fn inverse(value: i64) -> i64 {
    let bits = (0..PRIME_BITS).rev().map(|bit| (PRIME - 2) >> bit & 1 == 1);
    bits.fold(1, |power, bit| {
        let square = times(power, power);
        if bit { times(square, value) } else { square }
    })
}

/// A square matrix with its rows in another order, as a product L·U. Every entry of the factors is
/// one dot product, so there are few reductions.
pub struct Factorization {
    order: Vec<usize>,
    /// L below the diagonal, where it is 1, and U above.
    rows: Vec<Vec<i64>>,
    inverse_pivots: Vec<i64>,
}

impl Factorization {
    /// None if the matrix is singular. Its entries are residues.
    pub fn new(mut rows: Vec<Vec<i64>>, settings: &Settings) -> Checked<Option<Self>> {
        let size = rows.len();
        let mut order = Vec::from_iter(0..size);
        let mut upper_columns = vec![Vec::new(); size];
        let mut inverse_pivots = Vec::new();
        for step in 0..size {
            settings.not_stopped()?;
            for row in &mut rows[step..] {
                row[step] = less_dot(row[step], row, &upper_columns[step]);
            }
            let Some(chosen) = (step..size).find(|&row| rows[row][step] != 0) else {
                return Ok(None);
            };
            rows.swap(step, chosen);
            order.swap(step, chosen);
            let inverse = inverse(rows[step][step]);
            inverse_pivots.push(inverse);
            for row in &mut rows[step + 1..] {
                row[step] = times(row[step], inverse);
            }
            let (lower, upper) = rows[step].split_at_mut(step + 1);
            for (entry, column) in upper.iter_mut().zip(&mut upper_columns[step + 1..]) {
                *entry = less_dot(*entry, lower, column);
                column.push(*entry);
            }
        }
        Ok(Some(Self {
            order,
            rows,
            inverse_pivots,
        }))
    }

    pub fn solve(&self, right: &[i64]) -> Vec<i64> {
        let mut solution = Vec::with_capacity(right.len());
        for (row, &place) in self.rows.iter().zip(&self.order) {
            solution.push(less_dot(right[place], row, &solution));
        }
        for (step, row) in self.rows.iter().enumerate().rev() {
            let rest = less_dot(solution[step], &row[step + 1..], &solution[step + 1..]);
            solution[step] = times(rest, self.inverse_pivots[step]);
        }
        solution
    }
}
