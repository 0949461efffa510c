//! From bytes to a certificate, in either encoding.

use bincode::error::DecodeError;
use bincode::serde::borrow_decode_from_slice;
use serde::Deserialize;

use super::{Checked, Failure};
use crate::certificate::{Certificate, MAGIC, NEWEST_FORMAT, TOO_LONG};

/// What every format version starts with.
#[derive(Deserialize)]
struct Header {
    format: u64,
}

fn malformed(cause: String) -> Failure {
    match cause.starts_with(TOO_LONG) {
        true => Failure::OverLimit(cause),
        false => Failure::Unreadable(format!("not a whole certificate: {cause}")),
    }
}

fn parse<'a, T: Deserialize<'a>>(bytes: &'a [u8]) -> Checked<T> {
    let Some(rest) = bytes.strip_prefix(MAGIC) else {
        // An editor may have put a byte-order mark before the JSON.
        let json = bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes);
        return serde_json::from_slice(json).map_err(|error| malformed(error.to_string()));
    };
    match borrow_decode_from_slice(rest, bincode::config::standard()) {
        Ok((value, _)) => Ok(value),
        Err(DecodeError::OtherString(cause)) => Err(malformed(cause)),
        Err(DecodeError::UnexpectedEnd { .. }) => Err(malformed("the file ends early".into())),
        Err(error) => Err(malformed(error.to_string())),
    }
}

pub fn decode(bytes: &[u8]) -> Checked<Certificate> {
    let Header { format } = parse(bytes)?;
    if !(1..=NEWEST_FORMAT).contains(&format) {
        let advice = if format == 0 {
            "no release wrote it"
        } else {
            "upgrade nashcert"
        };
        return Err(Failure::Unreadable(format!(
            "format version {format} is not known: {advice}"
        )));
    }
    let certificate: Certificate = parse(bytes)?;
    if !certificate.fits_its_format() {
        return Err(malformed(format!(
            "format {format} has no such kind or claim"
        )));
    }
    // bincode itself lets these two through.
    if bytes.starts_with(MAGIC) && certificate.to_bincode() != bytes {
        return Err(malformed(
            "trailing bytes, or an integer that is longer than needed".into(),
        ));
    }
    Ok(certificate)
}
