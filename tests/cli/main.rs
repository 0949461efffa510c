//! Both programs, run as users run them.

#![cfg(feature = "producer")]

mod bad_input;
mod build;
mod docs;
mod equilibria;
mod games;
mod gate;
mod inspect;
mod inspect_grid;
mod maps;
mod nothing_lost;
mod pictures;
mod proofs;
mod readers;
mod reduce;
mod shell;
mod table;
