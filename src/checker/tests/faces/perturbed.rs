//! Forged indices of components.

use super::*;

const NEEDED: &str = "two nonregular components need a perturbed tree, and fewer do not";

#[test]
fn no_index_can_be_moved_from_one_component_to_another() {
    let honest = sample();
    let is_regular = |component: usize| {
        honest
            .subsets
            .iter()
            .any(|s| s.component == component + 1 && s.index.is_some())
    };
    for from in 0..honest.components.len() {
        mismatch(
            honest.forged(|all| all.components[from].index += 1),
            "the sum of the indices",
        );
        for to in (0..honest.components.len()).filter(|&to| to != from) {
            let moved = honest.forged(|all| {
                all.components[from].index -= 1;
                all.components[to].index += 1;
            });
            match is_regular(from) || is_regular(to) {
                true => mismatch(moved, "a regular component's index"),
                false => mismatch(moved, "the components' indices"),
            }
        }
    }
    ill_formed(honest.forged(|all| all.perturbed = None), NEEDED);
    let mut single = unique(
        game("0", "0"),
        profile("1", "1", "0 0"),
        Completeness::ConstantSum,
    );
    assert!(single.check().is_ok());
    single.perturbed = honest.perturbed;
    ill_formed(single.check(), NEEDED);
}

#[test]
fn a_perturbed_equilibrium_counts_for_the_component_that_it_tends_to() {
    let honest = sample();
    for (leaf, &cover) in honest.perturbed.as_ref().unwrap().covers.iter().enumerate() {
        let component = honest.subsets[cover].component;
        for other in positions(&honest.subsets, |subset| subset.component != component) {
            let moved = honest.forged(|all| all.perturbed.as_mut().unwrap().covers[leaf] = other);
            refused(moved, FaceFault::NotCovered(other + 1));
        }
    }
}

#[test]
fn a_refuted_leaf_is_no_perturbed_equilibrium() {
    let honest = sample();
    let all_steps = steps(honest.perturbed.as_ref().unwrap());
    for place in positions(&all_steps, |step| matches!(step, Step::Refuted(_))) {
        let earlier = all_steps[..place]
            .iter()
            .filter(|&step| *step == Step::Covered)
            .count();
        let forged = honest.forged(|all| {
            let tree = all.perturbed.as_mut().unwrap();
            rewrite(tree, |steps| steps[place] = Step::Covered);
            tree.covers.insert(earlier, 0);
        });
        refused(forged, FaceFault::NotPerturbedEquilibrium);
    }
}

#[test]
fn no_small_weights_refute_a_perturbed_equilibrium() {
    let honest = sample();
    let leaves = positions(&steps(honest.perturbed.as_ref().unwrap()), |step| {
        *step == Step::Covered
    });
    for (leaf, place) in leaves.into_iter().enumerate() {
        for (player, up, down) in
            (0..32).map(|code| (Player::BOTH[code / 16], code / 4 % 4, code % 4))
        {
            let mut dense = [0; 4];
            dense[up] += 1;
            dense[down] -= 1;
            let forged = honest.forged(|all| {
                let tree = all.perturbed.as_mut().unwrap();
                rewrite(tree, |steps| {
                    steps[place] = Step::Refuted(on(player, &dense))
                });
                tree.covers.remove(leaf);
            });
            let faults = [FaceFault::NegativeCoefficient, FaceFault::NotRefuted];
            assert!(
                faults.map(|fault| Err(fault.into())).contains(&forged),
                "{forged:?}"
            );
        }
    }
}

#[test]
fn the_unperturbed_tree_does_not_serve_for_the_perturbed_game() {
    let honest = sample();
    let mut own = honest.clone();
    let implied = steps(tree(&mut own))
        .into_iter()
        .find(|step| matches!(step, Step::Implied(_)));
    let forged = honest.forged(|all| {
        rewrite(all.perturbed.as_mut().unwrap(), |steps| {
            steps.insert(0, implied.unwrap())
        })
    });
    refused(forged, FaceFault::MisplacedStep);
}
