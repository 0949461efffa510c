//! The path that solves an instance's game, over the route: one trace for each axis.

use nashcert_checker::construction::{Endpoint, GRID, Instance};
use num_bigint::BigUint;

use super::canvas::{Anchor, Canvas, MARGIN, Point, between, dashed, stroke};
use super::palette::{ALARM, BLANK, FAINT, GRAY, of_index};
use super::route::{DRAWN_BITS, DRAWN_STATES};
use crate::job::Error;
use crate::reduction::inspect::{self, Piece, State, Visit};
use crate::reduction::{Footprint, Job, Trail};
use crate::render::states::axis_name;

const LABELS: f64 = 150.0;
const WIDTH: f64 = 800.0;
/// The most distance in one band of the page, in units of the grid.
const BAND: f64 = 2400.0;
/// The height of one trace, from 0 to 128, and the space between two.
const TRACE: f64 = 36.0;
const GAP: f64 = 4.0;
/// The room above a band's traces, for the vertices and their steps.
const HEADING: f64 = 62.0;

/// The route from vertex 0 to its sink, if a picture can hold that.
pub fn drawn_route(instance: &Instance) -> Result<Piece, Error> {
    if instance.bits <= DRAWN_BITS {
        let mut route = inspect::route(
            instance,
            Some(&BigUint::ZERO),
            DRAWN_STATES,
            &Job::default(),
        )?;
        if route.is_complete {
            return Ok(route.pieces.remove(0));
        }
    }
    Err(Error::OverLimit(format!(
        "a path is drawn for up to {DRAWN_BITS} bits and {DRAWN_STATES} states of the route; leave out --svg"
    )))
}

/// A state of the route, and where the path comes nearest to its center.
struct Passage<'a> {
    visit: &'a Visit,
    center: Vec<f64>,
    footprint: &'a Footprint,
}

impl<'a> Passage<'a> {
    fn of(visit: &'a Visit, trail: &'a Trail) -> Option<Self> {
        let center = Vec::from_iter(visit.state.center().into_iter().map(|level| level as f64));
        let gap = |footprint: &Footprint| footprint.distance_to(center.iter().copied());
        let footprint = trail.0.iter().min_by(|a, b| gap(a).total_cmp(&gap(b)))?;
        Some(Self {
            visit,
            center,
            footprint,
        })
    }

    /// The instance's vertex that the route enters here, or that it ends with.
    fn vertex(&self, bits: usize) -> Option<BigUint> {
        let [a, _] = self.visit.state.registers();
        let enters = self.visit.state == State::of_endpoint(bits, &a.vertex, Endpoint::Source);
        (enters || self.visit.outgoing.is_none()).then_some(a.vertex)
    }
}

/// One stretch of the path's length, on the page.
struct Band {
    from: f64,
    length: f64,
    top: f64,
}

impl Band {
    fn x(&self, distance: f64) -> f64 {
        MARGIN + LABELS + WIDTH * (distance - self.from) / self.length
    }

    fn y(&self, axis: usize, level: f64) -> f64 {
        let height = level.clamp(0.0, GRID as f64) / GRID as f64;
        self.top + HEADING + (TRACE + GAP) * axis as f64 + TRACE * (1.0 - height)
    }

    /// The part of a curve of distances and levels that lies in this band.
    fn trace(&self, axis: usize, curve: &[Point]) -> Vec<Point> {
        let mut points = Vec::<Point>::new();
        for pair in curve.windows(2) {
            let [start, end] = [
                pair[0][0].max(self.from),
                pair[1][0].min(self.from + self.length),
            ];
            for distance in [start, end].into_iter().filter(|_| start < end) {
                let share = (distance - pair[0][0]) / (pair[1][0] - pair[0][0]);
                let level = between(pair[0], pair[1], share)[1];
                let point = [self.x(distance), (2.0 * self.y(axis, level)).round() / 2.0];
                // A level stretch needs only its ends.
                if points
                    .last_chunk::<2>()
                    .is_some_and(|last| last.iter().all(|own| own[1] == point[1]))
                {
                    points.pop();
                }
                points.push(point);
            }
        }
        points
    }
}

pub fn path(bits: usize, route: &Piece, trail: &Trail) -> String {
    let mut canvas = Canvas::new("The path that solves the game, on the route");
    canvas.note("Each trace is one coordinate of the grid, from 0 to 128. From left to right goes the distance along the path.");
    canvas.note("Orange: Lemke's path, which was found from the game's matrix alone. Gray: the route, which the search never saw.");
    canvas.note(
        "The instance's vertices are marked where the path passes them, with its steps so far.",
    );
    let passages = Vec::from_iter(route.0.iter().filter_map(|visit| Passage::of(visit, trail)));
    let whole = trail.0.last().map_or(0.0, |last| last.distance).max(1.0);
    let bands = (whole / BAND).ceil();
    for place in 0..bands as usize {
        let band = Band {
            from: whole * place as f64 / bands,
            length: whole / bands,
            top: canvas.bottom(),
        };
        for axis in 0..2 * bits + 4 {
            let label = format!("axis {}: {}", axis + 1, axis_name(axis, bits));
            canvas.small(
                [MARGIN, band.y(axis, GRID as f64 / 2.0)],
                &label,
                Anchor::Start,
            );
            let of_route = passages
                .iter()
                .map(|own| [own.footprint.distance, own.center[axis]]);
            canvas.line(
                &band.trace(axis, &Vec::from_iter(of_route)),
                &stroke(FAINT, 8.0),
            );
            let of_path = trail.0.iter().map(|own| [own.distance, own.position[axis]]);
            canvas.line(
                &band.trace(axis, &Vec::from_iter(of_path)),
                &stroke(ALARM, 1.5),
            );
        }
        let band_of =
            |own: &Passage| (own.footprint.distance / band.length).min(bands - 1.0) as usize;
        for passage in passages.iter().filter(|own| band_of(own) == place) {
            mark(&mut canvas, &band, passage, bits);
        }
    }
    canvas.finish()
}

fn mark(canvas: &mut Canvas, band: &Band, passage: &Passage, bits: usize) {
    let Some(vertex) = passage.vertex(bits) else {
        return;
    };
    let (name, paint) = match passage.visit.outgoing {
        Some(_) => (vertex.to_string(), BLANK),
        None => (format!("sink {vertex}"), of_index(1)),
    };
    let x = band.x(passage.footprint.distance);
    canvas.line(
        &[[x, band.top + HEADING], [x, band.y(2 * bits + 3, 0.0)]],
        &dashed(GRAY, 0.7),
    );
    canvas.pill([x, band.top + HEADING - 30.0], &name, paint);
    let steps = format!("step {}", passage.footprint.steps);
    canvas.small([x, band.top + HEADING - 10.0], &steps, Anchor::Middle);
}
