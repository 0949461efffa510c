//! SPEC.md §2: whether a color circuit is the one that nashcert builds from the paper's tables.
//!
//! The builder stays outside the trusted code. Only its results are here, as their SHA-256. The
//! producer's tests make the list again, and so does the Lean package, from the circuit that its
//! theorem speaks of.

use serde::Serialize;

use crate::certificate::Problem;
use crate::construction::ColorCircuit;

/// Line n is for the instances of n bits.
const DIGESTS: &str = include_str!("paper_coloring.txt");

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Coloring {
    Paper,
    Other,
}

impl Coloring {
    pub fn of(bits: usize, circuit: &ColorCircuit) -> Self {
        let digest = Problem::Coloring { bits, circuit }.sha256().to_string();
        let papers = bits
            .checked_sub(1)
            .and_then(|line| DIGESTS.lines().nth(line));
        if papers == Some(&digest) {
            Self::Paper
        } else {
            Self::Other
        }
    }

    /// The words in a verdict.
    pub fn description(self) -> &'static str {
        match self {
            Self::Paper => "the paper's coloring",
            Self::Other => "not the paper's coloring",
        }
    }
}
