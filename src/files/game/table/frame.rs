//! Where in a grid the table lies.

use super::headings;
use crate::files::grid::{Cell, Grid, Placed, Row, Unfit, filled_columns};
use crate::files::range::CellRange;
use crate::job::Error;

/// The most blocks that a message offers.
const MOST_BLOCKS: usize = 4;

/// The rows from the first that has a number to the last, and the columns that they fill.
#[derive(Clone)]
pub struct Frame<'a> {
    pub grid: &'a Grid<'a>,
    /// Titles, and perhaps a header of words.
    pub above: &'a [Row<'a>],
    pub rows: &'a [Row<'a>],
    pub columns: Vec<usize>,
}

impl<'a> Frame<'a> {
    pub fn of(grid: &'a Grid) -> Result<Self, Error> {
        let first = first_row(&grid.rows).ok_or_else(|| {
            let cause = "there are no payoffs; give a matrix of numbers, one row to a line";
            Error::in_file(grid.full_name(), cause)
        })?;
        let rows = grid.rows_before_footnotes(first);
        Ok(Self {
            grid,
            above: &grid.rows[..first],
            rows,
            columns: filled_columns(rows),
        })
    }

    pub fn column(&self, column: usize) -> Vec<Cell<'a>> {
        self.rows.iter().map(|row| row.cell(column)).collect()
    }

    pub fn cells(&self) -> impl Iterator<Item = Placed<'a>> + Clone {
        cells(self.rows, &self.columns)
    }

    /// pandas and R number the rows under a blank corner, also in front of a column that names them.
    pub fn without_row_numbers(mut self) -> Self {
        let [numbers, names, _, ..] = self.columns[..] else {
            return self;
        };
        let (header, rows) = match (self.rows, self.above.last()) {
            ([first, rest @ ..], _) if first.cell(numbers).is_empty() => (first, rest),
            (rows, Some(header)) if header.cell(numbers).is_empty() => (header, rows),
            _ => return self,
        };
        let are_names = header.cell(names) == Cell::Word("Unnamed: 0")
            || rows.iter().all(|row| row.cell(names).is_word());
        if rows.len() > 1 && are_numbered(rows, numbers) && are_names {
            self.columns.remove(0);
        }
        self
    }

    /// If each name in the header stands above two cells, the frame without the second ones.
    pub fn first_of_each_two(&self) -> Option<Self> {
        let header = self.above.last()?;
        let is_named = |column: usize| !header.cell(column).is_empty();
        let share_name =
            |two: &&[usize]| two[0] + 1 == two[1] && is_named(two[0]) && !is_named(two[1]);
        let count = self.columns.rchunks_exact(2).take_while(share_name).count();
        let (side, twos) = self.columns.split_at(self.columns.len() - 2 * count);
        let has_names = |&column: &usize| {
            !is_named(column) || self.rows.iter().all(|row| row.cell(column).is_word())
        };
        (count > 1 && side.iter().all(has_names)).then(|| Self {
            columns: side.iter().chain(twos.iter().step_by(2)).copied().collect(),
            ..self.clone()
        })
    }

    /// R and pandas print no corner cell, so their names stand one column to the left.
    pub fn is_shifted(&self, header: &Row) -> bool {
        let corner = header.cell(self.columns[0]).to_string();
        header.fills(&self.columns[..self.columns.len() - 1]) && !headings::announces_names(&corner)
    }
}

pub fn cells<'a>(rows: &[Row<'a>], columns: &[usize]) -> impl Iterator<Item = Placed<'a>> + Clone {
    (rows.iter()).flat_map(|row| columns.iter().map(|&column| row.placed(column)))
}

/// Whether the column counts the rows: from 0 as pandas does, or from 1 as R does.
pub fn are_numbered(rows: &[Row], column: usize) -> bool {
    let count_from = |start: i64| {
        (rows.iter().zip(start..)).all(|(row, count)| row.cell(column) == Cell::Integer(count))
    };
    count_from(0) || count_from(1)
}

/// The first row that has a number. Settings such as `Cost,2`, and titles such as `Game 1`, do not
/// count where a header or a blank row parts them from a table.
fn first_row(rows: &[Row]) -> Option<usize> {
    let start = |row: &Row| row.filled().next().unwrap_or(0);
    let is_setting = |row: &Row| {
        let numbers = row.cells.iter().filter(|cell| cell.is_numeric());
        matches!(
            row.cell(start(row)),
            Cell::Word(_) | Cell::Unfit(Unfit::Date, _)
        ) && numbers.count() == 1
    };
    let first = rows.iter().position(Row::has_number)?;
    let wide = rows
        .iter()
        .position(|row| row.has_number() && !is_setting(row));
    let is_parted = |&wide: &usize| match &rows[wide.saturating_sub(1)..] {
        [before, row, next, ..] if wide > first => {
            let is_under_header = !before.has_number() && before.filled().count() > 1;
            let is_unnamed = !row.cell(start(row)).is_word();
            (is_under_header && row.filled().count() > 2)
                || (is_unnamed && row.follows_blank && !next.follows_blank)
        }
        _ => false,
    };
    Some(wide.filter(is_parted).unwrap_or(first))
}

/// The least range that holds these rows.
pub fn extent(rows: &[Row]) -> Option<CellRange> {
    range(rows, &filled_columns(rows))
}

pub fn range(rows: &[Row], columns: &[usize]) -> Option<CellRange> {
    Some(CellRange {
        rows: rows.first()?.line - 1..rows.last()?.line,
        columns: *columns.first()?..columns.last()? + 1,
    })
}

/// The tables between blank rows, further headers and blank columns, each without the working
/// cells at its end.
pub fn blocks(grid: &Grid) -> Vec<CellRange> {
    let mut blocks = Vec::new();
    let is_header = |row: &Row| !row.has_number() && row.filled().count() > 1;
    let goes_on =
        |row: &Row, next: &Row| !(next.follows_blank || (is_header(next) && row.has_number()));
    let bands = grid.rows.chunk_by(goes_on);
    for rows in bands.filter(|rows| rows.len() > 1).take(4 * MOST_BLOCKS) {
        let columns = filled_columns(rows);
        let runs = columns
            .chunk_by(|one, next| one + 1 == *next)
            .take(4 * MOST_BLOCKS);
        blocks.extend(runs.filter_map(|columns| trimmed(rows, columns)));
    }
    blocks.truncate(MOST_BLOCKS);
    blocks
}

fn trimmed(rows: &[Row], columns: &[usize]) -> Option<CellRange> {
    let is_summary = |name: Cell| headings::has_summary_word(&name.to_string());
    let has_number = |row: &Row| columns.iter().any(|&column| row.cell(column).is_numeric());
    let is_wide = |row: &Row| {
        columns
            .iter()
            .filter(|&&at| !row.cell(at).is_empty())
            .count()
            > 1
    };
    let rows = &rows[rows.iter().position(is_wide)?..];
    let is_strategy = |row: &Row| has_number(row) && !is_summary(row.cell(columns[0]));
    let rows = &rows[..=rows.iter().rposition(is_strategy)?];
    let is_strategy = |&column: &usize| {
        let (top, is_numeric) = (rows[0].cell(column), |row: &Row| {
            row.cell(column).is_numeric()
        });
        !top.is_empty() && !is_summary(top) && rows.iter().any(is_numeric)
    };
    let columns = &columns[..=columns.iter().rposition(is_strategy)?];
    range(rows, columns).filter(|_| rows.len() > 1)
}
