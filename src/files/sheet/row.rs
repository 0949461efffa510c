//! One row of a CSV file. It is a slice of the file, and is cut into cells as they are asked for,
//! so that a large matrix takes no memory beyond its text and its numbers.

use crate::files::cell::{looks_numeric, pair};

#[derive(Clone, Copy)]
pub struct Row<'a> {
    pub line: usize,
    pub follows_blank: bool,
    pub text: &'a str,
    pub(super) delimiter: u8,
}

/// A cell's text without padding and quotes, and where it stands.
#[derive(Clone, Copy)]
pub struct Cell<'a> {
    pub row: &'a Row<'a>,
    pub column: usize,
    pub text: &'a str,
}

impl<'a> Row<'a> {
    /// A line on its own, to try a delimiter on it.
    pub(super) fn loose(text: &'a str, delimiter: u8) -> Self {
        Self {
            line: 0,
            follows_blank: false,
            text,
            delimiter,
        }
    }

    #[inline]
    pub fn cells(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        let (mut rest, delimiter) = (Some(self.text), self.delimiter);
        let cells = std::iter::from_fn(move || {
            let text = rest?;
            // Integers, the bulk of a large file, go by quickly.
            let digits = text
                .bytes()
                .take_while(|byte| matches!(byte, b'0'..=b'9' | b'-'))
                .count();
            if text.as_bytes().get(digits) == Some(&delimiter) {
                rest = Some(&text[digits + 1..]);
                return Some(&text[..digits]);
            }
            let end = cell_end(text, delimiter).unwrap_or(text.len());
            rest = text.get(end + 1..);
            Some(unpadded(&text[..end]))
        });
        // Spaces line columns up, so a run of them is one delimiter.
        cells.filter(move |cell| delimiter != b' ' || !cell.is_empty())
    }

    /// Past the row's end, cells are blank.
    pub fn cell(&self, column: usize) -> &'a str {
        self.cells().nth(column).unwrap_or("")
    }

    /// The cells in these columns, which must be in increasing order.
    pub fn select<'b>(
        &'a self,
        columns: &'b [usize],
    ) -> impl Iterator<Item = Cell<'a>> + use<'a, 'b> {
        let (mut cells, mut next) = (self.cells(), 0);
        columns.iter().map(move |&column| {
            let text = cells.nth(column - next).unwrap_or("");
            next = column + 1;
            Cell {
                row: self,
                column,
                text,
            }
        })
    }

    pub fn texts(&'a self, columns: &[usize]) -> Vec<&'a str> {
        self.select(columns).map(|cell| cell.text).collect()
    }

    /// The cells that are not blank, with their columns.
    pub fn filled(&self) -> impl Iterator<Item = (usize, &'a str)> + use<'a> {
        self.cells()
            .enumerate()
            .filter(|(_, cell)| !cell.is_empty())
    }

    /// The number of columns up to the last filled one.
    pub fn width(&self) -> usize {
        self.filled().last().map_or(0, |(column, _)| column + 1)
    }

    /// A bound on the width that is quick to find.
    pub fn widest(&self) -> usize {
        1 + self
            .text
            .bytes()
            .filter(|&byte| byte == self.delimiter)
            .count()
    }

    pub fn is_blank(&self) -> bool {
        self.filled().next().is_none()
    }

    pub fn has_number(&self) -> bool {
        self.filled().any(|(_, cell)| looks_numeric(cell))
    }

    /// The line under the header of a Markdown table.
    pub(super) fn is_rule(&self) -> bool {
        let is_dashes =
            |cell: &str| cell.contains("--") && cell.trim_matches([':', '-']).is_empty();
        self.delimiter == b'|' && self.filled().all(|(_, cell)| is_dashes(cell))
    }

    /// `# ` starts a comment. A `#` that fills its cell heads a column, and quotes keep a name
    /// such as `"# 1"` in front of its numbers.
    pub(super) fn is_comment(&self) -> bool {
        let first = self.cell(0);
        if first == "#" {
            return self.delimiter == b' ' || self.width() == 1;
        }
        let is_quoted = self.text.trim_start().starts_with('"');
        first.starts_with("# ") && !(is_quoted && is_data(self.cells()))
    }
}

/// Whether the cells could be a row of data: anything at first, and then only numbers.
pub(super) fn is_data<'a>(cells: impl IntoIterator<Item = &'a str>) -> bool {
    let mut cells = cells.into_iter().filter(|cell| !cell.is_empty());
    // `1,<tab>2` is cut at the comma, not at the tab.
    let cut_cleanly = cells
        .next()
        .is_some_and(|first| !first.ends_with([',', ';']));
    let is_number = |cell: &str| looks_numeric(cell) && cell.trim_matches(',') == cell;
    cut_cleanly && cells.next().is_some_and(is_number) && cells.all(is_number)
}

/// Where the first row of `text` ends. `None` if it opens a quote that is never closed.
pub(super) fn row_end(text: &str, delimiter: u8) -> Option<usize> {
    let line_end = text.find('\n').unwrap_or(text.len());
    let line = &text[..line_end];
    let is_plain_comment = line.trim_start().starts_with("# ");
    if is_plain_comment || !line.contains('"') {
        return Some(line_end);
    }
    let mut end = cell_end(text, delimiter)?;
    while text.as_bytes().get(end) == Some(&delimiter) {
        end += 1 + cell_end(&text[end + 1..], delimiter)?;
    }
    Some(end)
}

/// Quotes, and the parentheses of a pair, keep the delimiters between them in the cell.
#[inline]
fn cell_end(text: &str, delimiter: u8) -> Option<usize> {
    let bytes = text.as_bytes();
    let is_padding = |&&byte: &&u8| matches!(byte, b' ' | b'\t') && byte != delimiter;
    let start = bytes.iter().take_while(is_padding).count();
    let kept = start
        + match bytes.get(start) {
            Some(b'"') => quoted_length(&text[start..])?,
            Some(b'(') => pair_length(&text[start..]).unwrap_or(0),
            _ => 0,
        };
    let is_inside = |&&byte: &&u8| byte != delimiter && byte != b'\n';
    Some(kept + bytes[kept..].iter().take_while(is_inside).count())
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
    (text[..length].ends_with(')') && pair(&text[..length]).is_some()).then_some(length)
}

#[inline]
fn unpadded(mut cell: &str) -> &str {
    if let [b'#'..=b'~', .., b'#'..=b'~'] | [b'#'..=b'~'] = cell.as_bytes() {
        return cell;
    }
    loop {
        cell = cell.trim_matches(|c: char| c.is_whitespace() || "\u{feff}\u{200b}".contains(c));
        match cell
            .strip_prefix('"')
            .and_then(|rest| rest.strip_suffix('"'))
        {
            Some(inside) => cell = inside,
            None => return cell,
        }
    }
}
