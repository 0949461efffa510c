//! The graph whose vertices are the players' extreme strategies, and whose edges are equilibria.

use std::collections::BTreeMap;

use nashcert_checker::certificate::{Audit, ExtremeEquilibrium, Number, rationals};

use super::canvas::{Anchor, Canvas, MARGIN, Point, between, pill_size, shaded, stroke};
use super::labels::{Labels, component_label, equilibrium_label};
use super::palette::{FAINT, GRAY, INK, STRATEGIES};
use super::text::{shortened, width};
use crate::render::{Naming, counted};

const COLUMNS: usize = 4;
const CARD_WIDTH: f64 = 320.0;
const VERTEX: Point = [88.0, 22.0];
/// No card starts below this, which leaves room for about 200 single equilibria.
const LAST_CARD: f64 = 2100.0;
/// Vertices drawn for each player in one component.
const DRAWN_STRATEGIES: usize = 12;

/// An equilibrium, and its number in the report.
type Numbered<'a> = (usize, &'a ExtremeEquilibrium);

pub fn equilibrium_graph(canvas: &mut Canvas, audit: &Audit, naming: Naming) {
    canvas.note(&format!(
        "Each edge is an equilibrium. It joins a mixed strategy of {} (left) to one of {} (right).",
        naming.player(0),
        naming.player(1)
    ));
    canvas
        .note("A box lists the numbers of the pure strategies played. Each frame is a component.");
    let mut components = vec![Vec::new(); audit.component_indices.len()];
    for (equilibrium, number) in audit.equilibria.iter().zip(1..) {
        components[equilibrium.component - 1].push((number, equilibrium));
    }
    let mut drawn = 0;
    canvas.skip(10.0);
    for row in components.chunks(COLUMNS) {
        let top = canvas.bottom() + 6.0;
        if top > LAST_CARD {
            break;
        }
        for (column, members) in row.iter().enumerate() {
            let origin = [MARGIN + (CARD_WIDTH + 8.0) * column as f64, top];
            card(
                canvas,
                origin,
                members,
                (drawn + 1, audit.component_indices[drawn]),
            );
            drawn += 1;
        }
    }
    let rest = &audit.component_indices[drawn..];
    if !rest.is_empty() {
        let with_sign = |sign: i64| rest.iter().filter(|index| index.signum() == sign).count();
        canvas.skip(10.0);
        canvas.note(&format!(
            "Not drawn: {} ({} of positive index, {} of negative, {} of index 0). The report \
             lists all.",
            counted(rest.len(), "more component", "more components"),
            with_sign(1),
            with_sign(-1),
            with_sign(0),
        ));
    }
}

/// One player's distinct strategies in a component, and the one that each member plays.
fn side<'a>(members: &[Numbered<'a>], player: usize) -> (Vec<&'a [Number]>, Vec<usize>) {
    let (mut strategies, mut positions) = (Vec::new(), BTreeMap::new());
    let position = |&(_, equilibrium): &Numbered<'a>| {
        let strategy = [&equilibrium.profile.row, &equilibrium.profile.column][player];
        *positions.entry(rationals(strategy)).or_insert_with(|| {
            strategies.push(&strategy[..]);
            strategies.len() - 1
        })
    };
    let played = members.iter().map(position).collect();
    (strategies, played)
}

fn support_text(strategy: &[Number]) -> String {
    let played = strategy
        .iter()
        .zip(1usize..)
        .filter(|(share, _)| share.word() != Some(0));
    let numbers: Vec<_> = played.map(|(_, number)| number.to_string()).collect();
    let text = numbers.join(" ");
    if width(&text, 11.0) <= VERTEX[0] - 4.0 {
        return text;
    }
    // Cutting the text anywhere else would show a part of a number.
    let start = shortened(&text, 11);
    format!(
        "{} …",
        start.rsplit_once(' ').map_or("", |(whole, _)| whole)
    )
}

fn card(canvas: &mut Canvas, [left, top]: Point, members: &[Numbered], component: (usize, i64)) {
    let sides = [0, 1].map(|player| side(members, player));
    let counts = sides
        .each_ref()
        .map(|(strategies, _)| strategies.len().min(DRAWN_STRATEGIES));
    let rows = counts[0].max(counts[1]);
    // A regular equilibrium is its whole component, and has the same index.
    let is_regular = members
        .iter()
        .all(|(_, equilibrium)| equilibrium.index.is_some());
    let (heading, step) = if is_regular {
        (0.0, 32.0)
    } else {
        (28.0, 40.0)
    };
    let middle = left + CARD_WIDTH / 2.0;
    let at = |player: usize, position: usize| {
        let row = position as f64 + (rows - counts[player] + 1) as f64 / 2.0;
        let inset = (CARD_WIDTH - VERTEX[0]) / 2.0 - 6.0;
        [middle + [-inset, inset][player], top + heading + step * row]
    };
    let mut edges = Vec::new();
    for (member, (&from, &to)) in members.iter().zip(sides[0].1.iter().zip(&sides[1].1)) {
        if from.max(to) < DRAWN_STRATEGIES {
            let [[x0, y0], [x1, y1]] = [at(0, from), at(1, to)];
            let ends = [[x0 + VERTEX[0] / 2.0, y0], [x1 - VERTEX[0] / 2.0, y1]];
            canvas.line(&ends, &stroke(GRAY, 1.2));
            edges.push((member, ends));
        }
    }
    let mut bottom = top + heading + step * rows as f64;
    let mut room = Labels::within([left, top], [left + CARD_WIDTH, bottom]);
    for (player, (strategies, _)) in sides.iter().enumerate() {
        for (position, strategy) in strategies.iter().take(DRAWN_STRATEGIES).enumerate() {
            let (center, (outline, tint)) = (at(player, position), STRATEGIES[player]);
            canvas.rectangle(center, VERTEX, 2.0, &shaded(tint.fill, outline, 1.0));
            canvas.write(center, &support_text(strategy), Anchor::Middle, 11.0, INK);
            room.reserve(center, VERTEX);
        }
    }
    let numbered = number_edges(canvas, &mut room, &edges);
    if numbered < members.len() {
        let text = format!(
            "{} equilibria: {} drawn, {numbered} numbered",
            members.len(),
            edges.len()
        );
        canvas.small([middle, bottom + 6.0], &text, Anchor::Middle);
        bottom += 20.0;
    }
    if !is_regular {
        let (text, paint) = component_label(component.0, component.1);
        canvas.pill([middle, top + 17.0], &text, paint);
    }
    let size = [CARD_WIDTH, bottom - top];
    canvas.rectangle(
        [middle, (top + bottom) / 2.0],
        size,
        5.0,
        &stroke(FAINT, 1.0),
    );
}

/// Returns how many edges have room for their numbers. In a crowd, numbers would hide the edges.
fn number_edges(
    canvas: &mut Canvas,
    room: &mut Labels,
    edges: &[(&Numbered, [Point; 2])],
) -> usize {
    if edges.len() > 2 * DRAWN_STRATEGIES {
        return 0;
    }
    // Edges tend to cross in the middle, where a number could belong to either.
    let shares: &[f64] = if edges.len() <= 2 {
        &[0.5, 0.75, 0.25]
    } else {
        &[0.3, 0.7, 0.12, 0.88, 0.5]
    };
    let mut numbered = 0;
    for &(&(number, equilibrium), [from, to]) in edges {
        let (text, paint) = equilibrium_label(number, equilibrium);
        let centers = shares.iter().map(|&share| between(from, to, share));
        if let Some(center) = room.claim(centers, pill_size(&text)) {
            canvas.pill(center, &text, paint);
            numbered += 1;
        }
    }
    numbered
}
