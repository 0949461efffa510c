//! The methods that several claims share. None knows what kind of certificate it serves.

pub mod determinant_sign;
pub mod elimination;
pub mod enclosure;
pub mod polytope;
pub mod proof;
