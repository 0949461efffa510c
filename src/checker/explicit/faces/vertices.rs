//! The vertices of each subset's two faces. Their pairs are the extreme equilibria.

use super::node::{Mark, Node, Purpose};
use super::subsets::{Subset, dimension};
use super::tight::Tight;
use super::tree::{Leaf, leaves};
use super::{FaceFault, Setting};
use crate::certificate::{FaceVertex, Player, Tree, Vertices};
use crate::{Checked, Rejection, increasing, same};

pub fn verify(extreme: &[[Vertices; 2]], subsets: &[Subset], setting: &Setting) -> Checked {
    same(
        "the number of subsets with vertices",
        &extreme.len(),
        &subsets.len(),
    )?;
    for (lists, subset) in extreme.iter().zip(subsets) {
        for player in Player::BOTH {
            let (list, face) = (&lists[player.place()], &subset.tight[player.place()]);
            let vertex = |listed: &FaceVertex| vertex(listed, player, face, setting);
            let vertices = setting.work.each(&list.vertices, vertex)?;
            let order = vertices.iter().map(|vertex| Tight::order([vertex]));
            increasing("vertices", &Vec::from_iter(order))?;
            none_missing(&list.tree, player, face, &vertices, setting)?;
        }
    }
    Ok(())
}

/// SPEC.md §12, condition 13: the strategy is a vertex of the face. Returns what is tight at it.
fn vertex(listed: &FaceVertex, player: Player, face: &Tight, setting: &Setting) -> Checked<Tight> {
    let side = &setting.sides[player.place()];
    let found = setting.play(player, &listed.strategy)?;
    let best_responses = Vec::from_iter(found.best_responses.iter().map(|response| response + 1));
    same(
        "a vertex's best responses",
        &listed.best_responses,
        &best_responses,
    )?;
    same("a payoff", &listed.response_payoff, &found.payoff)?;
    let tight = Tight::of_play(side.size(), &found);
    FaceFault::OutsideSubset.unless(tight.lies_within(face))?;
    FaceFault::NotVertex.unless(dimension(side, &tight, setting.work)? == 0)?;
    Ok(tight)
}

/// SPEC.md §12, condition 14: in each leaf, all is slack that is slack at a listed vertex. Any other vertex has
/// a tight inequality among those, so it is not in the leaf.
fn none_missing(
    tree: &Tree,
    player: Player,
    face: &Tight,
    vertices: &[Tight],
    setting: &Setting,
) -> Checked {
    let mut root = Node::root(setting.size(), Purpose::Vertices(player));
    root.tighten_all(player, face);
    for Leaf { node, cover } in leaves(tree, root, setting)? {
        let missing = Rejection::Shape("there is no vertex at a given position");
        let vertex = vertices.get(cover).ok_or(missing)?;
        let mut marks = node.marks(player).iter().enumerate();
        let alone = marks.all(|(number, &mark)| vertex.contains(number) || mark == Mark::Slack);
        FaceFault::OtherVertex(cover + 1).unless(alone)?;
    }
    Ok(())
}
