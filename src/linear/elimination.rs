//! Fraction-free elimination that leaves zeros alone.

use nashcert_checker::{Checked, Settings};

use super::fractions::Fractions;
use super::integer::{Integer, cross, sign};

pub struct Eliminated {
    /// One solution after another, over the absolute value of the determinant.
    pub solution: Fractions,
    /// The sign of the determinant.
    pub orientation: i8,
}

/// Solves a square system for each of the right-hand sides that follow it in the rows. None if it
/// is singular.
pub fn eliminate(mut rows: Vec<Vec<Integer>>, settings: &Settings) -> Checked<Option<Eliminated>> {
    let determinant = triangulate(&mut rows, settings)?;
    let orientation = sign(&determinant);
    if orientation == 0 {
        return Ok(None);
    }
    // By Cramer's rule, a solution times the determinant is in integers.
    let (size, denominator) = (rows.len(), determinant * orientation);
    let mut numerators = Vec::new();
    for right in size..rows.first().map_or(0, Vec::len) {
        let mut values = vec![Integer::ZERO; size];
        for (step, row) in rows.iter().enumerate().rev() {
            let known: Integer = (step + 1..size)
                .map(|later| &row[later] * &values[later])
                .sum();
            values[step] = (&row[right] * &denominator - known) / &row[step];
        }
        numerators.append(&mut values);
    }
    Ok(Some(Eliminated {
        solution: Fractions {
            numerators,
            denominator,
        },
        orientation,
    }))
}

/// Bareiss elimination of the leading square, whose determinant it returns. A row with a zero in
/// the pivot column would only be rescaled, so that waits until the row is next needed.
fn triangulate(rows: &mut [Vec<Integer>], settings: &Settings) -> Checked<Integer> {
    let nonzeros = |row: &[Integer]| row.iter().filter(|entry| !entry.is_zero()).count();
    let mut divisors = vec![Integer::ONE; rows.len()];
    let (mut previous, mut negated) = (Integer::ONE, false);
    for step in 0..rows.len() {
        settings.not_stopped()?;
        let candidates = (step..rows.len()).filter(|&row| !rows[row][step].is_zero());
        let Some(sparsest) = candidates.min_by_key(|&row| nonzeros(&rows[row][step..])) else {
            return Ok(Integer::ZERO);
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
                    *entry = cross([entry, &previous, &factor, removed]) / &*divisor;
                }
            }
            divisor.clone_from(&previous);
        }
    }
    Ok(if negated { -previous } else { previous })
}
