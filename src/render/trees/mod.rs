//! Game trees, and the play in them, in the model's own words.

mod played;
mod tables;
mod words;

pub use played::{Played, Probabilities};
pub use tables::{outline, result_table, tables, text};
pub use words::Words;
