//! The route's states, steps, turns and lines, in words and in JSON.

use num_traits::Zero;
use serde_json::{Value, json};

use super::layout::{counted, tuple};
use crate::files::TURN_NAMES;
use crate::reduction::inspect::{Piece, Split, State, Step, Turn};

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

pub fn state_name(state: &State) -> String {
    let [a, b] = state.registers().each_ref().map(split_name);
    tuple([a, b, state.beta().to_string()])
}

pub fn step_name(step: Step, bits: usize) -> String {
    let way = if step.upward { "up" } else { "down" };
    let (axis, name) = (step.axis + 1, axis_name(step.axis, bits));
    format!("{way} axis {axis} ({name})")
}

pub fn state_json(state: &State) -> Value {
    let split = |split: &Split| json!({"vertex": split.vertex.to_string(), "tag": tag(split)});
    let [a, b] = state.registers().each_ref().map(split);
    json!({"a": a, "b": b, "phase": state.beta(), "center": state.center()})
}

pub fn step_json(step: Step) -> Value {
    json!({"axis": step.axis + 1, "sign": if step.upward { 1 } else { -1 }})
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

/// Where a turn is, for a sentence that ends with it; and its fields in JSON.
pub fn turn_place(turn: &Turn) -> (String, Value) {
    let (name, bits) = (TURN_NAMES[turn.number()], width(&turn.state));
    let text = format!(
        "the turn {name} at the state {}, whose center is {}.\n\
         The route comes {}, and leaves {}.\n",
        state_name(&turn.state),
        tuple(turn.state.center()),
        step_name(turn.incoming, bits),
        step_name(turn.outgoing, bits),
    );
    let json = json!({
        "turn": name,
        "state": state_json(&turn.state),
        "axes": turn.axes().map(|axis| axis + 1),
    });
    (text, json)
}

pub fn width(state: &State) -> usize {
    state.stored().len() / 2 - 1
}
