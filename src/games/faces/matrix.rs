//! One player's polytope {x ≥ 0, Cx ≤ 1}, for a positive C in integers.
//!
//! A column of C may be scaled and shifted at will: the polytope keeps its faces, and weights that
//! add up to 0 keep the signs of their products. Inequalities are numbered as in a certificate,
//! and each has a variable, its slack. A tree's side keeps its C, and is not bounded: see `flows.rs`.

use std::sync::OnceLock;

use nashcert_checker::certificate::Number;
use nashcert_checker::explicit::sequences::Induction;
use nashcert_checker::faces::Side;

use crate::linear::integer::{Integer, Rough, fraction, from_big};

pub struct Matrix<'a> {
    pub side: &'a Side,
    pub denominators: Vec<Integer>,
    shifts: Vec<Integer>,
    /// For a tree, each column's entries that are not 0.
    sparse: Vec<Vec<(usize, Integer)>>,
    /// What each column is divided by in floating point.
    units: Vec<Rough>,
    rounded: OnceLock<Vec<Vec<f64>>>,
    looks_random: OnceLock<bool>,
}

/// A point of the polytope other than the origin, up to a positive factor.
pub type Point = Vec<Coordinate>;

#[derive(Clone)]
pub struct Coordinate {
    pub strategy: usize,
    pub value: Integer,
}

/// A mixed strategy, and what a best response to it pays.
#[derive(Clone)]
pub struct Mixed {
    pub probabilities: Vec<Number>,
    pub response_payoff: Number,
}

impl<'a> Matrix<'a> {
    /// Each column lies between its unit and twice that, which suits floating point.
    pub fn balanced(side: &'a Side) -> Self {
        let (mut shifts, mut units) = (Vec::new(), Vec::new());
        for own in 0..side.columns.len() {
            let [low, high] = extremes(side, own);
            let unit = (high - &low).max(Integer::ONE);
            units.push(Rough::of(&unit));
            shifts.push(if side.is_tree() {
                Integer::ZERO
            } else {
                unit - low
            });
        }
        let denominators = side
            .columns
            .iter()
            .map(|column| from_big(&column.denominator));
        let nonzero = |own: usize| {
            side.columns[own]
                .nonzero()
                .map(|(response, entry)| (response, from_big(&entry)))
                .collect()
        };
        Self {
            side,
            sparse: (0..side.columns.len())
                .filter(|_| side.is_tree())
                .map(nonzero)
                .collect(),
            denominators: denominators.collect(),
            shifts,
            units,
            rounded: OnceLock::new(),
            looks_random: OnceLock::new(),
        }
    }

    /// One constant is added to all payoffs, so a best response's payoff falls as Σx grows.
    pub fn evenly_shifted(&self) -> Self {
        let needed =
            |(own, denominator)| Integer::from(2) - &extremes(self.side, own)[0] / denominator;
        let shift = self
            .denominators
            .iter()
            .enumerate()
            .map(needed)
            .max()
            .unwrap_or_default();
        Self {
            side: self.side,
            sparse: self.sparse.clone(),
            denominators: self.denominators.clone(),
            shifts: self
                .denominators
                .iter()
                .map(|denominator| denominator * &shift)
                .collect(),
            units: self.units.clone(),
            rounded: OnceLock::new(),
            looks_random: OnceLock::new(),
        }
    }

    pub fn coordinates(&self) -> usize {
        self.side.columns.len()
    }

    pub fn responses(&self) -> usize {
        self.side.other.count()
    }

    pub fn entry(&self, response: usize, own: usize) -> Integer {
        unshifted(self.side, response, own) + &self.shifts[own]
    }

    /// A variable in floating point is this many times the exact one.
    pub fn unit(&self, variable: usize) -> Rough {
        self.units.get(variable).copied().unwrap_or(Rough::ONE)
    }

    pub fn rounded_column(&self, own: usize) -> &[f64] {
        let column = |own: usize| {
            let entry = |response| Rough::of(&self.entry(response, own)).over(self.units[own]);
            (0..self.responses()).map(entry).collect()
        };
        &self
            .rounded
            .get_or_init(|| (0..self.coordinates()).map(column).collect())[own]
    }

    /// Whether each column says about as little of the next as it would in a random game.
    pub fn looks_random(&self) -> bool {
        let centered = |own: usize| {
            let column = self.rounded_column(own);
            let mean = column.iter().sum::<f64>() / column.len() as f64;
            column.iter().map(move |entry| entry - mean)
        };
        let product = |a, b| -> f64 { centered(a).zip(centered(b)).map(|(x, y)| x * y).sum() };
        let squared_cosine = |own: usize| {
            let between = product(own - 1, own);
            between * between / (product(own - 1, own - 1) * product(own, own))
        };
        *self.looks_random.get_or_init(|| {
            let sum: f64 = (1..self.coordinates()).map(squared_cosine).sum();
            sum * (self.responses() as f64) < 2.5 * self.coordinates() as f64
        })
    }

    /// For a tree: Cx.
    pub fn payoffs(&self, point: &Point) -> Vec<Integer> {
        let mut payoffs = vec![Integer::ZERO; self.responses()];
        for x in point {
            for (response, entry) in &self.sparse[x.strategy] {
                payoffs[*response] += entry * &x.value;
            }
        }
        payoffs
    }

    /// For a tree: the best responses to a plan.
    pub fn induction(&self, point: &Point) -> Induction<Integer> {
        self.side.other.induction(self.payoffs(point))
    }

    pub fn mixed(&self, point: &Point, best_response: usize) -> Mixed {
        let mass = |x: &Coordinate| &x.value * &self.denominators[x.strategy];
        let top = self.side.own.top();
        let total: Integer = point
            .iter()
            .filter(|x| top.contains(&x.strategy))
            .map(mass)
            .sum();
        let mut probabilities = vec![Number::from(0); self.coordinates()];
        for x in point {
            probabilities[x.strategy] = fraction(&mass(x), &total);
        }
        let paid = |x: &Coordinate| unshifted(self.side, best_response, x.strategy) * &x.value;
        let payoff = match self.side.is_tree() {
            true => self.induction(point).values.swap_remove(0),
            false => point.iter().map(paid).sum(),
        };
        let response_payoff = fraction(&payoff, &total);
        Mixed {
            probabilities,
            response_payoff,
        }
    }
}

pub fn unshifted(side: &Side, response: usize, own: usize) -> Integer {
    let column = &side.columns[own];
    column.short().map_or_else(
        || from_big(&column.entry(response)),
        |short| short[response].into(),
    )
}

fn extremes(side: &Side, own: usize) -> [Integer; 2] {
    let entries = || (0..side.other.count()).map(|response| unshifted(side, response, own));
    [entries().min(), entries().max()].map(Option::unwrap_or_default)
}
