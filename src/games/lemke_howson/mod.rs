//! Lemke–Howson paths from the origin.

mod exact;
mod float;
mod paths;

pub use exact::ExactPaths;
pub use float::{FloatPaths, TIE_BREAKS};
