//! `--table`: a result as CSV, Markdown or LaTeX.

use std::path::{Path, PathBuf};

use clap::Args;
use serde::Deserialize;

use super::answer::{Answer, Status};
use crate::files::{MARKDOWN_MARK, has_extension};
use crate::job::Error;
use crate::problems::write_file;
use crate::render::page::Page;
use crate::render::{Style, claim_names};

/// The option of each job whose result can be a table.
#[derive(Args, Clone, Debug, Default, Deserialize)]
#[serde(default)]
pub struct TableOutput {
    /// Write the result as a table: .csv, .md, or .tex for LaTeX with booktabs
    #[arg(long, value_name = "FILE")]
    pub table: Option<PathBuf>,
}

/// The formats of a result's table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TableFile {
    /// With further columns of decimals, for programs.
    Csv,
    /// As GitHub and Pandoc read it.
    Markdown,
    /// For `\input`, with the package booktabs.
    Latex,
}

impl TableFile {
    /// The format that a file's name asks for.
    pub fn of(path: &Path) -> Result<Self, Error> {
        let formats = [
            (&["csv"][..], Self::Csv),
            (&["md", "markdown"], Self::Markdown),
            (&["tex"], Self::Latex),
        ];
        let found = formats.iter().find(|(names, _)| has_extension(path, names));
        let refusal = || Error::in_file(path.display(), "a table's name ends in .csv, .md or .tex");
        found.map(|&(_, format)| format).ok_or_else(refusal)
    }
}

impl dyn Answer {
    /// The result as a table. None if it has none, or is not verified.
    ///
    /// ```
    /// use nashcert::{Answer, TableFile};
    /// let game = nashcert::Game::read("fixtures/examples/entry.nfg")?;
    /// let found: &dyn Answer = &nashcert::equilibria(&game, &Default::default())?;
    /// let table = found.tabulated(TableFile::Markdown, Default::default());
    /// assert!(table.is_some_and(|table| table.contains("Fight ≥ 1/2")));
    /// # Ok::<(), nashcert::Error>(())
    /// ```
    pub fn tabulated(&self, format: TableFile, mut style: Style) -> Option<String> {
        let Status::Proved(proof) = self.status() else {
            return None;
        };
        // A program that reads CSV has room for every digit.
        style.full |= format == TableFile::Csv;
        let (mut table, claims) = (self.table(style)?, claim_names(&proof.claims).join(", "));
        table.note(&format!("Verified by nashcert: {claims}."));
        Some(match format {
            TableFile::Csv => table.csv(&claims),
            TableFile::Markdown => {
                format!("{MARKDOWN_MARK}\n\n{}", Page::of_table(&table).markdown())
            }
            TableFile::Latex => table.latex(),
        })
    }

    /// Writes that table, if there is one, in the format that the name asks for.
    pub fn write_table(&self, path: &Path, style: Style) -> Result<(), Error> {
        let format = TableFile::of(path)?;
        let Some(table) = self.tabulated(format, style) else {
            return Ok(());
        };
        // Without this mark, Excel reads CSV in the system's own code page.
        let is_marked = format == TableFile::Csv && !table.is_ascii();
        write_file(
            path,
            if is_marked {
                format!("\u{feff}{table}")
            } else {
                table
            },
        )
    }
}
