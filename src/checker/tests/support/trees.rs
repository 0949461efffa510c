//! Small game trees, and a second opinion on their equilibria that walks the nodes.

use std::collections::BTreeMap;

use num_traits::{One, Signed, Zero};

use super::*;

/// Nodes with semicolons between them: `c` and probabilities; `t` and payoffs; or a player, a set
/// and its number of actions.
pub fn tree(text: &str) -> GameTree {
    let node = |text: &str| match text.trim().split_once(' ').unwrap() {
        ("c", odds) => TreeNode::Chance(numbers(odds)),
        ("t", payoffs) => TreeNode::Leaf(numbers(payoffs).try_into().unwrap()),
        (player, rest) => {
            let (set, actions) = rest.split_once(' ').unwrap();
            TreeNode::Move {
                player: Player::BOTH[usize::from(player == "2")],
                set: set.parse().unwrap(),
                actions: actions.parse().unwrap(),
            }
        }
    };
    let nodes = text.split_terminator(';').map(node).collect();
    GameTree { nodes }
}

/// Out or in, and then fight or share.
pub fn market_entry() -> GameTree {
    tree("1 1 2; t 0 2; 2 1 2; t -1 -1; t 1 1")
}

/// Strong or weak, then beer or quiche, and then duel or pass.
pub fn beer_quiche() -> GameTree {
    tree(
        "c 9/10 1/10; \
         1 1 2; 2 1 2; t 1 0; t 3 1; 2 2 2; t 0 0; t 2 1; \
         1 2 2; 2 1 2; t 0 1; t 2 0; 2 2 2; t 1 1; t 3 0",
    )
}

/// A tremble is its factor, and an `e` for each order.
pub fn assessment(row: &str, column: &str) -> Assessment {
    let tremble = |word: &str| Tremble {
        order: word.matches('e').count().try_into().unwrap(),
        factor: number(word.trim_end_matches('e')),
    };
    let trembles = [row, column].map(|own| own.split_whitespace().map(tremble).collect());
    Assessment { trembles }
}

pub fn behavior(row: &str, column: &str) -> Behavior {
    let probabilities = [row, column].map(numbers);
    Behavior { probabilities }
}

/// A set's player, and its number.
type Set = (usize, usize);

struct Walk<'a> {
    nodes: std::slice::Iter<'a, TreeNode>,
    trembles: BTreeMap<Set, &'a [Tremble]>,
    /// For each set and each order of its nodes, what each action pays, weighted by their factors.
    worth: BTreeMap<Set, BTreeMap<u64, Vec<Rational>>>,
}

impl Walk<'_> {
    /// What the next node pays in the limit. It is reached with the weight `factor`·ε^`order`.
    fn node(&mut self, order: u64, factor: &Rational) -> [Rational; 2] {
        let (set, branches) = match self.nodes.next().unwrap() {
            TreeNode::Leaf(payoffs) => return payoffs.each_ref().map(Number::rational),
            TreeNode::Chance(odds) => {
                let certain = |factor| Tremble { order: 0, factor };
                (None, odds.iter().cloned().map(certain).collect())
            }
            TreeNode::Move { player, set, .. } => {
                let set = (player.place(), *set);
                (Some(set), self.trembles[&set].to_vec())
            }
        };
        let mut expected = [Rational::zero(), Rational::zero()];
        for (action, branch) in branches.iter().enumerate() {
            let odds = branch.factor.rational();
            let payoffs = self.node(order + u64::from(branch.order), &(factor * &odds));
            if let Some(set) = set {
                let worth = self.worth.entry(set).or_default().entry(order);
                let worth = worth.or_insert(vec![Rational::zero(); branches.len()]);
                worth[action] += factor * &payoffs[set.0];
            }
            if branch.order == 0 {
                expected = [0, 1].map(|player| &expected[player] + &odds * &payoffs[player]);
            }
        }
        expected
    }
}

/// The payoffs, unless a deviation at a single set pays. The tree must be well formed.
pub fn sequential_payoffs(tree: &GameTree, assessment: &Assessment) -> Option<[Number; 2]> {
    let mut unread = assessment.trembles.each_ref().map(Vec::as_slice);
    let mut trembles = BTreeMap::new();
    for node in &tree.nodes {
        if let &TreeNode::Move {
            player,
            set,
            actions,
        } = node
        {
            let next = || unread[player.place()].split_off(..actions).unwrap();
            trembles.entry((player.place(), set)).or_insert_with(next);
        }
    }
    let mut walk = Walk {
        nodes: tree.nodes.iter(),
        trembles,
        worth: BTreeMap::new(),
    };
    let payoffs = walk.node(0, &Rational::one());
    let is_rational = |(set, trembles): (&Set, &&[Tremble])| {
        let (_, worth) = walk.worth[set].first_key_value().unwrap();
        let played = || trembles.iter().zip(worth).filter(|(own, _)| own.order == 0);
        let total: Rational = played().map(|(own, _)| own.factor.rational()).sum();
        trembles
            .iter()
            .all(|own| own.factor.rational().is_positive())
            && total.is_one()
            && played().all(|(_, own)| Some(own) == worth.iter().max())
    };
    let is_sequential = walk.trembles.iter().all(is_rational);
    is_sequential.then(|| payoffs.map(Number::from))
}

impl Kind for TreeSolution {
    fn body_and_claims(self) -> (Body, Vec<Claim>) {
        let claims = vec![Claim::Equilibrium, Claim::Sequential];
        (Body::SolveTree(self), claims)
    }
}

impl Kind for TreeVerification {
    fn body_and_claims(self) -> (Body, Vec<Claim>) {
        let claims = match self.profile {
            Tested::Sequential(_) => vec![Claim::Equilibrium, Claim::Sequential],
            Tested::NotSequential(..) => vec![Claim::Equilibrium, Claim::NotSequential],
        };
        (Body::VerifyTree(self), claims)
    }
}
