//! The oriented Lemke–Howson graph: its endpoints, and its picture in DOT.

use serde_json::json;

use super::Report;
use super::escape::dot;
use super::games::{Naming, profile_json};
use super::layout::{Style, columns, counted, signed};
use crate::formats::Names;
use crate::solve::{LineEndpoint, LineGraph};

fn described(end: &LineEndpoint, naming: Naming) -> Vec<String> {
    vec![
        format!("{} {}", end.endpoint.name(), end.vertex),
        format!("sign {}", signed(end.endpoint.index())),
        naming.mixture(0, &end.profile.row),
        naming.mixture(1, &end.profile.column),
    ]
}

pub fn line_endpoints(graph: &LineGraph, label: usize, names: &Names, style: Style) -> Report {
    let rows: Vec<_> = graph
        .endpoints
        .iter()
        .map(|end| described(end, Naming { names, style }))
        .collect();
    let text = format!(
        "Missing label {label}: {} of {} bits. The endpoints other than 0, with their \
         equilibria:\n\
         {}",
        counted(graph.rows.len(), "vertex", "vertices"),
        graph.bits,
        columns(&rows),
    );
    let endpoint = |end: &LineEndpoint| {
        let mut json = profile_json(&end.profile);
        json["vertex"] = json!(end.vertex.to_string());
        json["endpoint"] = json!(end.endpoint);
        json
    };
    let endpoints: Vec<_> = graph.endpoints.iter().map(endpoint).collect();
    Report {
        text,
        json: json!({
            "label": label,
            "bits": graph.bits,
            "vertices": graph.rows.len(),
            "endpoints": endpoints,
        }),
    }
}

pub fn line_dot(graph: &LineGraph, names: &Names) -> String {
    let mut text =
        "digraph lemke_howson {\n  rankdir=LR;\n  0 [shape=box, label=\"origin 0\"];\n".to_owned();
    for end in &graph.endpoints {
        let lines: Vec<_> = described(
            end,
            Naming {
                names,
                style: Style::default(),
            },
        )
        .iter()
        .map(|line| dot(line))
        .collect();
        text += &format!(
            "  {} [shape=box, label=\"{}\"];\n",
            end.vertex,
            lines.join("\\n")
        );
    }
    for (vertex, successor, _) in graph.rows.iter().filter(|row| row.0 != row.1) {
        text += &format!("  {vertex} -> {successor};\n");
    }
    text + "}\n"
}
