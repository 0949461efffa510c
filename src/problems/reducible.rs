//! A file that stands for a reduced game: an instance, a map, or a certificate of either.

use std::path::Path;

use super::{Certificate, Instance, Map, advice};
use crate::files::{self, Source};
use crate::job::Error;

/// What `build`, `reduce`, `decode` and `inspect` take.
#[derive(Clone, Debug)]
pub enum Reducible {
    /// An AIGER circuit or a CSV table.
    Instance(Instance),
    /// A `.map` file.
    Map(Map),
    /// A certificate, which has not been checked yet.
    Certificate(Certificate),
}

impl Reducible {
    /// Reads a file, and tells by its content which of the three it is. `bits` widens a table, and
    /// may only repeat the width of anything else.
    pub fn read(path: impl AsRef<Path>, bits: Option<usize>) -> Result<Self, Error> {
        let source = Source::read(path.as_ref())?;
        if advice::is_certificate(&source.bytes) {
            Self::Certificate(Certificate::in_source(&source)?).at_width(bits)
        } else if files::is_map(&source) {
            Self::Map(Map::of(&source)?).at_width(bits)
        } else {
            Instance::of(source, bits).map(Self::Instance)
        }
    }

    pub(crate) fn at_width(self, bits: Option<usize>) -> Result<Self, Error> {
        let Some(bits) = bits else {
            return Ok(self);
        };
        match &self {
            Self::Instance(instance) => instance.with_bits(bits).map(Self::Instance),
            Self::Map(_) => refuse_for_map(&[("--bits", true)]).map(|()| self),
            Self::Certificate(certificate) => match certificate.0.body.instance_game() {
                Some(game) if game.instance.bits == bits => Ok(self),
                _ => Err(made_otherwise()),
            },
        }
    }

    /// What the user should know about how the file was read.
    pub fn notes(&self) -> &[String] {
        match self {
            Self::Instance(instance) => instance.notes(),
            Self::Map(_) | Self::Certificate(_) => &[],
        }
    }
}

pub fn made_otherwise() -> Error {
    let cause = "the certificate was made with other --thresholds, --tables or --bits";
    Error::Usage(format!("{cause}; leave them out"))
}

/// Names the first of these options that is given.
pub fn refuse_for_map(options: &[(&str, bool)]) -> Result<(), Error> {
    match options.iter().find(|(_, is_given)| *is_given) {
        Some((name, _)) => Err(Error::Usage(format!(
            "{name} does not apply to a map; leave it out"
        ))),
        None => Ok(()),
    }
}
