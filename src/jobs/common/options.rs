//! The options that every job has. None of them changes a result.

use std::num::NonZeroUsize;
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use clap::Args;
use nashcert_checker::{Settings, usable_threads};
use serde::Deserialize;

use crate::games::{Context, DEFAULT_MAX_BASES};
use crate::job::{Error, Progress};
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
    /// Once another thread sets this, the job soon ends with an error.
    #[arg(skip)]
    #[serde(skip)]
    pub stop: Arc<AtomicBool>,
    /// What the user should know beside the result, such as how a file was read.
    #[arg(skip)]
    #[serde(skip)]
    pub notes: Notes,
}

impl Default for Options {
    fn default() -> Self {
        let Settings { max_work, stop, .. } = Settings::default();
        Self {
            threads: None,
            max_work,
            force: false,
            progress: false,
            stop,
            notes: Notes::default(),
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

    /// For the work on an explicit game.
    pub(crate) fn context(&self) -> Context {
        Context {
            settings: self.settings(),
            progress: self.progress(),
            max_bases: DEFAULT_MAX_BASES,
        }
    }

    /// For the work on a reduced game.
    pub(crate) fn reducing(&self) -> reduction::Job {
        reduction::Job {
            settings: self.settings(),
            progress: self.progress(),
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

/// The notes of a job, each once. Clones share them.
#[derive(Clone, Debug, Default)]
pub struct Notes {
    kept: Arc<Mutex<Vec<String>>>,
    tell: Option<fn(&str)>,
}

impl Notes {
    /// Notes that also go to this function, as each comes up.
    pub fn told_to(tell: fn(&str)) -> Self {
        Self {
            kept: Arc::default(),
            tell: Some(tell),
        }
    }

    fn kept(&self) -> MutexGuard<'_, Vec<String>> {
        self.kept.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(crate) fn add(&self, note: &str) {
        let mut kept = self.kept();
        if !kept.iter().any(|old| old == note) {
            self.tell.inspect(|tell| tell(note));
            kept.push(note.to_owned());
        }
    }

    pub(crate) fn extend(&self, notes: &[String]) {
        notes.iter().for_each(|note| self.add(note));
    }

    /// The notes so far, which are then forgotten.
    pub fn take(&self) -> Vec<String> {
        std::mem::take(&mut self.kept())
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
            table_format: self.table_format,
        }
    }
}
