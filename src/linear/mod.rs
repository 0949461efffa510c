//! The producer's linear algebra and linear programming. Nothing here knows about games.

mod elimination;
pub mod float;
mod fractions;
pub mod integer;
pub mod row;

pub use elimination::eliminate;
pub use fractions::Fractions;
