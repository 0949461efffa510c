//! The vertices of one face, with a tree which shows that there is no other.
//!
//! Any other vertex than the present one has an inequality tight that is slack here. So each node
//! splits on all of those: its last descendant is covered, and the others are smaller faces.

use std::rc::Rc;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use nashcert_checker::certificate::{FaceVertex, Inequality, Part, Player, Step, Tree, Vertices};
use nashcert_checker::faces::{Mark, Node, Purpose, Tight};
use rustc_hash::FxHashMap;

use super::exact::Exact;
use super::subsets::mixed;
use super::writer::Writer;
use super::{Problem, Running, too_many};

/// `allowed` counts down the vertices that all faces together may still have.
pub fn vertices(
    problem: &Problem,
    player: Player,
    face: &Tight,
    allowed: &AtomicUsize,
) -> Running<Vertices> {
    let mut root = Node::root(problem.size(), Purpose::Vertices(player));
    root.tighten_all(player, face);
    let mut writer = Writer::new(problem.sides, root);
    let (mut found, mut covers) = (FxHashMap::default(), Vec::new());
    let (mut exact, mut waiting) = (problem.origin(player, face), Vec::new());
    loop {
        let written = writer.bytes.len();
        if settle(&mut exact, &mut writer, player)? {
            let (vertex, parent) = (exact.tight_at_vertex(), Rc::new(exact));
            for number in (0..writer.node.marks(player).len()).filter(|&n| !vertex.contains(n)) {
                if writer.node.marks(player)[number] == Mark::Open {
                    waiting.push((writer.split(Inequality { player, number }), parent.clone()));
                }
            }
            writer.write(&Step::Covered);
            if !found.contains_key(&vertex) {
                let counted = allowed.fetch_update(Relaxed, Relaxed, |left| left.checked_sub(1));
                counted.map_err(|_| too_many("extreme", problem.size()))?;
                found.insert(
                    vertex.clone(),
                    mixed(problem, player, &parent.vertex(), face),
                );
            }
            covers.push(vertex);
        }
        problem.make_room(writer.bytes.len() - written)?;
        let Some((child, parent)) = waiting.pop() else {
            break;
        };
        writer.resume(child);
        exact = Rc::unwrap_or_clone(parent);
    }
    let mut found: Vec<_> = found.into_iter().collect();
    found.sort_by_cached_key(|(vertex, _)| Tight::order([vertex]));
    let positions: FxHashMap<_, _> = found.iter().map(|(vertex, _)| vertex).zip(0..).collect();
    let covers = covers.iter().map(|vertex| positions[vertex]).collect();
    let listed = found.into_iter().map(|(vertex, mixed)| FaceVertex {
        strategy: mixed.probabilities,
        best_responses: vertex
            .best_responses()
            .iter()
            .map(|response| response + 1)
            .collect(),
        response_payoff: mixed.response_payoff,
    });
    Ok(Vertices {
        vertices: listed.collect(),
        tree: Tree {
            parts: vec![Part::InMemory(writer.bytes)],
            covers,
        },
    })
}

/// Brings the tableau to the writer's node, and says whether that has a point.
fn settle(exact: &mut Exact, writer: &mut Writer, player: Player) -> Running<bool> {
    let steps = match exact.tighten(&writer.node.tight(player))? {
        Some(refutation) => vec![refutation],
        None => exact.close()?,
    };
    Ok(!writer.derive(player, steps))
}
