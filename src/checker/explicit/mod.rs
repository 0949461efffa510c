//! The claims about a game that is given by its two matrices: SPEC.md §6 and §8.

pub mod audit;
pub mod equilibrium;
pub mod faces;
pub mod nash_sets;
pub mod profile;
pub mod sequence_form;
pub mod sequences;
pub mod shape;
