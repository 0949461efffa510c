//! Cutting text into rows and cells. The `csv` crate would cut a pair such as `(3, 2)`, and takes
//! an unclosed quote in silence.

use std::cell::LazyCell;
use std::collections::HashSet;

use super::Grid;
use super::cell::{Cell, halves, leading_integer, trimmed};
use crate::files::limits::{SEPARATORS, within};
use crate::files::range::CellRange;
use crate::files::text::Text;
use crate::job::Error;

/// What Excel's accounting format writes for 0.
const ACCOUNTING_ZERO: &str = " -   ";

impl<'a> Grid<'a> {
    pub fn of_text(
        text: &'a Text,
        separator: u8,
        range: Option<&CellRange>,
    ) -> Result<Self, Error> {
        let content = text.content.as_ref();
        if content.len() > SEPARATORS {
            let count = content.bytes().filter(|&byte| byte == separator).count();
            within(text.name, "field separators", count, SEPARATORS)?;
        }
        let mut grid = Self::new(text.name, None, Some(separator), content.len());
        let mut rest = &content[declared(content).map_or(0, |(_, end)| end)..];
        let (mut line, mut follows_blank) = (1, false);
        let widths = LazyCell::new(|| widths_of_named_rows(content, separator));
        // Where words name the rows, `# 1,3,0` is one of them, and not a row that is commented out.
        let is_row = |row| numbered_width(row, separator).is_some_and(|it| widths.contains(&it));
        while !rest.is_empty() {
            let end = row_end(rest, separator).ok_or_else(|| {
                let cause = "a quote is opened here and never closed; close it, or remove it";
                Error::at(text.name, format!("line {line}"), cause)
            })?;
            let (row, rows_before) = (&rest[..end], grid.rows.len());
            if is_comment(row, separator) && !is_row(row) {
                grid.comments.add(line, row);
            } else if !is_rule(row) {
                grid.add_row(
                    line,
                    follows_blank,
                    cells(row, separator).enumerate(),
                    range,
                )?;
                follows_blank = grid.rows.len() == rows_before;
                if let Some(added) = grid.rows.get_mut(rows_before) {
                    added.is_quoted =
                        row.starts_with('"') && matches!(added.cell(0), Cell::Integer(_));
                }
            }
            line += 1 + row.matches('\n').count();
            rest = rest.get(end + 1..).unwrap_or("");
        }
        Ok(grid)
    }
}

/// Excel's first line `sep=;`, and the offset of that line's end.
pub fn declared(content: &str) -> Option<(u8, usize)> {
    let line = content.lines().next()?;
    let (key, rest) = line
        .trim_start_matches('"')
        .split_at_checked("sep=".len())?;
    let is_fit = |byte: &u8| byte.is_ascii() && !matches!(byte, b'"' | b'-' | b'0'..=b'9');
    let separator = rest.bytes().next().filter(is_fit)?;
    key.eq_ignore_ascii_case("sep=")
        .then_some((separator, line.len()))
}

pub fn cells(row: &str, separator: u8) -> impl Iterator<Item = Cell<'_>> {
    let mut rest = Some(row.trim_end_matches('\r'));
    let cells = std::iter::from_fn(move || {
        let text = rest?;
        // Integers, the bulk of a large file, go by quickly.
        if let Some((integer, length)) = leading_integer(text)
            && text.as_bytes().get(length) == Some(&separator)
        {
            rest = Some(&text[length + 1..]);
            return Some(Cell::Integer(integer));
        }
        let end = cell_end(text, separator).unwrap_or(text.len());
        rest = text.get(end + 1..);
        Some(match unquoted(&text[..end]) {
            ACCOUNTING_ZERO if separator != b'|' => Cell::Integer(0),
            inside => Cell::of_text(inside),
        })
    });
    // Spaces line columns up, so a run of them is one separator.
    cells.filter(move |cell| separator != b' ' || !cell.is_empty())
}

fn unquoted(cell: &str) -> &str {
    let inside = trimmed(cell)
        .strip_prefix('"')
        .and_then(|rest| rest.strip_suffix('"'));
    inside.unwrap_or(cell)
}

/// `# ` starts a comment, also in the quotes that a spreadsheet adds. A `#` that fills its cell
/// heads a column, and quotes keep a name such as `"# 1"` in front of its numbers.
pub fn is_comment(row: &str, separator: u8) -> bool {
    let row = row.trim_start();
    let mut others = cells(row, separator)
        .skip(1)
        .filter(|cell| !cell.is_empty());
    match row.strip_prefix('#').map(str::trim_start) {
        Some("") => true,
        Some(after) => row.starts_with("# ") && !after.starts_with(char::from(separator)),
        None => row.starts_with("\"# ") && !others.any(Cell::is_numeric),
    }
}

/// How many cells a row has whose first is like `# 1`.
fn numbered_width(row: &str, separator: u8) -> Option<usize> {
    let mut cells = cells(row.strip_prefix("# ")?, separator);
    let is_numbered = separator != b' ' && matches!(cells.next()?, Cell::Integer(_));
    is_numbered.then(|| 1 + cells.count())
}

/// How many cells the rows of a table have. Empty if any starts with a number.
fn widths_of_named_rows(content: &str, separator: u8) -> HashSet<usize> {
    let rows = content.lines().filter(|row| !is_comment(row, separator));
    let width = |row| {
        let mut cells = cells(row, separator);
        (!cells.next()?.is_numeric()).then(|| 1 + cells.count())
    };
    let mut widths: HashSet<_> = rows.map(width).collect::<Option<_>>().unwrap_or_default();
    widths.remove(&1);
    widths
}

/// The line under the header of a Markdown table.
fn is_rule(row: &str) -> bool {
    row.chars().all(|c| "|:- \t\r".contains(c)) && row.contains('|') && row.contains("--")
}

/// Where the first row of `text` ends. `None` if it opens a quote that is never closed.
fn row_end(text: &str, separator: u8) -> Option<usize> {
    let line_end = text.find('\n').unwrap_or(text.len());
    let line = &text[..line_end];
    if line.trim_start().starts_with("# ") || !line.contains('"') {
        return Some(line_end);
    }
    let mut end = cell_end(text, separator)?;
    while text.as_bytes().get(end) == Some(&separator) {
        end += 1 + cell_end(&text[end + 1..], separator)?;
    }
    Some(end)
}

/// Quotes, and the parentheses of a pair, keep the separators between them in the cell. So does
/// the comma of `3, 2` with the space after it.
#[inline]
fn cell_end(text: &str, separator: u8) -> Option<usize> {
    let bytes = text.as_bytes();
    let is_padding = |&&byte: &&u8| matches!(byte, b' ' | b'\t') && byte != separator;
    let start = bytes.iter().take_while(is_padding).count();
    let kept = match bytes.get(start) {
        Some(b'"') => start + quoted_length(&text[start..])?,
        Some(b'(') => start + pair_length(&text[start..]).unwrap_or(0),
        _ => start,
    };
    let is_inside = |&&byte: &&u8| byte != separator && byte != b'\n';
    let end = |from: usize| from + bytes[from..].iter().take_while(is_inside).count();
    let first = end(kept);
    let goes_on =
        separator == b' ' && text[..first].ends_with(',') && text[first..].starts_with(' ');
    Some(if goes_on { end(first + 1) } else { first })
}

fn quoted_length(text: &str) -> Option<usize> {
    let mut length = 0;
    while text[length..].starts_with('"') {
        length += 2 + text[length + 1..].find('"')?;
    }
    Some(length)
}

fn pair_length(text: &str) -> Option<usize> {
    let length = 2 + text[1..].find(['(', ')', '\n'])?;
    (text[..length].ends_with(')') && halves(&text[..length]).is_some()).then_some(length)
}
