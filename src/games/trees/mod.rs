//! One sequential equilibrium of a game tree, and what a given behavior in it leaves to gain.

mod lemke;
mod perturbed;
mod practice;
mod regrets;
mod solve;
mod subgames;
#[cfg(test)]
pub mod tests;

#[allow(unused_imports, reason = "the job comes next")]
pub use solve::solve;
