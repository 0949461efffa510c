//! The cells of an `.ods` file.

use std::collections::BTreeMap;
use std::io::Cursor;

use calamine::{Data, Ods, Reader as _};
use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use super::{Tab, attribute};
use crate::files::archive::damaged;
use crate::files::limits::{OPEN_DOCUMENT_CELLS, UNPACKED_BYTES, within};
use crate::files::range::CellRange;
use crate::job::Error;

pub fn fill(book: &mut Ods<Cursor<&[u8]>>, tab: &mut Tab) -> Result<(), Error> {
    let damaged = |error| damaged(tab.file, error);
    let formulas = book.worksheet_formula(&tab.name).map_err(damaged)?;
    let values = book.worksheet_range(&tab.name).map_err(damaged)?;
    let shifted = |start: Option<(u32, u32)>, row: usize, column: usize| {
        let (top, left) = start.unwrap_or_default();
        [top as usize + row, left as usize + column]
    };
    let mut cells = BTreeMap::new();
    for (row, column, _) in formulas.used_cells() {
        cells.insert(shifted(formulas.start(), row, column), &Data::Empty);
    }
    for (row, column, value) in values.used_cells() {
        cells.insert(shifted(values.start(), row, column), value);
    }
    (cells.into_iter()).try_for_each(|(at, value)| tab.add(at, value, *value == Data::Empty))
}

/// The hidden cells of each sheet in `content.xml`. A cell or a row can be repeated a million
/// times, and calamine builds every copy, so this also keeps the limits.
pub fn survey(file: &str, content: &[u8]) -> Result<Vec<Vec<CellRange>>, Error> {
    let mut reader = Reader::from_reader(content);
    reader.config_mut().check_end_names = false;
    reader.config_mut().expand_empty_elements = true;
    let (mut sheets, mut sheet) = (Vec::new(), Sheet::default());
    let (mut earlier_cells, mut bytes) = (0usize, 0usize);
    loop {
        let start = reader.buffer_position();
        let event = reader.read_event().map_err(|error| damaged(file, error))?;
        let mut length = (reader.buffer_position() - start) as usize;
        match &event {
            Event::Eof => return Ok(sheets),
            Event::End(tag) if tag.name().as_ref() == "table:table" => {
                earlier_cells += sheet.cells();
                sheets.push(std::mem::take(&mut sheet).hidden);
            }
            Event::Start(tag) if tag.name().as_ref() == "text:s" => {
                length = length.saturating_add(count(tag, "text:c"));
            }
            Event::Start(tag) => sheet.open(tag),
            _ => {}
        }
        let cells = earlier_cells.saturating_add(sheet.cells());
        within(
            file,
            "cells in an OpenDocument workbook",
            cells,
            OPEN_DOCUMENT_CELLS,
        )?;
        bytes = bytes.saturating_add(length.saturating_mul(sheet.copies));
        within(file, "bytes once unpacked", bytes, UNPACKED_BYTES)?;
    }
}

/// A sheet, as far as it is surveyed.
#[derive(Default)]
struct Sheet {
    /// The places of the current cell and its repeats.
    current: CellRange,
    /// How many those are, or 0 if it is empty.
    copies: usize,
    declared_columns: std::ops::Range<usize>,
    /// Up to the last filled row and column.
    size: [usize; 2],
    hidden: Vec<CellRange>,
}

impl Sheet {
    fn cells(&self) -> usize {
        self.size[0].saturating_mul(self.size[1])
    }

    fn open(&mut self, tag: &BytesStart) {
        let is_hidden = || attribute(tag, "visibility").is_some_and(|shown| shown != "visible");
        let advance = |span: &mut std::ops::Range<usize>, repeats: &str| {
            *span = span.end..span.end.saturating_add(count(tag, repeats));
            span.clone()
        };
        match tag.name().as_ref() {
            "table:table-column" => {
                let columns = advance(&mut self.declared_columns, "table:number-columns-repeated");
                self.hidden
                    .extend(is_hidden().then(|| CellRange::of_columns(columns)));
            }
            "table:table-row" => {
                let rows = advance(&mut self.current.rows, "table:number-rows-repeated");
                self.hidden
                    .extend(is_hidden().then(|| CellRange::of_rows(rows)));
                (self.current.columns, self.copies) = (0..0, 0);
            }
            name @ ("table:table-cell" | "table:covered-table-cell") => {
                let columns = advance(&mut self.current.columns, "table:number-columns-repeated");
                let keys = ["office:", "calcext:", "table:formula"];
                self.copies = 0;
                if keys.iter().any(|key| tag.attributes_raw().contains(key)) {
                    self.size = [self.current.rows.end.max(1), self.size[1].max(columns.end)];
                    self.copies = columns.len().saturating_mul(self.current.rows.len().max(1));
                    self.hidden
                        .extend(name.contains("covered").then(|| self.current.clone()));
                }
            }
            _ => {}
        }
    }
}

/// At least 1. A count that cannot be read is taken as the largest.
fn count(tag: &BytesStart, key: &str) -> usize {
    match tag.try_get_attribute(key) {
        Ok(None) => 1,
        Ok(Some(attribute)) => attribute.value.parse().unwrap_or(usize::MAX).max(1),
        Err(_) => usize::MAX,
    }
}
