//! The options of the library's jobs.

use std::time::Duration;

use crate::check::Settings;
use crate::job::Progress;
use crate::solve::{Context, DEFAULT_MAX_BASES};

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
    /// The number of threads; one for each core by default. It changes no result.
    pub threads: usize,
    /// The estimated steps that checking one certificate may take.
    pub max_work: u64,
    /// The number of bases after which [`audit`](crate::audit) gives up.
    pub max_bases: usize,
    /// The missing label whose path [`solve`](crate::solve) follows, from 1 and rows first.
    /// By default it takes any route.
    pub label: Option<usize>,
    /// Whether [`reduce`](crate::reduce) proves that no other equilibrium exists: the default.
    pub proof: bool,
    /// The time after which the SAT solver gives up; never by default.
    pub timeout: Option<Duration>,
}

impl Default for Options {
    fn default() -> Self {
        let Settings {
            threads, max_work, ..
        } = Settings::default();
        Self {
            threads,
            max_work,
            max_bases: DEFAULT_MAX_BASES,
            label: None,
            proof: true,
            timeout: None,
        }
    }
}

impl Options {
    pub(super) fn settings(&self) -> Settings {
        Settings {
            threads: self.threads.max(1),
            max_work: self.max_work,
            ..Settings::default()
        }
    }

    pub(super) fn context(&self) -> Context {
        Context {
            settings: self.settings(),
            progress: Progress::default(),
            max_bases: self.max_bases,
        }
    }
}
