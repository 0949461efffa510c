//! A best-response polytope {y ≥ 0, Cy ≤ 1}, as a view of the payoffs that define it.
//!
//! Adding a constant to C, or scaling it, is a projective map that keeps every lexicographically
//! feasible basis, every edge, and the direction in which Σy grows along each edge. So exact and
//! floating-point arithmetic each take the positive form of C that suits them.

use nashcert_checker::certificate::{Basis, Game, Number, Rational};
use num_bigint::BigInt;
use num_traits::{One, ToPrimitive, Zero};

use crate::linear::float::FloatTableau;
use crate::linear::integer::{Integer, from_big, shared_factor};
use crate::linear::{Dictionary, ExactTableau, Fractions, Support};

/// Inequalities count from 0 as in a [`Basis`]: the coordinates, and then the rows of C.
#[derive(Clone, Copy)]
pub struct Polytope<'a> {
    pub coordinates: usize,
    pub rows: usize,
    payoffs: &'a [Vec<Number>],
    transposed: bool,
}

/// The positions of a set's bits, from the lowest.
pub fn members(mut set: Basis) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = set.trailing_zeros() as usize;
        set &= set.checked_sub(1)?;
        Some(lowest)
    })
}

/// The set {0, …, count − 1}.
pub fn first(count: usize) -> Basis {
    Basis::MAX.unbounded_shr(Basis::BITS - count as u32)
}

impl<'a> Polytope<'a> {
    pub fn of_matrix(matrix: &'a [Vec<Number>]) -> Self {
        let coordinates = matrix.first().map_or(0, Vec::len);
        Self {
            coordinates,
            rows: matrix.len(),
            payoffs: matrix,
            transposed: false,
        }
    }

    /// P, which holds the mixed strategies of player 1, and Q.
    pub fn of_game(game: &'a Game) -> [Self; 2] {
        let [coordinates, rows] = game.size();
        [
            Self {
                coordinates,
                rows,
                payoffs: &game.b,
                transposed: true,
            },
            Self::of_matrix(&game.a),
        ]
    }

    /// What the response `row` gets against the pure strategy `coordinate`, before any shift.
    pub fn payoff(&self, row: usize, coordinate: usize) -> &'a Number {
        if self.transposed {
            &self.payoffs[coordinate][row]
        } else {
            &self.payoffs[row][coordinate]
        }
    }

    /// What one response gets against each of these pure strategies, before any shift.
    pub fn payoffs_on(&self, row: usize, coordinates: &[usize]) -> Fractions {
        Fractions::of_numbers(coordinates.iter().map(|&axis| self.payoff(row, axis)))
    }

    pub fn support(&self, basis: Basis) -> Support {
        Support {
            free: members(first(self.coordinates) & !basis).collect(),
            binding: members(basis.unbounded_shr(self.coordinates as u32)).collect(),
        }
    }

    /// The origin's dictionary.
    pub fn dictionary(&self) -> Dictionary {
        Dictionary::origin(self.coordinates, self.rows)
    }

    pub fn exact_origin(&self) -> ExactTableau {
        ExactTableau::origin(self.integer_rows(), self.coordinates)
    }

    pub fn float_origin(&self) -> FloatTableau {
        FloatTableau::origin(&self.rounded(), self.coordinates)
    }

    /// The rows (C_i, 1) for a positive C, scaled to integers. Whatever a row's entries share goes
    /// to the right-hand side: in a perturbed game, only that column is then long.
    pub fn integer_rows(&self) -> Vec<Vec<Integer>> {
        let ceiling = |payoff: &Number| match payoff.word() {
            Some(word) => Integer::from(word),
            None => from_big(&payoff.rational().ceil().to_integer()),
        };
        let lowest = self.payoffs.iter().flatten().map(ceiling).min();
        let shift = (Integer::ONE - lowest.unwrap_or_default()).max(Integer::ZERO);
        let all = Vec::from_iter(0..self.coordinates);
        let primitive = |row| {
            let payoffs = self.payoffs_on(row, &all);
            let (mut entries, scaled_shift) = (payoffs.numerators, &shift * &payoffs.denominator);
            entries.iter_mut().for_each(|entry| *entry += &scaled_shift);
            let shared = shared_factor(&entries[0], &entries);
            entries.iter_mut().for_each(|entry| *entry /= &shared);
            (entries, [payoffs.denominator, shared])
        };
        let (mut rows, bounds): (Vec<_>, _) = (0..self.rows).map(primitive).unzip();
        for (row, bound) in rows
            .iter_mut()
            .zip(Fractions::of_quotients(bounds).numerators)
        {
            row.push(bound);
        }
        rows
    }

    /// The map into [1, 2] that [`Self::rounded`] applies, if every payoff is a machine word.
    pub fn scale_of_words(&self) -> Option<Scale> {
        let (mut low, mut high) = (i64::MAX, i64::MIN);
        for payoff in self.payoffs.iter().flatten() {
            let word = payoff.word()?;
            (low, high) = (low.min(word), high.max(word));
        }
        Scale::between(low as f64, high as f64)
    }

    /// C row by row, moved and scaled into [1, 2], and rounded.
    pub fn rounded(&self) -> Vec<f64> {
        let stored = self.rounded_as_stored();
        if !self.transposed {
            return stored;
        }
        let mut entries = Vec::with_capacity(stored.len());
        for row in 0..self.rows {
            entries.extend(stored[row..].iter().step_by(self.rows));
        }
        entries
    }

    fn rounded_as_stored(&self) -> Vec<f64> {
        let mut entries = Vec::with_capacity(self.rows * self.coordinates);
        let nearest = |payoff: &Number| match payoff.words() {
            Some([above, below]) => above as f64 / below as f64,
            None => round(payoff.rational()),
        };
        for row in self.payoffs {
            entries.extend(row.iter().map(nearest));
        }
        let widen = |(low, high): (f64, f64), &x: &f64| (low.min(x), high.max(x));
        let (low, high) = entries.iter().fold((f64::MAX, f64::MIN), widen);
        if let Some(scale) = Scale::between(low, high) {
            entries
                .iter_mut()
                .for_each(|entry| *entry = scale.apply(*entry));
            return entries;
        }
        // The payoffs are out of a float's range, or rounding first would lose their differences.
        let exact = || self.payoffs.iter().flatten().map(Number::rational);
        let low = exact().min().unwrap_or_default();
        let range = exact().max().unwrap_or_default() - &low;
        let range = if range.is_zero() {
            Rational::one()
        } else {
            range
        };
        let scaled = |x: Rational| {
            let above = x.numer() * low.denom() - low.numer() * x.denom();
            Rational::new_raw(
                above * range.denom(),
                x.denom() * low.denom() * range.numer(),
            )
        };
        entries.clear();
        entries.extend(exact().map(|x| 1.0 + round(scaled(x))));
        entries
    }
}

/// The affine map that takes the lowest payoff to 1, and the highest to 2.
#[derive(Clone, Copy)]
pub struct Scale {
    low: f64,
    range: f64,
}

impl Scale {
    /// None if floats cannot hold the payoffs, or their differences.
    fn between(low: f64, high: f64) -> Option<Self> {
        let range = high - low;
        (range.is_normal() && 16.0 * range > high.abs().max(low.abs()))
            .then_some(Self { low, range })
    }

    pub fn apply(self, payoff: f64) -> f64 {
        1.0 + (payoff - self.low) / self.range
    }
}

/// Within two roundings. The library's own conversion is exact to the last bit, and much slower.
fn round(value: Rational) -> f64 {
    let part = |integer: &BigInt| integer.to_f64().filter(|part| part.is_finite());
    let quotient = part(value.numer())
        .zip(part(value.denom()))
        .map(|(top, bottom)| top / bottom);
    quotient.or_else(|| value.to_f64()).unwrap_or(f64::INFINITY)
}
