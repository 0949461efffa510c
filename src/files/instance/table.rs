//! An instance as a CSV table of vertices, successors and predecessors.

use std::collections::HashMap;

use nashcert_checker::limits::BITS;
use num_bigint::BigUint;

use super::TableRow;
use super::ports::{PREDECESSOR_NAMES, SUCCESSOR_NAMES};
use crate::files::grid::{Cell, DecimalMark, Grid, Placed, Row, SPREADSHEET_DIGITS, radix_digits};
use crate::files::limits::over_limit;
use crate::files::notes::{listed, quoted};
use crate::files::number::{Fault, parse_rational};
use crate::job::Error;

const ROLES: [&str; 3] = ["vertex", "successor", "predecessor"];
const VERTEX_NAMES: [&str; 5] = ["vertex", "v", "x", "node", "state"];
const HEADER: &str = "`vertex,successor,predecessor`";

pub fn read(grid: &Grid, notes: &mut Vec<String>) -> Result<Vec<TableRow>, Error> {
    let Layout {
        header,
        rows,
        columns,
    } = Layout::of(grid, notes)?;
    let cells = || {
        rows.iter()
            .flat_map(|row| columns.map(|column| row.placed(column)))
    };
    let mark = DecimalMark::of(grid, cells())
        .or_else(|doubt| cells().find_map(mark_of_whole).ok_or(doubt))?;
    refuse_bit_strings(grid, cells())?;

    let mut table: Vec<TableRow> = Vec::new();
    let mut first_listed = HashMap::new();
    let named = header.map_or(0, |header| header.cells.len());
    for (position, &row) in rows.iter().enumerate() {
        let is_stray = |column: &usize| !columns.contains(column) && row.cell(*column).is_numeric();
        if let Some(column) = (named..row.cells.len()).find(is_stray) {
            let cause = format!("is in a column without a name; each row must be {HEADER}");
            return Err(grid.cell_error(row.placed(column), cause));
        }
        let [x, s, p] =
            [0, 1, 2].map(|role| vertex(grid, row.placed(columns[role]), ROLES[role], mark));
        let entry = (x?, s?, p?);
        let first = *first_listed.entry(entry.0.clone()).or_insert(position);
        if table.get(first).is_some_and(|listed| *listed != entry) {
            let (vertex, line) = (&entry.0, grid.line(rows[first]));
            let cause = format!("vertex {vertex} is listed on {line} with other neighbors");
            return Err(grid.row_error(row, format!("{cause}; keep one of the two rows")));
        }
        table.push(entry);
    }
    Ok(table)
}

/// A vertex is whole, so `1.500` has a thousands separator. `1.000` does not tell.
fn mark_of_whole(at: Placed) -> Option<DecimalMark> {
    match at.cell {
        Cell::Digits(text) if text.ends_with("000") => None,
        Cell::Digits(text) if text.contains(',') => Some(DecimalMark::Point),
        Cell::Digits(text) if text.contains('.') => Some(DecimalMark::Comma),
        _ => None,
    }
}

struct Layout<'a> {
    header: Option<&'a Row<'a>>,
    rows: Vec<&'a Row<'a>>,
    /// Where the vertex, the successor and the predecessor are.
    columns: [usize; 3],
}

impl<'a> Layout<'a> {
    fn of(grid: &'a Grid, notes: &mut Vec<String>) -> Result<Self, Error> {
        let is_data = |row: &Row| row.cells.iter().filter(|cell| cell.is_numeric()).count() > 1;
        let Some(first) = grid.rows.iter().position(is_data) else {
            let cause = "this is neither AIGER nor a table with rows of numbers";
            return Err(Error::in_file(
                grid.file,
                format!("{cause}; list them as {HEADER}"),
            ));
        };
        let above = &grid.rows[..first];
        let has_role = |row: &Row| row.cells.iter().any(|&cell| role(cell).is_some());
        let named = above.iter().rposition(has_role);
        let header = named.filter(|&position| above[position].filled().count() > 1);
        let rows = grid.rows_before_footnotes(header.map_or(first, |position| position + 1));
        let (top, last) = (&grid.rows[header.unwrap_or(first)], &rows[rows.len() - 1]);
        notes.extend(grid.outside(top, last, grid.rows[first].filled().count())?);
        match header {
            Some(_) => Self::under(grid, top, rows, notes),
            None => Self::without_header(grid, above, rows),
        }
    }

    fn under(
        grid: &Grid,
        header: &'a Row<'a>,
        rows: &'a [Row<'a>],
        notes: &mut Vec<String>,
    ) -> Result<Self, Error> {
        let [x, s, p] = [0, 1, 2].map(|wanted| named_column(grid, header, wanted));
        let columns = [x?, s?, p?];
        // Joining two files repeats the header.
        let is_header = |row: &&Row| columns.iter().all(|&at| row.cell(at) == header.cell(at));
        let (repeats, rows): (Vec<&Row>, _) = rows.iter().partition(is_header);
        notes.extend(grid.skipped(repeats, "a repeat of the header"));
        let others = header.filled().filter(|column| !columns.contains(column));
        let others = Vec::from_iter(others.map(|column| grid.name(header.cell(column))));
        if !others.is_empty() {
            let note = format!(
                "these columns are skipped: {}",
                listed(others.iter().map(String::as_str))
            );
            notes.push(grid.row_error(header, note).to_string());
        }
        Ok(Self {
            header: Some(header),
            rows,
            columns,
        })
    }

    fn without_header(grid: &Grid, above: &[Row], rows: &'a [Row<'a>]) -> Result<Self, Error> {
        let is_no_title = |row: &&Row| {
            let first = row.filled().next().map(|column| row.cell(column));
            row.filled().count() > 2 || first.is_some_and(Cell::is_numeric)
        };
        if let Some(row) = above.iter().find(is_no_title) {
            let cause = format!("this row is neither data nor a known header; use {HEADER}");
            return Err(grid.row_error(row, cause));
        }
        let filled = Vec::from_iter(rows[0].filled());
        let columns = filled.as_slice().try_into().map_err(|_| {
            let cause = format!("this row has {} cells; each must be {HEADER}", filled.len());
            grid.row_error(&rows[0], cause)
        })?;
        Ok(Self {
            header: None,
            rows: rows.iter().collect(),
            columns,
        })
    }
}

/// Which of [`ROLES`] a column's name gives it. `S(x)` counts as `s`.
fn role(name: Cell) -> Option<usize> {
    let name = name.to_string().split('(').next()?.trim().to_lowercase();
    let names: [&[&str]; 3] = [&VERTEX_NAMES, &SUCCESSOR_NAMES, &PREDECESSOR_NAMES];
    names
        .iter()
        .position(|names| names.contains(&name.as_str()))
}

fn named_column(grid: &Grid, header: &Row, wanted: usize) -> Result<usize, Error> {
    let mut found = header
        .filled()
        .filter(|&column| role(header.cell(column)) == Some(wanted));
    let fault = match (found.next(), found.next()) {
        (Some(column), None) => return Ok(column),
        (None, _) => "no",
        _ => "more than one",
    };
    let cause = format!(
        "the header has {fault} column for the {}; use {HEADER}",
        ROLES[wanted]
    );
    Err(grid.row_error(header, cause))
}

/// `00`, `01`, `10` would be read as zero, one and ten.
fn refuse_bit_strings<'a>(
    grid: &Grid,
    cells: impl Iterator<Item = Placed<'a>>,
) -> Result<(), Error> {
    let (mut padded, mut has_two_digits) = (None, false);
    for at in cells {
        let text = at.cell.to_string();
        if !text.bytes().all(|digit| matches!(digit, b'0' | b'1')) {
            return Ok(());
        }
        has_two_digits |= text.trim_start_matches('0').len() > 1;
        if text.len() > 1 && text.starts_with('0') {
            padded.get_or_insert(at);
        }
    }
    let cause = "the vertices may be binary or decimal; write 0b before binary numbers, or drop the \
                 leading zeros of decimal ones";
    let doubtful = padded.filter(|_| has_two_digits);
    doubtful.map_or(Ok(()), |at| Err(grid.error(at, cause)))
}

/// Whether an exponent stands for digits that are not written, as in `1.23457E+11`.
fn may_be_rounded(text: &str) -> bool {
    text.split_once(['e', 'E'])
        .is_some_and(|(mantissa, exponent)| {
            let decimals = mantissa
                .split_once(['.', ','])
                .map_or(0, |(_, decimals)| decimals.len());
            exponent
                .parse::<usize>()
                .is_ok_and(|exponent| exponent > decimals)
        })
}

fn vertex(grid: &Grid, at: Placed, role: &str, mark: DecimalMark) -> Result<BigUint, Error> {
    let too_long = |found| {
        over_limit(
            format!("{}, {}", grid.file, grid.place(at)),
            "bits",
            found,
            BITS,
        )
    };
    let number = match at.cell {
        Cell::Empty => {
            let cause = format!("the {role} is missing; if there is none, repeat the vertex");
            return Err(grid.error(at, cause));
        }
        Cell::Integer(integer) => integer.try_into().ok(),
        Cell::Float(float) if float > 0.0 && float.fract() == 0.0 => {
            let cause = format!(
                "has over {SPREADSHEET_DIGITS} digits, so a spreadsheet may have rounded it; write \
                 it in a text cell"
            );
            return Err(grid.cell_error(at, cause));
        }
        Cell::Digits(text) => match radix_digits(text) {
            Some((radix, digits)) => BigUint::parse_bytes(digits.as_bytes(), radix),
            None if may_be_rounded(text) => {
                let cause = "has an exponent, so it may have been rounded; write all its digits, \
                             in a text cell";
                return Err(grid.cell_error(at, cause));
            }
            None => match mark.plain(text).map(|plain| parse_rational(&plain)) {
                Some(Ok(value)) if value.is_integer() => value.numer().to_biguint(),
                Some(Err(Fault::TooLong)) => return Err(too_long(quoted(text))),
                _ => None,
            },
        },
        _ => None,
    };
    match number {
        Some(number) if number.bits() > BITS as u64 => Err(too_long(number.bits().to_string())),
        Some(number) => Ok(number),
        None => {
            let cause = format!("is not a vertex; write the {role} as a whole number from 0");
            Err(grid.cell_error(at, cause))
        }
    }
}
