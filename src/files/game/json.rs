//! A game as JSON: `{"A": [[...]], "B": [[...]]}`, or a bare matrix. Numbers are read as text, never
//! as floats.

use std::collections::BTreeMap;
use std::fmt;
use std::marker::PhantomData;

use nashcert_checker::limits::STRATEGIES;
use serde::de::{IgnoredAny, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;

use super::matrices::Table;
use super::{Content, Matrix, Names, Payoffs, Reading};
use crate::files::limits::{SEPARATORS, within};
use crate::files::notes::listed;
use crate::files::number::{Fault, NumberReader};
use crate::files::numeral::Numeral;
use crate::files::text::Text;
use crate::job::Error;

const SHAPE: &str = r#"write the game like {"A": [[1, "1/2"], [0, 2]], "B": [[2, 0], [0.5, 1]]}"#;

/// Each row as valid JSON text, a slice of the file.
type RawMatrix<'a> = List<&'a RawValue>;

/// A list with an item for each strategy. Items past the limit are counted, but not kept.
struct List<T> {
    items: Vec<T>,
    length: usize,
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for List<T> {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        from.deserialize_seq(ListVisitor(PhantomData))
    }
}

struct ListVisitor<T>(PhantomData<T>);

impl<'de, T: Deserialize<'de>> Visitor<'de> for ListVisitor<T> {
    type Value = List<T>;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("a sequence")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut sequence: A) -> Result<List<T>, A::Error> {
        let mut list = List {
            items: Vec::new(),
            length: 0,
        };
        while let Some(item) = sequence.next_element()? {
            list.length += 1;
            if list.length <= STRATEGIES {
                list.items.push(item);
            }
        }
        Ok(list)
    }
}

#[derive(Deserialize)]
struct File<'a> {
    #[serde(rename = "A", alias = "a", borrow)]
    a: RawMatrix<'a>,
    #[serde(rename = "B", alias = "b", borrow)]
    b: Option<RawMatrix<'a>>,
    title: Option<String>,
    players: Option<[Option<String>; 2]>,
    strategies: Option<[Option<List<String>>; 2]>,
}

const KEYS: [&str; 7] = ["A", "a", "B", "b", "title", "players", "strategies"];

pub(super) fn read(text: &Text, reading: &mut Reading) -> Result<Content, Error> {
    let file = parse(text, &mut reading.notes)?;
    let first_row = file
        .a
        .items
        .first()
        .map(|row| entries(text, row.get()))
        .transpose()?;
    let size = [file.a.length, first_row.map_or(0, |row| row.length)];
    if size.contains(&0) {
        return Err(Error::in_file(
            text.name,
            format!("the matrix A is empty; {SHAPE}"),
        ));
    }
    within(text.name, "strategies", size[0].max(size[1]), STRATEGIES)?;
    let mut numbers = NumberReader::for_bytes(text.content.len());
    let a = matrix(text, &mut numbers, "A", &file.a, size)?;
    let b = file
        .b
        .map(|b| matrix(text, &mut numbers, "B", &b, size))
        .transpose()?;
    let strategies = file.strategies.unwrap_or_default();
    for ((names, count), player) in strategies.iter().zip(size).zip(1..) {
        if let Some(named) = names
            .as_ref()
            .map(|names| names.length)
            .filter(|&named| named != count)
        {
            let cause = format!("player {player} has {count} strategies but {named} names");
            return Err(Error::in_file(
                text.name,
                format!("{cause}; give one for each"),
            ));
        }
    }
    let names = Names {
        title: file.title.unwrap_or_default(),
        players: file.players.unwrap_or_default(),
        strategies: strategies.map(|names| names.map(|names| names.items)),
    };
    match b {
        Some(b) => Ok(Content::Game(Payoffs { a, b }, names)),
        None => Ok(Content::Matrix(Table::new(text.name, None, a, names))),
    }
}

/// An object, or a bare matrix, which is A.
fn parse<'a>(text: &'a Text, notes: &mut Vec<String>) -> Result<File<'a>, Error> {
    let (content, start) = (text.content.as_ref(), text.content.trim_start());
    if start.len() > SEPARATORS {
        within(
            text.name,
            "field separators",
            start.matches(',').count(),
            SEPARATORS,
        )?;
    }
    let malformed = |error| text.json_error(&error, SHAPE);
    if start.starts_with('[') {
        let a = serde_json::from_str(content).map_err(malformed)?;
        return Ok(File {
            a,
            b: None,
            title: None,
            players: None,
            strategies: None,
        });
    }
    if !start.starts_with('{') {
        return Err(text.error(
            start,
            format!("expected `{{`, with no comment before it; {SHAPE}"),
        ));
    }
    let file = serde_json::from_str(content).map_err(malformed)?;
    // Each key has a colon. Those of the matrices alone need no second pass.
    let File { b, .. } = &file;
    if content
        .matches(':')
        .nth(1 + usize::from(b.is_some()))
        .is_some()
    {
        let keys: BTreeMap<String, IgnoredAny> =
            serde_json::from_str(content).map_err(malformed)?;
        let others = listed(
            keys.keys()
                .map(String::as_str)
                .filter(|key| !KEYS.contains(key)),
        );
        notes.extend(
            (!others.is_empty())
                .then(|| format!("{}: these keys are skipped: {others}", text.name)),
        );
    }
    Ok(file)
}

fn matrix(
    text: &Text,
    numbers: &mut NumberReader,
    letter: &str,
    raw: &RawMatrix,
    [rows, columns]: [usize; 2],
) -> Result<Matrix, Error> {
    let refuse = |at: &str, cause: String| {
        text.error(
            at,
            format!("{cause}; give A and B one row for each strategy of player 1"),
        )
    };
    if raw.length != rows {
        let at = raw.items.first().map_or(text.end(), |row| row.get());
        return Err(refuse(
            at,
            format!("B has {} rows, but A has {rows}", raw.length),
        ));
    }
    let mut matrix = Vec::new();
    for (row, position) in raw.items.iter().map(|row| row.get()).zip(1..) {
        if let Some(integers) = integers(row, columns) {
            matrix.push(integers);
            continue;
        }
        let entries = entries(text, row)?;
        if entries.length != columns {
            let found = format!("row {position} of {letter} has {} payoffs", entries.length);
            return Err(refuse(
                row,
                format!("{found}, but row 1 of A has {columns}"),
            ));
        }
        let read = |entry: &&RawValue| {
            payoff(numbers, entry.get()).map_err(|fault| match entry.get() {
                inner if inner.starts_with(['[', '{']) => {
                    text.error(inner, format!("expected one payoff; {SHAPE}"))
                }
                written => fault.in_text(text, written),
            })
        };
        let mut payoffs = Vec::with_capacity(columns);
        for payoff in entries.items.iter().map(read) {
            payoffs.push(payoff?);
        }
        matrix.push(payoffs);
    }
    Ok(matrix)
}

/// The quick way through a row that holds just this many machine integers.
fn integers(row: &str, columns: usize) -> Option<Vec<Numeral>> {
    let inside = row.strip_prefix('[')?.strip_suffix(']')?;
    let (mut integers, mut start) = (Vec::with_capacity(columns), 0);
    for entry in inside
        .as_bytes()
        .split(|&byte| byte == b',')
        .take(columns + 1)
    {
        let end = start + entry.len();
        integers.push(inside[start..end].trim_ascii().parse::<i64>().ok()?.into());
        start = end + 1;
    }
    (integers.len() == columns).then_some(integers)
}

fn entries<'a>(text: &Text, row: &'a str) -> Result<List<&'a RawValue>, Error> {
    serde_json::from_str(row).map_err(|_| text.error(row, format!("expected a row; {SHAPE}")))
}

fn payoff(numbers: &mut NumberReader, entry: &str) -> Result<Numeral, Fault> {
    match entry
        .strip_prefix('"')
        .and_then(|rest| rest.strip_suffix('"'))
    {
        None => numbers.numeral(entry),
        Some(inner) if !inner.contains('\\') => numbers.numeral(inner.trim()),
        Some(_) => {
            let unescaped: String = serde_json::from_str(entry).map_err(|_| Fault::Syntax)?;
            numbers.numeral(unescaped.trim())
        }
    }
}
