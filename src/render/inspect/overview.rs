//! N by stage; and a small map's gates, its matrix S, and their values at each fixed point.

use nashcert_checker::certificate::{MapEquilibrium, Rational, rationals};
use nashcert_checker::construction::{GRID, Thresholds};
use nashcert_checker::limits::MAP_STRATEGIES;
use serde_json::{Value, json};

use super::roles::{Roles, part_name, stage_name};
use super::strategy::{formula, gate_json};
use super::{number, numbers};
use crate::files::NamedMap;
use crate::reduction::inspect::{Blocks, Layout, Part, Stage, map_gates, map_values};
use crate::reduction::{Construction, Outside};
use crate::render::layout::{cells, columns, counted, listed, signed};
use crate::render::{Report, Style, outside_theorem, plain};

/// What is known of a small map's fixed points.
#[derive(Clone, Debug)]
pub enum SmallMap {
    Proved(Vec<MapEquilibrium>),
    Outside(Outside),
    /// The search passed this limit.
    OverLimit(String),
}

fn stage_purpose(stage: Stage, layout: &Layout) -> String {
    let blocks = layout.blocks.as_ref().map_or(0, Blocks::count);
    match stage {
        Stage::Sorting => format!("sorts {} thresholds, 0 and 1", blocks - 1),
        Stage::Blocks => format!("one for each of the {blocks} intervals between them"),
        Stage::Clipping => "moves λ by G/32, and keeps it in the cube".to_owned(),
        Stage::MapGates => "those of the map's max and min".to_owned(),
        Stage::Anchors => "feed the outputs back as the inputs".to_owned(),
        Stage::Star => "⋆, the constant 1".to_owned(),
    }
}

fn part_purpose(part: Part, blocks: &Blocks) -> String {
    let copied: usize = blocks.copies.iter().map(|copy| copy.size()).sum();
    match part {
        Part::Interval => "its width w, and the sum of its ends".to_owned(),
        Part::Comparisons => "find the grid vertex that it stands for".to_owned(),
        Part::Inside => "test if it is inside [0, 1]".to_owned(),
        Part::Circuit => format!("color that vertex; {copied} are in copies of S and P"),
        Part::Weights => "give w to the vertex's color".to_owned(),
    }
}

fn stages(layout: &Layout) -> Report {
    let mut rows = vec![cells(["stage", "first", "last", "count", "what it does"])];
    let mut entries = Vec::new();
    for span in &layout.stages {
        let stage = stage_name(span.name);
        let [first, last, count] = [span.first, span.last, span.size()].map(|n| n.to_string());
        let purpose = stage_purpose(span.name, layout);
        rows.push(cells([stage, &first, &last, &count, &purpose]));
        entries.push(json!({"stage": stage, "first": span.first, "last": span.last}));
    }
    let strategies = layout.strategies();
    Report {
        text: format!(
            "N = {strategies} strategies for each player:\n{}",
            columns(&rows)
        ),
        json: json!({"strategies": strategies, "stages": entries, "dimension": layout.dimension}),
    }
}

fn block_parts(blocks: &Blocks) -> Report {
    let mut rows = vec![cells(["part", "in a block", "in all", "what its gates do"])];
    let mut parts = Vec::new();
    for span in &blocks.parts {
        let part = part_name(span.name);
        let [each, all] = [1, blocks.count()].map(|times| (times * span.size()).to_string());
        rows.push(cells([part, &each, &all, &part_purpose(span.name, blocks)]));
        parts.push(json!({"part": part, "first": span.first, "last": span.last}));
    }
    let size = blocks.size();
    Report {
        text: format!("Each block has {size} gates:\n{}", columns(&rows)),
        json: json!({"count": blocks.count(), "gates": size, "parts": parts}),
    }
}

pub fn instance_overview(construction: &Construction, layout: &Layout) -> Report {
    let Report { text, mut json } = stages(layout);
    let (bits, coloring) = (construction.instance.bits, construction.coloring());
    let thresholds = match construction.thresholds {
        Thresholds::All => "all thresholds",
        Thresholds::Used => "the used thresholds",
    };
    let mut text = format!(
        "Sink-of-Line instance of {}: dimension d = {}, grid M = {GRID}, {thresholds}, {}\n{text}",
        counted(bits, "bit", "bits"),
        layout.dimension,
        coloring.description(),
    );
    if let Some(parts) = layout.blocks.as_ref().map(block_parts) {
        text += &parts.text;
        json["blocks"] = parts.json;
    }
    json["bits"] = json!(bits);
    json["thresholds"] = json!(construction.thresholds);
    json["coloring"] = json!(coloring);
    Report { text, json }
}

pub fn map_overview(map: &NamedMap, small: Option<&SmallMap>, style: Style) -> Report {
    let roles = Roles::of_map(map);
    let mut report = stages(&roles.layout);
    let size = counted(map.inputs.len(), "coordinate", "coordinates");
    report.text = format!("Map of {size}\n{}", report.text);
    let Some(small) = small else {
        report.text += &format!(
            "Gates, S and fixed points are listed up to N = {MAP_STRATEGIES}; \
             --strategy shows any one gate.\n"
        );
        return report;
    };
    add_gates(&mut report, map, &roles);
    add_payoffs(&mut report, map, style);
    match small {
        SmallMap::Proved(equilibria) => {
            let each = |listed| add_fixed_point(&mut report.text, map, listed, style);
            report.json["fixed_points"] = equilibria.iter().map(each).collect();
        }
        SmallMap::Outside(outside) => {
            let why = outside_theorem(outside, map, style);
            report.text += &format!("The theorem does not cover this map. {}", why.text);
            report.json["fixed_points"] = Value::Null;
            report.json["outside_theorem"] = why.json["outside_theorem"].clone();
        }
        SmallMap::OverLimit(limit) => {
            report.text += &format!("The fixed points were not found: {limit}\n");
            report.json["fixed_points"] = Value::Null;
        }
    }
    report
}

fn add_gates(report: &mut Report, map: &NamedMap, roles: &Roles) {
    let gates = map_gates(&map.map, |_| true);
    let input = |(name, axis): (&String, usize)| format!("λ{axis} is `{}`", plain(name));
    let rows: Vec<_> = gates
        .iter()
        .map(|gate| vec![formula(gate, usize::MAX), roles.printed(gate.strategy)])
        .collect();
    report.text += &format!(
        "The gates, where {}:\n{}",
        listed(map.inputs.iter().zip(1..).map(input)),
        columns(&rows)
    );
    report.json["gates"] = gates
        .iter()
        .filter_map(|gate| {
            let place = roles.layout.place(gate.strategy).ok()?;
            Some(gate_json(gate.strategy, place, Some(gate), roles))
        })
        .collect();
}

/// A heading for each strategy, after one for the corner.
fn headings(corner: &str, strategies: usize) -> Vec<String> {
    let gates = (1..strategies).map(|gate| format!("x{gate}"));
    [corner.to_owned()]
        .into_iter()
        .chain(gates)
        .chain(["⋆".to_owned()])
        .collect()
}

fn labeled(label: &str, values: &[Rational], style: Style) -> Vec<String> {
    let values = values.iter().map(|value| number(value, style));
    [label.to_owned()].into_iter().chain(values).collect()
}

fn add_payoffs(report: &mut Report, map: &NamedMap, style: Style) {
    let s = map.map.payoffs(&Rational::default());
    let names = headings("", s.len());
    let row = |(name, row): (&String, &Vec<Rational>)| labeled(name, row, style);
    let mut rows = vec![names.clone()];
    rows.extend(names[1..].iter().zip(&s).map(row));
    report.text += &format!("The row player's payoffs S:\n{}", columns(&rows));
    report.json["S"] = s.iter().map(|row| json!(numbers(row))).collect();
}

fn add_fixed_point(
    text: &mut String,
    map: &NamedMap,
    listed: &MapEquilibrium,
    style: Style,
) -> Value {
    let point = &listed.fixed_point;
    let found = map_values(&map.map, &rationals(&point.coordinates));
    let inputs: Vec<_> = found.iter().map(|value| value.input.clone()).collect();
    let values: Vec<_> = found.iter().map(|value| value.value()).collect();
    let column: Vec<_> = found.iter().flat_map(|value| value.probability()).collect();
    let rows = [
        headings("", found.len()),
        labeled("input", &inputs, style),
        labeled("value", &values, style),
        labeled("probability in G(0)", &column, style),
    ];
    *text += &format!(
        "At the fixed point {}, of index {}:\n{}",
        style.vector(&point.coordinates),
        signed(point.index),
        columns(&rows)
    );
    json!({
        "fixed_point": point.coordinates,
        "index": point.index,
        "inputs": numbers(&inputs),
        "values": numbers(&values),
        "probabilities": numbers(&column),
    })
}
