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
//! The library needs the default feature `producer`. Without it, the package builds only the
//! program `nashcert-check`.

#![cfg(feature = "producer")]
#![deny(unsafe_code)]
#![warn(missing_docs)]

mod api;
/// The program `nashcert` starts here. It is no part of the library.
#[doc(hidden)]
pub mod cli;
mod files;
#[cfg(any(fuzzing, test))]
#[doc(hidden)]
pub mod fuzzing;
mod games;
mod job;
mod linear;
mod reduction;
mod render;

pub use api::*;
pub use job::Error;
/// For the program `nashcert`. It is no part of the library.
#[doc(hidden)]
pub use job::process;
