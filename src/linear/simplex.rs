//! A guess at the basis that maximizes Σy over {y ≥ 0, Cy ≤ 1}, by the simplex method in floating
//! point.

use multiversion::multiversion;
use nashcert_checker::{Checked, Settings};

use super::dictionary::{Dictionary, Pivot, Support};
use super::float::{FloatTableau, LANES, Vector};
use super::scatter::scatter;
use crate::job::Stage;

/// How far the right-hand sides are moved to break ties.
const TIE_BREAK: f64 = 1e-10;
/// A smaller entry is taken for a rounded zero, and so is a smaller gain.
const LEAST_PIVOT: f64 = 1e-9;
const LEAST_GAIN: f64 = 1e-13;
/// Pivots for each inequality, after which rounding errors are taken to have made a cycle.
const PATIENCE: usize = 30;

/// The basis at which the method stops, from the origin. It may be neither optimal nor feasible.
pub fn highest_basis(
    mut tableau: FloatTableau,
    settings: &Settings,
    stage: &Stage,
) -> Checked<Support> {
    let (rows, columns) = (tableau.rows(), tableau.columns());
    for row in 0..rows {
        *tableau.value_mut(row) += TIE_BREAK * scatter(row);
    }
    let mut dictionary = Dictionary::origin(columns, rows);
    // The squared length of each column's edge.
    let mut lengths = vec![[1.0; LANES]; tableau.vectors(0).len()];
    for _ in 0..PATIENCE * (rows + columns) {
        settings.not_stopped()?;
        let Some(pivot) = steepest_edge(&tableau, lengths.as_flattened()) else {
            break;
        };
        pivot_and_measure(&mut tableau, pivot, &mut lengths);
        dictionary.exchange(pivot);
        stage.advance(1);
    }
    Ok(dictionary.support())
}

fn steepest_edge(tableau: &FloatTableau, lengths: &[f64]) -> Option<Pivot> {
    let costs = tableau.costs();
    let slope = |column: usize| costs[column] * costs[column] / lengths[column];
    let rising = (0..costs.len()).filter(|&column| costs[column] < -LEAST_GAIN);
    let column = rising.max_by(|&a, &b| slope(a).total_cmp(&slope(b)))?;
    let entry = |row: usize| tableau.row(row)[column];
    let step = |row: usize| tableau.value(row) / entry(row);
    let blocking = (0..tableau.rows()).filter(|&row| entry(row) > LEAST_PIVOT);
    let row = blocking.min_by(|&a, &b| step(a).total_cmp(&step(b)))?;
    Some(Pivot { row, column })
}

#[multiversion(targets("x86_64+avx2"))]
fn pivot_and_measure(tableau: &mut FloatTableau, pivot: Pivot, lengths: &mut [Vector]) {
    lengths.fill([1.0; LANES]);
    let mut unmeasured = 0..tableau.rows();
    tableau.pivot(pivot, |row| {
        // The costs, which come last, are no part of an edge.
        if unmeasured.next().is_some() {
            for (length, entries) in lengths.iter_mut().zip(row) {
                *length = std::array::from_fn(|lane| length[lane] + entries[lane] * entries[lane]);
            }
        }
    });
    for row in 0..tableau.rows() {
        *tableau.value_mut(row) = tableau.value(row).max(0.0);
    }
}
