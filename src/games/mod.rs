//! Explicit games: one equilibrium, all of them, and the paper's constructions on them.

mod audit;
mod candidate;
pub mod constant_sum;
mod context;
mod equilibrium;
pub mod faces;
mod labels;
mod lemke_howson;
mod membership;
mod polytope;
mod strategy;
mod strategy_set;
mod symmetric;
#[cfg(test)]
pub mod tests;
pub mod trees;
mod verify;
mod vertices;

pub use audit::audit;
pub use context::{Context, DEFAULT_MAX_BASES};
pub use equilibrium::{solve, solve_traced};
pub use membership::circuit::circuit;
pub use membership::graph::GraphVertex;
pub use membership::line::{LineEndpoint, LineGraph, line};
pub use membership::perturb::{Perturbed, perturb};
pub use membership::trace::{Trace, TracedPivot};
pub use polytope::Polytope;
pub use strategy_set::{Answered, Condition, Conditions, StrategySet};
pub use symmetric::solve_symmetric;
pub use verify::nearest::Rounded;
pub use verify::{Examined, beliefs, verify, verify_nearest};
pub use vertices::points::{feasible_vertices, vertex_point};
