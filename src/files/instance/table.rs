//! An instance as a CSV table of vertices, successors and predecessors.

use std::collections::HashMap;

use nashcert_checker::limits::BITS;
use num_bigint::BigUint;

use super::TableRow;
use super::ports::{PREDECESSOR_NAMES, SUCCESSOR_NAMES};
use crate::files::cell::looks_numeric;
use crate::files::limits::over_limit;
use crate::files::notes::{Skipped, listed};
use crate::files::number::{Fault, is_digits, parse_rational};
use crate::files::sheet::{Cell, DecimalMark, Row, Sheet};
use crate::files::text::quoted;
use crate::job::Error;

const ROLES: [&str; 3] = ["vertex", "successor", "predecessor"];
const VERTEX_NAMES: [&str; 5] = ["vertex", "v", "x", "node", "state"];
const HEADER: &str = "`vertex,successor,predecessor`";

pub fn read(sheet: &Sheet, notes: &mut Vec<String>) -> Result<Vec<TableRow>, Error> {
    let layout = Layout::of(sheet, notes)?;
    let (rows, columns) = (&layout.rows, layout.columns);
    let cell = |row, column| Cell {
        row,
        column,
        text: Row::cell(row, column),
    };
    let cells = || {
        rows.iter()
            .flat_map(|&row| columns.map(|column| cell(row, column)))
    };
    let mark = DecimalMark::of(sheet, cells(), true)?;
    refuse_bit_strings(sheet, cells())?;

    let mut table: Vec<TableRow> = Vec::new();
    let mut first_listed = HashMap::new();
    let header_width = layout.header.map_or(0, Row::width);
    let is_known = |column| columns.contains(&column) || column < header_width;
    for (position, &row) in rows.iter().enumerate() {
        let is_stray = |&(column, cell): &_| !is_known(column) && looks_numeric(cell);
        if let Some((column, cell)) = row.filled().find(is_stray) {
            let cause = format!("{} is in a column without a name", quoted(cell));
            return Err(sheet.error(row, column, format!("{cause}; each row must be {HEADER}")));
        }
        let [x, s, p] =
            [0, 1, 2].map(|role| vertex(sheet, cell(row, columns[role]), ROLES[role], mark));
        let entry = (x?, s?, p?);
        let first = *first_listed.entry(entry.0.clone()).or_insert(position);
        if table.get(first).is_some_and(|listed| *listed != entry) {
            let (vertex, line) = (&entry.0, sheet.line(rows[first]));
            let cause = format!("vertex {vertex} is listed on {line} with other neighbors");
            return Err(sheet.row_error(row, format!("{cause}; keep one of the two rows")));
        }
        table.push(entry);
    }
    Ok(table)
}

struct Layout<'a> {
    header: Option<&'a Row<'a>>,
    rows: Vec<&'a Row<'a>>,
    /// Where the vertex, the successor and the predecessor are.
    columns: [usize; 3],
}

impl<'a> Layout<'a> {
    fn of(sheet: &'a Sheet, notes: &mut Vec<String>) -> Result<Self, Error> {
        let is_data = |row: &Row| {
            row.filled()
                .filter(|(_, cell)| is_vertex_like(cell))
                .count()
                > 1
        };
        let Some(first) = sheet.rows.iter().position(is_data) else {
            let cause = "this is neither AIGER nor a table with rows of numbers";
            return Err(Error::in_file(
                sheet.file,
                format!("{cause}; list them as {HEADER}"),
            ));
        };
        let above = &sheet.rows[..first];
        let named = above
            .iter()
            .rposition(|row| row.filled().any(|(_, cell)| role(cell).is_some()));
        let header = named.filter(|&position| above[position].filled().count() > 1);
        let rows = sheet.rows_before_footnotes(header.map_or(first, |position| position + 1));
        let (top, last) = (&sheet.rows[header.unwrap_or(first)], &rows[rows.len() - 1]);
        notes.extend(sheet.outside(top, last, sheet.rows[first].filled().count())?);
        match header {
            Some(_) => Self::under(sheet, top, rows, notes),
            None => Self::without_header(sheet, above, rows),
        }
    }

    fn under(
        sheet: &Sheet,
        header: &'a Row<'a>,
        rows: &'a [Row<'a>],
        notes: &mut Vec<String>,
    ) -> Result<Self, Error> {
        let [x, s, p] = [0, 1, 2].map(|wanted| named_column(sheet, header, wanted));
        let columns = [x?, s?, p?];
        // Joining two files repeats the header.
        let cells = |row: &Row<'a>| columns.map(|column| row.cell(column));
        let (names, mut repeats) = (cells(header), Skipped::default());
        let (again, rows): (Vec<&Row>, _) = rows.iter().partition(|row| cells(row) == names);
        again.iter().for_each(|row| repeats.add(row.line, row.text));
        notes.extend(sheet.skipped(&repeats, "a repeat of the header"));
        let others = header
            .filled()
            .filter(|(column, _)| !columns.contains(column));
        let others = listed(others.map(|(_, name)| name));
        notes.extend(
            (!others.is_empty())
                .then(|| sheet.note(header, format!("these columns are skipped: {others}"))),
        );
        Ok(Self {
            header: Some(header),
            rows,
            columns,
        })
    }

    fn without_header(sheet: &Sheet, above: &[Row], rows: &'a [Row<'a>]) -> Result<Self, Error> {
        let is_no_title = |row: &&Row| {
            row.filled().count() > 2 || row.filled().next().is_some_and(|first| is_digits(first.1))
        };
        if let Some(row) = above.iter().find(is_no_title) {
            let cause = format!("this row is neither data nor a known header; use {HEADER}");
            return Err(sheet.row_error(row, cause));
        }
        let filled: Vec<_> = rows[0].filled().map(|(column, _)| column).collect();
        let columns = filled.as_slice().try_into().map_err(|_| {
            let cause = format!("this row has {} cells; each must be {HEADER}", filled.len());
            sheet.row_error(&rows[0], cause)
        })?;
        Ok(Self {
            header: None,
            rows: rows.iter().collect(),
            columns,
        })
    }
}

fn is_vertex_like(cell: &str) -> bool {
    looks_numeric(cell) || radix_digits(cell).is_some()
}

/// Which of [`ROLES`] a column's name gives it. `S(x)` counts as `s`.
fn role(name: &str) -> Option<usize> {
    let name = name.split('(').next()?.trim().to_lowercase();
    let names: [&[&str]; 3] = [&VERTEX_NAMES, &SUCCESSOR_NAMES, &PREDECESSOR_NAMES];
    names
        .iter()
        .position(|names| names.contains(&name.as_str()))
}

fn named_column(sheet: &Sheet, header: &Row, wanted: usize) -> Result<usize, Error> {
    let mut found = header
        .filled()
        .filter(|(_, name)| role(name) == Some(wanted));
    let fault = match (found.next(), found.next()) {
        (Some((column, _)), None) => return Ok(column),
        (None, _) => "no",
        _ => "more than one",
    };
    let cause = format!(
        "the header has {fault} column for the {}; use {HEADER}",
        ROLES[wanted]
    );
    Err(sheet.row_error(header, cause))
}

/// `00`, `01`, `10` would be read as zero, one and ten.
fn refuse_bit_strings<'a>(
    sheet: &Sheet,
    cells: impl Iterator<Item = Cell<'a>>,
) -> Result<(), Error> {
    let (mut padded, mut has_two_digits) = (None, false);
    for Cell {
        row,
        column,
        text: cell,
    } in cells
    {
        if !cell.bytes().all(|digit| matches!(digit, b'0' | b'1')) {
            return Ok(());
        }
        has_two_digits |= cell.trim_start_matches('0').len() > 1;
        if cell.len() > 1 && cell.starts_with('0') {
            padded.get_or_insert((row, column));
        }
    }
    padded
        .filter(|_| has_two_digits)
        .map_or(Ok(()), |(row, column)| {
            let cause = "the vertices may be binary or decimal; write 0b before binary numbers, or \
                     drop the leading zeros of decimal ones";
            Err(sheet.error(row, column, cause))
        })
}

fn radix_digits(cell: &str) -> Option<(u32, &str)> {
    match cell.split_at_checked(2)? {
        ("0x" | "0X", digits) => Some((16, digits)),
        ("0b" | "0B", digits) => Some((2, digits)),
        _ => None,
    }
}

/// Whether an exponent stands for digits that are not written, as in `1.23457E+11`.
fn may_be_rounded(cell: &str) -> bool {
    let Some((mantissa, exponent)) = cell.split_once(['e', 'E']) else {
        return false;
    };
    let decimals = mantissa
        .split_once(['.', ','])
        .map_or(0, |(_, decimals)| decimals.len());
    looks_numeric(cell)
        && exponent
            .parse::<usize>()
            .is_ok_and(|exponent| exponent > decimals)
}

fn vertex(
    sheet: &Sheet,
    Cell {
        row,
        column,
        text: cell,
    }: Cell,
    role: &str,
    mark: DecimalMark,
) -> Result<BigUint, Error> {
    let refuse = |cause: String| sheet.error(row, column, cause);
    if cell.is_empty() {
        return Err(refuse(format!(
            "the {role} is missing; if there is none, repeat the vertex"
        )));
    }
    // A spreadsheet keeps 15 digits of a number, and does not say whether the cell was one.
    if sheet.tab.is_some() && is_digits(cell) && cell.len() > 15 {
        let cause = format!(
            "{} has over 15 digits, so a spreadsheet may have rounded it",
            quoted(cell)
        );
        return Err(refuse(format!(
            "{cause}; write it in hexadecimal after 0x, or use a CSV file"
        )));
    }
    if let Ok(word) = cell.parse::<u64>() {
        return Ok(word.into());
    }
    let place = || format!("{}, {}", sheet.file, sheet.place(row, column));
    let number = match radix_digits(cell) {
        Some((radix, digits)) => BigUint::parse_bytes(digits.as_bytes(), radix),
        None if may_be_rounded(cell) => {
            let cause = format!(
                "{} has an exponent, so it may have been rounded",
                quoted(cell)
            );
            return Err(refuse(format!(
                "{cause}; write all its digits, in a text cell"
            )));
        }
        None => match mark.plain(cell).map(|plain| parse_rational(&plain)) {
            Some(Ok(value)) if value.is_integer() => value.numer().to_biguint(),
            Some(Err(Fault::TooLong)) => {
                return Err(over_limit(place(), "bits", quoted(cell), BITS));
            }
            _ => None,
        },
    };
    let number = number.ok_or_else(|| {
        refuse(format!(
            "{} is not a vertex; write the {role} as a whole number from 0",
            quoted(cell)
        ))
    })?;
    if number.bits() > BITS as u64 {
        return Err(over_limit(place(), "bits", number.bits(), BITS));
    }
    Ok(number)
}
