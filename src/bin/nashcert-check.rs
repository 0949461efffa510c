//! The trusted checker alone. It does not name the library, so it links no producer code.

#![forbid(unsafe_code)]

use std::process::ExitCode;

fn main() -> ExitCode {
    let words: Vec<_> = std::env::args_os().skip(1).collect();
    ExitCode::from(nashcert_checker::request::run_program(&words))
}
