//! Follows a tree of faces, and returns the leaves that it does not refute.

use super::information::{has_no_best_action, unreached, zone_refutes};
use super::node::{Consequence, Node, Purpose};
use super::{FaceFault, Setting};
use crate::certificate::{Combination, Inequality, Part, Player, Step, Tree, Weights};
use crate::{Checked, cost};

/// A node with the step `Covered`.
pub struct Leaf {
    pub node: Node,
    /// The position of the subset or vertex that is said to cover it.
    pub cover: usize,
}

/// The nodes that one part leaves to others.
#[derive(Default)]
pub struct Unsettled {
    pub covered: Vec<Node>,
    pub deferred: Vec<Node>,
}

/// The second child of a split, which waits until the first is done.
struct Waiting {
    depth: usize,
    tight: Inequality,
}

/// Every point of the root that the tree's purpose asks for lies in one of the returned leaves.
pub fn leaves(tree: &Tree, root: Node, setting: &Setting) -> Checked<Vec<Leaf>> {
    let (mut roots, mut parts, mut covered) = (vec![root], &tree.parts[..], Vec::new());
    while !roots.is_empty() {
        let (round, later) = parts
            .split_at_checked(roots.len())
            .ok_or(FaceFault::Miscounted)?;
        let jobs: Vec<_> = roots.drain(..).zip(round).collect();
        let follow = |(root, part): &(Node, &Part)| follow(&part.bytes()?, root.clone(), setting);
        for unsettled in setting.work.each(&jobs, follow)? {
            covered.extend(unsettled.covered);
            roots.extend(unsettled.deferred);
        }
        parts = later;
    }
    FaceFault::Miscounted.unless(parts.is_empty() && covered.len() == tree.covers.len())?;
    let leaves = covered.into_iter().zip(&tree.covers);
    Ok(leaves.map(|(node, &cover)| Leaf { node, cover }).collect())
}

pub fn follow(mut bytes: &[u8], mut node: Node, setting: &Setting) -> Checked<Unsettled> {
    let (mut unsettled, mut waiting) = (Unsettled::default(), Vec::new());
    loop {
        match Step::take(&mut bytes, setting.size()).ok_or(FaceFault::BrokenPart)? {
            Step::Split(inequality) => {
                FaceFault::MisplacedStep.unless(node.may_split(inequality))?;
                waiting.push(Waiting {
                    depth: node.depth(),
                    tight: inequality,
                });
                node.loosen(inequality);
                continue;
            }
            Step::Implied(combination) => {
                imply(&mut node, &combination, setting)?;
                continue;
            }
            Step::Refuted(combination) => {
                FaceFault::NotRefuted.unless(weigh(&node, &combination, setting)?.empty)?;
            }
            Step::Unreached(at) => {
                pay_for_set(setting)?;
                let Consequence { empty, forced } = unreached(&node, &setting.sides, at)?;
                if !empty {
                    tighten(&mut node, at.player, forced)?;
                    continue;
                }
            }
            Step::NoBestAction(at) => {
                pay_for_set(setting)?;
                FaceFault::NotRefuted.unless(has_no_best_action(&node, &setting.sides, at)?)?;
            }
            Step::RefutedInZone(zone) => {
                admit(zone.player, &zone.weights, setting)?;
                FaceFault::NotRefuted.unless(zone_refutes(&node, &setting.sides, &zone)?)?;
            }
            Step::NoBetterCell => has_no_better_cell(&node, setting)?,
            Step::Bounded(weights) => is_bounded(&node, &weights, setting)?,
            Step::Covered => unsettled.covered.push(kept(&node, setting)?),
            Step::Deferred => unsettled.deferred.push(kept(&node, setting)?),
        }
        let Some(Waiting { depth, tight }) = waiting.pop() else {
            FaceFault::BrokenPart.unless(bytes.is_empty())?;
            return Ok(unsettled);
        };
        node.go_back(depth);
        node.tighten(tight);
    }
}

fn kept(node: &Node, setting: &Setting) -> Checked<Node> {
    setting.work.spend(cost::kept_node(node.labels()))?;
    Ok(node.detached())
}

fn pay_for_set(setting: &Setting) -> Checked {
    setting.work.spend(cost::marking(setting.size()))
}

fn has_no_better_cell(node: &Node, setting: &Setting) -> Checked {
    let goal = setting.goal.as_ref().ok_or(FaceFault::MisplacedStep)?;
    let size = setting.size();
    setting
        .work
        .spend(cost::comparing_faces(size[0] + 32, size))?;
    FaceFault::MayBeBetter.unless(goal.has_no_better_cell(node))
}

fn is_bounded(node: &Node, weights: &[Weights; 2], setting: &Setting) -> Checked {
    let goal = setting.goal.as_ref().ok_or(FaceFault::MisplacedStep)?;
    for player in Player::BOTH {
        admit(player, &weights[player.place()], setting)?;
    }
    FaceFault::MayBeBetter.unless(goal.is_bounded(node, &setting.sides, weights, setting.work)?)
}

/// The weights are well formed, and their products are paid for.
fn admit(player: Player, weights: &Weights, setting: &Setting) -> Checked {
    setting.side(player).well_formed(weights)?;
    setting.side(player).pay_for(weights, setting.work)
}

pub fn weigh(node: &Node, combination: &Combination, setting: &Setting) -> Checked<Consequence> {
    admit(combination.player, &combination.weights, setting)?;
    node.consequence(&setting.sides, combination)
}

/// The terms are not 0 in the perturbed game, so there only the shape of a plan forces anything.
fn imply(node: &mut Node, combination: &Combination, setting: &Setting) -> Checked {
    let has_no_terms = combination.weights == Weights::Short(Vec::new());
    FaceFault::MisplacedStep.unless(node.purpose != Purpose::Perturbed || has_no_terms)?;
    let Consequence { empty, forced } = weigh(node, combination, setting)?;
    FaceFault::MisplacedStep.unless(!empty)?;
    tighten(node, combination.player, forced)
}

fn tighten(node: &mut Node, player: Player, forced: Vec<usize>) -> Checked {
    FaceFault::NothingImplied.unless(!forced.is_empty())?;
    forced
        .into_iter()
        .for_each(|number| node.tighten(Inequality { player, number }));
    Ok(())
}
