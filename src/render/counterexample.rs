//! Reports of exit 1: what is false, shown so that the reader can confirm it.

use nashcert_checker::construction::{Function, entry, straight};
use num_bigint::BigUint;
use num_traits::ToPrimitive;
use serde_json::{Value, json};

use super::escape::plain;
use super::layout::{Style, cells, columns, numbers, tuple};
use super::states::turn_place;
use crate::files::{NamedMap, TURN_NAMES, paper_tables};
use crate::reduction::{Counterexample, Outside, SparseInstance, TableFault};

/// A finding whose fields depend on its case, for people and for `--json`.
pub struct Report {
    pub text: String,
    pub json: Value,
}

/// Up to this width, JSON lists S and P for every vertex.
const LISTED_BITS: usize = 16;

fn colored_vertices<T: std::fmt::Display>(
    vertices: &[impl AsRef<[T]>],
    colors: &[impl ToString],
) -> String {
    let row = |(vertex, color): (&_, &_)| {
        vec![
            tuple(AsRef::<[T]>::as_ref(vertex)),
            format!("color {}", ToString::to_string(color)),
        ]
    };
    columns(&vertices.iter().zip(colors).map(row).collect::<Vec<_>>())
}

/// An entry of a turn's table, beside the paper's.
pub(super) struct Entry {
    point: [i32; 3],
    color: u8,
    paper: u8,
}

impl Entry {
    fn at(turn: usize, point: [i32; 3], color: u8) -> Option<Self> {
        let paper = entry(&paper_tables(), turn, point)?;
        Some(Self {
            point,
            color,
            paper,
        })
    }

    /// The entry that θ reads at this point: none where a straight rule comes first.
    pub fn read_at(turn: usize, point: [i32; 3], color: u8) -> Option<Self> {
        Self::at(turn, point, color).filter(|_| straight(turn, point).is_none())
    }

    /// Its layer, row and column in the file, from 1.
    fn position(&self) -> [i32; 3] {
        let [x, y, z] = self.point;
        [z + 1, 3 - y, x + 3]
    }

    pub fn place(&self) -> String {
        let [layer, row, column] = self.position();
        format!("layer {layer}, row {row}, column {column}")
    }

    pub fn json(&self) -> Value {
        let (
            [layer, row, column],
            Self {
                point,
                color,
                paper,
            },
        ) = (self.position(), self);
        json!({
            "point": point,
            "layer": layer,
            "row": row,
            "column": column,
            "color": color,
            "paper": paper,
        })
    }
}

impl Report {
    fn with_entries(mut self, turn: usize, entries: &[Entry]) -> Self {
        let row = |entry: &Entry| {
            let comparison = match entry.color == entry.paper {
                true => "as in the paper".to_owned(),
                false => format!("where the paper has {}", entry.paper),
            };
            let color = format!("is {}, {comparison}", entry.color);
            vec![tuple(entry.point), entry.place(), color]
        };
        self.text += &format!(
            "The entries of the table {} that are involved:\n{}",
            TURN_NAMES[turn],
            columns(&Vec::from_iter(entries.iter().map(row)))
        );
        self.json["entries"] = entries.iter().map(Entry::json).collect();
        self
    }

    /// The JSON's one key says which kind of finding it is.
    fn under(self, key: &str) -> Self {
        let json = json!({key: self.json});
        Self { json, ..self }
    }
}

fn entries_read(turn: usize, points: impl IntoIterator<Item = ([i32; 3], u8)>) -> Vec<Entry> {
    let read = |(point, color)| Entry::read_at(turn, point, color);
    points.into_iter().filter_map(read).collect()
}

pub fn table_fault(fault: &TableFault) -> Report {
    match *fault {
        TableFault::FullyColored {
            turn,
            vertices,
            colors,
        } => {
            let (name, listed) = (TURN_NAMES[turn], colored_vertices(&vertices, &colors));
            let found = Report {
                text: format!("Turn {name} has a fully colored tetrahedron:\n{listed}"),
                json: json!({"turn": name, "vertices": vertices, "colors": colors}),
            };
            let entries = entries_read(turn, vertices.into_iter().zip(colors));
            found.with_entries(turn, &entries).under("counterexample")
        }
        TableFault::BrokenRim {
            turn,
            point,
            color,
            expected,
        } => {
            let (name, place) = (TURN_NAMES[turn], tuple(point));
            let found = Report {
                text: format!(
                    "Turn {name} has a broken rim: {place} has color {color}, where Lemma 4.5 needs \
                     {expected}.\n"
                ),
                json: json!({"turn": name, "vertex": point, "color": color, "expected": expected}),
            };
            let entry = Entry::at(turn, point, color);
            found
                .with_entries(turn, entry.as_slice())
                .under("broken_rim")
        }
    }
}

pub fn spurious_simplex(found: &Counterexample) -> Report {
    let mut text = format!(
        "This simplex is fully colored, and belongs to no endpoint (confirmed by evaluation):\n{}",
        colored_vertices(&found.vertices, &found.colors),
    );
    let mut json = json!({"vertices": found.vertices, "colors": found.colors});
    if let Some(instance) = &found.instance {
        let functions = [Function::Successor, Function::Predecessor];
        let mut moved: Vec<_> = instance
            .successor
            .keys()
            .chain(instance.predecessor.keys())
            .collect();
        moved.sort();
        moved.dedup();
        let row = |x: &BigUint| {
            [x.clone()]
                .into_iter()
                .chain(functions.map(|f| instance.value(f, x)))
                .map(|v| v.to_string())
                .collect()
        };
        let rows: Vec<_> = [cells(["vertex", "successor", "predecessor"])]
            .into_iter()
            .chain(moved.into_iter().map(row))
            .collect();
        text += &format!(
            "in this instance, where every other vertex is a self-loop:\n{}",
            columns(&rows)
        );
        [json["successor"], json["predecessor"]] =
            functions.map(|function| function_json(instance, function));
    }
    let mut report = Report { text, json };
    if let Some(faulty) = &found.turn {
        let (place, fields) = turn_place(&faulty.turn);
        report.text += &format!("It lies at {place}");
        for (field, value) in fields.as_object().into_iter().flatten() {
            report.json[field] = value.clone();
        }
        let turn = faulty.turn.number();
        let entries = entries_read(turn, faulty.points.iter().copied());
        report = report.with_entries(turn, &entries);
    }
    report.under("counterexample")
}

/// A list indexed by vertex; for a wide instance, an object with the vertices that move.
fn function_json(instance: &SparseInstance, function: Function) -> Value {
    if instance.bits <= LISTED_BITS {
        return (0u32..1 << instance.bits)
            .map(|x| instance.value(function, &x.into()).to_u64())
            .collect();
    }
    let table = if function == Function::Successor {
        &instance.successor
    } else {
        &instance.predecessor
    };
    table
        .iter()
        .map(|(x, value)| (x.to_string(), value.to_string()))
        .collect()
}

pub fn outside_theorem(outside: &Outside, map: &NamedMap, style: Style) -> Report {
    let (text, json) = match outside {
        Outside::NotIsolated(ends) => {
            let [from, to] = ends.each_ref().map(|end| numbers(end));
            let text = format!(
                "The fixed points are not isolated: every point from {} to {} is fixed.\n",
                style.vector(&from),
                style.vector(&to),
            );
            (
                text,
                json!({"reason": "not-isolated", "fixed_points": [from, to]}),
            )
        }
        Outside::Tie { gate, point } => {
            let name = map
                .gates
                .get(gate - 1)
                .map(|name| plain(name))
                .unwrap_or_else(|| {
                    let anchor = gate - 1 - map.gates.len();
                    let bound = if anchor.is_multiple_of(2) { 1 } else { 0 };
                    format!("the anchor that clips output {} at {bound}", anchor / 2 + 1)
                });
            let point = numbers(point);
            let text = format!(
                "Gate {gate}, {name}, ties at the fixed point {}.\n",
                style.vector(&point)
            );
            (
                text,
                json!({"reason": "tie", "gate": gate, "fixed_point": point}),
            )
        }
    };
    Report { text, json }.under("outside_theorem")
}
