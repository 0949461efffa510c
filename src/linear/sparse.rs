//! A sparse square matrix in factored form, whose columns can be replaced one at a time.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::mem::{replace, take};

use nashcert_checker::{Checked, Settings};

use super::field::Field;

/// The nonzero entries of a row or a column, each with its position.
pub type Sparse<T> = Vec<(usize, T)>;

/// A pivot weighs at least this share of the heaviest entry in its column.
const STABLE_SHARE: f64 = 0.05;

/// Scales one entry of a vector, and takes multiples of it from others.
struct Sweep<T> {
    place: usize,
    scale: Option<T>,
    others: Sparse<T>,
}

pub struct Factored<T> {
    /// Gaussian elimination and back substitution. They leave each unknown in its pivot's row.
    sweeps: Vec<Sweep<T>>,
    row_of_column: Vec<usize>,
    /// One for each column that has been replaced since.
    updates: Vec<Sweep<T>>,
}

impl<T: Field> Sweep<T> {
    #[inline]
    fn apply(&self, vector: &mut [T]) {
        if vector[self.place].is_zero() {
            return;
        }
        if let Some(scale) = &self.scale {
            vector[self.place] = vector[self.place].times(scale);
        }
        let value = vector[self.place].clone();
        for (other, factor) in &self.others {
            vector[*other].subtract_product(factor, &value);
        }
    }
}

impl<T: Field> Factored<T> {
    /// None if the matrix is singular.
    pub fn of(columns: &[&Sparse<T>], settings: &Settings) -> Checked<Option<Self>> {
        let mut active = Active::of(columns);
        let (mut sweeps, mut backward) = (Vec::new(), Vec::new());
        let mut above = vec![Vec::new(); columns.len()];
        let mut row_of_column = vec![0; columns.len()];
        for _ in 0..columns.len() {
            settings.not_stopped()?;
            let Some((row, column)) = active.pivot() else {
                return Ok(None);
            };
            let (scale, rest, below) = active.eliminate(row, column);
            for (later, entry) in rest {
                above[later].push((row, entry));
            }
            row_of_column[column] = row;
            sweeps.extend((!below.is_empty()).then_some(Sweep {
                place: row,
                scale: None,
                others: below,
            }));
            backward.push(Sweep {
                place: row,
                scale: Some(scale),
                others: take(&mut above[column]),
            });
        }
        sweeps.extend(backward.into_iter().rev());
        Ok(Some(Self {
            sweeps,
            row_of_column,
            updates: Vec::new(),
        }))
    }

    /// The multiple of each column with which they add up to `right`.
    pub fn solve(&self, right: &[(usize, T)]) -> Vec<T> {
        let mut by_row = vec![T::ZERO; self.row_of_column.len()];
        for (row, entry) in right {
            by_row[*row] = entry.clone();
        }
        self.sweeps
            .iter()
            .for_each(|sweep| sweep.apply(&mut by_row));
        let rows = self.row_of_column.iter();
        let mut solution = Vec::from_iter(rows.map(|&row| replace(&mut by_row[row], T::ZERO)));
        self.updates
            .iter()
            .for_each(|sweep| sweep.apply(&mut solution));
        solution
    }

    /// Replaces the column at `place` by one for which `solve` gave these nonzero multiples.
    pub fn replace(&mut self, place: usize, mut solved: Sparse<T>) {
        let own = solved.iter().position(|entry| entry.0 == place);
        let (_, pivot) = solved.swap_remove(own.expect("the matrix stays nonsingular"));
        self.updates.push(Sweep {
            place,
            scale: Some(pivot.inverse()),
            others: solved,
        });
    }

    /// Turns a solution from before the last replacement into one for after it.
    pub fn update(&self, solution: &mut [T]) {
        if let Some(sweep) = self.updates.last() {
            sweep.apply(solution);
        }
    }
}

/// The part of a matrix that is still to be eliminated.
struct Active<T> {
    rows: Vec<Sparse<T>>,
    /// For each column, the rows in which it has an entry.
    columns: Vec<Vec<usize>>,
    /// Columns by their lengths, and rows of one entry. Either may list what is out of date.
    shortest: BinaryHeap<Reverse<(usize, usize)>>,
    lone_rows: Vec<usize>,
    /// For each column, its position in the row that is being changed.
    positions: Vec<Option<usize>>,
}

impl<T: Field> Active<T> {
    fn of(matrix: &[&Sparse<T>]) -> Self {
        let mut rows = vec![Vec::new(); matrix.len()];
        for (column, entries) in matrix.iter().enumerate() {
            for (row, entry) in entries.iter() {
                rows[*row].push((column, entry.clone()));
            }
        }
        let places = |entries: &&Sparse<T>| entries.iter().map(|entry| entry.0).collect();
        let lengths = matrix.iter().map(|entries| entries.len());
        Self {
            columns: matrix.iter().map(places).collect(),
            shortest: lengths.zip(0..).map(Reverse).collect(),
            lone_rows: (0..rows.len())
                .filter(|&row| rows[row].len() == 1)
                .collect(),
            positions: vec![None; rows.len()],
            rows,
        }
    }

    /// A row of one entry causes no fill. Otherwise: the shortest stable row of the shortest column.
    fn pivot(&mut self) -> Option<(usize, usize)> {
        while let Some(row) = self.lone_rows.pop() {
            if let [(column, _)] = self.rows[row][..] {
                return Some((row, column));
            }
        }
        let column = loop {
            let Reverse((length, column)) = self.shortest.pop()?;
            if length > 0 && length == self.columns[column].len() {
                break column;
            }
        };
        let weight = |row: usize| {
            let entry = self.rows[row].iter().find(|entry| entry.0 == column);
            entry.map_or(0.0, |entry| entry.1.weight())
        };
        let rows = || self.columns[column].iter().copied();
        let least = STABLE_SHARE * rows().map(weight).fold(0.0, f64::max);
        let stable = rows().filter(|&row| weight(row) >= least);
        Some((stable.min_by_key(|&row| self.rows[row].len())?, column))
    }

    /// Returns the pivot's inverse, the rest of its row, and the multiple of that row that was
    /// taken from each other one.
    fn eliminate(&mut self, row: usize, column: usize) -> (T, Sparse<T>, Sparse<T>) {
        let inverse = self.take_entry(row, column).inverse();
        let (rest, mut multiples) = (take(&mut self.rows[row]), Vec::new());
        for (later, _) in &rest {
            self.forget(row, *later);
        }
        for other in take(&mut self.columns[column]) {
            if other != row {
                let multiple = self.take_entry(other, column).times(&inverse);
                self.subtract(other, &multiple, &rest);
                multiples.push((other, multiple));
            }
        }
        for &(later, _) in &rest {
            self.shortest
                .push(Reverse((self.columns[later].len(), later)));
        }
        (inverse, rest, multiples)
    }

    fn take_entry(&mut self, row: usize, column: usize) -> T {
        let entries = &mut self.rows[row];
        let position = entries.iter().position(|entry| entry.0 == column);
        entries
            .swap_remove(position.expect("rows and columns agree"))
            .1
    }

    fn forget(&mut self, row: usize, column: usize) {
        let rows = &mut self.columns[column];
        let position = rows.iter().position(|&listed| listed == row);
        rows.swap_remove(position.expect("rows and columns agree"));
    }

    fn subtract(&mut self, row: usize, multiple: &T, removed: &Sparse<T>) {
        if !removed.is_empty() {
            let mut entries = take(&mut self.rows[row]);
            for (position, (column, _)) in entries.iter().enumerate() {
                self.positions[*column] = Some(position);
            }
            for (column, entry) in removed {
                let position = self.positions[*column].unwrap_or_else(|| {
                    self.columns[*column].push(row);
                    entries.push((*column, T::ZERO));
                    entries.len() - 1
                });
                entries[position].1.subtract_product(multiple, entry);
            }
            entries.retain(|(column, entry)| {
                self.positions[*column] = None;
                if entry.is_zero() {
                    self.forget(row, *column);
                }
                !entry.is_zero()
            });
            self.rows[row] = entries;
        }
        if self.rows[row].len() == 1 {
            self.lone_rows.push(row);
        }
    }
}
