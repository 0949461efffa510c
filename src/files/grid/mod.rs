//! A text table, or a sheet of a workbook, as one grid of typed cells.

mod cell;
mod decimal_mark;
mod separator;
mod split;

use std::fmt::Display;

pub use self::cell::{Cell, SPREADSHEET_DIGITS, Unfit, radix_digits};
pub use self::decimal_mark::DecimalMark;
pub use self::separator::{Separator, separators};
use super::limits::{TABLE_COLUMNS, TABLE_ROWS, TEXT_ROWS, within};
use super::notes::{Skipped, quoted};
use super::range::{CellRange, cell_name};
use crate::job::Error;

pub struct Grid<'a> {
    pub file: &'a str,
    /// The sheet's name in its workbook.
    pub sheet: Option<&'a str>,
    /// `None` in a workbook.
    pub separator: Option<u8>,
    /// The size of what was read, which bounds the digits of its numbers.
    pub bytes: usize,
    /// Without blank rows and comments.
    pub rows: Vec<Row<'a>>,
    comments: Skipped,
}

pub struct Row<'a> {
    /// From 1.
    pub line: usize,
    pub follows_blank: bool,
    /// Whether it starts with an integer in quotes, which no comma in it calls for.
    pub is_quoted: bool,
    /// Up to the last one that is filled.
    pub cells: Vec<Cell<'a>>,
}

/// A cell, and where it stands.
#[derive(Clone, Copy)]
pub struct Placed<'a> {
    pub line: usize,
    pub column: usize,
    pub cell: Cell<'a>,
}

impl<'a> Row<'a> {
    #[inline]
    pub fn cell(&self, column: usize) -> Cell<'a> {
        self.cells.get(column).copied().unwrap_or(Cell::Empty)
    }

    #[inline]
    pub fn placed(&self, column: usize) -> Placed<'a> {
        let (line, cell) = (self.line, self.cell(column));
        Placed { line, column, cell }
    }

    pub fn select(&self, columns: &[usize]) -> Vec<Cell<'a>> {
        columns.iter().map(|&column| self.cell(column)).collect()
    }

    /// The columns that are not empty.
    pub fn filled(&self) -> impl Iterator<Item = usize> {
        (0..self.cells.len()).filter(|&column| !self.cells[column].is_empty())
    }

    /// Whether it has something in just these columns.
    pub fn fills(&self, columns: &[usize]) -> bool {
        self.filled().eq(columns.iter().copied())
    }

    pub fn has_number(&self) -> bool {
        self.cells.iter().any(|cell| cell.is_numeric())
    }
}

impl<'a> Grid<'a> {
    pub fn new(file: &'a str, sheet: Option<&'a str>, separator: Option<u8>, bytes: usize) -> Self {
        Self {
            file,
            sheet,
            separator,
            bytes,
            rows: Vec::new(),
            comments: Skipped::default(),
        }
    }

    /// Adds a row below the others, from the columns and cells that lie in the range.
    pub fn add_row(
        &mut self,
        line: usize,
        follows_blank: bool,
        cells: impl Iterator<Item = (usize, Cell<'a>)>,
        range: Option<&CellRange>,
    ) -> Result<(), Error> {
        let is_kept = |column| range.is_none_or(|range| range.contains([line - 1, column]));
        let usual_width = self.rows.last().map_or(0, |row| row.cells.len());
        let mut kept = Vec::with_capacity(usual_width);
        for (column, cell) in cells.filter(|&(column, cell)| !cell.is_empty() && is_kept(column)) {
            if column >= TABLE_COLUMNS {
                return within(self.file, "columns", column + 1, TABLE_COLUMNS);
            } else if column > kept.len() {
                kept.resize(column, Cell::Empty);
            }
            kept.push(cell);
        }
        kept.shrink_to_fit();
        if !kept.is_empty() {
            self.rows.push(Row {
                line,
                follows_blank,
                is_quoted: false,
                cells: kept,
            });
        }
        within(self.file, "rows", self.rows.len(), TABLE_ROWS + TEXT_ROWS)
    }

    /// The name that a cell holds. CSV writes each quote in it twice.
    pub fn name(&self, cell: Cell) -> String {
        match self.separator {
            Some(_) => cell.to_string().replace("\"\"", "\""),
            None => cell.to_string(),
        }
    }

    /// A row as a message shows it.
    pub fn text(&self, row: &Row) -> String {
        let cells = Vec::from_iter(row.filled().map(|column| row.cell(column).to_string()));
        cells.join(&char::from(self.separator.unwrap_or(b',')).to_string())
    }

    /// The file's name, and the sheet's.
    pub fn full_name(&self) -> String {
        match self.sheet {
            Some(sheet) => format!("{}, sheet {}", self.file, quoted(sheet)),
            None => self.file.into(),
        }
    }

    fn unit(&self) -> &'static str {
        if self.sheet.is_some() { "row" } else { "line" }
    }

    pub fn line(&self, row: &Row) -> String {
        format!("{} {}", self.unit(), row.line)
    }

    pub fn place(&self, Placed { line, column, .. }: Placed) -> String {
        match self.sheet {
            Some(sheet) => format!(
                "sheet {}, cell {}",
                quoted(sheet),
                cell_name(line - 1, column)
            ),
            None => format!("line {line}, column {}", column + 1),
        }
    }

    pub fn error(&self, at: Placed, cause: impl Display) -> Error {
        Error::at(self.file, self.place(at), cause)
    }

    /// An error whose cause starts with the cell's text.
    pub fn cell_error(&self, at: Placed, cause: impl Display) -> Error {
        self.error(at, format!("{} {cause}", quoted(&at.cell.to_string())))
    }

    pub fn row_error(&self, row: &Row, cause: impl Display) -> Error {
        let sheet = self.sheet.map(|sheet| format!("sheet {}, ", quoted(sheet)));
        Error::at(
            self.file,
            sheet.unwrap_or_default() + &self.line(row),
            cause,
        )
    }

    /// The rows from `first` on, without footnotes. A blank row must set those apart, or a row
    /// that has lost its numbers would pass for one.
    pub fn rows_before_footnotes(&self, first: usize) -> &[Row<'a>] {
        let rows = self.rows.get(first..).unwrap_or_default();
        let last = rows.iter().rposition(Row::has_number);
        let (table, below) = rows.split_at(last.map_or(rows.len(), |last| last + 1));
        let is_closely_set = table.iter().skip(1).all(|row| !row.follows_blank);
        let is_set_apart = below.first().is_some_and(|note| note.follows_blank);
        let width = table.last().map_or(0, |row| row.filled().count());
        let are_short = below
            .iter()
            .all(|note| note.filled().count() < width.max(2));
        if is_closely_set && is_set_apart && are_short {
            table
        } else {
            rows
        }
    }

    /// The notes on all that lies outside a table of `width` columns, which takes the rows from
    /// `first` to `last`. A row that only its separator keeps out of the table is an error.
    pub fn outside(&self, first: &Row, last: &Row, width: usize) -> Result<Vec<String>, Error> {
        let above = self.rows.iter().take_while(|row| row.line < first.line);
        let below = self.rows.iter().skip_while(|row| row.line <= last.line);
        for row in above.clone().chain(below.clone()) {
            if let Some(own) = self.separator
                && let Some(other) = separator::other(&self.text(row), own, width)
            {
                let ([here, there], line) = ([other, own].map(separator::name), self.line(last));
                let cause = format!(
                    "the cells are separated by {here} here, but by {there} on {line}; use one \
                     separator throughout"
                );
                return Err(self.row_error(row, cause));
            }
        }
        let notes = [
            self.comments
                .note(&self.full_name(), self.unit(), "a comment"),
            self.skipped(above, "a title"),
            self.skipped(below, "a footnote"),
        ];
        Ok(notes.into_iter().flatten().collect())
    }

    /// The note on rows that are left out. `reason` follows "skipped as".
    pub fn skipped<'b>(
        &self,
        rows: impl IntoIterator<Item = &'b Row<'b>>,
        reason: &str,
    ) -> Option<String> {
        let mut skipped = Skipped::default();
        for row in rows {
            skipped.add(row.line, &self.text(row));
        }
        skipped.note(&self.full_name(), self.unit(), reason)
    }
}

/// The columns in which any of the rows has something.
pub fn filled_columns(rows: &[Row]) -> Vec<usize> {
    let width = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
    let (mut is_filled, mut count) = (vec![false; width], 0);
    for column in rows.iter().flat_map(Row::filled) {
        count += usize::from(!std::mem::replace(&mut is_filled[column], true));
        if count == width {
            break;
        }
    }
    (0..width).filter(|&column| is_filled[column]).collect()
}
