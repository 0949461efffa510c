//! The colors around one grid vertex, in a plane of two axes.

use super::canvas::{Anchor, Canvas, MARGIN, Point, between, shaded, stroke};
use super::palette::{ALARM, BLANK, FAINT, GRAY, INK, VERTICES};
use crate::reduction::inspect::{Colored, Slice};
use crate::render::listed;

const STEP: f64 = 40.0;
const PANEL: f64 = 350.0;
/// The lowest vertex of the first layer.
const ORIGIN: Point = [MARGIN + 50.0, 372.0];

pub fn slice(slice: &Slice, colored: &Colored) -> String {
    let Slice {
        axes,
        window,
        layers,
        ..
    } = slice;
    let (vertex, auxiliary) = (&colored.vertex, colored.vertex.len() - 1);
    let at = |[x, y, z]: [usize; 3]| {
        [
            ORIGIN[0] + PANEL * (z - layers[0]) as f64 + STEP * (x - window[0][0]) as f64,
            ORIGIN[1] - STEP * (y - window[1][0]) as f64,
        ]
    };
    let mut canvas = Canvas::new("The colors around a grid vertex");
    let shown = [axes[0], axes[1], auxiliary];
    canvas.note(&format!("The ringed vertex is ({}).", listed(vertex)));
    for z in *layers {
        grid(&mut canvas, slice, |x, y| at([x, y, z]));
        let [x, y] = at([window[0][0] + 3, window[1][1], z]);
        let heading = format!("axis {} at {z}", auxiliary + 1);
        canvas.heading([x, y - 36.0], &heading, Anchor::Middle);
        let mut route: Vec<_> = slice.route.iter().map(|&[x, y]| at([x, y, z])).collect();
        route.dedup();
        if let [.., from, tip] = route.as_mut_slice() {
            // The head ends just short of a vertex, which would hide it.
            let length = (tip[0] - from[0]).abs() + (tip[1] - from[1]).abs();
            *tip = between(*tip, *from, 12.0 / length);
        }
        canvas.arrow(&route, INK, 3.5);
    }
    let ring = shaded("white", ALARM, 3.5);
    canvas.circle(at(shown.map(|axis| vertex[axis])), 16.0, &ring);
    for &(place, color) in &slice.colors {
        let local = shown.iter().position(|axis| color == Some(axis + 1));
        let (radius, paint, outline) = match (color, local) {
            (Some(0), _) => (8.0, VERTICES[0], "none"),
            (_, Some(local)) => (12.0, VERTICES[local + 1], "none"),
            _ => (12.0, BLANK, GRAY),
        };
        let label = color.map_or("?".to_owned(), |color| color.to_string());
        canvas.disc(at(place), radius, &label, paint, outline);
    }
    canvas.skip(10.0);
    canvas.note(
        "Each number is a color. All coordinates that are not shown are the ringed vertex's.",
    );
    if !slice.route.is_empty() {
        canvas.note("The arrow is the route, projected into each layer.");
    }
    canvas.finish()
}

fn grid(canvas: &mut Canvas, slice: &Slice, at: impl Fn(usize, usize) -> Point) {
    let [[left, right], [bottom, top]] = slice.window;
    let moved = |[x, y]: Point, [dx, dy]: Point| [x + dx, y + dy];
    for x in left..=right {
        canvas.line(&[at(x, bottom), at(x, top)], &stroke(FAINT, 1.0));
        canvas.small(
            moved(at(x, bottom), [0.0, 24.0]),
            &x.to_string(),
            Anchor::Middle,
        );
    }
    for y in bottom..=top {
        canvas.line(&[at(left, y), at(right, y)], &stroke(FAINT, 1.0));
        canvas.small(
            moved(at(left, y), [-20.0, 0.0]),
            &y.to_string(),
            Anchor::End,
        );
    }
    let [across, up] = slice.axes.map(|axis| format!("axis {}", axis + 1));
    canvas.text(
        moved(at(left + 3, bottom), [0.0, 42.0]),
        &across,
        Anchor::Middle,
    );
    canvas.text(moved(at(left, top), [-10.0, -24.0]), &up, Anchor::End);
}
