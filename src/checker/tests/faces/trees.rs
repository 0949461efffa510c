//! Forged proofs that nothing is missing.

use super::*;

/// Drops regular equilibria, and puts `step` where their leaves were.
fn without(indices: &[i8], step: &Step) -> Equilibria {
    let mut all = sample();
    for &index in indices {
        let dropped = positions(&all.subsets, |subset| subset.index == Some(index))[0];
        let component = all.subsets.remove(dropped).component;
        all.components.remove(component - 1);
        all.subsets
            .iter_mut()
            .for_each(|s| s.component -= usize::from(s.component > component));
        let tree = tree(&mut all);
        let leaf = positions(&tree.covers, |&cover| cover == dropped)[0];
        rewrite(tree, |steps| {
            let place = positions(steps, |step| *step == Step::Covered)[leaf];
            steps[place] = step.clone();
        });
        if *step == Step::Covered {
            tree.covers[leaf] = 0;
        } else {
            tree.covers.remove(leaf);
        }
        tree.covers
            .iter_mut()
            .for_each(|cover| *cover -= usize::from(*cover > dropped));
    }
    all
}

#[test]
fn no_small_weights_prune_the_leaf_of_a_subset_that_is_left_out() {
    let mut faults = Vec::new();
    for (player, code) in Player::BOTH
        .into_iter()
        .flat_map(|p| (0..81).map(move |code| (p, code)))
    {
        let dense = [1, 3, 9, 27].map(|place| code / place % 3 - 1);
        let outcome = without(&[-1], &Step::Refuted(on(player, &dense))).check();
        let Err(Failure::Rejected(Rejection::Faces(fault))) = outcome else {
            panic!("{outcome:?}")
        };
        assert_eq!(
            fault == FaceFault::UnbalancedWeights,
            dense.iter().sum::<i32>() != 0
        );
        faults.push(fault);
    }
    let expected = [
        FaceFault::UnbalancedWeights,
        FaceFault::NegativeCoefficient,
        FaceFault::NotRefuted,
    ];
    assert!(faults.iter().all(|fault| expected.contains(fault)));
    assert!(expected.iter().all(|fault| faults.contains(fault)));
}

#[test]
fn two_equilibria_of_opposite_index_cannot_be_dropped_together() {
    refused(
        without(&[1, -1], &Step::Covered).check(),
        FaceFault::NotCovered(1),
    );
    refused(
        without(&[1, -1], &Step::Deferred).check(),
        FaceFault::Miscounted,
    );
}

#[test]
fn weights_that_are_all_zero_refute_nothing() {
    let pruned = |weights| {
        without(
            &[1, -1],
            &Step::Refuted(Combination {
                player: Player::Row,
                weights,
            }),
        )
        .check()
    };
    refused(pruned(Weights::Short(Vec::new())), FaceFault::NotRefuted);
    refused(pruned(Weights::Long(Vec::new())), FaceFault::NotRefuted);
    let short = |terms: &[(usize, i32)]| {
        Weights::Short(
            terms
                .iter()
                .map(|&(response, weight)| Weighted { response, weight })
                .collect(),
        )
    };
    let long = |terms: &[(usize, &str)]| {
        Weights::Long(
            terms
                .iter()
                .map(|&(response, text)| Weighted {
                    response,
                    weight: number(text),
                })
                .collect(),
        )
    };
    for weights in [
        short(&[(0, 0), (1, 0)]),
        short(&[(1, 1), (1, -1)]),
        short(&[(2, 1), (1, -1)]),
        short(&[(0, 1), (5, -1)]),
        long(&[(0, "0")]),
        long(&[(0, "1/2"), (1, "-1/2")]),
        long(&[(0, "1"), (5, "-1")]),
    ] {
        ill_formed(
            pruned(weights),
            "weights are nonzero integers on increasing responses",
        );
    }
}

#[test]
fn a_tree_must_be_whole() {
    let honest = sample();
    let forged = |change: &dyn Fn(&mut Tree)| honest.forged(|all| change(tree(all)));
    let whole = tree(&mut honest.clone()).parts[0].bytes().unwrap().to_vec();
    for length in 0..whole.len() {
        refused(
            forged(&|tree| tree.parts[0] = Part::InMemory(whole[..length].to_vec())),
            FaceFault::BrokenPart,
        );
    }
    refused(
        forged(&|tree| rewrite(tree, |steps| steps.push(Step::Covered))),
        FaceFault::BrokenPart,
    );
    refused(forged(&|tree| tree.parts.clear()), FaceFault::Miscounted);
    refused(
        forged(&|tree| tree.parts.push(tree.parts[0].clone())),
        FaceFault::Miscounted,
    );
    refused(forged(&|tree| tree.covers.push(0)), FaceFault::Miscounted);
    refused(forged(&|tree| _ = tree.covers.pop()), FaceFault::Miscounted);
    ill_formed(
        forged(&|tree| tree.covers[0] += 1 << 32),
        "there is no subset at a given position",
    );
    assert!(forged(&|tree| tree.parts.insert(0, encoded(&[Step::Deferred]))).is_ok());
    let only_root = Tree {
        parts: vec![encoded(&[Step::Covered])],
        covers: vec![0],
    };
    refused(
        forged(&|tree| *tree = only_root.clone()),
        FaceFault::NotCovered(1),
    );
}

#[test]
fn each_step_must_fit_its_node() {
    let honest = sample();
    let all_steps = steps(tree(&mut honest.clone()));
    let forged = |change: &dyn Fn(&mut Vec<Step>)| honest.forged(|all| rewrite(tree(all), change));
    for (place, step) in all_steps.iter().enumerate() {
        let repeated = || forged(&|steps| steps.insert(place, step.clone()));
        let replaced = |other: Step| forged(&|steps| steps[place] = other.clone());
        match step.clone() {
            Step::Unreached(_)
            | Step::NoBestAction(_)
            | Step::RefutedInZone(_)
            | Step::NoBetterCell
            | Step::Bounded(_) => {
                panic!("a matrix has no {step:?}")
            }
            Step::Split(Inequality { player, number }) => {
                refused(repeated(), FaceFault::MisplacedStep);
                let beyond = Inequality {
                    player,
                    number: number + 9,
                };
                refused(replaced(Step::Split(beyond)), FaceFault::MisplacedStep);
            }
            Step::Implied(combination) => {
                refused(repeated(), FaceFault::NothingImplied);
                refused(replaced(Step::Refuted(combination)), FaceFault::NotRefuted);
            }
            Step::Refuted(combination) => {
                refused(
                    replaced(Step::Implied(combination)),
                    FaceFault::MisplacedStep,
                );
            }
            Step::Covered | Step::Deferred => {}
        }
    }
    positions(&all_steps, |step| matches!(step, Step::Implied(_)));
}

/// Row 1 pays `first` and row 2 `second` against the only column; the tree says that row 1 is best.
fn one_column(first: &str, second: &str, weights: Weights) -> Checked<Vec<Claim>> {
    let split = |player, number| Step::Split(Inequality { player, number });
    let no_strategy = |player| Step::Refuted(on(player, &[]));
    let part = encoded(&[
        split(Player::Row, 1),
        Step::Refuted(Combination {
            player: Player::Column,
            weights,
        }),
        split(Player::Row, 0),
        split(Player::Column, 0),
        Step::Covered,
        no_strategy(Player::Column),
        no_strategy(Player::Row),
    ]);
    let tree = Completeness::Tree(Tree {
        parts: vec![part],
        covers: vec![0],
    });
    let point = profile("1 0", "1", &format!("{first} 0"));
    unique(game(&format!("{first}; {second}"), "0; 0"), point, tree).check()
}

#[test]
fn long_payoffs_and_long_weights_are_weighed_exactly() {
    let [huge, just_below] = [format!("1{}", "0".repeat(40)), "9".repeat(40)];
    let long = |size: &str| {
        let terms = [(0, size.to_owned()), (1, format!("-{size}"))];
        Weights::Long(
            terms
                .map(|(response, text)| Weighted {
                    response,
                    weight: number(&text),
                })
                .into(),
        )
    };
    for (first, second) in [
        (&huge[..], &just_below[..]),
        (&huge, "-1"),
        ("1/3", "1/4"),
        ("1", "0"),
    ] {
        assert!(one_column(first, second, weights(&[1, -1])).is_ok());
        assert!(one_column(first, second, long(&huge)).is_ok());
        refused(
            one_column(first, second, weights(&[-1, 1])),
            FaceFault::NegativeCoefficient,
        );
        refused(
            one_column(first, second, weights(&[2, -1])),
            FaceFault::UnbalancedWeights,
        );
    }
}

#[test]
fn a_game_that_is_nearly_constant_sum_needs_a_tree() {
    let pennies = |last: &str| {
        let game = game("1 0 2; 0 1 2", &format!("0 1 -1; 1 0 {last}"));
        unique(
            game,
            profile("1/2 1/2", "1/2 1/2 0", "1/2 1/2"),
            Completeness::ConstantSum,
        )
        .check()
    };
    assert!(pennies("-1").is_ok());
    let nearly = format!("-{}/1{}", "9".repeat(30), "0".repeat(30));
    refused(pennies(&nearly), FaceFault::NotConstantSum);
    refused(
        sample().forged(|all| all.completeness = Completeness::ConstantSum),
        FaceFault::NotConstantSum,
    );
}

#[test]
fn a_corner_of_a_constant_sum_games_subset_is_not_all_of_it() {
    let mut corner = unique(
        game("0; 0", "0; 0"),
        profile("1 0", "1", "0 0"),
        Completeness::ConstantSum,
    );
    corner.subsets[0].index = None;
    refused(corner.check(), FaceFault::NotStrictlyComplementary);
    refused(
        corner.forged(|all| all.subsets.clear()),
        FaceFault::NotStrictlyComplementary,
    );
}

#[test]
fn an_extreme_equilibrium_cannot_be_left_out_or_made_up() {
    let honest = sample();
    let lists = honest.extreme.as_ref().unwrap();
    let subset = positions(lists, |lists| {
        lists.iter().any(|list| list.vertices.len() > 1)
    })[0];
    let side = positions(&lists[subset], |list| list.vertices.len() > 1)[0];
    let forged = |change: &dyn Fn(&mut Vertices)| {
        honest.forged(|all| change(&mut all.extreme.as_mut().unwrap()[subset][side]))
    };
    let left_out = |list: &mut Vertices| {
        list.vertices.truncate(1);
        list.tree.covers.fill(0);
    };
    refused(forged(&left_out), FaceFault::OtherVertex(1));
    ill_formed(
        forged(&|list| _ = list.vertices.pop()),
        "there is no vertex at a given position",
    );
    rejected(
        forged(&|list| list.vertices.push(list.vertices[0].clone())),
        Rejection::Order("vertices"),
    );
    let point = &honest.subsets[subset].point;
    let strategy = [&point.row, &point.column][side];
    let inside = crate::explicit::profile::play(&honest.game, side, strategy, &work()).unwrap();
    let inside = FaceVertex {
        strategy: strategy.clone(),
        best_responses: inside
            .best_responses
            .iter()
            .map(|response| response + 1)
            .collect(),
        response_payoff: inside.payoff,
    };
    refused(
        forged(&|list| list.vertices.push(inside.clone())),
        FaceFault::NotVertex,
    );
    let own = &lists[subset][side].vertices;
    let mut others = lists.iter().flat_map(|lists| &lists[side].vertices);
    let foreign = others.find(|vertex| !own.contains(vertex)).unwrap();
    refused(
        forged(&|list| list.vertices.push(foreign.clone())),
        FaceFault::OutsideSubset,
    );
    let other_player = Step::Split(Inequality {
        player: Player::BOTH[1 - side],
        number: 0,
    });
    let misplaced =
        |list: &mut Vertices| rewrite(&mut list.tree, |steps| steps[0] = other_player.clone());
    refused(forged(&misplaced), FaceFault::MisplacedStep);
}
