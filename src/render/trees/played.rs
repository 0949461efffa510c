//! A tree with a behavior in it.

use std::sync::Arc;

use nashcert_checker::certificate::Number;

use super::words::Words;
use crate::files::tree::{Edge, NodeKind};
use crate::linear::field::{Exact, exact, rational};

/// For each player and each of its information sets, a list of probabilities.
pub type Probabilities = [Vec<Vec<Number>>; 2];

#[derive(Debug)]
pub struct Played {
    pub words: Arc<Words>,
    pub behavior: Probabilities,
    /// A set without beliefs has an empty list.
    pub beliefs: Probabilities,
    pub payoffs: [Number; 2],
    /// The probability that play gets to each node.
    reached: Vec<Exact>,
    /// Whether each player's own behavior never leads to each node.
    ruled_out: Vec<[bool; 2]>,
}

impl Played {
    pub fn new(
        words: Arc<Words>,
        behavior: Probabilities,
        beliefs: Probabilities,
        payoffs: [Number; 2],
    ) -> Self {
        let mut played = Self {
            words,
            behavior,
            beliefs,
            payoffs,
            reached: Vec::new(),
            ruled_out: Vec::new(),
        };
        for node in &played.words.tree.nodes {
            let along = |edge: Edge| match &played.reached[edge.parent] {
                never if never.is_zero() => Exact::ZERO,
                parent => parent * exact(&played.probability(edge).rational()),
            };
            let reached = node.edge.map_or(Exact::ONE, along);
            played.reached.push(reached);
            let ruled_out = node.edge.map(|edge| played.ruled_out_behind(edge));
            played.ruled_out.push(ruled_out.unwrap_or_default());
        }
        played
    }

    fn ruled_out_behind(&self, edge: Edge) -> [bool; 2] {
        let mut ruled_out = self.ruled_out[edge.parent];
        if let NodeKind::Move { player, .. } = self.words.tree.nodes[edge.parent].kind {
            ruled_out[player] |= self.probability(edge).word() == Some(0);
        }
        ruled_out
    }

    /// That of taking this edge, once at its parent.
    pub fn probability(&self, Edge { parent, branch }: Edge) -> &Number {
        match &self.words.tree.nodes[parent].kind {
            NodeKind::Move { player, set } => &self.behavior[*player][*set][branch],
            NodeKind::Chance(branches) => &branches[branch].probability,
            NodeKind::Leaf(_) => unreachable!("a leaf is no parent"),
        }
    }

    pub fn is_reached(&self, node: usize) -> bool {
        !self.reached[node].is_zero()
    }

    /// The probability that play gets to one of these nodes, of which none is behind another.
    pub fn reaches(&self, nodes: &[usize]) -> Number {
        let add = |sum: Exact, &node: &usize| sum + &self.reached[node];
        rational(&nodes.iter().fold(Exact::ZERO, add)).into()
    }

    /// The leaves that play gets to: each one's number from 1, its node, and its payoffs.
    pub fn outcome(&self) -> impl Iterator<Item = (usize, usize, &[Number; 2])> {
        let nodes = self.words.tree.nodes.iter().enumerate();
        let leaves = nodes.filter_map(|(node, named)| match &named.kind {
            NodeKind::Leaf(payoffs) => Some((node, payoffs)),
            _ => None,
        });
        let numbered = (1..)
            .zip(leaves)
            .map(|(leaf, (node, payoffs))| (leaf, node, payoffs));
        numbered.filter(|&(_, node, _)| self.is_reached(node))
    }

    /// Sorts nodes from the likeliest down.
    pub fn likeliest_first(&self, first: usize, second: usize) -> std::cmp::Ordering {
        self.reached[second].cmp(&self.reached[first])
    }

    /// Whether the player's own behavior never leads to this set, whatever the other does.
    pub fn is_ruled_out(&self, player: usize, set: usize) -> bool {
        self.ruled_out[self.words.members[player][set][0]][player]
    }
}
