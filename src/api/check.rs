//! The checker, in the library.

use std::path::{Path, PathBuf};

use nashcert_checker::certificate::Bytes;
use nashcert_checker::construction::Coloring;
use nashcert_checker::request::{self, Candidate, Requirement};
use nashcert_checker::{Checked, Failure, Rejection, Verified};
use serde_json::{Value, json};

use super::{Certificate, Options, ProblemFiles};
use crate::job::Error;
use crate::render::claim_names;

/// What the checker has proved.
///
/// ```
/// let certificate = nashcert::Certificate::read("fixtures/format-1/audit.cert")?;
/// let verdict = nashcert::check(&certificate, &Default::default())?;
/// assert_eq!(verdict.claims, ["complete", "indices", "nondegenerate"]);
/// # Ok::<(), nashcert::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verdict {
    /// The claims, by the names that `--require` takes.
    pub claims: Vec<String>,
    /// The SHA-256 of the problem, in hexadecimal.
    pub problem_sha256: String,
    /// The width of the instance, or of all the instances, that it is about.
    pub bits: Option<usize>,
    /// Whether its color circuit, if it has one, is the one that the paper's tables give.
    pub paper_coloring: Option<bool>,
    /// For an instance's game, the SHA-256 of the instance, color circuit and thresholds.
    pub game_sha256: Option<String>,
}

impl Verdict {
    pub(super) fn of(verified: &Verified) -> Self {
        let identity = verified.identity.as_ref();
        Self {
            claims: claim_names(&verified.claims),
            problem_sha256: verified.problem_sha256.to_string(),
            bits: identity.map(|identity| identity.bits),
            paper_coloring: identity.map(|identity| identity.coloring == Coloring::Paper),
            game_sha256: identity
                .and_then(|identity| Some(identity.game_sha256.as_ref()?.to_string())),
        }
    }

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
        match Requirement::named(claim) {
            Ok(Requirement::PaperColoring) => self.paper_coloring == Some(true),
            Ok(Requirement::Claim(_)) | Err(_) => self.claims.iter().any(|proved| proved == claim),
        }
    }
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
    Demand::default().check(certificate, options)
}

/// What a certificate must be, beyond true. By default that is nothing.
///
/// ```
/// let demand = nashcert::Demand::default().require("all-instances")?.bits(8);
/// let one_bit = nashcert::Certificate::read("fixtures/format-1/prove.cert")?;
/// assert_eq!(demand.check(&one_bit, &Default::default()).unwrap_err().exit_code(), 1);
/// # Ok::<(), nashcert::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Demand {
    trusted: request::Demand,
    against: Option<ProblemFiles>,
}

fn sha256(hex: &str) -> Result<Option<Bytes>, Error> {
    let wrong = || Error::Usage("a SHA-256 is 64 hexadecimal digits".to_owned());
    request::parse_sha256(hex).ok_or_else(wrong).map(Some)
}

impl Demand {
    /// It must prove this claim, or have the `paper-coloring`. An unknown name is an error.
    pub fn require(mut self, claim: &str) -> Result<Self, Error> {
        self.trusted
            .requirements
            .push(Requirement::named(claim).map_err(Error::Usage)?);
        Ok(self)
    }

    /// It must be about instances of this width.
    pub fn bits(mut self, bits: usize) -> Self {
        self.trusted.bits = Some(bits);
        self
    }

    /// Its problem must have this hash.
    pub fn problem_sha256(mut self, hex: &str) -> Result<Self, Error> {
        self.trusted.problem_sha256 = sha256(hex)?;
        Ok(self)
    }

    /// Its reduced game must have this hash.
    pub fn game_sha256(mut self, hex: &str) -> Result<Self, Error> {
        self.trusted.game_sha256 = sha256(hex)?;
        Ok(self)
    }

    /// It must be about the problem in these files.
    pub fn against(mut self, problem: ProblemFiles) -> Self {
        self.against = Some(problem);
        self
    }

    /// Verifies a certificate, and that it meets this demand.
    pub fn check(&self, certificate: &Certificate, options: &Options) -> Result<Verdict, Error> {
        Ok(Verdict::of(&self.admit(
            &certificate.0,
            options,
            &mut Vec::new(),
        )?))
    }

    /// [`check`](Self::check), with the line, JSON and notes that a file of this name would get.
    pub fn verdict(
        &self,
        name: impl Into<PathBuf>,
        certificate: &Certificate,
        options: &Options,
    ) -> FileVerdict {
        let mut notes = Vec::new();
        let outcome = self.admit(&certificate.0, options, &mut notes);
        let path = name.into();
        FileVerdict {
            verdict: request::FileVerdict { path, outcome },
            notes,
        }
    }

    fn admit(
        &self,
        certificate: &nashcert_checker::certificate::Certificate,
        options: &Options,
        notes: &mut Vec<String>,
    ) -> Checked<Verified> {
        let _stage = options.progress().stage("checking", "", None);
        let verified = self.trusted.admit(certificate, options.settings())?;
        let Some(files) = &self.against else {
            return Ok(verified);
        };
        match files.hold(certificate.body.problem(), notes) {
            Ok(true) => Ok(verified),
            Ok(false) => Err(Rejection::OtherProblem.into()),
            Err(error) => Err(failure_of(error)),
        }
    }

    fn check_file(&self, candidate: Candidate, options: &Options) -> FileVerdict {
        let mut notes = Vec::new();
        let outcome = candidate
            .read()
            .and_then(|read| self.admit(&read, options, &mut notes));
        FileVerdict {
            verdict: request::FileVerdict {
                path: candidate.path,
                outcome,
            },
            notes,
        }
    }
}

/// The verdict of a certificate whose problem cannot be read.
fn failure_of(error: Error) -> Failure {
    match error {
        Error::OverLimit(cause) => Failure::OverLimit(cause),
        other => Failure::Unreadable(other.to_string()),
    }
}

/// What came of checking one file.
#[derive(Clone, Debug)]
pub struct FileVerdict {
    verdict: request::FileVerdict,
    notes: Vec<String>,
}

impl FileVerdict {
    pub(super) fn of(path: PathBuf, outcome: Checked<Verified>) -> Self {
        Self {
            verdict: request::FileVerdict { path, outcome },
            notes: Vec::new(),
        }
    }

    /// The verdicts of files that could not be checked, for a cause that they all share.
    pub fn unchecked(paths: &[PathBuf], cause: &Error) -> Vec<Self> {
        let failed =
            |candidate: Candidate| Self::of(candidate.path, Err(failure_of(cause.clone())));
        paths
            .iter()
            .flat_map(|path| request::candidates(path))
            .map(failed)
            .collect()
    }

    /// The file.
    pub fn path(&self) -> &Path {
        &self.verdict.path
    }

    /// What was proved, or why nothing was.
    pub fn outcome(&self) -> Result<Verdict, Error> {
        self.verdict
            .outcome
            .as_ref()
            .map(Verdict::of)
            .map_err(|failure| match failure {
                Failure::Unreadable(cause) => Error::in_file(self.path().display(), cause),
                other => other.clone().into(),
            })
    }

    /// 0 if it is verified, and otherwise 1, 2 or 3.
    pub fn exit_code(&self) -> u8 {
        self.verdict.exit_code()
    }

    /// The line that `nashcert check` prints.
    pub fn line(&self) -> String {
        self.verdict.line()
    }

    /// Its item in `nashcert check --json`.
    pub fn json(&self) -> Value {
        json!(self.verdict.json())
    }

    /// What the user should know about how the problem's files were read.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }
}

/// Checks each file, and each file below each folder, as the iterator reaches it.
///
/// ```
/// let (demand, options) = Default::default();
/// let paths = ["fixtures/format-1/solve.json".into(), "no-such.cert".into()];
/// let verdicts: Vec<_> = nashcert::check_files(&paths, &demand, &options).collect();
/// assert_eq!(nashcert::exit_code(&verdicts), 2);
/// ```
pub fn check_files(
    paths: &[PathBuf],
    demand: &Demand,
    options: &Options,
) -> impl Iterator<Item = FileVerdict> {
    let candidates = paths.iter().flat_map(|path| request::candidates(path));
    candidates.map(|candidate| demand.check_file(candidate, options))
}

/// 0 if there are verdicts, and all are verified. Otherwise 1 outranks 2, and 2 outranks 3.
pub fn exit_code(verdicts: &[FileVerdict]) -> u8 {
    request::exit_code(&Vec::from_iter(verdicts.iter().map(FileVerdict::exit_code)))
}
