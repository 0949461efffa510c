//! What to try next, when a file is sound but stands in the wrong place on the command line.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use crate::formats::{self, Source, has_extension};
use crate::job::Error;
use crate::spec::{Game, MAGIC};

const REPORT_EXTENSIONS: [&str; 7] = ["csv", "md", "pdf", "png", "svg", "tex", "txt"];
const PROBLEM_EXTENSIONS: [&str; 7] = ["aag", "aig", "csv", "lrs", "map", "nfg", "tsv"];
/// Enough of a file to tell its kind.
const START_BYTES: usize = 100;

fn start_of(bytes: &[u8]) -> &[u8] {
    &bytes[..bytes.len().min(START_BYTES)]
}

fn is_certificate(bytes: &[u8]) -> bool {
    const FIELD: &[u8] = b"\"problem_sha256\"";
    let start = start_of(bytes);
    start.starts_with(MAGIC) || start.windows(FIELD.len()).any(|word| word == FIELD)
}

/// A reader's error, or what the file is instead of a problem.
pub fn for_problem(error: Error, sources: &[Source]) -> Error {
    match (
        &error,
        sources.iter().find(|source| is_certificate(&source.bytes)),
    ) {
        (Error::File { .. }, Some(source)) => Error::in_file(
            &source.name,
            "this is a certificate; try `nashcert check` or `nashcert show`",
        ),
        _ => error,
    }
}

/// The game reader's error, or what the file is instead of a game.
pub fn for_game(error: Error, sources: &[Source]) -> Error {
    match (&error, sources) {
        (Error::File { .. }, [source]) if formats::is_map(source) || is_instance_table(source) => {
            Error::in_file(&source.name, "this is not a game; try `nashcert reduce`")
        }
        _ => for_problem(error, sources),
    }
}

/// Three columns of numbers may as well be a matrix, so the header must say it.
fn is_instance_table(source: &Source) -> bool {
    String::from_utf8_lossy(start_of(&source.bytes))
        .to_lowercase()
        .contains("predecessor")
}

/// A note for a user who seems to give a symmetric game as one matrix twice.
pub fn for_two_files(game: &Game) -> Option<&'static str> {
    let [rows, columns] = game.size();
    let is_symmetric = || (0..rows).all(|i| (0..i).all(|j| game.a[i][j] == game.a[j][i]));
    (rows == columns && game.a == game.b && !is_symmetric()).then_some(
        "both players get the same payoff in every cell; for a symmetric game, the second file \
         must be the transpose of the first",
    )
}

/// The instance reader's error, or what the file is instead of an instance.
pub fn for_instance(error: Error, source: &Source) -> Error {
    let sources = std::slice::from_ref(source);
    if matches!(error, Error::File { .. }) && formats::read_game(sources, false).is_ok() {
        let advice = "this is a game, not an instance; try `nashcert solve` or `nashcert audit`";
        return Error::in_file(&source.name, advice);
    }
    if matches!(error, Error::File { .. }) && source.has_extension(&["v", "sv"]) {
        let advice = "this is Verilog; make it AIGER with Yosys: `read_verilog FILE; synth \
                      -flatten; aigmap; write_aiger -symbols line.aig`";
        return Error::in_file(&source.name, advice);
    }
    for_problem(error, sources)
}

/// A note for a user who seems to expect the report in the file of `-o`.
pub fn for_output(path: &Path) -> Option<String> {
    has_extension(path, &REPORT_EXTENSIONS).then(|| {
        format!(
            "{} holds the certificate; to save the report, use `>`",
            path.display()
        )
    })
}

/// In `audit --svg A.csv B.csv`, a forgotten name would put the picture in a spreadsheet's place.
pub fn refuse_replacing_problem(output: &Path) -> Result<(), Error> {
    let mut start = Vec::new();
    if output.is_file() && has_extension(output, &PROBLEM_EXTENSIONS) {
        // If it cannot be read, writing it will say so.
        let _ = File::open(output)
            .and_then(|file| file.take(START_BYTES as u64).read_to_end(&mut start));
    }
    if start.is_empty() || is_certificate(&start) || start.starts_with(b"<") {
        return Ok(());
    }
    let cause = "this looks like an input, and would be lost; choose another name, or remove it";
    Err(Error::in_file(output.display(), cause))
}

/// A certificate where `--against` wants its problem.
pub fn refuse_swapped(against: &[Source]) -> Result<(), Error> {
    match against.iter().find(|source| is_certificate(&source.bytes)) {
        Some(source) => Err(Error::in_file(
            &source.name,
            "this is a certificate; try `nashcert check CERTIFICATE --against PROBLEM`",
        )),
        None => Ok(()),
    }
}
