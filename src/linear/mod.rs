//! The producer's linear algebra and linear programming. Nothing here knows about games.

mod dictionary;
mod elimination;
mod exact_tableau;
pub mod field;
pub mod float;
mod fractions;
pub mod integer;
pub mod lemke;
mod lifting;
mod modular;
mod program;
pub mod row;
pub mod scatter;
pub mod shadowed;
mod simplex;
mod solver;
pub mod sparse;
#[cfg(test)]
mod tests;

pub use dictionary::{Dictionary, Pivot, Support};
pub use elimination::eliminate;
pub use exact_tableau::ExactTableau;
pub use fractions::Fractions;
pub use program::Program;
pub use simplex::highest_basis;
pub use solver::{determinant, solve, solve_guess, solve_system};
