//! Exact Nash equilibria of bimatrix games with their indices, and the reduction of *Finding a
//! Positive Index Nash Equilibrium is PPADS-Complete* (Kontogiannis, Panageas, Pollatos and Yan).
//!
//! The library does every job of the command line. A job with claims returns a result only once a
//! small checker has verified its certificate in exact arithmetic, and `check` runs that checker
//! on any certificate. Each result gives the text and the JSON that the command line prints.
//!
//! ```
//! # #[cfg(feature = "producer")] {
//! let game = nashcert::Game::parse(r#"{"A": [[3, 0], [0, 2]], "B": [[2, 0], [0, 3]]}"#)?;
//! let audit = nashcert::audit(&game, &nashcert::Options::default())?;
//! let mixed = &audit.equilibria[2];
//! assert_eq!(mixed.row[0].to_string(), "3/5");
//! assert_eq!(mixed.index, Some(-1));
//! # }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The library needs the default feature `producer`. Without it, the package builds only the
//! program `nashcert-check`.

#![deny(unsafe_code)]
#![warn(missing_docs)]

/// For the program `nashcert`. It is no part of the library.
#[cfg(feature = "producer")]
#[doc(hidden)]
pub use job::process;
#[cfg(feature = "producer")]
pub use {api::*, job::Error};

#[forbid(
    clippy::float_arithmetic,
    clippy::disallowed_types,
    clippy::cast_possible_truncation
)]
#[forbid(clippy::cast_possible_wrap, clippy::cast_sign_loss, unsafe_code)]
#[deny(clippy::too_many_lines)]
#[cfg_attr(not(feature = "producer"), allow(dead_code))]
mod check;
#[forbid(
    clippy::float_arithmetic,
    clippy::disallowed_types,
    clippy::cast_possible_truncation
)]
#[forbid(clippy::cast_possible_wrap, clippy::cast_sign_loss, unsafe_code)]
#[deny(clippy::too_many_lines)]
#[cfg_attr(not(feature = "producer"), allow(dead_code))]
mod spec;

#[cfg(feature = "producer")]
mod api;
/// The program `nashcert` starts here. It is no part of the library.
#[cfg(feature = "producer")]
#[doc(hidden)]
pub mod cli;
#[cfg(feature = "producer")]
mod formats;
#[cfg(all(feature = "producer", any(fuzzing, test)))]
#[doc(hidden)]
pub mod fuzzing;
#[cfg(feature = "producer")]
mod interchange;
#[cfg(feature = "producer")]
mod job;
#[cfg(feature = "producer")]
mod picture;
#[cfg(feature = "producer")]
mod reduce;
#[cfg(feature = "producer")]
mod report;
#[cfg(feature = "producer")]
mod solve;
