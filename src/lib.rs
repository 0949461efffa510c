//! Exact Nash equilibria of bimatrix games with their indices, and the reduction of *Finding a
//! Positive Index Nash Equilibrium is PPADS-Complete* (Kontogiannis, Panageas, Pollatos and Yan).
//!
//! The library does every job of the command line. A job with claims returns a result only once a
//! small checker has verified its certificate in exact arithmetic, and `check` runs that checker
//! on any certificate. Each result gives the text and the JSON that the command line prints.
//!
//! ```
//! let game = nashcert::Game::parse(r#"{"A": [[3, 0], [0, 2]], "B": [[2, 0], [0, 3]]}"#)?;
//! let audit = nashcert::audit(&game, &nashcert::Options::default())?;
//! let mixed = &audit.equilibria[2];
//! assert_eq!(mixed.row[0].to_string(), "3/5");
//! assert_eq!(mixed.index, Some(-1));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Each job has a function, which takes the command's defaults. For other options, make its
//! request and perform it:
//!
//! ```
//! use nashcert::{Game, Job, Options, Solution, SolveRequest};
//!
//! let mut request = SolveRequest {
//!     game: Game::read("fixtures/examples/coordination.nfg")?.into(),
//!     label: Some(2),
//!     ..Default::default()
//! };
//! let solution: Solution = request.perform(&Options::default())?.into_shape()?;
//! assert_eq!(solution.profile.row[1].to_string(), "1");
//! # Ok::<(), nashcert::Error>(())
//! ```
//!
//! The library needs the default feature `producer`. Without it, the package builds only the
//! program `nashcert-check`.

#![cfg(feature = "producer")]
#![deny(unsafe_code)]
#![warn(missing_docs)]

mod allocator;
/// The program `nashcert` starts here. It is no part of the library.
#[doc(hidden)]
pub mod cli;
mod files;
#[cfg(any(feature = "fuzzing", test))]
#[doc(hidden)]
pub mod fuzzing;
mod games;
mod job;
mod jobs;
mod linear;
mod problems;
mod reduction;
mod render;
mod review;

/// For the front ends, each of which meets a lack of memory in its own way.
#[doc(hidden)]
pub use allocator::Allocator;
pub use files::{
    CellRange, DecimalMark, GameReading, HiddenCells, NamesOf, Output, Rounding, Separator,
};
pub use job::{Error, Notes, Reply, Workers};
pub use jobs::*;
pub use nashcert_checker::certificate::{Number, Profile, Rational, Witness};
/// The program `nashcert-check`, for a front end that cannot start it.
#[doc(hidden)]
pub use nashcert_checker::request::run_program as run_checker;
pub use problems::*;
#[doc(hidden)]
pub use reduction::has_run_the_solver;
pub use render::table::ResultTable;
pub use render::{Style, TableFormat};
pub use review::*;

/// Runs the manual's Rust example.
#[cfg(doctest)]
#[doc = include_str!("../docs/games.md")]
struct Manual;
