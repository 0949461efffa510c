//! The route as one trace for each axis, which steps between the two levels as the states go by.

use super::canvas::{Anchor, Canvas, MARGIN, shaded, stroke};
use super::palette::{ALARM, FAINT, HIGHLIGHT, INK};
use super::text::width;
use crate::job::Error;
use crate::reduction::inspect::{RouteListing, Visit};
use crate::render::states::{axis_name, piece_title, split_name};

pub const DRAWN_BITS: usize = 12;
pub const DRAWN_STATES: usize = 1000;
/// States in one band of the page.
const BAND: usize = 16;
const LABELS: f64 = 150.0;
const TRACE: f64 = 26.0;
/// Half the height between a trace's two levels.
const SWING: f64 = 7.0;

pub fn route(listing: &RouteListing) -> Result<String, Error> {
    let states: usize = listing.pieces.iter().map(|piece| piece.0.len()).sum();
    if listing.bits > DRAWN_BITS || states > DRAWN_STATES {
        return Err(Error::OverLimit(format!(
            "a route is drawn for up to {DRAWN_BITS} bits and {DRAWN_STATES} states; leave out --svg"
        )));
    }
    let mut canvas = Canvas::new("The route, state by state");
    canvas.note(
        "Each trace is one coordinate: low at 32, and high at 96. Each step changes just one.",
    );
    canvas.note("In the shaded states A = B: the route is at a vertex of the split graph.");
    let widest = format!("{}-out", (1 << listing.bits) - 1);
    let column = width(&widest, 11.0) + 9.0;
    for piece in &listing.pieces {
        canvas.heading(
            [MARGIN, canvas.bottom() + 32.0],
            &piece_title(piece),
            Anchor::Start,
        );
        for visits in piece.0.chunks(BAND) {
            band(&mut canvas, visits, listing.bits, column);
        }
    }
    if !listing.is_complete {
        canvas.skip(8.0);
        canvas.note("The route has more states than these.");
    }
    Ok(canvas.finish())
}

fn band(canvas: &mut Canvas, visits: &[Visit], bits: usize, column: f64) {
    let (top, axes) = (canvas.bottom() + 14.0, 2 * bits + 3);
    let x = |position: f64| MARGIN + LABELS + column * (position + 0.5);
    let heading = |line: usize| top + 10.0 + 16.0 * line as f64;
    let trace = |axis: usize| top + 68.0 + TRACE * axis as f64;
    let height = trace(axes - 1) + TRACE / 2.0 - top;
    for (line, name) in ["A", "B", "β"].into_iter().enumerate() {
        canvas.text([x(-0.7), heading(line)], name, Anchor::End);
    }
    for (position, visit) in visits.iter().enumerate() {
        let ([a, b], x) = (visit.state.registers(), x(position as f64));
        if a == b {
            let style = shaded(HIGHLIGHT, "none", 0.0);
            canvas.rectangle([x, top + height / 2.0], [column, height], 0.0, &style);
        }
        let names = [
            split_name(&a),
            split_name(&b),
            visit.state.beta().to_string(),
        ];
        for (line, name) in names.iter().enumerate() {
            canvas.write([x, heading(line)], name, Anchor::Middle, 11.0, INK);
        }
    }
    for axis in 0..axes {
        let label = format!("axis {}: {}", axis + 1, axis_name(axis, bits));
        canvas.small([MARGIN, trace(axis)], &label, Anchor::Start);
        let level = |is_high: bool| trace(axis) + if is_high { -SWING } else { SWING };
        let ends = [-0.5, visits.len() as f64 - 0.5];
        canvas.line(&ends.map(|end| [x(end), level(false)]), &stroke(FAINT, 1.0));
        for (position, visit) in visits.iter().enumerate() {
            let (middle, is_high) = (position as f64, visit.state.stored()[axis]);
            let [left, right] = [-0.5, 0.5].map(|side| [x(middle + side), level(is_high)]);
            canvas.line(&[left, right], &stroke(INK, 2.0));
            if visit.outgoing.is_some_and(|step| step.axis == axis) {
                canvas.arrow(&[right, [right[0], level(!is_high)]], ALARM, 1.5);
            }
        }
    }
}
