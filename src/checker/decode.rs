//! From bytes to a certificate, in either encoding.

use std::fs::File;
use std::io::Read;
use std::ops::Range;
use std::sync::{Arc, Mutex};

use bincode::error::DecodeError;
use bincode::serde::borrow_decode_from_slice;
use serde::Deserialize;

use super::{Checked, Failure};
use crate::certificate::{Certificate, MAGIC, NEWEST_FORMAT, Part, TOO_LONG};
use crate::limits::{self, within};

/// What every format version starts with.
#[derive(Deserialize)]
struct Header {
    format: u64,
}

fn malformed(cause: &str) -> Failure {
    match cause.starts_with(TOO_LONG) {
        true => Failure::OverLimit(cause.to_owned()),
        false => Failure::Unreadable(format!("not a whole certificate: {cause}")),
    }
}

fn ends_early() -> Failure {
    malformed("the file ends early")
}

/// The value, and where it ends.
fn parse<'a, T: Deserialize<'a>>(bytes: &'a [u8]) -> Checked<(T, usize)> {
    let Some(rest) = bytes.strip_prefix(MAGIC) else {
        // An editor may have put a byte-order mark before the JSON.
        let json = bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes);
        let value = serde_json::from_slice(json).map_err(|error| malformed(&error.to_string()))?;
        return Ok((value, bytes.len()));
    };
    match borrow_decode_from_slice(rest, bincode::config::standard()) {
        Ok((value, length)) => Ok((value, MAGIC.len() + length)),
        Err(DecodeError::OtherString(cause)) => Err(malformed(&cause)),
        Err(DecodeError::UnexpectedEnd { .. }) => Err(ends_early()),
        Err(error) => Err(malformed(&error.to_string())),
    }
}

/// The certificate without any parts that follow it, and where those start.
fn value(bytes: &[u8]) -> Checked<(Certificate, usize)> {
    let (Header { format }, _) = parse(bytes)?;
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
    let (certificate, end): (Certificate, _) = parse(bytes)?;
    if !certificate.fits_its_format() {
        let cause = format!("format {format} has no such kind or claim");
        return Err(malformed(&cause));
    }
    // bincode itself lets this through.
    if bytes.starts_with(MAGIC) && certificate.value_bytes() != bytes[..end] {
        return Err(malformed("an integer is longer than needed"));
    }
    Ok((certificate, end))
}

/// Gives the long trees their parts, which must fill the rest of the file.
fn with_parts(
    mut certificate: Certificate,
    mut rest: Range<u64>,
    part_at: impl Fn(u64, usize) -> Part,
) -> Checked<Certificate> {
    let mut take = |length: usize| {
        let start = rest.start;
        rest.start += length as u64;
        let part = (rest.start <= rest.end).then(|| part_at(start, length));
        part.ok_or_else(ends_early)
    };
    let number = |part: Part| -> Checked<usize> {
        let highest_first = part.bytes()?.into_owned().into_iter().rev();
        Ok(highest_first.fold(0, |high, low| 256 * high + usize::from(low)))
    };
    for tree in certificate.long_trees() {
        if !tree.parts.is_empty() {
            return Err(malformed("a long tree's parts must follow the value"));
        }
        let count = number(take(4)?)?;
        within("parts of a tree", count, limits::PARTS)?;
        for _ in 0..count {
            let length = number(take(4)?)?;
            within("bytes in a part", length, limits::FILE_BYTES)?;
            tree.parts.push(take(length)?);
        }
    }
    match rest.is_empty() {
        true => Ok(certificate),
        false => Err(malformed("trailing bytes")),
    }
}

pub fn decode(bytes: &[u8]) -> Checked<Certificate> {
    let (certificate, end) = value(bytes)?;
    if !bytes.starts_with(MAGIC) {
        return Ok(certificate);
    }
    with_parts(
        certificate,
        end as u64..bytes.len() as u64,
        |start, length| {
            let start = usize::try_from(start).expect("it is a place in memory");
            Part::InMemory(bytes[start..start + length].to_vec())
        },
    )
}

/// Decodes a regular file. If it is longer than `first` bytes, its long trees' parts stay there.
pub fn decode_file(file: File, first: usize) -> Checked<Certificate> {
    let (size, mut bytes, mut wanted) = (file.metadata()?.len(), Vec::new(), first);
    let (certificate, end) = loop {
        let more = (wanted - bytes.len()) as u64;
        (&file).take(more).read_to_end(&mut bytes)?;
        if bytes.len() < wanted {
            return decode(&bytes);
        }
        within("bytes in a file", bytes.len(), limits::FILE_BYTES)?;
        match bytes.starts_with(MAGIC).then(|| value(&bytes)) {
            Some(outcome) if outcome != Err(ends_early()) => break outcome?,
            Some(_) => {}
            None => within("bytes in a file", size, limits::FILE_BYTES)?,
        }
        wanted = wanted.saturating_mul(4).min(limits::FILE_BYTES + 1);
    };
    let file = Arc::new(Mutex::new(file));
    with_parts(certificate, end as u64..size, |start, length| {
        let file = Arc::clone(&file);
        Part::InFile {
            file,
            start,
            length,
        }
    })
}
