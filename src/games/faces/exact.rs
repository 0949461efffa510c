//! A face of one player's polytope as an exact simplex tableau. It decides whatever floats cannot.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use nashcert_checker::Settings;
use nashcert_checker::certificate::{Weighted, Weights};
use nashcert_checker::faces::Tight;

use super::Running;
use super::flows::Dictionary;
use super::matrix::{Coordinate, Matrix, Point};
use super::weights::weights;
use crate::linear::integer::{Integer, Rough, common_multiple, shared_factor, sign};
use crate::linear::row::Row;

/// After this many pivots in a row that do not move, Bland's rule takes over: it cannot cycle.
const STALL: usize = 12;

/// A tight variable is gone from the rows. It keeps a column, after the live ones, if it is a
/// response's slack: a row's entries in those columns are the weights that make the row.
#[derive(Clone)]
pub struct Exact<'a> {
    pub matrix: &'a Matrix<'a>,
    settings: &'a Settings,
    /// Whether each response j has the right-hand side 1 + t^(j+1).
    perturbed: bool,
    pub rows: Vec<Row>,
    pub columns: Vec<usize>,
    pub live: usize,
    /// See [`Self::with_total`]: where a range of payoffs is sought.
    total: Option<Row>,
}

/// Which way a row's variable is to move.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    Up,
    Down,
}

impl<'a> Exact<'a> {
    /// A first vertex of the face where the coordinates in `tight` are 0: a matrix's origin, or a
    /// tree's pure plan.
    pub fn origin(matrix: &'a Matrix, tight: &Tight, settings: &'a Settings) -> Self {
        if matrix.side.is_tree() {
            return Self::of(matrix, Dictionary::of_plans(matrix, tight, false), settings);
        }
        let columns = tight.support();
        let row = |response| Row {
            variable: matrix.coordinates() + response,
            scale: Integer::ONE,
            value: Integer::ONE,
            entries: columns
                .iter()
                .map(|&own| matrix.entry(response, own))
                .collect(),
        };
        let rows = (0..matrix.responses()).map(row).collect();
        let total = None;
        Self::of(
            matrix,
            Dictionary {
                rows,
                columns,
                total,
            },
            settings,
        )
    }

    pub fn of(
        matrix: &'a Matrix,
        Dictionary {
            rows,
            columns,
            total,
        }: Dictionary,
        settings: &'a Settings,
    ) -> Self {
        Self {
            matrix,
            settings,
            perturbed: false,
            rows,
            live: columns.len(),
            columns,
            total,
        }
    }

    /// For the origin only.
    pub fn perturbed(self, perturbed: bool) -> Self {
        Self { perturbed, ..self }
    }

    /// The same, but the tableau follows a total that falls as a best response's payoff grows: Σx,
    /// or for a tree that payoff negated. A matrix must be evenly shifted.
    pub fn with_total(matrix: &'a Matrix, tight: &Tight, settings: &'a Settings) -> Self {
        if matrix.side.is_tree() {
            return Self::of(matrix, Dictionary::of_plans(matrix, tight, true), settings);
        }
        let origin = Self::origin(matrix, tight, settings);
        let entries = origin
            .columns
            .iter()
            .map(|&own| -&matrix.denominators[own])
            .collect();
        let total = Row {
            variable: usize::MAX,
            scale: Integer::ONE,
            value: Integer::ZERO,
            entries,
        };
        Self {
            total: Some(total),
            ..origin
        }
    }

    /// Goes to the face where all of these are tight. Returns a refutation if it is empty.
    pub fn tighten(&mut self, tight: &Tight) -> Running<Option<Weights>> {
        self.freeze_all(tight);
        let mut stalled = 0;
        let mut target = None;
        while let Some(row) = target.or_else(|| self.row_where(|row| tight.contains(row.variable)))
        {
            target = Some(row);
            let at_zero = self.rows[row].value.is_zero()
                && (!self.perturbed || self.terms(&self.rows[row]).is_empty());
            let column = match at_zero {
                true => self.rows[row].entries[..self.live]
                    .iter()
                    .position(|entry| !entry.is_zero()),
                false => self.entering(&self.rows[row], Direction::Down, stalled),
            };
            let Some(column) = column else {
                if !at_zero {
                    return Ok(Some(self.refutation(&self.rows[row])));
                }
                self.rows.swap_remove(row);
                target = None;
                continue;
            };
            let leaving = if at_zero {
                row
            } else {
                self.leaving(column, Some(row))
                    .expect("the row blocks the column")
            };
            self.pivot(leaving, column, &mut stalled)?;
            if tight.contains(self.columns[column]) {
                self.freeze(column);
                (target, stalled) = (target.filter(|_| leaving != row), 0);
            }
        }
        Ok(None)
    }

    /// Tightens all that is tight on the whole face, and returns the weights that show it. After
    /// this the face has as many dimensions as there are live columns.
    pub fn close(&mut self) -> Running<Vec<Weights>> {
        let mut implied = Vec::new();
        // A variable that can be positive never blocks another: enough of its direction can be added.
        let mut loose = vec![false; self.matrix.coordinates() + self.matrix.responses()];
        let in_doubt = |row: &Row, loose: &[bool]| row.value.is_zero() && !loose[row.variable];
        let (mut target, mut stalled) = (None, 0);
        while let Some(row) = target.or_else(|| self.row_where(|row| in_doubt(row, &loose))) {
            let doubtful: Vec<_> = (0..self.rows.len())
                .filter(|&row| in_doubt(&self.rows[row], &loose))
                .collect();
            let sign_at = |row: usize, column: usize| sign(&self.rows[row].entries[column]);
            let unblocked = |&column: &usize| {
                sign_at(row, column) < 0 && doubtful.iter().all(|&row| sign_at(row, column) <= 0)
            };
            if let Some(column) = (0..self.live).find(unblocked) {
                for &row in doubtful.iter().filter(|&&row| sign_at(row, column) < 0) {
                    loose[self.rows[row].variable] = true;
                }
                loose[self.columns[column]] = true;
            } else if let Some(column) = self.entering(&self.rows[row], Direction::Up, stalled) {
                let blocking = doubtful
                    .iter()
                    .copied()
                    .filter(|&row| sign_at(row, column) > 0);
                let leaving = blocking.min_by_key(|&row| self.rows[row].variable);
                self.pivot(
                    leaving.expect("the column is blocked"),
                    column,
                    &mut stalled,
                )?;
                target = Some(row);
                continue;
            } else {
                implied.push(self.drop_zero_row(row));
            }
            (target, stalled) = (None, 0);
        }
        Ok(implied)
    }

    /// The row says that a sum of variables with positive coefficients is 0.
    fn drop_zero_row(&mut self, row: usize) -> Weights {
        let row = self.rows.swap_remove(row);
        let implied = weights(self.terms(&row));
        for column in (0..self.live)
            .rev()
            .filter(|&column| !row.entries[column].is_zero())
        {
            self.freeze(column);
        }
        implied
    }

    /// A point of a closed face at which each live variable is positive: a sum of vertices.
    pub fn interior_point(&mut self) -> Running<Point> {
        let mut unseen: Vec<_> = self.columns[..self.live].to_vec();
        unseen.extend(self.rows.iter().map(|row| row.variable));
        let mut sum = BTreeMap::<usize, Integer>::new();
        loop {
            for Coordinate { strategy, value } in self.vertex() {
                *sum.entry(strategy).or_default() += value;
            }
            let tight = self.tight_at_vertex();
            unseen.retain(|&variable| tight.contains(variable));
            let Some(&variable) = unseen.first() else {
                let coordinate = |(strategy, value)| Coordinate { strategy, value };
                return Ok(sum.into_iter().map(coordinate).collect());
            };
            self.raise(variable)?;
            unseen.remove(0);
        }
    }

    /// Goes to a vertex at which the variable is positive, or from which it grows without end. If
    /// it is 0 on the whole face, returns the weights that show it.
    pub fn raise(&mut self, variable: usize) -> Running<Option<Weights>> {
        let mut stalled = 0;
        loop {
            let column = match self.rows.iter().find(|row| row.variable == variable) {
                Some(row) if !row.value.is_zero() => return Ok(None),
                Some(row) => match self.entering(row, Direction::Up, stalled) {
                    None => return Ok(Some(weights(self.terms(row)))),
                    column => column,
                },
                None => self.columns.iter().position(|&column| column == variable),
            };
            let column = column.expect("the variable is live");
            let Some(row) = self.leaving(column, None) else {
                return Ok(None);
            };
            self.pivot(row, column, &mut stalled)?;
        }
    }

    /// Goes as far with the total as the face allows, and returns the weights that show it.
    pub fn extreme_total(&mut self, direction: Direction) -> Running<Weights> {
        let mut stalled = 0;
        loop {
            let total = self.total.as_ref().expect("the tableau follows the total");
            let Some(column) = self.entering(total, direction, stalled) else {
                let terms = self.terms(total);
                return Ok(weights(if direction == Direction::Up {
                    terms
                } else {
                    negated(terms)
                }));
            };
            let row = self.leaving(column, None).expect("payoffs are bounded");
            self.pivot(row, column, &mut stalled)?;
        }
    }

    /// The present vertex, in the least integers.
    pub fn vertex(&self) -> Point {
        let played = |row: &&Row| row.variable < self.matrix.coordinates() && !row.value.is_zero();
        let common = common_multiple(self.rows.iter().filter(played).map(|row| &row.scale));
        let coordinate = |row: &Row| Coordinate {
            strategy: row.variable,
            value: &row.value * (&common / &row.scale),
        };
        let mut point: Point = self.rows.iter().filter(played).map(coordinate).collect();
        if let Some(first) = point.first() {
            let shared = shared_factor(&first.value, point.iter().map(|x| &x.value));
            point.iter_mut().for_each(|x| x.value /= &shared);
        }
        point
    }

    pub fn tight_at_vertex(&self) -> Tight {
        let mut positive = vec![false; self.matrix.coordinates() + self.matrix.responses()];
        for row in &self.rows {
            positive[row.variable] = !row.value.is_zero();
        }
        Tight::new(self.matrix.side.size(), |variable| !positive[variable])
    }

    /// All that the tableau has made tight, or never had.
    pub fn tight_on_face(&self) -> Tight {
        let mut is_live = vec![false; self.matrix.coordinates() + self.matrix.responses()];
        let basic = self.rows.iter().map(|row| &row.variable);
        basic
            .chain(&self.columns[..self.live])
            .for_each(|&variable| is_live[variable] = true);
        Tight::new(self.matrix.side.size(), |variable| !is_live[variable])
    }

    /// Whether a variable of a closed face has one value on all of it.
    pub fn is_constant(&self, variable: usize) -> bool {
        let row = self.rows.iter().find(|row| row.variable == variable);
        row.is_some_and(|row| row.entries[..self.live].iter().all(Integer::is_zero))
    }

    fn row_where(&self, condition: impl Fn(&Row) -> bool) -> Option<usize> {
        self.rows.iter().position(condition)
    }

    /// A live column along which the row's variable moves that way.
    fn entering(&self, row: &Row, direction: Direction, stalled: usize) -> Option<usize> {
        let wanted = if direction == Direction::Up { -1 } else { 1 };
        let candidates = (0..self.live).filter(|&column| sign(&row.entries[column]) == wanted);
        if stalled >= STALL {
            return candidates.min_by_key(|&column| self.columns[column]);
        }
        let scale = Rough::of(&row.scale);
        let rate = |column: usize| {
            let unit = self.matrix.unit(self.columns[column]);
            (
                Rough::of(&row.entries[column])
                    .over(scale.times(unit))
                    .abs(),
                column,
            )
        };
        candidates
            .map(rate)
            .max_by(|a, b| a.0.total_cmp(&b.0))
            .map(|best| best.1)
    }

    /// The ratio test. A tie goes to the preferred row, and else to the lowest variable.
    fn leaving(&self, column: usize, preferred: Option<usize>) -> Option<usize> {
        let order = |&a: &usize, &b: &usize| {
            let place = |row: usize| (Some(row) != preferred, self.rows[row].variable);
            self.compare_ratios([a, b], column)
                .then_with(|| place(a).cmp(&place(b)))
        };
        let blocking =
            (0..self.rows.len()).filter(|&row| sign(&self.rows[row].entries[column]) > 0);
        blocking.min_by(order)
    }

    fn compare_ratios(&self, rows: [usize; 2], column: usize) -> Ordering {
        let [a, b] = rows.map(|row| &self.rows[row]);
        let compare =
            |x: &Integer, y: &Integer| (x * &b.entries[column]).cmp(&(y * &a.entries[column]));
        let constant = compare(&a.value, &b.value);
        if constant.is_ne() || !self.perturbed {
            return constant;
        }
        // A row's coefficient of t^(j+1) is its weight on response j.
        let in_columns = self.columns.iter().zip(a.entries.iter().zip(&b.entries));
        let in_columns = in_columns.map(|(&variable, (x, y))| (variable, compare(x, y)));
        let own = [
            (a.variable, Ordering::Greater),
            (b.variable, Ordering::Less),
        ];
        let decides =
            |term: &(usize, Ordering)| term.0 >= self.matrix.coordinates() && term.1.is_ne();
        in_columns
            .chain(own)
            .filter(decides)
            .min()
            .map_or(Ordering::Equal, |term| term.1)
    }

    fn pivot(&mut self, row: usize, column: usize, stalled: &mut usize) -> Running {
        let (before, rest) = self.rows.split_at_mut(row);
        let (pivot, after) = rest.split_first_mut().expect("the row exists");
        *stalled = if pivot.value.is_zero() {
            *stalled + 1
        } else {
            0
        };
        pivot.exchange(column, &mut self.columns[column]);
        for row in before.iter_mut().chain(after).chain(&mut self.total) {
            self.settings.not_stopped()?;
            row.eliminate(column, pivot);
        }
        Ok(())
    }

    fn freeze_all(&mut self, tight: &Tight) {
        for column in (0..self.live).rev() {
            if tight.contains(self.columns[column]) {
                self.freeze(column);
            }
        }
    }

    /// Holds a live column's variable at 0. No earlier column moves.
    fn freeze(&mut self, column: usize) {
        self.live -= 1;
        let is_coordinate = self.columns[column] < self.matrix.coordinates();
        self.columns.swap(column, self.live);
        if is_coordinate {
            self.columns.swap_remove(self.live);
        }
        for row in self.rows.iter_mut().chain(&mut self.total) {
            row.entries.swap(column, self.live);
            if is_coordinate {
                row.entries.swap_remove(self.live);
            }
        }
    }

    /// The row is the sum of the equations s_j + (Cx)_j = 1 with these weights.
    fn terms(&self, row: &Row) -> Vec<Weighted<Integer>> {
        let variables = self
            .columns
            .iter()
            .zip(&row.entries)
            .chain([(&row.variable, &row.scale)]);
        let term = |(variable, weight): (&usize, &Integer)| {
            let response = variable.checked_sub(self.matrix.coordinates())?;
            let term = Weighted {
                response,
                weight: weight.clone(),
            };
            (response < self.matrix.responses() && !weight.is_zero()).then_some(term)
        };
        variables.filter_map(term).collect()
    }

    /// The row's variable cannot reach 0. The negated weights add up to −`value`; since C is
    /// positive, adding that much to one of them makes each product positive. In a tree they
    /// add up to 0, and give each plan `value` or more.
    fn refutation(&self, row: &Row) -> Weights {
        let mut terms = negated(self.terms(row));
        if !self.matrix.side.is_tree() {
            terms[0].weight += &row.value;
        }
        weights(terms)
    }
}

fn negated(mut terms: Vec<Weighted<Integer>>) -> Vec<Weighted<Integer>> {
    terms
        .iter_mut()
        .for_each(|term| term.weight = -std::mem::take(&mut term.weight));
    terms
}
