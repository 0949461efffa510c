mod floats;
mod games;
mod instances;
mod maps;
mod notes;
mod numbers;
mod other_formats;
mod outputs;
mod properties;
mod questions;
mod sheets;
mod small_files;
mod table_styles;
mod trees;

use std::fmt::Debug;
use std::path::Path;

use nashcert_checker::certificate::{Number, Rational};

use super::{GameReading, NamedGame, Noted, Source, read_game, read_game_with};
use crate::job::Error;

fn source(name: &str, content: impl AsRef<[u8]>) -> Source {
    Source {
        name: name.into(),
        bytes: content.as_ref().to_vec(),
    }
}

fn fixture(name: &str) -> Source {
    Source::read(
        &Path::new(env!("CARGO_MANIFEST_DIR"))
            .join("fixtures")
            .join(name),
    )
    .unwrap()
}

fn game(content: impl AsRef<[u8]>) -> Result<NamedGame, Error> {
    read_game(&[source("game", content)], false)
}

fn zero_sum(content: impl AsRef<[u8]>) -> Result<NamedGame, Error> {
    read_game(&[source("a.csv", content)], true)
}

fn noted(content: impl AsRef<[u8]>) -> Noted<NamedGame> {
    read_game_with(&[source("game", content)], &Default::default()).unwrap()
}

fn by_digits(source: Source) -> Result<NamedGame, Error> {
    let options = GameReading {
        exact_digits: true,
        ..Default::default()
    };
    Ok(read_game_with(&[source], &options)?.value)
}

fn as_zero_sum() -> GameReading {
    GameReading {
        zero_sum: true,
        ..Default::default()
    }
}

/// There is one note for each of these, in order, and it contains it.
#[track_caller]
fn assert_notes<T>(Noted { notes, .. }: &Noted<T>, expected: &[&str]) {
    let agree = notes
        .iter()
        .zip(expected)
        .all(|(note, part)| note.contains(part));
    assert!(
        agree && notes.len() == expected.len(),
        "{notes:?} are not {expected:?}"
    );
}

/// Rows joined by `; `, and their entries by spaces.
fn shown(rows: &[Vec<Number>]) -> String {
    let row = |row: &Vec<Number>| {
        row.iter()
            .map(Number::to_string)
            .collect::<Vec<_>>()
            .join(" ")
    };
    rows.iter().map(row).collect::<Vec<_>>().join("; ")
}

#[track_caller]
fn assert_fails<T: Debug>(result: Result<T, Error>, exit_code: u8, expected: &str) {
    let error = result.expect_err(expected);
    assert!(
        error.to_string().contains(expected),
        "`{error}` lacks `{expected}`"
    );
    assert_eq!(error.exit_code(), exit_code, "{error}");
}

#[track_caller]
fn assert_refused<T: Debug>(result: Result<T, Error>, expected: &str) {
    assert_fails(result, 2, expected);
}

#[track_caller]
fn assert_over_limit<T: Debug>(result: Result<T, Error>, expected: &str) {
    assert_fails(result, 3, expected);
}
