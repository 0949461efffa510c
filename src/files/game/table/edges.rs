//! Whether a table's first row and column hold names or payoffs. Words are names. Numbers are
//! names if they look like a scale and the corner is no payoff.

use super::frame::{Frame, cells};
use super::headings;
use crate::files::game::NamesOf::{self, Both, Columns, Neither, Rows};
use crate::files::grid::{Cell, Row};

/// The plausible readings, with the likeliest first. `header` is a row of words above the frame.
pub fn readings(frame: &Frame, header: Option<&Row>, has_pairs: bool) -> Vec<NamesOf> {
    let side = frame.column(frame.columns[0]);
    let top = header.unwrap_or(&frame.rows[0]).select(&frame.columns);
    let (corner, is_square) = (top[0], side.len() == top.len());
    if has_pairs {
        let [rows, columns] = [&side, &top].map(|edge| edge.iter().all(|it| it.pair().is_none()));
        return vec![NamesOf::new(rows && (columns || are_words(&side)), columns)];
    }
    match header {
        Some(_) if are_words(&side) || corner.is_empty() => vec![Both],
        // Without a corner the row may as well be a title.
        Some(header) if frame.is_shifted(header) => match are_alike(&top[..top.len() - 1]) {
            true => vec![Both],
            false => vec![Both, Neither],
        },
        Some(_) => one_edge(&top, &side, Columns),
        None if top.len() == 1 || side.len() == 1 => match corner.is_word() && top.len() > 1 {
            true => vec![Rows],
            false => vec![Neither],
        },
        None if are_words(&top[1..]) && are_words(&side[1..]) => vec![Both],
        None if corner.is_numeric() => numbers_alone(frame, &top, &side, is_square),
        None if are_words(&side) => one_edge(&side, &top[1..], Rows),
        None => two_edges(corner, &top[1..], &side[1..]),
    }
}

/// One edge has `words`, from the corner on. The other has `numbers`, after the corner; if they are
/// payoffs, the reading is `plain`.
fn one_edge(words: &[Cell], numbers: &[Cell], plain: NamesOf) -> Vec<NamesOf> {
    let (corner, values) = (words[0].to_string(), values(numbers));
    let leaves_game = words.len() > 2 && numbers.len() > 1;
    if are_alike(words) || numbers.len() < 2 {
        return vec![plain];
    }
    if headings::announces_names(&corner) {
        return match values.as_deref().is_none_or(rise) {
            true if leaves_game => vec![Both],
            false if !leaves_game => vec![plain],
            _ => vec![plain, Both],
        };
    }
    let leaves_square = words.len() == numbers.len() + 1 && numbers.len() > 2;
    let stands_apart =
        headings::is_quantity(&corner) || headings::opens_list(&words[1].to_string());
    let may_be_names = values.is_some_and(|values| {
        is_scale(&values)
            || (rise(&values) && (leaves_square || stands_apart))
            || (headings::is_only_quantity(&corner) && are_distinct(&values))
    });
    if leaves_game && may_be_names {
        vec![plain, Both]
    } else {
        vec![plain]
    }
}

/// The corner is blank or a word, and both edges have numbers. Either they are names, or the
/// corner is a slip.
fn two_edges(corner: Cell, top: &[Cell], side: &[Cell]) -> Vec<NamesOf> {
    let are_names = match (values(top), values(side)) {
        _ if headings::announces_names(&corner.to_string()) => true,
        (Some(top), Some(side)) => {
            (is_scale(&top) && is_scale(&side))
                || (top == side && top.len() > 1 && are_distinct(&top))
        }
        _ => corner.is_empty() || top == side,
    };
    vec![if are_names { Both } else { Neither }]
}

/// A table of numbers alone is a matrix, but for four kinds of first row.
fn numbers_alone(frame: &Frame, top: &[Cell], side: &[Cell], is_square: bool) -> Vec<NamesOf> {
    let (mut readings, values) = (vec![Neither], values(top).unwrap_or_default());
    // R quotes names, and not numbers.
    if frame.rows[0].is_quoted && !frame.rows[1..].iter().any(|row| row.is_quoted) {
        return vec![Neither, Columns];
    } else if side.len() < 3 || values.is_empty() || !rise(&values[1..]) {
        return readings;
    }
    let body = || cells(&frame.rows[1..], &frame.columns);
    let is_decimal = |cell: &Cell| match cell {
        Cell::Digits(text) => text.contains(['.', ',']),
        _ => matches!(cell, Cell::Float(_)),
    };
    let is_above_decimals = || {
        top.iter().all(|cell| matches!(cell, Cell::Integer(_)))
            && frame.rows[1..]
                .iter()
                .all(|row| row.cells.iter().any(is_decimal))
            && ((values.len() > 2 && is_scale(&values))
                || 2 * body().filter(|at| is_decimal(&at.cell)).count() > body().count())
    };
    let counts_from_zero = (0..)
        .zip(top)
        .all(|(count, cell)| *cell == Cell::Integer(count));
    let mirrored =
        |k: usize| frame.rows[k].select(&frame.columns) == frame.column(frame.columns[k]);
    let names_both = is_square
        && (rise(&values) || values[0] == 0.0)
        && self::values(side).as_ref() == Some(&values)
        && !(1..top.len()).all(mirrored);
    readings
        .extend((counts_from_zero || (rise(&values) && is_above_decimals())).then_some(Columns));
    readings.extend(names_both.then_some(Both));
    readings
}

pub fn are_words(cells: &[Cell]) -> bool {
    cells.iter().all(|cell| cell.is_word())
}

/// Whether the first of these words is a strategy as the others are.
fn are_alike(words: &[Cell]) -> bool {
    let names = Vec::from_iter(words.iter().map(Cell::to_string));
    // R calls a column `X` if it had no heading.
    let is_filled_in = names[0] == "X" && names.get(1).is_some_and(|next| next != "Y");
    (headings::are_series(&names) && !is_filled_in) || headings::opens_list(&names[0])
}

/// `None` if a cell is no plain number.
pub fn values(cells: &[Cell]) -> Option<Vec<f64>> {
    cells.iter().map(|cell| cell.rough()).collect()
}

fn are_distinct(values: &[f64]) -> bool {
    (1..values.len()).all(|k| !values[..k].contains(&values[k]))
}

fn rise(values: &[f64]) -> bool {
    values.is_sorted_by(|one, next| one < next)
}

/// Whether payoffs would seldom run so by chance: 0, 1; 10, 20; 15, 10, 5; or any four that rise.
pub fn is_scale(values: &[f64]) -> bool {
    match *values {
        [] | [_] => false,
        [first, second] => [first, second] == [0.0, 1.0] || (first > 0.0 && second == 2.0 * first),
        [first, second, ..] => {
            let step = second - first;
            let is_step = |pair: &[f64]| (pair[1] - pair[0] - step).abs() < 1e-3 * step.abs();
            values.windows(2).all(is_step) || (values.len() > 3 && rise(values))
        }
    }
}
