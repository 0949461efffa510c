//! SPEC.md §11: the types of each format, and their bytes.

mod certificate;
mod encoding;
mod format1;

mod number;

pub use {certificate::*, encoding::*, format1::*, number::*};
