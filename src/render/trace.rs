//! The pivots of one Lemke–Howson path.

use super::Naming;
use super::layout::{cells, columns, counted, fits_the_page, listed, signed};
use crate::games::{GraphVertex, Trace, TracedPivot};

pub const POLYTOPES: [&str; 2] = ["P", "Q"];

/// One polytope's part of a vertex: its point as a mixed strategy, and its labels.
pub fn vertex_part(vertex: &GraphVertex, side: usize, naming: Naming) -> String {
    let strategy = &vertex.strategies[side];
    let point = match strategy.iter().all(|x| x.word() == Some(0)) {
        true => "0".to_owned(),
        false => naming.mixture(side, strategy),
    };
    format!("{point} {{{}}}", listed(&vertex.labels[side]))
}

pub fn text(trace: &Trace, naming: Naming) -> String {
    let [rows, columns] = trace.origin.labels.each_ref().map(Vec::len);
    let label = trace.pivots.first().map_or(0, |first| first.step.dropped);
    format!(
        "The path that misses label {label} has {}. Labels 1 to {rows} are the strategies of {}, \
         and {} to {} those of {}.\n\
         Each vertex is scaled to probabilities, and its labels are in braces. An edge's sign is -1 where it starts, and +1 where it ends.\n{}",
        counted(trace.pivots.len(), "pivot", "pivots"),
        naming.player(0),
        rows + 1,
        rows + columns,
        naming.player(1),
        pivots(trace, naming),
    )
}

fn pivots(trace: &Trace, naming: Naming) -> String {
    let parts = |vertex: &GraphVertex| [0, 1].map(|side| vertex_part(vertex, side, naming));
    let signs = |pivot: &TracedPivot| listed(pivot.signs.map(signed));
    let mut rows = vec![
        cells(["", "in", "drops", "picks up", "signs", "x in P", "y in Q"]),
        [cells(["0", "", "", "", ""]), parts(&trace.origin).to_vec()].concat(),
    ];
    for (pivot, number) in trace.pivots.iter().zip(1_usize..) {
        let mut row = vec![number.to_string(), POLYTOPES[pivot.step.side].to_owned()];
        row.extend([pivot.step.dropped, pivot.step.picked_up].map(|label| label.to_string()));
        row.push(signs(pivot));
        row.extend(parts(&pivot.vertex));
        rows.push(row);
    }
    let table = columns(&rows);
    if fits_the_page(&table) {
        return table;
    }
    let paragraph = |row: &Vec<String>| {
        let heading = match &row[..5] {
            [number, polytope, dropped, picked_up, signs] if number != "0" => {
                format!(
                    "Pivot {number}, in {polytope}: drops {dropped}, picks up {picked_up}, signs {signs}"
                )
            }
            _ => "The origin".to_owned(),
        };
        format!("{heading}\n  x  {}\n  y  {}\n", row[5], row[6])
    };
    rows[1..].iter().map(paragraph).collect()
}
