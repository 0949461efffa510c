//! A table as CSV, which a spreadsheet opens without running any of it.

use super::{ResultTable, Role};
use crate::files::CSV_MARK;

fn field(text: &str) -> String {
    let is_number = text.parse::<f64>().is_ok_and(f64::is_finite);
    let is_formula = text.trim_start().starts_with(['=', '+', '-', '@']) && !is_number;
    let guard = if is_formula { "'" } else { "" };
    // Where a spreadsheet parts fields at semicolons, quotes keep those inside too.
    match text.contains([',', ';', '"']) {
        true => format!("\"{guard}{}\"", text.replace('"', "\"\"")),
        false => format!("{guard}{text}"),
    }
}

impl ResultTable {
    /// CSV has no place for notes, so `verified` fills a column.
    pub(crate) fn csv(&self, verified: &str) -> String {
        let line = |row: Option<usize>| {
            let cells = |is_data: bool| {
                let columns = self.columns.iter();
                let columns = columns.filter(move |own| (own.role == Role::Data) == is_data);
                columns.map(move |own| field(row.map_or(&own.heading, |row| &own.cells[row])))
            };
            let verified = field(row.map_or(CSV_MARK, |_| verified));
            Vec::from_iter(cells(false).chain([verified]).chain(cells(true))).join(",") + "\n"
        };
        let rows = (0..self.length()).map(Some);
        [None].into_iter().chain(rows).map(line).collect()
    }
}
