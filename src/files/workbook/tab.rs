//! One sheet of a workbook, as the CSV that holds the same cells in the same places.

use std::fmt::Write;

use calamine::Data;

use crate::files::archive::damaged;
use crate::files::limits::{UNPACKED_BYTES, within};
use crate::files::number::{MONTHS, shortest_decimal};
use crate::files::sheet::Sheet;
use crate::job::Error;

/// Stands for a formula whose value is not stored. It is refused wherever a payoff should be.
pub const UNCALCULATED: &str = "=formula";

pub struct Tab<'a> {
    file: &'a str,
    name: String,
    csv: String,
    /// The row and column at which the CSV ends, and whether that cell has been written.
    end: (usize, usize, bool),
    /// Bytes that earlier sheets took.
    written_before: usize,
    pub note: Option<String>,
}

impl<'a> Tab<'a> {
    pub(super) fn new(file: &'a str, name: &str, written_before: usize) -> Self {
        Self {
            file,
            name: name.into(),
            csv: String::new(),
            end: (0, 0, false),
            written_before,
            note: None,
        }
    }

    pub fn sheet(&self) -> Result<Sheet<'_>, Error> {
        Sheet::of_workbook(self.file, &self.name, &self.csv)
    }

    pub(super) fn bytes(&self) -> usize {
        self.csv.len()
    }

    /// Cells must come row by row, from left to right.
    pub(super) fn write(&mut self, row: usize, column: usize, value: &Data) -> Result<(), Error> {
        if *value == Data::Empty {
            return Ok(());
        }
        if (row, column, false) < self.end {
            return Err(damaged(self.file, "its cells are out of order"));
        }
        let line_breaks = row - self.end.0;
        let commas = if line_breaks == 0 {
            column - self.end.1
        } else {
            column
        };
        let bytes = self.written_before + self.csv.len() + line_breaks + commas;
        within(self.file, "bytes once unpacked", bytes, UNPACKED_BYTES)?;
        self.csv.extend(std::iter::repeat_n('\n', line_breaks));
        self.csv.extend(std::iter::repeat_n(',', commas));
        self.end = (row, column, true);
        let _ = match value {
            Data::DateTime(date) => {
                let (_, month, day, ..) = date.to_ymd_hms_milli();
                write!(self.csv, "{}", short_date(month.into(), day.into()))
            }
            Data::DateTimeIso(date) => {
                let part = |range| date.get(range).and_then(|digits: &str| digits.parse().ok());
                write!(
                    self.csv,
                    "{}",
                    short_date(part(5..7).unwrap_or(1), part(8..10).unwrap_or(1))
                )
            }
            Data::Float(float) => write!(self.csv, "{}", shortest_decimal(float)),
            _ => {
                let text = value.to_string().replace(['\n', '\r'], " ");
                match text.contains([',', '"', '(']) {
                    true => write!(self.csv, "\"{}\"", text.replace('"', "\"\"")),
                    false => write!(self.csv, "{text}"),
                }
            }
        };
        Ok(())
    }
}

/// A date as a spreadsheet shows one that it made from a fraction, so that it is refused as such.
fn short_date(month: usize, day: usize) -> String {
    format!("{day}-{}", MONTHS[month.clamp(1, 12) - 1])
}
