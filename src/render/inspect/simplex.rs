//! An endpoint's simplex, its colors, and the gate that comes nearest to a tie.

use super::Roles;
use crate::reduction::inspect::Simplex;
use crate::render::layout::{Style, columns, counted, numbers, signed, tuple};

pub fn simplex(simplex: &Simplex, roles: &Roles, style: Style) -> String {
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
        style.rational(&gates.min_gap),
        counted(gates.count, "gate", "gates"),
        gates.strategy,
        roles.printed(gates.strategy),
    )
}
