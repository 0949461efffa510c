//! What happens in play, and then what each player does on and off its path.

use nashcert_checker::Work;
use nashcert_checker::certificate::{GameTree, Number};
use nashcert_checker::trees::Form;

use super::played::Played;
use super::words::Words;
use crate::files::tree::{NamedTree, NodeKind};
use crate::render::layout::{Style, columns, listed};

/// Longer tables are cut, and say so.
const MOST_LEAVES: usize = 30;
const MOST_SETS: usize = 100;
const MOST_NODES: usize = 250;

pub struct Table {
    pub title: &'static str,
    pub header: Vec<&'static str>,
    pub rows: Vec<Vec<String>>,
    /// The rows that are left out.
    pub more: usize,
}

pub fn text(played: &Played, style: Style) -> String {
    let section = |table: Table| {
        let header = Vec::from_iter(table.header.into_iter().map(str::to_owned));
        let more = match table.more {
            0 => String::new(),
            more => format!("  and {more} more, which --json lists\n"),
        };
        let rows = columns(&[vec![header], table.rows].concat());
        format!("{}:\n{rows}{more}", table.title)
    };
    tables(played, style).into_iter().map(section).collect()
}

pub fn tables(played: &Played, style: Style) -> Vec<Table> {
    let words = &played.words;
    let of_player = |player: usize| (0..words.members[player].len()).map(move |set| (player, set));
    // Without beliefs, nothing hangs on what a player would do after leaving its own plan.
    let matters = |&(player, set): &(usize, usize)| {
        played.behavior[player][set].len() > 1
            && (!played.beliefs[player][set].is_empty() || !played.is_ruled_out(player, set))
    };
    let is_reached = |&(player, set): &(usize, usize)| {
        let mut nodes = words.members[player][set].iter();
        nodes.any(|&node| played.is_reached(node))
    };
    let sets = of_player(0).chain(of_player(1)).filter(matters);
    let (on_path, off_path): (Vec<_>, Vec<_>) = sets.partition(is_reached);
    let all = [
        outcome(played, style),
        behavior("On the path of play", &on_path, played, style),
        behavior("Off the path", &off_path, played, style),
    ];
    all.into_iter()
        .filter(|table| !table.rows.is_empty())
        .collect()
}

fn outcome(played: &Played, style: Style) -> Table {
    let mut leaves = Vec::from_iter(played.outcome());
    leaves.sort_by(|first, second| played.likeliest_first(first.1, second.1));
    let row = |&(_, node, payoffs): &(usize, usize, &[Number; 2])| {
        let payoffs = listed(payoffs.iter().map(|own| style.number(own)));
        let probability = style.number(&played.reaches(&[node]));
        vec![played.words.path(node), probability, payoffs]
    };
    Table {
        title: "What happens",
        header: vec!["play", "probability", "payoffs"],
        rows: leaves.iter().take(MOST_LEAVES).map(row).collect(),
        more: leaves.len().saturating_sub(MOST_LEAVES),
    }
}

fn behavior(title: &'static str, sets: &[(usize, usize)], played: &Played, style: Style) -> Table {
    let words = &played.words;
    let row = |&(player, set): &(usize, usize)| {
        let action = |action| words.action(player, set, action);
        let plays = mixture(&played.behavior[player][set], action, style);
        let mut row = vec![words.player(player), words.set(player, set), plays];
        if played.beliefs[player][set].len() > 1 {
            let nodes = words.nodes(player, set);
            let node = |node: usize| nodes[node].clone();
            row.push(mixture(&played.beliefs[player][set], node, style));
        }
        row
    };
    let mut rows = Vec::from_iter(sets.iter().take(MOST_SETS).map(row));
    let mut header = vec!["player", "at", "plays"];
    header.extend(rows.iter().any(|row| row.len() > 3).then_some("believes"));
    rows.iter_mut()
        .for_each(|row| row.resize(header.len(), String::new()));
    Table {
        title,
        header,
        rows,
        more: sets.len().saturating_sub(MOST_SETS),
    }
}

fn mixture(probabilities: &[Number], name: impl Fn(usize) -> String, style: Style) -> String {
    let part = |(position, probability): (usize, &Number)| match probability.word() {
        Some(0) => None,
        Some(1) => Some(name(position)),
        _ => Some(format!("{}: {}", name(position), style.number(probability))),
    };
    listed(probabilities.iter().enumerate().filter_map(part))
}

/// The tree itself, with a line for each node. An ill-formed one has none.
pub fn outline(tree: &GameTree) -> String {
    if Form::of(tree, &Work::new(Default::default())).is_err() {
        return String::new();
    }
    let words = Words::of(NamedTree::unnamed(tree).into());
    let (nodes, mut depths, mut text) = (&words.tree.nodes, Vec::new(), String::new());
    for node in nodes.iter().take(MOST_NODES) {
        let depth = node.edge.map_or(0, |edge| depths[edge.parent] + 1);
        depths.push(depth);
        let branch = node.edge.map(|edge| format!("{}: ", words.branch(edge)));
        let what = match &node.kind {
            NodeKind::Chance(odds) => {
                format!(
                    "chance, {}",
                    listed(odds.iter().map(|own| &own.probability))
                )
            }
            NodeKind::Move { player, set } => format!("{} at #{}", words.player(*player), set + 1),
            NodeKind::Leaf(payoffs) => format!("payoffs {}", listed(payoffs)),
        };
        text += &format!(
            "{}{}{what}\n",
            "  ".repeat(depth),
            branch.unwrap_or_default()
        );
    }
    if nodes.len() > MOST_NODES {
        text += &format!("and {} more nodes\n", nodes.len() - MOST_NODES);
    }
    text + "\n"
}
