//! `nashcert._native`: the Rust library, for the Python package beside it. That package checks
//! arguments and gives results their types; nothing here is public.

#![deny(unsafe_code)]

mod certificates;
mod errands;
mod errors;
mod games;
mod jobs;
mod keywords;
mod memory;
mod numbers;
mod problems;
mod review;
mod running;
mod trees;

use std::ffi::OsString;
use std::panic::catch_unwind;

use pyo3::prelude::*;

/// The exit code of a Rust program that panics.
const PANICKED: u8 = 101;

/// The program `nashcert`. It takes over the process's signals.
#[pyfunction]
fn run_program(py: Python, words: Vec<OsString>) -> u8 {
    memory::become_a_program();
    py.detach(|| catch_unwind(|| nashcert::cli::run(&words)).unwrap_or(PANICKED))
}

/// The program `nashcert-check`.
#[pyfunction]
fn run_checker(py: Python, words: Vec<OsString>) -> u8 {
    memory::become_a_program();
    py.detach(|| catch_unwind(|| nashcert::run_checker(&words)).unwrap_or(PANICKED))
}

/// The name of each option, with the values that it takes if they are few. A flag has none.
#[pyfunction]
fn option_names() -> Vec<(String, Option<Vec<String>>)> {
    nashcert::cli::option_names()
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
    const TREE_NODES: usize = nashcert::Tree::MAX_NODES;

    #[pymodule_export]
    use crate::{
        certificates::Certificate,
        errands::Reply,
        games::Game,
        jobs::{Finding, perform, read_reducible, run_errand},
        numbers::ratio,
        option_names, panic_in_a_job,
        problems::{Instance, Map, TurnTables},
        review::{Checked, Gated, Report, check, check_files, gate, report},
        run_checker, run_program,
        trees::{Tree, read_game_or_tree},
    };
}
