//! One strategy: its role, its gate, its row, and its values.

use nashcert_checker::certificate::Rational;
use num_traits::{One, Signed, Zero};
use serde_json::json;

use super::roles::{Roles, part_name, stage_name};
use super::{number, numbers};
use crate::reduction::inspect::{Gate, Place, Point, Strategy, Value};
use crate::render::layout::{cells, columns};
use crate::render::{Report, Style};

/// A clipping gate reads two gates of every block, so text shows only this many terms.
const SHOWN_TERMS: usize = 12;

/// `x9 = max(0, 3/4 - 2·x1 + λ1)`, with at most this many terms.
pub fn formula(gate: &Gate, most: usize) -> String {
    let mut sum = match gate.constant.is_zero() && !gate.terms.is_empty() {
        true => String::new(),
        false => gate.constant.to_string(),
    };
    for term in gate.terms.iter().take(most) {
        sum += match (sum.is_empty(), term.coefficient.is_negative()) {
            (true, true) => "-",
            (true, false) => "",
            (false, true) => " - ",
            (false, false) => " + ",
        };
        if !term.coefficient.abs().is_one() {
            sum += &format!("{}·", term.coefficient.abs());
        }
        sum += &match term.input {
            Some(axis) => format!("λ{}", axis + 1),
            None => format!("x{}", term.column),
        };
    }
    let more = if gate.terms.len() > most { " …" } else { "" };
    format!("x{} = max(0, {sum}{more})", gate.strategy)
}

pub fn gate_json(
    strategy: usize,
    place: Place,
    gate: Option<&Gate>,
    roles: &Roles,
) -> serde_json::Value {
    let row = gate.map(Gate::row).unwrap_or_default();
    let entry = |(column, value): &(usize, Rational)| json!([column, value.to_string()]);
    json!({
        "strategy": strategy,
        "stage": stage_name(place.stage),
        "block": place.block.map(|(block, _)| block + 1),
        "part": place.block.map(|(_, part)| part_name(part)),
        "role": roles.role(place),
        "row": Vec::from_iter(row.iter().map(entry)),
        "b": gate.map(|gate| gate.constant.to_string()),
    })
}

fn row_text(gate: &Gate, roles: &Roles, style: Style) -> String {
    let row = gate.row();
    let mut rows = vec![cells(["column", "entry", "which is"])];
    for (column, entry) in row.iter().take(SHOWN_TERMS) {
        let role = match *column == gate.strategy {
            true => "this strategy".to_owned(),
            false => roles.printed(*column),
        };
        rows.push(vec![column.to_string(), number(entry, style), role]);
    }
    let more = match row.len().saturating_sub(SHOWN_TERMS) {
        0 => String::new(),
        more => format!("  and {more} more; --json has them all\n"),
    };
    format!(
        "Its gate is {}\nIts row of M, with b = {}:\n{}{more}\
         Its payoffs in S are those entries negated, and {} against ⋆.\n",
        formula(gate, SHOWN_TERMS),
        number(&gate.constant, style),
        columns(&rows),
        number(&(&gate.constant + Rational::one()), style),
    )
}

fn value_text(value: &Value, is_gate: bool, style: Style) -> String {
    let place = match &value.at {
        Point::Endpoint(vertex, endpoint) => format!("the {} {vertex}", endpoint.name()),
        Point::Fixed(point) => format!("the fixed point {}", style.vector(&numbers(point))),
    };
    let input = match is_gate {
        true => format!("its input is {} and ", number(&value.input, style)),
        false => String::new(),
    };
    let played = match value.probability() {
        None => "that point is not fixed".to_owned(),
        Some(probability) if probability.is_zero() => "it is not played".to_owned(),
        Some(probability) => format!(
            "the column player gives it {} in G(0)",
            number(&probability, style)
        ),
    };
    let own = number(&value.value(), style);
    format!("At {place}, {input}its value is {own}: {played}.\n")
}

fn value_json(value: &Value) -> serde_json::Value {
    let mut json = match &value.at {
        Point::Endpoint(vertex, endpoint) => {
            json!({"vertex": vertex.to_string(), "endpoint": endpoint})
        }
        Point::Fixed(point) => json!({"fixed_point": numbers(point)}),
    };
    json["input"] = json!(value.input.to_string());
    json["value"] = json!(value.value().to_string());
    json["probability"] = json!(value.probability().map(|share| share.to_string()));
    json
}

pub fn strategy(found: &Strategy, roles: &Roles, style: Style) -> Report {
    let Strategy {
        number,
        place,
        gate,
        values,
    } = found;
    let mut text = format!(
        "Strategy {number} of {}, in the stage `{}`\nIts role: {}\n",
        roles.layout.strategies(),
        stage_name(place.stage),
        roles.printed(*number),
    );
    text += &match gate {
        Some(gate) => row_text(gate, roles, style),
        None => "It is no gate, and has no row in M. In S it gets 1 against ⋆, and otherwise 0.\n"
            .to_owned(),
    };
    text.extend(
        values
            .iter()
            .map(|value| value_text(value, gate.is_some(), style)),
    );
    let mut json = gate_json(*number, *place, gate.as_ref(), roles);
    json["values"] = values.iter().map(value_json).collect();
    Report { text, json }
}
