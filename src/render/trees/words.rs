//! What to call a tree's players, information sets, actions and nodes. All count from 0 here.

use std::collections::HashSet;
use std::sync::Arc;

use crate::files::tree::{Edge, NamedTree, NodeKind};
use crate::render::escape::plain;
use crate::render::layout::listed;

/// A longer path is cut to its last steps.
const MOST_STEPS: usize = 24;

#[derive(Debug)]
pub struct Words {
    pub tree: Arc<NamedTree>,
    /// Each information set's nodes.
    pub members: [Vec<Vec<usize>>; 2],
}

impl Words {
    pub fn of(tree: Arc<NamedTree>) -> Self {
        let mut members = tree
            .sets
            .each_ref()
            .map(|sets| vec![Vec::new(); sets.len()]);
        for (position, node) in tree.nodes.iter().enumerate() {
            if let NodeKind::Move { player, set } = node.kind {
                members[player][set].push(position);
            }
        }
        Self { tree, members }
    }

    pub fn title(&self) -> String {
        match self.tree.title.as_str() {
            "" => "tree".to_owned(),
            title => format!("tree \"{}\"", plain(title)),
        }
    }

    pub fn player(&self, player: usize) -> String {
        let name = self.tree.players[player].as_deref();
        let name = name.filter(|name| name.parse() != Ok(player + 1));
        name.map_or_else(|| format!("player {}", player + 1), plain)
    }

    pub fn action(&self, player: usize, set: usize, action: usize) -> String {
        labeled(&self.tree.sets[player][set].actions[action], action)
    }

    pub fn branch(&self, Edge { parent, branch }: Edge) -> String {
        match self.tree.nodes[parent].kind {
            NodeKind::Move { player, set } => self.action(player, set, branch),
            NodeKind::Chance(ref branches) => labeled(&branches[branch].label, branch),
            NodeKind::Leaf(_) => String::new(),
        }
    }

    fn steps(&self, node: usize) -> Vec<String> {
        let above = |edge: &Edge| self.tree.nodes[edge.parent].edge;
        let mut edges = std::iter::successors(self.tree.nodes[node].edge, above);
        let last = edges.by_ref().take(MOST_STEPS);
        let mut steps = Vec::from_iter(last.map(|edge| self.branch(edge)));
        steps.extend(edges.next().map(|_| "…".to_owned()));
        steps.reverse();
        steps
    }

    /// The moves that lead to a node.
    pub fn path(&self, node: usize) -> String {
        listed(self.steps(node))
    }

    /// Its label. Without one, the moves that all its nodes have behind them, and its number.
    pub fn set(&self, player: usize, set: usize) -> String {
        let label = &self.tree.sets[player][set].label;
        if !label.is_empty() {
            return plain(label);
        }
        match &self.shared_steps(player, set)[..] {
            [] => format!("#{}", set + 1),
            steps => format!("#{}, after {}", set + 1, listed(steps)),
        }
    }

    fn shared_steps(&self, player: usize, set: usize) -> Vec<String> {
        let paths = self.members[player][set]
            .iter()
            .map(|&node| self.steps(node));
        let in_both = |mut shared: Vec<String>, mut path: Vec<String>| {
            shared.retain(|step| take(&mut path, step));
            shared
        };
        paths.reduce(in_both).unwrap_or_default()
    }

    /// Names that tell a set's nodes apart: their labels, or the moves in which they differ.
    pub fn nodes(&self, player: usize, set: usize) -> Vec<String> {
        let (members, shared) = (&self.members[player][set], self.shared_steps(player, set));
        let label = |&node: &usize| plain(&self.tree.nodes[node].label);
        let own_steps = |&node: &usize| {
            let (mut steps, mut shared) = (self.steps(node), shared.clone());
            steps.retain(|step| !take(&mut shared, step));
            steps.join("/")
        };
        let whole_path = |&node: &usize| self.steps(node).join("/");
        let namings: [&dyn Fn(&usize) -> String; 3] = [&label, &own_steps, &whole_path];
        let mut candidates = namings
            .iter()
            .map(|name| members.iter().map(name).collect());
        let are_distinct = |names: &Vec<String>| {
            let mut seen = HashSet::from([""]);
            names.iter().all(|name| seen.insert(name))
        };
        let numbered = || (1..=members.len()).map(|k| format!("node {k}")).collect();
        candidates.find(are_distinct).unwrap_or_else(numbered)
    }
}

/// Removes the step once, if it is there.
fn take(steps: &mut Vec<String>, step: &str) -> bool {
    let position = steps.iter().position(|own| own == step);
    position.map(|position| steps.remove(position)).is_some()
}

/// Commas separate the labels of a list, so a label with one gets parentheses.
fn labeled(label: &str, position: usize) -> String {
    match label {
        "" => format!("#{}", position + 1),
        _ if label.contains(',') => format!("({})", plain(label)),
        _ => plain(label),
    }
}
