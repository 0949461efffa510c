//! `table`: Lemma 4.5, and the paper's table of the turns' exceptional cubes.

use std::path::PathBuf;

use clap::Args;
use nashcert_checker::Verified;
use nashcert_checker::certificate::{self as stored, Claim, Problem};
use nashcert_checker::construction::AXIS_ORDERS;
use serde::{Deserialize, Serialize};

use super::common::{
    Answer, Answered, CertificateOutput, Claims, Input, Job, Options, PRINTING, Presented,
    Printing, Refutation, Status, TablesInput, Wanted, named_file, proved, tables_or_papers,
};
use crate::files::Names;
use crate::job::Error;
use crate::problems::Files;
use crate::reduction;
use crate::render::page::claims::{Account, checked};
use crate::render::page::{Page, reduced};
use crate::render::{Style, TableFormat, picture, turn_table};

/// Regenerate the paper's table of turn-tetrahedron certificates
#[derive(Args, Clone, Debug, Default, Deserialize)]
#[command(after_help = "Example:\n  nashcert table --format latex -o table.cert")]
#[serde(default)]
pub struct TableRequest {
    /// The turn tables.
    #[command(flatten)]
    #[serde(flatten)]
    pub tables: TablesInput,
    /// Draw the four turns
    #[arg(long, value_name = "FILE", value_parser = named_file)]
    pub svg: Option<PathBuf>,
    /// Where the certificate goes.
    #[command(flatten)]
    #[serde(flatten)]
    pub certificate: CertificateOutput,
    /// How to print the table
    #[arg(long, value_enum, default_value_t, help_heading = PRINTING)]
    #[serde(skip)]
    pub format: TableFormat,
}

/// Proves Lemma 4.5 for the paper's turn tables, and gives the paper's table.
///
/// ```
/// assert_eq!(nashcert::table(&Default::default())?.rows.len(), 17);
/// # Ok::<(), nashcert::Error>(())
/// ```
pub fn table(options: &Options) -> Result<Table, Error> {
    TableRequest::default().perform(options)?.into_shape()
}

impl Job for TableRequest {
    fn input(&mut self) -> &mut dyn Input {
        &mut self.tables
    }

    fn files(&self) -> Files {
        self.certificate.files().draws(&self.svg)
    }

    fn run(&self, options: &Options) -> Answered {
        let tables = tables_or_papers(self.tables.read()?.as_ref());
        Ok(match reduction::table(tables, options.settings())? {
            Ok(sealed) => proved(&sealed, Names::default()),
            Err(fault) => Refutation::of_tables(tables, fault),
        })
    }

    fn wanted(&self, _: &Options) -> Result<Wanted<'_>, Error> {
        let tables = tables_or_papers(self.tables.read()?.as_ref());
        Ok(Wanted::new("table", Problem::Tables(&tables)))
    }

    fn adjust(&self, printing: &mut Printing) {
        printing.table_format = self.format;
        printing.json |= self.format == TableFormat::Json;
    }
}

/// The result of `table`: Lemma 4.5.
#[derive(Clone, Debug, Serialize)]
pub struct Table {
    /// The number of cubes that were looked at.
    pub cubes: usize,
    /// The number of their tetrahedra.
    pub tetrahedra: usize,
    /// The rows of the paper's table.
    pub rows: Vec<TableRow>,
    /// What is proved.
    #[serde(flatten)]
    pub proof: Claims,
}

/// A cube near a turn that has all four colors, though none of its tetrahedra does.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct TableRow {
    /// The signs of the incoming and the outgoing direction, such as `+-`.
    pub turn: &'static str,
    /// The cube's lowest corner.
    pub corner: [i32; 3],
    /// The smallest color that each of its six tetrahedra lacks.
    pub missing: [u8; 6],
}

impl Answer for Table {
    fn text(&self, style: Style) -> String {
        turn_table::text(self.proof.body(), style.table_format)
    }

    fn status(&self) -> Status<'_> {
        self.proof.status()
    }

    fn svg(&self) -> Result<Option<String>, Error> {
        Ok(Some(picture::turns(self.proof.body())))
    }
}

impl Presented for stored::Table {
    fn maker(&self) -> &'static str {
        "table"
    }

    fn answer(&self, proof: Claims, _: Names) -> Box<dyn Answer> {
        let row = |row: &stored::TableRow| TableRow {
            turn: turn_table::turn_name(row),
            corner: row.corner,
            missing: row.missing,
        };
        let cubes = reduction::cubes().len();
        Box::new(Table {
            cubes,
            tetrahedra: cubes * AXIS_ORDERS.len(),
            rows: self.rows.iter().map(row).collect(),
            proof,
        })
    }

    fn accounts(&self) -> Vec<Account> {
        vec![TURN_TABLE]
    }

    fn left_open(&self, _: &Verified) -> Vec<&'static str> {
        Vec::new()
    }

    fn values(&self, page: &mut Page, _: &Verified) {
        reduced::turn_table(page, self);
    }
}

const TURN_TABLE: Account = checked(
    Claim::TurnTable,
    "No tetrahedron near a turn has all four colors, and the rim of each table fits the straight \
     parts of the route. This is Lemma 4.5, for these tables.",
    "every tetrahedron of every cube around the four turns, every entry on a rim, and each row of \
     the table below.",
)
.lean("that the cubes further out, which see only a straight part, do no harm (`Theorems.soundness`).");
