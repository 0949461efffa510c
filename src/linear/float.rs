//! The pivot in floating point.
//!
//! No operation is fused or reordered, so every machine makes the same guesses.

/// The lines of a tableau are padded with zeros to whole vectors of this many floats.
pub const LANES: usize = 4;
pub type Vector = [f64; LANES];

/// What a tableau stores one after another. Each of its rows says
/// `basic + Σ entry · nonbasic = value`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Lines {
    Rows,
    Columns,
}

/// Pivots on one place of one line, where each line has `stride` numbers. `visit` sees the new
/// lines in order, up to their signs, while they are still in the cache.
///
/// It is compiled into its caller, which chooses the vector instructions.
#[inline(always)]
pub fn exchange(
    numbers: &mut [f64],
    stride: usize,
    lines: Lines,
    [line, place]: [usize; 2],
    mut visit: impl FnMut(&[Vector]),
) {
    let (before, rest) = numbers.split_at_mut(line * stride);
    let (scaled, after) = rest.split_at_mut(stride);
    let inverse = 1.0 / scaled[place];
    let across = if lines == Lines::Rows {
        -inverse
    } else {
        inverse
    };
    scaled.iter_mut().for_each(|entry| *entry *= inverse);
    scaled[place] = -across;
    let removed = scaled.as_chunks().0;
    for other in before.chunks_exact_mut(stride) {
        visit(substitute(other, removed, place, across));
    }
    visit(removed);
    for other in after.chunks_exact_mut(stride) {
        visit(substitute(other, removed, place, across));
    }
    if lines == Lines::Columns {
        scaled.iter_mut().for_each(|entry| *entry = -*entry);
    }
}

#[inline(always)]
fn substitute<'a>(
    line: &'a mut [f64],
    removed: &[Vector],
    place: usize,
    across: f64,
) -> &'a [Vector] {
    let factor = line[place];
    for (entries, removed) in line.as_chunks_mut::<LANES>().0.iter_mut().zip(removed) {
        *entries = std::array::from_fn(|lane| entries[lane] - factor * removed[lane]);
    }
    line[place] = factor * across;
    line.as_chunks().0
}
