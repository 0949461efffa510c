//! What the wording of a sheet's first row and column says about them.

use std::collections::HashSet;

use crate::formats::cell::looks_numeric;

/// Corner cells that say that the first row and column hold names.
const CORNERS: [&str; 9] = [
    "name",
    "names",
    "strategy",
    "strategies",
    "action",
    "actions",
    "index",
    "id",
    "unnamed: 0",
];
/// What numbered strategies often measure. Some of these words can also name a strategy.
const QUANTITIES: [&str; 16] = [
    "amount",
    "bid",
    "capacity",
    "choice",
    "claim",
    "contribution",
    "demand",
    "effort",
    "firm",
    "level",
    "location",
    "offer",
    "output",
    "price",
    "quantity",
    "year",
];

pub fn are_distinct(cells: &[&str]) -> bool {
    cells.len() > 1 && cells.iter().collect::<HashSet<_>>().len() == cells.len()
}

pub fn is_word(cell: &str) -> bool {
    !cell.is_empty() && !looks_numeric(cell)
}

pub fn is_one_of(cell: &str, words: &[&str]) -> bool {
    words.iter().any(|word| cell.eq_ignore_ascii_case(word))
}

pub fn has_one_of(cell: &str, words: &[&str]) -> bool {
    cell.split(|character: char| !character.is_alphabetic())
        .any(|word| is_one_of(word, words))
}

pub fn announces_names(corner: &str) -> bool {
    is_one_of(corner, &CORNERS) || corner.contains('\\') || corner == "#"
}

pub fn counts_from(start: usize, cells: &[&str]) -> bool {
    cells.len() > 1
        && cells
            .iter()
            .zip(start..)
            .all(|(cell, count)| cell.parse() == Ok(count))
}

pub fn counts_up(cells: &[&str]) -> bool {
    counts_from(0, cells) || counts_from(1, cells)
}

fn are_in_order(cells: &[&str]) -> bool {
    let value = |cell: &&str| cell.replace(',', ".").parse::<f64>().ok();
    let Some(values) = cells.iter().map(value).collect::<Option<Vec<_>>>() else {
        return false;
    };
    values.len() > 1 && (values.is_sorted_by(|a, b| a < b) || values.is_sorted_by(|a, b| a > b))
}

/// Whether `corner` could well be a caption, and the numbers after it labels. `neighbor` is the
/// next name, and `others` counts the strategies on that side that would be left.
pub fn may_be_labels(corner: &str, neighbor: &str, numbers: &[&str], others: usize) -> bool {
    let counts = counts_up(numbers) && (numbers.len() == others || numbers.len() >= 5);
    let names_both_sides = corner.contains('/') && !neighbor.contains('/');
    let is_scale = (names_both_sides || has_one_of(corner, &QUANTITIES))
        && others > 1
        && are_in_order(numbers);
    let is_caption = has_one_of(corner, &["player", "players", "payoff", "payoffs", "row"]);
    (counts || is_scale || is_caption) && !is_strategy(corner, neighbor)
}

/// A corner that is short, or is named like its neighbor, is a strategy and not a caption.
pub fn is_strategy(corner: &str, neighbor: &str) -> bool {
    corner.len() <= 2
        || is_one_of(corner, &["top", "left"])
        || corner.chars().take(3).eq(neighbor.chars().take(3))
}
