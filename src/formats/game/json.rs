//! A game as JSON: `{"A": [[...]], "B": [[...]]}`. Numbers are read from their text, never as floats.

use serde::Deserialize;
use serde_json::value::RawValue;

use super::{Matrix, NamedGame, Names, has_both_payoffs, zero_sum_game};
use crate::error::Error;
use crate::formats::limits::{SEPARATORS, within};
use crate::formats::number::{Fault, NumberReader};
use crate::formats::text::Text;
use crate::spec::game::Game;
use crate::spec::limits::STRATEGIES;
use crate::spec::number::Number;

const SHAPE: &str = r#"write the game like {"A": [[1, "1/2"], [0, 2]], "B": [[2, 0], [0.5, 1]]}"#;

type RawMatrix<'a> = Vec<Vec<&'a RawValue>>;

#[derive(Deserialize)]
struct File<'a> {
    #[serde(rename = "A", alias = "a", borrow)]
    a: RawMatrix<'a>,
    #[serde(rename = "B", alias = "b", borrow)]
    b: Option<RawMatrix<'a>>,
    title: Option<String>,
    players: Option<[Option<String>; 2]>,
    strategies: Option<[Option<Vec<String>>; 2]>,
}

pub fn read(text: &Text, zero_sum: bool) -> Result<NamedGame, Error> {
    let start = text.content.trim_start();
    if !start.starts_with('{') {
        return Err(text.error(start, format!("expected a JSON object; {SHAPE}")));
    }
    if start.len() > SEPARATORS {
        within(text.name, "field separators", start.matches(',').count(), SEPARATORS)?;
    }
    let file: File =
        serde_json::from_str(&text.content).map_err(|error| text.json_error(&error, SHAPE))?;
    let size = [file.a.len(), file.a.first().map_or(0, Vec::len)];
    if size.contains(&0) {
        return Err(Error::in_file(text.name, format!("the matrix A is empty; {SHAPE}")));
    }
    within(text.name, "strategies", size[0].max(size[1]), STRATEGIES)?;
    let mut numbers = NumberReader::for_text(text);
    let a = matrix(text, &mut numbers, "A", &file.a, size)?;
    let game = match (&file.b, zero_sum) {
        (Some(b), false) => Game { a, b: matrix(text, &mut numbers, "B", b, size)? },
        (None, true) => zero_sum_game(text, a)?,
        (Some(_), true) => return Err(has_both_payoffs(text)),
        (None, false) => {
            return Err(Error::in_file(
                text.name,
                "there is no matrix \"B\"; add it, or --zero-sum",
            ));
        }
    };
    let strategies = file.strategies.unwrap_or_default();
    for ((names, count), player) in strategies.iter().zip(size).zip(1..) {
        if let Some(named) = names.as_ref().map(Vec::len).filter(|&named| named != count) {
            let cause = format!("player {player} has {count} strategies but {named} names");
            return Err(Error::in_file(text.name, format!("{cause}; give one for each")));
        }
    }
    let (title, players) = (file.title.unwrap_or_default(), file.players.unwrap_or_default());
    Ok(NamedGame { game, names: Names { title, players, strategies } })
}

fn matrix(
    text: &Text,
    numbers: &mut NumberReader,
    letter: &str,
    raw: &RawMatrix,
    [rows, columns]: [usize; 2],
) -> Result<Matrix, Error> {
    let refuse = |row: Option<&Vec<&RawValue>>, cause: String| {
        let cause = format!("{cause}; give A and B one row for each strategy of player 1");
        match row.and_then(|row| row.first()) {
            Some(entry) => text.error(entry.get(), cause),
            None => Error::in_file(text.name, cause),
        }
    };
    if raw.len() != rows {
        return Err(refuse(raw.first(), format!("B has {} rows, but A has {rows}", raw.len())));
    }
    let mut matrix = Vec::new();
    for (entries, position) in raw.iter().zip(1..) {
        if entries.len() != columns {
            let found = format!("row {position} of {letter} has {} payoffs", entries.len());
            return Err(refuse(Some(entries), format!("{found}, but row 1 of A has {columns}")));
        }
        let mut row = Vec::with_capacity(columns);
        for entry in entries.iter().map(|entry| entry.get()) {
            row.push(payoff(numbers, entry).map_err(|fault| fault.in_text(text, entry))?);
        }
        matrix.push(row);
    }
    Ok(matrix)
}

fn payoff(numbers: &mut NumberReader, entry: &str) -> Result<Number, Fault> {
    match entry.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
        None => numbers.read(entry),
        Some(inner) if !inner.contains('\\') => numbers.read(inner.trim()),
        Some(_) => {
            let unescaped: String = serde_json::from_str(entry).map_err(|_| Fault::Syntax)?;
            numbers.read(unescaped.trim())
        }
    }
}
