//! The bytes of a user's file.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use nashcert_checker::limits::FILE_BYTES;

use super::limits::{over_limit, within};
use crate::job::Error;

const SIZE: &str = "bytes in a file";

/// A file's content, and the name by which messages call it.
#[derive(Clone, Debug)]
pub struct Source {
    pub name: String,
    pub bytes: Vec<u8>,
}

impl Source {
    /// Reads a whole file; `-` is standard input.
    pub fn read(path: &Path) -> Result<Self, Error> {
        if path == Path::new("-") {
            return Self::read_stream("standard input".into(), io::stdin().lock(), 0, FILE_BYTES);
        }
        let name = path.display().to_string();
        let file = File::open(path).map_err(|error| unreadable(&name, &error))?;
        let metadata = file.metadata().map_err(|error| unreadable(&name, &error))?;
        if metadata.is_dir() {
            return Err(Error::in_file(name, "this is a folder; name a file in it"));
        }
        let size = usize::try_from(metadata.len()).unwrap_or(usize::MAX);
        Self::read_stream(name, file, size, FILE_BYTES)
    }

    /// A pipe declares no size, so the limit is also kept while reading.
    pub(super) fn read_stream(
        name: String,
        stream: impl Read,
        declared_size: usize,
        limit: usize,
    ) -> Result<Self, Error> {
        within(&name, SIZE, declared_size, limit)?;
        let mut bytes = Vec::new();
        let reserved = bytes
            .try_reserve_exact(declared_size)
            .map_err(io::Error::from);
        match reserved.and_then(|()| stream.take(limit as u64 + 1).read_to_end(&mut bytes)) {
            Ok(size) if size > limit => Err(over_limit(name, SIZE, "its size", limit)),
            Ok(_) => Ok(Self { name, bytes }),
            Err(error) if error.kind() == io::ErrorKind::OutOfMemory => Err(Error::OverLimit(
                format!("{name}: the file does not fit in memory; try a smaller input"),
            )),
            Err(error) => Err(unreadable(&name, &error)),
        }
    }

    pub fn has_extension(&self, extensions: &[&str]) -> bool {
        has_extension(Path::new(&self.name), extensions)
    }
}

pub fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    let own = path.extension().unwrap_or_default();
    extensions
        .iter()
        .any(|extension| own.eq_ignore_ascii_case(extension))
}

fn unreadable(name: &str, error: &io::Error) -> Error {
    Error::in_file(
        name,
        format!("cannot read it: {error}; check the path and its permissions"),
    )
}
