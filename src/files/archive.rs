//! Zip archives, which workbooks and numpy's `.npz` files are.

use std::fmt::Display;
use std::io::{self, Cursor, Read};

use zip::ZipArchive;

use super::limits::{ARCHIVE_ENTRIES, UNPACKED_BYTES, within};
use super::source::Source;
use crate::job::Error;

pub fn is_archive(source: &Source) -> bool {
    source.bytes.starts_with(b"PK\x03\x04")
}

pub struct Archive<'a> {
    file: &'a str,
    zip: ZipArchive<Cursor<&'a [u8]>>,
    names: Vec<String>,
}

impl<'a> Archive<'a> {
    /// Unpacks everything once, without keeping it: an entry's stated size may be false.
    pub fn open(source: &'a Source) -> Result<Self, Error> {
        let file = source.name.as_str();
        let mut zip = ZipArchive::new(Cursor::new(&source.bytes[..]))
            .map_err(|error| damaged(file, error))?;
        within(file, "files in an archive", zip.len(), ARCHIVE_ENTRIES)?;
        let (mut unpacked, mut names) = (0usize, Vec::new());
        for position in 0..zip.len() {
            let entry = zip
                .by_index(position)
                .map_err(|error| damaged(file, error))?;
            names.push(String::from_utf8_lossy(entry.name_raw()).into_owned());
            let size = entry.size();
            unpacked = unpacked.saturating_add(usize::try_from(size).unwrap_or(usize::MAX));
            within(file, "bytes once unpacked", unpacked, UNPACKED_BYTES)?;
            let found = io::copy(&mut entry.take(size + 1), &mut io::sink());
            if found.map_err(|error| damaged(file, error))? != size {
                return Err(damaged(
                    file,
                    "a file in it has another size than it states",
                ));
            }
        }
        Ok(Self { file, zip, names })
    }

    pub fn has(&self, name: &str) -> bool {
        self.names.iter().any(|own| own.eq_ignore_ascii_case(name))
    }

    /// The names that end like this, without that ending.
    pub fn names_ending(&self, ending: &str) -> Vec<String> {
        self.names
            .iter()
            .filter_map(|name| Some(name.strip_suffix(ending)?.to_owned()))
            .collect()
    }

    pub fn entry(&mut self, name: &str) -> Result<Vec<u8>, Error> {
        let mut entry = self
            .zip
            .by_name(name)
            .map_err(|error| damaged(self.file, error))?;
        let mut bytes = Vec::with_capacity(entry.size() as usize);
        entry
            .read_to_end(&mut bytes)
            .map_err(|error| damaged(self.file, error))?;
        Ok(bytes)
    }
}

pub fn damaged(file: &str, error: impl Display) -> Error {
    let error = error.to_string().replace(char::is_control, " ");
    Error::in_file(
        file,
        format!("the file is damaged ({error:.200}); save it again"),
    )
}
