//! The public library. All that is public here is promised for good, so it wraps the rest.

mod certificate;
mod game;
mod instance;
mod options;
pub(crate) mod problem;

pub use certificate::{Certificate, Verdict, check};
pub use game::{Audit, Component, Equilibrium, Game, Solution, audit, solve};
pub use instance::{Endpoint, Instance, Reduction, reduce};
pub use options::Options;

use crate::formats::Source;

/// An exact number: `num_rational::BigRational`.
///
/// ```
/// let half: nashcert::Rational = "2/4".parse()?;
/// assert_eq!(half.to_string(), "1/2");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub type Rational = num_rational::BigRational;

/// What errors call bytes that came from no file.
const IN_MEMORY: &str = "the input";

fn in_memory(bytes: &[u8]) -> Source {
    Source {
        name: IN_MEMORY.to_owned(),
        bytes: bytes.to_vec(),
    }
}

/// Runs the manual's Rust example.
#[cfg(doctest)]
#[doc = include_str!("../../docs/games.md")]
struct Manual;
