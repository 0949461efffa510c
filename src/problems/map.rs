//! Max-affine maps.

use std::path::Path;

use nashcert_checker::limits;

use super::memory::in_memory;
use crate::files::{NamedMap, Source, read_map_within};
use crate::job::Error;

/// A map of the unit cube, made of affine forms, `max` and `min`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Map(pub(crate) NamedMap);

impl Map {
    /// Reads a `.map` file.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::of(&Source::read(path.as_ref())?)
    }

    /// Reads the text of such a file.
    pub fn parse(text: &str) -> Result<Self, Error> {
        Self::of(&in_memory(text.as_bytes()))
    }

    pub(crate) fn of(source: &Source) -> Result<Self, Error> {
        read_map_within(source, limits::BUILT_MAP_STRATEGIES).map(Self)
    }
}
