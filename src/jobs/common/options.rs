//! The options that every job has. None of them changes a result.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use clap::Args;
use nashcert_checker::{Settings, usable_threads};
use serde::Deserialize;

use crate::games::{Context, DEFAULT_MAX_BASES};
use crate::job::{Error, Notes, Progress, Sharing, Workers};
use crate::problems::Files;
use crate::reduction;
use crate::render::{Style, TableFormat};

const GENERAL: &str = "General options";

/// How any job runs. Start from the default, and set the fields that matter.
#[derive(Args, Clone, Debug, Deserialize)]
#[command(next_help_heading = GENERAL)]
#[serde(default)]
#[non_exhaustive]
pub struct Options {
    /// Threads to use (default: one for each core)
    #[arg(long, global = true, value_name = "N")]
    pub threads: Option<NonZeroUsize>,
    /// Estimated steps that checking one certificate may take
    #[arg(long, global = true, value_name = "STEPS", default_value_t = Settings::default().max_work)]
    pub max_work: u64,
    /// Let an output replace a file of another kind, though never an input
    #[arg(long, global = true)]
    pub force: bool,
    /// Show the progress of a long job on standard error
    #[arg(skip)]
    pub progress: bool,
    /// How the numbers in a table are written.
    #[arg(skip)]
    #[serde(skip)]
    pub style: Style,
    /// Once another thread sets this, the job soon ends with an error.
    #[arg(skip)]
    #[serde(skip)]
    pub stop: Arc<AtomicBool>,
    /// What the user should know beside the result, such as how a file was read.
    #[arg(skip)]
    #[serde(skip)]
    pub notes: Notes,
    /// Other processes, which then do the parts of a long search, and the SAT solver's formulas.
    #[arg(skip)]
    #[serde(skip)]
    pub workers: Option<Arc<dyn Workers>>,
    /// The folder of the request's `--work`.
    #[arg(skip)]
    #[serde(skip)]
    parts_folder: Option<PathBuf>,
}

impl Default for Options {
    fn default() -> Self {
        let Settings { max_work, stop, .. } = Settings::default();
        Self {
            threads: None,
            max_work,
            force: false,
            progress: false,
            style: Style::default(),
            stop,
            notes: Notes::default(),
            workers: None,
            parts_folder: None,
        }
    }
}

impl Options {
    pub(crate) fn settings(&self) -> Settings {
        let asked = |threads: NonZeroUsize| usable_threads(threads.get());
        Settings {
            threads: (self.threads).map_or_else(|| Settings::default().threads, asked),
            max_work: self.max_work,
            stop: Arc::clone(&self.stop),
        }
    }

    pub(crate) fn progress(&self) -> Progress {
        Progress {
            shown: self.progress,
        }
    }

    /// The same options, for a search that keeps its parts in this folder.
    pub(crate) fn keeping_parts(&self, parts_folder: Option<PathBuf>) -> Self {
        Self {
            parts_folder,
            ..self.clone()
        }
    }

    fn sharing(&self) -> Sharing {
        Sharing {
            folder: self.parts_folder.clone(),
            workers: self.workers.clone(),
            notes: self.notes.clone(),
        }
    }

    /// For the work on an explicit game.
    pub(crate) fn context(&self) -> Context {
        Context {
            settings: self.settings(),
            progress: self.progress(),
            max_bases: DEFAULT_MAX_BASES,
            sharing: self.sharing(),
        }
    }

    /// For the work on a reduced game.
    pub(crate) fn reducing(&self) -> reduction::Job {
        reduction::Job {
            settings: self.settings(),
            progress: self.progress(),
            sharing: self.sharing(),
            ..Default::default()
        }
    }

    /// Refuses a job's files before the work, if any could be lost or not be written.
    pub fn confirm(&self, files: Files) -> Result<(), Error> {
        let notes = files.forcing(self.force).confirm()?;
        self.notes.extend(&notes);
        Ok(())
    }
}

/// How the command line prints a result.
#[derive(Args, Clone, Copy, Debug)]
#[command(next_help_heading = GENERAL)]
pub struct Printing {
    /// Print the result as JSON
    #[arg(long, global = true)]
    pub json: bool,
    /// Show rounded values beside the exact ones
    #[arg(long, global = true)]
    pub decimal: bool,
    /// Show rounded values alone, without the fractions
    #[arg(long, global = true, conflicts_with = "decimal")]
    pub approximate: bool,
    /// Print long lists and long fractions in full
    #[arg(long, global = true)]
    pub full: bool,
    /// Show no progress and no notes
    #[arg(long, short, global = true)]
    pub quiet: bool,
    /// What `table --format` asks for.
    #[arg(skip)]
    pub table_format: TableFormat,
}

impl Printing {
    pub(crate) fn style(self) -> Style {
        Style {
            decimal: self.decimal,
            approximate: self.approximate,
            full: self.full,
            table_format: self.table_format,
        }
    }
}
