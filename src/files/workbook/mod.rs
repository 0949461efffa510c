//! Excel's and OpenDocument's workbooks. calamine reads their values, but not what is hidden.

mod excel;
mod open_document;
mod tab;

use std::io::Cursor;

use calamine::{Ods, Reader, SheetType, SheetVisible, Xlsx};
use quick_xml::events::BytesStart;

pub use self::tab::{HiddenCells, Tab};
use super::archive::{Archive, damaged};
use super::limits::{ARCHIVE_ENTRIES, UNPACKED_BYTES, within};
use super::notes::listed;
use super::range::CellRange;
use super::source::Source;
use crate::job::Error;

pub struct Workbook<'a> {
    file: &'a str,
    book: Book<'a>,
    /// What the sheets that are not yet read may take. One string can stand in many cells.
    bytes_left: usize,
}

enum Book<'a> {
    Excel(Box<excel::Excel<'a>>),
    /// With the hidden cells of each sheet.
    OpenDocument(Ods<Cursor<&'a [u8]>>, Vec<Vec<CellRange>>),
}

impl<'a> Workbook<'a> {
    pub fn open(source: &'a Source, mut archive: Archive<'a>) -> Result<Self, Error> {
        let (file, bytes) = (source.name.as_str(), Cursor::new(&source.bytes[..]));
        let book = if archive.has("content.xml") {
            let hidden = open_document::survey(file, &archive.entry("content.xml")?)?;
            Book::OpenDocument(
                Ods::new(bytes).map_err(|error| damaged(file, error))?,
                hidden,
            )
        } else if archive.has("xl/workbook.xml") {
            let book = Xlsx::new(bytes).map_err(|error| damaged(file, error))?;
            Book::Excel(Box::new(excel::Excel::new(file, book, archive)?))
        } else {
            let cause = "this zip archive is no .xlsx, .ods or .npz file; unpack it, or save the \
                         sheet as CSV";
            return Err(Error::in_file(file, cause));
        };
        let workbook = Self {
            file,
            book,
            bytes_left: UNPACKED_BYTES,
        };
        within(file, "sheets", workbook.sheets().len(), ARCHIVE_ENTRIES)?;
        Ok(workbook)
    }

    fn sheets(&self) -> &[calamine::Sheet] {
        match &self.book {
            Book::Excel(excel) => excel.book.sheets_metadata(),
            Book::OpenDocument(book, _) => book.sheets_metadata(),
        }
    }

    pub fn names(&self) -> Vec<String> {
        Vec::from_iter(self.sheets().iter().map(|sheet| sheet.name.clone()))
    }

    /// The visible sheets that have numbers. A note names the others, unless they are empty.
    pub fn tables(&mut self, notes: &mut Vec<String>) -> Result<Vec<Tab<'a>>, Error> {
        let (file, mut tables, mut others) = (self.file, Vec::new(), Vec::new());
        for (position, sheet) in self.sheets().to_vec().into_iter().enumerate() {
            let is_shown =
                sheet.typ == SheetType::WorkSheet && sheet.visible == SheetVisible::Visible;
            match is_shown.then(|| self.tab(position)).transpose()? {
                Some(tab) if tab.has_number() => tables.push(tab),
                Some(tab) if tab.is_empty() => {}
                _ => others.push(sheet.name),
            }
        }
        if tables.is_empty() {
            let cause = "no visible sheet has numbers; check that it was saved";
            return Err(Error::in_file(file, cause));
        }
        if !others.is_empty() {
            let others = listed(others.iter().map(String::as_str));
            let note = "sheets that are hidden or have no numbers are skipped";
            notes.push(format!("{file}: {note}: {others}"));
        }
        Ok(tables)
    }

    /// The sheet at this position among the [`Self::names`].
    pub fn tab(&mut self, position: usize) -> Result<Tab<'a>, Error> {
        let mut tab = Tab::new(self.file, &self.sheets()[position].name, self.bytes_left);
        let hidden = match &mut self.book {
            Book::Excel(excel) => excel.fill(&mut tab)?,
            Book::OpenDocument(book, hidden) => {
                open_document::fill(book, &mut tab)?;
                hidden.get(position).cloned().unwrap_or_default()
            }
        };
        tab.hide(hidden);
        self.bytes_left -= tab.bytes;
        Ok(tab)
    }
}

/// The value of the attribute with this name, whatever its prefix.
fn attribute(tag: &BytesStart, name: &str) -> Option<String> {
    let mut attributes = tag.attributes();
    let mut sound = attributes.with_checks(false).map_while(Result::ok);
    let found = sound.find(|attribute| attribute.key.local_name().as_ref() == name)?;
    Some(quick_xml::escape::unescape(&found.value).ok()?.into_owned())
}
