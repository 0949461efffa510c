//! A gate's verdicts: as lines, JSON, JUnit XML, and GitHub's annotations.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use nashcert_checker::certificate::Bytes;
use nashcert_checker::request::{self, FileVerdict};
use nashcert_checker::{Checked, Failure, Verified};
use serde::Serialize;
use serde_json::{Value, json};

use super::paths::identity;
use crate::job::Error;
use crate::render::{counted, markup, plain};

#[derive(Clone, Debug)]
pub enum Finding {
    Checked(Checked<Verified>),
    Updated(Verified),
    Stale {
        difference: String,
        problem_sha256: Bytes,
        mend: String,
    },
    Missing {
        mend: String,
    },
    Uncovered,
    Unlisted,
    /// The job has run, and found its claim false.
    Refuted {
        cause: String,
        /// The lines that show it.
        details: String,
    },
    /// The source could not be read, or the job could not be done.
    Failed(Error),
}

/// What a gate found about one file.
#[derive(Clone, Debug)]
pub struct GateVerdict {
    pub(super) path: PathBuf,
    pub(super) finding: Finding,
    pub(super) sources: Vec<PathBuf>,
    pub(super) expected_sha256: Option<Bytes>,
    pub(super) notes: Vec<String>,
}

/// What a gate found about one file. Its `verdict` may also be `stale`, `missing`, `uncovered` or
/// `unlisted`.
#[derive(Serialize)]
struct GateFields<'a> {
    #[serde(flatten)]
    checked: Value,
    /// The files that the certificate must be about.
    sources: Vec<String>,
    /// The SHA-256 of the problem in them.
    source_sha256: Option<&'a Bytes>,
    /// For a stale or missing certificate, the shell command that makes it.
    mend: Option<&'a str>,
    /// Whether this run has written the file.
    updated: bool,
}

impl GateVerdict {
    pub(super) fn new(path: &Path, finding: Finding) -> Self {
        Self {
            path: path.to_owned(),
            finding,
            sources: Vec::new(),
            expected_sha256: None,
            notes: Vec::new(),
        }
    }

    pub(super) fn failed(path: &Path, error: &Error) -> Self {
        Self::new(path, Finding::Failed(error.clone()))
    }

    /// The file, as the current folder sees it.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// `verified`; one of `check`'s `rejected`, `unreadable` and `over-limit`; or `stale`, `missing`,
    /// `uncovered` (a source without a certificate) or `unlisted`.
    pub fn word(&self) -> &'static str {
        match &self.finding {
            Finding::Checked(Ok(_)) | Finding::Updated(_) => "verified",
            Finding::Checked(Err(failure)) => failure.word(),
            Finding::Stale { .. } => "stale",
            Finding::Missing { .. } => "missing",
            Finding::Uncovered => "uncovered",
            Finding::Unlisted => "unlisted",
            Finding::Refuted { .. } | Finding::Failed(Error::Refuted(_)) => "rejected",
            Finding::Failed(Error::OverLimit(_)) => "over-limit",
            Finding::Failed(Error::File { .. } | Error::Usage(_)) => "unreadable",
        }
    }

    /// 0 if it is verified, and otherwise 1, 2 or 3.
    pub fn exit_code(&self) -> u8 {
        match &self.finding {
            Finding::Checked(Ok(_)) | Finding::Updated(_) => 0,
            Finding::Checked(Err(failure)) => failure.exit_code(),
            Finding::Failed(error) => error.exit_code(),
            Finding::Stale { .. }
            | Finding::Missing { .. }
            | Finding::Refuted { .. }
            | Finding::Uncovered
            | Finding::Unlisted => 1,
        }
    }

    fn verified(&self) -> Result<&Verified, String> {
        Err(match &self.finding {
            Finding::Checked(Ok(verified)) | Finding::Updated(verified) => return Ok(verified),
            Finding::Checked(Err(failure)) => failure.to_string(),
            Finding::Failed(error) => error.to_string(),
            Finding::Refuted { cause, .. } => cause.clone(),
            Finding::Stale { difference, .. } => difference.clone(),
            Finding::Missing { .. } => "there is no such file".to_owned(),
            Finding::Uncovered => "no certificate of the manifest has this source".to_owned(),
            Finding::Unlisted => "the manifest does not list this file".to_owned(),
        })
    }

    /// Whether this run has written the file.
    pub fn is_updated(&self) -> bool {
        matches!(self.finding, Finding::Updated(_))
    }

    /// For a stale or missing certificate, the shell command that makes it.
    pub fn mend(&self) -> Option<&str> {
        match &self.finding {
            Finding::Stale { mend, .. } | Finding::Missing { mend } => Some(mend),
            _ => None,
        }
    }

    /// What the user should know about how the sources were read.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// The same file as `check` would give it, but for the word.
    fn as_checked(&self) -> FileVerdict {
        FileVerdict {
            path: self.path.clone(),
            outcome: self.verified().cloned().map_err(Failure::Unreadable),
        }
    }

    /// What `nashcert gate` prints: one line, and below it any counterexample, indented.
    pub fn text(&self) -> String {
        let line = self.as_checked().line();
        let rest = line.split_once(':').map_or("", |(_, rest)| rest);
        let word = match self.is_updated() {
            true => "updated",
            false => self.word(),
        };
        let mend = self.mend().map(|mend| format!("; to mend it: {mend}"));
        let mut text = plain(&format!("{word}:{rest}{}", mend.unwrap_or_default()));
        if let Finding::Refuted { details, .. } = &self.finding {
            text.extend(details.lines().map(|line| format!("\n  {}", plain(line))));
        }
        text
    }

    /// Its item in `nashcert gate --json`.
    pub fn json(&self) -> Value {
        let mut checked = json!(self.as_checked().json());
        checked["verdict"] = json!(self.word());
        match &self.finding {
            Finding::Stale { problem_sha256, .. } => {
                checked["problem_sha256"] = json!(problem_sha256)
            }
            Finding::Refuted { cause, details } => {
                checked["reason"] = json!(format!("{cause}. {}", details.trim_end()));
            }
            _ => {}
        }
        json!(GateFields {
            checked,
            sources: Vec::from_iter(self.sources.iter().map(|path| path.display().to_string())),
            source_sha256: self.expected_sha256.as_ref(),
            mend: self.mend(),
            updated: self.is_updated(),
        })
    }

    /// A test's name that is not taken yet, since GitLab shows only the first test of each name.
    fn new_name(&self, taken: &mut HashSet<String>) -> String {
        let (file, word) = (markup(&self.path.to_string_lossy()), self.word());
        let numbered = (2_usize..).map(|number| format!("{file} ({word}, {number})"));
        let mut names = [file.clone(), format!("{file} ({word})")]
            .into_iter()
            .chain(numbered);
        let name = names.find(|name| taken.insert(name.clone()));
        name.expect("the numbers do not run out")
    }

    fn junit(&self, name: &str) -> String {
        let (file, word) = (markup(&self.path.to_string_lossy()), self.word());
        let lines = Vec::from_iter(self.text().lines().map(markup));
        let (line, text) = (&lines[0], lines.join("\n"));
        let content = match self.exit_code() {
            0 => format!("<system-out>{text}</system-out>"),
            1 => format!(r#"<failure type="{word}" message="{line}">{text}</failure>"#),
            _ => format!(r#"<error type="{word}" message="{line}">{text}</error>"#),
        };
        format!(
            "    <testcase classname=\"nashcert gate\" name=\"{name}\" file=\"{file}\">\n      \
             {content}\n    </testcase>\n"
        )
    }

    /// For a failure, the workflow command that marks the file in GitHub Actions. `top` is the
    /// repository's top folder.
    pub fn annotation(&self, top: &Path) -> Option<String> {
        let message = |text: &str| text.replace('%', "%25").replace('\n', "%0A");
        let property = |text: &str| {
            message(&plain(text))
                .replace(':', "%3A")
                .replace(',', "%2C")
        };
        (self.exit_code() != 0).then(|| {
            let (place, top) = (identity(&self.path), identity(top));
            let file = place.strip_prefix(top).unwrap_or(&self.path);
            format!(
                "::error file={},title=nashcert gate::{}",
                property(&file.to_string_lossy()),
                message(&self.text())
            )
        })
    }
}

/// All that one run of a gate found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct GateVerdicts {
    /// One for each entry, in the manifest's order, and then those of the coverage.
    pub verdicts: Vec<GateVerdict>,
}

impl GateVerdicts {
    /// The result of a gate that could not start, so that no earlier summary is taken for it.
    pub fn unchecked(manifest: &Path, cause: &Error) -> Self {
        Self {
            verdicts: vec![GateVerdict::failed(manifest, cause)],
        }
    }

    fn count(&self, test: impl Fn(&GateVerdict) -> bool) -> usize {
        self.verdicts.iter().filter(|verdict| test(verdict)).count()
    }

    /// 0 if all are verified. Otherwise 1 outranks 2, and 2 outranks 3.
    pub fn exit_code(&self) -> u8 {
        request::exit_code(&Vec::from_iter(
            self.verdicts.iter().map(GateVerdict::exit_code),
        ))
    }

    /// The last line that `nashcert gate` prints.
    pub fn summary(&self) -> String {
        let verified = self.count(|verdict| verdict.exit_code() == 0);
        let certificates = counted(verified, "certificate", "certificates");
        let mut summary = match self.verdicts.len() - verified {
            0 => format!("passed: {certificates} verified"),
            failures => {
                let failures = counted(failures, "failure", "failures");
                format!("failed: {failures}, and {certificates} verified")
            }
        };
        if let updated @ 1.. = self.count(GateVerdict::is_updated) {
            summary += &format!(", {updated} updated");
        }
        if self.count(|verdict| verdict.mend().is_some()) > 0 {
            summary += "; --update makes the stale and missing ones";
        }
        summary
    }

    /// What `nashcert gate --json` prints.
    pub fn json(&self) -> Value {
        self.verdicts.iter().map(GateVerdict::json).collect()
    }

    /// JUnit XML, with one test for each verdict.
    pub fn junit(&self) -> String {
        let counts = format!(
            r#"name="nashcert gate" tests="{}" failures="{}" errors="{}""#,
            self.verdicts.len(),
            self.count(|verdict| verdict.exit_code() == 1),
            self.count(|verdict| verdict.exit_code() > 1),
        );
        let mut taken = HashSet::new();
        let case = |verdict: &GateVerdict| verdict.junit(&verdict.new_name(&mut taken));
        let cases: String = self.verdicts.iter().map(case).collect();
        format!(
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {counts}>\n  \
             <testsuite {counts}>\n{cases}  </testsuite>\n</testsuites>\n"
        )
    }
}
