//! Certificates.

use std::path::Path;
use std::sync::Arc;

use nashcert_checker::certificate::Problem;

use super::memory::in_memory;
use super::{Game, Instance, Map, Tree};
use crate::files::Source;
use crate::files::interchange::store;
use crate::job::Error;

/// A problem, claims about it, and the evidence. Only [`check`](fn@crate::check) says whether they hold.
///
/// ```
/// use nashcert::{Certificate, Options};
///
/// let certificate = Certificate::read("fixtures/format-1/table.cert")?;
/// assert!(nashcert::check(&certificate, &Options::default())?.proves("turn-table"));
/// # Ok::<(), nashcert::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Certificate(pub(crate) Arc<nashcert_checker::certificate::Certificate>);

impl Certificate {
    /// Reads a file in either encoding.
    ///
    /// ```
    /// use nashcert::Certificate;
    ///
    /// let json = Certificate::read("fixtures/format-1/audit.json")?;
    /// assert_eq!(json, Certificate::read("fixtures/format-1/audit.cert")?);
    /// # Ok::<(), nashcert::Error>(())
    /// ```
    pub fn read(path: impl AsRef<Path>) -> Result<Self, Error> {
        Ok(Self(store::read(path.as_ref())?.into()))
    }

    /// Reads bytes in either encoding.
    ///
    /// ```
    /// let truncated = nashcert::Certificate::from_bytes(b"NASHCERT\x01");
    /// assert!(matches!(truncated, Err(nashcert::Error::File { .. })));
    /// ```
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Error> {
        Self::in_source(&in_memory(bytes))
    }

    pub(crate) fn in_source(source: &Source) -> Result<Self, Error> {
        let decoded = nashcert_checker::decode(&source.bytes);
        Ok(Self(
            decoded
                .map_err(|cause| store::failure(&source.name, cause))?
                .into(),
        ))
    }

    /// The binary encoding.
    ///
    /// ```
    /// use nashcert::Certificate;
    ///
    /// let certificate = Certificate::read("fixtures/format-1/solve.json")?;
    /// assert_eq!(Certificate::from_bytes(&certificate.to_bytes())?, certificate);
    /// # Ok::<(), nashcert::Error>(())
    /// ```
    pub fn to_bytes(&self) -> Vec<u8> {
        self.0.to_bincode()
    }

    /// Writes a file whole or not at all: JSON if its name ends in `.json`, and binary otherwise.
    ///
    /// ```
    /// let folder = tempfile::tempdir()?;
    /// let path = folder.path().join("solve.json");
    /// nashcert::Certificate::read("fixtures/format-1/solve.cert")?.write(&path)?;
    /// assert!(std::fs::read_to_string(path)?.starts_with(r#"{"format":1"#));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn write(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        store::write(&self.0, path.as_ref())
    }

    /// Whether its problem is this game.
    ///
    /// ```
    /// let game = nashcert::Game::read("fixtures/games/unreachable-by-paths.nfg")?;
    /// assert!(nashcert::Certificate::read("fixtures/format-1/audit.cert")?.is_about_game(&game));
    /// # Ok::<(), nashcert::Error>(())
    /// ```
    pub fn is_about_game(&self, game: &Game) -> bool {
        self.0.body.problem() == Problem::Game(&game.payoffs)
    }

    /// Whether its problem is a game tree.
    pub fn holds_a_tree(&self) -> bool {
        matches!(self.0.body.problem(), Problem::Tree(_))
    }

    /// Whether its problem is this tree, or this tree's strategic form.
    pub fn is_about_tree(&self, tree: &Tree) -> Result<bool, Error> {
        Ok(match self.0.body.problem() {
            Problem::Game(_) => self.is_about_game(&tree.strategic_form()?),
            problem => problem == Problem::Tree(&tree.named.possible().tree),
        })
    }

    /// Whether its problem is this map.
    ///
    /// ```
    /// let certificate = nashcert::Certificate::read("fixtures/format-1/map.cert")?;
    /// assert!(certificate.is_about_map(&nashcert::Map::read("fixtures/maps/three-points.map")?));
    /// # Ok::<(), nashcert::Error>(())
    /// ```
    pub fn is_about_map(&self, map: &Map) -> bool {
        self.0.body.problem() == Problem::Map(&map.0.map)
    }

    /// Whether its problem is this instance. A table counts at any width that its numbers fit.
    ///
    /// ```
    /// let instance = nashcert::Instance::read("fixtures/lines/tangle.csv")?;
    /// let certificate = nashcert::Certificate::read("fixtures/format-1/reduce.cert")?;
    /// assert!(!certificate.is_about_instance(&instance));
    /// # Ok::<(), nashcert::Error>(())
    /// ```
    pub fn is_about_instance(&self, instance: &Instance) -> bool {
        matches!(self.0.body.problem(), Problem::Instance(certified) if instance.is_at_some_width(certified))
    }
}
