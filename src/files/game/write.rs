//! Writing a game for other solvers.

use std::path::Path;

use nashcert_checker::certificate::{Game, Number};
use serde_json::json;

use super::NamedGame;
use super::gambit::label;
use crate::files::number::prints_within;
use crate::job::Error;

/// Characters in a number past which lrsnash 7.3 crashes.
const LRSNASH_CHARACTERS: usize = 1_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GameFormat {
    Nfg,
    Json,
    Lrs,
}

impl GameFormat {
    /// The format that a file's extension asks for.
    pub fn of(path: &Path) -> Result<Self, Error> {
        match path
            .extension()
            .unwrap_or_default()
            .to_ascii_lowercase()
            .to_str()
        {
            Some("nfg") => Ok(Self::Nfg),
            Some("json") => Ok(Self::Json),
            Some("lrs") => Ok(Self::Lrs),
            _ => Err(Error::Usage(format!(
                "{} names no game format; end the name in .nfg, .json or .lrs",
                path.display()
            ))),
        }
    }
}

/// Payoffs are exact in every format. The format of lrsnash has no names.
pub fn write_game(named: &NamedGame, format: GameFormat) -> String {
    match format {
        GameFormat::Nfg => nfg(named),
        GameFormat::Json => json(named),
        GameFormat::Lrs => lrs(named),
    }
}

/// Says so if the program that the format is meant for would misread this game.
pub fn note_on_written(game: &Game, format: GameFormat) -> Option<String> {
    if format != GameFormat::Lrs {
        return None;
    }
    let payoffs = game.a.iter().chain(&game.b).flatten();
    let values = payoffs
        .filter(|payoff| payoff.word().is_none())
        .map(Number::rational);
    let mut long = values
        .filter(|value| value.numer().bits().max(value.denom().bits()) > 63)
        .peekable();
    long.peek()?;
    Some(match long.all(|value| prints_within(&value, LRSNASH_CHARACTERS)) {
        true => "some numbers have more than 64 bits, which lrsnash 7.1 silently misreads; use lrsnash 7.3".into(),
        false => "some numbers have more than 1,000 characters: lrsnash 7.3 crashes on them, and 7.1 \
                  silently misreads any past 64 bits; write .nfg for Gambit instead".into(),
    })
}

fn joined(items: impl IntoIterator<Item = String>, separator: &str) -> String {
    items.into_iter().collect::<Vec<_>>().join(separator)
}

fn nfg(NamedGame { game, names }: &NamedGame) -> String {
    let [rows, columns] = game.size();
    let players = names
        .players
        .iter()
        .map(|name| label(name.as_deref().unwrap_or("")));
    let strategies = names
        .strategies
        .iter()
        .zip([rows, columns])
        .map(|(own, count)| match own {
            None if names.strategies == [None, None] => count.to_string(),
            None => format!("{{ {} }}", joined(vec![label(""); count], " ")),
            Some(own) => format!("{{ {} }}", joined(own.iter().map(|name| label(name)), " ")),
        });
    let profiles = (0..columns).map(|column| {
        joined(
            (0..rows).map(|row| format!("{} {}", game.a[row][column], game.b[row][column])),
            " ",
        )
    });
    format!(
        "NFG 1 R {} {{ {} }} {{ {} }}\n\n{}\n",
        label(&names.title),
        joined(players, " "),
        joined(strategies, " "),
        joined(profiles, "\n")
    )
}

fn json(NamedGame { game, names }: &NamedGame) -> String {
    // Other readers turn numbers into floats, which hold integers up to 2^53.
    let entry = |number: &Number| match number.word() {
        Some(word) if word.unsigned_abs() < 1 << 53 => word.to_string(),
        _ => format!("\"{number}\""),
    };
    let matrix = |matrix: &[Vec<Number>]| {
        let rows = matrix
            .iter()
            .map(|row| format!("    [{}]", joined(row.iter().map(entry), ", ")));
        format!("[\n{}\n  ]", joined(rows, ",\n"))
    };
    let fields = [
        (!names.title.is_empty()).then(|| ("title", json!(names.title).to_string())),
        (names.players != [None, None]).then(|| ("players", json!(names.players).to_string())),
        (names.strategies != [None, None])
            .then(|| ("strategies", json!(names.strategies).to_string())),
        Some(("A", matrix(&game.a))),
        Some(("B", matrix(&game.b))),
    ];
    let fields = fields
        .into_iter()
        .flatten()
        .map(|(key, value)| format!("  \"{key}\": {value}"));
    format!("{{\n{}\n}}\n", joined(fields, ",\n"))
}

fn lrs(NamedGame { game, .. }: &NamedGame) -> String {
    let matrix = |matrix: &[Vec<Number>]| {
        joined(
            matrix
                .iter()
                .map(|row| joined(row.iter().map(Number::to_string), " ")),
            "\n",
        )
    };
    let [rows, columns] = game.size();
    format!(
        "{rows} {columns}\n\n{}\n\n{}\n",
        matrix(&game.a),
        matrix(&game.b)
    )
}
