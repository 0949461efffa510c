//! A set's equations and inequalities, each with as few terms as are easily found.

use std::collections::BTreeMap;

use nashcert_checker::certificate::{Number, Rational};
use num_traits::Zero;

use super::{Answered, StrategySet, gains};
use crate::linear::integer::{Integer, fraction, to_big};
use crate::linear::row::Row;

/// The set holds just the mixtures of its support that meet all of these.
pub struct Conditions {
    /// The strategies whose probability is the same all over the set.
    pub fixed: Vec<(usize, Number)>,
    /// The other strategies that are played.
    pub varying: Vec<usize>,
    pub equations: Vec<Condition>,
    pub inequalities: Vec<Condition>,
}

/// A sum of probabilities with weights, which equals the bound or is at most that.
pub struct Condition {
    /// In increasing order of strategy. No weight is 0.
    pub terms: Vec<(usize, Rational)>,
    pub bound: Rational,
}

type Weights = BTreeMap<usize, Rational>;

fn whole(integer: &Integer) -> Rational {
    to_big(integer).into()
}

impl StrategySet {
    /// `point` is the one that the set was made around.
    pub fn conditions(&self, point: &Answered) -> Conditions {
        let is_fixed = |row: &&Row| row.entries.iter().all(Integer::is_zero);
        let (fixed, tied): (Vec<_>, Vec<_>) = self.solved.iter().partition(is_fixed);
        let value = |row: &Row| (row.variable, fraction(&row.value, &row.scale));
        let mut varying = Vec::from_iter(tied.iter().map(|row| row.variable));
        varying.extend(&self.free);
        varying.sort_unstable();
        let mut all = Conditions {
            fixed: fixed.into_iter().map(value).collect(),
            varying,
            equations: Vec::new(),
            inequalities: Vec::new(),
        };
        let on = |strategies: &[usize], weights: &[Integer]| {
            Weights::from_iter(strategies.iter().copied().zip(weights.iter().map(whole)))
        };
        let equation = |row: &&Row| {
            let mut weights = on(&self.free, &row.entries);
            weights.insert(row.variable, whole(&row.scale));
            all.shortest(&weights, whole(&row.value))
        };
        let mut equations = Vec::from_iter(tied.iter().map(equation));
        // Any one of them follows from the others, since probabilities add up to 1.
        if let Some(longest) = (0..equations.len()).max_by_key(|&k| equations[k].terms.len()) {
            equations.remove(longest);
        }
        let inequality = |row: &Row| {
            let direct = on(&point.support, &gains(point, row.variable));
            let direct = all.shortest(&direct, Rational::zero());
            let reduced = all.shortest(&on(&self.free, &row.entries), whole(&row.value));
            std::cmp::min_by_key(direct, reduced, |condition| condition.terms.len())
        };
        let mut inequalities = Vec::from_iter(self.slacks.iter().map(inequality));
        inequalities.sort_by_key(|own| (own.terms.len(), own.terms.first().map(|term| term.0)));
        (all.equations, all.inequalities) = (equations, inequalities);
        all
    }
}

impl Conditions {
    /// The same condition without the fixed probabilities, and without the commonest weight: the
    /// others have a fixed sum, so any multiple of it may be taken from both sides.
    fn shortest(&self, weights: &Weights, mut bound: Rational) -> Condition {
        let weight = |own: &usize| weights.get(own).cloned().unwrap_or_default();
        let mut counts = BTreeMap::<Rational, (usize, usize)>::new();
        for own in &self.varying {
            let (count, last) = counts.entry(weight(own)).or_default();
            (*count, *last) = (*count + 1, *own);
        }
        let commonest = counts.into_iter().max_by_key(|&(_, rank)| rank);
        let shift = commonest.map(|(weight, _)| weight).unwrap_or_default();
        bound -= &shift;
        for (own, probability) in &self.fixed {
            bound -= (weight(own) - &shift) * probability.rational();
        }
        let terms = self.varying.iter().map(|own| (*own, weight(own) - &shift));
        Condition {
            terms: terms.filter(|(_, weight)| !weight.is_zero()).collect(),
            bound,
        }
    }
}
