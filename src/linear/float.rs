//! The pivot in floating point, and the tableau of {y ≥ 0, Cy ≤ 1} that it acts on.
//!
//! No operation is fused or reordered, so every machine makes the same guesses.

use super::dictionary::Pivot;

/// The lines of a tableau are padded with zeros to whole vectors of this many floats.
pub const LANES: usize = 4;
pub type Vector = [f64; LANES];

/// Laid out as the exact tableau is, and divided by its determinant.
#[derive(Clone)]
pub struct FloatTableau {
    numbers: Vec<Vector>,
    rows: usize,
    columns: usize,
}

impl FloatTableau {
    /// From C, row by row.
    pub fn origin(matrix: &[f64], columns: usize) -> Self {
        let (rows, width) = (matrix.len() / columns, columns / LANES + 1);
        let mut numbers = vec![[0.0; LANES]; (rows + 1) * width];
        let (lines, costs) = numbers.split_at_mut(rows * width);
        for (line, entries) in lines.chunks_mut(width).zip(matrix.chunks(columns)) {
            line.as_flattened_mut()[..columns].copy_from_slice(entries);
            line.as_flattened_mut()[columns] = 1.0;
        }
        costs.as_flattened_mut()[..columns].fill(-1.0);
        Self {
            numbers,
            rows,
            columns,
        }
    }

    /// Without that of Σy, which follows them.
    pub fn rows(&self) -> usize {
        self.rows
    }

    pub fn columns(&self) -> usize {
        self.columns
    }

    /// Vectors in a row.
    fn width(&self) -> usize {
        self.columns / LANES + 1
    }

    pub fn lines(&self) -> impl Iterator<Item = &[Vector]> {
        self.numbers.chunks_exact(self.width())
    }

    #[inline]
    pub fn vectors(&self, row: usize) -> &[Vector] {
        &self.numbers[row * self.width()..][..self.width()]
    }

    #[inline]
    pub fn row(&self, row: usize) -> &[f64] {
        &self.vectors(row).as_flattened()[..self.columns]
    }

    /// For each column, how fast Σy falls along its edge.
    pub fn costs(&self) -> &[f64] {
        self.row(self.rows)
    }

    #[inline]
    pub fn value(&self, row: usize) -> f64 {
        self.vectors(row).as_flattened()[self.columns]
    }

    pub fn value_mut(&mut self, row: usize) -> &mut f64 {
        let start = row * self.width();
        &mut self.numbers[start..].as_flattened_mut()[self.columns]
    }

    /// [`exchange`], which shows `visit` the new rows.
    #[inline(always)]
    pub fn pivot(&mut self, Pivot { row, column }: Pivot, visit: impl FnMut(&[Vector])) {
        let stride = LANES * self.width();
        let numbers = self.numbers.as_flattened_mut();
        exchange(numbers, stride, Lines::Rows, [row, column], visit);
    }
}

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
