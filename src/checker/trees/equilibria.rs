//! SPEC.md §14: all Nash equilibria of a tree with what is sequential among them, and all its
//! sequential equilibria.

use super::assessment::sequential;
use crate::certificate::{
    Assessment, Claim, Number, Player, Profile, Refinement, SequentialEquilibria, Tree,
    TreeEquilibria,
};
use crate::explicit::sequence_form::Form;
use crate::faces::{
    FaceFault, Leaf, Listing, Node, Payoffs, Purpose, Regrets, Setting, Subset, Tight, leaves,
    plan_play,
};
use crate::{Checked, Rejection, Work, cost, increasing, same};

/// The kind `tree-equilibria`.
pub fn nash(all: &TreeEquilibria, work: &Work) -> Checked<Vec<Claim>> {
    let form = &Form::of(&all.tree, work)?;
    let setting = &Setting::new(Payoffs::Tree(form), work)?;
    let listing = Listing {
        subsets: &all.subsets,
        components: &all.components,
        completeness: &all.completeness,
        joins: &all.joins,
        separations: &all.separations,
        perturbed: all.perturbed.as_ref(),
    };
    let subsets = listing.verify(setting)?;
    same(
        "the number of refinements",
        &all.refinements.len(),
        &all.components.len(),
    )?;
    let mut members = vec![Vec::new(); all.components.len()];
    subsets
        .iter()
        .for_each(|subset| members[subset.listed.component - 1].push(subset));
    for (component, (refinement, members)) in (1..).zip(all.refinements.iter().zip(&members)) {
        match refinement {
            Refinement::Sequential(assessment) => {
                let held = holds_assessment(members, assessment, form, setting)?;
                FaceFault::OutsideComponent(component).unless(held)?;
            }
            Refinement::NotSequential(trees) => {
                FaceFault::MayBeSequential(component)
                    .unless(holds_none(members, trees, setting)?)?;
            }
        }
    }
    Ok(vec![
        Claim::Complete,
        Claim::Indices,
        Claim::SequentialComponents,
    ])
}

/// The plans of an assessment, which must be a sequential equilibrium.
fn plans(form: &Form, assessment: &Assessment, work: &Work) -> Checked<Profile> {
    let play = sequential(form, assessment, work)?.play;
    let [row, column] = play
        .plans
        .map(|plan| plan.into_iter().map(Number::from).collect());
    Ok(Profile {
        row,
        column,
        payoffs: play.payoffs.map(Number::from),
    })
}

/// SPEC.md §14, condition 6: the assessment is a sequential equilibrium, in one of the subsets.
fn holds_assessment(
    members: &[&Subset],
    assessment: &Assessment,
    form: &Form,
    setting: &Setting,
) -> Checked<bool> {
    let tight = setting.tight_at(&plans(form, assessment, setting.work)?)?;
    Ok(members.iter().any(|subset| subset.holds(&tight)))
}

/// SPEC.md §14, condition 7: each subset has a tree of its sequential equilibria, with no leaf.
fn holds_none(members: &[&Subset], trees: &[Tree], setting: &Setting) -> Checked<bool> {
    let mut is_refuted = trees.len() == members.len();
    for (subset, tree) in members.iter().zip(trees) {
        setting.work.spend(cost::marking(setting.size()))?;
        let mut root = Node::root(setting.size(), Purpose::Sequential);
        Player::BOTH
            .into_iter()
            .for_each(|player| root.tighten_all(player, &subset.tight[player.place()]));
        is_refuted &= leaves(tree, root, setting)?.is_empty();
    }
    Ok(is_refuted)
}

/// The kind `sequential-equilibria`.
pub fn all_sequential(all: &SequentialEquilibria, work: &Work) -> Checked<Vec<Claim>> {
    let form = &Form::of(&all.tree, work)?;
    let setting = &Setting::new(Payoffs::Tree(form), work)?;
    let subsets = work.each(&all.subsets, |assessment| {
        faces_of(assessment, form, setting)
    })?;
    none_within_another(&subsets, setting)?;
    none_missing(&all.completeness, &subsets, setting)?;
    Ok(vec![Claim::SequentialComplete])
}

/// SPEC.md §14, condition 8: the assessment is a sequential equilibrium. Returns what is tight at
/// its plans, with every action that has no regret.
fn faces_of(assessment: &Assessment, form: &Form, setting: &Setting) -> Checked<[Tight; 2]> {
    let Profile { row, column, .. } = plans(form, assessment, setting.work)?;
    let face = |player: Player, plan: &[Number]| {
        let side = setting.side(player);
        let play = plan_play(side, player, plan, Regrets::All, setting.work)?;
        Checked::Ok(Tight::of_play(side.size(), &play))
    };
    Ok([face(Player::Row, &row)?, face(Player::Column, &column)?])
}

fn lies_within(inner: &[Tight; 2], outer: &[Tight; 2]) -> bool {
    inner[0].lies_within(&outer[0]) && inner[1].lies_within(&outer[1])
}

/// SPEC.md §14, condition 9: the subsets are in order, and none lies within another.
fn none_within_another(subsets: &[[Tight; 2]], setting: &Setting) -> Checked {
    let order = subsets.iter().map(|tight| Tight::order(tight.each_ref()));
    increasing("subsets", &Vec::from_iter(order))?;
    for (outer, large) in (1..).zip(subsets) {
        setting
            .work
            .spend(cost::comparing_faces(subsets.len(), setting.size()))?;
        for (inner, small) in (1..).zip(subsets) {
            FaceFault::NotMaximal { inner, outer }
                .unless(inner == outer || !lies_within(small, large))?;
        }
    }
    Ok(())
}

/// SPEC.md §14, condition 10: each leaf that is not refuted lies in a subset.
fn none_missing(tree: &Tree, subsets: &[[Tight; 2]], setting: &Setting) -> Checked {
    let root = Node::root(setting.size(), Purpose::Sequential);
    for Leaf { node, cover } in leaves(tree, root, setting)? {
        let missing = Rejection::Shape("there is no subset at a given position");
        let tight = Player::BOTH.map(|player| node.tight(player));
        FaceFault::NotCovered(cover + 1)
            .unless(lies_within(&tight, subsets.get(cover).ok_or(missing)?))?;
    }
    Ok(())
}
