//! The cells of an `.xlsx` file.

use std::collections::HashMap;
use std::io::Cursor;

use calamine::{Data, Xlsx};
use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use super::{Tab, attribute};
use crate::files::archive::{Archive, damaged};
use crate::files::range::CellRange;
use crate::job::Error;

pub struct Excel<'a> {
    pub book: Xlsx<Cursor<&'a [u8]>>,
    archive: Archive<'a>,
    /// Where in the archive each sheet is.
    paths: HashMap<String, String>,
    /// Libraries that cannot calculate their formulas store 0, and ask Excel to do it.
    awaits_calculation: bool,
}

impl<'a> Excel<'a> {
    pub fn new(
        file: &str,
        book: Xlsx<Cursor<&'a [u8]>>,
        mut archive: Archive<'a>,
    ) -> Result<Self, Error> {
        let (mut targets, mut paths) = (HashMap::new(), HashMap::new());
        for_each_tag(
            file,
            &archive.entry("xl/_rels/workbook.xml.rels")?,
            |_, tag| {
                targets.extend(attribute(tag, "Id").zip(attribute(tag, "Target")));
            },
        )?;
        let mut awaits_calculation = false;
        for_each_tag(file, &archive.entry("xl/workbook.xml")?, |name, tag| {
            awaits_calculation |= name == "calcPr" && is_set(tag, "fullCalcOnLoad");
            let target = attribute(tag, "id").and_then(|id| targets.get(&id));
            let path = target.map(|to| to.strip_prefix('/').map_or(format!("xl/{to}"), From::from));
            paths.extend(attribute(tag, "name").zip(path));
        })?;
        Ok(Self {
            book,
            archive,
            paths,
            awaits_calculation,
        })
    }

    /// Gives the tab its cells, and returns which of them are hidden.
    pub fn fill(&mut self, tab: &mut Tab) -> Result<Vec<CellRange>, Error> {
        let file = tab.file;
        let damaged = |error| damaged(file, error);
        let mut cells = self
            .book
            .worksheet_cells_reader(&tab.name)
            .map_err(damaged)?;
        while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(damaged)? {
            let at = [cell.pos.0 as usize, cell.pos.1 as usize];
            tab.add(at, &Data::from(cell.value), cell.formula.is_some())?;
        }
        if self.awaits_calculation {
            tab.distrust_zeros();
        }
        let path = self.paths.get(&tab.name).map_or("", String::as_str);
        hidden_cells(file, &self.archive.entry(path)?)
    }
}

fn hidden_cells(file: &str, sheet: &[u8]) -> Result<Vec<CellRange>, Error> {
    let (mut hidden, mut row) = (Vec::new(), 0);
    // The file counts from 1.
    let count = |tag: &BytesStart, name| attribute(tag, name)?.parse::<u32>().ok();
    let span = |first: u32, last: u32| (first as usize).saturating_sub(1)..last as usize;
    for_each_tag(file, sheet, |name, tag| match name {
        "row" => {
            row = count(tag, "r").unwrap_or(u32::saturating_add(row, 1));
            hidden.extend(is_hidden(tag, "ht").then(|| CellRange::of_rows(span(row, row))));
        }
        "col" if is_hidden(tag, "width") => {
            let ends = count(tag, "min").zip(count(tag, "max"));
            hidden.extend(ends.map(|(first, last)| CellRange::of_columns(span(first, last))));
        }
        "mergeCell" => {
            // All of it but its first cell is covered.
            if let Some(Ok(merged)) = attribute(tag, "ref").map(|cells| cells.parse::<CellRange>())
            {
                let (mut right, mut below) = (merged.clone(), merged);
                right.columns.start += 1;
                below.rows.start += 1;
                hidden.extend([right, below]);
            }
        }
        _ => {}
    })?;
    Ok(hidden)
}

/// A row or a column is also hidden by a `size` of 0.
fn is_hidden(tag: &BytesStart, size: &str) -> bool {
    is_set(tag, "hidden") || attribute(tag, size).is_some_and(|size| size.parse() == Ok(0.0))
}

fn is_set(tag: &BytesStart, name: &str) -> bool {
    matches!(attribute(tag, name).as_deref(), Some("1" | "true"))
}

/// Visits each opening tag, with its name.
fn for_each_tag(
    file: &str,
    xml: &[u8],
    mut visit: impl FnMut(&str, &BytesStart),
) -> Result<(), Error> {
    let mut reader = Reader::from_reader(xml);
    reader.config_mut().check_end_names = false;
    loop {
        match reader.read_event().map_err(|error| damaged(file, error))? {
            Event::Start(tag) | Event::Empty(tag) => visit(tag.local_name().as_ref(), &tag),
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
}
