//! The kinds of certificate that format 2 adds. Fields that format 1 has too keep their names.

mod faces;
mod reduced;
mod verification;

pub use faces::*;
pub use reduced::*;
pub use verification::*;
