//! Theorem 3.2's Sink-of-Line instance: the whole oriented graph for one missing label.

use nashcert_checker::certificate::{Basis, Game, Profile};
use nashcert_checker::construction::Endpoint;
use nashcert_checker::limits::{AUDIT_LABELS, within};
use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::graph::{Graph, GraphVertex};
use crate::games::Context;
use crate::games::polytope::{first, members};
use crate::games::strategy::profile;
use crate::games::vertices::{Arithmetic, Bases, RAISE_MAX_BASES, enumerate};
use crate::job::Error;
use crate::linear::Support;

/// Vertices of the graph, which is written as a table.
const LINE_VERTICES: usize = 1 << 16;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LineGraph {
    /// 2(m + n): one for each inequality.
    pub bits: usize,
    /// Vertex, successor and predecessor, in increasing order. All other numbers are self-loops.
    pub rows: Vec<(BigUint, BigUint, BigUint)>,
    /// What the vertex of each row stands for.
    pub vertices: Vec<GraphVertex>,
    /// In increasing order of vertex, and without the origin.
    pub endpoints: Vec<LineEndpoint>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LineEndpoint {
    pub vertex: BigUint,
    pub endpoint: Endpoint,
    pub profile: Profile,
}

/// A basis of P and one of Q; or with one inequality less, an edge of P × Q.
type Pair = [Basis; 2];

/// The label counts from 1, rows first.
pub fn line(game: &Game, label: usize, context: &Context) -> Result<LineGraph, Error> {
    let graph = Graph::new(game, label)?;
    let what = "strategies of both players in a line";
    within(what, graph.labels.count(), AUDIT_LABELS)?;
    // No checker follows, so nothing is left to floating point.
    let bases = enumerate(graph.polytopes, Arithmetic::Exact, RAISE_MAX_BASES, context)?;
    let mut pairs: Vec<_> = vertices(&graph, &bases).take(LINE_VERTICES + 1).collect();
    if pairs.len() > LINE_VERTICES {
        return Err(Error::OverLimit(format!(
            "the graph has over {LINE_VERTICES} vertices; try a smaller game, or --circuit arithmetic"
        )));
    }
    pairs.sort_by_cached_key(|&pair| graph.number(&supports(&graph, pair)));
    oriented(&graph, &pairs, context)
}

fn supports(graph: &Graph, pair: Pair) -> [Support; 2] {
    [0, 1].map(|side| graph.polytopes[side].support(pair[side]))
}

/// The pairs of bases that have every label but perhaps the missing one.
fn vertices(graph: &Graph, [p, q]: &[Bases; 2]) -> impl Iterator<Item = Pair> {
    let Graph {
        labels, missing, ..
    } = *graph;
    let candidates = p.all.iter().flat_map(move |&in_p| {
        let needed = labels.complement(in_p | 1 << missing);
        let further = if in_p >> missing & 1 == 1 { 0 } else { !needed };
        let extended = members(further & first(labels.count()));
        let in_q = extended.map(move |inequality| needed | 1 << inequality);
        in_q.chain((further == 0).then_some(needed))
            .map(move |in_q| [in_p, in_q])
    });
    candidates.filter(|[_, in_q]| q.all.binary_search(in_q).is_ok())
}

fn oriented(graph: &Graph, pairs: &[Pair], context: &Context) -> Result<LineGraph, Error> {
    let total = Some(pairs.len() as u64);
    let stage = context.progress.stage("Orienting", "vertices", total);
    let mut line = LineGraph {
        bits: 2 * graph.labels.count(),
        rows: Vec::new(),
        vertices: Vec::new(),
        endpoints: Vec::new(),
    };
    let mut first_ends = FxHashMap::<Pair, usize>::default();
    for (place, &pair) in pairs.iter().enumerate() {
        let supports = supports(graph, pair);
        let strategies = graph.strategies(&supports, &context.settings)?;
        let vertex = graph.described(&supports, &strategies);
        let number = vertex.number.clone();
        line.vertices.push(vertex);
        line.rows
            .push((number.clone(), number.clone(), number.clone()));
        let incidences = graph.incidences(&supports, &strategies);
        for incidence in &incidences {
            let mut edge = pair;
            edge[incidence.relaxed.side] ^= 1 << incidence.relaxed.own;
            if let Some(other) = first_ends.insert(edge, place) {
                let (tail, head) = if incidence.sign > 0 {
                    (other, place)
                } else {
                    (place, other)
                };
                line.rows[tail].1 = line.rows[head].0.clone();
                line.rows[head].2 = line.rows[tail].0.clone();
            }
        }
        if let ([only], [Some(x), Some(y)]) = (&incidences[..], strategies) {
            line.endpoints.push(LineEndpoint {
                vertex: number,
                endpoint: if only.sign > 0 {
                    Endpoint::Sink
                } else {
                    Endpoint::Source
                },
                profile: profile(&[x, y]),
            });
        }
        stage.advance(1);
    }
    Ok(line)
}
