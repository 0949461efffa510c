//! A map of one coordinate: its graph, the diagonal, and the signed fixed points.

use nashcert_checker::certificate::{MapReduction, Number};
use nashcert_checker::construction::Map;

use super::breakpoints::breakpoints;
use super::canvas::{Anchor, Canvas, MARGIN, dashed, rounded, stroke};
use super::palette::{self, FAINT, GRAY, INK, WHITE};
use super::text::index_text;
use crate::job::Error;
use crate::render::counted;

const SIDE: f64 = 440.0;
const LISTED_POINTS: usize = 15;
/// Beyond this, the marks would cover the graph and each other.
const MARKED_POINTS: usize = 64;

pub fn admit_map(map: &Map) -> Result<(), Error> {
    match map.outputs.len() {
        1 => Ok(()),
        coordinates => Err(Error::Usage(format!(
            "--svg draws maps of one coordinate, and this one has {coordinates}; leave it out"
        ))),
    }
}

/// The map must have passed `admit_map`.
pub fn map_graph(reduction: &MapReduction) -> String {
    let count = reduction.equilibria.len();
    let mut canvas = Canvas::new(&format!(
        "A map with {}",
        counted(count, "fixed point", "fixed points")
    ));
    canvas
        .note("Each crossing of the graph and the diagonal is one equilibrium of the map's game.");
    canvas.note("Its index is +1 where the slope is less than 1, and −1 where it is greater.");
    if count > MARKED_POINTS {
        canvas.note(&format!("Only the first {MARKED_POINTS} are marked."));
    }
    let top = canvas.bottom() + 44.0;
    let at = |x: f64, y: f64| [MARGIN + 40.0 + SIDE * x, top + SIDE * (1.0 - y)];
    for (name, quarters) in ["0", "1/4", "1/2", "3/4", "1"].into_iter().zip(0u8..) {
        let tick = f64::from(quarters) / 4.0;
        canvas.line(&[at(tick, 0.0), at(tick, 1.0)], &stroke(FAINT, 1.0));
        canvas.line(&[at(0.0, tick), at(1.0, tick)], &stroke(FAINT, 1.0));
        canvas.small(at(tick, -0.05), name, Anchor::Middle);
        canvas.small(at(-0.04, tick), name, Anchor::End);
    }
    canvas.text(at(0.5, -0.1), "x", Anchor::Middle);
    canvas.text(at(0.0, 1.05), "Φ(x)", Anchor::Middle);
    canvas.small(at(1.0, 1.05), "Φ(x) = x", Anchor::Middle);
    canvas.line(&[at(0.0, 0.0), at(1.0, 1.0)], &dashed(GRAY, 1.5));
    let graph = breakpoints(&reduction.map)
        .into_iter()
        .map(|[x, y]| at(rounded(&x), rounded(&y)));
    canvas.line(
        &graph.collect::<Vec<_>>(),
        &stroke(INK, if count > 32 { 1.0 } else { 2.5 }),
    );

    let [left, _] = at(1.12, 0.0);
    canvas.heading([left, top], "Fixed points", Anchor::Start);
    let row = |position: usize| top + 28.0 * (position + 1) as f64;
    for (position, equilibrium) in reduction.equilibria.iter().take(MARKED_POINTS).enumerate() {
        let Some(x) = equilibrium.fixed_point.coordinates.first() else {
            continue;
        };
        let (index, place) = (equilibrium.fixed_point.index, rounded(&x.rational()));
        let (text, paint) = (index_text(index), palette::of_index(index));
        if count <= LISTED_POINTS {
            canvas.disc(at(place, place), 12.0, &text, paint, WHITE);
        } else {
            canvas.disc(
                at(place, place),
                6.0,
                text.trim_end_matches('1'),
                paint,
                WHITE,
            );
        }
        if position < LISTED_POINTS {
            canvas.disc([left + 12.0, row(position)], 12.0, &text, paint, WHITE);
            canvas.text(
                [left + 32.0, row(position)],
                &position_text(x),
                Anchor::Start,
            );
        }
    }
    if count > LISTED_POINTS {
        let rest = format!("and {} more", count - LISTED_POINTS);
        canvas.text([left, row(LISTED_POINTS)], &rest, Anchor::Start);
    }
    canvas.finish()
}

fn position_text(x: &Number) -> String {
    match x.to_string() {
        exact if exact.len() <= 20 => format!("x = {exact}"),
        _ => format!("x ≈ {:.6}", rounded(&x.rational())),
    }
}
