//! Which cells of a sheet are the title, the strategies' names and the payoffs.
//!
//! Words are names and numbers are payoffs. Numbers are taken for names only where the corner
//! cell shows that they are; where both readings are likely, the sheet is refused.

use super::labels::{
    announces_names, are_distinct, counts_from, counts_up, is_word, may_be_labels,
};
use super::{Matrix, Names};
use crate::formats::cell::looks_numeric;
use crate::formats::limits::{over_limit, within};
use crate::formats::number::Fault;
use crate::formats::sheet::{Row, Sheet};
use crate::formats::text::quoted;
use crate::job::Error;
use crate::spec::Number;
use crate::spec::limits::STRATEGIES;

pub const MARK_NAMES: &str = "if the first row and column hold names, write `names` in the corner";

pub struct Layout<'a> {
    pub rows: &'a [Row],
    pub columns: Vec<usize>,
    pub names: Names,
    /// Where the two lists of names meet, or blank.
    pub corner: &'a str,
}

impl<'a> Layout<'a> {
    /// Each payoff's row and column.
    pub fn places(&self) -> impl Iterator<Item = (&'a Row, usize)> {
        self.rows
            .iter()
            .flat_map(|row| self.columns.iter().map(move |&column| (row, column)))
    }

    pub fn of(sheet: &'a Sheet) -> Result<Self, Error> {
        let Some(first) = first_of_table(&sheet.rows) else {
            let cause = "there are no payoffs; give a matrix of numbers, one row to a line";
            return Err(Error::in_file(sheet.name, cause));
        };
        // Before any list is made of such a row's cells. One column may hold names.
        if let Some(cells) = sheet
            .rows
            .iter()
            .find_map(|row| row.filled_past(STRATEGIES + 1))
        {
            let found = format!("{} or more", cells - 1);
            return Err(over_limit(sheet.name, "strategies", found, STRATEGIES));
        }
        let (above, rows) = (&sheet.rows[..first], sheet.rows_before_notes(first));
        let grid = Grid {
            sheet,
            rows,
            columns: filled_columns(rows),
        };
        let (titles, layout) = match grid.beside_player(above) {
            Some(found) => found,
            None => grid.below(above)?,
        };
        layout.finished(sheet, titles)
    }

    /// What `read` makes of each payoff's cell.
    pub fn matrix(
        &self,
        sheet: &Sheet,
        mut read: impl FnMut(&str) -> Result<Number, Fault>,
    ) -> Result<Matrix, Error> {
        let mut payoffs = Vec::new();
        for row in self.rows {
            let mut payoff_row = Vec::with_capacity(self.columns.len());
            for &column in &self.columns {
                let cell = row.cell(column);
                payoff_row.push(read(cell).map_err(|fault| match cell {
                    "" => sheet.error(row, column, self.missing_payoff(row)),
                    _ => fault.error(sheet.name, &Sheet::place(row, column), cell),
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

    fn finished(mut self, sheet: &Sheet, titles: &[Row]) -> Result<Self, Error> {
        if self.rows.is_empty() || self.columns.is_empty() {
            let cause = "there are names but no payoffs; give a matrix of numbers";
            return Err(Error::in_file(sheet.name, cause));
        }
        within(
            sheet.name,
            "strategies",
            self.rows.len().max(self.columns.len()),
            STRATEGIES,
        )?;
        // Were a full row taken for a title, a row of payoffs could vanish behind a typing error.
        let is_full = |row: &&Row| {
            cells(row, &self.columns)
                .iter()
                .all(|cell| !cell.is_empty())
        };
        if let Some(row) = titles
            .iter()
            .filter(|row| row.filled().count() > 1)
            .find(is_full)
        {
            let cause = "this row and a later one both look like the header; keep one row of names";
            return Err(sheet.row_error(row, cause));
        }
        let title = titles
            .iter()
            .take(1)
            .flat_map(Row::filled)
            .map(|(_, cell)| cell);
        let separator = if sheet.delimiter == b' ' { " " } else { ", " };
        self.names.title = title.collect::<Vec<_>>().join(separator);
        Ok(self)
    }
}

/// The rows from the first that has a number, and the columns in which they have anything.
struct Grid<'a> {
    sheet: &'a Sheet<'a>,
    rows: &'a [Row],
    columns: Vec<usize>,
}

impl<'a> Grid<'a> {
    fn first_column(&self) -> Vec<&'a str> {
        self.rows
            .iter()
            .map(|row| row.cell(self.columns[0]))
            .collect()
    }

    /// The layout, and the rows of `above` that are titles.
    fn below(&self, above: &'a [Row]) -> Result<(&'a [Row], Layout<'a>), Error> {
        self.refuse_names_on_the_right()?;
        Ok(match above.split_last() {
            Some((header, titles)) if self.is_header(header) => (titles, self.under(header)?),
            _ => (above, self.without_header()?),
        })
    }

    /// The textbook's layout, in which merged cells name the players beside and above the names.
    fn beside_player(&self, above: &'a [Row]) -> Option<(&'a [Row], Layout<'a>)> {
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
        layout.names.players[0] = Some(player.to_owned());
        if let Some((last, earlier)) = titles.split_last()
            && let [(column, other)] = Vec::from_iter(last.filled())[..]
            && layout.columns.contains(&column)
        {
            (titles, layout.names.players[1]) = (earlier, Some(other.to_owned()));
        }
        layout
            .names
            .strategies
            .iter()
            .all(Option::is_some)
            .then_some((titles, layout))
    }

    fn refuse_names_on_the_right(&self) -> Result<(), Error> {
        let has_only_words =
            |&&column: &&usize| self.rows.iter().all(|row| is_word(row.cell(column)));
        match self.columns[1..].iter().find(has_only_words) {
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
        let names_only_column = matches!(self.columns[..], [left, right]
            if row.cell(left).is_empty() && !row.cell(right).is_empty());
        match row.filled().count() {
            1 => names_only_column,
            // Spaces also cut a title into words.
            words if self.sheet.delimiter == b' ' => self.columns.len().abs_diff(words) <= 1,
            _ => true,
        }
    }

    fn under(&self, header: &'a Row) -> Result<Layout<'a>, Error> {
        let (side, others) = (self.first_column(), &self.columns[1..]);
        let corner = header.cell(self.columns[0]);
        let all_words = side.iter().all(|cell| is_word(cell));
        let top: Vec<_> = header.filled().map(|(_, cell)| cell).collect();
        let fits = |columns: &[usize]| {
            header
                .filled()
                .map(|(at, _)| at)
                .eq(columns.iter().copied())
        };
        // R writes no corner cell, so its names stand one column to the left.
        let is_shifted = fits(&self.columns[..others.len()])
            && (all_words || counts_from(1, &side))
            && !announces_names(corner);
        if fits(others) || is_shifted {
            return Ok(self.layout(0, Some(side), Some(top)));
        }
        if !fits(&self.columns) {
            return Err(self.ragged(header));
        }
        if all_words || announces_names(corner) {
            return Ok(Layout {
                corner,
                ..self.layout(0, Some(side), Some(top[1..].to_vec()))
            });
        }
        if may_be_labels(corner, top[1], &side, others.len()) {
            return Err(self.ambiguous(header, "first column", "add a column of names"));
        }
        Ok(self.layout(0, None, Some(top)))
    }

    fn without_header(&self) -> Result<Layout<'a>, Error> {
        let (first, side) = (&self.rows[0], self.first_column());
        let (corner, below) = (side[0], &side[1..]);
        let top = cells(first, &self.columns[1..]);
        if looks_numeric(corner) || top.is_empty() {
            return Ok(self.layout(0, None, None));
        }
        let has_words = top.iter().chain(below).any(|cell| is_word(cell));
        let all_words = side.iter().all(|cell| is_word(cell));

        let are_labels =
            (counts_up(&top) && counts_up(below)) || (top == below && are_distinct(&top));
        let is_header = announces_names(corner) || are_labels || (corner.is_empty() && has_words);
        if is_header && !below.is_empty() {
            if let Some(blank) = top.iter().position(|name| name.is_empty()) {
                let cause = "this column has no name; give each row as many cells as the header";
                return Err(self.sheet.error(first, self.columns[blank + 1], cause));
            }
            return Ok(Layout {
                corner,
                ..self.layout(1, Some(below.to_vec()), Some(top))
            });
        }
        if !all_words {
            let fault = match corner {
                "" => "a payoff is missing".into(),
                _ => format!("{} is not a number", quoted(corner)),
            };
            return Err(self
                .sheet
                .error(first, self.columns[0], format!("{fault}; {MARK_NAMES}")));
        }
        let neighbor = below.first().unwrap_or(&corner);
        if may_be_labels(corner, neighbor, &top, below.len()) {
            return Err(self.ambiguous(first, "first row", "add a row of names"));
        }
        Ok(self.layout(0, Some(side), None))
    }

    fn layout(
        &self,
        skipped: usize,
        side: Option<Vec<&str>>,
        top: Option<Vec<&str>>,
    ) -> Layout<'a> {
        let columns = self.columns[usize::from(side.is_some())..].to_vec();
        let owned = |names: Vec<&str>| names.into_iter().map(String::from).collect();
        let names = Names {
            strategies: [side.map(owned), top.map(owned)],
            ..Names::default()
        };
        Layout {
            rows: &self.rows[skipped..],
            columns,
            names,
            corner: "",
        }
    }

    fn ragged(&self, header: &Row) -> Error {
        let unnamed = self.columns[1..]
            .iter()
            .find(|&&column| header.cell(column).is_empty());
        let stray = unnamed.and_then(|&column| {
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
            "{} has no name above it on line {}; give each row as many cells as the header, and \
             quote any title or number that has a comma",
            quoted(row.cell(column)),
            header.line
        );
        self.sheet.error(row, column, cause)
    }

    fn ambiguous(&self, row: &Row, part: &str, otherwise: &str) -> Error {
        let cause =
            format!("the {part} may hold names or payoffs; {MARK_NAMES}, or else {otherwise}");
        self.sheet.error(row, self.columns[0], cause)
    }
}

/// The first row that has a number, but for settings such as `Cost,2` above a wider table's header.
fn first_of_table(rows: &[Row]) -> Option<usize> {
    let is_setting = |row: &Row| {
        row.filled().count() <= 2 && row.filled().next().is_some_and(|(_, cell)| is_word(cell))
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

fn filled_columns(rows: &[Row]) -> Vec<usize> {
    let mut filled = vec![false; rows.iter().map(Row::width).max().unwrap_or(0)];
    let mut blank = filled.len();
    for row in rows {
        for (column, _) in row.filled() {
            blank -= usize::from(!std::mem::replace(&mut filled[column], true));
        }
        if blank == 0 {
            break;
        }
    }
    (0..filled.len()).filter(|&column| filled[column]).collect()
}

pub fn cells<'a>(row: &'a Row, columns: &[usize]) -> Vec<&'a str> {
    columns.iter().map(|&column| row.cell(column)).collect()
}
