//! Certificates in files.

use std::fmt::Display;
use std::path::Path;

use nashcert_checker::certificate::Certificate;
use nashcert_checker::limits::{FILE_BYTES, within};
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

pub fn to_json(certificate: &Certificate) -> String {
    serde_json::to_string(certificate).expect("a certificate has only strings as keys") + "\n"
}

/// JSON if the name ends in `.json`, and bincode otherwise.
pub fn write(certificate: &Certificate, path: &Path) -> Result<(), Error> {
    let is_json = has_extension(path, &["json"]);
    let bytes = if is_json {
        to_json(certificate).into_bytes()
    } else {
        certificate.to_bincode()
    };
    // The checker would not open it.
    within("bytes in a certificate", bytes.len(), FILE_BYTES)?;
    write_whole(path, |out| out.write_all(&bytes))
}
