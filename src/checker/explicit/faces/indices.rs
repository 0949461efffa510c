//! The components' indices: from determinants, from their sum, or from the perturbed game.

use std::collections::HashSet;

use super::node::Purpose;
use super::perturbed::equilibrium;
use super::subsets::{Subset, subset_at};
use super::tree::{Leaf, leaves};
use super::{FaceFault, Listing, Setting};
use crate::certificate::{Player, Tree};
use crate::{Checked, Rejection, require, same};

pub fn verify(equilibria: &Listing, subsets: &[Subset], setting: &Setting) -> Checked {
    let claimed: Vec<_> = equilibria
        .components
        .iter()
        .map(|component| component.index)
        .collect();
    let nonregular = indices_add_up(&claimed, subsets)?;
    let shape =
        Rejection::Shape("two nonregular components need a perturbed tree, and fewer do not");
    require(equilibria.perturbed.is_some() == (nonregular > 1), shape)?;
    match equilibria.perturbed {
        Some(tree) => perturbed_indices(tree, &claimed, subsets, setting),
        None => Ok(()),
    }
}

/// SPEC.md §12, condition 11: the indices add up to 1, and a regular equilibrium's is its
/// component's. Returns the number of other components.
fn indices_add_up(claimed: &[i64], subsets: &[Subset]) -> Checked<usize> {
    let sum: i128 = claimed.iter().copied().map(i128::from).sum();
    same("the sum of the indices", &sum, &1)?;
    let mut nonregular = claimed.len();
    for listed in subsets.iter().map(|subset| subset.listed) {
        if let Some(index) = listed.index {
            same(
                "a regular component's index",
                &claimed[listed.component - 1],
                &index.into(),
            )?;
            nonregular -= 1;
        }
    }
    Ok(nonregular)
}

/// SPEC.md §12, condition 12: a component's index is the sum over the perturbed equilibria that tend to it.
fn perturbed_indices(
    tree: &Tree,
    claimed: &[i64],
    subsets: &[Subset],
    setting: &Setting,
) -> Checked {
    let root = setting.root(Purpose::Perturbed);
    let leaves = leaves(tree, root, setting)?;
    let indices = setting
        .work
        .each(&leaves, |leaf| leaf_index(leaf, subsets, setting))?;
    let mut sums = vec![0; claimed.len()];
    // The supports decide the equilibrium, and two leaves of a game tree may have the same ones.
    let mut counted = HashSet::new();
    for (leaf, index) in leaves.iter().zip(indices) {
        if counted.insert(Player::BOTH.map(|player| leaf.node.tight(player).support())) {
            sums[subsets[leaf.cover].listed.component - 1] += i64::from(index);
        }
    }
    same("the components' indices", &claimed, &&sums[..])
}

fn leaf_index(leaf: &Leaf, subsets: &[Subset], setting: &Setting) -> Checked<i8> {
    let found = equilibrium(&leaf.node, &setting.sides, setting.work)?;
    let covered = subset_at(subsets, leaf.cover)?.holds(&found.limit);
    FaceFault::NotCovered(leaf.cover + 1).unless(covered)?;
    Ok(found.index)
}
