//! A CSV file as rows of cells, whichever delimiter it was saved with.

use std::fmt::Display;

use csv::{Reader, ReaderBuilder, StringRecord};

use super::cell::looks_numeric;
use super::limits::{SEPARATORS, TEXT_ROWS, within};
use super::text::Text;
use crate::job::Error;

/// In order of trust: a comma may also be a decimal mark.
const DELIMITERS: [u8; 4] = *b"\t;|,";
/// The delimiter is chosen from this many lines, and this many bytes of each.
const SAMPLE_LINES: usize = 2 * TEXT_ROWS;
const SAMPLE_BYTES: usize = 200;

pub struct Sheet<'a> {
    pub name: &'a str,
    pub delimiter: u8,
    /// Without blank rows and comments.
    pub rows: Vec<Row>,
}

pub struct Row {
    pub line: usize,
    pub follows_blank: bool,
    record: StringRecord,
}

impl Row {
    /// The cell without its padding. Past the row's end, cells are blank.
    #[inline]
    pub fn cell(&self, column: usize) -> &str {
        unpadded(self.record.get(column).unwrap_or(""))
    }

    /// The cells that are not blank, with their columns.
    pub fn filled(&self) -> impl Iterator<Item = (usize, &str)> {
        self.record
            .iter()
            .map(unpadded)
            .enumerate()
            .filter(|(_, cell)| !cell.is_empty())
    }

    /// The number of columns up to the last filled one.
    pub fn width(&self) -> usize {
        (0..self.record.len())
            .rfind(|&column| !self.cell(column).is_empty())
            .map_or(0, |c| c + 1)
    }

    /// The number of filled cells, if it is over `limit`.
    pub fn filled_past(&self, limit: usize) -> Option<usize> {
        (self.record.len() > limit)
            .then(|| self.filled().count())
            .filter(|&count| count > limit)
    }

    pub fn has_number(&self) -> bool {
        self.filled().any(|(_, cell)| looks_numeric(cell))
    }

    /// Whether it could be a row of data: anything at first, and then only numbers.
    fn is_data(&self) -> bool {
        let mut cells = self.filled().map(|(_, cell)| cell);
        // `1,<tab>2` is cut at the comma, not at the tab.
        let cut_cleanly = cells
            .next()
            .is_some_and(|first| !first.ends_with([',', ';']));
        let is_number = |cell: &str| looks_numeric(cell) && cell.trim_matches(',') == cell;
        cut_cleanly && cells.next().is_some_and(is_number) && cells.all(is_number)
    }

    fn is_comment(&self) -> bool {
        let first = self.cell(0);
        let marked = first.starts_with("# ") || (first == "#" && self.width() == 1);
        marked && !self.is_data()
    }

    /// The line under the header of a Markdown table.
    fn is_rule(&self) -> bool {
        let is_dashes =
            |cell: &str| cell.contains("--") && cell.trim_matches([':', '-']).is_empty();
        self.filled().all(|(_, cell)| is_dashes(cell))
    }
}

#[inline]
fn unpadded(cell: &str) -> &str {
    if let [b'#'..=b'~', .., b'#'..=b'~'] | [b'#'..=b'~'] = cell.as_bytes() {
        return cell;
    }
    let cell = cell.trim_matches(|c: char| c.is_whitespace() || "\u{feff}\u{200b}".contains(c));
    // The CSV reader leaves the quotes of a cell that starts with a space.
    cell.strip_prefix('"')
        .and_then(|rest| rest.strip_suffix('"'))
        .map_or(cell, str::trim)
}

impl<'a> Sheet<'a> {
    pub fn read(text: &'a Text, data_rows: usize) -> Result<Self, Error> {
        let (delimiter, start) = declared_delimiter(&text.content)
            .unwrap_or_else(|| (likely_delimiter(&text.content), 0));
        let body = &text.content.as_bytes()[start..];
        let separators = body.iter().filter(|&&byte| byte == delimiter).count();
        within(text.name, "field separators", separators, SEPARATORS)?;

        let mut reader = reader(body, delimiter);
        let (mut rows, mut record, mut follows_blank) = (Vec::new(), StringRecord::new(), false);
        loop {
            let position = reader.position().clone();
            let unread = body.get(position.byte() as usize..).unwrap_or_default();
            let empty_lines = unread.iter().take_while(|&&byte| byte == b'\n').count();
            let line = position.line() as usize + empty_lines;
            let damaged = |error| Error::at(text.name, format!("line {line}"), error);
            if !reader.read_record(&mut record).map_err(damaged)? {
                return Ok(Self {
                    name: text.name,
                    delimiter,
                    rows,
                });
            }
            follows_blank |= empty_lines > 0;
            let row = Row {
                line,
                follows_blank,
                record: cells(&record, delimiter),
            };
            follows_blank = row.width() == 0;
            if !(follows_blank || row.is_comment() || (delimiter == b'|' && row.is_rule())) {
                rows.push(row);
                within(text.name, "rows", rows.len(), data_rows + TEXT_ROWS)?;
            }
        }
    }

    pub fn place(row: &Row, column: usize) -> String {
        format!("line {}, column {}", row.line, column + 1)
    }

    pub fn error(&self, row: &Row, column: usize, cause: impl Display) -> Error {
        Error::at(self.name, Self::place(row, column), cause)
    }

    pub fn row_error(&self, row: &Row, cause: impl Display) -> Error {
        Error::at(self.name, format!("line {}", row.line), cause)
    }

    /// The rows from `first` on, without notes below the table. A blank row must set those apart,
    /// or a row that has lost its numbers would pass for one.
    pub fn rows_before_notes(&self, first: usize) -> &[Row] {
        let rows = self.rows.get(first..).unwrap_or_default();
        let end = rows
            .iter()
            .rposition(Row::has_number)
            .map_or(0, |last| last + 1);
        let closely_set = rows.iter().take(end).skip(1).all(|row| !row.follows_blank);
        let set_apart = rows.get(end).is_some_and(|note| note.follows_blank);
        let are_notes = rows[end..].iter().all(|note| note.filled().count() == 1);
        if end > 0 && closely_set && set_apart && are_notes {
            &rows[..end]
        } else {
            rows
        }
    }
}

fn reader(bytes: &[u8], delimiter: u8) -> Reader<&[u8]> {
    let mut reader = ReaderBuilder::new()
        .flexible(true)
        .delimiter(delimiter)
        .from_reader(bytes);
    // Given headers, it reads every row as data. Otherwise it keeps two more copies of the first.
    reader.set_headers(StringRecord::new());
    reader
}

/// Spaces line columns up, so a run of them is one delimiter.
fn cells(record: &StringRecord, delimiter: u8) -> StringRecord {
    let kept = || {
        record
            .iter()
            .filter(|cell| delimiter != b' ' || !cell.is_empty())
    };
    let count = if delimiter == b' ' {
        kept().count()
    } else {
        record.len()
    };
    // A clone would copy the reader's whole buffer, which is as large as the longest row so far.
    let mut cells = StringRecord::with_capacity(record.as_slice().len(), count);
    cells.extend(kept());
    cells
}

/// Excel's first line `sep=;`, and the offset of that line's end.
fn declared_delimiter(content: &str) -> Option<(u8, usize)> {
    let line = content.lines().next()?;
    let (key, rest) = line
        .trim_start_matches('"')
        .split_at_checked("sep=".len())?;
    let delimiter = rest.bytes().next().filter(u8::is_ascii)?;
    key.eq_ignore_ascii_case("sep=")
        .then_some((delimiter, line.len()))
}

/// The most trusted delimiter that cuts about as many lines into numbers as any other does.
fn likely_delimiter(content: &str) -> u8 {
    let lines = content
        .lines()
        .filter(|line| !line.trim_start().is_empty())
        .take(SAMPLE_LINES);
    let sample: Vec<_> = lines
        .map(|line| &line[..line.floor_char_boundary(SAMPLE_BYTES)])
        .collect();
    let data_lines = |delimiter: u8| {
        let is_data = |line: &&&str| {
            let record = split_line(line, delimiter);
            Row {
                line: 0,
                follows_blank: false,
                record: cells(&record, delimiter),
            }
            .is_data()
        };
        sample
            .iter()
            .filter(|line| line.as_bytes().contains(&delimiter))
            .filter(is_data)
            .count()
    };
    let scores = DELIMITERS.map(data_lines);
    let best = scores.into_iter().max().unwrap_or(0);
    if let Some(found) = scores.iter().position(|score| 2 * score > best) {
        return DELIMITERS[found];
    }
    // No line is clean, so the choice only decides how well the fault is named.
    let last = sample.last().map_or(&[][..], |line| line.as_bytes());
    let present = DELIMITERS
        .into_iter()
        .find(|delimiter| last.contains(delimiter));
    let spaced = data_lines(b' ');
    let spaces_delimit = spaced > 1 || (spaced == 1 && sample.len() == 1);
    if spaces_delimit {
        b' '
    } else {
        present.unwrap_or(b',')
    }
}

/// A rough cut of a sample line. Building a CSV reader for each would take longer than the file.
fn split_line(line: &str, delimiter: u8) -> StringRecord {
    let mut in_quotes = false;
    let mut cells: Vec<_> = line
        .split(|character| {
            in_quotes ^= character == '"';
            !in_quotes && character == char::from(delimiter)
        })
        .collect();
    let was_cut_short = line.len() + char::MAX.len_utf8() > SAMPLE_BYTES;
    if was_cut_short && cells.len() > 2 {
        cells.pop();
    }
    cells.into_iter().collect()
}
