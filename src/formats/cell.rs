//! Numbers as spreadsheets show them, with decimal commas and thousands separators.

use std::borrow::Cow;

use super::number::{MINUS_SIGNS, is_date, is_digits, is_missing_value, split_sign};
use super::sheet::{Row, Sheet};
use super::text::quoted;
use crate::job::Error;

/// Thousands separators that are never a decimal mark.
const GROUP_MARKS: [char; 6] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];

/// Whether the cell is meant as a number, even one that will be refused. If not, it may be a name.
pub fn looks_numeric(cell: &str) -> bool {
    is_like_number(cell) || pair(cell).is_some()
}

/// The halves of `3,2` or `(3, -1/2)`.
pub fn pair(cell: &str) -> Option<[&str; 2]> {
    let inner = cell
        .strip_prefix('(')
        .and_then(|rest| rest.strip_suffix(')'))
        .unwrap_or(cell);
    let (first, second) = inner.split_once(',')?;
    let halves = [first.trim(), second.trim()];
    (!second.contains(',') && halves.into_iter().all(is_like_number)).then_some(halves)
}

fn is_like_number(cell: &str) -> bool {
    let decoration = |c: char| "+－()*%$€£¥ \u{a0}".contains(c) || MINUS_SIGNS.contains(&c);
    if is_digits(cell) {
        return true;
    }
    let core = cell.trim_matches(decoration);
    let (mantissa, exponent) = core.split_once(['e', 'E']).unwrap_or((core, "0"));
    let mantissa = mantissa.replacen("/-", "/", 1);
    let in_number = |c: char| c.is_numeric() || ".,/⁄．".contains(c) || GROUP_MARKS.contains(&c);
    let well_formed = mantissa.contains(char::is_numeric)
        && mantissa.chars().all(in_number)
        && mantissa.matches('/').count() < 2
        && is_digits(split_sign(exponent).1);
    well_formed || is_missing_value(cell) || is_date(cell)
}

/// The character that a file puts before the decimals.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DecimalMark {
    Point,
    Comma,
}

impl DecimalMark {
    /// The one mark under which all these cells make sense. `1,234` alone does not tell,
    /// unless the numbers are known to be `whole`.
    pub fn of<'a>(
        sheet: &Sheet,
        cells: impl Iterator<Item = (&'a Row, usize)>,
        whole: bool,
    ) -> Result<Self, Error> {
        let mut settled: Option<(Self, &str, usize)> = None;
        let mut doubtful = None;
        for (row, column) in cells {
            let cell = row.cell(column);
            if !cell.bytes().any(|byte| matches!(byte, b'.' | b',')) || !looks_numeric(cell) {
                continue;
            }
            let mark = match [Self::Point, Self::Comma].map(|mark| mark.plain(cell).is_some()) {
                [true, false] => Self::Point,
                [false, true] => Self::Comma,
                // Semicolons come from countries in which a point may separate thousands.
                [true, true] if cell.contains(',') || sheet.delimiter == b';' => {
                    if !whole || cell.ends_with("000") {
                        doubtful.get_or_insert((row, column));
                        continue;
                    }
                    if cell.contains(',') {
                        Self::Point
                    } else {
                        Self::Comma
                    }
                }
                _ => continue,
            };
            let (first_mark, first, line) = *settled.get_or_insert((mark, cell, row.line));
            if first_mark != mark {
                let cause = format!(
                    "{} and {} on line {line} have different decimal marks; use one throughout",
                    quoted(cell),
                    quoted(first)
                );
                return Err(sheet.error(row, column, cause));
            }
        }
        match (settled, doubtful) {
            (Some((mark, ..)), _) => Ok(mark),
            (None, None) => Ok(Self::Point),
            (None, Some((row, column))) => {
                let cell = row.cell(column);
                let cause = format!(
                    "{} may have a decimal mark or a thousands separator; remove the separator, \
                     or add a 0 to the decimals",
                    quoted(cell)
                );
                Err(sheet.error(row, column, cause))
            }
        }
    }

    /// The cell with a decimal point and no thousands separators, if its groups are in order.
    pub fn plain(self, cell: &str) -> Option<Cow<'_, str>> {
        let (decimal, group) = if self == Self::Point {
            ('.', ',')
        } else {
            (',', '.')
        };
        let is_group_mark = |c: char| c == group || GROUP_MARKS.contains(&c);
        let already_plain = cell.bytes().all(|byte| {
            matches!(byte, b'0'..=b'9' | b'-' | b'+' | b'e' | b'E')
                || (byte == b'.' && self == Self::Point)
        });
        if already_plain || cell.contains('/') {
            return Some(cell.into());
        }
        let (negative, unsigned) = split_sign(cell);
        let (whole, decimals) = unsigned.split_once(decimal).unwrap_or((unsigned, ""));
        if decimals.contains(decimal) || decimals.contains(is_group_mark) {
            return None;
        }
        if let Some((first, rest)) = whole.split_once(is_group_mark) {
            let leads = is_digits(first) && first.len() <= 3 && !first.starts_with('0');
            if !leads
                || !rest
                    .split(is_group_mark)
                    .all(|part| part.len() == 3 && is_digits(part))
            {
                return None;
            }
        }
        if whole.starts_with(MINUS_SIGNS) || whole.starts_with('+') {
            return None;
        }
        let sign = if negative { "-" } else { "" };
        let point = if decimals.is_empty() { "" } else { "." };
        Some(
            [sign, &whole.replace(is_group_mark, ""), point, decimals]
                .concat()
                .into(),
        )
    }
}
