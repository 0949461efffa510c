//! The claims about a game tree: SPEC.md §13 and §14.

mod assessment;
mod form;
pub mod kinds;

pub use assessment::{Assessed, Play, nash, sequential};
pub use form::{Form, Leaf, Reach};
