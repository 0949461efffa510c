//! Refutes the formulas, each on a thread of its own, or finds why one cannot be refuted.

use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::counterexample::{self, Counterexample};
use super::sat::{self, Answer};
use super::{Job, Outcome};
use crate::formats::{Source, write_whole};
use crate::interchange::{read_lrat, write_dimacs, write_lrat};
use crate::job::Error;
use crate::job::threads;
use crate::spec::Bytes;
use crate::spec::limits::{self, within};
use crate::spec::{Question, Subject};

/// Why there is no proof.
pub enum Stopped {
    Refuted(Counterexample),
    Exported(usize),
    Failed(Error),
}

impl<E: Into<Error>> From<E> for Stopped {
    fn from(error: E) -> Self {
        Self::Failed(error.into())
    }
}

impl Stopped {
    pub fn outcome(self) -> Result<Outcome, Error> {
        match self {
            Self::Refuted(counterexample) => Ok(Outcome::Refuted(counterexample)),
            Self::Exported(formulas) => Ok(Outcome::Exported(formulas)),
            Self::Failed(error) => Err(error),
        }
    }
}

pub fn within_proof_bits(bits: usize) -> Result<(), Error> {
    within("bits of a proof", bits, limits::PROOF_BITS).map_err(|over| {
        Error::OverLimit(format!("{over}; `reduce --no-proof` takes wider instances"))
    })
}

pub fn proofs(subject: &Subject, job: &Job) -> Result<Vec<Bytes>, Stopped> {
    let questions = subject.questions();
    if let Some(folder) = &job.export {
        export(subject, folder, job)?;
        if job.export_only {
            return Err(Stopped::Exported(questions.len()));
        }
    }
    let stage = job
        .progress
        .stage("refuting", "formulas", Some(questions.len() as u64));
    // A failure stops the later formulas only, so the one reported is the same on any threads.
    let first_failed = Arc::new(AtomicUsize::new(usize::MAX));
    let results = threads::map(job.settings.threads, questions.len(), |position| {
        let (failed, deadline) = (Arc::clone(&first_failed), job.deadline);
        let stop = move || failed.load(Relaxed) < position || sat::is_past(deadline);
        let proof = if stop() {
            Err(sat::timed_out().into())
        } else {
            refute(subject, questions[position], job, stop)
        };
        if proof.is_ok() {
            stage.advance(1);
        } else {
            first_failed.fetch_min(position, Relaxed);
        }
        proof
    });
    results.into_iter().collect()
}

fn export(subject: &Subject, folder: &Path, job: &Job) -> Result<(), Error> {
    let questions = subject.questions();
    let written = threads::map(job.settings.threads, questions.len(), |position| {
        let (name, question) = questions[position];
        let formula = subject.formula(question)?;
        write_whole(&folder.join(format!("{name}.cnf")), |out| {
            write_dimacs(out, &formula)
        })
    });
    written.into_iter().collect()
}

fn refute(
    subject: &Subject,
    (name, question): (&str, Question),
    job: &Job,
    stop: impl FnMut() -> bool + 'static,
) -> Result<Bytes, Stopped> {
    let formula = subject.formula(question)?;
    let file = format!("{name}.lrat");
    if let Some(folder) = &job.proofs {
        let source = Source::read(&folder.join(&file))?;
        return Ok(read_lrat(&source, formula.aig.nodes(), formula.clauses().len())?.packed());
    }
    match sat::decide(question, &formula, stop)? {
        Answer::Satisfiable(model) => Err(Stopped::Refuted(counterexample::confirmed(
            subject, name, &formula, &model,
        )?)),
        Answer::Refuted(derivation) => {
            if let Some(folder) = &job.export {
                write_whole(&folder.join(&file), |out| write_lrat(out, &derivation))?;
            }
            Ok(derivation.packed())
        }
    }
}
