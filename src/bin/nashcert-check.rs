//! The trusted checker alone. It does not name the library, so it links no producer code.

#![deny(unsafe_code)]

#[path = "../allocator.rs"]
mod allocator;

use std::io::{self, Write};
use std::process::{self, ExitCode};

#[global_allocator]
static ALLOCATOR: allocator::Allocator = allocator::Allocator(|_| {
    let _ = io::stderr().write_all(b"error: out of memory, so there is no verdict\n");
    process::exit(3)
});

fn main() -> ExitCode {
    let words: Vec<_> = std::env::args_os().skip(1).collect();
    ExitCode::from(nashcert_checker::request::run_program(&words))
}
