//! One equilibrium of a game tree.

use super::support::trees::*;
use super::support::*;
use super::tampering::tamper;
use crate::trees::{Form, nash, sequential};

fn solution(tree: GameTree, row: &str, column: &str, payoffs: &str) -> TreeSolution {
    TreeSolution {
        tree,
        assessment: assessment(row, column),
        payoffs: numbers(payoffs).try_into().unwrap(),
    }
}

/// Both types drink beer. Quiche is the weak type's slip, and is met with a duel.
fn pooling() -> TreeSolution {
    solution(beer_quiche(), "1 1ee 1 1e", "1e 1 1 1e", "29/10 9/10")
}

fn tested_pooling() -> TreeVerification {
    let solution = pooling();
    TreeVerification {
        tree: solution.tree,
        profile: Tested::Sequential(solution.assessment),
        payoffs: solution.payoffs,
    }
}

fn is_nash(tree: &GameTree, row: &str, column: &str) -> Checked<Vec<Number>> {
    let play = nash(&Form::of(tree, &work())?, &behavior(row, column), &work())?;
    Ok(play.payoffs.map(Number::from).into())
}

#[test]
fn an_assessment_gives_its_plans_outcome_and_beliefs() {
    let form = Form::of(&beer_quiche(), &work()).unwrap();
    let derived = |row| sequential(&form, &assessment(row, "1e 1 1 1e"), &work()).unwrap();
    let exact = |text| rationals(&numbers(text));
    let found = derived("1 1ee 1 1e");
    assert_eq!(found.play.plans, ["1 1 0 1 0", "1 0 1 1 0"].map(exact));
    assert_eq!(found.play.outcome(&form), exact("0 9/10 0 0 0 1/10 0 0"));
    assert_eq!(found.beliefs[0], ["1", "1", "1"].map(exact));
    assert_eq!(found.beliefs[1], ["1", "9/10 1/10", "0 1"].map(exact));
    assert_eq!(derived("1 1e 1 27e").beliefs[1][2], exact("1/4 3/4"));
}

#[test]
fn the_trembles_must_justify_the_threat() {
    let with = |row| pooling().forged(|s| s.assessment = assessment(row, "1e 1 1 1e"));
    assert!(with("1 1e 1 9e").is_ok());
    rejected(with("1 1e 1 899/100e"), Rejection::NotRational(2, 2, 1));
    rejected(with("1 1e 1 1000ee"), Rejection::NotRational(2, 2, 1));
}

#[test]
fn an_empty_threat_is_a_nash_equilibrium_and_no_more() {
    assert_eq!(is_nash(&market_entry(), "1 0", "1 0"), Ok(numbers("0 2")));
    let threat = solution(market_entry(), "1 1e", "1 1e", "0 2");
    rejected(threat.check(), Rejection::NotRational(2, 1, 1));
    assert!(
        solution(market_entry(), "1e 1", "1e 1", "1 1")
            .check()
            .is_ok()
    );
}

#[test]
fn a_deviation_is_found_wherever_play_leads() {
    let deviates = |row, column, place: (usize, usize, usize)| {
        let refusal = Rejection::NotBestAction(place.0, place.1, place.2);
        rejected(is_nash(&market_entry(), row, column), refusal);
    };
    assert!(is_nash(&market_entry(), "1 0", "1/2 1/2").is_ok());
    deviates("1 0", "49/100 51/100", (1, 1, 1));
    deviates("0 1", "1 0", (1, 1, 2));
    deviates("99/100 1/100", "1/2 1/2", (2, 1, 1));
}

#[test]
fn a_deviation_may_take_two_steps() {
    // Going on pays only if the second choice changes too.
    let twice = tree("1 1 2; t 1 0; 1 2 2; t 0 0; t 2 0");
    let stays = is_nash(&twice, "1 0 1 0", "");
    rejected(stays, Rejection::NotBestAction(1, 1, 1));
    // Behind its own unplayed action, a player may err in a Nash equilibrium alone.
    let twice = tree("1 1 2; t 3 0; 1 2 2; t 0 0; t 2 0");
    assert!(is_nash(&twice, "1 0 1 0", "").is_ok());
    let errs = solution(twice, "1 1e 1 1e", "", "3 0");
    rejected(errs.check(), Rejection::NotRational(1, 2, 1));
}

#[test]
fn what_lies_behind_the_others_unplayed_action_does_not_count() {
    let lure = tree("1 1 2; t 1 0; 2 1 2; t 0 1; 1 2 2; t 9 0; t 8 0");
    assert!(solution(lure, "1 1e 1 1e", "1 1e", "1 0").check().is_ok());
}

#[test]
fn behavior_must_be_probabilities_and_trembles_positive() {
    let with = |row, column| solution(market_entry(), row, column, "1 1").check();
    for row in ["0e 1", "-1e 1", "0 1"] {
        ill_formed(with(row, "1e 1"), "a tremble must be positive");
    }
    for row in ["1", "1e 1 1e"] {
        ill_formed(
            with(row, "1e 1"),
            "behavior needs one entry for each action",
        );
    }
    for column in ["1e 1e", "1 1", "1/2e 1/2"] {
        rejected(with("1e 1", column), Rejection::NotBehavior(2, 1));
    }
    rejected(
        is_nash(&market_entry(), "-1 2", "0 1"),
        Rejection::NotBehavior(1, 1),
    );
    let second = is_nash(&beer_quiche(), "1 0 0 0", "0 1 1 0");
    rejected(second, Rejection::NotBehavior(1, 2));
}

#[test]
fn the_payoffs_must_be_the_true_ones() {
    for player in 0..2 {
        let wrong = pooling().forged(|s| s.payoffs[player] = 3.into());
        mismatch(wrong, "the pair of payoffs");
        let wrong = tested_pooling().forged(|s| s.payoffs[player] = 3.into());
        mismatch(wrong, "the pair of payoffs");
    }
}

#[test]
fn a_tree_must_be_well_formed() {
    let (one_tree, odds) = (
        "the nodes must make one tree",
        "chance's probabilities must be positive, and add up to 1",
    );
    let (numbered, recall) = (
        "information sets count from 1, in order",
        "the players need perfect recall",
    );
    for (nodes, fault) in [
        ("", one_tree),
        ("t 0 0; t 0 0", one_tree),
        ("1 1 2; t 0 0", one_tree),
        ("1 1 1000000000000; t 0 0", one_tree),
        ("c 1/2 1/3; t 0 0; t 0 0", odds),
        ("c 1 0; t 0 0; t 0 0", odds),
        ("c 2 -1; t 0 0; t 0 0", odds),
        ("1 0 1; t 0 0", numbered),
        ("1 2 1; t 0 0", numbered),
        ("1 1 0", "an information set needs an action"),
        (
            "1 1 2; 2 1 1; t 0 0; 2 1 2; t 0 0; t 0 0",
            "the nodes of an information set need equally many actions",
        ),
        ("1 1 1; 1 1 1; t 0 0", recall),
        ("1 1 2; 1 2 1; t 0 0; 1 2 1; t 0 0", recall),
    ] {
        ill_formed(solution(tree(nodes), "", "", "0 0").check(), fault);
    }
}

#[test]
fn the_checker_and_single_deviations_agree_on_random_assessments() {
    // Each player moves twice. The second does not see chance, and sees the first one's first move.
    let half = |own: usize| {
        let last = |set: usize| format!("1 {set} 2; t ?; t ?");
        let (early, late) = (last(own + 1), last(own + 2));
        format!("1 {own} 2; 2 1 2; t ?; {early}; 2 2 2; {late}; 2 3 2; t ?; {late}")
    };
    let shape = format!("c 1/3 2/3; {}; {}", half(1), half(4));
    let (mut random, mut accepted) = (Random(7), 0);
    for _ in 0..3000 {
        let mut filled = |piece: &str| match piece.ends_with('?') {
            true => piece.replace(
                '?',
                &format!("{} {}", random.up_to(2) / 2, random.up_to(2) / 2),
            ),
            false => piece.to_owned(),
        };
        let tree = tree(&String::from_iter(
            shape.split_inclusive('?').map(&mut filled),
        ));
        let choices = ["1 1e ", "1 3ee ", "1/3 2/3 ", "2e 1 ", "1ee 1 "];
        let mut choice = |_| choices[usize::try_from(random.up_to(2) + 2).unwrap()];
        let [row, column] = [6, 3].map(|sets| String::from_iter((0..sets).map(&mut choice)));
        let (form, given) = (Form::of(&tree, &work()).unwrap(), assessment(&row, &column));
        let found = sequential(&form, &given, &work()).ok();
        let found = found.map(|found| found.play.payoffs.map(Number::from));
        assert_eq!(
            found,
            sequential_payoffs(&tree, &given),
            "{tree:?} {given:?}"
        );
        accepted += usize::from(found.is_some());
    }
    assert!(accepted > 20, "{accepted}");
}

#[test]
fn a_tampered_assessment_is_refused_or_still_sequential() {
    tamper("solve-tree", pooling().sealed(), |body| {
        matches!(body, Body::SolveTree(s)
            if sequential_payoffs(&s.tree, &s.assessment).as_ref() == Some(&s.payoffs))
    });
    tamper("verify-tree", tested_pooling().sealed(), |body| {
        matches!(body, Body::VerifyTree(TreeVerification { tree, profile: Tested::Sequential(given), payoffs })
            if sequential_payoffs(tree, given).as_ref() == Some(payoffs))
    });
}

#[test]
fn the_samples_of_format_3_hold_these_assessments() {
    for (name, sample) in [
        ("solve-tree", pooling().sealed()),
        ("verify-tree", tested_pooling().sealed()),
    ] {
        for extension in ["cert", "json"] {
            let stored = fixtures::bytes(&format!("../format-3/{name}.{extension}"));
            assert_eq!(decode(&stored).as_ref(), Ok(&sample));
        }
        assert_eq!(verify(&sample).unwrap().claims, sample.claims);
    }
}
