//! The readers' own limits, beside those that certificates have.

use std::fmt::Display;

use nashcert_checker::limits::{BITS, NODES, STRATEGIES};

use crate::job::Error;

/// Digits that the long payoffs of one file may have once written out, whatever its size.
pub const EXPANDED_DIGITS: usize = 10_000_000;
/// Further digits that each byte of the file allows.
pub const EXPANDED_DIGITS_PER_BYTE: usize = 16;
/// Field separators in one CSV or JSON file: two of the largest matrices, and their names.
pub const SEPARATORS: usize = 2 * (STRATEGIES + 2) * (STRATEGIES + 2);
/// Rows of a CSV file that are not blank and hold no data: titles, the header and notes.
pub const TEXT_ROWS: usize = 100;
/// Columns of a table up to its last filled one, as in a spreadsheet.
pub const TABLE_COLUMNS: usize = 1 << 14;
/// Bytes of a workbook or an `.npz` file once it is unpacked.
pub const UNPACKED_BYTES: usize = 1 << 29;
/// Files in such an archive, and sheets in a workbook.
pub const ARCHIVE_ENTRIES: usize = 10_000;
/// Cells of an OpenDocument workbook, up to each sheet's last filled row and column.
pub const OPEN_DOCUMENT_CELLS: usize = 1 << 22;
/// Digits of a probability or payoff in a game tree, whether it is typed or worked out.
pub const TREE_NUMBER_DIGITS: usize = 1_000;
/// Digits of all the fractions and long integers in a tree's strategic form.
pub const FORM_DIGITS: usize = 100_000_000;
/// Rows of an instance's table, or of a game's long table.
pub const TABLE_ROWS: usize = 1 << 20;
/// AND gates of an AIGER file. With the inputs and the constant, they fit in one circuit.
pub const AIGER_GATES: usize = NODES - BITS - 1;
/// The largest variable number of an AIGER file, whose literals have 32 bits.
pub const AIGER_VARIABLE: usize = (1 << 31) - 1;
/// Parentheses open at once in a map.
pub const MAP_DEPTH: usize = 100;

/// The error for a count past its limit. `place` starts with the file's name.
pub fn over_limit(place: impl Display, what: &str, found: impl Display, limit: usize) -> Error {
    Error::OverLimit(format!(
        "{place}: {what}: {found} is over the limit of {limit}; try a smaller input"
    ))
}

pub fn within(place: impl Display, what: &str, found: usize, limit: usize) -> Result<(), Error> {
    if found > limit {
        Err(over_limit(place, what, found, limit))
    } else {
        Ok(())
    }
}
