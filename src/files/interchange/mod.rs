//! The files that nashcert makes: certificates, and those for SAT solvers, proof checkers and
//! linear algebra.

mod derivation;
mod dimacs;
mod drat;
mod lcp;
mod lrat;
mod matrix_market;
mod proof_folder;
pub mod store;

use std::fs;
use std::path::Path;

pub use derivation::Derivation;
pub use dimacs::{from_dimacs, to_dimacs};
pub use lcp::{is_matrix_file, is_support_file, rehearse_lcp, write_lcp};
pub use lrat::{read_lrat, write_lrat};
pub use proof_folder::{ProofFolder, is_formula_file, is_proof_file};

use crate::job::Error;

pub fn make_folder(folder: &Path) -> Result<(), Error> {
    fs::create_dir_all(folder).map_err(|error| {
        Error::in_file(
            folder.display(),
            format!("cannot make this folder: {error}"),
        )
    })
}
