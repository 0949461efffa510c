//! The oriented Lemke–Howson graph: its endpoints, and its picture in DOT.

use super::Naming;
use super::escape::dot;
use super::layout::{columns, counted, signed};
use super::trace::{POLYTOPES, vertex_part};
use crate::games::{LineEndpoint, LineGraph};

fn described(end: &LineEndpoint, naming: Naming) -> Vec<String> {
    vec![
        format!("{} {}", end.endpoint.name(), end.vertex),
        format!("sign {}", signed(end.endpoint.index())),
        naming.mixture(0, &end.profile.row),
        naming.mixture(1, &end.profile.column),
    ]
}

pub fn endpoints(graph: &LineGraph, label: usize, naming: Naming) -> String {
    let rows = Vec::from_iter(graph.endpoints.iter().map(|end| described(end, naming)));
    format!(
        "Missing label {label}: {} of {} bits. The endpoints other than 0, with their \
         equilibria:\n\
         {}",
        counted(graph.rows.len(), "vertex", "vertices"),
        graph.bits,
        columns(&rows),
    )
}

/// Each vertex shows its two points and their labels, and each edge the labels that it exchanges.
/// An endpoint is bold, and also says its kind and sign.
pub fn graphviz(graph: &LineGraph, naming: Naming) -> String {
    let mut text =
        "digraph lemke_howson {\n  rankdir=LR;\n  node [shape=box, style=rounded];\n".to_owned();
    for vertex in &graph.vertices {
        let number = &vertex.number;
        let end = graph
            .endpoints
            .binary_search_by_key(&number, |end| &end.vertex);
        let (heading, style) = match end.map(|place| graph.endpoints[place].endpoint) {
            Ok(end) => (
                format!("{} {number}, sign {}", end.name(), signed(end.index())),
                "style=bold, ",
            ),
            Err(_) if number.bits() == 0 => ("origin 0, sign -1".to_owned(), "style=bold, "),
            Err(_) => (format!("vertex {number}"), ""),
        };
        let [x, y] = [0, 1].map(|side| dot(&vertex_part(vertex, side, naming)));
        text += &format!("  {number} [{style}label=\"{heading}\\nx = {x}\\ny = {y}\"];\n");
    }
    for (tail, (_, successor, _)) in graph.vertices.iter().zip(&graph.rows) {
        let head = graph
            .vertices
            .binary_search_by_key(&successor, |head| &head.number);
        if let Some(step) = head
            .ok()
            .and_then(|head| tail.move_to(&graph.vertices[head]))
        {
            text += &format!(
                "  {} -> {successor} [label=\"in {}: drops {},\\npicks up {}\"];\n",
                tail.number, POLYTOPES[step.side], step.dropped, step.picked_up
            );
        }
    }
    text + "}\n"
}
