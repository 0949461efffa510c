//! SPEC.md §11: the types of each format, and their bytes.

mod certificate;
mod encoding;
mod format1;
mod format2;
mod instance_game;

mod number;

pub use {certificate::*, encoding::*, format1::*, format2::*, instance_game::*, number::*};
