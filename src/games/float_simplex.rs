//! A guess at the basis that maximizes Σy in a polytope, by the simplex method in floating point.
//!
//! No operation is fused or reordered, so every machine makes the same guess.

use multiversion::multiversion;

use super::dictionary::{Dictionary, Pivot};
use super::polytope::{Polytope, Support};
use super::scatter::scatter;
use super::{Context, memory};
use crate::job::Error;

/// How far the right-hand sides are moved to break ties.
const TIE_BREAK: f64 = 1e-10;
/// A smaller entry is taken for a rounded zero, and so is a smaller gain.
const LEAST_PIVOT: f64 = 1e-9;
const LEAST_GAIN: f64 = 1e-13;
/// Pivots for each inequality, after which rounding errors are taken to have made a cycle.
const PATIENCE: usize = 30;

/// Each row says `basic + Σ entry · nonbasic = slack`.
struct Tableau {
    entries: Vec<f64>,
    slacks: Vec<f64>,
    /// For each column: how fast Σy grows along its edge, and that edge's squared length.
    gains: Vec<f64>,
    lengths: Vec<f64>,
    dictionary: Dictionary,
}

/// The basis at which the method stops. It may be neither optimal nor feasible.
pub fn highest_basis(polytope: Polytope, context: &Context) -> Result<Support, Error> {
    let Polytope {
        coordinates, rows, ..
    } = polytope;
    memory::ensure(8 * rows * coordinates, "the linear program")?;
    let stage = context
        .progress
        .stage("Solving a linear program", "pivots", None);
    let mut tableau = Tableau {
        entries: polytope.rounded(),
        slacks: (0..rows)
            .map(|row| 1.0 + TIE_BREAK * scatter(row))
            .collect(),
        gains: vec![1.0; coordinates],
        lengths: vec![1.0; coordinates],
        dictionary: Dictionary::origin(coordinates, rows),
    };
    for _ in 0..PATIENCE * (rows + coordinates) {
        context.settings.not_stopped()?;
        let Some(pivot) = tableau.steepest_edge() else {
            break;
        };
        tableau.pivot(pivot);
        stage.advance(1);
    }
    Ok(tableau.dictionary.support())
}

impl Tableau {
    fn steepest_edge(&self) -> Option<Pivot> {
        let width = self.gains.len();
        let slope = |column: usize| self.gains[column] * self.gains[column] / self.lengths[column];
        let rising = (0..width).filter(|&column| self.gains[column] > LEAST_GAIN);
        let column = rising.max_by(|&a, &b| slope(a).total_cmp(&slope(b)))?;
        let entry = |row: usize| self.entries[row * width + column];
        let step = |row: usize| self.slacks[row] / entry(row);
        let blocking = (0..self.slacks.len()).filter(|&row| entry(row) > LEAST_PIVOT);
        let row = blocking.min_by(|&a, &b| step(a).total_cmp(&step(b)))?;
        Some(Pivot { row, column })
    }

    fn pivot(&mut self, pivot: Pivot) {
        let width = self.gains.len();
        let mut scaled = self.entries[pivot.row * width..][..width].to_vec();
        let inverse = 1.0 / scaled[pivot.column];
        scaled.iter_mut().for_each(|entry| *entry *= inverse);
        scaled[pivot.column] = inverse;
        let step = self.slacks[pivot.row] * inverse;
        self.lengths.fill(1.0);
        for (row, entries) in self.entries.chunks_exact_mut(width).enumerate() {
            let mut factor = std::mem::take(&mut entries[pivot.column]);
            self.slacks[row] = (self.slacks[row] - factor * step).max(0.0);
            if row == pivot.row {
                entries.fill(0.0);
                (factor, self.slacks[row]) = (-1.0, step);
            }
            subtract_and_measure(entries, &scaled, factor, &mut self.lengths);
        }
        let gain = std::mem::take(&mut self.gains[pivot.column]);
        for (entry, removed) in self.gains.iter_mut().zip(&scaled) {
            *entry -= gain * removed;
        }
        self.dictionary.exchange(pivot);
    }
}

#[multiversion(targets("x86_64+avx2"))]
fn subtract_and_measure(entries: &mut [f64], removed: &[f64], factor: f64, squares: &mut [f64]) {
    for ((entry, removed), square) in entries.iter_mut().zip(removed).zip(squares) {
        *entry -= factor * removed;
        *square += *entry * *entry;
    }
}
