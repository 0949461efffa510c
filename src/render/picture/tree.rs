//! A game tree from left to right, with a behavior on its edges and the path of play marked.

use nashcert_checker::certificate::Number;

use super::canvas::{
    Anchor, Canvas, LINE_HEIGHT, MARGIN, Point, between, dashed, pill_size, rounded, stroke,
};
use super::palette::{BLANK, GRAY, INK, Paint, STRATEGIES};
use super::text::{shortened, width};
use crate::files::tree::{Edge, NamedTree, NodeKind};
use crate::job::Error;
use crate::render::layout::counted;
use crate::render::trees::Played;

const MOST_NODES: usize = 250;
const MOST_PANELS: usize = 12;
/// The height of a leaf, and the room in which a node's edges fan out.
const ROW: f64 = 34.0;
const FAN: f64 = 56.0;
const EDGE_TEXT: f64 = 12.0;
const LABEL_CHARACTERS: usize = 18;
const UNPLAYED: &str = "#aaaaaa";

pub fn admit_tree(tree: &NamedTree) -> Result<(), Error> {
    match tree.nodes.len() {
        ..=MOST_NODES => Ok(()),
        nodes => Err(Error::OverLimit(format!(
            "a tree of {nodes} nodes is too large to draw; the limit is {MOST_NODES}"
        ))),
    }
}

/// One drawing for each of some behaviors in one tree, below its heading.
pub fn tree(title: &str, panels: &[(String, &Played)]) -> Result<String, Error> {
    let mut canvas = Canvas::new(&shortened(title, 80));
    for (heading, played) in panels.iter().take(MOST_PANELS) {
        admit_tree(&played.words.tree)?;
        canvas.heading([MARGIN, canvas.bottom() + 24.0], heading, Anchor::Start);
        let layout = Layout::of(played, canvas.bottom() + ROW);
        layout.draw(&mut canvas, played);
        canvas.skip(LINE_HEIGHT / 2.0);
    }
    if let Some((_, played)) = panels.first() {
        legend(&mut canvas, played);
    }
    if panels.len() > MOST_PANELS {
        let more = counted(panels.len() - MOST_PANELS, "more is", "more are");
        canvas.note(&format!("{more} not drawn."));
    }
    Ok(canvas.finish())
}

fn legend(canvas: &mut Canvas, played: &Played) {
    let (mut left, height) = (MARGIN, canvas.bottom() + LINE_HEIGHT);
    for (player, &(_, paint)) in STRATEGIES[..2].iter().enumerate() {
        let name = shortened(&played.words.player(player), LABEL_CHARACTERS);
        let [length, _] = pill_size(&name);
        canvas.pill([left + length / 2.0, height], &name, paint);
        left += length + 10.0;
    }
    canvas.skip(6.0);
    canvas.note("Play follows the thick edges. Dashes join the nodes of an information set,");
    canvas.note("and a belief stands below its node in brackets.");
}

/// Exact while that is short.
fn number(number: &Number) -> String {
    let exact = number.to_string();
    let shown = match rounded(&number.rational()) {
        _ if exact.len() <= 9 => exact,
        value if (1e-2..1e5).contains(&value.abs()) => format!("≈{value:.3}"),
        value => format!("≈{value:.2e}"),
    };
    shown.replace('-', "−")
}

fn edge_text(played: &Played, edge: Edge) -> String {
    let label = shortened(&played.words.branch(edge), LABEL_CHARACTERS);
    format!("{label}: {}", number(played.probability(edge)))
}

fn node_text(played: &Played, node: usize) -> (String, Paint) {
    match &played.words.tree.nodes[node].kind {
        NodeKind::Chance(_) => ("chance".to_owned(), BLANK),
        &NodeKind::Move { player, set } => {
            let label = match played.words.tree.sets[player][set].label.as_str() {
                "" => format!("#{}", set + 1),
                label => shortened(label, LABEL_CHARACTERS),
            };
            (label, STRATEGIES[player].1)
        }
        NodeKind::Leaf([first, second]) => {
            (format!("{}, {}", number(first), number(second)), BLANK)
        }
    }
}

/// The nodes of one depth, with the edges that lead to them.
#[derive(Clone, Copy, Default)]
struct Column {
    edges: f64,
    nodes: f64,
    /// Where the nodes start.
    left: f64,
}

struct Layout {
    columns: Vec<Column>,
    depths: Vec<usize>,
    heights: Vec<f64>,
}

impl Layout {
    /// Each leaf has a row, and a node stands midway between its first and last children.
    fn of(played: &Played, top: f64) -> Self {
        let nodes = &played.words.tree.nodes;
        let (mut columns, mut depths) = (Vec::<Column>::new(), Vec::<usize>::new());
        let (mut spans, mut next_row) = (Vec::new(), top);
        for (position, node) in nodes.iter().enumerate() {
            let depth = node.edge.map_or(0, |edge| depths[edge.parent] + 1);
            depths.push(depth);
            columns.resize(columns.len().max(depth + 1), Column::default());
            let column = &mut columns[depth];
            if let Some(edge) = node.edge {
                column.edges = column
                    .edges
                    .max(width(&edge_text(played, edge), EDGE_TEXT) + 12.0);
            }
            spans.push([next_row; 2]);
            match node.kind {
                NodeKind::Leaf(_) => next_row += ROW,
                _ => {
                    column.nodes = column
                        .nodes
                        .max(pill_size(&node_text(played, position).0)[0])
                }
            }
        }
        let (mut heights, mut left) = (vec![0.0; nodes.len()], MARGIN);
        for (position, node) in nodes.iter().enumerate().rev() {
            heights[position] = f64::midpoint(spans[position][0], spans[position][1]);
            if let Some(Edge { parent, branch }) = node.edge {
                let span = &mut spans[parent];
                span[1] = span[1].max(heights[position]);
                span[0] = if branch == 0 {
                    heights[position]
                } else {
                    span[0]
                };
            }
        }
        for column in &mut columns {
            column.left = left + column.edges;
            left = column.left + column.nodes + FAN;
        }
        Self {
            columns,
            depths,
            heights,
        }
    }

    fn column(&self, node: usize) -> Column {
        self.columns[self.depths[node]]
    }

    fn center(&self, node: usize) -> Point {
        let column = self.column(node);
        [column.left + column.nodes / 2.0, self.heights[node]]
    }

    fn draw(&self, canvas: &mut Canvas, played: &Played) {
        let words = &played.words;
        for (player, sets) in words.members.iter().enumerate() {
            for pair in sets.iter().flat_map(|members| members.windows(2)) {
                canvas.line(
                    &self.arc(pair[0], pair[1]),
                    &dashed(STRATEGIES[player].0, 1.8),
                );
            }
        }
        let mut order = Vec::from_iter(1..words.tree.nodes.len());
        order.sort_by_key(|&node| played.is_reached(node));
        order
            .into_iter()
            .for_each(|node| self.edge(canvas, played, node));
        for (position, node) in words.tree.nodes.iter().enumerate() {
            let (text, paint) = node_text(played, position);
            if matches!(node.kind, NodeKind::Leaf(_)) {
                let at = [self.column(position).left + 6.0, self.heights[position]];
                let color = if played.is_reached(position) {
                    INK
                } else {
                    GRAY
                };
                canvas.write(at, &text, Anchor::Start, 13.0, color);
            } else {
                canvas.pill(self.center(position), &text, paint);
            }
        }
        let sets = words.members.iter().flatten();
        for (members, beliefs) in sets.zip(played.beliefs.iter().flatten()) {
            for (&node, belief) in members.iter().zip(beliefs).filter(|_| members.len() > 1) {
                let [x, y] = self.center(node);
                canvas.small(
                    [x, y + 19.0],
                    &format!("[{}]", number(belief)),
                    Anchor::Middle,
                );
            }
        }
    }

    fn edge(&self, canvas: &mut Canvas, played: &Played, node: usize) {
        let named = &played.words.tree.nodes[node];
        let Some(edge) = named.edge else { return };
        let (above, own, height) = (
            self.column(edge.parent),
            self.column(node),
            self.heights[node],
        );
        let fork = [above.left + above.nodes, self.heights[edge.parent]];
        let bend = [own.left - own.edges, height];
        let end = match named.kind {
            NodeKind::Leaf(_) => [own.left, height],
            _ => self.center(node),
        };
        let (style, color) = match played.probability(edge).word() {
            _ if played.is_reached(node) => (stroke(INK, 3.0), INK),
            Some(0) => (stroke(UNPLAYED, 1.0), GRAY),
            _ => (stroke(INK, 1.2), INK),
        };
        canvas.line(&[self.center(edge.parent), fork, bend, end], &style);
        let at = [bend[0] + 4.0, height - 10.0];
        canvas.write(
            at,
            &edge_text(played, edge),
            Anchor::Start,
            EDGE_TEXT,
            color,
        );
    }

    /// It bends into the room where edges fan out, and so passes the nodes between its ends.
    fn arc(&self, from: usize, to: usize) -> Vec<Point> {
        const PIECES: u8 = 32;
        let (start, end) = (self.center(from), self.center(to));
        let rows = (end[1] - start[1]).abs() / ROW;
        let bulge = self.column(from).nodes / 2.0 + (FAN - 8.0) * rows / (rows + 6.0);
        let point = |piece: u8| {
            let share = f64::from(piece) / f64::from(PIECES);
            let [x, y] = between(start, end, share);
            [x + bulge * (4.0 * share * (1.0 - share)).powf(0.4), y]
        };
        (0..=PIECES).map(point).collect()
    }
}
