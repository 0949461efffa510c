//! A face of one player's polytope as a simplex tableau in floating point. It only guesses.

use multiversion::multiversion;
use nashcert_checker::Settings;
use nashcert_checker::certificate::{Weighted, Weights};
use nashcert_checker::faces::Mark;

use super::exact::Exact;
use super::matrix::Matrix;
use crate::linear::float::{LANES, Lines, exchange};
use crate::linear::integer::Rough;

/// An entry below this is no pivot.
const SMALL_ENTRY: f64 = 1e-10;
/// A value below this may be 0.
const SMALL_VALUE: f64 = 1e-9;

/// Laid out as [`Exact`] is, with each row divided by its scale.
#[derive(Clone)]
pub struct Float {
    coordinates: usize,
    rows: usize,
    live: usize,
    /// The rows' variables, and then the columns'.
    variables: Vec<u16>,
    /// The values, and then one column after another.
    numbers: Vec<f64>,
    /// For each variable, how far the vertex is from making it 0.
    distances: Vec<f32>,
}

pub enum Guess {
    /// The face has a vertex at which only the columns' variables are 0.
    Simple(Float),
    Empty(RoughRefutation),
    Unclear,
}

/// Weights that add up to −1, and whose products are at least 0 but for rounding.
pub struct RoughRefutation(Vec<Weighted<f64>>);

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
        origin.measured()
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
        float.measured()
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
        }
    }

    pub fn dimension(&self) -> usize {
        self.live
    }

    pub fn distance(&self, variable: usize) -> f32 {
        self.distances[variable]
    }

    /// Whether it has each inequality tight that is marked so.
    pub fn fits(&self, marks: &[Mark]) -> bool {
        self.first_tight(0..self.rows + self.live, marks).is_none()
    }

    /// The face on which each inequality is tight that is marked so.
    pub fn tightened(&self, marks: &[Mark], settings: &Settings) -> Guess {
        // Many a face is seen to be empty without a pivot, and so without a copy.
        if let Some(row) = self.first_tight(0..self.rows, marks)
            && self.entering(row).is_none()
        {
            return self.refutation(row);
        }
        let mut face = self.clone();
        while let Some(place) = face.first_tight(face.rows..face.rows + face.live, marks) {
            face.freeze(place - face.rows);
        }
        let (mut target, mut pivots_left) = (None, 8 * marks.len());
        while let Some(row) = target.or_else(|| face.first_tight(0..face.rows, marks)) {
            let Some(column) = face.entering(row) else {
                return face.refutation(row);
            };
            let leaving = face.pivot(column, row);
            if marks[usize::from(face.variables[face.rows + column])] == Mark::Tight {
                face.freeze(column);
            }
            (target, pivots_left) = ((leaving != row).then_some(row), pivots_left - 1);
            if pivots_left == 0 || settings.not_stopped().is_err() {
                return Guess::Unclear;
            }
        }
        match face.numbers[..face.rows]
            .iter()
            .all(|&value| value > SMALL_VALUE)
        {
            true => Guess::Simple(face.measured()),
            false => Guess::Unclear,
        }
    }

    fn stride(&self) -> usize {
        self.rows.next_multiple_of(LANES)
    }

    /// Place 0 has the values.
    fn column_mut(&mut self, place: usize) -> &mut [f64] {
        let start = place * self.stride();
        &mut self.numbers[start..start + self.rows]
    }

    fn first_tight(&self, places: std::ops::Range<usize>, marks: &[Mark]) -> Option<usize> {
        let is_tight = |&variable: &u16| marks[usize::from(variable)] == Mark::Tight;
        let found = self.variables[places.clone()].iter().position(is_tight);
        found.map(|offset| places.start + offset)
    }

    /// The live column along which the row's variable falls fastest.
    fn entering(&self, row: usize) -> Option<usize> {
        let (mut best, mut rate) = (None, SMALL_ENTRY);
        let columns = self
            .numbers
            .chunks_exact(self.stride())
            .skip(1)
            .take(self.live);
        for (column, entries) in columns.enumerate() {
            if entries[row] > rate {
                (best, rate) = (Some(column), entries[row]);
            }
        }
        best
    }

    /// Lets the column's variable grow until a row's is 0, and returns that row. `target` blocks it.
    fn pivot(&mut self, column: usize, target: usize) -> usize {
        let stride = self.stride();
        let row = pivot(&mut self.numbers, stride, 1 + column, target);
        self.variables.swap(row, self.rows + column);
        row
    }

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

    fn measured(mut self) -> Self {
        self.distances.fill(0.0);
        if self.rows > 0 {
            let stride = self.stride();
            let numbers = &self.numbers[..(1 + self.live) * stride];
            measure(
                numbers,
                stride,
                &self.variables[..self.rows],
                &mut self.distances,
            );
        }
        self
    }

    fn refutation(&self, row: usize) -> Guess {
        let value = self.numbers[row];
        if value.is_nan() || value <= SMALL_VALUE {
            return Guess::Unclear;
        }
        let entries = self
            .numbers
            .chunks_exact(self.stride())
            .skip(1)
            .map(|column| column[row]);
        let variables = self.variables[self.rows..].iter().zip(entries);
        let (mut terms, factor) = (Vec::with_capacity(1 + variables.len()), -1.0 / value);
        for (&variable, entry) in variables.chain([(&self.variables[row], 1.0)]) {
            if let Some(response) = usize::from(variable).checked_sub(self.coordinates) {
                terms.push(Weighted {
                    response,
                    weight: entry * factor,
                });
            }
        }
        terms.sort_unstable_by_key(|term| term.response);
        Guess::Empty(RoughRefutation(terms))
    }
}

impl RoughRefutation {
    /// Roundings to try, the shortest first. The entries of C lie between 1 and 2, so making the sum 0
    /// adds `margin` or more to each product, and rounding takes away at most a half for each weight.
    pub fn roundings(&self) -> impl Iterator<Item = Weights> {
        let margins = [1.5, 2.0 + self.0.len() as f64];
        margins
            .into_iter()
            .filter_map(|margin| self.rounded(margin))
    }

    fn rounded(&self, margin: f64) -> Option<Weights> {
        let (mut terms, mut sum) = (Vec::with_capacity(self.0.len()), 0i32);
        for &Weighted { response, weight } in &self.0 {
            let weight = (weight * margin + 0.5f64.copysign(weight)) as i32;
            terms.push(Weighted { response, weight });
            sum = sum.checked_add(weight)?;
        }
        let first = terms.first_mut()?;
        first.weight = first.weight.checked_sub(sum)?;
        terms.retain(|term| term.weight != 0);
        Some(Weights::Short(terms))
    }
}

#[multiversion(targets("x86_64+avx2"))]
fn pivot(numbers: &mut [f64], stride: usize, place: usize, target: usize) -> usize {
    let (values, entering) = (&numbers[..stride], &numbers[place * stride..][..stride]);
    let (mut row, mut step) = (target, values[target] / entering[target]);
    for (other, (&value, &entry)) in values.iter().zip(entering).enumerate() {
        if (value < step * entry) & (entry > SMALL_ENTRY) & (other != row) {
            (row, step) = (other, value / entry);
        }
    }
    exchange(numbers, stride, Lines::Columns, [place, row], |_| {});
    row
}

/// A row's distance is its value over the norm of its positive entries: those that lower it.
#[multiversion(targets("x86_64+avx2"))]
fn measure(numbers: &[f64], stride: usize, variables: &[u16], distances: &mut [f32]) {
    let (values, columns) = numbers.split_at(stride);
    let blocks = values
        .as_chunks::<LANES>()
        .0
        .iter()
        .zip(variables.chunks(LANES));
    for (block, (values, variables)) in blocks.enumerate() {
        let mut squares = [1e-24; LANES];
        for column in columns.chunks_exact(stride) {
            let entries = column.as_chunks::<LANES>().0[block];
            let lowering = entries.map(|entry| if entry > 0.0 { entry } else { 0.0 });
            squares = std::array::from_fn(|lane| squares[lane] + lowering[lane] * lowering[lane]);
        }
        let far: [f32; LANES] =
            std::array::from_fn(|lane| values[lane] as f32 / (squares[lane] as f32).sqrt());
        for (&variable, far) in variables.iter().zip(far) {
            distances[usize::from(variable)] = far;
        }
    }
}
