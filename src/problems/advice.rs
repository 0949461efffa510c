//! What to try next, when a file is sound but is given in the wrong place.

use std::path::Path;

use nashcert_checker::certificate::{Game, MAGIC};
use nashcert_checker::limits;

use crate::files::{self, Source, has_extension};
use crate::job::Error;

const REPORT_EXTENSIONS: [&str; 7] = ["csv", "md", "pdf", "png", "svg", "tex", "txt"];
/// Enough of a file to tell its kind.
const START_BYTES: usize = 100;

fn start_of(bytes: &[u8]) -> &[u8] {
    &bytes[..bytes.len().min(START_BYTES)]
}

/// Whether a file is meant as a certificate, though it may be damaged.
pub fn is_certificate(bytes: &[u8]) -> bool {
    const FIELD: &[u8] = b"\"problem_sha256\"";
    let is_object = bytes.iter().find(|byte| byte.is_ascii_graphic()) == Some(&b'{');
    bytes.starts_with(MAGIC) || (is_object && bytes.windows(FIELD.len()).any(|word| word == FIELD))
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
        (Error::File { .. }, [source]) if files::is_map(source) || is_instance_table(source) => {
            Error::in_file(&source.name, "this is not a game; try `nashcert reduce`")
        }
        _ => for_problem(error, sources),
    }
}

/// Three columns of numbers may as well be a matrix, so the header must say it.
pub fn is_instance_table(source: &Source) -> bool {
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
         must be the transpose of the first, or give one file and --symmetric",
    )
}

/// The instance reader's error, or what the file is instead of an instance.
pub fn for_instance(error: Error, source: &Source) -> Error {
    let sources = std::slice::from_ref(source);
    if matches!(error, Error::File { .. }) && files::read_game(sources, false).is_ok() {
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

/// A note for a user who seems to expect a picture in another format.
pub fn for_picture(path: &Path) -> Option<String> {
    let is_misnamed = path.extension().is_some() && !has_extension(path, &["svg"]);
    is_misnamed.then(|| format!("{} holds SVG, whatever its name says", path.display()))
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

/// Whether a file holds a whole problem of some kind.
pub fn is_problem(source: &Source) -> bool {
    files::read_tables(source).is_ok()
        || files::read_map_within(source, limits::BUILT_MAP_STRATEGIES).is_ok()
        || files::read_instance(source, None).is_ok()
        || files::is_game(source)
}
