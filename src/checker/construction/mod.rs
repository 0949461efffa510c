//! The definitions that turn a certificate into a game and into formulas.
//!
//! **Frozen.** A stored certificate holds neither its game's rows nor its formulas' clauses: they
//! are made again from this code, and its proofs name clauses by position. So the order of gates
//! and clauses here is part of format 1, and `checker/tests/frozen.rs` fails if it moves.

mod aig;
mod circuit;
mod endpoint;
mod formula;
mod interpolation;
mod map;
mod normal_form;
mod paper_coloring;
mod turn;

pub use aig::*;
pub use circuit::*;
pub use endpoint::*;
pub use formula::*;
pub use interpolation::*;
pub use map::*;
pub use normal_form::*;
pub use paper_coloring::*;
pub use turn::*;
