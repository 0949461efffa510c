//! The options of the library's jobs.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::{Duration, Instant};

use nashcert_checker::{Settings, usable_threads};

use super::TurnTables;
use crate::files::interchange::ProofFolder;
use crate::files::paper_tables;
use crate::games::{Context, DEFAULT_MAX_BASES};
use crate::job::Progress;
use crate::reduction::Job;

/// How a job runs. Start from the default, and set the fields that matter.
///
/// ```
/// let mut options = nashcert::Options::default();
/// options.threads = 1;
/// options.max_bases = 3;
/// let game = nashcert::Game::parse(r#"{"A": [[2, 0], [0, 1]], "B": [[2, 0], [0, 1]]}"#)?;
/// assert!(matches!(nashcert::audit(&game, &options), Err(nashcert::Error::OverLimit(_))));
/// # Ok::<(), nashcert::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The number of threads; one for each core by default, and at most four for each. It changes
    /// no result.
    pub threads: usize,
    /// The estimated steps that checking one certificate may take.
    pub max_work: u64,
    /// The number of bases after which [`audit`](crate::audit) gives up.
    pub max_bases: usize,
    /// The missing label whose path [`solve`](crate::solve) follows, from 1 and rows first.
    /// By default it takes any route.
    pub label: Option<usize>,
    /// Whether [`equilibria`](fn@crate::equilibria) also lists the extreme equilibria.
    pub extreme: bool,
    /// Whether [`reduce`](crate::reduce) proves that no other equilibrium exists: the default.
    pub proof: bool,
    /// The time after which the SAT solver or [`equilibria`](fn@crate::equilibria) gives up; never by default.
    pub timeout: Option<Duration>,
    /// Whether that proof is formula 4's alone, with the theorem for every width.
    pub by_theorem: bool,
    /// Turn tables in place of the paper's.
    pub tables: Option<TurnTables>,
    /// The thresholds of a reduced game; by default the used ones.
    pub thresholds: Option<Thresholds>,
    /// A folder for each formula as `NAME.cnf`, and its proof as `NAME.lrat`.
    pub export_cnf: Option<PathBuf>,
    /// Whether to stop once the formulas are written there.
    pub export_only: bool,
    /// A folder with each formula's proof as `NAME.lrat`, made earlier or by another solver.
    pub proofs: Option<PathBuf>,
    /// Whether to find the proofs that are missing there, and to add each as it is found.
    pub solve_missing: bool,
    /// Whether a long job shows its progress on standard error.
    pub progress: bool,
    /// Once another thread sets this, the job soon ends with an error.
    pub stop: Arc<AtomicBool>,
}

/// Which comparisons of the grid's coordinates a reduced game sorts. Both give the same map Φ.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Thresholds {
    /// Only those that the color circuit reads
    Used,
    /// All 128·d, as the paper does
    All,
}

impl Default for Options {
    fn default() -> Self {
        let Settings {
            threads,
            max_work,
            stop,
        } = Settings::default();
        Self {
            threads,
            max_work,
            max_bases: DEFAULT_MAX_BASES,
            label: None,
            extreme: false,
            proof: true,
            timeout: None,
            by_theorem: false,
            tables: None,
            thresholds: None,
            export_cnf: None,
            export_only: false,
            proofs: None,
            solve_missing: false,
            progress: false,
            stop,
        }
    }
}

impl Options {
    pub(super) fn settings(&self) -> Settings {
        Settings {
            threads: usable_threads(self.threads),
            max_work: self.max_work,
            stop: Arc::clone(&self.stop),
        }
    }

    pub(super) fn progress(&self) -> Progress {
        Progress {
            shown: self.progress,
        }
    }

    /// The end of the time that a job which starts now may take.
    pub(super) fn deadline(&self) -> Option<Instant> {
        self.timeout
            .and_then(|timeout| Instant::now().checked_add(timeout))
    }

    pub(super) fn context(&self) -> Context {
        Context {
            settings: self.settings(),
            progress: self.progress(),
            max_bases: self.max_bases,
        }
    }

    pub(super) fn job(&self) -> Job {
        Job {
            settings: self.settings(),
            progress: self.progress(),
            deadline: self.deadline(),
            export: self.export_cnf.clone().map(ProofFolder),
            export_only: self.export_only,
            proofs: self.proofs.clone().map(ProofFolder),
            solve_missing: self.solve_missing,
        }
    }

    pub(super) fn turn_tables(&self) -> nashcert_checker::construction::TurnTables {
        self.tables
            .as_ref()
            .map_or_else(paper_tables, |tables| tables.0)
    }

    pub(super) fn sorted_thresholds(&self) -> nashcert_checker::construction::Thresholds {
        match self.thresholds {
            None | Some(Thresholds::Used) => nashcert_checker::construction::Thresholds::Used,
            Some(Thresholds::All) => nashcert_checker::construction::Thresholds::All,
        }
    }
}
