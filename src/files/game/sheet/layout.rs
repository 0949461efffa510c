//! Which cells of a sheet are the title, the strategies' names and the payoffs.
//!
//! `--names` decides, if it is given. Otherwise words are names and numbers are payoffs, unless
//! the corner cell shows that they are names; `doubts` then says what else they may have been.

use std::collections::HashSet;

use crate::files::numeral::Numeral;
use nashcert_checker::limits::STRATEGIES;

use crate::files::cell::{counts_from, counts_up, is_word, looks_numeric, name_in};
use crate::files::game::{Matrix, Names, NamesOf};
use crate::files::limits::{TEXT_ROWS, over_limit, within};
use crate::files::number::Fault;
use crate::files::sheet::{Cell, Row, Sheet, filled_columns};
use crate::files::text::quoted;
use crate::job::Error;

/// Corner cells that say that the first row and column hold names. pandas writes the last.
const CORNERS: [&str; 10] = [
    "name",
    "names",
    "strategy",
    "strategies",
    "action",
    "actions",
    "index",
    "id",
    "#",
    "unnamed: 0",
];

pub fn announces_names(corner: &str) -> bool {
    corner.contains('\\') || CORNERS.iter().any(|word| corner.eq_ignore_ascii_case(word))
}

pub struct Layout<'a> {
    /// The row that names the columns.
    pub header: Option<&'a Row<'a>>,
    pub rows: &'a [Row<'a>],
    pub columns: Vec<usize>,
    pub names: Names,
    /// The cell above the rows' names, or blank.
    pub corner: &'a str,
}

impl<'a> Layout<'a> {
    pub fn of(
        sheet: &'a Sheet,
        given: Option<NamesOf>,
        notes: &mut Vec<String>,
    ) -> Result<Self, Error> {
        let most_rows = STRATEGIES + TEXT_ROWS;
        within(sheet.file, "rows", sheet.rows.len(), most_rows)?;
        let Some(first) = first_of_table(&sheet.rows) else {
            let cause = "there are no payoffs; give a matrix of numbers, one row to a line";
            return Err(Error::in_file(sheet.name(), cause));
        };
        let (above, rows) = (&sheet.rows[..first], sheet.rows_before_footnotes(first));
        // Two columns may name a player and its strategies.
        let columns = filled_columns(rows, STRATEGIES + 2);
        if columns.len() > STRATEGIES + 2 {
            let found = format!("{} or more", STRATEGIES + 1);
            return Err(over_limit(sheet.file, "strategies", found, STRATEGIES));
        }
        let width = columns.len();
        let grid = Grid {
            sheet,
            rows,
            columns,
            given,
        };
        let (titles, mut layout) = match grid.beside_player(above) {
            Some(found) => found,
            None => grid.below(above)?,
        };
        layout.refuse_bad_shape(sheet, titles)?;
        notes.extend(sheet.outside(&sheet.rows[titles.len()], &rows[rows.len() - 1], width)?);
        let title = titles
            .iter()
            .take(1)
            .flat_map(Row::filled)
            .map(|(_, cell)| name_in(cell));
        let separator = if sheet.delimiter == b' ' { " " } else { ", " };
        layout.names.title = title.collect::<Vec<_>>().join(separator);
        Ok(layout)
    }

    /// The payoffs' cells.
    pub fn cells(&self) -> impl Iterator<Item = Cell<'a>> {
        self.rows.iter().flat_map(|row| row.select(&self.columns))
    }

    /// Whose the rows and the columns are, by merged cells or by a corner such as `Ann\Bob`.
    pub fn sides(&self) -> Option<[String; 2]> {
        if let [Some(left), Some(top)] = &self.names.players {
            return Some([left.clone(), top.clone()]);
        }
        let (left, top) = self.corner.split_once(['\\', '/'])?;
        Some([left, top].map(|name| name.trim().into()))
    }

    /// What `read` makes of each payoff's cell.
    pub fn matrix(
        &self,
        sheet: &Sheet,
        mut read: impl FnMut(&str) -> Result<Numeral, Fault>,
    ) -> Result<Matrix, Error> {
        let mut payoffs = Vec::new();
        for row in self.rows {
            let mut payoff_row = Vec::with_capacity(self.columns.len());
            for Cell { column, text, .. } in row.select(&self.columns) {
                payoff_row.push(read(text).map_err(|fault| match text {
                    "" => sheet.error(row, column, self.missing_payoff(row)),
                    _ => fault.error(sheet.file, &sheet.place(row, column), text),
                })?);
            }
            payoffs.push(payoff_row);
        }
        Ok(payoffs)
    }

    fn missing_payoff(&self, row: &Row) -> String {
        let if_note = if row.follows_blank {
            "remove this row if it is a note, or "
        } else {
            ""
        };
        let width = self.columns.len();
        format!("a payoff is missing; {if_note}give each row {width}, and write 0 where it is zero")
    }

    fn refuse_bad_shape(&self, sheet: &Sheet, titles: &[Row]) -> Result<(), Error> {
        if self.rows.is_empty() || self.columns.is_empty() {
            let cause = "there are names but no payoffs; give a matrix of numbers";
            return Err(Error::in_file(sheet.name(), cause));
        }
        within(
            sheet.file,
            "strategies",
            self.rows.len().max(self.columns.len()),
            STRATEGIES,
        )?;
        // Were a full row taken for a title, a row of payoffs could vanish behind a typing error.
        let is_full = |row: &&Row| {
            row.filled().count() > 1 && row.select(&self.columns).all(|cell| !cell.text.is_empty())
        };
        let Some(row) = titles.iter().find(is_full) else {
            return Ok(());
        };
        let cause = match self.header {
            Some(_) => "this row and a later one both look like the header; keep one row of names",
            None => {
                "this row looks like a header; remove it, or give `--names columns` or `--names both`"
            }
        };
        Err(sheet.row_error(row, cause))
    }
}

/// The rows from the first that has a number, and the columns in which they have anything.
struct Grid<'a> {
    sheet: &'a Sheet<'a>,
    rows: &'a [Row<'a>],
    columns: Vec<usize>,
    given: Option<NamesOf>,
}

/// A layout, and the rows above it.
type Titled<'a> = (&'a [Row<'a>], Layout<'a>);

impl<'a> Grid<'a> {
    fn first_column(&self) -> Vec<&'a str> {
        self.rows
            .iter()
            .map(|row| row.cell(self.columns[0]))
            .collect()
    }

    fn below(&self, above: &'a [Row<'a>]) -> Result<Titled<'a>, Error> {
        self.refuse_names_on_the_right()?;
        let may_have_header = self.given.is_none_or(NamesOf::columns);
        let (titles, words) = match above.split_last() {
            Some((last, titles)) if may_have_header && self.is_header(last) => (titles, Some(last)),
            _ => (above, None),
        };
        let named = match (self.given, words) {
            (Some(given), _) => given,
            (None, Some(header)) => self.guess_under(header),
            (None, None) => self.guess_from_corner()?,
        };
        Ok((titles, self.cut(named, words)?))
    }

    /// The textbook's layout, in which merged cells name the players beside and above the names.
    fn beside_player(&self, above: &'a [Row<'a>]) -> Option<Titled<'a>> {
        let mut side = self
            .first_column()
            .into_iter()
            .filter(|cell| !cell.is_empty());
        let player = side
            .next()
            .filter(|cell| is_word(cell) && side.next().is_none())?;
        let rest = Self {
            columns: self.columns[1..].to_vec(),
            ..*self
        };
        if rest.columns.len() < 2 || rest.rows.len() < 2 {
            return None;
        }
        let (mut titles, mut layout) = rest.below(above).ok()?;
        layout.names.players[0] = Some(name_in(player));
        if let Some((last, earlier)) = titles.split_last()
            && let [(column, other)] = Vec::from_iter(last.filled().take(2))[..]
            && layout.columns.contains(&column)
        {
            (titles, layout.names.players[1]) = (earlier, Some(name_in(other)));
        }
        layout
            .names
            .strategies
            .iter()
            .all(Option::is_some)
            .then_some((titles, layout))
    }

    fn refuse_names_on_the_right(&self) -> Result<(), Error> {
        let mut worded = self.columns[1..].to_vec();
        for row in self.rows {
            let words = row.select(&worded).filter(|cell| is_word(cell.text));
            worded = words.map(|cell| cell.column).collect();
        }
        match worded.first() {
            Some(&column) if self.rows.len() > 1 => {
                let cause = "this column holds text, not payoffs; remove it, or if it names the \
                             rows, make it the first";
                Err(self.sheet.error(&self.rows[0], column, cause))
            }
            _ => Ok(()),
        }
    }

    /// Whether the row of words just above the numbers names the columns. If not, it is a title.
    fn is_header(&self, row: &Row) -> bool {
        match row.filled().count() {
            1 if self.given == Some(NamesOf::Columns) => fills(row, &self.columns),
            1 => self.columns.len() == 2 && fills(row, &self.columns[1..]),
            // Spaces also cut a title into words.
            words if self.sheet.delimiter == b' ' => self.columns.len().abs_diff(words) <= 1,
            _ => true,
        }
    }

    /// Under a header of words, the first column holds names if it has words or no heading.
    fn guess_under(&self, header: &Row) -> NamesOf {
        let side = self.first_column();
        let has_names = side.iter().all(|cell| is_word(cell))
            || fills(header, &self.columns[1..])
            || announces_names(header.cell(self.columns[0]))
            || (self.is_shifted(header) && counts_from(1, &side));
        if has_names {
            NamesOf::Both
        } else {
            NamesOf::Columns
        }
    }

    /// R writes no corner cell, so its names stand one column to the left.
    fn is_shifted(&self, header: &Row) -> bool {
        fills(header, &self.columns[..self.columns.len() - 1])
            && !announces_names(header.cell(self.columns[0]))
    }

    /// The first row has numbers. They are names if the corner is none and they are like names.
    fn guess_from_corner(&self) -> Result<NamesOf, Error> {
        let (first, side) = (&self.rows[0], self.first_column());
        let (corner, below, top) = (side[0], &side[1..], first.texts(&self.columns[1..]));
        if looks_numeric(corner) || top.is_empty() {
            return Ok(NamesOf::Neither);
        }
        let are_distinct = top.len() > 1 && HashSet::<&&str>::from_iter(&top).len() == top.len();
        let are_names = announces_names(corner)
            || (corner.is_empty() && top.iter().chain(below).any(|cell| is_word(cell)))
            || (counts_up(&top) && counts_up(below))
            || (top == below && are_distinct);
        if are_names && !below.is_empty() {
            return Ok(NamesOf::Both);
        }
        if side.iter().all(|cell| is_word(cell)) {
            return Ok(NamesOf::Rows);
        }
        let fault = match corner {
            "" => "a payoff is missing".into(),
            _ => format!("{} is not a number", quoted(corner)),
        };
        let advice = "if the first row and column hold names, add `--names both`";
        Err(self
            .sheet
            .error(first, self.columns[0], format!("{fault}; {advice}")))
    }

    /// Takes the names off. `words` is a header above the grid; without one, its first row serves.
    fn cut(&self, named: NamesOf, words: Option<&'a Row<'a>>) -> Result<Layout<'a>, Error> {
        let (header, rows) = match words {
            None if named.columns() => (self.rows.first(), &self.rows[1..]),
            _ => (words, self.rows),
        };
        let columns = self.columns[usize::from(named.rows())..].to_vec();
        let side = rows.iter().map(|row| name_in(row.cell(self.columns[0])));
        let top = match header {
            None => None,
            Some(header) if fills(header, &columns) || fills(header, &self.columns) => {
                Some(header.texts(&columns))
            }
            Some(header) if named.rows() && words.is_some() && self.is_shifted(header) => {
                Some(header.texts(&self.columns[..columns.len()]))
            }
            Some(header) if words.is_none() => {
                let blank = header.select(&columns).find(|cell| cell.text.is_empty());
                let cause = "this column has no name; give each row as many cells as the header";
                match blank {
                    Some(blank) => return Err(self.sheet.error(header, blank.column, cause)),
                    None => Some(header.texts(&columns)),
                }
            }
            Some(header) => return Err(self.ragged(header, &columns)),
        };
        let strategies = [
            named.rows().then(|| side.collect()),
            top.map(|top| top.into_iter().map(name_in).collect()),
        ];
        let corner = header
            .filter(|_| named.rows())
            .map(|header| header.cell(self.columns[0]));
        Ok(Layout {
            header,
            rows,
            columns,
            names: Names {
                strategies,
                ..Names::default()
            },
            corner: corner.unwrap_or(""),
        })
    }

    fn ragged(&self, header: &Row, columns: &[usize]) -> Error {
        let unnamed = header.select(columns).find(|cell| cell.text.is_empty());
        let stray = unnamed.and_then(|Cell { column, .. }| {
            Some((
                self.rows.iter().find(|row| !row.cell(column).is_empty())?,
                column,
            ))
        });
        let Some((row, column)) = stray else {
            let cause =
                "the header names a column that has no payoffs; fill it, or remove the name";
            return self.sheet.row_error(header, cause);
        };
        let cause = format!(
            "{} has no name above it on {}; give each row as many cells as the header, and quote \
             any title or number that has a comma",
            quoted(row.cell(column)),
            self.sheet.line(header)
        );
        self.sheet.error(row, column, cause)
    }
}

/// Whether the row has something in just these columns.
fn fills(row: &Row, columns: &[usize]) -> bool {
    row.filled()
        .map(|(column, _)| column)
        .eq(columns.iter().copied())
}

/// The first row that has a number, but for settings such as `Cost,2` above a wider table's header.
pub fn first_of_table(rows: &[Row]) -> Option<usize> {
    let is_setting = |row: &Row| {
        row.filled().nth(2).is_none() && row.filled().next().is_some_and(|(_, cell)| is_word(cell))
    };
    let wide = rows
        .iter()
        .position(|row| row.has_number() && !is_setting(row));
    let is_under_header = |&first: &usize| {
        let is_header = |row: &Row| !row.has_number() && row.filled().count() > 1;
        rows[first].filled().count() > 2 && rows[..first].last().is_some_and(is_header)
    };
    wide.filter(is_under_header)
        .or_else(|| rows.iter().position(Row::has_number))
}
