//! The claims about a game tree: SPEC.md §13 and §14.

mod assessment;
pub mod equilibria;
pub mod kinds;
mod no_beliefs;

pub use crate::explicit::sequence_form::{Form, Leaf, Reach};
pub use assessment::{Assessed, Play, nash, sequential};
