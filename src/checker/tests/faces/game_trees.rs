//! Forged certificates of all equilibria of a game tree.
//!
//! One sample is the chain store with two markets: three components, of which one is sequential. The
//! other has the sequential equilibria of beer–quiche.

use super::*;
use crate::tests::support::trees::{assessment, sequential_payoffs};
use crate::tests::tampering::tamper;

impl Kind for TreeEquilibria {
    fn body_and_claims(self) -> (Body, Vec<Claim>) {
        let claims = vec![Claim::Complete, Claim::Indices, Claim::SequentialComponents];
        (Body::TreeEquilibria(self), claims)
    }
}

impl Kind for SequentialEquilibria {
    fn body_and_claims(self) -> (Body, Vec<Claim>) {
        (
            Body::SequentialEquilibria(self),
            vec![Claim::SequentialComplete],
        )
    }
}

fn chain_store() -> TreeEquilibria {
    let Body::TreeEquilibria(all) = stored("../format-3/tree-equilibria.cert").body else {
        panic!("another kind")
    };
    all
}

fn beer_quiche() -> SequentialEquilibria {
    let Body::SequentialEquilibria(all) = stored("../format-3/sequential-equilibria.cert").body
    else {
        panic!("another kind")
    };
    all
}

fn is_sequential(refinement: &Refinement) -> bool {
    matches!(refinement, Refinement::Sequential(_))
}

fn covered_at_once() -> Tree {
    Tree {
        parts: vec![encoded(&[Step::Covered])],
        covers: vec![0],
    }
}

#[test]
fn a_component_holds_its_own_assessment() {
    let all = chain_store();
    assert_eq!(
        Vec::from_iter(all.refinements.iter().map(is_sequential)),
        [false, true, false]
    );
    assert!(all.check().is_ok());
    refused(
        all.forged(|all| all.refinements[0] = all.refinements[1].clone()),
        FaceFault::OutsideComponent(1),
    );
    mismatch(
        all.forged(|all| drop(all.refinements.pop())),
        "the number of refinements",
    );
}

#[test]
fn each_subset_of_a_component_needs_a_tree_without_leaves() {
    let trees = |change: fn(&mut Vec<Tree>)| {
        chain_store().forged(|all| {
            let Refinement::NotSequential(trees) = &mut all.refinements[0] else {
                panic!("it is sequential")
            };
            change(trees);
        })
    };
    refused(
        trees(|trees| drop(trees.pop())),
        FaceFault::MayBeSequential(1),
    );
    refused(
        trees(|trees| trees.push(trees[0].clone())),
        FaceFault::MayBeSequential(1),
    );
    refused(
        trees(|trees| trees[0] = covered_at_once()),
        FaceFault::MayBeSequential(1),
    );
}

#[test]
fn a_trees_indices_and_sum_are_checked() {
    mismatch(
        chain_store().forged(|all| [all.components[0].index, all.components[1].index] = [1, 0]),
        "the components' indices",
    );
    refused(
        chain_store().forged(|all| all.completeness = Completeness::ConstantSum),
        FaceFault::NotConstantSum,
    );
}

#[test]
fn no_sequential_equilibrium_is_left_out_or_listed_twice() {
    let all = beer_quiche();
    assert!(all.check().is_ok());
    refused(
        all.forged(|all| all.completeness = covered_at_once()),
        FaceFault::NotCovered(1),
    );
    refused(
        all.forged(|all| all.completeness.covers.fill(1)),
        FaceFault::NotCovered(2),
    );
    ill_formed(
        all.forged(|all| drop(all.subsets.pop())),
        "there is no subset at a given position",
    );
    rejected(
        all.forged(|all| all.subsets.reverse()),
        Rejection::Order("subsets"),
    );
    // Both drink beer, and quiche means a duel for sure: one end of the first subset.
    let end = assessment("1 1ee 1 1e", "1e 1 1 1e");
    refused(
        all.forged(|all| all.subsets.insert(0, end)),
        FaceFault::NotMaximal { inner: 1, outer: 2 },
    );
    let no_threat = assessment("1 1ee 1 1e", "1e 1 1e 1");
    rejected(
        all.forged(|all| all.subsets[0] = no_threat),
        Rejection::NotRational(1, 2, 1),
    );
}

/// A change to the tree may leave the certificate true, of another game. Then its assessments
/// must still be sequential by the second opinion.
#[test]
fn a_tampered_list_of_components_is_refused_or_says_the_same() {
    let honest = chain_store();
    tamper("tree-equilibria", honest.sealed(), |body| {
        let Body::TreeEquilibria(all) = body else {
            return false;
        };
        let verdicts =
            |all: &TreeEquilibria| Vec::from_iter(all.refinements.iter().map(is_sequential));
        let holds = |refinement: &Refinement| match refinement {
            Refinement::Sequential(assessment) => {
                sequential_payoffs(&all.tree, assessment).is_some()
            }
            Refinement::NotSequential(_) => true,
        };
        all.components == honest.components
            && verdicts(all) == verdicts(&honest)
            && all.refinements.iter().all(holds)
    });
}

#[test]
fn a_tampered_list_of_sequential_equilibria_is_refused_or_is_sequential() {
    tamper("sequential-equilibria", beer_quiche().sealed(), |body| {
        let Body::SequentialEquilibria(all) = body else {
            return false;
        };
        all.subsets.len() == 2
            && all
                .subsets
                .iter()
                .all(|assessment| sequential_payoffs(&all.tree, assessment).is_some())
    });
}
