//! Asking for memory before it is needed, since an allocation that fails ends the process.

use nashcert_checker::certificate::Profile;

use crate::job::Error;

/// Less than this is not worth a call to the system.
const NOTICEABLE_BYTES: usize = 1 << 20;
/// What each entry of a support's square matrix takes, in big integers and in words.
pub const SUPPORT_BYTES: usize = 96;

/// Fails unless the system would grant this many bytes more. `what` says what they are for.
pub fn ensure(bytes: usize, what: &str) -> Result<(), Error> {
    if bytes < NOTICEABLE_BYTES {
        return Ok(());
    }
    let mut trial = Vec::<u8>::new();
    let granted = trial.try_reserve_exact(bytes);
    std::hint::black_box(&trial);
    granted.map_err(|_| {
        Error::OverLimit(format!(
            "{what} would take about {} MB more memory, which the system refuses; allow more \
             memory, or try a smaller game",
            bytes >> 20
        ))
    })
}

/// Appends to a list that may have grown very long.
pub fn extend<T>(list: &mut Vec<T>, items: Vec<T>, what: &str) -> Result<(), Error> {
    if list.len() + items.len() > list.capacity() {
        ensure(2 * size_of::<T>() * list.capacity(), what)?;
    }
    list.extend(items);
    Ok(())
}

/// What the checker takes for the two determinants of a profile's supports.
pub fn ensure_for_signs(profile: &Profile) -> Result<(), Error> {
    let played = profile.row.iter().filter(|x| x.word() != Some(0)).count();
    ensure(
        2 * SUPPORT_BYTES * played * played,
        "checking the equilibrium",
    )
}
