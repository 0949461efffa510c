//! From paths to verdicts and an exit code, for both `nashcert check` and `nashcert-check`.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::{Checked, Failure, Rejection, Settings, Verified, decode, require, verify};
use crate::spec::*;

/// The user's question: claims that each certificate must prove, and the problem's hash.
#[derive(Default)]
pub struct Demand {
    pub claims: Vec<Claim>,
    pub problem: Option<Bytes>,
}

/// The files at a path. A folder stands for all files below it, but for its hidden ones that are
/// not named like certificates. A folder with none is returned as it is, and then fails to read.
pub fn files(path: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(path).and_then(|entries| entries.collect::<io::Result<Vec<_>>>());
    let mut found = Vec::new();
    // `-` is standard input, even beside a folder of that name.
    for entry in entries.ok().filter(|_| path != "-").unwrap_or_default() {
        let name = entry.file_name().to_string_lossy().into_owned();
        if !name.starts_with('.') || name.ends_with(".cert") || name.ends_with(".json") {
            // A link to a folder is not followed, since it could lead in a circle.
            let is_folder = entry.file_type().is_ok_and(|kind| kind.is_dir());
            found.extend(if is_folder {
                files(&entry.path())
            } else {
                vec![entry.path()]
            });
        }
    }
    found.sort();
    if found.is_empty() {
        vec![path.to_owned()]
    } else {
        found
    }
}

/// Reads a certificate; `-` is standard input.
pub fn read(path: &Path) -> Checked<Certificate> {
    let input: Box<dyn Read> = if path == "-" {
        Box::new(io::stdin())
    } else if path.is_dir() {
        return Err(Failure::Unreadable(
            "no certificate is found in this folder".to_owned(),
        ));
    } else {
        within(
            "bytes in a file",
            fs::metadata(path)?.len(),
            limits::FILE_BYTES,
        )?;
        Box::new(File::open(path)?)
    };
    decode(&read_whole(input, limits::FILE_BYTES)?)
}

/// A pipe does not tell its length, and may have no end.
pub fn read_whole(input: impl Read, limit: usize) -> Checked<Vec<u8>> {
    let mut bytes = Vec::new();
    input.take(limit as u64 + 1).read_to_end(&mut bytes)?;
    within("bytes in a file", bytes.len(), limit)?;
    Ok(bytes)
}

/// Verifies a certificate, and that it answers the user's question.
pub fn admit(certificate: &Certificate, demand: &Demand, settings: Settings) -> Checked<Verified> {
    let verified = verify(certificate, settings)?;
    let as_asked = demand
        .problem
        .iter()
        .all(|hash| *hash == verified.problem_sha256);
    require(as_asked, Rejection::OtherProblem)?;
    for &claim in &demand.claims {
        require(
            verified.claims.contains(&claim),
            Rejection::ClaimAbsent(claim),
        )?;
    }
    Ok(verified)
}

/// One line for one file. Control characters are escaped, so that a file cannot forge a line.
pub fn verdict_line(path: &Path, outcome: &Checked<Verified>) -> String {
    let line = match outcome {
        Ok(Verified {
            problem_sha256,
            claims,
            ..
        }) => {
            let names: Vec<_> = claims.iter().map(|claim| claim.name()).collect();
            format!(
                "verified: {}: {} (problem {problem_sha256})",
                path.display(),
                names.join(", ")
            )
        }
        Err(failure) => format!("{}: {}: {failure}", failure.verdict().1, path.display()),
    };
    let shown = |c: char| {
        if c.is_control() {
            c.escape_default().to_string()
        } else {
            c.into()
        }
    };
    line.chars().map(shown).collect()
}

/// 1 outranks 2, and 2 outranks 3. Nothing checked is wrong usage.
pub fn exit_code(outcomes: &[Checked<Verified>]) -> u8 {
    let codes = outcomes
        .iter()
        .filter_map(|outcome| Some(outcome.as_ref().err()?.verdict().0));
    codes
        .min()
        .unwrap_or(if outcomes.is_empty() { 2 } else { 0 })
}
