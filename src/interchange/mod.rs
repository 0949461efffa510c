//! Files for outside tools: SAT solvers, proof checkers and linear algebra.

mod derivation;
mod dimacs;
mod lrat;
mod matrix_market;
pub mod store;

pub use derivation::Derivation;
pub use dimacs::{from_dimacs, to_dimacs, write_dimacs};
pub use lrat::{read_lrat, write_lrat};
pub use matrix_market::{write_b, write_m};
