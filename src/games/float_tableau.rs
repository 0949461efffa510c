//! Reverse search's decisions in floating point, for the bases at which none of them is close.

use multiversion::multiversion;
use nashcert_checker::limits::AUDIT_LABELS;

use super::dictionary::{Dictionary, Pivot};
use super::forecast::Climber;
use super::polytope::Polytope;

/// Rows are padded with zeros to whole vectors of this many floats.
const LANES: usize = 4;
type Vector = [f64; LANES];

/// The error that we expect in an entry, while all entries are near 1: 128 roundings.
const ROUNDING: f64 = 128.0 * f64::EPSILON;

/// The layout is that of the exact tableau, divided by its determinant.
pub struct FloatTableau {
    entries: Vec<Vector>,
    /// Vectors in a row.
    width: usize,
    /// The size of the largest entry here, and of the largest since the origin.
    largest: f64,
    growth: f64,
}

impl FloatTableau {
    pub fn origin(polytope: Polytope) -> Self {
        let (columns, width) = (
            polytope.coordinates,
            (polytope.coordinates + 1).div_ceil(LANES),
        );
        let mut entries = vec![[0.0; LANES]; (polytope.rows + 1) * width];
        let (rows, costs) = entries
            .as_flattened_mut()
            .split_at_mut(polytope.rows * width * LANES);
        for (row, payoffs) in rows
            .chunks_mut(width * LANES)
            .zip(polytope.rounded().chunks(columns))
        {
            row[..columns].copy_from_slice(payoffs);
            row[columns] = 1.0;
        }
        costs[..columns].fill(-1.0);
        Self {
            entries,
            width,
            largest: 2.0,
            growth: 2.0,
        }
    }

    /// None once rounding has eaten the pivot, or most of the digits.
    pub fn pivoted(&self, pivot: Pivot) -> Option<Self> {
        if self.row(pivot.row)[pivot.column] <= self.tolerance() {
            return None;
        }
        let (entries, largest) = eliminate(&self.entries, self.width, pivot);
        let next = Self {
            entries,
            width: self.width,
            largest,
            growth: self.growth.max(largest),
        };
        (next.growth * ROUNDING < 1e-2).then_some(next)
    }

    /// The pivots to the children in reverse search, or None if any decision is too close to call.
    /// With Some, the vertex is simple as well.
    pub fn children(&self, dictionary: &Dictionary) -> Option<Vec<Pivot>> {
        children(self, dictionary)
    }

    fn vectors(&self, row: usize) -> &[Vector] {
        &self.entries[row * self.width..][..self.width]
    }

    fn row(&self, row: usize) -> &[f64] {
        self.vectors(row).as_flattened()
    }

    /// An estimate and not a bound: the checker has the last word.
    fn tolerance(&self) -> f64 {
        ROUNDING * self.growth * self.largest
    }
}

impl Climber for FloatTableau {
    fn height(&self, dictionary: &Dictionary) -> f64 {
        self.row(dictionary.rows())[dictionary.columns()]
    }

    fn slopes(&self, dictionary: &Dictionary) -> Option<Vec<i8>> {
        let costs = &self.row(dictionary.rows())[..dictionary.columns()];
        let slope = |cost: &f64| (cost.abs() > self.tolerance()).then(|| -cost.signum() as i8);
        costs.iter().map(slope).collect()
    }

    fn along(&self, dictionary: &Dictionary, column: usize) -> Option<(Pivot, Self)> {
        let slack = |tableau: &Self, row: usize| tableau.row(row)[dictionary.columns()];
        let rate = |row: usize| self.row(row)[column] / slack(self, row);
        let row = (0..dictionary.rows()).max_by(|&a, &b| rate(a).total_cmp(&rate(b)))?;
        let pivot = Pivot { row, column };
        let next = self.pivoted(pivot)?;
        let is_simple = (0..dictionary.rows()).all(|row| slack(&next, row) > next.tolerance());
        is_simple.then_some((pivot, next))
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

/// The entries after a pivot, and the size of the largest.
#[multiversion(targets("x86_64+avx2"))]
fn eliminate(entries: &[Vector], width: usize, pivot: Pivot) -> (Vec<Vector>, f64) {
    let mut next = entries.to_vec();
    let mut scaled = entries[pivot.row * width..][..width].to_vec();
    let inverse = 1.0 / scaled.as_flattened()[pivot.column];
    scaled
        .as_flattened_mut()
        .iter_mut()
        .for_each(|entry| *entry *= inverse);
    // With 1 + 1/pivot in its place, the pivot column needs no case of its own.
    scaled.as_flattened_mut()[pivot.column] = 1.0 + inverse;
    let mut largest = [1.0; LANES];
    for (place, row) in next.chunks_exact_mut(width).enumerate() {
        let factor = row.as_flattened()[pivot.column];
        if place == pivot.row {
            row.copy_from_slice(&scaled);
            row.as_flattened_mut()[pivot.column] = inverse;
        }
        let factor = if place == pivot.row { 0.0 } else { factor };
        for (vector, removed) in row.iter_mut().zip(&scaled) {
            *vector = std::array::from_fn(|lane| vector[lane] - factor * removed[lane]);
            largest = std::array::from_fn(|lane| larger(largest[lane], vector[lane].abs()));
        }
    }
    (next, largest.into_iter().fold(1.0, larger))
}

#[multiversion(targets("x86_64+avx2"))]
fn children(tableau: &FloatTableau, dictionary: &Dictionary) -> Option<Vec<Pivot>> {
    let (rows, columns) = (dictionary.rows(), dictionary.columns());
    let tolerance = tableau.tolerance();
    let mut inverse_slacks = [0.0; AUDIT_LABELS];
    let mut least_slack = f64::MAX;
    for (row, inverse) in inverse_slacks[..rows].iter_mut().enumerate() {
        let slack = tableau.row(row)[columns];
        (*inverse, least_slack) = (1.0 / slack, smaller(least_slack, slack));
    }
    let costs = &tableau.row(rows)[..columns];
    if least_slack <= tolerance || costs.iter().any(|cost| cost.abs() <= tolerance) {
        return None;
    }
    let mut ranks = vec![[f64::MAX; LANES]; tableau.width];
    for (column, rank) in ranks.as_flattened_mut()[..columns].iter_mut().enumerate() {
        *rank = f64::from(dictionary.of_column(column) as u32);
    }
    let mut pivots = Vec::new();
    for (block, block_costs) in costs.chunks(LANES).enumerate() {
        // The row with the largest entry over slack blocks first.
        let (mut best, mut second, mut best_row) = ([0.0; LANES], [0.0; LANES], [0.0; LANES]);
        let mut row = 0.0;
        for (entries, inverse) in tableau
            .entries
            .chunks_exact(tableau.width)
            .zip(&inverse_slacks[..rows])
        {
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
            if rival.abs() <= 4.0 * tolerance * tableau.largest {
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
