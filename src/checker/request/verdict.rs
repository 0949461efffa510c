//! A file's verdict as a line and as JSON, and the exit code of a whole run.

use std::path::PathBuf;

use serde::Serialize;

use crate::certificate::{Bytes, Claim};
use crate::construction::Coloring;
use crate::{Checked, Failure, Verified};

/// What came of checking one file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FileVerdict {
    pub path: PathBuf,
    pub outcome: Checked<Verified>,
}

/// What came of checking one certificate, as `--json` has it. A field that does not apply is null.
#[derive(Serialize)]
pub struct VerdictJson<'a> {
    /// The certificate's file.
    file: String,
    /// `verified`, `rejected`, `unreadable` or `over-limit`.
    verdict: &'static str,
    /// What the checker proved.
    claims: &'a [Claim],
    /// Why it proved nothing, if so.
    reason: Option<String>,
    /// The SHA-256 of the problem.
    problem_sha256: Option<&'a Bytes>,
    /// The width of the instance, or of all the instances, that it is about.
    bits: Option<usize>,
    /// `paper` or `other`, if it has a color circuit.
    coloring: Option<Coloring>,
    /// For an instance's game, the SHA-256 of the instance, color circuit and thresholds.
    game_sha256: Option<&'a Bytes>,
    /// For `optimal`, by which payoff and at which end, such as `the highest welfare`.
    sought: Option<&'a str>,
}

impl FileVerdict {
    pub fn word(&self) -> &'static str {
        self.outcome
            .as_ref()
            .map_or_else(Failure::word, |_| "verified")
    }

    pub fn exit_code(&self) -> u8 {
        self.outcome.as_ref().map_or_else(Failure::exit_code, |_| 0)
    }

    /// One line. Control characters are escaped, so that a file cannot forge a line.
    pub fn line(&self) -> String {
        let detail = self
            .outcome
            .as_ref()
            .map_or_else(Failure::to_string, what_is_proved);
        let line = format!("{}: {}: {detail}", self.word(), self.path.display());
        let shown = |letter: char| match letter.is_control() {
            true => letter.escape_default().to_string(),
            false => letter.into(),
        };
        line.chars().map(shown).collect()
    }

    pub fn json(&self) -> VerdictJson<'_> {
        let verified = self.outcome.as_ref().ok();
        let identity = verified.and_then(|verified| verified.identity.as_ref());
        VerdictJson {
            file: self.path.display().to_string(),
            verdict: self.word(),
            claims: verified.map_or(&[], |verified| &verified.claims),
            reason: self.outcome.as_ref().err().map(Failure::to_string),
            problem_sha256: verified.map(|verified| &verified.problem_sha256),
            bits: identity.map(|identity| identity.bits),
            coloring: identity.map(|identity| identity.coloring),
            game_sha256: identity.and_then(|identity| identity.game_sha256.as_ref()),
            sought: verified.and_then(|verified| verified.sought.as_deref()),
        }
    }
}

fn what_is_proved(verified: &Verified) -> String {
    let names: Vec<_> = verified.claims.iter().map(|claim| claim.name()).collect();
    let proved = format!("{} (problem {})", names.join(", "), verified.problem_sha256);
    let identity = verified.identity.as_ref().map(ToString::to_string);
    match identity.as_ref().or(verified.sought.as_ref()) {
        Some(detail) => format!("{proved}; {detail}"),
        None => proved,
    }
}

/// The exit code of a run, from those of its files: 0 only if there are some, and all are 0.
/// Otherwise 1 outranks 2, and 2 outranks 3. Nothing checked is wrong usage.
pub fn exit_code(codes: &[u8]) -> u8 {
    let worst = codes.iter().copied().filter(|&code| code != 0).min();
    worst.unwrap_or(if codes.is_empty() { 2 } else { 0 })
}
