//! The four turn tables, layer by layer.

use nashcert_checker::certificate::Table;
use nashcert_checker::construction::{TURNS, TurnTables, theta};

use super::canvas::{Anchor, Canvas, MARGIN, Point, between, dashed, shaded, stroke};
use super::palette::{ALARM, FAINT, GRAY, HIGHLIGHT, INK, VERTICES};
use crate::reduction::TableFault;
use crate::render::{counted, listed};

/// One step past the tables, to show the straight segments that they join.
const REACH: i32 = 3;
const STEP: f64 = 36.0;
const PANEL: Point = [306.0, 312.0];

/// One layer of one turn.
#[derive(Clone, Copy)]
struct Panel {
    turn: usize,
    z: i32,
}

fn panels() -> impl Iterator<Item = Panel> {
    (0..TURNS.len()).flat_map(|turn| [0, 1].map(|z| Panel { turn, z }))
}

impl Panel {
    fn at(self, x: impl Into<f64>, y: impl Into<f64>) -> Point {
        [
            200.0 + PANEL[0] * self.turn as f64 + STEP * x.into(),
            270.0 + PANEL[1] * f64::from(self.z) - STEP * y.into(),
        ]
    }

    fn grid(self, canvas: &mut Canvas) {
        for line in -REACH..=REACH {
            canvas.line(
                &[self.at(line, -REACH), self.at(line, REACH)],
                &stroke(FAINT, 1.0),
            );
            canvas.line(
                &[self.at(-REACH, line), self.at(REACH, line)],
                &stroke(FAINT, 1.0),
            );
            let tick = line.to_string().replace('-', "−");
            canvas.small(self.at(line, -3.6), &tick, Anchor::Middle);
            canvas.small(self.at(-3.45, line), &tick, Anchor::End);
        }
        canvas.small(self.at(3.6, -3.6), "x", Anchor::Middle);
        canvas.small(self.at(-3.45, 3.55), "y", Anchor::End);
        canvas.rectangle(self.at(0, 0), [5.0 * STEP; 2], 0.0, &dashed(GRAY, 1.0));
    }

    fn coloring(self, canvas: &mut Canvas, tables: &TurnTables) {
        self.route(canvas);
        for (x, y) in (-REACH..=REACH).flat_map(|x| (-REACH..=REACH).map(move |y| (x, y))) {
            vertex(
                canvas,
                self.at(x, y),
                theta(tables, self.turn, [x, y, self.z]),
            );
        }
    }

    fn route(self, canvas: &mut Canvas) {
        let (sigma, tau) = TURNS[self.turn];
        let [sigma, tau] = [sigma, tau].map(f64::from);
        // Each head ends just short of a vertex, which would hide it.
        let [entered, left] = [self.at(-2.3 * sigma, 0), self.at(0, 2.7 * tau)];
        canvas.arrow(&[self.at(-3.0 * sigma, 0), entered], INK, 3.5);
        canvas.arrow(&[self.at(-2.0 * sigma, 0), self.at(0, 0), left], INK, 3.5);
    }
}

fn vertex(canvas: &mut Canvas, at: Point, color: u8) {
    let paint = VERTICES[usize::from(color) % VERTICES.len()];
    canvas.disc(
        at,
        if color == 0 { 8.0 } else { 11.0 },
        &color.to_string(),
        paint,
        "none",
    );
}

fn ringed_vertex(canvas: &mut Canvas, at: Point, color: u8) {
    canvas.circle(at, 15.0, &shaded("white", ALARM, 3.5));
    vertex(canvas, at, color);
}

fn turn_name(turn: usize) -> String {
    let (sigma, tau) = TURNS[turn];
    format!(
        "({})",
        listed([sigma, tau].map(|sign| if sign > 0 { '+' } else { '−' }))
    )
}

fn point_name(point: [i32; 3]) -> String {
    format!("({})", listed(point)).replace('-', "−")
}

fn page(title: &str, summary: &str) -> Canvas {
    let mut canvas = Canvas::new(title);
    canvas.note(summary);
    for panel in panels() {
        if panel.z == 0 {
            let heading = format!("Turn (σ, τ) = {}", turn_name(panel.turn));
            canvas.heading(panel.at(0, 4.9), &heading, Anchor::Middle);
        }
        panel.grid(&mut canvas);
        canvas.text(
            panel.at(0, 3.75),
            &format!("layer z = {}", panel.z),
            Anchor::Middle,
        );
    }
    canvas
}

/// Starts a row of the legend, and returns where its symbol goes.
fn legend_row(canvas: &mut Canvas, meaning: &str) -> Point {
    let y = canvas.bottom() + 18.0;
    canvas.text([MARGIN + 116.0, y], meaning, Anchor::Start);
    [MARGIN + 52.0, y]
}

fn legend(canvas: &mut Canvas) {
    canvas.skip(12.0);
    let [x, y] = legend_row(
        canvas,
        "The color of a grid vertex; 1, 2 and 3 stand for the axes i, j and a. Every other \
         layer has only color 0.",
    );
    (0..4).for_each(|color| vertex(canvas, [x + 26.0 * (f64::from(color) - 1.5), y], color));
    let [x, y] = legend_row(
        canvas,
        "The route: in along x in direction σ, and out along y in direction τ. It lies in z = \
         0, and is drawn in both layers.",
    );
    canvas.arrow(&[[x - 30.0, y], [x + 30.0, y]], INK, 3.5);
    let at = legend_row(
        canvas,
        "The 5×5 table. Outside it, the straight rule gives the colors.",
    );
    canvas.rectangle(at, [20.0; 2], 0.0, &dashed(GRAY, 1.0));
}

pub fn turns(table: &Table) -> String {
    let cubes = |count| counted(count, "exceptional cube", "exceptional cubes");
    let mut canvas = page(
        "The four turns of Lemma 4.5",
        &format!(
            "{}, and no fully colored tetrahedron.",
            cubes(table.rows.len())
        ),
    );
    let cube_style = shaded(HIGHLIGHT, GRAY, 1.5);
    for panel in panels() {
        let rows: Vec<_> = table
            .rows
            .iter()
            .filter(|row| row.turn == panel.turn)
            .collect();
        if panel.z == 0 {
            canvas.small(panel.at(0, 4.4), &cubes(rows.len()), Anchor::Middle);
        }
        let corners = rows.iter().map(|row| row.corner);
        let touching = corners.filter(|[_, _, z]| (0..=1).contains(&(panel.z - z)));
        let faces: Vec<_> = touching
            .map(|[x, y, z]| (panel.at(f64::from(x) + 0.5, f64::from(y) + 0.5), z))
            .collect();
        faces
            .iter()
            .for_each(|(at, _)| canvas.rectangle(*at, [STEP; 2], 0.0, &cube_style));
        for (at, z) in faces.into_iter().filter(|(_, z)| *z != 0) {
            canvas.write(
                at,
                if z < 0 { "below" } else { "above" },
                Anchor::Middle,
                10.0,
                INK,
            );
        }
        panel.coloring(&mut canvas, &table.tables);
    }
    legend(&mut canvas);
    let at = legend_row(
        &mut canvas,
        "An exceptional cube: its eight vertices have all four colors, yet each of its six \
         tetrahedra misses one.",
    );
    canvas.rectangle(at, [20.0; 2], 0.0, &cube_style);
    legend_row(
        &mut canvas,
        "It has a face in each layer, unless it is marked “below” (from z = −1 to 0) or “above” \
         (from z = 1 to 2).",
    );
    canvas.finish()
}

pub fn faulty_turns(tables: &TurnTables, fault: &TableFault) -> String {
    let (turn, summary, culprits) = match *fault {
        TableFault::FullyColored {
            turn,
            vertices,
            colors,
        } => (
            turn,
            format!(
                "has a fully colored tetrahedron: {}",
                listed(vertices.map(point_name))
            ),
            vertices.into_iter().zip(colors).collect(),
        ),
        TableFault::BrokenRim {
            turn,
            point,
            color,
            expected,
        } => (
            turn,
            format!(
                "has a broken rim: {} has color {color}, where the lemma needs {expected}",
                point_name(point)
            ),
            vec![(point, color)],
        ),
    };
    let mut canvas = page(
        "Lemma 4.5 does not hold for these tables",
        &format!("Turn {} {summary}.", turn_name(turn)),
    );
    canvas.faded(|canvas| panels().for_each(|panel| panel.coloring(canvas, tables)));
    for z in [0, 1] {
        let in_layer = culprits.iter().filter(|(point, _)| point[2] == z);
        let placed = in_layer.map(|&([x, y, _], color)| (Panel { turn, z }.at(x, y), color));
        joined(&mut canvas, &placed.collect::<Vec<_>>());
    }
    legend(&mut canvas);
    let top = canvas.bottom();
    let at = legend_row(
        &mut canvas,
        "A vertex at fault. Only the first fault found is shown.",
    );
    canvas.circle(at, 9.0, &stroke(ALARM, 3.5));
    if let TableFault::FullyColored {
        vertices, colors, ..
    } = *fault
    {
        tetrahedron(&mut canvas, [MARGIN + 170.0, top + 220.0], vertices, colors);
    }
    canvas.finish()
}

/// Vertices at fault, with every edge between them.
fn joined(canvas: &mut Canvas, vertices: &[(Point, u8)]) {
    for (position, (from, _)) in vertices.iter().enumerate() {
        for (to, _) in &vertices[..position] {
            canvas.line(&[*from, *to], &stroke(ALARM, 3.5));
        }
    }
    vertices
        .iter()
        .for_each(|&(at, color)| ringed_vertex(canvas, at, color));
}

/// The layers cut the tetrahedron apart, so here it is whole, inside its cube.
fn tetrahedron(canvas: &mut Canvas, origin: Point, vertices: [[i32; 3]; 4], colors: [u8; 4]) {
    let project = |offset: [i32; 3]| {
        let [x, y, z] = offset.map(f64::from);
        [
            origin[0] + 120.0 * x + 72.0 * y,
            origin[1] - 34.0 * y - 120.0 * z,
        ]
    };
    let corner = |bits: i32| project([0, 1, 2].map(|axis| bits >> axis & 1));
    for (bits, axis) in (0..8).flat_map(|bits| [1, 2, 4].map(|axis| (bits, axis))) {
        if bits & axis == 0 {
            canvas.line(&[corner(bits), corner(bits | axis)], &stroke(GRAY, 1.0));
        }
    }
    let offsets = vertices.map(|vertex| [0, 1, 2].map(|axis| vertex[axis] - vertices[0][axis]));
    for (offset, vertex) in offsets.into_iter().zip(vertices) {
        let y = project(offset)[1];
        let (x, anchor) = match offset[0] {
            0 => (origin[0] - 22.0, Anchor::End),
            _ => (corner(7)[0] + 22.0, Anchor::Start),
        };
        canvas.line(&[project(offset), [x, y]], &dashed(FAINT, 1.5));
        canvas.text([x, y], &point_name(vertex), anchor);
    }
    joined(
        canvas,
        &Vec::from_iter(offsets.map(project).into_iter().zip(colors)),
    );
    let [x, y] = between(corner(0), corner(7), 0.5);
    canvas.text(
        [x + 230.0, y],
        "The tetrahedron in its cube, with z upward.",
        Anchor::Start,
    );
}
