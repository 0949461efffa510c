//! Reverse search's decisions in floating point, for the bases at which none of them is close.

use std::cmp::Ordering;

use multiversion::multiversion;
use nashcert_checker::limits::AUDIT_LABELS;

use super::tableau::Climber;
use crate::linear::float::{FloatTableau, LANES, Vector};
use crate::linear::{Dictionary, Pivot};

/// The error that we expect in an entry, while all entries are near 1: 128 roundings.
const ROUNDING: f64 = 128.0 * f64::EPSILON;

/// A tableau with an estimate of its rounding errors.
pub struct Estimated {
    tableau: FloatTableau,
    /// The size of the largest entry here, and of the largest since the origin.
    largest: f64,
    growth: f64,
}

impl Estimated {
    pub fn at_origin(tableau: FloatTableau) -> Self {
        Self {
            tableau,
            largest: 2.0,
            growth: 2.0,
        }
    }

    /// None once rounding has eaten the pivot, or most of the digits.
    pub fn pivoted(&self, pivot: Pivot) -> Option<Self> {
        if self.tableau.row(pivot.row)[pivot.column] <= self.tolerance() {
            return None;
        }
        let mut tableau = self.tableau.clone();
        let largest = pivot_and_measure(&mut tableau, pivot);
        let growth = self.growth.max(largest);
        (growth * ROUNDING < 1e-2).then_some(Self {
            tableau,
            largest,
            growth,
        })
    }

    /// An estimate and not a bound: the checker has the last word.
    fn tolerance(&self) -> f64 {
        ROUNDING * self.growth * self.largest
    }
}

impl Climber for Estimated {
    fn height(&self) -> f64 {
        self.tableau.value(self.tableau.rows())
    }

    fn costs(&self, _: &Dictionary) -> Option<Vec<Ordering>> {
        let sign = |cost: &f64| (cost.abs() > self.tolerance()).then(|| cost.total_cmp(&0.0));
        self.tableau.costs().iter().map(sign).collect()
    }

    fn along(&self, dictionary: &Dictionary, column: usize) -> Option<(Pivot, Self)> {
        let rate = |row: usize| self.tableau.row(row)[column] / self.tableau.value(row);
        let row = (0..dictionary.rows()).max_by(|&a, &b| rate(a).total_cmp(&rate(b)))?;
        let pivot = Pivot { row, column };
        let next = self.pivoted(pivot)?;
        let is_slack = |row| next.tableau.value(row) > next.tolerance();
        (0..dictionary.rows())
            .all(is_slack)
            .then_some((pivot, next))
    }
}

/// Unlike `f64::max`, these are one instruction each.
#[inline(always)]
fn larger(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

#[inline(always)]
fn smaller(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

/// Returns the size of the largest entry after the pivot.
#[multiversion(targets("x86_64+avx2"))]
fn pivot_and_measure(tableau: &mut FloatTableau, pivot: Pivot) -> f64 {
    let mut largest = [1.0; LANES];
    tableau.pivot(pivot, |row| {
        for entries in row {
            largest = std::array::from_fn(|lane| larger(largest[lane], entries[lane].abs()));
        }
    });
    largest.into_iter().fold(1.0, larger)
}

/// The pivots to the children in reverse search, or None if any decision is too close to call.
/// With Some, the vertex is simple as well.
#[multiversion(targets("x86_64+avx2"))]
pub fn children(estimated: &Estimated, dictionary: &Dictionary) -> Option<Vec<Pivot>> {
    let (rows, columns) = (dictionary.rows(), dictionary.columns());
    let (tableau, tolerance) = (&estimated.tableau, estimated.tolerance());
    let mut inverse_slacks = [0.0; AUDIT_LABELS];
    let mut least_slack = f64::MAX;
    for (row, inverse) in inverse_slacks[..rows].iter_mut().enumerate() {
        let slack = tableau.value(row);
        (*inverse, least_slack) = (1.0 / slack, smaller(least_slack, slack));
    }
    let costs = tableau.costs();
    if least_slack <= tolerance || costs.iter().any(|cost| cost.abs() <= tolerance) {
        return None;
    }
    let mut ranks = vec![[f64::MAX; LANES]; tableau.vectors(0).len()];
    for (column, rank) in ranks.as_flattened_mut()[..columns].iter_mut().enumerate() {
        *rank = f64::from(dictionary.of_column(column) as u32);
    }
    let mut pivots = Vec::new();
    for (block, block_costs) in costs.chunks(LANES).enumerate() {
        // The row with the largest entry over slack blocks first.
        let (mut best, mut second, mut best_row) = ([0.0; LANES], [0.0; LANES], [0.0; LANES]);
        let mut row = 0.0;
        for (entries, inverse) in tableau.lines().zip(&inverse_slacks[..rows]) {
            let rate = entries[block].map(|entry| entry * inverse);
            best_row = std::array::from_fn(|l| if rate[l] > best[l] { row } else { best_row[l] });
            second = std::array::from_fn(|l| larger(second[l], smaller(rate[l], best[l])));
            best = std::array::from_fn(|l| larger(rate[l], best[l]));
            row += 1.0;
        }
        for lane in (0..block_costs.len()).filter(|&lane| block_costs[lane] < 0.0) {
            if (best[lane] - second[lane]) * least_slack <= tolerance * (1.0 + best[lane]) {
                return None;
            }
            let pivot = Pivot {
                row: best_row[lane] as usize,
                column: block * LANES + lane,
            };
            let rival = best_rival(tableau, dictionary, &mut ranks, pivot);
            if rival.abs() <= 4.0 * tolerance * estimated.largest {
                return None;
            }
            if rival < 0.0 {
                pivots.push(pivot);
            }
        }
    }
    Some(pivots)
}

/// The largest cost after a pivot, times that pivot, among the slacks that Bland's rule prefers to
/// the one that leaves. `ranks` has each column's inequality, as a float for vector comparisons.
#[inline(always)]
fn best_rival(
    tableau: &FloatTableau,
    dictionary: &Dictionary,
    ranks: &mut [Vector],
    pivot: Pivot,
) -> f64 {
    let (costs, entries) = (
        tableau.vectors(dictionary.rows()),
        tableau.vectors(pivot.row),
    );
    let [cost, entry] = [costs, entries].map(|row| row.as_flattened()[pivot.column]);
    let leaving = f64::from(dictionary.of_row(pivot.row) as u32);
    let own_rank = std::mem::replace(&mut ranks.as_flattened_mut()[pivot.column], f64::MAX);
    let mut best = [f64::MIN; LANES];
    for ((costs, entries), ranks) in costs.iter().zip(entries).zip(&*ranks) {
        let after: Vector = std::array::from_fn(|l| costs[l] * entry - cost * entries[l]);
        let rivals: Vector = std::array::from_fn(|l| {
            if ranks[l] < leaving {
                after[l]
            } else {
                f64::MIN
            }
        });
        best = std::array::from_fn(|l| larger(best[l], rivals[l]));
    }
    ranks.as_flattened_mut()[pivot.column] = own_rank;
    best.into_iter().fold(f64::MIN, larger)
}
