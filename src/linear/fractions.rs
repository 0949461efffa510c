//! Lists of numbers over one denominator.

use super::integer::Integer;

/// Numbers over one positive denominator.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fractions {
    pub numerators: Vec<Integer>,
    pub denominator: Integer,
}
