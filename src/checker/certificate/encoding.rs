//! Certificates as bytes, in bincode or JSON.

use std::fmt;
use std::io::{self, Write};

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use sha2::{Digest, Sha256};

use crate::certificate::Certificate;
use crate::limits::{FILE_BYTES, within};

/// What a bincode certificate starts with.
pub const MAGIC: &[u8] = b"NASHCERT";

/// A byte string: hexadecimal in JSON.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bytes(pub Vec<u8>);

impl Bytes {
    pub fn from_hex(text: &str) -> Option<Self> {
        let digit = |letter: &u8| char::from(*letter).to_digit(16);
        let byte = |pair: &[u8]| u8::try_from(16 * digit(&pair[0])? + digit(pair.get(1)?)?).ok();
        text.as_bytes()
            .chunks(2)
            .map(byte)
            .collect::<Option<_>>()
            .map(Self)
    }
}

impl fmt::Display for Bytes {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.0
            .iter()
            .try_for_each(|byte| write!(formatter, "{byte:02x}"))
    }
}

impl Serialize for Bytes {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        if to.is_human_readable() {
            to.collect_str(self)
        } else {
            to.serialize_bytes(&self.0)
        }
    }
}

impl<'de> Deserialize<'de> for Bytes {
    // Strings are borrowed here and in `Number`, so that a false length allocates nothing.
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        if !from.is_human_readable() {
            return Ok(Self(<&[u8]>::deserialize(from)?.to_vec()));
        }
        let bytes = Self::from_hex(<&str>::deserialize(from)?);
        bytes.ok_or_else(|| de::Error::custom("expected pairs of hexadecimal digits"))
    }
}

fn write_bincode(value: &impl Serialize, to: &mut impl Write) {
    let written = bincode::serde::encode_into_std_write(value, to, bincode::config::standard());
    written.expect("every type in a certificate has an encoding");
}

/// The SHA-256 of a label and a value, in the binary encoding.
pub fn labeled_sha256(label: &str, value: &impl Serialize) -> Bytes {
    let mut hasher = Sha256::new();
    write_bincode(&(label, value), &mut hasher);
    Bytes(hasher.finalize().to_vec())
}

impl Certificate {
    /// The eight letters and the value, as it stands.
    pub(crate) fn value_bytes(&self) -> Vec<u8> {
        let mut bytes = MAGIC.to_vec();
        write_bincode(self, &mut bytes);
        bytes
    }

    /// The binary encoding, a part at a time.
    pub fn write(&self, to: &mut dyn Write) -> io::Result<()> {
        let (value, trees) = self.value_and_parts();
        let number = |count: usize| u32::try_from(count).map_err(io::Error::other);
        let value = value.value_bytes();
        within("bytes in a certificate", value.len(), FILE_BYTES).map_err(io::Error::other)?;
        to.write_all(&value)?;
        for parts in trees {
            to.write_all(&number(parts.len())?.to_le_bytes())?;
            for part in parts {
                let bytes = part.bytes()?;
                to.write_all(&number(bytes.len())?.to_le_bytes())?;
                to.write_all(&bytes)?;
            }
        }
        Ok(())
    }

    /// # Panics
    ///
    /// If a part that was left in a file can no longer be read, or the value is over its limit.
    pub fn to_bincode(&self) -> Vec<u8> {
        let mut bytes = Vec::new();
        self.write(&mut bytes).expect("the proof's file is whole");
        bytes
    }
}
