//! From a user's paths and demands to verdicts and an exit code, for both `nashcert check` and
//! `nashcert-check`.

mod demand;
mod files;
mod program;
mod verdict;

pub use demand::*;
pub use files::*;
pub use program::*;
pub use verdict::*;
