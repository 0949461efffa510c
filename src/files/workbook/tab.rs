//! One sheet of a workbook. Its grid borrows its text.

use calamine::{Data, ExcelDateTime};

use crate::files::archive::damaged;
use crate::files::grid::{Cell, Grid, Placed, Unfit};
use crate::files::limits::{TABLE_COLUMNS, UNPACKED_BYTES, over_limit, within};
use crate::files::range::CellRange;
use crate::job::Error;

/// What becomes of the cells in hidden rows and columns, and of those under a merged cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum HiddenCells {
    /// They count as any other.
    Read,
    /// They count as empty.
    Skip,
}

pub struct Tab<'a> {
    pub(super) file: &'a str,
    pub name: String,
    /// Row by row, from left to right.
    entries: Vec<Entry>,
    /// The size of its grid, with the text.
    pub(super) bytes: usize,
    most_bytes: usize,
}

struct Entry {
    at: [usize; 2],
    value: Value,
    is_formula: bool,
    is_hidden: bool,
}

enum Value {
    Number(f64),
    Text(String),
    Unfit(Unfit, String),
}

impl Entry {
    fn cell(&self) -> Cell<'_> {
        match &self.value {
            &Value::Number(number) if number.fract() == 0.0 && number.abs() < 1e15 => {
                Cell::Integer(number as i64)
            }
            &Value::Number(number) => Cell::Float(number),
            Value::Text(text) => Cell::of_text(text),
            Value::Unfit(kind, text) => Cell::Unfit(*kind, text),
        }
    }
}

impl<'a> Tab<'a> {
    pub(super) fn new(file: &'a str, name: &str, most_bytes: usize) -> Self {
        Self {
            file,
            name: name.into(),
            entries: Vec::new(),
            bytes: 0,
            most_bytes,
        }
    }

    pub(super) fn add(
        &mut self,
        at: [usize; 2],
        data: &Data,
        is_formula: bool,
    ) -> Result<(), Error> {
        let value = match data {
            Data::Empty if is_formula => Value::Unfit(Unfit::Uncalculated, "=".into()),
            Data::Empty => return Ok(()),
            Data::Int(integer) => Value::Number(*integer as f64),
            Data::Float(float) => Value::Number(*float),
            Data::String(text) => Value::Text(text.clone()),
            Data::Bool(_) => Value::Unfit(Unfit::TruthValue, data.to_string().to_uppercase()),
            Data::Error(error) => Value::Unfit(Unfit::Error, error.to_string()),
            Data::DateTime(date) => Value::Unfit(Unfit::Date, date_text(date)),
            Data::DateTimeIso(text) => Value::Unfit(Unfit::Date, text.clone()),
            Data::DurationIso(text) => Value::Unfit(Unfit::Date, clock_text(text)),
        };
        let last = self.entries.last().map(|entry| entry.at);
        if Some(at) <= last {
            return Err(damaged(self.file, "its cells are out of order"));
        }
        within(self.file, "columns", at[1] + 1, TABLE_COLUMNS)?;
        let left = last
            .filter(|last| last[0] == at[0])
            .map_or(0, |last| last[1] + 1);
        self.bytes += (at[1] + 1 - left) * size_of::<Cell>();
        if let Value::Text(text) = &value {
            self.bytes += text.len();
        }
        if self.bytes > self.most_bytes {
            return Err(over_limit(
                self.file,
                "bytes once unpacked",
                "its size",
                UNPACKED_BYTES,
            ));
        }
        self.entries.push(Entry {
            at,
            value,
            is_formula,
            is_hidden: false,
        });
        Ok(())
    }

    /// If every formula gives 0, none was calculated.
    pub(super) fn distrust_zeros(&mut self) {
        let is_zero = |entry: &Entry| matches!(entry.value, Value::Number(0.0));
        if self
            .entries
            .iter()
            .filter(|entry| entry.is_formula)
            .all(is_zero)
        {
            for entry in self.entries.iter_mut().filter(|entry| entry.is_formula) {
                entry.value = Value::Unfit(Unfit::Uncalculated, "0".into());
            }
        }
    }

    /// Goes down the sheet once, since a filter can hide each second row.
    pub(super) fn hide(&mut self, mut ranges: Vec<CellRange>) {
        ranges.sort_by_key(|range| std::cmp::Reverse(range.rows.start));
        let width = self.entries.iter().map(|entry| entry.at[1] + 1).max();
        let mut hidden_until = vec![0; width.unwrap_or(0)];
        for entry in &mut self.entries {
            let [row, column] = entry.at;
            while let Some(range) = ranges.pop_if(|range| range.rows.start <= row) {
                let ends = hidden_until.iter_mut().take(range.columns.end);
                ends.skip(range.columns.start)
                    .for_each(|end| *end = range.rows.end.max(*end));
            }
            entry.is_hidden = row < hidden_until[column];
        }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    pub(super) fn has_number(&self) -> bool {
        self.entries.iter().any(|entry| entry.cell().is_numeric())
    }

    /// The first number in the range that the user cannot see.
    pub fn hidden_number(&self, range: Option<&CellRange>) -> Option<Placed<'_>> {
        let is_inside = |entry: &&Entry| range.is_none_or(|range| range.contains(entry.at));
        let mut hidden = self
            .entries
            .iter()
            .filter(|entry| entry.is_hidden)
            .filter(is_inside);
        let entry = hidden.find(|entry| entry.cell().is_numeric())?;
        let (line, column, cell) = (entry.at[0] + 1, entry.at[1], entry.cell());
        Some(Placed { line, column, cell })
    }

    pub fn grid(&self, range: Option<&CellRange>, hidden: HiddenCells) -> Result<Grid<'_>, Error> {
        let mut grid = Grid::new(self.file, Some(&self.name), None, self.bytes);
        let is_read = |entry: &&Entry| !entry.is_hidden || hidden == HiddenCells::Read;
        let mut next_row = 0;
        for entries in self.entries.chunk_by(|one, other| one.at[0] == other.at[0]) {
            let (row, rows_before) = (entries[0].at[0], grid.rows.len());
            let cells = entries
                .iter()
                .filter(is_read)
                .map(|entry| (entry.at[1], entry.cell()));
            grid.add_row(row + 1, row > next_row, cells, range)?;
            if grid.rows.len() > rows_before || entries[0].is_hidden {
                next_row = row + 1;
            }
        }
        Ok(grid)
    }
}

/// `2025-01-31`, `9:30`, or both. Seconds appear where there are any.
fn date_text(date: &ExcelDateTime) -> String {
    const DAY: u64 = 24 * 60 * 60;
    let seconds = (date.as_f64() * DAY as f64).round() as u64;
    if date.is_duration() || !(1.0..3e6).contains(&date.as_f64()) {
        return clock(seconds);
    }
    let (year, month, day, ..) = date.to_ymd_hms_milli();
    match seconds % DAY {
        0 => format!("{year}-{month:02}-{day:02}"),
        time => format!("{year}-{month:02}-{day:02} {}", clock(time)),
    }
}

/// OpenDocument writes 9:30 as `PT09H30M00S`.
fn clock_text(duration: &str) -> String {
    let parts = duration
        .trim_start_matches("PT")
        .split_terminator(['H', 'M', 'S']);
    match Vec::from_iter(parts.map(|part| part.parse::<u32>().map(u64::from)))[..] {
        [Ok(hours), Ok(minutes), Ok(seconds)] => clock(3600 * hours + 60 * minutes + seconds),
        _ => duration.into(),
    }
}

fn clock(seconds: u64) -> String {
    let (hours, minutes) = (seconds / 3600, seconds / 60 % 60);
    match seconds % 60 {
        0 => format!("{hours}:{minutes:02}"),
        seconds => format!("{hours}:{minutes:02}:{seconds:02}"),
    }
}
