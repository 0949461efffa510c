//! N by stage; and a small map's gates, its matrix S, and their values at each fixed point.

use nashcert_checker::certificate::{MapEquilibrium, Rational, rationals};
use nashcert_checker::limits::MAP_STRATEGIES;

use super::roles::{Roles, part_name, stage_name};
use super::strategy::formula;
use crate::files::NamedMap;
use crate::reduction::inspect::{Blocks, Layout, Part, Stage, map_gates, map_values};
use crate::reduction::{Construction, Outside};
use crate::render::counterexample::outside_theorem;
use crate::render::layout::{Style, cells, columns, counted, listed, signed};
use crate::render::plain;
use crate::render::reductions::instance_heading;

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

fn stages(layout: &Layout) -> String {
    let mut rows = vec![cells(["stage", "first", "last", "count", "what it does"])];
    for span in &layout.stages {
        let [first, last, count] = [span.first, span.last, span.size()].map(|n| n.to_string());
        let purpose = stage_purpose(span.name, layout);
        rows.push(cells([
            stage_name(span.name),
            &first,
            &last,
            &count,
            &purpose,
        ]));
    }
    let strategies = layout.strategies();
    format!(
        "N = {strategies} strategies for each player:\n{}",
        columns(&rows)
    )
}

fn block_parts(blocks: &Blocks) -> String {
    let mut rows = vec![cells(["part", "in a block", "in all", "what its gates do"])];
    for span in &blocks.parts {
        let part = part_name(span.name);
        let [each, all] = [1, blocks.count()].map(|times| (times * span.size()).to_string());
        rows.push(cells([part, &each, &all, &part_purpose(span.name, blocks)]));
    }
    format!(
        "Each block has {} gates:\n{}",
        blocks.size(),
        columns(&rows)
    )
}

pub fn instance_overview(construction: &Construction, layout: &Layout) -> String {
    let bits = construction.instance.bits;
    format!(
        "{}, {}\n{}{}",
        instance_heading(bits, layout.dimension, construction.thresholds),
        construction.coloring().description(),
        stages(layout),
        layout.blocks.as_ref().map(block_parts).unwrap_or_default(),
    )
}

pub fn map_overview(map: &NamedMap, small: Option<&SmallMap>, style: Style) -> String {
    let roles = Roles::of_map(map);
    let size = counted(map.inputs.len(), "coordinate", "coordinates");
    let heading = format!("Map of {size}\n{}", stages(&roles.layout));
    let fixed_points = match small {
        None => {
            return format!(
                "{heading}Gates, S and fixed points are listed up to N = {MAP_STRATEGIES}; \
                 --strategy shows any one gate.\n"
            );
        }
        Some(SmallMap::Proved(equilibria)) => {
            let each = |listed| fixed_point(map, listed, style);
            equilibria.iter().map(each).collect()
        }
        Some(SmallMap::Outside(outside)) => {
            let why = outside_theorem(outside, map, style).text;
            format!("The theorem does not cover this map. {why}")
        }
        Some(SmallMap::OverLimit(limit)) => format!("The fixed points were not found: {limit}\n"),
    };
    heading + &gates(map, &roles) + &payoffs(map, style) + &fixed_points
}

fn gates(map: &NamedMap, roles: &Roles) -> String {
    let input = |(name, axis): (&String, usize)| format!("λ{axis} is `{}`", plain(name));
    let rows: Vec<_> = map_gates(&map.map, |_| true)
        .iter()
        .map(|gate| vec![formula(gate, usize::MAX), roles.printed(gate.strategy)])
        .collect();
    format!(
        "The gates, where {}:\n{}",
        listed(map.inputs.iter().zip(1..).map(input)),
        columns(&rows)
    )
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
    let values = values.iter().map(|value| style.rational(value));
    [label.to_owned()].into_iter().chain(values).collect()
}

fn payoffs(map: &NamedMap, style: Style) -> String {
    let s = map.map.payoffs(&Rational::default());
    let names = headings("", s.len());
    let row = |(name, row): (&String, &Vec<Rational>)| labeled(name, row, style);
    let mut rows = vec![names.clone()];
    rows.extend(names[1..].iter().zip(&s).map(row));
    format!("The row player's payoffs S:\n{}", columns(&rows))
}

/// Each gate's input, value and probability at a fixed point.
pub fn gates_at(map: &NamedMap, listed: &MapEquilibrium) -> [Vec<Rational>; 3] {
    let found = map_values(&map.map, &rationals(&listed.fixed_point.coordinates));
    [
        found.iter().map(|value| value.input.clone()).collect(),
        found.iter().map(|value| value.value()).collect(),
        found.iter().flat_map(|value| value.probability()).collect(),
    ]
}

fn fixed_point(map: &NamedMap, listed: &MapEquilibrium, style: Style) -> String {
    let [inputs, values, column] = gates_at(map, listed);
    let rows = [
        headings("", inputs.len()),
        labeled("input", &inputs, style),
        labeled("value", &values, style),
        labeled("probability in G(0)", &column, style),
    ];
    format!(
        "At the fixed point {}, of index {}:\n{}",
        style.vector(&listed.fixed_point.coordinates),
        signed(listed.fixed_point.index),
        columns(&rows)
    )
}
