//! Pictures of verified results, as self-contained SVG.
//!
//! What a picture shows is computed exactly; only positions on the page are rounded.

mod audit;
mod best_responses;
mod breakpoints;
mod canvas;
mod chains;
mod equilibrium_graph;
mod labels;
mod lines;
mod map_graph;
mod palette;
mod regions;
mod text;
mod turns;

pub use audit::audit;
pub use lines::{admit_instance, lines};
pub use map_graph::{admit_map, map_graph};
pub use turns::{faulty_turns, turns};
