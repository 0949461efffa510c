//! An endpoint's simplex, its colors, and the gate that comes nearest to a tie.

use serde_json::{Value, json};

use super::{Roles, number, numbers, tuple};
use crate::reduction::inspect::Simplex;
use crate::render::layout::{columns, counted, signed};
use crate::render::{Report, Style};

fn text(simplex: &Simplex, roles: &Roles, style: Style) -> String {
    let row = |(vertex, color): (&Vec<usize>, &Option<usize>)| {
        let color = color.map_or("no single color".to_owned(), |c| format!("color {c}"));
        vec![tuple(vertex), color]
    };
    let vertices = simplex.vertices.iter().zip(&simplex.colors);
    let gates = &simplex.gates;
    let colors = match simplex.is_fully_colored() {
        true => "has every color",
        false => "does not have every color under this circuit",
    };
    let fixed = match (gates.is_fixed, simplex.index()) {
        (true, Some(index)) => format!("a fixed point of Φ, of index {}", signed(index)),
        (true, None) => "a fixed point of Φ".to_owned(),
        (false, _) => "not a fixed point of Φ".to_owned(),
    };
    format!(
        "The simplex of the {} {} {colors}:\n{}\
         Its barycenter, divided by 128, is {fixed}:\n  {}\n\
         At that point, {} of the {} gates are positive.\n\
         The smallest gap is {}, at {}. The first is strategy {}:\n  {}\n",
        simplex.endpoint.name(),
        simplex.vertex,
        columns(&Vec::from_iter(vertices.map(row))),
        style.vector(&numbers(&simplex.barycenter)),
        gates.support_size - 1,
        roles.layout.strategies() - 1,
        number(&gates.min_gap, style),
        counted(gates.count, "gate", "gates"),
        gates.strategy,
        roles.printed(gates.strategy),
    )
}

fn entry(simplex: &Simplex) -> Value {
    let gates = &simplex.gates;
    json!({
        "vertex": simplex.vertex.to_string(),
        "endpoint": simplex.endpoint,
        "vertices": simplex.vertices,
        "colors": simplex.colors,
        "fully_colored": simplex.is_fully_colored(),
        "barycenter": numbers(&simplex.barycenter),
        "fixed": gates.is_fixed,
        "index": simplex.index(),
        "support_size": gates.support_size,
        "min_gap": gates.min_gap.to_string(),
        "min_gap_strategy": gates.strategy,
        "min_gap_count": gates.count,
    })
}

/// `also` is the source's simplex, of a vertex that is a sink too.
pub fn simplices(first: &Simplex, also: Option<&Simplex>, roles: &Roles, style: Style) -> Report {
    let (mut text, mut json) = (text(first, roles, style), entry(first));
    if let Some(source) = also {
        text += &format!("\n{}", self::text(source, roles, style));
    }
    json["also"] = json!(also.map(entry));
    Report { text, json }
}
