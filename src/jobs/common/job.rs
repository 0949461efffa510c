//! What the requests of all jobs have in common.

use std::path::PathBuf;
use std::sync::Arc;

use clap::Args;
use serde::Deserialize;

use super::{Answered, Options, Printing, TableFile, Wanted};
use crate::files::{GameReading, Output};
use crate::job::Error;
use crate::problems::{Files, Game, Reducible, Tree, TurnTables, write_file};

/// The heading of the options that only change what is printed. A manifest refuses them.
pub const PRINTING: &str = "Printing";

/// A request that can be run.
pub trait Job {
    /// The part of the request that names its problem.
    fn input(&mut self) -> &mut dyn Input;

    /// The files that it writes, and any that it reads beside its input's.
    fn files(&self) -> Files;

    /// Reads the input, and does the work. [`perform`](Self::perform) also looks after the files.
    fn run(&self, options: &Options) -> Answered;

    /// For the gate: the certificate that this request makes, as far as it is known without the work.
    fn wanted(&self, _: &Options) -> Result<Wanted<'_>, Error> {
        Err(Error::Usage("this job makes no certificate".to_owned()))
    }

    /// Lets the job's own options change how the command line prints.
    fn adjust(&self, _: &mut Printing) {}

    /// Confirms the files, runs the job, and writes its outputs.
    fn perform(&mut self, options: &Options) -> Answered {
        let inputs = self.input().paths().into_iter().map(|path| path.clone());
        let inputs = Vec::from_iter(inputs);
        let files = self.files().reads(&inputs);
        for path in files.outputs_of(Output::Table) {
            TableFile::of(path)?;
        }
        options.confirm(files.clone())?;
        let answer = self.run(options)?;
        for path in files.outputs_of(Output::Picture) {
            answer.svg()?.map_or(Ok(()), |svg| write_file(path, svg))?;
        }
        for path in files.outputs_of(Output::Certificate) {
            answer
                .certificate()
                .map_or(Ok(()), |made| made.write(path))?;
        }
        for path in files.outputs_of(Output::Table) {
            answer.write_table(path, options.style)?;
        }
        Ok(answer)
    }
}

/// The part of a request that names its problem, and says how to read it.
pub trait Input {
    /// The files that hold the problem itself.
    fn sources(&self) -> Vec<PathBuf>;

    /// Each file that it reads.
    fn paths(&mut self) -> Vec<&mut PathBuf>;

    /// Takes what it needs of these, in place of its files.
    fn give(&mut self, given: Given);

    /// How its files are read, if they hold a game.
    fn reading(&mut self) -> Option<&mut GameReading> {
        None
    }

    /// Has a game tree read as its strategic form.
    fn flatten(&mut self) {}
}

/// Inputs that are in memory already.
#[derive(Clone, Debug, Default)]
pub struct Given {
    /// An explicit game.
    pub game: Option<Arc<Game>>,
    /// A game tree.
    pub tree: Option<Tree>,
    /// An instance, a map or a certificate.
    pub source: Option<Reducible>,
    /// Turn tables in place of the paper's.
    pub tables: Option<TurnTables>,
}

/// The option of each job that makes a certificate. A manifest knows those jobs by it.
#[derive(Args, Clone, Debug, Default, Deserialize)]
#[serde(default)]
pub struct CertificateOutput {
    /// Write the certificate: JSON if the name ends in .json, bincode otherwise
    #[arg(long, short, value_name = "CERT")]
    pub output: Option<PathBuf>,
}

impl CertificateOutput {
    pub(crate) fn files(&self) -> Files {
        Files::default().writes(&self.output)
    }
}
