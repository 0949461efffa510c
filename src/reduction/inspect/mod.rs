//! `inspect`: what a reduced game's strategies, colors and route are. Nothing here is certified,
//! and nothing looks for an endpoint.

mod layout;
mod rule;
mod simplex;
mod slice;
mod states;
mod strategy;

pub use layout::{Blocks, Layout, Part, Place, Stage};
pub use rule::{Colored, Rule, Turn, colored};
pub use simplex::{Simplex, simplices};
pub use slice::{Slice, slice};
pub use states::{Piece, RouteListing, Split, State, Step, Visit, route};
pub use strategy::{Gate, Point, Strategy, Value, instance_strategy, map_gates, map_values};
