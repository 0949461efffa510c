//! The public library. All that is public here is promised for good, so it wraps the rest.
//!
//! The command line and the Python package call nothing else.

mod advice;
mod audit;
mod certificate;
mod check;
mod circuit;
mod decode;
mod equilibria;
mod files;
mod game;
mod gate;
mod inspect;
mod instance;
mod line;
mod map;
mod options;
mod payoffs;
mod problem;
mod prove;
mod pure;
mod reducible;
mod reduction;
mod referee;
mod results;
mod solve;
mod table;
mod trace;
mod verify;

pub use audit::{Audit, CompactAudit, Component, audit, audit_compact};
pub use certificate::Certificate;
pub use check::{Demand, FileVerdict, Verdict, check, check_files, exit_code};
pub use circuit::{LineCircuit, line_circuit};
pub use decode::{Decoded, decode, read_support};
pub use equilibria::{
    Equilibria, ExtremeEquilibria, NashComponent, NashSubset, SomeEquilibria, Survey, equilibria,
    try_equilibria,
};
pub use files::{Files, write_file};
pub use game::Game;
#[cfg(any(fuzzing, test))]
pub(crate) use gate::manifest_commands;
pub use gate::{Gate, GateVerdict, GateVerdicts};
pub use inspect::{
    EndpointSimplex, GridVertex, Inspection, Overview, RouteStates, StageSpan, StrategyRow, inspect,
};
pub use instance::Instance;
pub use line::{Line, Perturbed, line, perturb};
pub use map::{FixedPoint, Map, MapReduction, build_map, reduce_map};
pub use options::{Options, Thresholds};
pub use payoffs::Payoff;
pub use problem::ProblemFiles;
pub use prove::{Classification, prove};
pub use pure::{PureEquilibria, PureEquilibrium, pure_equilibria};
pub use reducible::{Built, Reducible};
pub use reduction::{Endpoint, Reduction, build, reduce, try_reduce};
pub use referee::{RefereeReport, referee_report};
pub use results::{Exported, Outcome, Printable, Proved, Refutation};
pub use solve::{Equilibrium, Solution, solve, solve_owned};
pub use table::{Table, TableRow, TurnTables, table};
pub use trace::{Pivot, Trace, trace};
pub use verify::{Rounded, Verification, VerifiedProfile, verify, verify_nearest};

use crate::files::Source;
pub use crate::files::{
    CellRange, DecimalMark, GameReading, HiddenCells, NamesOf, Rounding, Separator,
};
pub use crate::render::{Report, Style, TableFormat, plain as plain_text};

/// An exact number: `num_rational::BigRational`.
///
/// ```
/// let half: nashcert::Rational = "2/4".parse()?;
/// assert_eq!(half.to_string(), "1/2");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub type Rational = num_rational::BigRational;

/// The number of a vertex of a Sink-of-Line instance: `num_bigint::BigUint`.
pub type Vertex = num_bigint::BigUint;

/// The program `nashcert-check`, for a front end that cannot start it. Takes the words after the
/// program's name, prints what it prints, and returns its exit code.
pub fn run_checker(words: &[std::ffi::OsString]) -> u8 {
    nashcert_checker::request::run_program(words)
}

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
