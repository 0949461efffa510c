//! Guesses at an equilibrium's supports, from Lemke–Howson paths in floating point.
//!
//! No operation is fused or reordered, so every machine makes the same guesses.

use multiversion::multiversion;

use super::dictionary::{Dictionary, Pivot};
use super::labels::Labels;
use super::lemke_howson::{Outcome, Walker, follow, restarts};
use super::polytope::{Polytope, Support};
use crate::job::Stage;

/// How far each guess moves the right-hand sides to break ties. Too little is lost in rounding,
/// and too much gives the equilibrium of another game.
const TIE_BREAKS: [f64; 3] = [1e-10, 1e-13, 1e-7];
/// A smaller entry is taken for a rounded zero.
const LEAST_PIVOT: f64 = 1e-10;
/// Paths that may break down before a guess is given up.
const BREAKDOWNS: usize = 16;
/// Once a path has its own copy of the tableau, this many updates are applied in one pass.
const BLOCK: usize = 16;

/// The tableau in product form: `base` less one outer product for each pending pivot. A pivot
/// reads one row and one column, so a short path never touches the rest.
struct FloatWalker<'a> {
    origin: &'a [f64],
    updated: Option<Vec<f64>>,
    /// A column and a row for each pivot that is not yet in the base.
    pending: Vec<(Vec<f64>, Vec<f64>)>,
    slacks: Vec<f64>,
    dictionary: Dictionary,
}

impl FloatWalker<'_> {
    fn base(&self) -> &[f64] {
        self.updated.as_deref().unwrap_or(self.origin)
    }

    fn column(&self, column: usize) -> Vec<f64> {
        let base = self.base()[column..]
            .iter()
            .step_by(self.dictionary.columns());
        let mut entries: Vec<_> = base.copied().collect();
        for (left, right) in &self.pending {
            subtract_multiple(&mut entries, left, right[column]);
        }
        entries
    }

    fn row(&self, row: usize) -> Vec<f64> {
        let width = self.dictionary.columns();
        let mut entries = self.base()[row * width..][..width].to_vec();
        for (left, right) in &self.pending {
            subtract_multiple(&mut entries, right, left[row]);
        }
        entries
    }

    /// Applies the pending pivots, once reading through them costs more than a full update.
    fn settle(&mut self) {
        let (rows, columns) = (self.dictionary.rows(), self.dictionary.columns());
        let break_even = (2 * rows * columns / (rows + columns)).max(BLOCK);
        if self.pending.len()
            < if self.updated.is_some() {
                BLOCK
            } else {
                break_even
            }
        {
            return;
        }
        let base = self.updated.get_or_insert_with(|| self.origin.to_vec());
        for block in self.pending.chunks(BLOCK) {
            for (row, entries) in base.chunks_exact_mut(columns).enumerate() {
                block
                    .iter()
                    .for_each(|(left, right)| subtract_multiple(entries, right, left[row]));
            }
        }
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
        self.settle();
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

/// A number in [0, 1) with no simple relation to those of other rows, by SplitMix64's mixing.
fn scatter(row: usize) -> f64 {
    let mut mixed = (row as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    mixed = (mixed ^ mixed >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    (mixed >> 11) as f64 / (1_u64 << 53) as f64
}

/// A few guesses, each computed only if the one before it is turned down.
pub fn guesses(
    polytopes: [Polytope; 2],
    labels: Labels,
    stage: &Stage,
) -> impl Iterator<Item = [Support; 2]> {
    let origins = polytopes.map(|polytope| polytope.rounded());
    // A path that is longer than this may well be circling on rounding errors.
    let longest = 16 * labels.count() * labels.count();
    TIE_BREAKS.into_iter().filter_map(move |tie_break| {
        let slacks = polytopes.map(|polytope| {
            (0..polytope.rows)
                .map(|row| 1.0 + tie_break * scatter(row))
                .collect::<Vec<_>>()
        });
        let walker = |side: usize| FloatWalker {
            origin: &origins[side],
            updated: None,
            pending: Vec::new(),
            slacks: slacks[side].clone(),
            dictionary: Dictionary::origin(polytopes[side].coordinates, polytopes[side].rows),
        };
        let mut breakdowns = 0;
        for (label, cap) in restarts(labels).take_while(|&(_, cap)| cap <= longest) {
            match follow([0, 1].map(walker), labels, label, cap, stage) {
                Outcome::Ended(supports) => return Some(supports),
                Outcome::BrokeDown if breakdowns == BREAKDOWNS => break,
                Outcome::BrokeDown => breakdowns += 1,
                Outcome::Capped => {}
            }
        }
        None
    })
}
