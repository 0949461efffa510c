//! The commands that take certificates.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use clap::Args;
use serde_json::{Value, json};

use super::{Run, console};
use crate::GameReading;
use crate::{Certificate, Demand, Error, FileVerdict, Files, ProblemFiles};

#[derive(Args)]
#[command(mut_group("GameReading", |group| group.requires("against")))]
pub struct Check {
    /// Certificates; a folder means the files below it, but for hidden ones
    #[arg(value_name = "PATH", required = true)]
    pub paths: Vec<PathBuf>,
    /// Fail each certificate that is about another problem; twice for a game in two CSV files
    #[arg(long, value_name = "FILE")]
    pub against: Vec<PathBuf>,
    #[command(flatten)]
    pub reading: GameReading,
    /// Fail each certificate that does not prove this claim, or lacks the `paper-coloring`
    #[arg(long, value_name = "CLAIM", value_parser = requirement)]
    pub require: Vec<String>,
    /// Fail each certificate that is not about instances of N bits
    #[arg(long, value_name = "N")]
    pub bits: Option<NonZeroUsize>,
    /// Fail each certificate whose problem has another hash
    #[arg(long, value_name = "HEX")]
    pub problem_sha256: Option<String>,
    /// Fail each certificate that is about another reduced game
    #[arg(long, value_name = "HEX")]
    pub game_sha256: Option<String>,
}

fn requirement(name: &str) -> Result<String, Error> {
    Demand::default().require(name).map(|_| name.to_owned())
}

impl Check {
    fn demand(&self, run: &Run) -> Result<Demand, Error> {
        let mut demand = Demand::default();
        for claim in &self.require {
            demand = demand.require(claim)?;
        }
        if let Some(bits) = self.bits {
            demand = demand.bits(bits.get());
        }
        if let Some(hash) = &self.problem_sha256 {
            demand = demand.problem_sha256(hash)?;
        }
        if let Some(hash) = &self.game_sha256 {
            demand = demand.game_sha256(hash)?;
        }
        run.confirm(Files::default().reads(&self.paths).reads(&self.against))?;
        if self.against.is_empty() {
            return Ok(demand);
        }
        let reading = self.reading.clone();
        Ok(demand.against(ProblemFiles::read(&self.against, &reading)?))
    }
}

fn print_json(verdicts: &[FileVerdict]) -> Result<(), Error> {
    console::print(&format!(
        "{}\n",
        Value::from_iter(verdicts.iter().map(FileVerdict::json))
    ))
}

pub fn check(arguments: &Check, run: Run) -> Result<u8, Error> {
    let demand = arguments.demand(&run).inspect_err(|error| {
        if run.json {
            // The error's own exit code stands, whether or not this is printed.
            let _ = print_json(&FileVerdict::unchecked(&arguments.paths, error));
        }
    })?;
    let (mut verdicts, mut noted, mut printed) = (Vec::new(), Vec::new(), Ok(()));
    for verdict in crate::check_files(&arguments.paths, &demand, &run.options) {
        for note in verdict.notes() {
            if !noted.contains(note) {
                run.note(note);
                noted.push(note.clone());
            }
        }
        if !run.json {
            let line = console::verdict(&verdict.line(), verdict.exit_code() == 0);
            printed = printed.and_then(|()| console::print(&line));
        }
        verdicts.push(verdict);
    }
    if run.json {
        printed = print_json(&verdicts);
    }
    // A rejection outranks a failure to print it.
    match crate::exit_code(&verdicts) {
        1 => Ok(1),
        code => printed.map(|()| code),
    }
}

pub fn show(path: &Path, run: Run) -> Result<u8, Error> {
    run.print(&Certificate::read(path)?)
}

pub fn convert(from: &PathBuf, to: &PathBuf, run: Run) -> Result<u8, Error> {
    run.confirm(Files::default().reads([from]).writes([to]))?;
    Certificate::read(from)?.write(to)?;
    if run.json && to != "-" {
        console::print(&format!(
            "{}\n",
            json!({"written": to.display().to_string()})
        ))?;
    }
    Ok(0)
}
