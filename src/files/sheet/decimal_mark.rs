//! Numbers as spreadsheets show them, with decimal commas and thousands separators.

use std::borrow::Cow;

use super::{Cell, Sheet};
use crate::files::cell::{GROUP_MARKS, looks_numeric};
use crate::files::number::{MINUS_SIGNS, is_digits, split_sign};
use crate::files::text::quoted;
use crate::job::Error;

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
        cells: impl Iterator<Item = Cell<'a>>,
        whole: bool,
    ) -> Result<Self, Error> {
        let mut settled: Option<(Self, Cell)> = None;
        let mut doubtful = None;
        for place in cells {
            let cell = place.text;
            if !cell.bytes().any(|byte| matches!(byte, b'.' | b',')) || !looks_numeric(cell) {
                continue;
            }
            let mark = match [Self::Point, Self::Comma].map(|mark| mark.plain(cell).is_some()) {
                [true, false] => Self::Point,
                [false, true] => Self::Comma,
                // Semicolons come from countries in which a point may separate thousands.
                [true, true] if cell.contains(',') || sheet.delimiter == b';' => {
                    if !whole || cell.ends_with("000") {
                        doubtful.get_or_insert(place);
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
            let (first_mark, first) = *settled.get_or_insert((mark, place));
            if first_mark != mark {
                let cause = format!(
                    "{} and {} on {} have different decimal marks; use one throughout",
                    quoted(cell),
                    quoted(first.text),
                    sheet.line(first.row)
                );
                return Err(sheet.error(place.row, place.column, cause));
            }
        }
        // A workbook's numbers are written with a point, whichever mark its text cells use.
        let is_in_doubt = sheet.tab.is_some() && doubtful.is_some();
        match (settled.filter(|_| !is_in_doubt), doubtful) {
            (Some((mark, ..)), _) => Ok(mark),
            (None, None) => Ok(Self::Point),
            (
                None,
                Some(Cell {
                    row,
                    column,
                    text: cell,
                }),
            ) => {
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
