//! The kinds of certificate that format 2 adds. Fields that format 1 has too keep their names.

mod faces;
mod reduced;

pub use faces::*;
pub use reduced::*;
