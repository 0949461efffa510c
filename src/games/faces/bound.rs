//! How high, or how low, a best response's payoff can be on a face, in floating point. It only guesses.
//!
//! With all payoffs scaled to lie between 1 and 2, that payoff is 1/Σx on {x ≥ 0, Cx ≤ 1}. A child's
//! face lies within its parent's, so the dual simplex method goes on from the parent's optimum.

use multiversion::multiversion;
use nashcert_checker::certificate::{Weighted, Weights};
use nashcert_checker::faces::Mark;

use super::matrix::{Matrix, unshifted};
use crate::linear::Pivot;
use crate::linear::float::FloatTableau;
use crate::linear::integer::Rough;

/// A value or an entry below this may be 0.
pub const SMALL: f64 = 1e-9;

#[derive(Clone)]
pub struct Bound {
    tableau: FloatTableau,
    /// The variables of the rows, and those of the columns.
    basic: Vec<usize>,
    nonbasic: Vec<usize>,
    /// Each variable's value at the optimum.
    pub values: Vec<f64>,
    /// +1 if Σx is to grow, and −1 if it is to fall. No cost has the other sign.
    direction: f64,
    lowest: f64,
    /// The highest payoff less the lowest.
    pub spread: f64,
}

impl Bound {
    /// A start for [`Self::tighten`], at which Σx is as far as it can go, or further.
    pub fn new(matrix: &Matrix, worst: bool) -> Self {
        let [coordinates, responses] = matrix.side.size();
        let payoff = |cell: usize| {
            let (response, own) = (cell / coordinates, cell % coordinates);
            Rough::of(&unshifted(matrix.side, response, own))
                .over(Rough::of(&matrix.denominators[own]))
        };
        let mut payoffs = Vec::from_iter((0..coordinates * responses).map(payoff));
        let lowest = payoffs.iter().copied().fold(f64::INFINITY, f64::min);
        let spread = payoffs.iter().fold(0.0, |most, x| (x - lowest).max(most));
        for payoff in &mut payoffs {
            *payoff = 1.0 + (*payoff - lowest) / spread.max(f64::MIN_POSITIVE);
        }
        let mut bound = Self {
            tableau: FloatTableau::origin(&payoffs, coordinates),
            basic: (coordinates..coordinates + responses).collect(),
            nonbasic: (0..coordinates).collect(),
            values: Vec::new(),
            direction: if worst { 1.0 } else { -1.0 },
            lowest,
            spread,
        };
        if worst {
            // The first response alone bounds Σx, by its lowest payoff.
            let column = (0..coordinates).min_by(|&a, &b| payoffs[a].total_cmp(&payoffs[b]));
            let column = column.expect("there is a strategy");
            exchange(&mut bound, Pivot { row: 0, column });
        }
        bound
    }

    /// Whether the optimum that it has lies on the marked face.
    pub fn fits(&self, marks: &[Mark]) -> bool {
        let fits = |(&value, &mark): (&f64, &Mark)| mark != Mark::Tight || value <= SMALL;
        !self.values.is_empty() && self.values.iter().zip(marks).all(fits)
    }

    /// Goes to the optimum of the marked face. False if it finds none.
    pub fn tighten(&mut self, marks: &[Mark]) -> bool {
        self.values.clear();
        for _ in 0..4 * marks.len() {
            let Some(row) = self.most_violated(marks) else {
                self.values.resize(marks.len(), 0.0);
                for (row, &variable) in self.basic.iter().enumerate() {
                    self.values[variable] = self.tableau.value(row);
                }
                return true;
            };
            let Some(column) = self.entering(row, marks) else {
                break;
            };
            exchange(self, Pivot { row, column });
        }
        false
    }

    /// A row that is to be tight comes before one that is negative.
    fn most_violated(&self, marks: &[Mark]) -> Option<usize> {
        let violation = |row: usize| match (marks[self.basic[row]], self.tableau.value(row)) {
            (Mark::Tight, value) if value.abs() > SMALL => 1.0 + value.abs(),
            (_, value) => -value,
        };
        let violated = (0..self.basic.len()).filter(|&row| violation(row) > SMALL);
        violated.max_by(|&a, &b| violation(a).total_cmp(&violation(b)))
    }

    /// The column that brings the row's value to 0 at the least cost.
    fn entering(&self, row: usize, marks: &[Mark]) -> Option<usize> {
        let side = self.tableau.value(row).signum();
        let (entries, costs) = (self.tableau.row(row), self.tableau.costs());
        // The constant lets the larger entry win a tie.
        let price = |column: usize| {
            ((self.direction * costs[column]).max(0.0) + 1e-13) / (side * entries[column])
        };
        let may_enter = |&column: &usize| {
            side * entries[column] > SMALL && marks[self.nonbasic[column]] != Mark::Tight
        };
        let candidates = (0..entries.len()).filter(may_enter);
        candidates.min_by(|&a, &b| price(a).total_cmp(&price(b)))
    }

    /// The payoff at the optimum. It is infinite at the origin, where no response is tight.
    pub fn payoff(&self) -> f64 {
        let total = self.tableau.value(self.basic.len());
        match total > SMALL {
            true => self.lowest + self.spread * (1.0 / total - 1.0),
            false => f64::INFINITY,
        }
    }

    /// The weights that show it, rounded so that the largest is `scale`.
    pub fn weights(&self, marks: &[Mark], scale: f64) -> Weights {
        let columns = self.nonbasic.iter().zip(self.tableau.costs());
        let mut terms = Vec::from_iter(columns.filter_map(|(&variable, cost)| {
            let response = variable.checked_sub(self.nonbasic.len())?;
            let weight = self.direction * cost;
            (weight > 0.0 || marks[variable] == Mark::Tight).then_some((response, weight))
        }));
        terms.sort_unstable_by_key(|term| term.0);
        let largest = terms
            .iter()
            .fold(SMALL, |most, term| term.1.abs().max(most));
        let rounded = terms.iter().map(|&(response, weight)| Weighted {
            response,
            weight: (weight / largest * scale).round() as i32,
        });
        Weights::Short(rounded.filter(|term| term.weight != 0).collect())
    }
}

#[multiversion(targets("x86_64+avx2"))]
fn exchange(bound: &mut Bound, pivot: Pivot) {
    std::mem::swap(
        &mut bound.basic[pivot.row],
        &mut bound.nonbasic[pivot.column],
    );
    bound.tableau.pivot(pivot, |_| {});
}
