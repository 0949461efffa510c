//! Every vertex of a best-response polytope.

mod bases;
mod float;
pub mod forecast;
pub mod points;
mod reverse_search;
mod tableau;
mod tree;

pub use bases::{Bases, Vertex};
pub use reverse_search::{RAISE_MAX_BASES, enumerate};
pub use tree::Arithmetic;
