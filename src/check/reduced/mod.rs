//! The claims about the paper's reduction: SPEC.md §1 to §5, and §9.

pub mod bijection;
pub mod families;
pub mod fixed_point;
pub mod map;
pub mod perturbation;
pub mod reduction;
pub mod shape;
pub mod turn_table;
