//! A rectangle of cells, as a spreadsheet names it.

use std::fmt::{self, Display};
use std::ops::Range;
use std::str::FromStr;

/// The cells from one corner to the other, as in `B2:D5`. In a text file, a line is a row.
///
/// ```
/// let range: nashcert::CellRange = "$b$2:d5".parse().unwrap();
/// assert_eq!(range.to_string(), "B2:D5");
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct CellRange {
    /// Both count from 0.
    pub(super) rows: Range<usize>,
    pub(super) columns: Range<usize>,
}

impl CellRange {
    pub(super) fn of_rows(rows: Range<usize>) -> Self {
        let columns = 0..usize::MAX;
        Self { rows, columns }
    }

    pub(super) fn of_columns(columns: Range<usize>) -> Self {
        let rows = 0..usize::MAX;
        Self { rows, columns }
    }

    pub(super) fn contains(&self, [row, column]: [usize; 2]) -> bool {
        self.rows.contains(&row) && self.columns.contains(&column)
    }
}

impl FromStr for CellRange {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let corners = text.split_once(':');
        let corners = corners.and_then(|(first, last)| position(first).zip(position(last)));
        let (first, last) = corners.ok_or("expected two corner cells, as in A1:C3")?;
        let span = |one: usize, other: usize| one.min(other)..one.max(other) + 1;
        Ok(Self {
            rows: span(first[0], last[0]),
            columns: span(first[1], last[1]),
        })
    }
}

impl Display for CellRange {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let first = cell_name(self.rows.start, self.columns.start);
        let last = cell_name(self.rows.end - 1, self.columns.end - 1);
        write!(formatter, "{first}:{last}")
    }
}

/// The row and column of a cell such as `B2`.
fn position(cell: &str) -> Option<[usize; 2]> {
    let cell = cell.trim().replace('$', "").to_ascii_uppercase();
    let (letters, digits) = cell.split_at(cell.find(|c: char| !c.is_ascii_uppercase())?);
    let column = letters.bytes().try_fold(0u32, |column, letter| {
        column.checked_mul(26)?.checked_add((letter - b'@').into())
    })?;
    let row: u32 = digits.parse().ok()?;
    Some([
        row.checked_sub(1)? as usize,
        column.checked_sub(1)? as usize,
    ])
}

pub fn cell_name(row: usize, column: usize) -> String {
    format!("{}{}", letters(column), row + 1)
}

/// A, B, …, Z, AA, and so on.
fn letters(column: usize) -> String {
    let last = char::from(b'A' + (column % 26) as u8);
    match column / 26 {
        0 => last.into(),
        before => format!("{}{last}", letters(before - 1)),
    }
}
