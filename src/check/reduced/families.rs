//! The claim `polynomial-families`: every polynomial in the proof of Lemma 6.6, one by one.

use num_bigint::BigInt;
use num_traits::{Pow, Zero};

use crate::check::method::elimination::{eliminate_big, sign};
use crate::check::method::polytope::{first, members};
use crate::check::{Checked, Rejection, Work, require};
use crate::spec::*;

pub const FAMILY_NAMES: [&str; 4] = ["degeneracy", "determinant", "probability", "slack"];

/// For each family, the largest degree and the largest height.
pub type Families = [(usize, u64); 4];

/// Coefficients from the constant one upward.
type Polynomial = Vec<BigInt>;

struct System<'a> {
    game: &'a ReducedGame,
    delta: BigInt,
    /// δ·R.
    cleared: Vec<Vec<BigInt>>,
    work: &'a Work,
}

/// `reduction` has passed the map's own check, so its parameters are right.
pub fn verify(reduction: &MapReduction, work: &Work) -> Checked<Families> {
    let game = &reduction.game;
    let size = game.strategies;
    within(
        "strategies for the polynomial families",
        size,
        limits::FAMILY_STRATEGIES,
    )?;
    work.spend(&[1 << (2 * size), size, size, game.kappa / 16])?;
    let power = |(base, count): &(Number, usize)| Pow::pow(base.rational().to_integer(), count);
    let delta: BigInt = game.delta.iter().map(power).product();
    let payoffs = reduction.map.payoffs(&game.c.rational());
    let cleared = payoffs
        .iter()
        .map(|row| row.iter().map(|x| (x * &delta).to_integer()).collect())
        .collect();
    let system = System {
        game,
        delta,
        cleared,
        work,
    };
    let found = work.each(&Vec::from_iter(1..=first(size)), |&rows| {
        let mut found = Families::default();
        for columns in (1..=first(size)).filter(|set| set.count_ones() == rows.count_ones()) {
            for (family, polynomial) in system.polynomials(rows, columns)? {
                found[family] = larger(found[family], system.measure(family, &polynomial)?);
            }
        }
        Ok(found)
    })?;
    Ok([0, 1, 2, 3].map(|family| found.iter().map(|part| part[family]).fold((0, 0), larger)))
}

fn larger(a: (usize, u64), b: (usize, u64)) -> (usize, u64) {
    (a.0.max(b.0), a.1.max(b.1))
}

/// Adds `factor`·t^`shift`·`addend` to the sum.
fn add(sum: &mut Polynomial, factor: &BigInt, shift: usize, addend: &[BigInt]) {
    sum.resize(sum.len().max(shift + addend.len()), BigInt::zero());
    sum[shift..]
        .iter_mut()
        .zip(addend)
        .for_each(|(total, term)| *total += factor * term);
}

impl System<'_> {
    /// Adds `factor`·δ·α_i(t), where α_i(t) = 1 + t^i and `row` is i − 1.
    fn add_alpha(&self, sum: &mut Polynomial, factor: &BigInt, row: usize) {
        for shift in [0, row + 1] {
            add(sum, factor, shift, std::slice::from_ref(&self.delta));
        }
    }

    /// The members, with their family, that come from the matrix B on these rows and columns.
    fn polynomials(&self, rows: Basis, columns: Basis) -> Checked<Vec<(usize, Polynomial)>> {
        let size = rows.count_ones() as usize;
        // det B, with one column replaced by a unit vector if asked: an entry of adj B.
        let minor = |replaced: Option<(usize, usize)>| {
            let entry = |row: usize, column: usize| match replaced {
                Some((unit, place)) if place == column => BigInt::from(row == unit),
                _ => self.cleared[row][column].clone(),
            };
            let mut matrix: Vec<_> = members(rows)
                .map(|i| members(columns).map(|j| entry(i, j)).collect())
                .collect();
            eliminate_big(&mut matrix, size, self.work)
        };
        let determinant = minor(None)?;
        // adj(B)·δα is the vector of Cramer numerators q_j, and det B is ρ.
        let mut numerators = vec![Polynomial::new(); size];
        for (column, numerator) in members(columns).zip(&mut numerators) {
            for row in members(rows) {
                self.add_alpha(numerator, &minor(Some((row, column)))?, row);
            }
        }
        let slack = |row: usize| {
            let mut slack = Polynomial::new();
            self.add_alpha(&mut slack, &determinant, row);
            for (column, numerator) in members(columns).zip(&numerators) {
                add(&mut slack, &-&self.cleared[row][column], 0, numerator);
            }
            slack
        };
        let slacks: Vec<_> = members(first(self.game.strategies) - rows)
            .map(slack)
            .collect();
        let mut polynomials = Vec::new();
        if !determinant.is_zero() {
            polynomials.extend(
                numerators
                    .iter()
                    .chain(&slacks)
                    .map(|member| (0, member.clone())),
            );
        }
        if rows == columns {
            // The probabilities add up to 1, so r_K is the sum of their numerators.
            let mut r = Polynomial::new();
            numerators.iter().for_each(|q| add(&mut r, &1.into(), 0, q));
            for (family, factors) in [(1, &[vec![1.into()]][..]), (2, &numerators), (3, &slacks)] {
                for factor in factors {
                    let mut product = Polynomial::new();
                    (0..)
                        .zip(factor)
                        .for_each(|(power, term)| add(&mut product, term, power, &r));
                    polynomials.push((family, product));
                }
            }
        }
        Ok(polynomials)
    }

    /// Checks one member against the lemma, and returns its degree and height.
    fn measure(&self, family: usize, polynomial: &[BigInt]) -> Checked<(usize, u64)> {
        let degree = polynomial
            .iter()
            .rposition(|term| !term.is_zero())
            .unwrap_or(0);
        let height = polynomial.iter().map(BigInt::bits).max().unwrap_or(0);
        let lowest_sign = polynomial
            .iter()
            .map(sign)
            .find(|&sign| sign != 0)
            .unwrap_or(0);
        // f(ε), times a power of 1/ε.
        let value = polynomial.iter().fold(BigInt::zero(), |value, term| {
            (value << self.game.kappa) + term
        });
        let bounded = degree <= self.game.degree_bound && height <= self.game.height_bound as u64;
        let holds = bounded && sign(&value) == lowest_sign && (family > 0 || lowest_sign != 0);
        require(holds, Rejection::Polynomial(FAMILY_NAMES[family]))?;
        Ok((degree, height))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::check::Settings;

    #[test]
    fn only_the_first_family_may_not_hold_zero() {
        let game = &ReducedGame {
            strategies: 0,
            nonzeros: 0,
            c: 0.into(),
            delta: vec![],
            h: 0,
            determinant_height: 0,
            height_bound: 0,
            degree_bound: 0,
            kappa: 0,
        };
        let work = &Work::new(Settings::default());
        let system = System {
            game,
            delta: 1.into(),
            cleared: vec![],
            work,
        };
        assert_eq!(
            system.measure(0, &[]),
            Err(Rejection::Polynomial("degeneracy").into())
        );
        assert_eq!(system.measure(1, &[]), Ok((0, 0)));
    }
}
