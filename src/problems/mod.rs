//! What jobs start from and leave behind: games, instances, maps, turn tables and certificates.

mod advice;
mod certificate;
mod files;
mod game;
mod instance;
mod map;
mod memory;
mod payoffs;
mod problem;
mod reducible;
mod tree;
mod turn_tables;

pub use certificate::Certificate;
pub use files::{Files, write_file};
pub use game::Game;
pub use instance::Instance;
pub use map::Map;
pub use payoffs::Payoff;
pub(crate) use problem::ProblemFiles;
pub use reducible::Reducible;
pub(crate) use reducible::{made_otherwise, refuse_for_map};
pub use tree::Tree;
pub use turn_tables::TurnTables;
