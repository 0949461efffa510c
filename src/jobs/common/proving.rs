//! What the jobs that call the SAT solver share.

use std::path::PathBuf;

use clap::Args;
use serde::{Deserialize, Serialize};

use super::{Answer, Answered, Options, Refutation, Seconds, Status};
use crate::files::interchange::ProofFolder;
use crate::job::Error;
use crate::problems::Files;
use crate::reduction::{self, Outcome};
use crate::render::{Style, counted};

/// Where formulas and their proofs go and come from.
#[derive(Args, Clone, Debug, Default, Deserialize)]
#[serde(default)]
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
    #[arg(long, value_name = "SECONDS")]
    pub timeout: Option<Seconds>,
}

impl ProofOptions {
    /// The time for the solver starts now.
    fn applied(&self, job: reduction::Job) -> reduction::Job {
        reduction::Job {
            deadline: self.timeout.and_then(Seconds::deadline),
            export: self.export_cnf.clone().map(ProofFolder),
            export_only: self.export_only,
            proofs: self.proofs.clone().map(ProofFolder),
            solve_missing: self.solve_missing,
            ..job
        }
    }

    pub(crate) fn add_files(&self, files: Files) -> Files {
        files.proves_with(&self.applied(reduction::Job::default()))
    }

    pub(crate) fn job(&self, options: &Options) -> Result<reduction::Job, Error> {
        if self.export_only && self.export_cnf.is_none() {
            return Err(Error::Usage("--export-only needs --export-cnf".to_owned()));
        }
        if self.solve_missing && self.proofs.is_none() {
            return Err(Error::Usage("--solve-missing needs --proofs".to_owned()));
        }
        Ok(self.applied(options.reducing()))
    }
}

/// The result of a job that has not proved its claims. One that has is left to `proved`.
pub fn concluded<T>(outcome: Outcome<T>, proved: impl FnOnce(T) -> Answered) -> Answered {
    match outcome {
        Outcome::Proved(sealed) => proved(sealed),
        Outcome::Refuted(found) => Ok(Refutation::of_simplex(found)),
        Outcome::Exported(formulas) => Ok(Box::new(Exported { formulas })),
    }
}

/// Formulas that are written for another solver. Nothing is proved.
#[derive(Clone, Debug, Serialize)]
pub struct Exported {
    /// How many there are.
    pub formulas: usize,
}

impl Answer for Exported {
    fn text(&self, _: Style) -> String {
        let count = counted(self.formulas, "formula", "formulas");
        let advice = "Refute each NAME.cnf into NAME.lrat, and run this again with --proofs.";
        format!("Wrote {count}. {advice}\n")
    }

    fn status(&self) -> Status<'_> {
        Status::Done
    }
}
