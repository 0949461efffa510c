//! One strategy: its role, its gate, its row, and its values.

use nashcert_checker::certificate::Rational;
use num_traits::{One, Signed, Zero};

use super::roles::{Roles, stage_name};
use crate::reduction::inspect::{Gate, Point, Strategy, Value};
use crate::render::layout::{Style, cells, columns, numbers};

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

fn row_text(gate: &Gate, roles: &Roles, style: Style) -> String {
    let row = gate.row();
    let mut rows = vec![cells(["column", "entry", "which is"])];
    for (column, entry) in row.iter().take(SHOWN_TERMS) {
        let role = match *column == gate.strategy {
            true => "this strategy".to_owned(),
            false => roles.printed(*column),
        };
        rows.push(vec![column.to_string(), style.rational(entry), role]);
    }
    let more = match row.len().saturating_sub(SHOWN_TERMS) {
        0 => String::new(),
        more => format!("  and {more} more; --json has them all\n"),
    };
    format!(
        "Its gate is {}\nIts row of M, with b = {}:\n{}{more}\
         Its payoffs in S are those entries negated, and {} against ⋆.\n",
        formula(gate, SHOWN_TERMS),
        style.rational(&gate.constant),
        columns(&rows),
        style.rational(&(&gate.constant + Rational::one())),
    )
}

fn value_text(value: &Value, is_gate: bool, style: Style) -> String {
    let place = match &value.at {
        Point::Endpoint(vertex, endpoint) => format!("the {} {vertex}", endpoint.name()),
        Point::Fixed(point) => format!("the fixed point {}", style.vector(&numbers(point))),
    };
    let input = match is_gate {
        true => format!("its input is {} and ", style.rational(&value.input)),
        false => String::new(),
    };
    let played = match value.probability() {
        None => "that point is not fixed".to_owned(),
        Some(probability) if probability.is_zero() => "it is not played".to_owned(),
        Some(probability) => format!(
            "the column player gives it {} in G(0)",
            style.rational(&probability)
        ),
    };
    let own = style.rational(&value.value());
    format!("At {place}, {input}its value is {own}: {played}.\n")
}

pub fn strategy(found: &Strategy, roles: &Roles, style: Style) -> String {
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
    text
}
