//! Lemke's method for a sparse linear complementarity problem (LCP) whose matrix is triangular but
//! for a few columns. It works in floating point, so its answer is a guess.
//!
//! An [`Lcp`] is made from M and b alone, and nothing else reaches this module.

mod agenda;
mod calendar;
mod forms;
mod lcp;
mod motion;
mod path;
mod piece;

pub use lcp::{Entry, Lcp, MOST_UNKNOWNS};
pub use path::{ATTEMPTS, follow};
