//! SPEC.md §7, "The enclosure": elimination in fixed point, with a bound on each row's error.
//!
//! A stored matrix of integers stands for a real one that is never computed. The proof that the
//! bounds hold is in SPEC.md, whose letters the comments here use.

/// Entries start at no more than 2^56 in size, which leaves them room to grow.
pub const PRECISION: usize = 56;
/// Multipliers are at most 1 in size, and have this many bits after the point.
const POINT: u32 = 62;

/// `columns` approximate a real matrix, each entry within 1. The last rows are the binding ones,
/// one fewer than the columns. True only if, in the real matrix, they are independent and the
/// other rows have one strict sign on their kernel. False says nothing.
pub fn one_strict_sign(columns: Vec<Vec<i64>>) -> bool {
    let errors = vec![1; columns[0].len()];
    let mut enclosure = Enclosure { columns, errors };
    while enclosure.columns.len() > 1 {
        if enclosure.eliminate_last_row().is_none() {
            return false;
        }
    }
    let mut entries = enclosure.columns[0].iter().zip(&enclosure.errors);
    let positive = entries.clone().all(|(&entry, &error)| entry > error);
    positive || entries.all(|(&entry, &error)| entry < -error)
}

struct Enclosure {
    columns: Vec<Vec<i64>>,
    /// e_r: no entry of row r is further than this from the real one.
    errors: Vec<i64>,
}

impl Enclosure {
    /// Clears the last row with the column of its largest entry, and drops that row and column.
    /// None if the pivot is too close to 0, or if a word overflows.
    fn eliminate_last_row(&mut self) -> Option<()> {
        let error = self.errors.pop()?;
        let last_row = self.errors.len();
        let size = |&column: &usize| self.columns[column][last_row].unsigned_abs();
        let largest = (0..self.columns.len()).max_by_key(size)?;
        let mut pivot_column = self.columns.swap_remove(largest);
        let pivot = pivot_column.pop()?;
        let drift = drift(pivot, error)?;
        for column in &mut self.columns {
            let multiplier = (i128::from(column.pop()?) << POINT) / i128::from(pivot);
            subtract(column, &pivot_column, multiplier.try_into().ok()?)?;
        }
        for (error, removed) in self.errors.iter_mut().zip(pivot_column) {
            *error = error_after_step(*error, removed, drift)?;
        }
        Some(())
    }
}

/// D: how far a multiplier can be from the real one. None unless the pivot is above three times
/// its error, so that the real pivot is not 0.
fn drift(pivot: i64, error: i64) -> Option<i64> {
    let twice_error = 2 * i128::from(error);
    let least_real_pivot = i128::from(pivot).abs() - i128::from(error);
    if least_real_pivot <= twice_error {
        return None;
    }
    // This quotient is rounded, and so is the multiplier.
    let drift = (twice_error << POINT) / least_real_pivot + 2;
    drift.try_into().ok()
}

/// The entry's own error, the pivot column's, the multiplier's, and two roundings.
fn error_after_step(error: i64, removed: i64, drift: i64) -> Option<i64> {
    let largest_real_removed = removed.checked_abs()?.checked_add(error)?;
    let from_multiplier = times(largest_real_removed, drift)?;
    let from_entries = error.checked_mul(2)?;
    from_entries.checked_add(from_multiplier)?.checked_add(2)
}

/// An audit's check spends most of its time here. Out of line, the loop has the registers.
#[inline(never)]
fn subtract(column: &mut [i64], pivot_column: &[i64], multiplier: i64) -> Option<()> {
    for (entry, &removed) in column.iter_mut().zip(pivot_column) {
        *entry = entry.checked_sub(times(removed, multiplier)?)?;
    }
    Some(())
}

/// The product with a multiplier, rounded down. Scaled first, it is the high word of a product.
fn times(entry: i64, multiplier: i64) -> Option<i64> {
    let scaled = entry.checked_mul(1 << (64 - POINT))?;
    i64::try_from((i128::from(scaled) * i128::from(multiplier)) >> 64).ok()
}
