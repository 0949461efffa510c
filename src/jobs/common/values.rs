//! The values of options, each read alike from a word and from a keyword.

use std::path::PathBuf;
use std::str::FromStr;
use std::time::{Duration, Instant};

use serde::Deserialize;

/// The number of a vertex of a Sink-of-Line instance: `num_bigint::BigUint`.
pub type Vertex = num_bigint::BigUint;

/// A vertex as an option: a number, or text such as `0xf`.
#[derive(Clone, Debug, Deserialize)]
#[serde(try_from = "NumberOrText")]
pub struct VertexNumber(pub Vertex);

#[derive(Deserialize)]
#[serde(untagged, expecting = "expected a vertex, such as 15 or \"0xf\"")]
enum NumberOrText {
    Number(u64),
    Text(String),
}

impl FromStr for VertexNumber {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let (digits, radix) = match text.split_at_checked(2) {
            Some(("0x", digits)) => (digits, 16),
            Some(("0b", digits)) => (digits, 2),
            _ => (text, 10),
        };
        let vertex = Vertex::parse_bytes(digits.as_bytes(), radix);
        vertex
            .map(Self)
            .ok_or("expected a vertex, such as 15, 0xf or 0b1111")
    }
}

impl TryFrom<NumberOrText> for VertexNumber {
    type Error = &'static str;

    fn try_from(given: NumberOrText) -> Result<Self, Self::Error> {
        match given {
            NumberOrText::Number(number) => Ok(Self(number.into())),
            NumberOrText::Text(text) => text.parse(),
        }
    }
}

/// A time as an option.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(try_from = "f64")]
pub struct Seconds(pub Duration);

impl Seconds {
    /// When this time is up, if it starts now.
    pub(crate) fn deadline(self) -> Option<Instant> {
        Instant::now().checked_add(self.0)
    }
}

const NO_TIME: &str = "expected a number of seconds, such as 60 or 0.5";

impl TryFrom<f64> for Seconds {
    type Error = &'static str;

    fn try_from(seconds: f64) -> Result<Self, Self::Error> {
        Duration::try_from_secs_f64(seconds)
            .map(Self)
            .or(Err(NO_TIME))
    }
}

impl FromStr for Seconds {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        text.parse::<f64>().or(Err(NO_TIME))?.try_into()
    }
}

/// The path of an output that cannot be standard output.
pub fn named_file(name: &str) -> Result<PathBuf, &'static str> {
    match name {
        "-" => Err("standard output holds the report; name a file"),
        _ => Ok(name.into()),
    }
}

/// The items of a list, which commas or else spaces separate. Brackets around it do no harm.
pub fn listed_words(text: &str) -> Vec<&str> {
    let inside = text
        .trim()
        .trim_start_matches(['(', '['])
        .trim_end_matches([')', ']']);
    match inside.contains(',') {
        true => inside.split(',').map(str::trim).collect(),
        false => inside.split_whitespace().collect(),
    }
}
