//! The options that several commands have.

use std::path::PathBuf;
use std::time::Duration;

use clap::Args;

use super::Run;
use crate::{Error, Files, Game, GameReading, Options, Reducible, Thresholds, TurnTables};

#[derive(Args)]
pub struct CertificateOutput {
    /// Write the certificate: JSON if the name ends in .json, bincode otherwise
    #[arg(long = "output", short = 'o', id = "output", value_name = "CERT")]
    pub path: Option<PathBuf>,
}

#[derive(Args)]
pub struct TablesOption {
    /// Use these turn tables in place of the paper's
    #[arg(long = "tables", id = "tables", value_name = "FILE")]
    pub path: Option<PathBuf>,
}

impl TablesOption {
    pub fn apply(&self, options: &mut Options) -> Result<(), Error> {
        options.tables = self.path.as_ref().map(TurnTables::read).transpose()?;
        Ok(())
    }
}

#[derive(Args)]
pub struct ConstructionOptions {
    /// Which thresholds the interpolation circuit sorts [default: used]
    #[arg(long, value_enum)]
    pub thresholds: Option<Thresholds>,
    #[command(flatten)]
    pub tables: TablesOption,
    /// The width of a CSV instance, if it is more than its numbers need
    #[arg(long, value_name = "N")]
    pub bits: Option<usize>,
}

impl ConstructionOptions {
    /// Confirms the job's files, takes these options into it, and reads its input.
    pub fn read(&self, input: &PathBuf, others: Files, run: &mut Run) -> Result<Reducible, Error> {
        run.confirm(others.reads([input]).reads(&self.tables.path))?;
        run.options.thresholds = self.thresholds;
        self.tables.apply(&mut run.options)?;
        let input = Reducible::read(input, self.bits)?;
        run.notes(input.notes());
        Ok(input)
    }
}

#[derive(Args)]
pub struct ProofOptions {
    /// Write each formula as NAME.cnf, and its proof as NAME.lrat
    #[arg(long, value_name = "DIR")]
    pub export_cnf: Option<PathBuf>,
    /// Stop once the formulas are written
    #[arg(long, requires = "export_cnf", conflicts_with_all = ["proofs", "output"])]
    pub export_only: bool,
    /// Take each NAME.lrat, text or binary, from an outside solver or an earlier run
    #[arg(long, value_name = "DIR")]
    pub proofs: Option<PathBuf>,
    /// Find the proofs that --proofs lacks, and add each to that folder as it is found
    #[arg(long, requires = "proofs")]
    pub solve_missing: bool,
    /// Stop the SAT solver after this many seconds, with exit code 3
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
}

impl ProofOptions {
    pub fn apply(&self, options: &mut Options) {
        options.export_cnf.clone_from(&self.export_cnf);
        options.export_only = self.export_only;
        options.proofs.clone_from(&self.proofs);
        options.solve_missing = self.solve_missing;
        options.timeout = self.timeout;
    }
}

pub fn picture_file(name: &str) -> Result<PathBuf, &'static str> {
    if name == "-" {
        Err("standard output holds the report; name a file")
    } else {
        Ok(name.into())
    }
}

pub fn seconds(text: &str) -> Result<Duration, String> {
    let seconds = text
        .parse()
        .ok()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    seconds.ok_or_else(|| "expected a number of seconds, such as 60 or 0.5".to_owned())
}

#[derive(Args)]
pub struct GameInput {
    /// A .nfg, .efg, lrsnash, .gam, JSON, CSV, .xlsx, .ods, .npy or .npz file; or two, A then B
    #[arg(value_name = "GAME", required = true, num_args = 1..=2)]
    pub files: Vec<PathBuf>,
    #[command(flatten)]
    pub reading: GameReading,
}

impl GameInput {
    /// Confirms the job's files, and reads its game.
    pub fn read(&self, outputs: Files, run: &Run) -> Result<Game, Error> {
        run.confirm(outputs.reads(&self.files))?;
        let game = Game::read_with(&self.files, &self.reading)?;
        run.notes(game.notes());
        Ok(game)
    }
}

#[derive(Args)]
pub struct BasisLimit {
    /// Stop with exit code 3 after this many bases
    #[arg(long, value_name = "N", default_value_t = Options::default().max_bases)]
    pub max_bases: usize,
}
