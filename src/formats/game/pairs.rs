//! A game as one CSV file with both players' payoffs in each cell, as in `(3, 2)`.

use super::NamedGame;
use super::layout::Layout;
use crate::formats::cell::pair;
use crate::formats::number::{Fault, NumberReader, is_digits, split_sign};
use crate::formats::sheet::{Row, Sheet};
use crate::formats::text::{Text, quoted};
use crate::job::Error;
use crate::spec::Game;
use crate::spec::limits::STRATEGIES;

/// `3,2` may be the number 3.2. Parentheses, a space or a second sign rule that out.
fn is_surely_pair(cell: &str) -> bool {
    let is_one_number = |[_, second]: [&str; 2]| {
        let goes_on = second.starts_with(|next: char| next.is_ascii_digit());
        goes_on && cell.ends_with(&format!(",{second}"))
    };
    pair(cell).is_some_and(|halves| !is_one_number(halves))
}

/// One sure pair makes a sheet of pairs, unless it is a slip among single numbers.
fn holds_pairs(layout: &Layout) -> bool {
    let cells = || layout.places().map(|(row, column)| row.cell(column));
    let pairs = cells()
        .filter(|cell| cell.contains(',') && pair(cell).is_some())
        .count();
    2 * pairs > layout.rows.len() * layout.columns.len() && cells().any(is_surely_pair)
}

/// Refuses a sheet of cells such as `"3,2"`. Between semicolons or tabs, that is a decimal comma.
fn refuse_doubtful_pairs(sheet: &Sheet, layout: &Layout) -> Result<(), Error> {
    let is_whole = |half: &str| is_digits(half) && (half == "0" || !half.starts_with('0'));
    let may_be_pair = |(row, column): (&Row, usize)| {
        pair(row.cell(column)).is_some_and(|[a, b]| is_whole(split_sign(a).1) && is_whole(b))
    };
    if sheet.delimiter != b',' || layout.rows.len() < 2 || !layout.places().all(may_be_pair) {
        return Ok(());
    }
    let (row, column) = (&layout.rows[0], layout.columns[0]);
    let cause = format!(
        "{} may be a pair of payoffs or one number; write pairs like (3, 2), and numbers like 3.2",
        quoted(row.cell(column))
    );
    Err(sheet.error(row, column, cause))
}

/// Refuses to take a sheet that may hold pairs for one player's matrix.
pub fn refuse_as_matrix(sheet: &Sheet, layout: &Layout) -> Result<(), Error> {
    if holds_pairs(layout) {
        return Err(super::has_both_payoffs(sheet.name));
    }
    refuse_doubtful_pairs(sheet, layout)
}

/// `None` if the file is no sheet of pairs.
pub fn read(text: &Text) -> Result<Option<NamedGame>, Error> {
    let Ok(sheet) = Sheet::read(text, STRATEGIES) else {
        return Ok(None);
    };
    if !sheet
        .rows
        .iter()
        .flat_map(Row::filled)
        .any(|(_, cell)| pair(cell).is_some())
    {
        return Ok(None);
    }
    let layout = Layout::of(&sheet)?;
    if !holds_pairs(&layout) {
        return refuse_doubtful_pairs(&sheet, &layout).map(|()| None);
    }
    let is_single = |&(row, column): &(&Row, usize)| {
        !row.cell(column).is_empty() && pair(row.cell(column)).is_none()
    };
    if let Some((row, column)) = layout.places().find(is_single) {
        let cause = format!(
            "{} is no pair of payoffs; write it like (3, 2)",
            quoted(row.cell(column))
        );
        return Err(sheet.error(row, column, cause));
    }
    let mut numbers = NumberReader::for_text(text);
    let mut matrix = |player: usize| {
        layout.matrix(&sheet, |cell| {
            numbers.read(pair(cell).ok_or(Fault::Syntax)?[player])
        })
    };
    let game = Game {
        a: matrix(0)?,
        b: matrix(1)?,
    };
    Ok(Some(NamedGame {
        game,
        names: layout.names,
    }))
}
