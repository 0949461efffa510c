//! One player's strategies in a maximal Nash subset, worked out for a reader.
//!
//! A point inside the set determines it: the set holds each mixture that plays no further strategy,
//! and keeps all of the point's best responses. All is exact here, but the checker sees none of it.

mod conditions;
mod examples;

use std::cmp::Reverse;
use std::collections::HashSet;

pub use conditions::{Condition, Conditions};
pub use examples::simplify_points;
use nashcert_checker::Settings;
use nashcert_checker::certificate::Number;

use super::polytope::{Polytope, members};
use crate::job::Progress;
use crate::linear::integer::{Integer, fraction, longest, parts, sign};
use crate::linear::row::Row;
use crate::linear::{Fractions, Program, Support, solve};

/// A set is worked out if that takes at most this many products of short numbers.
const MOST_WORK: usize = 2_000_000;
/// The entries of all linear programs for one set. Past that, a needless inequality may stay.
const MOST_PROGRAM_ENTRIES: usize = 20_000;
/// Corners are sought up to this dimension, and among this many inequalities.
const CORNER_LIMITS: [usize; 2] = [3, 12];

/// What a mixed strategy plays, and how the other player answers.
pub struct Answered<'a> {
    polytope: Polytope<'a>,
    strategy: &'a [Number],
    pub support: Vec<usize>,
    pub best_responses: Vec<usize>,
    /// What they pay.
    pub payoff: Number,
}

impl<'a> Answered<'a> {
    /// None if the strategy does not fit the payoffs, whose matrix must be rectangular.
    pub fn of(polytope: Polytope<'a>, strategy: &'a [Number]) -> Option<Self> {
        let played = |&own: &usize| strategy[own].word() != Some(0);
        let support = Vec::from_iter((0..strategy.len()).filter(played));
        if strategy.len() != polytope.coordinates || support.is_empty() {
            return None;
        }
        let weights = Fractions::of_numbers(support.iter().map(|&own| &strategy[own]));
        let paid = |response| {
            let payoffs = polytope.payoffs_on(response, &support);
            let total = payoffs.weighted(&weights.numerators);
            fraction(&total, &(payoffs.denominator * &weights.denominator))
        };
        let payoffs = Vec::from_iter((0..polytope.rows).map(paid));
        let payoff = payoffs.iter().max_by_key(|own| own.rational())?.clone();
        let best = (0..polytope.rows).filter(|&response| payoffs[response] == payoff);
        Some(Self {
            polytope,
            strategy,
            support,
            best_responses: best.collect(),
            payoff,
        })
    }

    /// An estimate of what [`StrategySet::around`] takes.
    fn work(&self) -> usize {
        let rank = self.support.len().min(self.best_responses.len());
        let bits = |response| {
            let payoffs = self.support.iter();
            let all = payoffs.map(|&own| parts(self.polytope.payoff(response, own)));
            all.map(|parts| longest(&parts)).max().unwrap_or(0)
        };
        let bits = (0..self.polytope.rows).map(bits).max().unwrap_or(0);
        let words = 1 + bits * rank / 128;
        let factors = [self.polytope.rows, self.support.len(), rank, words, words];
        factors.into_iter().fold(1, usize::saturating_mul)
    }
}

/// The set in terms of some free probabilities, which are the columns of its rows.
pub struct StrategySet {
    strategies: usize,
    free: Vec<usize>,
    /// The probability of each other strategy that is played.
    solved: Vec<Row>,
    /// How much less a response pays than the best, if it pays more against some pure strategy.
    slacks: Vec<Row>,
}

impl StrategySet {
    /// None if that would take too long.
    pub fn around(point: &Answered) -> Option<Self> {
        let last_first = Vec::from_iter((0..point.support.len()).rev());
        (point.work() <= MOST_WORK).then(|| Self::solving_for(point, &last_first))
    }

    /// Each equation is solved for the first column of `order` that it has.
    fn solving_for(point: &Answered, order: &[usize]) -> Self {
        let row = |variable, value, entries| Row {
            variable,
            scale: Integer::ONE,
            value,
            entries,
        };
        let slack = |response| row(response, Integer::ZERO, gains(point, response));
        let ones = vec![Integer::ONE; point.support.len()];
        let ties = point.best_responses[1..].iter().rev();
        let mut equations = Vec::from_iter(ties.map(|&response| slack(response)));
        equations.push(row(0, Integer::ONE, ones));
        let is_worse = |response: &usize| point.best_responses.binary_search(response).is_err();
        let mut slacks = Vec::from_iter((0..point.polytope.rows).filter(is_worse).map(slack));
        let mut seen = HashSet::new();
        slacks.retain(|row| can_bind(row) && seen.insert(row.entries.clone()));

        let (mut solved, mut is_free) = (Vec::new(), vec![true; order.len()]);
        while let Some(mut equation) = equations.pop() {
            let has = |&&column: &&usize| !equation.entries[column].is_zero();
            let Some(&column) = order.iter().find(has) else {
                continue;
            };
            equation.exchange(column, &mut point.support[column].clone());
            // An equation has no slack to take the column's place.
            (equation.entries[column], is_free[column]) = (Integer::ZERO, false);
            for row in equations.iter_mut().chain(&mut solved).chain(&mut slacks) {
                row.eliminate(column, &equation);
            }
            solved.push(equation);
        }
        for row in solved.iter_mut().chain(&mut slacks) {
            let mut kept = is_free.iter();
            row.entries.retain(|_| kept.next() == Some(&true));
        }
        solved.sort_by_key(|row| row.variable);
        let free = point.support.iter().zip(is_free).filter(|(_, free)| *free);
        Self {
            strategies: point.polytope.coordinates,
            free: free.map(|(&own, _)| own).collect(),
            solved,
            slacks,
        }
    }

    /// The same set, without the inequalities that follow from the others.
    pub fn pruned(mut self) -> Self {
        let (mut allowed, all) = (MOST_PROGRAM_ENTRIES, std::mem::take(&mut self.slacks));
        for row in all.into_iter().filter(can_bind) {
            if !self.implies(&row, &mut allowed) {
                self.slacks.push(row);
            }
        }
        for position in (0..self.slacks.len()).rev() {
            let row = self.slacks.remove(position);
            if !self.implies(&row, &mut allowed) {
                self.slacks.insert(position, row);
            }
        }
        self
    }

    fn rows(&self) -> impl Iterator<Item = &Row> {
        self.solved.iter().chain(&self.slacks)
    }

    /// Whether the row's variable is nowhere negative. False too once `allowed` is spent.
    fn implies(&self, row: &Row, allowed: &mut usize) -> bool {
        let entries = self.rows().count().saturating_mul(self.free.len());
        let Some(left) = allowed.checked_sub(entries) else {
            return false;
        };
        *allowed = left;
        let program = Program {
            matrix: self.rows().map(|row| row.entries.clone()).collect(),
            bounds: self.rows().map(|row| row.value.clone()).collect(),
            objective: row.entries.clone(),
        };
        let quiet = Progress { shown: false };
        let lowest = program.solve(&Support::default(), &Settings::default(), quiet);
        matches!(lowest, Ok(Some(lowest)) if sign(&numerator(row, &lowest.point)) >= 0)
    }

    /// All its corners, from the first strategy's likeliest on. None unless they are quickly found,
    /// as they are where a pruned set has few.
    pub fn corners(&self) -> Option<Vec<Vec<Number>>> {
        let dimension = self.free.len();
        if dimension > CORNER_LIMITS[0] {
            return None;
        }
        let axis = |axis| Vec::from_iter((0..=dimension).map(|own| u8::from(own == axis).into()));
        let wall = |row: &Row| [&row.entries[..], std::slice::from_ref(&row.value)].concat();
        let walls = self.rows().filter(|row| can_bind(row)).map(wall);
        let walls: Vec<Vec<Integer>> = (0..dimension).map(axis).chain(walls).collect();
        if dimension == 0 || walls.len() > CORNER_LIMITS[1] {
            return None;
        }
        let corner = |chosen| {
            let system = members(chosen).map(|wall| walls[wall].clone()).collect();
            let free = solve(system, &Settings::default()).ok()??;
            self.holds(&free, 0).then(|| self.mixture(&free))
        };
        let choices =
            (0u128..1 << walls.len()).filter(|set| set.count_ones() as usize == dimension);
        let mut corners = Vec::from_iter(choices.filter_map(corner));
        corners.sort_by_cached_key(|all| Reverse(Vec::from_iter(all.iter().map(Number::rational))));
        corners.dedup();
        Some(corners)
    }

    /// Whether no probability and no slack has a sign below `least`, at these free probabilities.
    fn holds(&self, free: &Fractions, least: i8) -> bool {
        free.numerators.iter().all(|own| sign(own) >= least)
            && self.rows().all(|row| sign(&numerator(row, free)) >= least)
    }

    fn mixture(&self, free: &Fractions) -> Vec<Number> {
        let mut mixture = vec![Number::from(0); self.strategies];
        for (&own, above) in self.free.iter().zip(&free.numerators) {
            mixture[own] = fraction(above, &free.denominator);
        }
        for row in &self.solved {
            mixture[row.variable] =
                fraction(&numerator(row, free), &(&row.scale * &free.denominator));
        }
        mixture
    }
}

/// How much more a response pays than the first best one, against each strategy that is played, up
/// to a positive factor.
fn gains(point: &Answered, response: usize) -> Vec<Integer> {
    let [own, best] = [response, point.best_responses[0]]
        .map(|row| point.polytope.payoffs_on(row, &point.support));
    let gain = |(a, b): (&Integer, &Integer)| a * &best.denominator - b * &own.denominator;
    own.numerators
        .iter()
        .zip(&best.numerators)
        .map(gain)
        .collect()
}

/// False if the row's variable is plainly never negative.
fn can_bind(row: &Row) -> bool {
    sign(&row.value) < 0 || row.entries.iter().any(|entry| sign(entry) > 0)
}

/// That of the row's variable, over its scale times the free probabilities' denominator.
fn numerator(row: &Row, free: &Fractions) -> Integer {
    &row.value * &free.denominator - free.weighted(&row.entries)
}
