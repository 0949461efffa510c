//! The claim `complete`: every extreme equilibrium is listed, with how they hang together.

use std::collections::BTreeSet;

use super::polytopes::Polytopes;
use crate::certificate::{Audit, Game, Profile};
use crate::exact::polytope::Set;
use crate::explicit::nash_sets::{Pair, components, maximal_subsets};
use crate::explicit::profile::nash;
use crate::{Checked, Rejection, Work, cost, increasing, require, same};

/// The strategies that an equilibrium plays, and those that it could. The order of these fields
/// is the order of the list.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Supports {
    total_size: usize,
    of_x: Set,
    of_y: Set,
    best_responses_to_x: Set,
    best_responses_to_y: Set,
}

/// Returns the two vertices of each listed equilibrium.
pub fn verify(audit: &Audit, polytopes: &Polytopes, work: &Work) -> Checked<Vec<Pair<Set>>> {
    let supports = work.each(&audit.equilibria, |listed| {
        is_equilibrium(&audit.game, &listed.profile, work)
    })?;
    equilibria_are_in_order(&supports)?;
    // A point with exactly a vertex's binding inequalities is that vertex.
    let (p, q) = (polytopes.p.inequalities(), polytopes.q.inequalities());
    let binding = |supports: Supports| Pair {
        x: p.binding(supports.of_x, supports.best_responses_to_x),
        y: q.binding(supports.of_y, supports.best_responses_to_y),
    };
    let pairs: Vec<_> = supports.into_iter().map(binding).collect();
    are_the_completely_labeled_pairs(&pairs, polytopes, work)?;
    components_are_stated(audit, &pairs)?;
    nash_subsets_are_stated(audit, &pairs, work)?;
    Ok(pairs)
}

/// SPEC.md §8, condition 2: a listed profile is an equilibrium, with the stated payoffs.
fn is_equilibrium(game: &Game, profile: &Profile, work: &Work) -> Checked<Supports> {
    let [x, y] = nash(game, profile, work)?;
    Ok(Supports {
        total_size: x.support.len() + y.support.len(),
        of_x: Set::from_iter(x.support),
        of_y: Set::from_iter(y.support),
        best_responses_to_x: Set::from_iter(x.best_responses),
        best_responses_to_y: Set::from_iter(y.best_responses),
    })
}

/// SPEC.md §8, condition 3: the list of equilibria is strictly increasing.
fn equilibria_are_in_order(supports: &[Supports]) -> Checked {
    increasing("equilibria", supports)
}

/// SPEC.md §8, condition 4: the listed pairs are exactly the pairs of vertices, other than the
/// origins, that have every label.
fn are_the_completely_labeled_pairs(
    pairs: &[Pair<Set>],
    polytopes: &Polytopes,
    work: &Work,
) -> Checked {
    let Polytopes { p, q } = polytopes;
    let mut unmatched: BTreeSet<_> = pairs.iter().collect();
    let ys = q.distinct_vertices();
    let nonsimple_ys = Vec::from_iter(ys.iter().copied().filter(|&y| !q.is_simple(y)));
    for x in p.distinct_vertices() {
        let needed = polytopes.missing_labels(x);
        let with_just_those = ys.binary_search(&needed).is_ok().then_some(&needed);
        // A simple x needs as many labels as a simple y has, so that y cannot have more.
        let candidates = if p.is_simple(x) { &nonsimple_ys } else { &ys };
        work.spend(cost::matching(candidates.len()))?;
        let has_more = |&&y: &&Set| needed.is_subset_of(y) && y != needed;
        for &y in candidates.iter().filter(has_more).chain(with_just_those) {
            let listed = unmatched.remove(&Pair { x, y });
            require(listed, Rejection::OtherEquilibria)?;
        }
    }
    require(unmatched.is_empty(), Rejection::OtherEquilibria)
}

/// SPEC.md §8, condition 5: each equilibrium's component is as stated.
fn components_are_stated(audit: &Audit, pairs: &[Pair<Set>]) -> Checked {
    let stated = Vec::from_iter(audit.equilibria.iter().map(|listed| listed.component));
    same("the equilibria's components", &stated, &components(pairs))
}

/// SPEC.md §8, condition 6: the maximal Nash subsets are as stated.
fn nash_subsets_are_stated(audit: &Audit, pairs: &[Pair<Set>], work: &Work) -> Checked {
    let stated = &audit.maximal_nash_subsets;
    let members = stated.iter().map(Vec::len).sum();
    let found = maximal_subsets(pairs, members, work)?;
    same("the maximal Nash subsets", stated, &found)
}
