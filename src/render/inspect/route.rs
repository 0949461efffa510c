//! The route, state by state.

use serde_json::{Value, json};

use crate::files::TURN_NAMES;
use crate::reduction::inspect::{Piece, RouteListing, Visit};
use crate::render::layout::{cells, columns, tuple};
use crate::render::states::{piece_title, split_name, state_json, step_json, step_name};

/// Up to this width, a state's center fits on its line of text.
const CENTERED_BITS: usize = 4;

fn turn_name(visit: &Visit) -> Option<&'static str> {
    visit.turn().map(|turn| TURN_NAMES[turn.number()])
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

pub fn visit_json(visit: &Visit) -> Value {
    let mut json = state_json(&visit.state);
    json["turn"] = json!(turn_name(visit));
    json["step"] = json!(visit.outgoing.map(step_json));
    json
}

pub fn route(listing: &RouteListing) -> String {
    let pieces = listing.pieces.iter();
    let mut text: String = pieces.map(|p| piece_text(p, listing.bits)).collect();
    if !listing.is_complete {
        text += "The route has more states; raise --states to see them.\n";
    }
    text
}
