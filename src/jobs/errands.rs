//! A worker's side of a job that is shared.

use super::common::Options;
use crate::games::faces;
use crate::job::{Errand, Error};

/// Does one errand that [`Workers::submit`](crate::Workers::submit) was given, on one thread.
/// Errands must come from a job of your own: a false one may panic.
pub fn run_errand(errand: &[u8], options: &Options) -> Result<Vec<u8>, Error> {
    match Errand::open(errand)? {
        (Errand::Part, content) => faces::run_errand(content, &options.settings()),
    }
}
