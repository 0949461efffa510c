//! The paper's table of turn-tetrahedron certificates.

use nashcert_checker::certificate::{Table, TableRow};
use nashcert_checker::construction::AXIS_ORDERS;

use super::layout::{TableFormat, cells, columns};
use crate::files::TURN_NAMES;
use crate::reduction::cubes;

pub fn turn_name(row: &TableRow) -> &'static str {
    TURN_NAMES.get(row.turn).unwrap_or(&"??")
}

fn tuple(items: impl IntoIterator<Item = impl ToString>) -> String {
    format!(
        "({})",
        items
            .into_iter()
            .map(|item| item.to_string())
            .collect::<Vec<_>>()
            .join(",")
    )
}

pub(super) fn tuples(row: &TableRow) -> [String; 3] {
    [
        tuple(turn_name(row).chars()),
        tuple(row.corner),
        tuple(row.missing),
    ]
}

pub fn text(table: &Table, format: TableFormat) -> String {
    let (cubes, rows) = (cubes().len(), &table.rows);
    let tetrahedra = cubes * AXIS_ORDERS.len();
    match format {
        TableFormat::Markdown => markdown(rows),
        TableFormat::Latex => latex(rows),
        TableFormat::Text | TableFormat::Json => {
            let header = cells([
                "turn",
                "lowest corner",
                "smallest missing color in xyz, xzy, yxz, yzx, zxy, zyx",
            ]);
            let lines: Vec<_> = [header]
                .into_iter()
                .chain(rows.iter().map(|row| tuples(row).to_vec()))
                .collect();
            format!(
                "Of {cubes} cubes around the four turns, {} have all four colors:\n\
                 {}None of the {tetrahedra} tetrahedra is fully colored, and each rim agrees \
                 with the straight rules.\n",
                rows.len(),
                columns(&lines),
            )
        }
    }
}

fn markdown(rows: &[TableRow]) -> String {
    let lines: String = rows
        .iter()
        .map(|row| format!("| {} |\n", tuples(row).join(" | ")))
        .collect();
    format!("| Turn (σ,τ) | Lowest corner (x,y,z) | Missing colors |\n|---|---|---|\n{lines}")
}

/// A `tabular` for the package booktabs.
fn latex(rows: &[TableRow]) -> String {
    let mut text = "\\begin{tabular}{ccc}\n\
        \\toprule\n\
        Turn $(\\sigma,\\tau)$ & Lowest corner $(x,y,z)$ & Missing colors\\\\\n"
        .to_owned();
    for same_turn in rows.chunk_by(|a, b| a.turn == b.turn) {
        text += "\\midrule\n";
        for (position, [turn, corner, missing]) in same_turn.iter().map(tuples).enumerate() {
            let turn = if position == 0 {
                format!("${turn}$")
            } else {
                String::new()
            };
            text += &format!("{turn:7} & ${corner}$ & ${missing}$\\\\\n");
        }
    }
    text + "\\bottomrule\n\\end{tabular}\n"
}
