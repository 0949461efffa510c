//! Certificates as bytes, in bincode or JSON, and the hash of their problem.

use std::fmt;

use bincode::error::DecodeError;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use sha2::{Digest, Sha256};

use super::certificate::{Body, Certificate};
use super::number::TOO_LONG;

pub const FORMAT: u64 = 1;
/// What a bincode certificate starts with.
pub const MAGIC: &[u8] = b"NASHCERT";

/// A byte string: lowercase hexadecimal in JSON.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bytes(pub Vec<u8>);

impl Bytes {
    pub fn from_hex(text: &str) -> Option<Self> {
        let digit = |letter: u8| (0..16).zip(HEX_DIGITS).find(|pair| *pair.1 == letter);
        let byte = |pair: &[u8]| Some(16 * digit(pair[0])?.0 + digit(*pair.get(1)?)?.0);
        text.as_bytes().chunks(2).map(byte).collect::<Option<_>>().map(Self)
    }
}

const HEX_DIGITS: &[u8; 16] = b"0123456789abcdef";

impl fmt::Display for Bytes {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let digits = self.0.iter().flat_map(|byte| [byte / 16, byte % 16]);
        let letters = digits.map(|digit| char::from(HEX_DIGITS[usize::from(digit)]));
        formatter.write_str(&letters.collect::<String>())
    }
}

impl Serialize for Bytes {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        if to.is_human_readable() { to.collect_str(self) } else { to.serialize_bytes(&self.0) }
    }
}

impl<'de> Deserialize<'de> for Bytes {
    // Strings are borrowed here and in `Number`, so that a false length allocates nothing.
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        if !from.is_human_readable() {
            return Ok(Self(<&[u8]>::deserialize(from)?.to_vec()));
        }
        let bytes = Self::from_hex(<&str>::deserialize(from)?);
        bytes.ok_or_else(|| de::Error::custom("expected pairs of lowercase hexadecimal digits"))
    }
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Undecodable {
    #[error("format version {0} is newer than this release reads; upgrade nashcert")]
    NewerFormat(u64),
    #[error("{0}")]
    LongNumber(String),
    #[error("not a whole certificate: {0}")]
    Malformed(String),
}

fn bincode_of(value: &impl Serialize) -> Vec<u8> {
    let encoded = bincode::serde::encode_to_vec(value, bincode::config::standard());
    encoded.expect("every type in a certificate has an encoding")
}

/// The SHA-256 of a kind of problem and its content.
pub fn problem_sha256(kind: &str, problem: &impl Serialize) -> Bytes {
    Bytes(Sha256::digest(bincode_of(&(kind, problem))).to_vec())
}

impl Body {
    pub fn problem_sha256(&self) -> Bytes {
        match self {
            Self::Table(table) => problem_sha256("tables", &table.tables),
            Self::Reduce(reduction) => problem_sha256("instance", &reduction.instance),
            Self::Map(reduction) => problem_sha256("map", &reduction.map),
            Self::Prove(all) => problem_sha256("coloring", &(all.bits, &all.color_circuit)),
            Self::Solve(solution) => problem_sha256("game", &solution.game),
            Self::Audit(audit) => problem_sha256("game", &audit.game),
        }
    }
}

/// What every format version starts with.
#[derive(Deserialize)]
struct Header {
    format: u64,
}

fn parse<'a, T: Deserialize<'a>>(bytes: &'a [u8]) -> Result<T, Undecodable> {
    let parsed = match bytes.strip_prefix(MAGIC) {
        Some(rest) => {
            match bincode::serde::borrow_decode_from_slice(rest, bincode::config::standard()) {
                Ok((value, _)) => Ok(value),
                Err(DecodeError::OtherString(cause)) => Err(cause),
                Err(DecodeError::UnexpectedEnd { .. }) => Err("the file ends early".to_owned()),
                Err(error) => Err(error.to_string()),
            }
        }
        // An editor may have put a byte-order mark before the JSON.
        None => serde_json::from_slice(bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes))
            .map_err(|error| error.to_string()),
    };
    parsed.map_err(|cause| match cause.starts_with(TOO_LONG) {
        true => Undecodable::LongNumber(cause),
        false => Undecodable::Malformed(cause),
    })
}

impl Certificate {
    pub fn to_bincode(&self) -> Vec<u8> {
        [MAGIC, &bincode_of(self)].concat()
    }

    /// Reads either encoding, by content.
    pub fn decode(bytes: &[u8]) -> Result<Self, Undecodable> {
        match parse::<Header>(bytes)?.format {
            FORMAT => {}
            0 => return Err(Undecodable::Malformed("there is no format version 0".to_owned())),
            newer => return Err(Undecodable::NewerFormat(newer)),
        }
        let certificate: Self = parse(bytes)?;
        // bincode itself lets trailing bytes and over-long integers through.
        if bytes.starts_with(MAGIC) && certificate.to_bincode() != bytes {
            let cause = "it has trailing bytes, or an integer in a longer form than needed";
            return Err(Undecodable::Malformed(cause.to_owned()));
        }
        Ok(certificate)
    }
}
