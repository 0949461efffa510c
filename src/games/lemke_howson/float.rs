//! Guesses at an equilibrium's supports, from Lemke–Howson paths in floating point.
//!
//! No operation is fused or reordered, so every machine makes the same guesses.

use std::borrow::Cow;

use multiversion::multiversion;
use nashcert_checker::Checked;

use super::paths::{Paths, Walker};
use crate::games::Context;
use crate::games::labels::Labels;
use crate::games::polytope::{Polytope, Scale};
use crate::linear::scatter::scatter;
use crate::linear::{Dictionary, Pivot, Support};

/// How far each guess moves the right-hand sides to break ties. Too little is lost in rounding,
/// and too much gives the equilibrium of another game.
pub const TIE_BREAKS: [f64; 3] = [1e-10, 1e-13, 1e-7];
/// A smaller entry is taken for a rounded zero.
const LEAST_PIVOT: f64 = 1e-10;
/// Once a path has its own copy of the tableau, this many updates are applied in one pass.
const BLOCK: usize = 16;
/// From this many entries on, a tableau of machine integers is not copied until a path is long.
const LARGE_TABLEAU: usize = 1 << 22;

/// A tableau's entries.
#[derive(Clone)]
enum Entries<'a> {
    /// Row by row.
    Stored(Vec<f64>),
    /// Each is rounded from the game when it is read.
    InGame(Polytope<'a>, Scale),
}

impl<'a> Entries<'a> {
    fn at_origin(polytope: Polytope<'a>) -> Self {
        let count = polytope.rows * polytope.coordinates;
        if count >= LARGE_TABLEAU
            && let Some(scale) = polytope.scale_of_words()
        {
            return Self::InGame(polytope, scale);
        }
        Self::Stored(polytope.rounded())
    }

    /// `count` entries from the place `start`, in steps of `step`.
    fn line(&self, start: usize, step: usize, count: usize) -> Vec<f64> {
        match self {
            Self::Stored(entries) if step == 1 => entries[start..][..count].to_vec(),
            Self::Stored(entries) => entries[start..].iter().step_by(step).copied().collect(),
            Self::InGame(polytope, scale) => {
                let width = polytope.coordinates;
                let entry = |place: usize| polytope.payoff(place / width, place % width).word();
                let places = (start..).step_by(step).take(count);
                places
                    .map(|place| scale.apply(entry(place).unwrap_or(0) as f64))
                    .collect()
            }
        }
    }
}

/// The tableau in product form: a base, less one outer product for each pending pivot. A pivot
/// reads one row and one column, so a short path never touches the rest.
///
/// That is why this is no [`crate::linear::float::FloatTableau`]: in a random 1000×1000 game a pivot
/// takes 8 µs here, and 195 µs there.
struct FloatWalker<'a> {
    base: Cow<'a, Entries<'a>>,
    /// A column and a row for each pivot that is not yet in the base.
    pending: Vec<(Vec<f64>, Vec<f64>)>,
    slacks: Vec<f64>,
    dictionary: Dictionary,
}

impl FloatWalker<'_> {
    fn column(&self, column: usize) -> Vec<f64> {
        let mut entries = self
            .base
            .line(column, self.dictionary.columns(), self.dictionary.rows());
        for (left, right) in &self.pending {
            subtract_multiple(&mut entries, left, right[column]);
        }
        entries
    }

    fn row(&self, row: usize) -> Vec<f64> {
        let width = self.dictionary.columns();
        let mut entries = self.base.line(row * width, 1, width);
        for (left, right) in &self.pending {
            subtract_multiple(&mut entries, right, left[row]);
        }
        entries
    }

    /// With this many pending pivots, reading through them costs more than a full update.
    fn most_pending(&self) -> usize {
        let (rows, columns) = (self.dictionary.rows(), self.dictionary.columns());
        match self.base {
            Cow::Owned(_) => BLOCK,
            Cow::Borrowed(_) => (2 * rows * columns / (rows + columns)).max(BLOCK),
        }
    }

    /// Applies the pending pivots to a base of the path's own.
    fn settle(&mut self) {
        let (rows, columns) = (self.dictionary.rows(), self.dictionary.columns());
        let mut base = match &mut self.base {
            Cow::Owned(Entries::Stored(base)) => std::mem::take(base),
            origin => origin.line(0, 1, rows * columns),
        };
        for block in self.pending.chunks(BLOCK) {
            for (row, entries) in base.chunks_exact_mut(columns).enumerate() {
                for (left, right) in block {
                    subtract_multiple(entries, right, left[row]);
                }
            }
        }
        self.base = Cow::Owned(Entries::Stored(base));
        self.pending.clear();
    }
}

impl Walker for FloatWalker<'_> {
    fn dictionary(&self) -> &Dictionary {
        &self.dictionary
    }

    fn relax(&mut self, column: usize) -> Option<usize> {
        let mut left = self.column(column);
        let (mut blocking, mut step) = (None, f64::MAX);
        for (row, (&entry, &slack)) in left.iter().zip(&self.slacks).enumerate() {
            if (slack < step * entry) & (entry > LEAST_PIVOT) {
                (blocking, step) = (Some(row), slack / entry);
            }
        }
        let row = blocking?;
        let inverse = 1.0 / left[row];
        let mut right = self.row(row);
        right.iter_mut().for_each(|entry| *entry *= inverse);
        // With these two entries, the outer product also rewrites the pivot's row and column.
        right[column] = 1.0 + inverse;
        left[row] -= 1.0;
        subtract_multiple(&mut self.slacks, &left, step);
        self.slacks[row] = step;
        self.pending.push((left, right));
        if self.pending.len() == self.most_pending() {
            self.settle();
        }
        self.dictionary.exchange(Pivot { row, column });
        Some(self.dictionary.of_column(column))
    }
}

#[multiversion(targets("x86_64+avx2"))]
fn subtract_multiple(entries: &mut [f64], removed: &[f64], factor: f64) {
    entries
        .iter_mut()
        .zip(removed)
        .for_each(|(entry, removed)| *entry -= factor * removed);
}

pub struct FloatPaths<'a> {
    polytopes: [Polytope<'a>; 2],
    labels: Labels,
    origins: [Entries<'a>; 2],
}

impl<'a> FloatPaths<'a> {
    pub fn new(polytopes: [Polytope<'a>; 2], labels: Labels) -> Self {
        Self {
            polytopes,
            labels,
            origins: polytopes.map(Entries::at_origin),
        }
    }

    /// The end of the first short path found, with the right-hand sides moved by up to `tie_break`.
    pub fn first_end(
        &self,
        tie_break: f64,
        pivots_left: &mut usize,
        context: &Context,
    ) -> Checked<Option<[Support; 2]>> {
        let slack = |row| 1.0 + tie_break * scatter(row);
        let slacks = self
            .polytopes
            .map(|polytope| Vec::from_iter((0..polytope.rows).map(slack)));
        let walker = |side: usize| FloatWalker {
            base: Cow::Borrowed(&self.origins[side]),
            pending: Vec::new(),
            slacks: slacks[side].clone(),
            dictionary: self.polytopes[side].dictionary(),
        };
        // A path that is longer than this may well be circling on rounding errors.
        let longest = 16 * self.labels.count().pow(2);
        let mut paths = Paths::new("Following paths", self.labels, pivots_left, context);
        paths.first_end(|| [0, 1].map(walker), longest)
    }
}
