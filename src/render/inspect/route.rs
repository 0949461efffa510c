//! The route, state by state, and the names of its states and axes.

use num_traits::Zero;
use serde_json::{Value, json};

use super::tuple;
use crate::files::TURN_NAMES;
use crate::reduction::inspect::{Piece, RouteListing, Split, State, Step, Visit};
use crate::render::Report;
use crate::render::layout::{cells, columns, counted};

/// Up to this width, a state's center fits on its line of text.
const CENTERED_BITS: usize = 4;

/// What an axis holds, in the grid of an instance of this width.
pub fn axis_name(axis: usize, bits: usize) -> String {
    match (axis / (bits + 1), axis % (bits + 1)) {
        (2, 0) => "the phase".to_owned(),
        (2, _) => "auxiliary".to_owned(),
        (register, bit) if bit == bits => format!("the tag of {}", ["A", "B"][register]),
        (register, bit) => format!("bit {bit} of {}", ["A", "B"][register]),
    }
}

fn tag(split: &Split) -> &'static str {
    if split.is_out { "out" } else { "in" }
}

pub fn split_name(split: &Split) -> String {
    format!("{}-{}", split.vertex, tag(split))
}

pub(super) fn state_name(state: &State) -> String {
    let [a, b] = state.registers().each_ref().map(split_name);
    tuple([a, b, state.beta().to_string()])
}

pub(super) fn step_name(step: Step, bits: usize) -> String {
    let way = if step.upward { "up" } else { "down" };
    let (axis, name) = (step.axis + 1, axis_name(step.axis, bits));
    format!("{way} axis {axis} ({name})")
}

pub(super) fn state_json(state: &State) -> Value {
    let split = |split: &Split| json!({"vertex": split.vertex.to_string(), "tag": tag(split)});
    let [a, b] = state.registers().each_ref().map(split);
    json!({"a": a, "b": b, "phase": state.beta(), "center": state.center()})
}

pub(super) fn step_json(step: Step) -> Value {
    json!({"axis": step.axis + 1, "sign": if step.upward { 1 } else { -1 }})
}

fn turn_name(visit: &Visit) -> Option<&'static str> {
    visit.turn().map(|turn| TURN_NAMES[turn.number()])
}

pub fn piece_title(piece: &Piece) -> String {
    let source = piece.source().map(|x| match x.is_zero() {
        true => "the canonical source 0".to_owned(),
        false => format!("the source {x}"),
    });
    let states = counted(piece.0.len(), "state", "states");
    match (source, piece.sink()) {
        (Some(source), Some(x)) => format!("The line from {source} to the sink {x} has {states}"),
        (Some(source), None) => format!("The line from {source} starts with {states}"),
        (None, Some(x)) => format!("The line to the sink {x} ends with {states}"),
        (None, None) if piece.is_cycle() => format!("A cycle has {states}"),
        (None, None) => format!("A line or a cycle passes through {states}"),
    }
}

fn piece_text(piece: &Piece, bits: usize) -> String {
    let mut rows = vec![cells(["A", "B", "β", "center", "turn", "next step"])];
    for visit in &piece.0 {
        let [a, b] = visit.state.registers().each_ref().map(split_name);
        let step = visit.outgoing.map(|step| step_name(step, bits));
        rows.push(vec![
            a,
            b,
            visit.state.beta().to_string(),
            tuple(visit.state.center()),
            turn_name(visit).unwrap_or_default().to_owned(),
            step.unwrap_or_else(|| "none".to_owned()),
        ]);
    }
    if bits > CENTERED_BITS {
        rows.iter_mut().for_each(|row| drop(row.remove(3)));
    }
    format!("{}:\n{}", piece_title(piece), columns(&rows))
}

fn piece_json(piece: &Piece) -> Value {
    let visit = |visit: &Visit| {
        let mut json = state_json(&visit.state);
        json["turn"] = json!(turn_name(visit));
        json["step"] = json!(visit.outgoing.map(step_json));
        json
    };
    json!({
        "source": piece.source().map(|x| x.to_string()),
        "sink": piece.sink().map(|x| x.to_string()),
        "cycle": piece.is_cycle(),
        "states": Vec::from_iter(piece.0.iter().map(visit)),
    })
}

pub fn route(listing: &RouteListing) -> Report {
    let pieces = listing.pieces.iter();
    let mut text: String = pieces.map(|p| piece_text(p, listing.bits)).collect();
    if !listing.is_complete {
        text += "The route has more states; raise --states to see them.\n";
    }
    let pieces = Vec::from_iter(listing.pieces.iter().map(piece_json));
    Report {
        text,
        json: json!({"route": pieces, "complete": listing.is_complete}),
    }
}
