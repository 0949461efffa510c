//! OpenDocument can repeat a cell or a row a million times, and the library that reads it builds
//! every copy. So the copies are counted first.

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use crate::files::archive::damaged;
use crate::files::limits::{OPEN_DOCUMENT_CELLS, UNPACKED_BYTES, within};
use crate::job::Error;

/// `content` is the workbook's `content.xml`.
pub fn keep_limits(file: &str, content: &[u8]) -> Result<(), Error> {
    let mut reader = Reader::from_reader(content);
    reader.config_mut().check_end_names = false;
    reader.config_mut().expand_empty_elements = true;
    // Each sheet is built as a rectangle, up to its last filled row and column.
    let (mut earlier_cells, mut height, mut width) = (0usize, 0usize, 0usize);
    let (mut rows, mut columns, mut row_copies, mut copies) = (0usize, 0usize, 1, 0);
    let mut bytes = 0usize;
    loop {
        let start = reader.buffer_position();
        let event = reader.read_event().map_err(|error| damaged(file, error))?;
        let mut length = (reader.buffer_position() - start) as usize;
        match &event {
            Event::Eof => return Ok(()),
            Event::End(tag) if tag.name().as_ref() == "table:table" => {
                earlier_cells += height * width;
                (height, width, rows, copies) = (0, 0, 0, 0);
            }
            Event::Start(tag) => match tag.name().as_ref() {
                "table:table-row" => {
                    row_copies = count(tag, "table:number-rows-repeated");
                    (rows, columns, copies) = (rows.saturating_add(row_copies), 0, 0);
                }
                "table:table-cell" | "table:covered-table-cell" => {
                    let column_copies = count(tag, "table:number-columns-repeated");
                    columns = columns.saturating_add(column_copies);
                    copies = 0;
                    if is_filled(tag) {
                        (height, width) = (rows.max(1), width.max(columns));
                        copies = column_copies.saturating_mul(row_copies);
                    }
                }
                "text:s" => length = length.saturating_add(count(tag, "text:c")),
                _ => {}
            },
            _ => {}
        }
        let cells = earlier_cells.saturating_add(height.saturating_mul(width));
        within(
            file,
            "cells in an OpenDocument workbook",
            cells,
            OPEN_DOCUMENT_CELLS,
        )?;
        bytes = bytes.saturating_add(length.saturating_mul(copies));
        within(file, "bytes once unpacked", bytes, UNPACKED_BYTES)?;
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

fn is_filled(tag: &BytesStart) -> bool {
    ["office:", "calcext:", "table:formula"]
        .iter()
        .any(|key| tag.attributes_raw().contains(key))
}
