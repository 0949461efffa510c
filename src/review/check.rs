//! `check`: the checker, and whether a certificate is about the problem in a user's own files.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::Args;
use nashcert_checker::certificate::{self as stored, Bytes};
pub use nashcert_checker::request::FileVerdict;
use nashcert_checker::request::{self, Candidate, Requirement};
use nashcert_checker::{Checked, Failure, Rejection, Verified};
use serde::Deserialize;

use crate::files::{GameReading, Labels};
use crate::job::Error;
use crate::jobs::Options;
use crate::problems::{Certificate, Files, ProblemFiles};

/// Verify certificates
#[derive(Args, Clone, Debug, Default, Deserialize)]
#[command(after_help = "Example:\n  \
    nashcert check counter4.cert --against counter4.aag --require bijection")]
#[command(mut_group("GameReading", |group| group.requires("against")))]
#[serde(default)]
pub struct CheckRequest {
    /// Certificates; a folder means the files below it, but for hidden ones
    #[arg(value_name = "PATH", required = true)]
    pub paths: Vec<PathBuf>,
    /// Fail each certificate that is about another problem; twice for a game in two CSV files
    #[arg(long, value_name = "FILE")]
    pub against: Vec<PathBuf>,
    /// How a game is read from those.
    #[command(flatten)]
    #[serde(flatten)]
    pub reading: GameReading,
    /// Fail each certificate that does not prove this claim, or lacks the `paper-coloring`
    #[arg(long, value_name = "CLAIM", value_parser = requirement)]
    pub require: Vec<String>,
    /// Fail each certificate that is not about instances of N bits
    #[arg(long, value_name = "N")]
    pub bits: Option<NonZeroUsize>,
    /// Fail each certificate whose problem has another hash
    #[arg(long, value_name = "HEX")]
    pub problem_sha256: Option<String>,
    /// Fail each certificate that is about another reduced game
    #[arg(long, value_name = "HEX")]
    pub game_sha256: Option<String>,
}

fn requirement(name: &str) -> Result<String, String> {
    Requirement::named(name).map(|_| name.to_owned())
}

fn sha256(hex: &str) -> Result<Bytes, Error> {
    let wrong = || Error::Usage("a SHA-256 is 64 hexadecimal digits".to_owned());
    request::parse_sha256(hex).ok_or_else(wrong)
}

impl CheckRequest {
    /// Reads the problem's files, once for all certificates.
    pub fn demand(&self, options: &Options) -> Result<Demand, Error> {
        let requirement = |name: &String| Requirement::named(name).map_err(Error::Usage);
        let trusted = request::Demand {
            requirements: self
                .require
                .iter()
                .map(requirement)
                .collect::<Result<_, _>>()?,
            problem_sha256: self.problem_sha256.as_deref().map(sha256).transpose()?,
            bits: self.bits.map(usize::from),
            game_sha256: self.game_sha256.as_deref().map(sha256).transpose()?,
        };
        options.confirm(Files::default().reads(&self.paths).reads(&self.against))?;
        let against = match self.against.is_empty() {
            true => None,
            false => Some(ProblemFiles::read(&self.against, &self.reading)?),
        };
        Ok(Demand { trusted, against })
    }

    fn candidates(&self) -> impl Iterator<Item = Candidate> {
        self.paths.iter().flat_map(|path| request::candidates(path))
    }

    /// Checks each file, and each file below each folder, as the iterator reaches it.
    pub fn verdicts(
        &self,
        demand: &Demand,
        options: &Options,
    ) -> impl Iterator<Item = FileVerdict> {
        self.candidates().map(|candidate| FileVerdict {
            outcome: (candidate.read()).and_then(|read| demand.admit(&read, options)),
            path: candidate.path,
        })
    }

    /// The verdicts of files that could not be checked, for a cause that they all share.
    pub fn unchecked(&self, cause: &Error) -> Vec<FileVerdict> {
        let failed = |candidate: Candidate| FileVerdict {
            path: candidate.path,
            outcome: Err(failure_of(cause.clone())),
        };
        self.candidates().map(failed).collect()
    }
}

/// What a certificate must be, beyond true. By default that is nothing.
#[derive(Clone, Debug, Default)]
pub struct Demand {
    trusted: request::Demand,
    against: Option<ProblemFiles>,
}

impl Demand {
    /// The verdict that a file of this name would get.
    pub fn verdict(
        &self,
        path: PathBuf,
        certificate: &Certificate,
        options: &Options,
    ) -> FileVerdict {
        let outcome = self.admit(&certificate.0, options);
        FileVerdict { path, outcome }
    }

    fn admit(&self, certificate: &stored::Certificate, options: &Options) -> Checked<Verified> {
        let stage = options.progress().stage("checking", "", None);
        let verified = self.trusted.admit(certificate, options.settings())?;
        drop(stage);
        self.compare(certificate, options).map(|()| verified)
    }

    /// Fails if a verified certificate is about another problem than that in the files.
    fn compare(&self, certificate: &stored::Certificate, options: &Options) -> Checked {
        let Some(files) = &self.against else {
            return Ok(());
        };
        let mut notes = Vec::new();
        let stage = options.progress().stage("comparing", "", None);
        let is_held = files.hold(certificate.body.problem(), &mut notes);
        drop(stage);
        options.notes.extend(&notes);
        match is_held.map_err(failure_of)? {
            true => Ok(()),
            false => Err(Rejection::OtherProblem.into()),
        }
    }

    /// What the files call things, once they are found to hold a verified certificate's problem.
    pub(super) fn labels(
        &self,
        certificate: &stored::Certificate,
        options: &Options,
    ) -> Checked<Labels> {
        self.compare(certificate, options)?;
        let labels = |files: &ProblemFiles| files.labels(certificate.body.problem());
        let labels = self.against.as_ref().map(labels).transpose();
        Ok(labels.map_err(failure_of)?.unwrap_or_default())
    }
}

/// The verdict of a certificate whose problem cannot be read.
fn failure_of(error: Error) -> Failure {
    match error {
        Error::OverLimit(cause) => Failure::OverLimit(cause),
        other => Failure::Unreadable(other.to_string()),
    }
}

/// Why a file is not verified, if it is not.
pub fn error_of(verdict: &FileVerdict) -> Option<Error> {
    Some(match verdict.outcome.as_ref().err()? {
        Failure::Unreadable(cause) => Error::in_file(verdict.path.display(), cause),
        other => other.clone().into(),
    })
}

/// 0 if there are verdicts, and all are verified. Otherwise 1 outranks 2, and 2 outranks 3.
pub fn exit_code(verdicts: &[FileVerdict]) -> u8 {
    request::exit_code(&Vec::from_iter(verdicts.iter().map(FileVerdict::exit_code)))
}

/// Verifies a certificate in exact arithmetic. A false one is [`Error::Refuted`].
///
/// ```
/// let honest = std::fs::read_to_string("fixtures/format-1/audit.json")?;
/// let forged = honest.replace(r#""index":-1"#, r#""index":1"#);
/// let forged = nashcert::Certificate::from_bytes(forged.as_bytes())?;
/// let outcome = nashcert::check(&forged, &Default::default());
/// assert!(matches!(outcome, Err(nashcert::Error::Refuted(_))));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn check(certificate: &Certificate, options: &Options) -> Result<Verdict, Error> {
    Ok(Verdict(Demand::default().admit(&certificate.0, options)?))
}

/// What the checker has proved.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Verdict(Verified);

impl Verdict {
    /// Whether this claim is proved. Like `--require`, it also takes `paper-coloring`.
    ///
    /// ```
    /// let certificate = nashcert::Certificate::read("fixtures/format-1/reduce-no-proof.cert")?;
    /// let verdict = nashcert::check(&certificate, &Default::default())?;
    /// assert!(verdict.proves("indices") && !verdict.proves("bijection"));
    /// assert!(verdict.proves("paper-coloring"));
    /// # Ok::<(), nashcert::Error>(())
    /// ```
    pub fn proves(&self, claim: &str) -> bool {
        Requirement::named(claim).is_ok_and(|required| required.is_met_by(&self.0).is_ok())
    }

    /// The SHA-256 of the problem, in hexadecimal.
    pub fn problem_sha256(&self) -> String {
        self.0.problem_sha256.to_string()
    }
}
