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
mod path;
mod population;
mod regions;
mod route;
mod slice;
mod text;
mod tree;
mod turns;

pub use audit::audit;
pub use lines::{admit_instance, lines};
pub use map_graph::{admit_map, map_graph};
pub use path::{drawn_route, path};
pub use population::{Rest, population};
pub use route::route;
pub use slice::slice;
pub use tree::{admit_tree, tree};
pub use turns::{faulty_turns, turns};
