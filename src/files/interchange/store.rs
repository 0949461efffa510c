//! Certificates in files.

use std::fmt::Display;
use std::io::{self, Write};
use std::path::Path;

use nashcert_checker::certificate::Certificate;
use nashcert_checker::limits::{FILE_BYTES, OverLimit, within};
use nashcert_checker::{Failure, request};

use crate::files::{has_extension, write_whole};
use crate::job::Error;

pub fn read(path: &Path) -> Result<Certificate, Error> {
    request::read(path).map_err(|cause| failure(path.display(), cause))
}

/// Why this file gave no certificate.
pub fn failure(file: impl Display, cause: Failure) -> Error {
    match cause {
        Failure::OverLimit(cause) => Error::OverLimit(format!("{file}: {cause}")),
        other => Error::in_file(file, other),
    }
}

/// Fails once it has been given more than the checker would open.
struct Limited<'a> {
    out: &'a mut dyn Write,
    written: usize,
}

impl Write for Limited<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.written += bytes.len();
        within("bytes in a JSON certificate", self.written, FILE_BYTES)
            .map_err(io::Error::other)?;
        self.out.write_all(bytes).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}

/// JSON if the name ends in `.json`, and bincode otherwise. A long proof is never all in memory.
pub fn write(certificate: &Certificate, path: &Path) -> Result<(), Error> {
    let mut over_limit = None;
    let written = write_whole(path, |out| {
        let json = |mut out| serde_json::to_writer(&mut out, certificate).map(|()| out);
        let written = match has_extension(path, &["json"]) {
            true => json(Limited { out, written: 0 })
                .map_err(io::Error::from)
                .and_then(|mut out: Limited| out.write_all(b"\n")),
            false => certificate.write(out),
        };
        let cause = written.as_ref().err().and_then(io::Error::get_ref);
        over_limit = cause.and_then(|cause| cause.downcast_ref::<OverLimit>().cloned());
        written
    });
    over_limit.map_or(written, |over| Err(failure(path.display(), over.into())))
}
