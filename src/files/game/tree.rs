//! A game tree as its file has it: with its labels, and with the branches that chance never takes.

use std::sync::Arc;

use nashcert_checker::certificate::{GameTree, Number, Player, TreeNode};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct NamedTree {
    pub title: String,
    pub players: [Option<String>; 2],
    /// Each player's information sets, in the order of their first nodes.
    pub sets: [Vec<NamedSet>; 2],
    /// Each stands before its children's subtrees.
    pub nodes: Vec<NamedNode>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NamedSet {
    /// The file's number for it, which need not be its position.
    pub number: usize,
    pub label: String,
    pub actions: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NamedNode {
    /// A leaf without a label of its own has that of its outcome.
    pub label: Arc<str>,
    /// The root has none.
    pub edge: Option<Edge>,
    pub kind: NodeKind,
}

/// A node is the child of `parent` at this position among its children. Both count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Edge {
    pub parent: usize,
    pub branch: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum NodeKind {
    Chance(Arc<[ChanceBranch]>),
    /// Players and their sets count from 0.
    Move {
        player: usize,
        set: usize,
    },
    /// With the payoffs of the nodes above it added.
    Leaf([Number; 2]),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ChanceBranch {
    pub label: String,
    pub probability: Number,
}

/// What is left of a tree without the branches that chance never takes.
pub struct Possible {
    pub tree: GameTree,
    /// Whether each node of the named tree is left.
    pub nodes: Vec<bool>,
    /// For each set of the named tree, its number in `tree`, if it is left.
    pub sets: [Vec<Option<usize>>; 2],
}

impl ChanceBranch {
    fn is_possible(&self) -> bool {
        self.probability.word() != Some(0)
    }
}

impl NamedTree {
    /// A well-formed tree, with blank labels.
    pub fn unnamed(tree: &GameTree) -> Self {
        let (mut named, mut waiting) = (Self::default(), Vec::new());
        for (parent, node) in tree.nodes.iter().enumerate() {
            let (kind, children) = match node {
                TreeNode::Chance(odds) => {
                    let branch = |probability: &Number| ChanceBranch {
                        label: String::new(),
                        probability: probability.clone(),
                    };
                    (
                        NodeKind::Chance(odds.iter().map(branch).collect()),
                        odds.len(),
                    )
                }
                &TreeNode::Move {
                    player,
                    set,
                    actions,
                } => {
                    let (player, sets) = (player.place(), &mut named.sets[player.place()]);
                    if set > sets.len() {
                        sets.push(NamedSet {
                            number: set,
                            label: String::new(),
                            actions: vec![String::new(); actions],
                        });
                    }
                    (
                        NodeKind::Move {
                            player,
                            set: set - 1,
                        },
                        actions,
                    )
                }
                TreeNode::Leaf(payoffs) => (NodeKind::Leaf(payoffs.clone()), 0),
            };
            let (label, edge) = (Arc::default(), waiting.pop());
            named.nodes.push(NamedNode { label, edge, kind });
            waiting.extend((0..children).rev().map(|branch| Edge { parent, branch }));
        }
        named
    }

    pub fn possible(&self) -> Possible {
        let mut sets = self.sets.each_ref().map(|own| vec![None; own.len()]);
        let (mut is_left, mut nodes, mut counts) = (Vec::<bool>::new(), Vec::new(), [0, 0]);
        for node in &self.nodes {
            let is_taken = |Edge { parent, branch }| match &self.nodes[parent].kind {
                NodeKind::Chance(branches) => is_left[parent] && branches[branch].is_possible(),
                _ => is_left[parent],
            };
            let stays = node.edge.is_none_or(is_taken);
            is_left.push(stays);
            if !stays {
                continue;
            }
            nodes.push(match &node.kind {
                NodeKind::Chance(branches) => {
                    let taken = branches.iter().filter(|branch| branch.is_possible());
                    TreeNode::Chance(taken.map(|branch| branch.probability.clone()).collect())
                }
                &NodeKind::Move { player, set } => TreeNode::Move {
                    player: Player::BOTH[player],
                    actions: self.sets[player][set].actions.len(),
                    set: *sets[player][set].get_or_insert_with(|| {
                        counts[player] += 1;
                        counts[player]
                    }),
                },
                NodeKind::Leaf(payoffs) => TreeNode::Leaf(payoffs.clone()),
            });
        }
        Possible {
            tree: GameTree { nodes },
            nodes: is_left,
            sets,
        }
    }

    /// Labels are printed, so each becomes one trimmed line.
    pub(super) fn tidied(mut self) -> Self {
        let tidy = |label: &mut String| *label = super::one_line(label);
        tidy(&mut self.title);
        for player in &mut self.players {
            player.iter_mut().for_each(tidy);
            player.take_if(|name| name.is_empty());
        }
        for set in self.sets.iter_mut().flatten() {
            tidy(&mut set.label);
            set.actions.iter_mut().for_each(tidy);
        }
        self
    }
}
