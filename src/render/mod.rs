//! Results as users see them. `show` passes unchecked certificates, so no text here trusts one.

pub mod best;
pub mod counterexample;
pub mod equilibria;
mod escape;
pub mod games;
pub mod inspect;
mod layout;
pub mod line;
pub mod lines;
mod naming;
pub mod page;
pub mod picture;
pub mod reductions;
pub mod states;
pub mod symmetric;
pub mod table;
pub mod trace;
pub mod trees;
pub mod turn_table;

pub use escape::{markup, plain, shell_path, shell_word};
pub use layout::{Style, TableFormat, claim_names, counted, listed, numbers, signed};
pub use naming::Naming;
