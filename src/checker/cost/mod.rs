//! SPEC.md §10: what each job is estimated to cost, in operations on a machine word.
//!
//! An estimate only decides whether a check may start. It has no part in any verdict.

mod exact;
mod explicit;
mod faces;
mod map;
mod reduced;
mod trees;

pub use exact::*;
pub use explicit::*;
pub use faces::*;
pub use map::*;
pub use reduced::*;
pub use trees::*;

/// A number of steps. One that is too large to count stays the largest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cost(u64);

impl Cost {
    fn product(factors: &[usize]) -> Self {
        let times = |steps: u64, &factor: &usize| steps.saturating_mul(factor as u64);
        Self(factors.iter().fold(1, times))
    }

    pub fn steps(self) -> u64 {
        self.0
    }
}
