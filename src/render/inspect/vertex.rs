//! A grid vertex's color, and how its rule comes to it.

use nashcert_checker::construction::phase_axis;
use serde_json::{Value, json};

use crate::reduction::inspect::{Colored, Rule, State, Step, Turn};
use crate::render::counterexample::{Entry, Report};
use crate::render::layout::{listed, tuple};
use crate::render::states::{state_json, state_name, step_json, step_name, turn_place, width};

fn turn_rule(turn: &Turn, point: [i32; 3], theta: u8, color: usize) -> (String, Value) {
    let (place, mut json) = turn_place(turn);
    let entry = Entry::read_at(turn.number(), point, theta);
    let origin = match &entry {
        Some(entry) => format!("the table has {theta} ({})", entry.place()),
        None => format!("the turn meets a straight segment, which gives {theta}"),
    };
    let axes = turn.axes().map(|axis| axis + 1);
    let outcome = match (theta, axes.contains(&color)) {
        (0, _) => String::new(),
        (_, true) => format!("Every other offset is 1, so that {theta} stands for axis {color}.\n"),
        (_, false) => {
            format!("That is not 0, and axis {color} is the first other axis with the offset 0.\n")
        }
    };
    json["point"] = json!(point);
    json["turn_color"] = json!(theta);
    json["entry"] = json!(entry.map(|entry| entry.json()));
    let text = format!(
        "It is in {place}Its offsets on the axes {} are (x, y, z) = {}, where {origin}.\n{outcome}",
        listed(axes),
        tuple(point),
    );
    (text, json)
}

fn straight_rule(from: &State, step: Step, distance: usize, order: &[usize]) -> (String, Value) {
    let order: Vec<_> = order.iter().map(|axis| axis + 1).collect();
    let exception = match step.upward {
        true => "",
        false => " (1 on the auxiliary axis, as the edge goes down)",
    };
    let text = format!(
        "It is beside the edge from {} to {}, at {distance} of its 64 units.\n\
         The edge goes {}. The other axes are tested in the order {}.\n\
         The color is the first whose offset from the edge is 0{exception}, or else {}.\n",
        state_name(from),
        state_name(&from.across(step)),
        step_name(step, width(from)),
        listed(&order),
        step.axis + 1,
    );
    let json = json!({
        "state": state_json(from),
        "step": step_json(step),
        "distance": distance,
        "order": order,
    });
    (text, json)
}

fn default_rule(in_box: bool, dimension: usize) -> (String, Value) {
    let (side, test) = match in_box {
        true => ("inside", "is at most 32 (35 on the auxiliary axis)"),
        false => ("outside", "is 0"),
    };
    let text = format!(
        "No turn or edge of the route reaches it, and it is {side} the box at the canonical source.\n\
         The color is the first axis whose coordinate {test}, or else 0; axis {} is tested last.\n",
        phase_axis(dimension) + 1,
    );
    (text, json!({"in_box": in_box}))
}

/// The whole text, and the fields that only this rule has.
pub fn vertex(colored: &Colored) -> Report {
    let has = match colored.outputs.as_slice() {
        [] => "no color".to_owned(),
        [color] => format!("color {color}"),
        several => format!("several colors: {}", listed(several)),
    };
    let color = colored.color();
    let (how, details) = match &colored.rule {
        Some(Rule::Turn { turn, point, theta }) => {
            turn_rule(turn, *point, *theta, color.unwrap_or_default())
        }
        Some(Rule::Straight {
            from,
            step,
            distance,
            order,
        }) => straight_rule(from, *step, *distance, order),
        Some(Rule::Default { in_box }) => default_rule(*in_box, colored.vertex.len()),
        None => {
            let why = "No rule is named, since the color circuit is not the paper's. \
                       If other turn tables made it, give them with --tables.\n";
            (why.to_owned(), json!({}))
        }
    };
    let rule = colored.rule.as_ref().map(Rule::name);
    let by = rule.map_or(String::new(), |rule| format!(", by the {rule} rule"));
    Report {
        text: format!("Vertex {} has {has}{by}.\n{how}", tuple(&colored.vertex)),
        json: details,
    }
}
