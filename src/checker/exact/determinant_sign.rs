//! SPEC.md §6, "The sign of a large determinant": without big integers, where that is possible.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::elimination::{eliminate, eliminate_big, sign};
use crate::{Checked, Work, cost};

/// Entries, and the multipliers of a row operation, have about this many bits.
const PRECISION: u32 = 52;
const ONE: i64 = 1 << PRECISION;

/// The sign of a square matrix's determinant, by the first of three methods that decides.
pub fn determinant_sign(mut rows: Vec<Vec<BigInt>>, work: &Work) -> Checked<i8> {
    let size = rows.len();
    work.spend(cost::determinant_sign_in_words(size))?;
    if let Some(sign) = by_elimination_in_words(&rows).or_else(|| by_dominance(&rows)) {
        return Ok(sign);
    }
    Ok(sign(&eliminate_big(&mut rows, size, work)?))
}

/// None if a word overflows, which in most large matrices happens within a few steps.
fn by_elimination_in_words(rows: &[Vec<BigInt>]) -> Option<i8> {
    let in_words = |row: &Vec<BigInt>| row.iter().map(BigInt::to_i64).collect();
    let mut rows: Vec<Vec<i64>> = rows.iter().map(in_words).collect::<Option<_>>()?;
    let size = rows.len();
    Some(sign(&eliminate(&mut rows, size)?))
}

/// Brings the matrix close to a diagonal one, by operations on its rows and then on its columns.
/// None says nothing; it is the answer for every singular matrix.
pub fn by_dominance(rows: &[Vec<BigInt>]) -> Option<i8> {
    let mut enclosure = Enclosure::of(rows)?;
    for pivoting in [Pivoting::Largest, Pivoting::Diagonal] {
        let operations = guess(enclosure.rows.clone(), pivoting)?;
        enclosure = enclosure.after(&operations)?;
        enclosure.rows = transposed(&enclosure.rows);
    }
    enclosure.sign_if_dominant()
}

/// Stands for a real matrix W, whose determinant times `sign` has the sign that is sought.
struct Enclosure {
    rows: Vec<Vec<i64>>,
    /// No entry is further than this from W's.
    error: i128,
    sign: i8,
}

/// Exchanges of rows, and then a product with a lower triangular matrix whose diagonal is `ONE`.
/// Whatever these are, only the exchanges change a determinant's sign.
struct RowOperations {
    /// For each row in turn, the row to exchange it with.
    exchanges: Vec<usize>,
    /// For each row, the multiples of the rows above it that are added.
    multiples: Vec<Vec<i64>>,
}

impl Enclosure {
    /// Scales each row and then each column by a power of 2, so that its largest entry has
    /// `PRECISION` bits, and rounds down.
    fn of(rows: &[Vec<BigInt>]) -> Option<Self> {
        let longest = |row: &Vec<BigInt>| row.iter().map(BigInt::bits).max().unwrap_or(0);
        let row_bits: Vec<_> = rows.iter().map(longest).collect();
        let mut column_shifts = vec![u64::MAX; rows.len()];
        for (row, bits) in rows.iter().zip(&row_bits) {
            for (shift, entry) in column_shifts.iter_mut().zip(row) {
                *shift = (*shift).min(bits - entry.bits() + u64::from(PRECISION));
            }
        }
        let round = |(row, bits): (&Vec<BigInt>, &u64)| {
            let scaled = |(entry, shift): (&BigInt, &u64)| ((entry << shift) >> bits).to_i64();
            row.iter().zip(&column_shifts).map(scaled).collect()
        };
        Some(Self {
            rows: rows
                .iter()
                .zip(&row_bits)
                .map(round)
                .collect::<Option<_>>()?,
            error: 1,
            sign: 1,
        })
    }

    /// Applies the operations exactly, and divides each row by a power of 2, so that it is again
    /// `PRECISION` bits long. None on overflow.
    fn after(mut self, operations: &RowOperations) -> Option<Self> {
        for (row, &other) in operations.exchanges.iter().enumerate() {
            if row != other {
                self.rows.swap(row, other);
                self.sign = -self.sign;
            }
        }
        let columns = transposed(&self.rows);
        let mut error = 0;
        for (place, row) in self.rows.iter_mut().enumerate() {
            let factors = [&operations.multiples[place][..place], &[ONE]].concat();
            let products = columns.iter().map(|column| dot(&factors, column));
            let products: Vec<i128> = products.collect::<Option<_>>()?;
            let largest = products.iter().map(|entry| entry.unsigned_abs()).max()?;
            let shift = largest.checked_ilog2()?.saturating_sub(PRECISION);
            for (entry, product) in row.iter_mut().zip(products) {
                *entry = (product >> shift).try_into().ok()?;
            }
            // The old errors times the factors, and two roundings.
            let weight: i128 = factors.iter().map(|&factor| i128::from(factor).abs()).sum();
            error = error.max((weight.checked_mul(self.error)? >> shift).checked_add(2)?);
        }
        Some(Self { error, ..self })
    }

    /// If each diagonal entry of W outweighs the rest of its row, they give its determinant's sign.
    fn sign_if_dominant(&self) -> Option<i8> {
        let row_error = self.error.checked_mul(self.rows.len().try_into().ok()?)?;
        let mut product = self.sign;
        for (place, row) in self.rows.iter().enumerate() {
            let diagonal = i128::from(row[place]).abs();
            let whole_row: i128 = row.iter().map(|&entry| i128::from(entry).abs()).sum();
            let rest = whole_row - diagonal;
            if diagonal - rest <= row_error {
                return None;
            }
            product *= sign(&row[place]);
        }
        Some(product)
    }
}

fn transposed(rows: &[Vec<i64>]) -> Vec<Vec<i64>> {
    let column = |place: usize| rows.iter().map(|row| row[place]).collect();
    (0..rows.len()).map(column).collect()
}

/// Over the length of the shorter list.
fn dot(left: &[i64], right: &[i64]) -> Option<i128> {
    let mut sum = 0_i128;
    for (&a, &b) in left.iter().zip(right) {
        sum = sum.checked_add(i128::from(a) * i128::from(b))?;
    }
    Some(sum)
}

#[derive(Clone, Copy)]
enum Pivoting {
    Largest,
    /// For a matrix that is already close to a lower triangular one.
    Diagonal,
}

/// Operations that make a matrix nearly upper triangular, by Gaussian elimination in fixed point.
/// Its rounding errors can only make the guess useless, so no verdict depends on this function.
fn guess(mut rows: Vec<Vec<i64>>, pivoting: Pivoting) -> Option<RowOperations> {
    let mut exchanges = Vec::new();
    for step in 0..rows.len() {
        let size = |&row: &usize| rows[row][step].unsigned_abs();
        let chosen = match pivoting {
            Pivoting::Largest => (step..rows.len()).max_by_key(size)?,
            Pivoting::Diagonal => step,
        };
        exchanges.push(chosen);
        rows.swap(step, chosen);
        // From here on, this column holds the multiples of the pivot's row.
        let pivot = std::mem::replace(&mut rows[step][step], ONE);
        let (above, below) = rows.split_at_mut(step + 1);
        for row in below {
            let removed = i128::from(std::mem::take(&mut row[step])) << PRECISION;
            let multiplier = i64::try_from(removed.checked_div(pivot.into())?).ok()?;
            for (entry, &above) in row.iter_mut().zip(&above[step]) {
                let product = (i128::from(multiplier) * i128::from(above)) >> PRECISION;
                *entry = entry.checked_sub(product.try_into().ok()?)?;
            }
        }
    }
    Some(RowOperations {
        exchanges,
        multiples: rows,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_diagonal_must_outweigh_the_rest_of_its_row_and_every_error_in_it() {
        let with = |other: i64| {
            let rows = vec![vec![-10, other], vec![0, 100]];
            Enclosure {
                rows,
                error: 2,
                sign: 1,
            }
            .sign_if_dominant()
        };
        assert_eq!(
            [5, -5, 6, -6, 20].map(with),
            [Some(-1), Some(-1), None, None, None]
        );
    }
}
