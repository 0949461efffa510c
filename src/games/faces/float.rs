//! A face of one player's polytope as a simplex tableau in floating point. It only guesses.

use std::array::from_fn;
use std::hint::select_unpredictable;

use multiversion::multiversion;
use nashcert_checker::Settings;
use nashcert_checker::certificate::Weighted;
use nashcert_checker::faces::Mark;

use super::exact::Exact;
use super::matrix::Matrix;
use crate::linear::float::{LANES, Lines, exchange};
use crate::linear::integer::Rough;

/// An entry below this is no pivot.
const SMALL_ENTRY: f64 = 1e-10;
/// A value below this may be 0.
const SMALL_VALUE: f64 = 1e-9;

/// After this many pivots for one inequality, the dual simplex method keeps its costs, and so ends.
/// Until then it takes the largest entry, which needs fewer pivots.
const GREEDY_PIVOTS: usize = 12;

/// Laid out as [`Exact`] is, with each row divided by its scale.
#[derive(Default)]
pub struct Float {
    coordinates: usize,
    rows: usize,
    live: usize,
    /// The rows' variables, and then the columns'.
    variables: Vec<u16>,
    /// The values, and then one column after another.
    numbers: Vec<f64>,
    /// For each variable, about how far the face is from making it 0.
    distances: Vec<f32>,
    /// Whether the distances follow the edges.
    pub by_edges: bool,
}

pub enum Guess {
    /// The face has a vertex at which only the columns' variables are 0.
    Simple,
    /// This row's variable cannot be 0 or more, or cannot be 0 though it must.
    Empty(usize),
    Unclear,
}

/// Lists that every guess needs, and whose memory the next one reuses.
#[derive(Default)]
pub struct Scratch {
    numbers: Vec<f64>,
}

impl Float {
    /// The origin, on the face where the coordinates that are marked tight are 0.
    pub fn origin(matrix: &Matrix, marks: &[Mark]) -> Self {
        let (coordinates, rows) = (matrix.coordinates(), matrix.responses());
        let columns = Vec::from_iter((0..coordinates).filter(|&own| marks[own] != Mark::Tight));
        let variables = (coordinates..coordinates + rows).chain(columns.iter().copied());
        let mut origin = Self::zeros(matrix, rows, columns.len(), variables);
        origin.column_mut(0).fill(1.0);
        for (place, own) in (1..).zip(columns) {
            origin
                .column_mut(place)
                .copy_from_slice(matrix.rounded_column(own));
        }
        origin.measure(&mut Scratch::default());
        origin
    }

    pub fn rounding(exact: &Exact) -> Self {
        let matrix = exact.matrix;
        let variables = exact.rows.iter().map(|row| row.variable);
        let variables = variables.chain(exact.columns.iter().copied());
        let mut float = Self::zeros(matrix, exact.rows.len(), exact.live, variables);
        let stride = float.stride();
        for (place, row) in exact.rows.iter().enumerate() {
            let (unit, scale) = (matrix.unit(row.variable), Rough::of(&row.scale));
            float.numbers[place] = Rough::of(&row.value).times(unit).over(scale);
            for (column, (entry, &variable)) in (1..).zip(row.entries.iter().zip(&exact.columns)) {
                let entry = Rough::of(entry)
                    .times(unit)
                    .over(scale.times(matrix.unit(variable)));
                float.numbers[column * stride + place] = entry;
            }
        }
        float.measure(&mut Scratch::default());
        float
    }

    fn zeros(
        matrix: &Matrix,
        rows: usize,
        live: usize,
        variables: impl Iterator<Item = usize>,
    ) -> Self {
        let variables: Vec<_> = variables.map(|variable| variable as u16).collect();
        let numbers = vec![0.0; (1 + variables.len() - rows) * rows.next_multiple_of(LANES)];
        let distances = vec![0.0; matrix.coordinates() + matrix.responses()];
        Self {
            coordinates: matrix.coordinates(),
            rows,
            live,
            variables,
            numbers,
            distances,
            by_edges: matrix.looks_random(),
        }
    }

    pub fn dimension(&self) -> usize {
        self.live
    }

    pub fn distances(&self) -> &[f32] {
        &self.distances
    }

    /// Whether it has each inequality tight that is marked so.
    pub fn fits(&self, marks: &[Mark]) -> bool {
        self.first_tight(0..self.rows + self.live, marks).is_none()
    }

    /// A row that shows without a pivot, and so without a copy, that the marked face is empty.
    pub fn plainly_empty(&self, marks: &[Mark]) -> Option<usize> {
        let row = self.first_tight(0..self.rows, marks)?;
        self.live_entries(row)
            .all(|entry| entry <= SMALL_ENTRY)
            .then_some(row)
    }

    /// Becomes a copy, but for the distances.
    pub fn copy(&mut self, other: &Self) {
        (self.coordinates, self.rows, self.live) = (other.coordinates, other.rows, other.live);
        self.by_edges = other.by_edges;
        self.variables.clone_from(&other.variables);
        self.numbers.clone_from(&other.numbers);
        self.distances.resize(other.distances.len(), 0.0);
    }

    /// Goes to the face on which each inequality is tight that is marked so.
    pub fn tighten(&mut self, marks: &[Mark], scratch: &mut Scratch, settings: &Settings) -> Guess {
        tighten(self, marks, scratch, settings)
    }

    fn stride(&self) -> usize {
        self.rows.next_multiple_of(LANES)
    }

    /// Place 0 has the values.
    fn column_mut(&mut self, place: usize) -> &mut [f64] {
        let start = place * self.stride();
        &mut self.numbers[start..start + self.rows]
    }

    #[inline(always)]
    fn first_tight(&self, places: std::ops::Range<usize>, marks: &[Mark]) -> Option<usize> {
        let is_tight = |&variable: &u16| marks[usize::from(variable)] == Mark::Tight;
        let found = self.variables[places.clone()].iter().position(is_tight);
        found.map(|offset| places.start + offset)
    }

    #[inline(always)]
    fn live_entries(&self, row: usize) -> impl Iterator<Item = f64> {
        let stride = self.stride();
        (1..1 + self.live).map(move |place| self.numbers[place * stride + row])
    }

    /// The row whose value is most negative, against the entries that could raise it.
    #[inline(always)]
    fn most_violated(&self) -> Option<usize> {
        let blocks = self.stride() / LANES;
        let vectors = self.numbers.as_chunks::<LANES>().0;
        let (mut worst, mut violation) = (usize::MAX, 0.0);
        for (start, values) in (0..).step_by(64).zip(vectors[..blocks].chunks(64)) {
            let is_violated = |values: &[f64; LANES]| {
                values
                    .iter()
                    .fold(false, |any, &value| any | (value < -SMALL_VALUE))
            };
            let bits = values
                .iter()
                .enumerate()
                .map(|(bit, values)| u64::from(is_violated(values)) << bit);
            let mut violated = bits.fold(0, |all, bit| all | bit);
            while violated != 0 {
                let block = start + violated.trailing_zeros() as usize;
                violated &= violated - 1;
                let mut squares = [1e-30; LANES];
                for place in 1..1 + self.live {
                    let raising = vectors[place * blocks + block]
                        .map(|entry| if entry < 0.0 { entry } else { 0.0 });
                    squares = from_fn(|lane| squares[lane] + raising[lane] * raising[lane]);
                }
                let values =
                    vectors[block].map(|value| if value < -SMALL_VALUE { value } else { 0.0 });
                let found: [f64; LANES] =
                    from_fn(|lane| values[lane] * values[lane] / squares[lane]);
                for (lane, found) in found.into_iter().enumerate() {
                    worst = select_unpredictable(found > violation, block * LANES + lane, worst);
                    violation = if found > violation { found } else { violation };
                }
            }
        }
        (worst != usize::MAX).then_some(worst)
    }

    /// The live column that brings the row's value to 0 at the least cost.
    #[inline(always)]
    fn entering(&self, row: usize, costs: Option<&[f64]>) -> Option<usize> {
        let (mut best, mut rate, side) = (usize::MAX, 0.0, self.numbers[row].signum());
        for (column, entry) in self.live_entries(row).map(|entry| entry * side).enumerate() {
            let entry = if entry > SMALL_ENTRY { entry } else { 0.0 };
            let found = costs.map_or(entry, |costs| entry / costs[column]);
            best = select_unpredictable(found > rate, column, best);
            rate = if found > rate { found } else { rate };
        }
        (best != usize::MAX).then_some(best)
    }

    #[inline(always)]
    fn pivot(&mut self, row: usize, column: usize) {
        let stride = self.stride();
        exchange(
            &mut self.numbers,
            stride,
            Lines::Columns,
            [1 + column, row],
            |_| {},
        );
        self.variables.swap(row, self.rows + column);
    }

    /// The dual simplex method. Returns a guess unless it finds a vertex of the face.
    #[inline(always)]
    fn restore(&mut self, costs: &mut Vec<f64>, settings: &Settings) -> Option<Guess> {
        for pivots in 0..8 * self.distances.len() {
            let row = self.most_violated()?;
            if pivots == GREEDY_PIVOTS {
                costs.clear();
                costs.resize(self.live, 1.0);
            }
            let kept = (pivots >= GREEDY_PIVOTS).then_some(&mut costs[..]);
            let Some(column) = self.entering(row, kept.as_deref()) else {
                return Some(Guess::Empty(row));
            };
            if let Some(costs) = kept {
                let step = -costs[column] / self.numbers[(1 + column) * self.stride() + row];
                for (cost, entry) in costs.iter_mut().zip(self.live_entries(row)) {
                    *cost = SMALL_ENTRY.max(*cost + step * entry);
                }
                costs[column] = step;
                if settings.not_stopped().is_err() {
                    break;
                }
            }
            self.pivot(row, column);
        }
        Some(Guess::Unclear)
    }

    #[inline(always)]
    fn freeze(&mut self, column: usize) {
        let stride = self.stride();
        let is_coordinate = usize::from(self.variables[self.rows + column]) < self.coordinates;
        self.live -= 1;
        if column < self.live {
            self.variables
                .swap(self.rows + column, self.rows + self.live);
            let (before, last) = self.numbers.split_at_mut((1 + self.live) * stride);
            before[(1 + column) * stride..][..stride].swap_with_slice(&mut last[..stride]);
        }
        if is_coordinate {
            self.variables.swap_remove(self.rows + self.live);
            let last = self.numbers.len() - stride;
            self.numbers.copy_within(last.., (1 + self.live) * stride);
            self.numbers.truncate(last);
        }
    }

    /// Going by the edges saves a third of a random game's tree. In a game with structure it misleads:
    /// an all-pay auction of 50 bids then takes minutes, and not a quarter of a second.
    #[inline(always)]
    fn measure(&mut self, scratch: &mut Scratch) {
        self.distances.fill(0.0);
        match self.by_edges {
            _ if self.rows == 0 => {}
            true => self.measure_by_edges(scratch),
            false => self.measure_by_entries(),
        }
    }

    /// A row's distance is its value, over the entries that could lower it.
    #[inline(always)]
    fn measure_by_entries(&mut self) {
        for row in 0..self.rows {
            let lowering = self.live_entries(row).map(|entry| entry.max(0.0));
            let squares = lowering.fold(1e-24, |sum, entry| sum + entry * entry);
            let far = self.numbers[row] as f32 / (squares as f32).sqrt();
            self.distances[usize::from(self.variables[row])] = far;
        }
    }

    /// Follows each edge until a row is about 0. A row's distance is its value amid the edges' ends,
    /// over how much it varies among them. The constants gave the smallest trees on random games.
    #[inline(always)]
    fn measure_by_edges(&mut self, scratch: &mut Scratch) {
        const MARGIN: f64 = 0.03;
        const INWARD: f64 = 0.7;
        const RISING: f64 = 0.2;
        let stride = self.stride();
        let (values, columns) = self.numbers[..(1 + self.live) * stride].split_at(stride);
        scratch.numbers.clear();
        scratch.numbers.resize(3 * stride, 0.0);
        let (inverses, sums) = scratch
            .numbers
            .as_chunks_mut::<LANES>()
            .0
            .split_at_mut(stride / LANES);
        let (falls, squares) = sums.split_at_mut(stride / LANES);
        for (inverse, value) in inverses.as_flattened_mut().iter_mut().zip(values) {
            *inverse = 1.0 / (value + MARGIN);
        }
        let larger = |a: f64, b: f64| if a > b { a } else { b };
        for column in columns
            .chunks_exact(stride)
            .map(|column| column.as_chunks::<LANES>().0)
        {
            let mut rates = [SMALL_VALUE; LANES];
            for (entries, inverses) in column.iter().zip(&*inverses) {
                rates = from_fn(|lane| larger(entries[lane] * inverses[lane], rates[lane]));
            }
            let length = 1.0 / rates.into_iter().fold(0.0, larger);
            for ((entries, falls), squares) in column.iter().zip(&mut *falls).zip(&mut *squares) {
                let fall = entries.map(|entry| entry * length);
                let counted = fall.map(|fall| larger(fall, RISING * fall));
                *falls = from_fn(|lane| falls[lane] + fall[lane]);
                *squares = from_fn(|lane| squares[lane] + counted[lane] * counted[lane]);
            }
        }
        let inward = INWARD / (1 + self.live) as f64;
        let blocks = values
            .as_chunks::<LANES>()
            .0
            .iter()
            .zip(&*falls)
            .zip(&*squares);
        for (((values, falls), squares), variables) in
            blocks.zip(self.variables[..self.rows].chunks(LANES))
        {
            let amid: [f32; LANES] =
                from_fn(|lane| larger(values[lane] - inward * falls[lane], 0.0) as f32);
            let far: [f32; LANES] =
                from_fn(|lane| amid[lane] / (squares[lane] as f32 + 1e-24).sqrt());
            for (&variable, far) in variables.iter().zip(far) {
                self.distances[usize::from(variable)] = far;
            }
        }
    }

    /// The weights that a row of [`Guess::Empty`] gives, in no order. None if it is too near 0.
    pub fn refutation(&self, row: usize) -> Option<impl Iterator<Item = Weighted<f64>>> {
        let (value, stride) = (self.numbers[row], self.stride());
        let (columns, factor) = (self.variables[self.rows..].iter().enumerate(), -1.0 / value);
        let entries = columns
            .map(move |(column, &variable)| (variable, self.numbers[(1 + column) * stride + row]));
        let term = move |(variable, entry): (u16, f64)| {
            let response = usize::from(variable).checked_sub(self.coordinates)?;
            let weight = entry * factor;
            Some(Weighted { response, weight })
        };
        let terms = entries.chain([(self.variables[row], 1.0)]).filter_map(term);
        (value.abs() > SMALL_VALUE).then_some(terms)
    }
}

/// Each tight row leaves the basis at once, and the dual simplex method mends the others.
#[multiversion(targets("x86_64+avx2"))]
fn tighten(face: &mut Float, marks: &[Mark], scratch: &mut Scratch, settings: &Settings) -> Guess {
    while let Some(place) = face.first_tight(0..face.rows + face.live, marks) {
        let column = match place.checked_sub(face.rows) {
            Some(column) => column,
            None => match face.entering(place, None) {
                Some(column) => {
                    face.pivot(place, column);
                    column
                }
                None => return Guess::Empty(place),
            },
        };
        face.freeze(column);
        if let Some(guess) = face.restore(&mut scratch.numbers, settings) {
            return guess;
        }
    }
    if face.numbers[..face.rows]
        .iter()
        .fold(true, |all, &value| all & (value > SMALL_VALUE))
    {
        face.measure(scratch);
        return Guess::Simple;
    }
    Guess::Unclear
}
