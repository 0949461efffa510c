//! A worker's side of a job that is shared.

use nashcert_checker::Settings;

use super::common::Options;
use crate::games::faces;
use crate::job::{Errand, Error};
use crate::reduction;

/// Does one errand that [`Workers::submit`](crate::Workers::submit) was given, on one thread.
/// Errands must come from a job of your own: a false one may panic.
pub fn run_errand(errand: &[u8], options: &Options) -> Result<Vec<u8>, Error> {
    // The budget that counts is the job's own, when it checks the reply.
    let settings = &Settings {
        threads: 1,
        max_work: u64::MAX,
        ..options.settings()
    };
    match Errand::open(errand)? {
        (Errand::Part, content) => faces::run_errand(content, settings),
        (Errand::Formula, content) => reduction::run_errand(content, settings),
    }
}
