#![forbid(unsafe_code)]

#[forbid(clippy::float_arithmetic, clippy::disallowed_types, clippy::cast_possible_truncation)]
#[forbid(clippy::cast_possible_wrap, clippy::cast_sign_loss)]
#[cfg_attr(not(feature = "producer"), allow(dead_code))]
mod check;
#[forbid(clippy::float_arithmetic, clippy::disallowed_types, clippy::cast_possible_truncation)]
#[forbid(clippy::cast_possible_wrap, clippy::cast_sign_loss)]
#[cfg_attr(not(feature = "producer"), allow(dead_code))]
mod spec;

#[cfg(feature = "producer")]
#[doc(hidden)]
pub mod cli;
#[cfg(feature = "producer")]
mod error;
#[cfg(feature = "producer")]
mod formats;
#[cfg(all(feature = "producer", any(fuzzing, test)))]
#[doc(hidden)]
pub mod fuzzing;
#[cfg(feature = "producer")]
mod interchange;
#[cfg(feature = "producer")]
mod picture;
#[cfg(feature = "producer")]
mod problem;
#[cfg(feature = "producer")]
mod progress;
#[cfg(feature = "producer")]
mod reduce;
#[cfg(feature = "producer")]
mod report;
#[cfg(feature = "producer")]
mod seal;
#[cfg(feature = "producer")]
mod solve;
#[cfg(feature = "producer")]
mod store;
#[cfg(feature = "producer")]
mod threads;
