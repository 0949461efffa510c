//! What to do at the nodes of a tree of faces, where the game is a tree and its strategies are plans.

mod closure;
mod nash;
pub mod sequential;
pub mod zones;
