//! The kinds of certificate in format 1.
//!
//! **Frozen.** The order of fields and variants is the order of the bytes. Something new becomes
//! a new kind in `format2`.

mod explicit;
mod game;
mod reduced;

pub use {explicit::*, game::*, reduced::*};

/// A set of a polytope's inequalities: first one bit for each coordinate, then one for each row.
pub type Basis = u128;
