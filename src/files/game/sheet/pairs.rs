//! A sheet with both players' payoffs in each cell, as in `(3, 2)`.

use crate::files::game::Payoffs;

use super::layout::Layout;
use crate::files::cell::pair;
use crate::files::number::{Fault, NumberReader, is_digits, split_sign};
use crate::files::sheet::{Cell, Sheet};
use crate::files::text::quoted;
use crate::job::Error;

/// `3,2` may be the number 3.2, and `(1,200)` an accountant's −1200. A space or a second sign
/// rules that out.
fn may_be_number(cell: &str) -> bool {
    pair(cell).is_some_and(|[_, second]| {
        let goes_on = second.starts_with(|next: char| next.is_ascii_digit());
        goes_on && cell.trim_end_matches(')').ends_with(&format!(",{second}"))
    })
}

/// Whether the sheet holds pairs: most cells are such, and one is surely a pair or all have
/// parentheses. Cells that can be read either way are refused.
pub fn are_in(sheet: &Sheet, layout: &Layout) -> Result<bool, Error> {
    let has_inner_commas =
        sheet.delimiter != b',' || sheet.content.contains('"') || sheet.content.contains('(');
    if !(has_inner_commas && sheet.content.contains(',')) {
        return Ok(false);
    }
    let pairs = || {
        layout
            .cells()
            .filter(|cell| cell.text.contains(',') && pair(cell.text).is_some())
    };
    let (count, size) = (pairs().count(), layout.rows.len() * layout.columns.len());
    if 2 * count <= size {
        return Ok(false);
    }
    let is_enclosed = |cell: &Cell| cell.text.starts_with('(');
    if pairs().any(|cell| !may_be_number(cell.text)) || pairs().all(|cell| is_enclosed(&cell)) {
        return Ok(true);
    }
    // Between semicolons or tabs, `3,2` has a decimal comma.
    let is_whole = |half: &str| is_digits(half) && (half == "0" || !half.starts_with('0'));
    let has_whole_halves =
        |cell: Cell| pair(cell.text).is_some_and(|[a, b]| is_whole(split_sign(a).1) && is_whole(b));
    let are_bare_pairs = sheet.delimiter == b','
        && layout.rows.len() > 1
        && count == size
        && pairs().all(has_whole_halves);
    let doubtful = pairs()
        .find(is_enclosed)
        .or_else(|| pairs().next().filter(|_| are_bare_pairs));
    doubtful.map_or(Ok(false), |Cell { row, column, text }| {
        let cause = format!(
            "{} may be a pair of payoffs or one number, so the sheet is ambiguous; write pairs like \
             (3, 2), and numbers like 3.2 or -1200",
            quoted(text)
        );
        Err(sheet.error(row, column, cause))
    })
}

pub fn read(sheet: &Sheet, layout: &Layout, notes: &mut Vec<String>) -> Result<Payoffs, Error> {
    let is_single = |cell: &Cell| !cell.text.is_empty() && pair(cell.text).is_none();
    if let Some(Cell { row, column, text }) = layout.cells().find(is_single) {
        let cause = format!(
            "{} is no pair of payoffs; write it like (3, 2)",
            quoted(text)
        );
        return Err(sheet.error(row, column, cause));
    }
    let may_be_thousands = |cell: Cell| {
        may_be_number(cell.text)
            && pair(cell.text).is_some_and(|[_, second]| second.len() == 3 && is_digits(second))
    };
    if layout.cells().all(may_be_thousands) {
        let first = quoted(layout.rows[0].cell(layout.columns[0]));
        let text =
            format!("cells like {first} are read as pairs of payoffs, not as negative thousands");
        notes.push(sheet.note(&layout.rows[0], text));
    }
    let mut numbers = NumberReader::for_bytes(sheet.content.len());
    let mut matrix = |player: usize| {
        layout.matrix(sheet, |cell| {
            numbers.numeral(pair(cell).ok_or(Fault::Syntax)?[player])
        })
    };
    Ok(Payoffs {
        a: matrix(0)?,
        b: matrix(1)?,
    })
}
