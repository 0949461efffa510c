//! That the subsets of one component hang together, and those of two do not meet.

use super::node::{Node, Purpose};
use super::subsets::{Subset, subset_at};
use super::tight::Tight;
use super::tree::weigh;
use super::{FaceFault, Listing, Setting};
use crate::certificate::{Combination, Join};
use crate::{Checked, Failure, Rejection, cost, require, same};

pub fn verify(equilibria: &Listing, subsets: &[Subset], setting: &Setting) -> Checked {
    let is_first = numbered(subsets, equilibria.components.len())?;
    joined(equilibria.joins, is_first, subsets, setting)?;
    separated(equilibria.separations, subsets, setting)
}

/// SPEC.md §12, condition 6: components count from 1, in order of first appearance. Says which subsets are first.
fn numbered(subsets: &[Subset], listed: usize) -> Checked<Vec<bool>> {
    let (mut count, mut is_first) = (0, Vec::new());
    for subset in subsets {
        let component = subset.listed.component;
        require(
            (1..=count + 1).contains(&component),
            Rejection::Order("components"),
        )?;
        is_first.push(component > count);
        count = count.max(component);
    }
    same("the number of components", &listed, &count)?;
    Ok(is_first)
}

/// SPEC.md §12, condition 7: shared points lead from the first subset of a component to each of its others.
fn joined(
    joins: &[Join],
    mut reached: Vec<bool>,
    subsets: &[Subset],
    setting: &Setting,
) -> Checked {
    for join in joins {
        let (from, to) = (subset_at(subsets, join.from)?, subset_at(subsets, join.to)?);
        let tight = setting.tight_at(&join.point)?;
        let shared = from.holds(&tight) && to.holds(&tight);
        let leads_on = reached[join.from] && !reached[join.to];
        let one_component = from.listed.component == to.listed.component;
        FaceFault::NotJoined(join.to + 1).unless(shared && leads_on && one_component)?;
        reached[join.to] = true;
    }
    let unreached = reached.iter().position(|reached| !reached);
    unreached.map_or(Ok(()), |position| {
        Err(FaceFault::NotJoined(position + 1).into())
    })
}

/// Whether a face of one subset is a single point, which the other subset's face does not hold.
pub fn plainly_apart(tight: [&[Tight; 2]; 2], dimensions: [[usize; 2]; 2]) -> bool {
    let misses = |one: usize, place: usize| {
        dimensions[one][place] == 0 && !tight[one][place].lies_within(&tight[1 - one][place])
    };
    misses(0, 0) || misses(0, 1) || misses(1, 0) || misses(1, 1)
}

/// SPEC.md §12, condition 8: subsets of two components are disjoint. By condition 3, a single point meets none.
fn separated(separations: &[Combination], subsets: &[Subset], setting: &Setting) -> Checked {
    let mut separations = separations.iter();
    let large: Vec<_> = (1..)
        .zip(subsets)
        .filter(|(_, subset)| !subset.is_isolated())
        .collect();
    for (position, &(first, a)) in large.iter().enumerate() {
        setting
            .work
            .spend(cost::comparing_faces(large.len(), setting.size()))?;
        for &(second, b) in &large[position + 1..] {
            if a.listed.component != b.listed.component
                && !plainly_apart([&a.tight, &b.tight], [a.dimensions(), b.dimensions()])
            {
                let fault = FaceFault::NotSeparated(first, second);
                fault.unless(parts(separations.next().ok_or(fault)?, [a, b], setting)?)?;
            }
        }
    }
    require(
        separations.next().is_none(),
        Rejection::Shape("a separation is left over"),
    )
}

/// Whether the weights refute the node that has all of both subsets' tight inequalities.
fn parts(combination: &Combination, subsets: [&Subset; 2], setting: &Setting) -> Checked<bool> {
    setting.work.spend(cost::marking(setting.size()))?;
    let mut node = Node::root(setting.size(), Purpose::Equilibria);
    for subset in subsets {
        node.tighten_all(
            combination.player,
            &subset.tight[combination.player.place()],
        );
    }
    match weigh(&node, combination, setting) {
        Err(Failure::Rejected(Rejection::Faces(_))) => Ok(false),
        weighed => Ok(weighed?.empty),
    }
}
