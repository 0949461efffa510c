//! Sink-of-Line instances.

use std::path::Path;
use std::sync::Arc;

use super::advice;
use super::memory::in_memory;
use crate::files::{Noted, Source, read_instance_noted};
use crate::job::Error;

/// A normalized Sink-of-Line instance.
///
/// ```
/// use nashcert::Instance;
///
/// let table = "vertex,successor,predecessor\n0,1,0\n1,1,0\n";
/// assert_eq!(Instance::parse(table.as_bytes())?, Instance::read("fixtures/lines/one-edge.csv")?);
/// # Ok::<(), nashcert::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Instance {
    pub(crate) circuits: nashcert_checker::construction::Instance,
    /// Kept, since a table can be read again at another width.
    source: Arc<Source>,
    notes: Vec<String>,
}

impl PartialEq for Instance {
    fn eq(&self, other: &Self) -> bool {
        self.circuits == other.circuits
    }
}

impl Eq for Instance {}

impl Instance {
    /// Reads an AIGER circuit, text or binary, or a table in a CSV file or a workbook.
    ///
    /// ```
    /// let game_instead = nashcert::Instance::read("fixtures/examples/coordination.nfg");
    /// assert!(matches!(game_instead, Err(nashcert::Error::File { .. })));
    /// ```
    pub fn read(path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::of(Source::read(path.as_ref())?, None)
    }

    /// Reads the bytes of such a file.
    ///
    /// ```
    /// let no_first_edge = nashcert::Instance::parse(b"vertex,successor,predecessor\n0,0,0\n");
    /// assert_eq!(no_first_edge.map_err(|error| error.exit_code()), Err(2));
    /// ```
    pub fn parse(bytes: &[u8]) -> Result<Self, Error> {
        Self::of(in_memory(bytes), None)
    }

    /// Every instance is read here.
    pub(crate) fn of(source: Source, bits: Option<usize>) -> Result<Self, Error> {
        let Noted {
            value: circuits,
            notes,
        } = read_instance_noted(&source, bits)
            .map_err(|error| advice::for_instance(error, &source))?;
        Ok(Self {
            circuits,
            source: Arc::new(source),
            notes,
        })
    }

    /// The number of bits in a vertex.
    pub fn bits(&self) -> usize {
        self.circuits.bits
    }

    /// A table at a width that is more than its numbers need. A circuit has one width only.
    ///
    /// ```
    /// let wide = nashcert::Instance::read("fixtures/lines/one-edge.csv")?.with_bits(3)?;
    /// assert_eq!(wide.bits(), 3);
    /// # Ok::<(), nashcert::Error>(())
    /// ```
    pub fn with_bits(&self, bits: usize) -> Result<Self, Error> {
        Self::of(Source::clone(&self.source), Some(bits))
    }

    /// What the user should know about how the file was read.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// A wider table has the same endpoints, since the vertices that it adds are self-loops.
    pub(crate) fn is_at_some_width(
        &self,
        certified: &nashcert_checker::construction::Instance,
    ) -> bool {
        if self.bits() == certified.bits {
            return self.circuits == *certified;
        }
        self.with_bits(certified.bits)
            .is_ok_and(|wider| wider.circuits == *certified)
    }
}
