//! SPEC.md §9: the claim `polynomial-families`. Every polynomial in the proof of Lemma 6.6 is built,
//! and held against the lemma.

mod polynomial;

use num_bigint::BigInt;
use num_traits::{One, Pow, Zero};
use polynomial::Polynomial;

use crate::certificate::{MapReduction, Rational, ReducedGame};
use crate::exact::elimination::eliminate_big;
use crate::exact::polytope::Set;
use crate::limits::within;
use crate::{Checked, Rejection, Work, cost, limits, require};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    Degeneracy,
    Determinant,
    Probability,
    Slack,
}

impl Family {
    pub const ALL: [Self; 4] = [
        Self::Degeneracy,
        Self::Determinant,
        Self::Probability,
        Self::Slack,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Degeneracy => "degeneracy",
            Self::Determinant => "determinant",
            Self::Probability => "probability",
            Self::Slack => "slack",
        }
    }
}

/// The largest degree and the largest height among some polynomials.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Extent {
    pub degree: usize,
    pub height: u64,
}

/// The extent of each family.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Families([Extent; 4]);

impl Families {
    pub fn iter(&self) -> impl Iterator<Item = (Family, Extent)> {
        Family::ALL.into_iter().zip(self.0)
    }

    fn include(&mut self, family: Family, extent: Extent) {
        let largest = &mut self.0[family as usize];
        largest.degree = largest.degree.max(extent.degree);
        largest.height = largest.height.max(extent.height);
    }
}

struct Member {
    family: Family,
    polynomial: Polynomial,
}

/// `reduction` has passed the map's own check, so its parameters are right.
pub fn verify(reduction: &MapReduction, work: &Work) -> Checked<Families> {
    let game = &reduction.game;
    let what = "strategies for the polynomial families";
    within(what, game.strategies, limits::FAMILY_STRATEGIES)?;
    work.spend(cost::polynomial_families(game))?;
    let system = System::new(reduction);
    let nonempty: Vec<_> = system.strategies.subsets().skip(1).collect();
    let parts = work.each(&nonempty, |&rows| {
        let mut part = Families::default();
        for &columns in nonempty.iter().filter(|set| set.len() == rows.len()) {
            for member in system.members(rows, columns, work)? {
                part.include(member.family, member.obeys_the_lemma(game)?);
            }
        }
        Ok(part)
    })?;
    let mut whole = Families::default();
    for (family, extent) in parts.iter().flat_map(Families::iter) {
        whole.include(family, extent);
    }
    Ok(whole)
}

impl Member {
    fn obeys_the_lemma(&self, game: &ReducedGame) -> Checked<Extent> {
        let extent = self.is_within_bounds(game)?;
        self.has_its_lowest_sign(game)?;
        self.is_not_degenerate()?;
        Ok(extent)
    }

    /// SPEC.md §9, condition 9: a member's degree is at most d*, and its height at most H*.
    fn is_within_bounds(&self, game: &ReducedGame) -> Checked<Extent> {
        let (degree, height) = (self.polynomial.degree(), self.polynomial.height());
        self.require(degree <= game.degree_bound && height <= game.height_bound as u64)?;
        Ok(Extent { degree, height })
    }

    /// SPEC.md §9, condition 10: at t = ε, a member has the sign of its lowest nonzero term.
    fn has_its_lowest_sign(&self, game: &ReducedGame) -> Checked {
        self.require(self.polynomial.sign_at_epsilon(game.kappa) == self.polynomial.lowest_sign())
    }

    /// SPEC.md §9, condition 11: no member of the degeneracy family is zero.
    fn is_not_degenerate(&self) -> Checked {
        self.require(self.family != Family::Degeneracy || self.polynomial.lowest_sign() != 0)
    }

    fn require(&self, condition: bool) -> Checked {
        require(condition, Rejection::Polynomial(self.family.name()))
    }
}

/// The system δ·R·q ≤ δ·α(t), in integers.
struct System {
    strategies: Set,
    delta: BigInt,
    /// δ·R.
    cleared: Vec<Vec<BigInt>>,
}

/// Cramer's rule for B = δ·R_IF.
struct Cramer {
    determinant: BigInt,
    /// The numerators q = adj(B)·δα_I, one for each column in F.
    numerators: Vec<Polynomial>,
}

impl System {
    fn new(reduction: &MapReduction) -> Self {
        let game = &reduction.game;
        let mut delta = BigInt::one();
        for (denominator, count) in &game.delta {
            delta *= Pow::pow(denominator.rational().to_integer(), count);
        }
        let clear = |row: &Vec<Rational>| row.iter().map(|x| (x * &delta).to_integer()).collect();
        let payoffs = reduction.map.payoffs(&game.c.rational());
        Self {
            strategies: Set::first(game.strategies),
            cleared: payoffs.iter().map(clear).collect(),
            delta,
        }
    }

    /// The members that come from the rows I and the columns F, family by family.
    fn members(&self, rows: Set, columns: Set, work: &Work) -> Checked<Vec<Member>> {
        let cramer = self.cramer(rows, columns, work)?;
        let outside = self.strategies.minus(rows).members();
        let slacks: Vec<_> = outside.map(|i| self.slack(i, columns, &cramer)).collect();
        let mut members = Vec::new();
        let mut add = |family, polynomial| members.push(Member { family, polynomial });
        if !cramer.determinant.is_zero() {
            for polynomial in cramer.numerators.iter().chain(&slacks) {
                add(Family::Degeneracy, polynomial.clone());
            }
        }
        if rows == columns {
            // The probabilities add up to 1, so r is the sum of their numerators.
            let mut r = Polynomial::default();
            for numerator in &cramer.numerators {
                r.add_multiple(&BigInt::one(), numerator);
            }
            add(Family::Determinant, r.clone());
            for numerator in &cramer.numerators {
                add(Family::Probability, numerator.times(&r));
            }
            for slack in &slacks {
                add(Family::Slack, slack.times(&r));
            }
        }
        Ok(members)
    }

    /// `factor`·δ·α_i(t), where α_i(t) = 1 + t^i and `row` is i − 1.
    fn alpha(&self, factor: &BigInt, row: usize) -> Polynomial {
        Polynomial::binomial(factor * &self.delta, row + 1)
    }

    fn cramer(&self, rows: Set, columns: Set, work: &Work) -> Checked<Cramer> {
        let restricted = |i: usize| columns.members().map(move |j| self.cleared[i][j].clone());
        let matrix: Vec<Vec<_>> = rows.members().map(|i| restricted(i).collect()).collect();
        let size = matrix.len();
        let determinant = eliminate_big(&mut matrix.clone(), size, work)?;
        let mut numerators = vec![Polynomial::default(); size];
        for (column, numerator) in numerators.iter_mut().enumerate() {
            for unit in rows.members() {
                // With a unit vector in the place of one column, det B is an entry of adj B.
                let mut replaced = matrix.clone();
                for (entries, row) in replaced.iter_mut().zip(rows.members()) {
                    entries[column] = BigInt::from(row == unit);
                }
                let cofactor = eliminate_big(&mut replaced, size, work)?;
                numerator.add_multiple(&BigInt::one(), &self.alpha(&cofactor, unit));
            }
        }
        Ok(Cramer {
            determinant,
            numerators,
        })
    }

    /// s_i = δα_i·det B − δ·R_iF·q.
    fn slack(&self, row: usize, columns: Set, cramer: &Cramer) -> Polynomial {
        let mut slack = self.alpha(&cramer.determinant, row);
        for (column, numerator) in columns.members().zip(&cramer.numerators) {
            slack.add_multiple(&-&self.cleared[row][column], numerator);
        }
        slack
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_degeneracy_family_may_not_hold_zero() {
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
        let zero_in = |family| {
            let polynomial = Polynomial::default();
            Member { family, polynomial }.obeys_the_lemma(game)
        };
        let refusal = Rejection::Polynomial("degeneracy");
        assert_eq!(zero_in(Family::Degeneracy), Err(refusal.into()));
        assert_eq!(zero_in(Family::Determinant), Ok(Extent::default()));
    }
}
