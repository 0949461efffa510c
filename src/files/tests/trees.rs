//! Gambit's game trees.

use nashcert_checker::certificate::{Player, TreeNode};

use super::*;
use crate::files::game::tree::NamedTree;
use crate::files::read_tree;

fn tree(nodes: &str) -> Result<NamedTree, Error> {
    let file = source("game", format!("EFG 2 R \"\" {{ \"\" \"\" }}\n{nodes}"));
    Ok(read_tree(&file, &Default::default())?.value)
}

fn efg(nodes: &str) -> Result<NamedGame, Error> {
    game(format!("EFG 2 R \"\" {{ \"\" \"\" }}\n{nodes}"))
}

fn names(named: &NamedGame) -> [String; 2] {
    named
        .names
        .strategies
        .clone()
        .map(|names| names.unwrap_or_default().join(" "))
}

#[test]
fn a_tree_becomes_its_reduced_strategic_form() {
    let bluff = game(fixture("../fuzz/seeds/efg/bluff.efg").bytes).unwrap();
    assert_eq!(shown(&bluff.game.a), "0 1; 1/3 -1/3; -4/3 1/3; -1 -1");
    assert_eq!(shown(&bluff.game.b), "0 -1; -1/3 1/3; 4/3 -1/3; 1 1");
    assert_eq!(
        names(&bluff),
        [
            "High:Bet/Low:Bet High:Bet/Low:Pass High:Pass/Low:Bet High:Pass/Low:Pass",
            "Call Fold"
        ]
    );
    // After Out, the second choice is never reached. Player 2 has no choice at all.
    let twice = efg(
        r#"p "" 1 1 "" { "Out" "In" } 0  t "" 1 "" { 1 0 }  p "" 2 1 "" { "Wait" } 0
                       p "" 1 2 "" { "Fight" "Yield" } 0  t "" 2 "" { 2 0 }  t "" 3 "" { 3 0 }"#,
    )
    .unwrap();
    assert_eq!(
        (shown(&twice.game.a), names(&twice)),
        (
            "1; 2; 3".into(),
            ["Out In/Fight In/Yield".into(), String::new()]
        )
    );
    let unnamed = efg(r#"p "" 2 7 "" { "" "" } 0  t "" 0  t "" 0"#).unwrap();
    assert_eq!(names(&unnamed)[1], "7:1 7:2");
}

#[test]
fn rounded_probabilities_are_scaled_with_a_note() {
    let third = noted(
        r#"EFG 2 R "" { "" "" } c "" 1 "" { "" .3333 "" .3333 "" .3333 } 0 t "" 1 "" { 3 6 } t "" 0 t "" 0"#,
    );
    assert_eq!(
        [shown(&third.value.game.a), shown(&third.value.game.b)],
        ["1", "2"]
    );
    assert_notes(&third, &["do not quite add up to 1"]);
}

#[test]
fn faulty_trees_are_refused() {
    let choice = r#"p "" 1 1 "" { "a" "b" } 0"#;
    for (nodes, expected) in [
        (
            format!(r#"{choice} t "" 0"#),
            "expected a node, which starts with `p`, `c` or `t`, but the file ends",
        ),
        (
            r#"t "" 0 t "" 0"#.into(),
            "line 2, column 8: the tree is complete",
        ),
        (r#"p "" 3 1"#.into(), "the player's number, 1 or 2"),
        (
            r#"p "" 1 1 0"#.into(),
            "information set 1 is new, and has no list",
        ),
        (r#"p "" 1 1 "" { } 0"#.into(), "has no actions"),
        (
            format!(r#"{choice} p "" 1 1 "" {{ "a" }} 0"#),
            "another number of actions",
        ),
        (format!("{choice} {choice}"), "lacks perfect recall"),
        (
            r#"c "" 1 "" { "" 1/2 "" 1/3 } 0"#.into(),
            "must add up to 1",
        ),
        (
            r#"c "" 1 "" { "" 2 "" -1 } 0"#.into(),
            "none may be negative",
        ),
        (
            r#"c "" 1 "" { "" 1 "" 0 } 0 c "" 1 "" { "" 0 "" 1 } 0"#.into(),
            "other probabilities before",
        ),
        (r#"t "" 1"#.into(), "outcome 1 is new, and has no payoffs"),
        (r#"t "" 0 "" { 1 1 }"#.into(), "outcome 0 is none"),
        (
            format!(r#"{choice} t "" 1 "" {{ 1 1 }} t "" 1 "" {{ 1 2 }}"#),
            "had other payoffs before",
        ),
        (
            r#"t "" 1 "" { 1 1 1 }"#.into(),
            "`}` after the outcome's two payoffs",
        ),
    ] {
        assert_refused(efg(&nodes), expected);
        assert_refused(tree(&nodes), expected);
    }
    assert_refused(game(r#"EFG 2 R "" { "1" "2" "3" }"#), "has 3 player(s)");
}

#[test]
fn a_form_is_measured_before_it_is_built() {
    // Chance picks one of the choices, and each player's strategies double with each of its own.
    let independent = |counts: [usize; 2]| {
        let total = counts[0] + counts[1];
        let choice = |k| {
            format!(
                "p \"\" {} {k} \"\" {{ \"\" \"\" }} 0 t \"\" 0 t \"\" 1 \"\" {{ 1 1 }}\n",
                1 + usize::from(k >= counts[0])
            )
        };
        let chance = format!("\"\" 1/{total} ").repeat(total);
        efg(&format!(
            "c \"\" 1 \"\" {{ {chance} }} 0\n{}",
            String::from_iter((0..total).map(choice))
        ))
    };
    assert_eq!(independent([12, 0]).unwrap().game.size(), [4096, 1]);
    assert_over_limit(independent([1, 13]), "reduced strategies of player 2: 8192");
    assert_over_limit(independent([200, 0]), "reduced strategies of player 1");
    assert_over_limit(independent([12, 12]), "digits in the strategic form");
    assert_over_limit(
        efg(&"c \"\" 1 \"\" { \"\" 1/3 \"\" 2/3 } 0\n".repeat(3000)),
        "digits in a probability",
    );
}

#[test]
fn a_deep_tree_needs_no_deep_stack_and_keeps_its_names_short() {
    let stage =
        |k| format!("p \"\" 1 {k} \"\" {{ \"take\" \"pass\" }} 0 t \"\" {k} \"\" {{ {k} 0 }}\n");
    let waiting = "p \"\" 2 1 \"\" { \"wait\" } 0\n".repeat(50_000);
    let centipede = efg(&format!(
        "{waiting}{} t \"\" 0",
        String::from_iter((1..4096).map(stage))
    ))
    .unwrap();
    assert_eq!(centipede.game.a[4094][0], 4095.into());
    let names = centipede.names.strategies[0].as_ref().unwrap();
    assert_eq!([&names[1], &names[4094]], ["1:pass/2:take", "4095:take"]);
}

#[test]
fn a_set_that_changes_its_labels_is_refused() {
    let read = |name| game(fixture(name).bytes);
    let swapped = "line 6, column 8: information set 1 had the action `H` where this node has `T`";
    assert_refused(read("faults/set-order.efg"), swapped);
    let reused = "information set 1 was `after In` before, and is `after Out` here";
    assert_refused(read("faults/set-reused.efg"), reused);
    let blank = r#"c "" 1 "" { "" 1/2 "" 1/2 } 0  p "" 1 1 "x" { "a" "b" } 0  t "" 0  t "" 0
                   p "" 1 1 "" { "a " "" } 0  t "" 0  t "" 0"#;
    assert_eq!(names(&efg(blank).unwrap())[0], "a b");
}

#[test]
fn only_a_gap_that_rounding_explains_is_closed() {
    let unexplained = "which rounding to their digits does not explain";
    assert_refused(game(fixture("faults/rare.efg").bytes), unexplained);
    let odds =
        |[a, b]: [&str; 2]| tree(&format!(r#"c "" 1 "" {{ "" {a} "" {b} }} 0 t "" 0 t "" 0"#));
    for rounded in [
        ["0.6666", "0.3333"],
        ["6.67e-1", "1/3"],
        ["0.0004", "0.9995"],
    ] {
        assert!(odds(rounded).is_ok(), "{rounded:?}");
    }
    for mistyped in [["1", "0.0002"], ["1/2", "999/2000"], ["6.6660e-1", "1/3"]] {
        assert_refused(odds(mistyped), unexplained);
    }
}

#[test]
fn what_chance_never_takes_is_dropped_and_the_files_numbering_stays() {
    let named = tree(
        r#"c "" 1 "" { "never" 0 "always" 1 } 1 "" { 10 20 }
           p "" 1 7 "lost" { "a" } 0  p "" 1 8 "lost too" { "b" } 0  t "" 0
           p "" 1 3 "kept" { "c" "d" } 0  t "" 2 "won" { 1/2 2 }  t "own" 2"#,
    )
    .unwrap();
    let possible = named.possible();
    let leaf = TreeNode::Leaf([Rational::new(21.into(), 2.into()).into(), 22.into()]);
    let choice = TreeNode::Move {
        player: Player::Row,
        set: 1,
        actions: 2,
    };
    let chance = TreeNode::Chance(vec![1.into()]);
    assert_eq!(possible.tree.nodes, [chance, choice, leaf.clone(), leaf]);
    assert_eq!(possible.sets, [vec![None, None, Some(1)], vec![]]);
    assert_eq!(
        possible.nodes,
        [true, false, false, false, true, true, true]
    );
    assert_eq!(
        [&*named.nodes[5].label, &*named.nodes[6].label],
        ["won", "own"]
    );
}

#[test]
fn a_tree_must_recall_even_a_forced_move() {
    let twice = r#"p "" 1 1 "" { "a" } 0  p "" 1 1 0  t "" 0"#;
    assert!(efg(twice).is_ok());
    assert_refused(tree(twice), "lacks perfect recall");
}

#[test]
fn a_tree_is_refused_once_it_promises_too_many_nodes() {
    let wide = format!(r#"p "" 1 1 "" {{ {} }} 0 "#, r#""" "#.repeat(3000));
    let others = (1..1000).map(|set| wide.replacen("1 1", &format!("1 {set}"), 1));
    assert_over_limit(tree(&String::from_iter(others)), "nodes of a game tree");
}
