//! The turn tables and the paper's table of their exceptional cubes, in the library.

use std::path::Path;

use super::results::{Fault, content, proved};
use super::{Certificate, Options, Outcome, Printable, Refutation, Report, Style, in_memory};
use crate::files::{Names, Source, TURN_NAMES, read_tables};
use crate::job::{Accepted, Error, Sealed};
use crate::reduction;
use crate::render::picture;

/// The colors around the route's four turns, for [`Options::tables`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TurnTables(pub(super) nashcert_checker::construction::TurnTables);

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

/// A cube near a turn that has all four colors, though none of its tetrahedra does.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TableRow {
    /// The signs of the incoming and the outgoing direction, such as `+-`.
    pub turn: &'static str,
    /// The cube's lowest corner.
    pub corner: [i32; 3],
    /// The smallest color that each of its six tetrahedra lacks.
    pub missing: [u8; 6],
}

/// The result of [`table`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Table {
    /// The rows of the paper's table.
    pub rows: Vec<TableRow>,
    /// The proof, which the checker has accepted.
    pub certificate: Certificate,
    sealed: Sealed<nashcert_checker::certificate::Table>,
}

impl Table {
    fn of(sealed: Sealed<nashcert_checker::certificate::Table>) -> Self {
        let row = |row: &nashcert_checker::certificate::TableRow| TableRow {
            turn: TURN_NAMES[row.turn],
            corner: row.corner,
            missing: row.missing,
        };
        Self {
            rows: sealed.body().rows.iter().map(row).collect(),
            certificate: Certificate::of(sealed.accepted()),
            sealed,
        }
    }

    fn accepted(&self) -> &Accepted {
        self.sealed.accepted()
    }

    /// The four turns, with the exceptional cubes.
    pub fn svg(&self) -> String {
        picture::turns(self.sealed.body())
    }
}

proved!(Table);

impl Printable for Table {
    fn report(&self, style: Style) -> Report {
        content(self.accepted(), &Names::default(), style)
    }
}

/// Proves Lemma 4.5 for the paper's turn tables, or for [`Options::tables`].
///
/// ```
/// assert_eq!(nashcert::table(&Default::default())?.proved()?.rows.len(), 17);
/// # Ok::<(), nashcert::Error>(())
/// ```
pub fn table(options: &Options) -> Result<Outcome<Table>, Error> {
    let tables = options.turn_tables();
    Ok(match reduction::table(tables, options.settings())? {
        Ok(sealed) => Outcome::Proved(Table::of(sealed)),
        Err(fault) => Outcome::Refuted(Refutation(Box::new(Fault::Tables(tables, fault)))),
    })
}

impl Options {
    /// Tables can break Lemma 4.5 where a job never looks, and its success must not hide that.
    pub(super) fn notes_on_tables(&self) -> Result<Vec<String>, Error> {
        let note =
            "these tables break Lemma 4.5, though not this verdict; `nashcert table` shows how";
        let are_faulty = self.tables.is_some()
            && reduction::table(self.turn_tables(), self.settings())?.is_err();
        Ok(Vec::from_iter(are_faulty.then(|| note.to_owned())))
    }
}
