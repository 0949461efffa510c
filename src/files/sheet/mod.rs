//! A CSV file, or a sheet of a workbook, as rows of cells.

mod decimal_mark;
mod delimiter;
mod row;

use std::fmt::Display;

pub use self::decimal_mark::DecimalMark;
pub use self::row::{Cell, Row};
use super::limits::{SEPARATORS, TABLE_ROWS, TEXT_ROWS, within};
use super::notes::Skipped;
use super::text::{Text, quoted};
use crate::job::Error;

pub struct Sheet<'a> {
    pub file: &'a str,
    /// The sheet's name in its workbook.
    pub tab: Option<&'a str>,
    pub content: &'a str,
    pub delimiter: u8,
    /// Without blank rows and comments.
    pub rows: Vec<Row<'a>>,
    comments: Skipped,
}

impl<'a> Sheet<'a> {
    pub fn of_csv(text: &'a Text) -> Result<Self, Error> {
        let content = text.content.as_ref();
        let (delimiter, start) =
            delimiter::declared(content).unwrap_or_else(|| (delimiter::likely(content), 0));
        Self::cut(text.name, None, &content[start..], delimiter)
    }

    /// `content` has a line for each row of the sheet, and commas between the cells.
    pub fn of_workbook(file: &'a str, tab: &'a str, content: &'a str) -> Result<Self, Error> {
        Self::cut(file, Some(tab), content, b',')
    }

    fn cut(
        file: &'a str,
        tab: Option<&'a str>,
        content: &'a str,
        delimiter: u8,
    ) -> Result<Self, Error> {
        let separators = content.bytes().filter(|&byte| byte == delimiter).count();
        within(file, "field separators", separators, SEPARATORS)?;
        let (mut rows, mut comments) = (Vec::new(), Skipped::default());
        let (mut rest, mut line, mut follows_blank) = (content, 1, false);
        while !rest.is_empty() {
            let end = row::row_end(rest, delimiter).ok_or_else(|| {
                let cause = "a quote is opened here and never closed; close it, or remove it";
                Error::at(file, format!("line {line}"), cause)
            })?;
            let row = Row {
                line,
                follows_blank,
                text: &rest[..end],
                delimiter,
            };
            follows_blank = row.is_blank();
            if row.is_comment() {
                comments.add(line, row.text);
            } else if !(follows_blank || row.is_rule()) {
                rows.push(row);
                within(file, "rows", rows.len(), TABLE_ROWS + TEXT_ROWS)?;
            }
            line += 1 + row.text.matches('\n').count();
            rest = rest.get(end + 1..).unwrap_or("");
        }
        Ok(Self {
            file,
            tab,
            content,
            delimiter,
            rows,
            comments,
        })
    }

    /// The file's name, and the sheet's.
    pub fn name(&self) -> String {
        match self.tab {
            Some(tab) => format!("{}, sheet {}", self.file, quoted(tab)),
            None => self.file.into(),
        }
    }

    fn unit(&self) -> &'static str {
        if self.tab.is_some() { "row" } else { "line" }
    }

    pub fn line(&self, row: &Row) -> String {
        format!("{} {}", self.unit(), row.line)
    }

    pub fn place(&self, row: &Row, column: usize) -> String {
        match self.tab {
            Some(tab) => format!(
                "sheet {}, cell {}{}",
                quoted(tab),
                letters(column),
                row.line
            ),
            None => format!("line {}, column {}", row.line, column + 1),
        }
    }

    pub fn error(&self, row: &Row, column: usize, cause: impl Display) -> Error {
        Error::at(self.file, self.place(row, column), cause)
    }

    pub fn row_error(&self, row: &Row, cause: impl Display) -> Error {
        let sheet = self.tab.map(|tab| format!("sheet {}, ", quoted(tab)));
        Error::at(
            self.file,
            sheet.unwrap_or_default() + &self.line(row),
            cause,
        )
    }

    pub fn note(&self, row: &Row, text: impl Display) -> String {
        self.row_error(row, text).to_string()
    }

    /// The rows from `first` on, without footnotes. A blank row must set those apart, or a row
    /// that has lost its numbers would pass for one.
    pub fn rows_before_footnotes(&self, first: usize) -> &[Row<'a>] {
        let rows = self.rows.get(first..).unwrap_or_default();
        let end = rows
            .iter()
            .rposition(Row::has_number)
            .map_or(0, |last| last + 1);
        let closely_set = rows.iter().take(end).skip(1).all(|row| !row.follows_blank);
        let set_apart = rows.get(end).is_some_and(|note| note.follows_blank);
        let are_footnotes = rows[end..].iter().all(|note| note.filled().count() == 1);
        if end > 0 && closely_set && set_apart && are_footnotes {
            &rows[..end]
        } else {
            rows
        }
    }

    /// The notes on all that lies outside a table of `width` columns, which takes the rows from
    /// `first` to `last`. A row that only its delimiter keeps out of the table is an error.
    pub fn outside(&self, first: &Row, last: &Row, width: usize) -> Result<Vec<String>, Error> {
        let (mut above, mut below) = (Skipped::default(), Skipped::default());
        for row in &self.rows {
            let skipped = match row.line {
                line if line < first.line => &mut above,
                line if line > last.line => &mut below,
                _ => continue,
            };
            if let Some(other) = delimiter::other(row, width) {
                let [here, there] = [other, self.delimiter].map(delimiter::name);
                let cause = format!(
                    "the cells are separated by {here} here, but by {there} on {}; use one \
                     separator throughout",
                    self.line(last)
                );
                return Err(self.row_error(row, cause));
            }
            skipped.add(row.line, row.text);
        }
        let notes = [
            self.skipped(&self.comments, "a comment"),
            self.skipped(&above, "a title"),
            self.skipped(&below, "a footnote"),
        ];
        Ok(notes.into_iter().flatten().collect())
    }

    pub fn skipped(&self, lines: &Skipped, reason: &str) -> Option<String> {
        lines.note(&self.name(), self.unit(), reason)
    }
}

/// The columns in which any of the rows has something. The search stops once it is past `limit`.
pub fn filled_columns(rows: &[Row], limit: usize) -> Vec<usize> {
    let mut columns = std::collections::BTreeSet::new();
    for row in rows {
        let is_unbroken = columns
            .last()
            .is_some_and(|&last| last + 1 == columns.len());
        if is_unbroken && row.widest() <= columns.len() {
            continue;
        }
        for (column, _) in row.filled() {
            columns.insert(column);
            if columns.len() > limit {
                return Vec::from_iter(columns);
            }
        }
    }
    Vec::from_iter(columns)
}

/// A, B, …, Z, AA, and so on.
fn letters(column: usize) -> String {
    let last = char::from(b'A' + (column % 26) as u8);
    match column / 26 {
        0 => last.into(),
        before => format!("{}{last}", letters(before - 1)),
    }
}
