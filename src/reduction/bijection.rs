//! Refutes the formulas, each on a thread of its own, or finds why one cannot be refuted.

use std::sync::Arc;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use nashcert_checker::certificate::Bytes;
use nashcert_checker::construction::{Question, Subject};
use nashcert_checker::limits;
use nashcert_checker::limits::within;

use super::counterexample::{self, Counterexample};
use super::errand::Sent;
use super::sat::{self, Answer};
use super::{Job, Outcome};
use crate::job::{Error, threads};

/// Why there is no proof.
pub enum Stopped {
    Refuted(Box<Counterexample>),
    Exported(usize),
    Failed(Error),
}

impl<E: Into<Error>> From<E> for Stopped {
    fn from(error: E) -> Self {
        Self::Failed(error.into())
    }
}

impl Stopped {
    pub fn outcome<T>(self) -> Result<Outcome<T>, Error> {
        match self {
            Self::Refuted(counterexample) => Ok(Outcome::Refuted(*counterexample)),
            Self::Exported(formulas) => Ok(Outcome::Exported(formulas)),
            Self::Failed(error) => Err(error),
        }
    }
}

const OTHER_ROUTES: &str = "`reduce --by-theorem` and `reduce --no-proof` take larger instances";

pub fn within_proof_bits(bits: usize) -> Result<(), Error> {
    within("bits of a proof", bits, limits::PROOF_BITS)
        .map_err(|over| Error::OverLimit(format!("{over}; {OTHER_ROUTES}")))
}

/// Builds each formula only to see that it is within the limits.
pub fn formulas_fit(subject: &Subject, job: &Job) -> Result<(), Error> {
    let _stage = job.progress.stage("measuring the formulas", "", None);
    for &question in subject.questions() {
        subject
            .formula(question)
            .map_err(|over| Error::OverLimit(format!("{over}; {OTHER_ROUTES}")))?;
    }
    Ok(())
}

pub fn proofs(subject: &Subject, questions: &[Question], job: &Job) -> Result<Vec<Bytes>, Stopped> {
    if let Some(folder) = job.export.as_ref().filter(|_| !questions.is_empty()) {
        let written = threads::map(job.settings.threads, questions.len(), |position| {
            folder.write_formula(questions[position], &subject.formula(questions[position])?)
        });
        written.into_iter().collect::<Result<(), Error>>()?;
        if job.export_only {
            return Err(Stopped::Exported(questions.len()));
        }
    }
    if let Some(folder) = job.proofs.as_ref().filter(|_| !job.solve_missing) {
        folder.confirm_proofs(questions)?;
    }
    let stage = job
        .progress
        .stage("refuting", "formulas", Some(questions.len() as u64));
    let send = |&question: &Question| {
        let is_kept = job.proofs.as_ref().is_some_and(|it| it.has_proof(question));
        let workers = job.sharing.workers.as_deref().filter(|_| !is_kept)?;
        Some(Sent::to(workers, subject, question, job))
    };
    let sent = Vec::from_iter(questions.iter().map(send));
    // A failure stops the later formulas only, so the one reported is the same on any threads.
    let first_failed = Arc::new(AtomicUsize::new(usize::MAX));
    let results = threads::map(job.settings.threads, questions.len(), |position| {
        let (failed, must_stop) = (Arc::clone(&first_failed), job.must_stop());
        let stop = move || failed.load(Relaxed) < position || must_stop();
        let proof = match stop() {
            true => Err(sat::timed_out().into()),
            false => refute(
                subject,
                questions[position],
                sent[position].as_ref(),
                job,
                stop,
            ),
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

fn refute(
    subject: &Subject,
    question: Question,
    sent: Option<&Sent>,
    job: &Job,
    mut stop: impl FnMut() -> bool + 'static,
) -> Result<Bytes, Stopped> {
    let formula = subject.formula(question)?;
    if let Some(folder) = job
        .proofs
        .as_ref()
        .filter(|folder| folder.has_proof(question))
    {
        return Ok(folder.read_proof(question, &formula)?.packed());
    }
    let offered = sent.map(|sent| sent.proof(question, &formula, &job.settings, &mut stop));
    let answer = match offered.transpose()?.flatten() {
        Some(derivation) => Answer::Refuted(derivation),
        None => {
            let own = sat::decide(question, &formula, stop)?;
            if sent.is_some() && matches!(own, Answer::Refuted(_)) {
                job.sharing.notes.add(&format!(
                    "the checker refused a worker's proof of formula {}, and it was made again here",
                    question.name()
                ));
            }
            own
        }
    };
    match answer {
        Answer::Satisfiable(model) => {
            let found = counterexample::confirmed(subject, question.name(), &formula, &model)?;
            Err(Stopped::Refuted(Box::new(found)))
        }
        Answer::Refuted(derivation) => {
            // Each proof is kept at once, so that a job that is stopped can go on from there.
            for folder in job.export.iter().chain(&job.proofs) {
                folder.write_proof(question, &derivation)?;
            }
            Ok(derivation.packed())
        }
    }
}
