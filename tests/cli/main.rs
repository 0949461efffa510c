//! Both programs, run as users run them: from bash, on Unix.

#![cfg(all(unix, feature = "producer"))]

mod bad_input;
mod build;
mod check;
mod docs;
mod equilibria;
mod games;
mod gate;
mod inspect;
mod inspect_grid;
mod long_searches;
mod maps;
mod nothing_lost;
mod pictures;
mod pivot;
mod profiles;
mod proofs;
mod questions;
mod readable;
mod readers;
mod reduce;
mod released;
mod report;
mod shell;
mod system;
mod table;
mod trees;
