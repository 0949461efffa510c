//! Turn tables in place of the paper's.

use std::path::Path;

use super::memory::in_memory;
use crate::files::{Source, read_tables};
use crate::job::Error;

/// The colors around the route's four turns.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TurnTables(pub(crate) nashcert_checker::construction::TurnTables);

impl TurnTables {
    /// Reads a JSON file like `fixtures/turn-tables.json`.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, Error> {
        read_tables(&Source::read(path.as_ref())?).map(Self)
    }

    /// Reads the text of such a file.
    pub fn parse(text: &str) -> Result<Self, Error> {
        read_tables(&in_memory(text.as_bytes())).map(Self)
    }
}
