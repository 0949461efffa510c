//! A folder with each formula as `NAME.cnf`, and its proof as `NAME.lrat`.

use std::path::{Path, PathBuf};

use nashcert_checker::construction::{Formula, QUESTIONS, Question};

use super::Derivation;
use super::dimacs::write_dimacs;
use super::lrat::{read_lrat, write_lrat};
use crate::files::{Source, write_whole};
use crate::job::Error;

#[derive(Clone, Debug)]
pub struct ProofFolder(pub PathBuf);

fn is_named(name: &str, extension: &str) -> bool {
    let stem = name.strip_suffix(extension);
    QUESTIONS
        .iter()
        .any(|question| stem == Some(question.name()))
}

pub fn is_formula_file(name: &str) -> bool {
    is_named(name, ".cnf")
}

pub fn is_proof_file(name: &str) -> bool {
    is_named(name, ".lrat")
}

impl ProofFolder {
    fn file(&self, question: Question, extension: &str) -> PathBuf {
        self.0.join(format!("{}.{extension}", question.name()))
    }

    pub fn has_proof(&self, question: Question) -> bool {
        Path::symlink_metadata(&self.file(question, "lrat")).is_ok()
    }

    /// Fails unless each of these formulas has a proof, and names all that have none.
    pub fn confirm_proofs(&self, questions: &[Question]) -> Result<(), Error> {
        let missing: Vec<_> = questions
            .iter()
            .filter(|&&question| !self.has_proof(question))
            .collect();
        let Some((&&first, others)) = missing.split_first() else {
            return Ok(());
        };
        let mut cause = "this proof is missing".to_owned();
        for other in others {
            cause += &format!(", and {}.lrat", other.name());
        }
        cause += match self.file(first, "drat").exists() {
            true => {
                "; a DRAT proof must be turned into LRAT, with `drat-trim NAME.cnf NAME.drat -L NAME.lrat`"
            }
            false => "; add --solve-missing to have nashcert find the rest",
        };
        Err(Error::in_file(self.file(first, "lrat").display(), cause))
    }

    pub fn read_proof(&self, question: Question, formula: &Formula) -> Result<Derivation, Error> {
        let source = Source::read(&self.file(question, "lrat"))?;
        read_lrat(&source, formula.aig.nodes(), formula.clauses().len())
    }

    pub fn write_proof(&self, question: Question, proof: &Derivation) -> Result<(), Error> {
        super::make_folder(&self.0)?;
        write_whole(&self.file(question, "lrat"), |out| write_lrat(out, proof))
    }

    pub fn write_formula(&self, question: Question, formula: &Formula) -> Result<(), Error> {
        super::make_folder(&self.0)?;
        write_whole(&self.file(question, "cnf"), |out| {
            write_dimacs(out, formula)
        })
    }
}
