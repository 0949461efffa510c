//! An instance's lines and cycles, with the index of each endpoint's equilibrium.

use nashcert_checker::certificate::InstanceGame;
use nashcert_checker::construction::{Endpoint, Instance};

use super::canvas::{Anchor, Canvas, MARGIN, Point};
use super::chains::Chains;
use super::palette::{self, BLANK, INK, NO_INDEX};
use super::text::index_text;
use crate::job::Error;
use crate::render::{counted, listed};

/// The widest instance that is drawn: every vertex is visited, and its number must fit a disc.
const DRAWN_BITS: usize = 12;
/// Cycles and self-loops have no equilibria, so a few of them are enough.
const DRAWN_CYCLES: usize = 24;
const LISTED_SELF_LOOPS: usize = 16;
/// Places for vertices in one row of the page. A longer chain loses its middle.
const PLACES: usize = 11;
const STEP: f64 = 88.0;
const RADIUS: f64 = 19.0;

pub fn admit_instance(instance: &Instance) -> Result<(), Error> {
    if instance.bits <= DRAWN_BITS {
        return Ok(());
    }
    Err(Error::OverLimit(format!(
        "--svg draws instances of up to {DRAWN_BITS} bits, and this one has {}; leave it out",
        instance.bits
    )))
}

/// The instance must have passed `admit_instance`.
pub fn lines(reduction: InstanceGame) -> String {
    let Chains {
        lines,
        cycles,
        self_loops,
    } = Chains::of(reduction.instance);
    let mut canvas = Canvas::new(&format!(
        "An instance of {}: {}, {}",
        counted(reduction.instance.bits, "bit", "bits"),
        counted(lines.len(), "line", "lines"),
        counted(reduction.equilibria.len(), "equilibrium", "equilibria"),
    ));
    canvas.note("An arrow x → y means that S(x) = y and P(y) = x.");
    canvas.note("Each sink, and each source other than 0, is one equilibrium, of the index shown.");
    if lines.iter().any(|line| line.len() == 1) {
        canvas.note("A vertex without any edge is both a source and a sink.");
    }
    rows(&mut canvas, "Lines", &lines, |canvas, line, ends| {
        endpoints(canvas, reduction, line, ends);
    });
    let drawn = &cycles[..cycles.len().min(DRAWN_CYCLES)];
    rows(
        &mut canvas,
        "Cycles, which have no equilibrium",
        drawn,
        |canvas, _, [first, last]| {
            let [rim, low] = [first[1] + RADIUS, first[1] + RADIUS + 18.0];
            canvas.arrow(
                &[
                    [last[0], rim],
                    [last[0], low],
                    [first[0], low],
                    [first[0], rim],
                ],
                INK,
                1.5,
            );
        },
    );
    canvas.skip(12.0);
    if cycles.len() > drawn.len() {
        canvas.note(&format!(
            "Cycles not drawn: {}.",
            cycles.len() - drawn.len()
        ));
    }
    if !self_loops.is_empty() {
        canvas.note(&format!(
            "{}, with S(x) = P(x) = x and no equilibrium: {}{}",
            counted(self_loops.len(), "self-loop", "self-loops"),
            listed(self_loops.iter().take(LISTED_SELF_LOOPS)),
            if self_loops.len() > LISTED_SELF_LOOPS {
                ", …"
            } else {
                "."
            },
        ));
    }
    canvas.finish()
}

/// Sets chains side by side while they fit. `mark_ends` learns where each starts and ends.
fn rows(
    canvas: &mut Canvas,
    heading: &str,
    chains: &[Vec<usize>],
    mark_ends: impl Fn(&mut Canvas, &[usize], [Point; 2]),
) {
    if chains.is_empty() {
        return;
    }
    canvas.heading([MARGIN, canvas.bottom() + 30.0], heading, Anchor::Start);
    let (mut used, mut y) = (PLACES as f64, 0.0);
    for chain in chains {
        let places = chain.len().min(PLACES) as f64;
        if used + places > PLACES as f64 {
            (used, y) = (0.0, canvas.bottom() + RADIUS + 16.0);
        }
        let first = [MARGIN + 50.0 + STEP * used, y];
        vertices(canvas, chain, first);
        mark_ends(
            canvas,
            chain,
            [first, [first[0] + STEP * (places - 1.0), y]],
        );
        used += places + 0.4;
    }
}

fn vertices(canvas: &mut Canvas, chain: &[usize], [left, y]: Point) {
    let hidden = chain.len().saturating_sub(PLACES);
    for place in 0..chain.len().min(PLACES) {
        let x = left + STEP * place as f64;
        if place > 0 {
            canvas.arrow(
                &[[x - STEP + RADIUS + 3.0, y], [x - RADIUS - 3.0, y]],
                INK,
                1.5,
            );
        }
        if hidden > 0 && place == PLACES / 2 {
            canvas.text([x, y - 3.0], "…", Anchor::Middle);
            canvas.small(
                [x, y + 18.0],
                &format!("{} more", hidden + 1),
                Anchor::Middle,
            );
        } else {
            let vertex = chain[if place > PLACES / 2 {
                place + hidden
            } else {
                place
            }];
            canvas.disc([x, y], RADIUS, &vertex.to_string(), BLANK, INK);
        }
    }
}

fn endpoints(
    canvas: &mut Canvas,
    reduction: InstanceGame,
    line: &[usize],
    [first, last]: [Point; 2],
) {
    let below = |[x, y]: Point, row: f64| [x, y + RADIUS + 15.0 + 23.0 * row];
    let ends = [
        (Endpoint::Source, "source", line.first(), below(first, 0.0)),
        (
            Endpoint::Sink,
            "sink",
            line.last(),
            below(last, f64::from(line.len() == 1)),
        ),
    ];
    for (endpoint, name, vertex, at) in ends {
        let vertex = vertex.and_then(|&vertex| i64::try_from(vertex).ok());
        let mut equilibria = reduction.equilibria.iter();
        match equilibria.find(|e| e.endpoint == endpoint && e.vertex.word() == vertex) {
            Some(equilibrium) => {
                let index = equilibrium.fixed_point.index;
                canvas.pill(
                    at,
                    &format!("{name} {}", index_text(index)),
                    palette::of_index(index),
                );
            }
            None => {
                canvas.pill(at, "canonical", NO_INDEX);
                canvas.small([at[0], at[1] + 20.0], "no equilibrium", Anchor::Middle);
            }
        }
    }
}
