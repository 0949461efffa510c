//! The sequence form of a tree. The checker builds it itself, and all else relies on it.

use num_traits::{One, Signed, Zero};

use crate::Rejection::Shape;
use crate::certificate::{GameTree, Number, Player, Rational, TreeNode};
use crate::explicit::sequences::Sequences;
use crate::limits::{self, within};
use crate::{Checked, Work, cost, require};

/// Lists of two have player 1 first.
pub struct Form {
    /// The tree's information set h is set h here, and its first action is sequence 1.
    pub sequences: [Sequences; 2],
    /// The nodes of each information set, in the tree's order. The top has the root.
    pub nodes: [Vec<Vec<Reach>>; 2],
    /// In the tree's order.
    pub leaves: Vec<Leaf>,
}

/// What leads to a node.
#[derive(Clone)]
pub struct Reach {
    pub sequences: [usize; 2],
    /// The product of chance's probabilities.
    pub chance: Rational,
}

pub struct Leaf {
    pub reach: Reach,
    pub payoffs: [Rational; 2],
}

impl Form {
    /// SPEC.md §13, condition 1: the nodes make exactly one tree.
    pub fn of(tree: &GameTree, work: &Work) -> Checked<Self> {
        within("nodes of a game tree", tree.nodes.len(), limits::TREE_NODES)?;
        let root = Reach {
            sequences: [0, 0],
            chance: Rational::one(),
        };
        let mut form = Self {
            sequences: [(); 2].map(|()| Sequences::with_top(1)),
            nodes: [(); 2].map(|()| vec![vec![root.clone()]]),
            leaves: Vec::new(),
        };
        let (mut waiting, not_a_tree) = (vec![root], || Shape("the nodes must make one tree"));
        for (read, node) in (1..).zip(&tree.nodes) {
            let reach = waiting.pop().ok_or_else(not_a_tree)?;
            work.spend(cost::tree_node(&reach.chance, 1))?;
            let room = (tree.nodes.len() - read).checked_sub(waiting.len());
            require(
                room.is_some_and(|room| children(node) <= room),
                not_a_tree(),
            )?;
            let next = match node {
                TreeNode::Chance(odds) => chance_move(&reach, odds, work)?,
                &TreeNode::Move {
                    player,
                    set,
                    actions,
                } => {
                    work.spend(cost::tree_node(&reach.chance, actions))?;
                    form.player_move(reach, player, set, actions)?
                }
                TreeNode::Leaf(payoffs) => {
                    let payoffs = payoffs.each_ref().map(Number::rational);
                    form.leaves.push(Leaf { reach, payoffs });
                    Vec::new()
                }
            };
            waiting.extend(next.into_iter().rev());
        }
        require(waiting.is_empty(), not_a_tree())?;
        Ok(form)
    }

    /// How many sequences each player has, the empty one included.
    pub fn size(&self) -> [usize; 2] {
        self.sequences.each_ref().map(Sequences::count)
    }

    /// SPEC.md §13, condition 2: sets are numbered in order, and all nodes of one have the same
    /// number of actions and the same sequence of their player. That is perfect recall.
    fn player_move(
        &mut self,
        reach: Reach,
        player: Player,
        set: usize,
        actions: usize,
    ) -> Checked<Vec<Reach>> {
        let own = player.place();
        let (sequences, parent) = (&mut self.sequences[own], Some(reach.sequences[own]));
        let numbered = (1..=sequences.sets().len()).contains(&set);
        require(numbered, Shape("information sets count from 1, in order"))?;
        require(actions > 0, Shape("an information set needs an action"))?;
        if set == sequences.sets().len() {
            sequences.add_set(parent, actions);
            self.nodes[own].push(Vec::new());
        }
        let known = &sequences.sets()[set];
        require(
            known.actions.len() == actions,
            Shape("the nodes of an information set need equally many actions"),
        )?;
        require(
            known.parent == parent,
            Shape("the players need perfect recall"),
        )?;
        let child = |action| {
            let mut child = reach.clone();
            child.sequences[own] = action;
            child
        };
        let next = known.actions.clone().map(child).collect();
        self.nodes[own][set].push(reach);
        Ok(next)
    }
}

fn children(node: &TreeNode) -> usize {
    match node {
        TreeNode::Chance(odds) => odds.len(),
        TreeNode::Move { actions, .. } => *actions,
        TreeNode::Leaf(_) => 0,
    }
}

/// SPEC.md §13, condition 3: chance's probabilities are positive, and add up to 1.
fn chance_move(reach: &Reach, odds: &[Number], work: &Work) -> Checked<Vec<Reach>> {
    let refusal = || Shape("chance's probabilities must be positive, and add up to 1");
    let (mut total, mut next) = (Rational::zero(), Vec::new());
    for probability in odds.iter().map(Number::rational) {
        require(probability.is_positive(), refusal())?;
        work.spend(cost::fractions(&[&reach.chance, &probability, &total]))?;
        next.push(Reach {
            sequences: reach.sequences,
            chance: &reach.chance * &probability,
        });
        total += probability;
    }
    require(total.is_one(), refusal())?;
    Ok(next)
}
