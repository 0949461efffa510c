//! The checker accepts each of these solutions, so the tests ask for what it does not see.

use std::collections::HashMap;
use std::path::Path;

use nashcert_checker::certificate::{GameTree, Number, Player, Rational, TreeNode};

use super::regrets::behavior;
use super::solve::{solve, solve_after_guesses};
use crate::files::{Source, read_tree};
use crate::games::Context;
use crate::linear::scatter::scattered_bits;

/// One of `fixtures/trees`.
pub fn model(name: &str) -> GameTree {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("fixtures/trees/{name}.efg"));
    let read = read_tree(&Source::read(&path).unwrap(), &Default::default()).unwrap();
    read.value.possible().tree
}

/// A maker of seeded trees with perfect recall.
pub struct RandomTrees {
    pub draws: u64,
    /// Payoffs are below this, so a small bound gives many ties.
    pub payoffs: u64,
    /// Whether each player sees every move.
    pub perfect_information: bool,
}

#[derive(Default)]
struct Growing {
    nodes: Vec<TreeNode>,
    /// For each player and what it has seen, the set's number and its number of actions.
    sets: [HashMap<Vec<usize>, (usize, usize)>; 2],
}

impl RandomTrees {
    fn below(&mut self, bound: u64) -> usize {
        self.draws += 1;
        (scattered_bits(self.draws) % bound) as usize
    }

    pub fn next(&mut self, depth: usize) -> GameTree {
        let mut tree = Growing::default();
        self.grow(&mut tree, depth, &Default::default());
        GameTree { nodes: tree.nodes }
    }

    fn grow(&mut self, tree: &mut Growing, depth: usize, seen: &[Vec<usize>; 2]) {
        if depth == 0 || (!tree.nodes.is_empty() && self.below(8) == 0) {
            let payoffs = [(); 2].map(|()| Number::from(self.below(self.payoffs) as i64));
            return tree.nodes.push(TreeNode::Leaf(payoffs));
        }
        let (mover, width) = (self.below(5) / 2, 2 + self.below(4) / 3);
        let (place, children) = match tree.sets.get_mut(mover) {
            Some(sets) => {
                let new = (sets.len() + 1, width);
                let (set, actions) = *sets.entry(seen[mover].clone()).or_insert(new);
                let player = Player::BOTH[mover];
                tree.nodes.push(TreeNode::Move {
                    player,
                    set,
                    actions,
                });
                (set, actions)
            }
            None => {
                let odds = [1, 2].map(|part| Rational::new(part.into(), 3.into()).into());
                tree.nodes.push(TreeNode::Chance(odds.into()));
                (0, 2)
            }
        };
        let sees = [0, 1].map(|own| own == mover || self.perfect_information || self.below(3) == 0);
        for child in 0..children {
            let mut seen = seen.clone();
            for player in (0..2).filter(|&player| sees[player]) {
                seen[player].extend([mover, place, child]);
            }
            self.grow(tree, depth - 1, &seen);
        }
    }
}

fn payoffs(tree: &GameTree) -> [String; 2] {
    let solved = solve(tree, &Context::default()).unwrap();
    solved.body().payoffs.each_ref().map(Number::to_string)
}

/// The payoffs of the subtree that comes next.
pub fn backward_induction(nodes: &mut std::slice::Iter<TreeNode>) -> [Rational; 2] {
    match nodes.next().unwrap() {
        TreeNode::Leaf(payoffs) => payoffs.each_ref().map(Number::rational),
        TreeNode::Chance(odds) => odds.iter().fold(Default::default(), |sum, odds| {
            let payoffs = backward_induction(nodes);
            [0, 1].map(|player| &sum[player] + &payoffs[player] * odds.rational())
        }),
        TreeNode::Move {
            player, actions, ..
        } => (0..*actions)
            .map(|_| backward_induction(nodes))
            .max_by_key(|payoffs| payoffs[player.place()].clone())
            .unwrap(),
    }
}

#[test]
fn models_with_one_sequential_outcome_give_it() {
    for (name, expected) in [
        ("kuhn-3", ["-1/18", "1/18"]),
        ("thirteen-prices", ["18/13", "21/13"]),
        ("repeated-dilemma-4", ["4", "4"]),
        ("chain-store-3", ["-3/40", "113/90"]),
        ("screening-2-3", ["28/27", "76/135"]),
    ] {
        assert_eq!(payoffs(&model(name)), expected, "{name}");
    }
}

#[test]
fn a_reply_that_play_never_gets_to_is_still_the_best() {
    let solved = solve(&model("soft-reply"), &Context::default()).unwrap();
    let first = [1, 0].map(Number::from);
    let found = behavior(&solved.body().assessment).probabilities;
    assert_eq!(found, [first.clone(), first]);
}

#[test]
fn random_trees_are_solved_by_guesses_and_without_them() {
    for (payoffs, depth, count) in [(1, 4, 10), (2, 4, 60), (4, 6, 30), (1000, 5, 40)] {
        let mut trees = RandomTrees {
            draws: payoffs << 32,
            payoffs,
            perfect_information: false,
        };
        for _ in 0..count {
            let tree = trees.next(depth);
            // Where floats make no mistake, both follow the same path.
            let [guessed, exact] = [1, 0].map(|guesses| {
                let solved = solve_after_guesses(&tree, guesses, &Context::default());
                solved.unwrap().body().clone()
            });
            assert_eq!(guessed.payoffs, exact.payoffs, "{tree:?}");
        }
    }
}

#[test]
fn perfect_information_gives_backward_induction() {
    let mut trees = RandomTrees {
        draws: 0,
        payoffs: 1 << 40,
        perfect_information: true,
    };
    for _ in 0..30 {
        let tree = trees.next(5);
        let expected = backward_induction(&mut tree.nodes.iter());
        assert_eq!(payoffs(&tree), expected.map(|payoff| payoff.to_string()));
    }
}

#[test]
fn payoffs_that_floats_cannot_hold_are_solved_exactly() {
    let power = |exponent| Rational::from_integer(10.into()).pow(exponent);
    let prime = Rational::from_integer(((1_i64 << 61) - 1).into());
    for factor in [power(400), power(-400), prime.recip(), prime] {
        let mut tree = model("kuhn-3");
        for node in &mut tree.nodes {
            if let TreeNode::Leaf(payoffs) = node {
                *payoffs = payoffs
                    .each_ref()
                    .map(|own| (own.rational() * &factor).into());
            }
        }
        let value = factor / Rational::from_integer(18.into());
        assert_eq!(payoffs(&tree)[1], value.to_string());
    }
}

/// The players take turns to stop, or to let the pot grow.
fn centipede(moves: usize) -> Vec<TreeNode> {
    let stage = |turn: usize| {
        let mut payoffs = [turn as i64; 2];
        payoffs[turn % 2] += 2;
        let choice = TreeNode::Move {
            player: Player::BOTH[turn % 2],
            set: turn / 2 + 1,
            actions: 2,
        };
        [choice, TreeNode::Leaf(payoffs.map(Number::from))]
    };
    let end = TreeNode::Leaf([0.into(), 0.into()]);
    (0..moves).flat_map(stage).chain([end]).collect()
}

#[test]
fn a_deep_tree_needs_no_deep_stack() {
    let nodes = centipede(20_000);
    assert_eq!(payoffs(&GameTree { nodes }), ["2", "0"]);
}

#[test]
fn a_deep_subgame_is_refused_before_it_takes_the_memory() {
    let half = Number::from(Rational::new(1.into(), 2.into()));
    let unseen = vec![TreeNode::Chance(vec![half.clone(), half])];
    let nodes = [unseen, centipede(4000), centipede(4000)].concat();
    let error = solve(&GameTree { nodes }, &Context::default()).unwrap_err();
    assert_eq!(error.exit_code(), 3);
    assert!(error.to_string().contains("of one subgame"), "{error}");
}
