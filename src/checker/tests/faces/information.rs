//! The rules that only a game tree has, each on a node made by hand.

use super::*;
use crate::faces::{
    Node, Payoffs, Purpose, Regrets, Setting, leaves, perturbed_equilibrium, plan_play,
};
use crate::tests::support::trees::{beer_quiche, behavior, market_entry, tree as game_tree};
use crate::trees::Form;

const ROW: Player = Player::Row;
/// In the entry game, on the entrant's side: its sequences, the regrets, and the conditional ones.
const IN: usize = 2;
const FIGHT: usize = 4;
const SHARE: usize = 5;
const CONDITIONAL: usize = 3;

fn indifferent_incumbent() -> GameTree {
    game_tree("1 1 2; t 0 2; 2 1 2; t -1 1; t 1 1")
}

fn marked(size: [usize; 2], purpose: Purpose, tight: &[usize], slack: &[usize]) -> Node {
    let mut node = Node::root(size, purpose);
    tight.iter().for_each(|&number| {
        node.tighten(Inequality {
            player: ROW,
            number,
        })
    });
    slack.iter().for_each(|&number| {
        node.loosen(Inequality {
            player: ROW,
            number,
        })
    });
    node
}

/// Follows the steps from the node. Gives what is then tight on the row's side of each leaf.
fn follow(game: &GameTree, node: Node, steps: &[Step]) -> Checked<Vec<Vec<usize>>> {
    let form = Form::of(game, &work()).unwrap();
    let covers = vec![0; steps.iter().filter(|&step| *step == Step::Covered).count()];
    let tree = Tree {
        parts: vec![encoded(steps)],
        covers,
    };
    let labels = node.labels();
    let found = leaves(&tree, node, &Setting::new(Payoffs::Tree(&form), &work())?)?;
    Ok(found
        .iter()
        .map(|leaf| {
            (0..labels)
                .filter(|&number| leaf.node.tight(ROW).contains(number))
                .collect()
        })
        .collect())
}

fn in_entry(
    purpose: Purpose,
    tight: &[usize],
    slack: &[usize],
    steps: &[Step],
) -> Checked<Vec<Vec<usize>>> {
    follow(
        &market_entry(),
        marked([3, 3], purpose, tight, slack),
        steps,
    )
}

fn combination(dense: &[i32]) -> Combination {
    Combination {
        player: ROW,
        weights: weights(dense),
    }
}

fn zone(entries: &[usize], dense: &[i32]) -> ZoneWeights {
    ZoneWeights {
        player: ROW,
        entries: entries.to_vec(),
        weights: weights(dense),
    }
}

fn set(set: usize) -> ResponseSet {
    ResponseSet { player: ROW, set }
}

#[track_caller]
fn fails<T: std::fmt::Debug>(outcome: Checked<T>, expected: FaceFault) {
    rejected(outcome, Rejection::Faces(expected));
}

#[test]
fn weights_force_what_no_lowest_plan_plays() {
    let implied = |dense: &[i32]| [Step::Implied(combination(dense)), Step::Covered];
    let nash = Purpose::Equilibria;
    assert_eq!(
        in_entry(nash, &[FIGHT], &[], &implied(&[0, -1, 1])),
        Ok(vec![vec![IN, FIGHT, SHARE]])
    );
    assert_eq!(
        in_entry(
            nash,
            &[FIGHT, 1],
            &[],
            &[Step::Refuted(combination(&[0, -1, 1]))]
        ),
        Ok(vec![])
    );
    fails(
        in_entry(
            nash,
            &[FIGHT],
            &[],
            &[Step::Refuted(combination(&[0, -1, 1]))],
        ),
        FaceFault::NotRefuted,
    );
    fails(
        in_entry(nash, &[SHARE], &[], &implied(&[0, 1, -1])),
        FaceFault::NegativeCoefficient,
    );
    fails(
        in_entry(nash, &[], &[], &implied(&[0, -1, 1])),
        FaceFault::NegativeCoefficient,
    );
    fails(
        in_entry(nash, &[FIGHT], &[], &implied(&[0, -1, 2])),
        FaceFault::UnbalancedWeights,
    );
    fails(
        in_entry(nash, &[FIGHT], &[], &implied(&[1, -1, 2])),
        FaceFault::UnbalancedWeights,
    );
}

#[test]
fn the_shape_of_a_plan_forces_even_in_the_perturbed_game() {
    let (twice, none) = (game_tree("1 1 2; t 0 0; 1 2 2; t 0 0; t 0 0"), || {
        combination(&[])
    });
    for purpose in [Purpose::Equilibria, Purpose::Perturbed] {
        let after = |tight: &[usize]| {
            follow(
                &twice,
                marked([5, 1], purpose, tight, &[]),
                &[Step::Implied(none()), Step::Covered],
            )
        };
        assert_eq!(after(&[2]), Ok(vec![vec![2, 3, 4]]));
        assert_eq!(after(&[3, 4]), Ok(vec![vec![2, 3, 4]]));
        fails(after(&[3]), FaceFault::NothingImplied);
        assert_eq!(
            follow(
                &twice,
                marked([5, 1], purpose, &[2], &[3]),
                &[Step::Refuted(none())]
            ),
            Ok(vec![])
        );
    }
    let steps = [Step::Implied(combination(&[0, 1, -1])), Step::Covered];
    fails(
        in_entry(Purpose::Perturbed, &[SHARE, IN], &[], &steps),
        FaceFault::MisplacedStep,
    );
}

#[test]
fn a_set_has_no_regrets_only_if_none_of_its_nodes_is_reached() {
    let (steps, nash) = (
        [Step::Unreached(set(1)), Step::Covered],
        Purpose::Equilibria,
    );
    assert_eq!(
        in_entry(nash, &[IN], &[], &steps),
        Ok(vec![vec![IN, FIGHT, SHARE]])
    );
    assert_eq!(in_entry(nash, &[IN], &[FIGHT], &steps[..1]), Ok(vec![]));
    fails(
        in_entry(nash, &[IN, FIGHT, SHARE], &[], &steps),
        FaceFault::NothingImplied,
    );
    fails(in_entry(nash, &[], &[], &steps), FaceFault::MisplacedStep);
    fails(
        in_entry(Purpose::Perturbed, &[IN], &[], &steps),
        FaceFault::MisplacedStep,
    );
    fails(
        follow(&beer_quiche(), marked([5, 5], nash, &[1], &[]), &steps),
        FaceFault::MisplacedStep,
    );
    for missing in [0, 2] {
        fails(
            in_entry(nash, &[0, IN], &[], &[Step::Unreached(set(missing))]),
            FaceFault::MisplacedStep,
        );
    }
}

#[test]
fn a_set_lacks_a_best_action_only_if_all_have_regret() {
    let steps = [Step::NoBestAction(set(1))];
    for (purpose, shift) in [(Purpose::Equilibria, 0), (Purpose::Sequential, CONDITIONAL)] {
        assert_eq!(
            in_entry(purpose, &[], &[FIGHT + shift, SHARE + shift], &steps),
            Ok(vec![])
        );
        fails(
            in_entry(purpose, &[], &[FIGHT + shift], &steps),
            FaceFault::NotRefuted,
        );
    }
}

#[test]
fn a_matrix_has_none_of_a_trees_steps() {
    for step in [
        Step::Unreached(set(0)),
        Step::NoBestAction(set(0)),
        Step::RefutedInZone(zone(&[0], &[])),
    ] {
        let forged = sample().forged(|all| rewrite(tree(all), |steps| *steps = vec![step]));
        refused(forged, FaceFault::MisplacedStep);
    }
}

#[test]
fn a_conditional_regret_marks_the_plans_too() {
    let split = Step::Split(Inequality {
        player: ROW,
        number: FIGHT + CONDITIONAL,
    });
    let steps = [split.clone(), Step::Covered, Step::Covered];
    assert_eq!(
        in_entry(Purpose::Sequential, &[], &[], &steps),
        Ok(vec![vec![], vec![FIGHT]])
    );
    let barred = marked([3, 3], Purpose::Sequential, &[], &[FIGHT + CONDITIONAL]);
    assert_eq!(barred.tight(Player::Column).support(), [0, 2]);
    fails(
        in_entry(Purpose::Sequential, &[], &[], &[split.clone(), split]),
        FaceFault::MisplacedStep,
    );
    fails(
        in_entry(Purpose::Equilibria, &[], &[], &steps),
        FaceFault::MisplacedStep,
    );
}

#[test]
fn a_zone_refutes_an_empty_threat() {
    let fights = [FIGHT + CONDITIONAL];
    let refute = |tight: &[usize], zone| {
        in_entry(
            Purpose::Sequential,
            tight,
            &[],
            &[Step::RefutedInZone(zone)],
        )
    };
    assert_eq!(refute(&fights, zone(&[IN], &[0, -1, 1])), Ok(vec![]));
    // No regret against the plan is not enough.
    fails(
        refute(&[FIGHT], zone(&[IN], &[0, -1, 1])),
        FaceFault::NegativeCoefficient,
    );
    fails(
        refute(&[SHARE + CONDITIONAL], zone(&[IN], &[0, 1, -1])),
        FaceFault::NegativeCoefficient,
    );
    fails(
        refute(&fights, zone(&[0], &[0, -1, 1])),
        FaceFault::NotRefuted,
    );
    fails(
        refute(&fights, zone(&[1, IN], &[0, -1, 1])),
        FaceFault::NotRefuted,
    );
    fails(
        refute(&fights, zone(&[1], &[0, -1, 1])),
        FaceFault::OutsideZone,
    );
    fails(
        refute(&fights, zone(&[0], &[1, 0, 1])),
        FaceFault::UnbalancedWeights,
    );
    fails(
        refute(&fights, zone(&[IN], &[0, -1, 2])),
        FaceFault::UnbalancedWeights,
    );
    for entries in [&[][..], &[3], &[0, IN]] {
        fails(
            refute(&fights, zone(entries, &[0, -1, 1])),
            FaceFault::BadEntries,
        );
    }
    rejected(
        refute(&fights, zone(&[IN, IN], &[0, -1, 1])),
        Rejection::Order("entries of a zone"),
    );
}

#[test]
fn a_flow_may_enter_by_a_barred_action_but_not_go_on_by_one() {
    let (game, steps) = (market_entry(), |entry, dense: &[i32]| {
        [Step::RefutedInZone(zone(&[entry], dense))]
    });
    let barring = |optimal: usize, action: usize| {
        let mut node = marked([3, 3], Purpose::Sequential, &[optimal + CONDITIONAL], &[]);
        node.loosen(Inequality {
            player: Player::Column,
            number: 6 + action,
        });
        node
    };
    fails(
        follow(&game, barring(SHARE, IN), &steps(IN, &[0, 1, -1])),
        FaceFault::NegativeCoefficient,
    );
    assert_eq!(
        follow(&game, barring(FIGHT, 1), &steps(0, &[0, -1, 1])),
        Ok(vec![])
    );
}

#[test]
fn a_tie_contradicts_a_regret_only_at_a_set_that_the_flow_must_reach() {
    let refute = |slack: &[usize], entries: &[usize], dense: &[i32]| {
        let node = marked([3, 3], Purpose::Sequential, &[FIGHT + CONDITIONAL], slack);
        follow(
            &indifferent_incumbent(),
            node,
            &[Step::RefutedInZone(zone(entries, dense))],
        )
    };
    let barred = [SHARE + CONDITIONAL];
    assert_eq!(refute(&barred, &[IN], &[0, -1, 1]), Ok(vec![]));
    fails(refute(&[], &[IN], &[0, -1, 1]), FaceFault::NotRefuted);
    fails(refute(&barred, &[0], &[0, -1, 1]), FaceFault::NotRefuted);
    fails(
        refute(&barred, &[1, IN], &[0, -1, 1]),
        FaceFault::NotRefuted,
    );
    fails(refute(&barred, &[IN], &[]), FaceFault::NotRefuted);
}

#[test]
fn a_plan_splits_each_parent_among_its_actions() {
    let (work, game) = (
        &work(),
        game_tree("1 1 2; 2 1 2; t 0 1; 2 2 2; t 0 0; t 0 1/2; 1 2 2; t 0 0; t 0 3"),
    );
    let form = Form::of(&game, work).unwrap();
    let setting = Setting::new(Payoffs::Tree(&form), work).unwrap();
    let play = |plan: &str, regrets| {
        plan_play(setting.side(ROW), ROW, &numbers(plan), regrets, work)
            .map(|play| (play.support, play.best_responses, play.payoff))
    };
    assert_eq!(
        play("1 1/2 1/2 0 1/2", Regrets::OfBestResponses),
        Ok((vec![0, 1, 2, 4], vec![0, 1], number("2")))
    );
    assert_eq!(play("1 1/2 1/2 0 1/2", Regrets::All).unwrap().1, [0, 1, 4]);
    for plan in [
        "1 1 0 0",
        "2 2 0 0 0",
        "1 1 0 1 0",
        "1 1 1 1 0",
        "1 1 0 1 -1",
    ] {
        rejected(play(plan, Regrets::All), Rejection::NotDistribution(1));
    }
}

#[test]
fn only_the_entry_is_an_equilibrium_of_the_perturbed_entry_game() {
    let work = &work();
    let form = Form::of(&market_entry(), work).unwrap();
    let setting = Setting::new(Payoffs::Tree(&form), work).unwrap();
    let index = |row: &[usize], column: &[usize]| {
        let mut node = marked([3, 3], Purpose::Perturbed, row, &[]);
        column.iter().for_each(|&number| {
            node.tighten(Inequality {
                player: Player::Column,
                number,
            })
        });
        perturbed_equilibrium(&node, &setting.sides, work).map(|found| found.index)
    };
    assert_eq!(index(&[1, 3, SHARE], &[1, 3, 5]), Ok(1));
    // A played sequence that may have regret, on each side; the threat; and a negative probability.
    for (row, column) in [
        (&[1, 3][..], &[1, 3, 5][..]),
        (&[1, 3, SHARE], &[1, 3]),
        (&[IN, 3, FIGHT], &[2, 3, 4]),
        (&[3, FIGHT, SHARE], &[3, 4, 5]),
    ] {
        fails(index(row, column), FaceFault::NotPerturbedEquilibrium);
    }
}

#[test]
fn a_behavior_has_no_beliefs_only_if_each_entry_shows_it() {
    let check = |game: GameTree, behavior: Behavior, zone, payoffs: &str| {
        let (profile, payoffs) = (
            Tested::NotSequential(behavior, zone),
            numbers(payoffs).try_into().unwrap(),
        );
        TreeVerification {
            tree: game,
            profile,
            payoffs,
        }
        .check()
    };
    let threat = |zone| check(market_entry(), behavior("1 0", "1/2 1/2"), zone, "0 2");
    assert_eq!(
        threat(zone(&[IN], &[0, -1, 1])),
        Ok(vec![Claim::Equilibrium, Claim::NotSequential])
    );
    for zone in [
        zone(&[0], &[0, -1, 1]),
        zone(&[1, IN], &[0, -1, 1]),
        zone(&[IN], &[0, 1, -1]),
    ] {
        refused(threat(zone), FaceFault::NotRefuted);
    }
    refused(
        threat(zone(&[IN], &[0, -1, 2])),
        FaceFault::UnbalancedWeights,
    );
    refused(
        check(
            market_entry(),
            behavior("0 1", "0 1"),
            zone(&[IN], &[0, -1, 1]),
            "1 1",
        ),
        FaceFault::NegativeCoefficient,
    );
    // After the entry, the entrant's own mixture decides whether fighting is worse.
    let deeper = || game_tree("1 1 2; t 9 0; 1 2 2; 2 1 2; t 0 0; t 0 2; 2 1 2; t 0 1; t 0 0");
    let mixing = |row| {
        check(
            deeper(),
            behavior(row, "1 0"),
            zone(&[IN], &[0, -1, 1]),
            "9 0",
        )
    };
    assert!(mixing("1 0 2/5 3/5").is_ok());
    refused(mixing("1 0 1/3 2/3"), FaceFault::NotRefuted);
}
