//! What happens in play, and then what each player does on and off its path.

use nashcert_checker::Work;
use nashcert_checker::certificate::{GameTree, Number};
use nashcert_checker::trees::Form;

use super::played::Played;
use super::words::Words;
use crate::files::tree::{NamedTree, NodeKind};
use crate::render::layout::{Style, columns, listed, yes_or_no};
use crate::render::table::ResultTable;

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
            more => format!("  and {more} more, which --full lists\n"),
        };
        let rows = columns(&[vec![header], table.rows].concat());
        format!("{}:\n{rows}{more}", table.title)
    };
    tables(played, style).into_iter().map(section).collect()
}

/// The sets at which a player's choice is worth a row.
fn choices(played: &Played) -> impl Iterator<Item = (usize, usize)> {
    let sets = |player: usize| (0..played.behavior[player].len()).map(move |set| (player, set));
    // Without beliefs, nothing hangs on what a player would do after leaving its own plan.
    sets(0).chain(sets(1)).filter(|&(player, set)| {
        played.behavior[player][set].len() > 1
            && (!played.beliefs[player][set].is_empty() || !played.is_ruled_out(player, set))
    })
}

pub fn tables(played: &Played, style: Style) -> Vec<Table> {
    let words = &played.words;
    let is_reached = |&(player, set): &(usize, usize)| {
        let mut nodes = words.members[player][set].iter();
        nodes.any(|&node| played.is_reached(node))
    };
    let (on_path, off_path): (Vec<_>, Vec<_>) = choices(played).partition(is_reached);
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
        rows: leaves
            .iter()
            .take(style.at_most(MOST_LEAVES))
            .map(row)
            .collect(),
        more: leaves.len().saturating_sub(style.at_most(MOST_LEAVES)),
    }
}

/// The player, the set, what is played, and what is believed if there is a choice of nodes.
fn choice(played: &Played, (player, set): (usize, usize), style: Style) -> Vec<String> {
    let words = &played.words;
    let action = |action| words.action(player, set, action);
    let plays = mixture(&played.behavior[player][set], action, style);
    let mut row = vec![words.player(player), words.set(player, set), plays];
    if played.beliefs[player][set].len() > 1 {
        let nodes = words.nodes(player, set);
        let node = |node: usize| nodes[node].clone();
        row.push(mixture(&played.beliefs[player][set], node, style));
    }
    row
}

/// For `--table`: a row for each choice in each behavior. Their headings become the notes, and each
/// of `groups` is a first column, with a cell for each behavior.
pub fn result_table(
    what: &str,
    behaviors: &[(String, &Played)],
    groups: &[(&str, Vec<String>)],
    style: Style,
) -> Option<ResultTable> {
    let words = &behaviors.first()?.1.words;
    let mut table = ResultTable::new(format!("{what} of the {}", words.title()));
    let mut rows = Vec::new();
    for (position, (heading, played)) in behaviors.iter().enumerate() {
        table.note(&format!("{heading}."));
        rows.extend(choices(played).map(|(player, set)| {
            let reached = played.reaches(&words.members[player][set]);
            (position, choice(played, (player, set), style), reached)
        }));
    }
    for (heading, cells) in groups {
        table.grouping(heading, rows.iter().map(|row| &cells[row.0]));
    }
    let cells = |column| (rows.iter()).map(move |row| row.1.get(column).map_or("", String::as_str));
    table.grouping("Player", cells(0));
    table.column("At", cells(1));
    table.column("Plays", cells(2));
    if cells(3).any(|cell| !cell.is_empty()) {
        table.column("Believes", cells(3));
    }
    let on_path = rows.iter().map(|row| yes_or_no(row.2.word() != Some(0)));
    table.column("On path", on_path);
    table.decimals("Reached", rows.iter().map(|row| &row.2));
    for player in [0, 1] {
        let payoffs = rows.iter().map(|row| &behaviors[row.0].1.payoffs[player]);
        table.decimals(&format!("Payoff of {}", words.player(player)), payoffs);
    }
    table.data("Summary", rows.iter().map(|row| &behaviors[row.0].0));
    Some(table)
}

fn behavior(title: &'static str, sets: &[(usize, usize)], played: &Played, style: Style) -> Table {
    let row = |&set: &(usize, usize)| choice(played, set, style);
    let mut rows = Vec::from_iter(sets.iter().take(style.at_most(MOST_SETS)).map(row));
    let mut header = vec!["player", "at", "plays"];
    header.extend(rows.iter().any(|row| row.len() > 3).then_some("believes"));
    rows.iter_mut()
        .for_each(|row| row.resize(header.len(), String::new()));
    Table {
        title,
        header,
        rows,
        more: sets.len().saturating_sub(style.at_most(MOST_SETS)),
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
