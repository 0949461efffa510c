//! `nashcert._native`: the Rust library, for the Python package beside it. That package checks
//! arguments and gives results their types; nothing here is public.

#![forbid(unsafe_code)]

mod certificates;
mod errors;
mod finding;
mod games;
mod gate;
mod inspecting;
mod numbers;
mod options;
mod problems;
mod reducing;
mod report;
mod running;
mod solving;

use std::ffi::OsString;
use std::panic::catch_unwind;

use pyo3::prelude::*;

/// The exit code of a Rust program that panics.
const PANICKED: u8 = 101;

/// The program `nashcert`. It takes over the process's signals.
#[pyfunction]
fn run_program(py: Python, words: Vec<OsString>) -> u8 {
    py.detach(|| catch_unwind(|| nashcert::cli::run(&words)).unwrap_or(PANICKED))
}

/// The program `nashcert-check`.
#[pyfunction]
fn run_checker(py: Python, words: Vec<OsString>) -> u8 {
    py.detach(|| catch_unwind(|| nashcert::run_checker(&words)).unwrap_or(PANICKED))
}

/// Lets the tests see what a panic in a job becomes.
#[pyfunction]
fn panic_in_a_job(py: Python, message: String) -> PyResult<()> {
    running::run_plain(py, move || panic!("{message}"))
}

#[pymodule]
mod _native {
    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pymodule_export]
    use crate::{
        certificates::{Certificate, Checked, Demand},
        finding::Finding,
        games::Game,
        gate::{Gated, gate},
        inspecting::{inspect, inspect_endpoint, inspect_route, inspect_strategy, inspect_vertex},
        numbers::ratio,
        panic_in_a_job,
        problems::{Instance, Map, TurnTables, read_reducible, read_support},
        reducing::{build, decode, prove, reduce, table},
        report::{Report, report},
        run_checker, run_program,
        solving::{
            audit, equilibria, line, line_circuit, perturb, pure_equilibria, solve, trace, verify,
            verify_nearest,
        },
    };
}
