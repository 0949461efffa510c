//! The texts of `inspect`. Axes, blocks and wires count from 1 in them, so color i is axis i's.

mod overview;
mod roles;
mod route;
mod simplex;
mod strategy;
mod vertex;

pub use overview::{SmallMap, gates_at, instance_overview, map_overview};
pub use roles::{Roles, part_name, stage_name};
pub use route::{route, visit_json};
pub use simplex::simplex;
pub use strategy::strategy;
pub use vertex::vertex;
