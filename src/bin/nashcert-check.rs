//! The trusted checker alone. It compiles `spec` and `check` into itself and does not link the
//! library, so it holds no producer code whichever features are on.

#![forbid(unsafe_code, clippy::float_arithmetic, clippy::disallowed_types)]
#![forbid(
    clippy::cast_possible_truncation,
    clippy::cast_possible_wrap,
    clippy::cast_sign_loss
)]
#![deny(clippy::too_many_lines)]

#[path = "../check/mod.rs"]
mod check;
#[path = "../spec/mod.rs"]
mod spec;

use std::process::ExitCode;

fn main() -> ExitCode {
    let words: Vec<_> = std::env::args_os().skip(1).collect();
    ExitCode::from(check::request::run_program(&words))
}
