//! What to try next, when a file is sound but meant for another command.

use std::path::Path;

use crate::error::Error;
use crate::formats::{self, Source};
use crate::spec::MAGIC;

const REPORT_EXTENSIONS: [&str; 7] = ["csv", "md", "pdf", "png", "svg", "tex", "txt"];

fn is_certificate(source: &Source) -> bool {
    const FIELD: &[u8] = b"\"problem_sha256\"";
    let start = &source.bytes[..source.bytes.len().min(100)];
    start.starts_with(MAGIC) || start.windows(FIELD.len()).any(|word| word == FIELD)
}

/// A reader's error, or what the file is instead of a problem.
pub fn for_problem(error: Error, sources: &[Source]) -> Error {
    match (&error, sources.iter().find(|source| is_certificate(source))) {
        (Error::File { .. }, Some(source)) => Error::in_file(
            &source.name,
            "this is a certificate; try `nashcert check` or `nashcert show`",
        ),
        _ => error,
    }
}

/// The instance reader's error, or what the file is instead of an instance.
pub fn for_instance(error: Error, source: &Source) -> Error {
    let sources = std::slice::from_ref(source);
    if matches!(error, Error::File { .. }) && formats::read_game(sources, false).is_ok() {
        let advice = "this is a game, not an instance; try `nashcert solve` or `nashcert audit`";
        return Error::in_file(&source.name, advice);
    }
    for_problem(error, sources)
}

/// A note for a user who seems to expect the report in the file of `-o`.
pub fn for_output(path: &Path) -> Option<String> {
    let extension = path.extension()?.to_str()?.to_lowercase();
    REPORT_EXTENSIONS
        .contains(&extension.as_str())
        .then(|| format!("{} holds the certificate; to save the report, use `>`", path.display()))
}
