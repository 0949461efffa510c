//! One Lemke–Howson path, pivot by pivot.

use nashcert_checker::Checked;

use super::graph::{Graph, GraphVertex, Incidence, Move};
use crate::games::Context;
use crate::linear::Support;

/// Numbers in a whole trace: each pivot has a probability and a label for each strategy.
const TRACE_NUMBERS: usize = 1 << 22;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Trace {
    pub origin: GraphVertex,
    pub pivots: Vec<TracedPivot>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TracedPivot {
    pub step: Move,
    pub vertex: GraphVertex,
    /// Lemma 3.1's ι of the edge at the vertex that it leaves, and at the one that it reaches.
    /// Each comes from that vertex's own determinants.
    pub signs: [i8; 2],
}

/// The longest path that is traced in this graph.
pub fn most_pivots(graph: &Graph) -> usize {
    TRACE_NUMBERS / (2 * graph.labels.count())
}

/// `path` has the vertices after the origin.
pub fn trace(graph: &Graph, path: &[[Support; 2]], context: &Context) -> Checked<Trace> {
    let total = Some(path.len() as u64);
    let stage = context.progress.stage("Orienting", "pivots", total);
    let view = |vertex: &[Support; 2]| {
        let strategies = graph.strategies(vertex, &context.settings)?;
        let incidences = graph.incidences(vertex, &strategies);
        Checked::Ok((graph.described(vertex, &strategies), incidences))
    };
    let (origin, mut before) = view(&Default::default())?;
    let mut pivots = Vec::<TracedPivot>::new();
    for vertex in path {
        let (vertex, after) = view(vertex)?;
        let tail = pivots.last().map_or(&origin, |last| &last.vertex);
        let step = tail.move_to(&vertex).expect("a pivot changes a basis");
        let sign = |incidences: &[Incidence], label: usize| {
            let of_edge = |edge: &&Incidence| {
                edge.relaxed.side == step.side && edge.relaxed.label + 1 == label
            };
            let edge = incidences.iter().find(of_edge);
            edge.expect("a path stays in its graph").sign
        };
        let signs = [sign(&before, step.dropped), sign(&after, step.picked_up)];
        pivots.push(TracedPivot {
            step,
            vertex,
            signs,
        });
        before = after;
        stage.advance(1);
    }
    Ok(Trace { origin, pivots })
}
