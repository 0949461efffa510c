//! A fast proof that a basis is strictly feasible: fixed-point elimination with error bounds.
//!
//! The rows are inequalities in homogeneous form. Eliminating a column for each binding row
//! leaves one column, which is a multiple of the other rows' slacks at the basis's point.

/// Entries start below 2^56 in size, which leaves them room to grow.
pub const PRECISION: usize = 56;
/// Multipliers are at most 1 in size, and have this many bits after the point.
const POINT: u32 = 62;

/// `columns` approximate a real matrix, each entry within 1. The last rows are the binding ones,
/// one fewer than the columns. Returns Some if, in the real matrix, they are independent and the
/// other rows have one strict sign on their kernel. None says nothing.
pub fn one_strict_sign(mut columns: Vec<Vec<i64>>) -> Option<()> {
    // errors[row] bounds the distance between each entry of that row and its real value.
    let mut errors = vec![1_i64; columns[0].len()];
    while columns.len() > 1 {
        let (error, row) = (i128::from(errors.pop()?), errors.len());
        let largest =
            (0..columns.len()).max_by_key(|&column| columns[column][row].unsigned_abs())?;
        let mut pivot_column = columns.swap_remove(largest);
        let pivot = i128::from(pivot_column.pop()?);
        let margin = Some(pivot.abs() - error).filter(|&margin| margin > 2 * error)?;
        // How far a multiplier can be from the real one, with the rounding of both quotients.
        let drift = i64::try_from(((2 * error) << POINT) / margin + 2).ok()?;
        for column in &mut columns {
            let multiplier = i64::try_from((i128::from(column.pop()?) << POINT) / pivot).ok()?;
            subtract(column, &pivot_column, multiplier)?;
        }
        for (error, removed) in errors.iter_mut().zip(pivot_column) {
            // The entry's own error, the pivot column's, the multiplier's, and two roundings.
            let from_multiplier = times(removed.checked_abs()?.checked_add(*error)?, drift)?;
            *error = error
                .checked_mul(2)?
                .checked_add(from_multiplier)?
                .checked_add(2)?;
        }
    }
    let mut slacks = columns[0].iter().zip(errors);
    let positive = slacks.clone().all(|(&slack, error)| slack > error);
    (positive || slacks.all(|(&slack, error)| slack < -error)).then_some(())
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
