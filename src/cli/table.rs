//! The command `table`, and the `--tables` that other commands share with it.

use std::path::Path;

use super::Run;
use super::arguments::Table;
use super::paths::Paths;
use crate::formats::{self, Names, Source};
use crate::interchange::store::write_bytes;
use crate::job::Error;
use crate::report::{self, TableFormat};
use crate::spec::{Body, TurnTables};
use crate::{picture, reduce};

pub fn read_tables(path: Option<&Path>) -> Result<TurnTables, Error> {
    match path {
        Some(path) => formats::read_tables(&Source::read(path)?),
        None => Ok(formats::paper_tables()),
    }
}

/// Tables can break Lemma 4.5 where a job never looks, and its success must not hide that.
pub fn note_faults(tables: &TurnTables, run: Run) -> Result<(), Error> {
    if reduce::table(*tables, run.settings())?.is_err() {
        run.note(
            "these tables break Lemma 4.5, though not this verdict; `nashcert table` shows how",
        );
    }
    Ok(())
}

pub fn table(arguments: &Table, mut run: Run) -> Result<u8, Error> {
    let output = &arguments.output.path;
    Paths::default()
        .reads(&arguments.tables)
        .writes(output)
        .writes(&arguments.svg)
        .confirm()?;
    run.style.table_format = arguments.format;
    run.json |= arguments.format == TableFormat::Json;
    let tables = read_tables(arguments.tables.as_deref())?;
    match reduce::table(tables, run.settings())? {
        Ok(sealed) => {
            if let (Some(path), Body::Table(table)) = (&arguments.svg, &sealed.certificate.body) {
                write_bytes(path, picture::turns(table).as_bytes())?;
            }
            run.proved(&sealed, &Names::default(), output.as_deref())
        }
        Err(fault) => {
            if let Some(path) = &arguments.svg {
                write_bytes(path, picture::faulty_turns(&tables, &fault).as_bytes())?;
            }
            run.refuted(
                report::table_fault(&fault),
                "Lemma 4.5 does not hold for these tables",
            )
        }
    }
}
