//! The claims about a game tree: SPEC.md §13 and §14.

mod form;

pub use form::{Form, Leaf, Reach};
