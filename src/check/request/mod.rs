//! From a user's paths and demands to verdicts and an exit code, for both `nashcert check` and
//! `nashcert-check`.

mod demand;
mod files;
mod program;
mod verdict;

// Without the producer, only the program and the tests call it.
#[cfg_attr(not(feature = "producer"), allow(unused_imports))]
pub use program::*;
pub use {demand::*, files::*, verdict::*};
