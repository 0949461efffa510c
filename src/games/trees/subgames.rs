//! A tree's subgames, from the last ones up.
//!
//! No belief inside a subgame depends on play outside it. So each is solved alone, and then stands
//! as a leaf with its payoffs. With perfect information that is backward induction.

use std::collections::HashMap;

use nashcert_checker::Checked;
use nashcert_checker::certificate::{Assessment, GameTree, Number, TreeNode, Tremble};

/// An assessment and its payoffs.
pub type Solved = (Assessment, [Number; 2]);

/// A player, and the number of one of its sets.
type Set = (usize, usize);

/// The lowest and the highest of some positions among the nodes.
#[derive(Clone, Copy)]
struct Span(usize, usize);

/// A subtree whose parent has not been met yet.
struct Subtree {
    last: usize,
    /// The nodes that share an information set with one of its own.
    linked: Span,
    /// How many unsolved nodes there were before its own.
    unsolved_before: usize,
}

fn set_of(node: &TreeNode) -> Option<Set> {
    match node {
        TreeNode::Move { player, set, .. } => Some((player.place(), *set)),
        _ => None,
    }
}

/// The tree must be well formed. `solve` gets each subgame, with those inside it as leaves.
pub fn by_subgames(
    tree: &GameTree,
    mut solve: impl FnMut(&GameTree) -> Checked<Solved>,
) -> Checked<Solved> {
    let mut spans = [Vec::<Span>::new(), Vec::new()];
    for (position, node) in tree.nodes.iter().enumerate() {
        if let Some((player, set)) = set_of(node) {
            match spans[player].get_mut(set - 1) {
                Some(span) => span.1 = position,
                None => spans[player].push(Span(position, position)),
            }
        }
    }
    let mut trembles = spans.each_ref().map(|sets| vec![Vec::new(); sets.len()]);
    // Both are in reverse order.
    let (mut subtrees, mut unsolved) = (Vec::<Subtree>::new(), Vec::new());
    for (position, node) in tree.nodes.iter().enumerate().rev() {
        let own = set_of(node).map(|(player, set)| spans[player][set - 1]);
        let mut subtree = Subtree {
            last: position,
            linked: own.unwrap_or(Span(position, position)),
            unsolved_before: unsolved.len(),
        };
        let children = match node {
            TreeNode::Chance(odds) => odds.len(),
            TreeNode::Move { actions, .. } => *actions,
            TreeNode::Leaf(_) => 0,
        };
        for child in subtrees.drain(subtrees.len() - children..).rev() {
            let Span(first, last) = subtree.linked;
            let linked = Span(first.min(child.linked.0), last.max(child.linked.1));
            subtree = Subtree { linked, ..child };
        }
        unsolved.push(node.clone());
        if children > 0 && subtree.linked.0 == position && subtree.linked.1 <= subtree.last {
            let nodes = unsolved.drain(subtree.unsolved_before..).rev().collect();
            let payoffs = solve_renumbered(nodes, &mut solve, &mut trembles)?;
            unsolved.push(TreeNode::Leaf(payoffs));
        }
        subtrees.push(subtree);
    }
    let Some(TreeNode::Leaf(payoffs)) = unsolved.pop() else {
        unreachable!("the whole tree is a subgame");
    };
    let trembles = trembles.map(|sets| sets.into_iter().flatten().collect());
    Ok((Assessment { trembles }, payoffs))
}

/// Solves these nodes as a tree of their own, and files each set's trembles under its old number.
fn solve_renumbered(
    mut nodes: Vec<TreeNode>,
    solve: &mut impl FnMut(&GameTree) -> Checked<Solved>,
    trembles: &mut [Vec<Vec<Tremble>>; 2],
) -> Checked<[Number; 2]> {
    let (mut numbers, mut old_sets) = (HashMap::<Set, usize>::new(), [Vec::new(), Vec::new()]);
    for node in &mut nodes {
        if let TreeNode::Move {
            player,
            set,
            actions,
        } = node
        {
            let (old, own) = (*set, &mut old_sets[player.place()]);
            *set = *numbers.entry((player.place(), old)).or_insert_with(|| {
                own.push((old, *actions));
                own.len()
            });
        }
    }
    let (assessment, payoffs) = solve(&GameTree { nodes })?;
    for (player, found) in assessment.trembles.into_iter().enumerate() {
        let mut found = found.into_iter();
        for &(set, actions) in &old_sets[player] {
            trembles[player][set - 1] = found.by_ref().take(actions).collect();
        }
    }
    Ok(payoffs)
}
