//! Simple points inside the subsets. They go into the certificate, so the checker verifies them.

use std::cmp::Reverse;

use nashcert_checker::certificate::{NashSubset, Number};

use super::{Answered, StrategySet};
use crate::games::polytope::Polytope;
use crate::linear::Fractions;
use crate::linear::integer::{Integer, parts};

/// The work for all subsets together. Those that come too late keep the points that they have.
const MOST_WORK: usize = 500_000;
/// What trying the denominators costs, in passes over a set's payoffs.
const PASSES: usize = 8;
/// How many denominators are tried one by one, before the powers of ten.
const SMALL_DENOMINATORS: usize = 24;

/// Moves each subset's point to a simpler one inside the same subset, if one is found.
/// With one population, both players have player 1's.
pub fn simplify_points(polytopes: [Polytope; 2], subsets: &mut [NashSubset], one_population: bool) {
    let mut allowed = MOST_WORK;
    for NashSubset { point, faces, .. } in subsets {
        let strategies = [&mut point.row, &mut point.column].into_iter().enumerate();
        for (player, strategy) in strategies.take(if one_population { 1 } else { 2 }) {
            if faces[player].dimension > 0
                && let Some(simpler) = simpler(polytopes[player], strategy, &mut allowed)
                && let Some(answered) = Answered::of(polytopes[player], &simpler)
            {
                point.payoffs[1 - player] = answered.payoff;
                *strategy = simpler;
            }
        }
        if one_population {
            point.column.clone_from(&point.row);
            point.payoffs[0] = point.payoffs[1].clone();
        }
    }
}

fn simpler(polytope: Polytope, strategy: &[Number], allowed: &mut usize) -> Option<Vec<Number>> {
    let played = strategy.iter().filter(|own| own.word() != Some(0)).count();
    *allowed = allowed.checked_sub(PASSES * polytope.rows * played)?;
    let point = Answered::of(polytope, strategy)?;
    *allowed = allowed.checked_sub(point.work())?;
    // The largest probabilities are those that can best take up the others' rounding.
    let mut order = Vec::from_iter(0..played);
    order.sort_by_cached_key(|&column| Reverse(point.strategy[point.support[column]].rational()));
    let set = StrategySet::solving_for(&point, &order);
    let given = Vec::from_iter(set.free.iter().map(|&own| parts(&strategy[own])));
    let least = |denominator: usize| Fractions {
        numerators: vec![Integer::ONE; given.len()],
        denominator: denominator.into(),
    };
    let rounded = |denominator: usize| {
        let nearest = |[above, below]: &[Integer; 2]| {
            ((above * denominator * 2u8 + below) / (below * 2u8)).max(Integer::ONE)
        };
        Fractions {
            numerators: given.iter().map(nearest).collect(),
            denominator: denominator.into(),
        }
    };
    let small = (given.len() + 1..).take(SMALL_DENOMINATORS);
    let denominators = small.chain((2..7).map(|digits| 10usize.pow(digits)));
    let mut candidates = denominators.flat_map(|own| [least(own), rounded(own)]);
    let found = set.mixture(&candidates.find(|free| set.holds(free, 1))?);
    let size = |mixture: &[Number]| Fractions::of_numbers(mixture).denominator;
    (size(&found) < size(strategy)).then_some(found)
}
