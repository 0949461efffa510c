//! What each stage, part and strategy is for, in words.

use nashcert_checker::construction::Function;

use crate::files::NamedMap;
use crate::reduction::inspect::{Blocks, Layout, Part, Place, Stage};
use crate::render::plain;

pub fn stage_name(stage: Stage) -> &'static str {
    match stage {
        Stage::Sorting => "sorting",
        Stage::Blocks => "blocks",
        Stage::Clipping => "clipping",
        Stage::MapGates => "gates",
        Stage::Anchors => "anchors",
        Stage::Star => "star",
    }
}

pub fn part_name(part: Part) -> &'static str {
    match part {
        Part::Interval => "interval",
        Part::Comparisons => "comparisons",
        Part::Inside => "inside",
        Part::Circuit => "circuit",
        Part::Weights => "weights",
    }
}

/// What it takes to say what a game's strategies are.
#[derive(Clone, Debug)]
pub struct Roles {
    pub layout: Layout,
    /// The words for the gates in a map's file.
    map_gates: Vec<String>,
}

impl Roles {
    pub fn of_instance(layout: Layout) -> Self {
        let map_gates = Vec::new();
        Self { layout, map_gates }
    }

    pub fn of_map(map: &NamedMap) -> Self {
        Self {
            layout: Layout::of_map(&map.map),
            map_gates: map.gates.clone(),
        }
    }

    /// A strategy's role, safe to print.
    pub fn printed(&self, strategy: usize) -> String {
        let role = self.layout.place(strategy).map(|place| self.role(place));
        plain(&role.unwrap_or_default())
    }

    pub fn role(&self, place: Place) -> String {
        let Place { position, .. } = place;
        let (axis, is_first) = (position / 2 + 1, position.is_multiple_of(2));
        if let (Some(blocks), Some((block, part))) = (&self.layout.blocks, place.block) {
            return format!("block {}: {}", block + 1, in_block(blocks, part, position));
        }
        match (place.stage, &self.layout.blocks) {
            (Stage::Sorting, Some(blocks)) => {
                let [upper, lower] = blocks.wires(position).map(|wire| wire + 1);
                format!("a sorting step: by how much wire {lower} exceeds wire {upper}")
            }
            (Stage::Clipping, _) if is_first => {
                format!("by how much the step λ{axis} + G{axis}/32 falls short of 1")
            }
            (Stage::Clipping, _) => format!("the step λ{axis} + G{axis}/32, clipped to [0, 1]"),
            (Stage::MapGates, _) => self.map_gates[position].clone(),
            (Stage::Anchors, _) if is_first => {
                format!("the anchor p{axis}: by how much output {axis} falls short of 1")
            }
            (Stage::Anchors, _) => {
                format!("the anchor o{axis}: coordinate {axis} of Φ, which is fed back as λ{axis}")
            }
            _ => "⋆, which stands for the constant 1".to_owned(),
        }
    }
}

fn in_block(blocks: &Blocks, part: Part, position: usize) -> String {
    // A truth value takes two gates: the excess over w, and then the value clipped to [0, w].
    let bit = |statement: &str| match position.is_multiple_of(2) {
        true => format!("the first of two gates that test if {statement}"),
        false => format!("w if {statement}, and 0 if not"),
    };
    match (part, position) {
        (Part::Interval, 0) => "the width w of its interval".to_owned(),
        (Part::Interval, _) => "the sum of its interval's two ends, plus 256".to_owned(),
        (Part::Comparisons, _) => {
            let (axis, level) = blocks.thresholds[position / 2];
            let statement = format!("coordinate {} of its vertex is at least {level}", axis + 1);
            bit(&statement)
        }
        (Part::Inside, 0 | 1) => bit("its interval is above 0"),
        (Part::Inside, 2 | 3) => bit("its interval is below 1"),
        (Part::Inside, _) => "w if its interval is inside [0, 1], and 0 if not".to_owned(),
        (Part::Circuit, _) => {
            let copy = match blocks.copied_from(position) {
                Some(Function::Successor) => ", in a copy of the successor circuit",
                Some(Function::Predecessor) => ", in a copy of the predecessor circuit",
                None => "",
            };
            format!("AND gate {} of the color circuit{copy}", position + 1)
        }
        (Part::Weights, color) => format!("the weight that it gives to color {color}"),
    }
}
