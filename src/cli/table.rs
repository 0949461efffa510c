//! The command `table`.

use std::path::PathBuf;

use clap::Args;

use super::Run;
use super::shared::{CertificateOutput, TablesOption, picture_file};
use crate::{Error, Files, Outcome, TableFormat, write_file};

#[derive(Args)]
pub struct Table {
    /// How to print the table
    #[arg(long, value_enum, default_value_t)]
    pub format: TableFormat,
    #[command(flatten)]
    pub tables: TablesOption,
    /// Draw the four turns
    #[arg(long, value_name = "FILE", value_parser = picture_file)]
    pub svg: Option<PathBuf>,
    #[command(flatten)]
    pub output: CertificateOutput,
}

pub fn table(arguments: &Table, mut run: Run) -> Result<u8, Error> {
    let Table {
        format,
        tables,
        svg,
        output,
    } = arguments;
    run.confirm(
        Files::default()
            .reads(&tables.path)
            .writes(&output.path)
            .draws(svg),
    )?;
    run.style.table_format = *format;
    run.json |= *format == TableFormat::Json;
    tables.apply(&mut run.options)?;
    let outcome = crate::table(&run.options)?;
    if let Some(path) = svg {
        let picture = match &outcome {
            Outcome::Proved(table) => Some(table.svg()),
            Outcome::Refuted(refutation) => refutation.svg(),
            Outcome::Exported(_) => None,
        };
        picture.map_or(Ok(()), |picture| write_file(path, picture))?;
    }
    run.conclude(outcome, |table| run.proved(&table, &output.path))
}
