#![forbid(unsafe_code)]

#[deny(clippy::float_arithmetic, clippy::cast_possible_truncation, clippy::cast_possible_wrap)]
#[deny(clippy::cast_sign_loss, clippy::cast_precision_loss)]
mod spec;

#[cfg(feature = "producer")]
mod error;
#[cfg(feature = "producer")]
mod formats;
