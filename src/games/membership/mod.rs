//! The paper's constructions on an explicit game: Section 3's oriented graph, which puts the
//! problem in PPADS, and Section 6.5's perturbation.

pub mod circuit;
pub mod graph;
pub mod line;
pub mod perturb;
pub mod trace;
