//! The claims about the paper's reduction: SPEC.md §1 to §5, and §9.

pub mod bijection;
pub mod families;
pub mod fixed_point;
pub mod instance_game;
pub mod kinds;
pub mod map;
pub mod perturbation;
pub mod shape;
pub mod turn_table;
