//! One sequential equilibrium of a game tree, and what a given behavior in it leaves to gain.

mod lemke;
mod perturbed;
mod practice;
mod regrets;
mod solve;
mod subgames;
#[cfg(test)]
mod tests;

pub use regrets::{Change, behavior, behavior_of_plans, regrets};
pub use solve::solve;
