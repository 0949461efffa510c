//! The payoffs in a sheet's cells, under its one decimal mark.

use crate::files::numeral::Numeral;

use crate::files::number::{Fault, NumberReader};
use crate::files::sheet::{Cell, DecimalMark, Sheet};
use crate::job::Error;

pub struct PayoffReader {
    mark: DecimalMark,
    numbers: NumberReader,
}

impl PayoffReader {
    pub fn of<'a>(sheet: &Sheet, cells: impl Iterator<Item = Cell<'a>>) -> Result<Self, Error> {
        let content = sheet.content;
        let has_marks = content.contains('.')
            || (content.contains(',') && (sheet.delimiter != b',' || content.contains('"')));
        let mark = match has_marks {
            true => DecimalMark::of(sheet, cells, false)?,
            false => DecimalMark::Point,
        };
        Ok(Self {
            mark,
            numbers: NumberReader::for_bytes(content.len()),
        })
    }

    #[inline]
    pub fn read(&mut self, cell: &str) -> Result<Numeral, Fault> {
        match cell.parse::<i64>() {
            Ok(word) => Ok(word.into()),
            Err(_) => self
                .numbers
                .numeral(&self.mark.plain(cell).ok_or(Fault::Syntax)?),
        }
    }
}
