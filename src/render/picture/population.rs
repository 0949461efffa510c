//! One population with three strategies: its simplex, the equilibria, and the replicator flow.

use nashcert_checker::certificate::Number;

use super::canvas::{
    Anchor, Canvas, LINE_HEIGHT, MARGIN, Point, between, centroid, rounded, shaded, stroke,
};
use super::labels::Labels;
use super::palette::{self, INK, NO_INDEX, WHITE};
use super::text::{index_text, shortened};
use crate::games::{Answered, Polytope, StrategySet};
use crate::render::Naming;

const SIDE: f64 = 480.0;
const LEFT: f64 = 110.0;
const TOP: f64 = 90.0;
const BOTTOM: f64 = TOP + SIDE * 0.866;
const CORNERS: [Point; 3] = [
    [LEFT + SIDE / 2.0, TOP],
    [LEFT, BOTTOM],
    [LEFT + SIDE, BOTTOM],
];
const FLOW: &str = "#8a949e";
const SET: &str = "#f0c674";

/// A step along a path, and the distances at which a path starts and ends beside others, in pixels.
const STEP: f64 = 3.0;
const SPACING: [f64; 2] = [24.0, 9.0];
const MOST_STEPS: usize = 1500;
/// The steps between two arrowheads.
const HEAD_EVERY: usize = 44;

/// The shares of the three strategies.
type State = [f64; 3];

/// A largest convex set of symmetric equilibria, which is often a single one.
pub struct Rest<'a> {
    /// A point inside it.
    pub strategy: &'a [Number],
    /// Whether just that point is to be drawn.
    pub is_point: bool,
    /// It in words.
    pub words: String,
    /// Its component's number and index, if they are known.
    pub component: Option<(usize, i64)>,
    /// Whether it is evolutionarily stable, if that is decided.
    pub is_stable: Option<bool>,
}

fn place(state: State) -> Point {
    [0, 1].map(|axis| (0..3).map(|own| state[own] * CORNERS[own][axis]).sum())
}

fn distance(a: Point, b: Point) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

/// The payoffs row by row, scaled into [1, 2], which changes no path.
struct Replicator(Vec<f64>);

impl Replicator {
    /// The flow's direction, as a change of one pixel. None at rest.
    fn direction(&self, state: State) -> Option<State> {
        let against = |all: &[f64]| (0..3).map(|own| all[own] * state[own]).sum::<f64>();
        let payoffs = [0, 1, 2].map(|own| against(&self.0[3 * own..]));
        let growth = [0, 1, 2].map(|own| state[own] * (payoffs[own] - against(&payoffs)));
        let speed = distance(place(growth), [0.0; 2]);
        (speed > 1e-9).then(|| growth.map(|own| own / speed))
    }

    /// One step of Runge and Kutta. None where the flow turns back, which it does at a rest point.
    fn step(&self, state: State, length: f64) -> Option<State> {
        let moved =
            |by: State, share: f64| [0, 1, 2].map(|own| state[own] + by[own] * share * length);
        let first = self.direction(state)?;
        let second = self.direction(moved(first, 0.5))?;
        let third = self.direction(moved(second, 0.5))?;
        let last = self.direction(moved(third, 1.0))?;
        let sum = [0, 1, 2].map(|own| first[own] + 2.0 * (second[own] + third[own]) + last[own]);
        let next = moved(sum, 1.0 / 6.0);
        let total: f64 = next.iter().sum();
        let goes_on =
            distance(place(first), place(last)) < 1.0 && next.iter().all(|&own| own > 0.0);
        goes_on.then(|| next.map(|own| own / total))
    }

    /// The path from a state, until it rests, closes, or comes near one that is drawn.
    fn follow(&self, start: State, length: f64, drawn: &[Point]) -> Vec<Point> {
        let mut path: Vec<Point> = Vec::new();
        let states = std::iter::successors(Some(start), |&state| self.step(state, length));
        for at in states.take(MOST_STEPS).map(place) {
            let earlier = &path[..path.len().saturating_sub(12)];
            if is_near(drawn, at, SPACING[1]) {
                break;
            }
            let closes = is_near(earlier, at, STEP);
            path.push(at);
            if closes {
                break;
            }
        }
        path
    }
}

fn is_near(points: &[Point], at: Point, limit: f64) -> bool {
    let is_close = |own: &Point| (own[0] - at[0]).abs() < limit && distance(*own, at) < limit;
    points.iter().any(is_close)
}

fn paths(canvas: &mut Canvas, flow: &Replicator) {
    const GRID: u8 = 36;
    let seeds = (1..GRID).flat_map(|a| (1..GRID - a).map(move |b| [a, b, GRID - a - b]));
    let mut seeds =
        Vec::from_iter(seeds.map(|all| all.map(|own| f64::from(own) / f64::from(GRID))));
    let middle = centroid(&CORNERS);
    seeds.sort_by(|&a, &b| distance(place(a), middle).total_cmp(&distance(place(b), middle)));
    let mut drawn = Vec::new();
    for seed in seeds {
        if is_near(&drawn, place(seed), SPACING[0]) {
            continue;
        }
        let mut path = flow.follow(seed, STEP, &drawn);
        let is_closed = path.len() > 12 && is_near(&path[..2], path[path.len() - 1], 2.0 * STEP);
        if !is_closed {
            let before = flow.follow(seed, -STEP, &drawn);
            path.splice(0..1.min(path.len()), before.into_iter().rev());
        }
        if path.len() < 10 {
            continue;
        }
        canvas.line(&path, &stroke(FLOW, 1.0));
        for stretch in path.chunks(HEAD_EVERY).filter(|own| own.len() >= 10) {
            let middle = stretch.len() / 2;
            canvas.arrow(&[stretch[middle - 2], stretch[middle + 1]], FLOW, 1.0);
        }
        drawn.extend(path);
    }
}

/// On an edge the flow has at most one rest point between the corners, or rests throughout.
fn edges(canvas: &mut Canvas, flow: &Replicator) {
    canvas.polygon(&CORNERS, &stroke(INK, 1.4));
    for (from, to) in [(0, 1), (1, 2), (2, 0)] {
        let gain = |against: usize| flow.0[3 * to + against] - flow.0[3 * from + against];
        let (first, last) = (gain(from), gain(to));
        let turn = first / (first - last);
        let stretches = match first * last < 0.0 {
            true => vec![(turn / 2.0, first), ((1.0 + turn) / 2.0, last)],
            false => vec![(0.5, first + last)],
        };
        for (share, gain) in stretches.into_iter().filter(|&(_, gain)| gain != 0.0) {
            let end = |way: f64| {
                between(
                    CORNERS[from],
                    CORNERS[to],
                    share + way * gain.signum() * 0.012,
                )
            };
            canvas.arrow(&[end(-1.0), end(1.0)], INK, 2.0);
        }
    }
}

/// The set's corners, in turn around it.
fn outline(
    polytope: Polytope,
    &Rest {
        strategy, is_point, ..
    }: &Rest,
) -> Vec<Point> {
    let set = Answered::of(polytope, strategy).and_then(|point| StrategySet::around(&point));
    let corners = set
        .filter(|_| !is_point)
        .and_then(|set| set.corners())
        .unwrap_or_else(|| vec![strategy.to_vec()]);
    let placed = |all: &Vec<Number>| place([0, 1, 2].map(|own| rounded(&all[own].rational())));
    let mut corners = Vec::from_iter(corners.iter().map(placed));
    let [x, y] = centroid(&corners);
    corners.sort_by(|a, b| {
        (a[1] - y)
            .atan2(a[0] - x)
            .total_cmp(&(b[1] - y).atan2(b[0] - x))
    });
    corners
}

/// `payoffs` has three rows of three.
pub fn population(title: &str, payoffs: &[Vec<Number>], rests: &[Rest], naming: Naming) -> String {
    let (mut canvas, polytope) = (
        Canvas::new(&shortened(title, 80)),
        Polytope::of_matrix(payoffs),
    );
    let flow = Replicator(polytope.rounded());
    let outlines = Vec::from_iter(rests.iter().map(|rest| outline(polytope, rest)));
    for area in outlines.iter().filter(|own| own.len() > 2) {
        canvas.polygon(area, &shaded(SET, SET, 9.0));
    }
    for segment in outlines.iter().filter(|own| own.len() == 2) {
        canvas.line(segment, &(stroke(SET, 10.0) + r#" stroke-linecap="round""#));
    }
    paths(&mut canvas, &flow);
    edges(&mut canvas, &flow);

    let mut labels = Labels::within([MARGIN, TOP - 30.0], [2.0 * LEFT + SIDE, BOTTOM + 16.0]);
    for (own, [x, y]) in CORNERS.into_iter().enumerate() {
        let at = [x, if own == 0 { y - 26.0 } else { y + 28.0 }];
        canvas.heading(at, &shortened(&naming.strategy(0, own), 18), Anchor::Middle);
        labels.reserve(at, [200.0, 20.0]);
    }
    let mut named = Vec::new();
    for ((rest, outline), number) in rests.iter().zip(&outlines).zip(1..) {
        if let [only] = outline[..] {
            let fill = rest
                .is_stable
                .map_or(SET, |is| if is { INK } else { WHITE });
            canvas.circle(only, 7.0, &shaded(fill, INK, 1.6));
        }
        labels.reserve(centroid(outline), [16.0; 2]);
        let paint = (rest.component).map_or(NO_INDEX, |(_, index)| palette::of_index(index));
        named.push((centroid(outline), number.to_string(), paint));
    }
    labels.attach(&mut canvas, &named);

    canvas.skip(10.0);
    for (rest, (_, number, paint)) in rests.iter().zip(&named) {
        let height = canvas.bottom() + LINE_HEIGHT - 4.0;
        let mut words = shortened(&rest.words, 70);
        words.extend(
            rest.component
                .map(|(component, index)| match rest.is_stable {
                    Some(_) => format!("; index {}", index_text(index)),
                    None => format!("; component {component}, of index {}", index_text(index)),
                }),
        );
        let stability = ["; not evolutionarily stable", "; evolutionarily stable"];
        words.extend(rest.is_stable.map(|is| stability[usize::from(is)]));
        canvas.pill([MARGIN + 10.0, height], number, *paint);
        canvas.text([MARGIN + 30.0, height], &words, Anchor::Start);
    }
    canvas.skip(10.0);
    canvas.note(
        "A black dot is evolutionarily stable, and a white one is not. Yellow is nonregular.",
    );
    canvas.note("The arrows follow the replicator dynamic. They are computed in floating point, and prove nothing.");
    canvas.finish()
}
