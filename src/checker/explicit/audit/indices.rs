//! The claim `indices` of an audit: the index of each regular equilibrium and of each component.

use std::collections::BTreeMap;

use super::polytopes::Polytopes;
use crate::certificate::{Audit, ExtremeEquilibrium};
use crate::exact::elimination::parity;
use crate::exact::polytope::Set;
use crate::explicit::nash_sets::Pair;
use crate::{Checked, Work, same};

/// `pairs` has the vertices of each listed equilibrium, and the list has passed `complete`.
pub fn verify(audit: &Audit, polytopes: &Polytopes, pairs: &[Pair<Set>], work: &Work) -> Checked {
    let by_pair = sums_of_signs(polytopes, work)?;
    let sum_at = |pair| by_pair.get(pair).copied().unwrap_or(0);
    let sums: Vec<_> = pairs.iter().map(sum_at).collect();
    for ((listed, pair), &sum) in audit.equilibria.iter().zip(pairs).zip(&sums) {
        index_is_stated(listed, pair, sum, polytopes)?;
    }
    component_indices_are_stated(audit, &sums)?;
    indices_add_up_to_one(&audit.component_indices)
}

/// Each complementary pair of bases but the origins is an equilibrium of the perturbed game, and
/// has a sign. This adds them up for each pair of vertices.
fn sums_of_signs(polytopes: &Polytopes, work: &Work) -> Checked<BTreeMap<Pair<Set>, i64>> {
    let Polytopes { p, q } = polytopes;
    let mut sums = BTreeMap::new();
    for (&in_p, &x) in p.bases.iter().zip(&p.vertices).skip(1) {
        let in_p = Set::from(in_p);
        let in_q = polytopes.missing_labels(in_p);
        let Some(y) = q.vertex_of(in_q) else {
            continue;
        };
        let size = p.inequalities().free_coordinates(in_p).len();
        let sign = parity(size + 1)
            * p.polytope.orientation(in_p, work)?
            * q.polytope.orientation(in_q, work)?;
        *sums.entry(Pair { x, y }).or_default() += i64::from(sign);
    }
    Ok(sums)
}

/// SPEC.md §8, condition 7: an equilibrium of two simple vertices has its one pair's sign for an
/// index, and any other has none.
fn index_is_stated(
    listed: &ExtremeEquilibrium,
    pair: &Pair<Set>,
    sum_of_signs: i64,
    polytopes: &Polytopes,
) -> Checked {
    let regular = polytopes.p.is_simple(pair.x) && polytopes.q.is_simple(pair.y);
    let found = regular.then_some(sum_of_signs);
    same(
        "an equilibrium's index",
        &listed.index.map(i64::from),
        &found,
    )
}

/// SPEC.md §8, condition 8: a component's index is the sum of the signs at its equilibria.
fn component_indices_are_stated(audit: &Audit, sums_of_signs: &[i64]) -> Checked {
    let components = audit.equilibria.iter().map(|listed| listed.component);
    let mut found = vec![0; components.clone().max().unwrap_or(0)];
    for (component, sum) in components.zip(sums_of_signs) {
        found[component - 1] += sum;
    }
    same("the components' indices", &audit.component_indices, &found)
}

/// SPEC.md §8, condition 9: the components' indices add up to 1.
fn indices_add_up_to_one(component_indices: &[i64]) -> Checked {
    let sum: i64 = component_indices.iter().sum();
    same("the sum of the indices", &sum, &1)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// No whole certificate gets this far with another sum.
    #[test]
    fn another_sum_than_one_is_refused() {
        assert_eq!(indices_add_up_to_one(&[1, 1, -1]), Ok(()));
        let refusal = indices_add_up_to_one(&[1, 1]).unwrap_err().to_string();
        assert_eq!(refusal, "the sum of the indices is given as 2, but is 1");
    }
}
