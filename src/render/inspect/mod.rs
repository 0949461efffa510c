//! Reports of `inspect`. Axes, blocks and wires count from 1 in them, so color i is axis i's.

mod overview;
mod roles;
mod route;
mod simplex;
mod strategy;
mod vertex;

use nashcert_checker::certificate::{Number, Rational};
pub use overview::{SmallMap, instance_overview, map_overview};
pub use roles::{Roles, stage_name};
pub use route::{axis_name, piece_title, route, split_name};
pub use simplex::simplices;
pub use strategy::strategy;
pub use vertex::{turn_place, vertex};

use super::Style;
use super::layout::listed;

fn tuple(items: impl IntoIterator<Item = impl std::fmt::Display>) -> String {
    format!("({})", listed(items))
}

fn numbers(values: &[Rational]) -> Vec<Number> {
    values.iter().cloned().map(Number::from).collect()
}

fn number(value: &Rational, style: Style) -> String {
    style.number(&value.clone().into())
}
