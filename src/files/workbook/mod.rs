//! Excel's and OpenDocument's workbooks. A sheet is written out as CSV, and then read like one.

mod repeats;
mod tab;

use std::io::Cursor;

use calamine::{Data, DataRef, Ods, Reader, SheetType, SheetVisible, Xlsx};

pub use self::tab::Tab;
use super::archive::{Archive, damaged};
use super::limits::{ARCHIVE_ENTRIES, within};
use super::notes::listed;
use super::sheet::Row;
use super::source::Source;
use super::text::quoted;
use crate::job::Error;

pub struct Workbook<'a> {
    file: &'a str,
    book: Book<'a>,
    /// Bytes of CSV so far. One shared string may stand in any number of cells.
    written: usize,
}

enum Book<'a> {
    Excel(Box<Xlsx<Cursor<&'a [u8]>>>),
    OpenDocument(Ods<Cursor<&'a [u8]>>),
}

impl<'a> Workbook<'a> {
    pub fn open(source: &'a Source, archive: &mut Archive) -> Result<Self, Error> {
        let (file, bytes) = (source.name.as_str(), Cursor::new(&source.bytes[..]));
        let book = if archive.has("content.xml") {
            repeats::keep_limits(file, &archive.entry("content.xml")?)?;
            Book::OpenDocument(Ods::new(bytes).map_err(|error| damaged(file, error))?)
        } else if archive.has("xl/workbook.xml") {
            Book::Excel(Box::new(
                Xlsx::new(bytes).map_err(|error| damaged(file, error))?,
            ))
        } else {
            let cause = "this zip archive is no .xlsx, .ods or .npz file; unpack it, or save the sheet as CSV";
            return Err(Error::in_file(file, cause));
        };
        let workbook = Self {
            file,
            book,
            written: 0,
        };
        within(file, "sheets", workbook.sheets().len(), ARCHIVE_ENTRIES)?;
        Ok(workbook)
    }

    fn sheets(&self) -> &[calamine::Sheet] {
        match &self.book {
            Book::Excel(book) => book.sheets_metadata(),
            Book::OpenDocument(book) => book.sheets_metadata(),
        }
    }

    pub fn names(&self) -> Vec<String> {
        self.sheets()
            .iter()
            .map(|sheet| sheet.name.clone())
            .collect()
    }

    /// The visible sheets that have numbers. A note names the others, unless they are empty.
    pub fn tables(&mut self, notes: &mut Vec<String>) -> Result<Vec<String>, Error> {
        let (mut tables, mut others) = (Vec::new(), Vec::new());
        for sheet in self.sheets().to_vec() {
            if sheet.typ != SheetType::WorkSheet || sheet.visible != SheetVisible::Visible {
                others.push(sheet.name);
                continue;
            }
            let tab = self.tab(&sheet.name)?;
            match &tab.sheet()?.rows[..] {
                rows if rows.iter().any(Row::has_number) => tables.push(sheet.name),
                [] => {}
                _ => others.push(sheet.name),
            }
        }
        if tables.is_empty() {
            return Err(Error::in_file(
                self.file,
                "no visible sheet has numbers; check that it was saved",
            ));
        }
        if !others.is_empty() {
            let others = listed(others.iter().map(String::as_str));
            notes.push(format!(
                "{}: sheets that are hidden or have no numbers are skipped: {others}",
                self.file
            ));
        }
        Ok(tables)
    }

    pub fn tab(&mut self, name: &str) -> Result<Tab<'a>, Error> {
        let file = self.file;
        let mut tab = Tab::new(file, name, self.written);
        match &mut self.book {
            Book::Excel(book) => {
                let mut cells = book
                    .worksheet_cells_reader(name)
                    .map_err(|error| damaged(file, error))?;
                let (mut formulas, mut zeros) = (0, 0);
                while let Some(cell) = cells
                    .next_cell_with_formula_metadata()
                    .map_err(|error| damaged(file, error))?
                {
                    let value = match cell.value {
                        DataRef::Empty if cell.formula.is_some() => {
                            Data::String(tab::UNCALCULATED.into())
                        }
                        value => value.into(),
                    };
                    if cell.formula.is_some() {
                        formulas += 1;
                        zeros += usize::from(matches!(value, Data::Int(0) | Data::Float(0.0)));
                    }
                    tab.write(cell.pos.0 as usize, cell.pos.1 as usize, &value)?;
                }
                // Libraries that write formulas, and cannot calculate them, store 0.
                tab.note = (zeros > 0 && zeros == formulas).then(|| {
                    format!(
                        "{file}, sheet {}: every formula has the stored value 0, which is read; if \
                         they were never calculated, save the file from a spreadsheet program",
                        quoted(name)
                    )
                });
            }
            Book::OpenDocument(book) => {
                let mut cells = std::collections::BTreeMap::new();
                let formulas = book
                    .worksheet_formula(name)
                    .map_err(|error| damaged(file, error))?;
                let values = book
                    .worksheet_range(name)
                    .map_err(|error| damaged(file, error))?;
                let uncalculated = Data::String(tab::UNCALCULATED.into());
                let shifted = |start: Option<(u32, u32)>, row: usize, column: usize| {
                    let (top, left) = start.unwrap_or_default();
                    (top as usize + row, left as usize + column)
                };
                for (row, column, _) in formulas.used_cells() {
                    cells.insert(shifted(formulas.start(), row, column), &uncalculated);
                }
                for (row, column, value) in values.used_cells() {
                    cells.insert(shifted(values.start(), row, column), value);
                }
                for ((row, column), value) in cells {
                    tab.write(row, column, value)?;
                }
            }
        }
        self.written += tab.bytes();
        Ok(tab)
    }
}
