//! Explicit two-player games.

mod doubts;
mod json;
mod labels;
mod layout;
mod lrs;
mod matrices;
mod nfg;
mod pairs;
mod write;

pub use self::write::{GameFormat, write_game};
use super::limits::over_limit;
use super::number::{NumberReader, parse_count};
use super::source::Source;
use super::text::{Text, quoted};
use crate::job::Error;
use crate::spec::Game;
use crate::spec::Number;
use crate::spec::limits::STRATEGIES;

type Matrix = Vec<Vec<Number>>;

const SHEET_EXTENSIONS: [&str; 2] = ["csv", "tsv"];

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NamedGame {
    pub game: Game,
    pub names: Names,
}

/// What the file calls things. A list of strategy names has one for each strategy.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Names {
    pub title: String,
    pub players: [Option<String>; 2],
    pub strategies: [Option<Vec<String>>; 2],
}

impl Names {
    /// Names are printed, so each becomes one trimmed line. Blank ones count as not given.
    fn tidied(self) -> Self {
        let tidy = |name: String| name.replace(char::is_control, " ").trim().to_owned();
        let tidy_list = |names: Vec<String>| {
            let names: Vec<_> = names.into_iter().map(tidy).collect();
            names.iter().any(|name| !name.is_empty()).then_some(names)
        };
        Self {
            title: tidy(self.title),
            players: self
                .players
                .map(|name| name.map(tidy).filter(|name| !name.is_empty())),
            strategies: self.strategies.map(|names| names.and_then(tidy_list)),
        }
    }
}

/// Reads a game from one file, or from two CSV files, A and then B.
pub fn read_game(sources: &[Source], zero_sum: bool) -> Result<NamedGame, Error> {
    let NamedGame { game, names } = match sources {
        [source] => read_one(source, zero_sum)?,
        [_, _] if zero_sum => {
            return Err(Error::Usage(
                "--zero-sum takes one matrix; leave it out, or B".into(),
            ));
        }
        [a, b] => matrices::read_pair(&sheet_text(a)?, &sheet_text(b)?)?,
        _ => {
            let usage = "a game is one file, or two CSV files: A and then B";
            return Err(Error::Usage(format!(
                "{} files were given; {usage}",
                sources.len()
            )));
        }
    };
    Ok(NamedGame {
        game,
        names: names.tidied(),
    })
}

fn read_one(source: &Source, zero_sum: bool) -> Result<NamedGame, Error> {
    let text = Text::of(source)?;
    match (format_of(source, &text, zero_sum)?, zero_sum) {
        (Some(GameFormat::Json), _) => json::read(&text, zero_sum),
        (Some(GameFormat::Nfg), false) => nfg::read(&text),
        (Some(GameFormat::Lrs), false) => lrs::read(&text),
        (Some(_), true) => Err(has_both_payoffs(text.name)),
        (None, true) => matrices::read_zero_sum(&text),
        (None, false) => pairs::read(&text)?.ok_or_else(|| {
            let cause = "this is not .nfg, JSON or lrsnash's format, nor a CSV file with a pair \
                         like (3, 2) in each cell; if it is one player's payoffs, give the other \
                         player's file too, or add --zero-sum";
            Error::in_file(text.name, cause)
        }),
    }
}

fn sheet_text(source: &Source) -> Result<Text<'_>, Error> {
    let text = Text::of(source)?;
    match format_of(source, &text, true)? {
        None => Ok(text),
        Some(_) => Err(Error::in_file(
            text.name,
            "this is not a CSV matrix; give one game at a time, or two CSV files",
        )),
    }
}

/// `None` is a CSV matrix. The extension decides only where the content does not.
fn format_of(
    source: &Source,
    text: &Text,
    expects_matrix: bool,
) -> Result<Option<GameFormat>, Error> {
    let start = text.content.trim_start();
    let mut words = start.split_whitespace();
    let (first, second) = (words.next().unwrap_or(""), words.next().unwrap_or(""));
    let named_sheet = source.has_extension(&SHEET_EXTENSIONS);
    let refuse = |cause: &str| Err(Error::in_file(text.name, cause));
    Ok(
        match (first.to_ascii_uppercase().as_str(), parse_count(second)) {
            ("NFG", Some(_)) => Some(GameFormat::Nfg),
            ("EFG", Some(_)) => {
                return refuse("this is an extensive game; export it from Gambit as .nfg");
            }
            ("AAG", Some(_)) => {
                return refuse("this is a circuit, not a game; try `nashcert reduce`");
            }
            _ if start.starts_with('{') || (start.starts_with('[') && !named_sheet) => {
                Some(GameFormat::Json)
            }
            _ if source.has_extension(&["nfg"]) && !lrs::has_header(text) => Some(GameFormat::Nfg),
            _ if source.has_extension(&["json"]) && !expects_matrix && !lrs::has_header(text) => {
                Some(GameFormat::Json)
            }
            _ if source.has_extension(&["lrs"]) => Some(GameFormat::Lrs),
            _ if expects_matrix || named_sheet => {
                lrs::is_no_matrix(text).then_some(GameFormat::Lrs)
            }
            _ => lrs::has_header(text).then_some(GameFormat::Lrs),
        },
    )
}

fn has_both_payoffs(file: &str) -> Error {
    Error::Usage(format!(
        "{file} gives both players' payoffs; leave --zero-sum out"
    ))
}

/// A number of strategies that a header declares; `word` is a slice of the text.
fn strategy_count(text: &Text, word: &str) -> Result<usize, Error> {
    match parse_count(word) {
        Some(count @ 1..=STRATEGIES) => Ok(count),
        Some(0) | None => {
            let cause = format!("{} is not a number of strategies", quoted(word));
            Err(text.error(word, format!("{cause}; give a whole number from 1")))
        }
        Some(_) => Err(over_limit(
            text.full_place(word),
            "strategies",
            format!("{word:.40}"),
            STRATEGIES,
        )),
    }
}

/// The zero-sum game in which player 1 has these payoffs.
fn zero_sum_game(text: &Text, a: Matrix) -> Result<Game, Error> {
    let mut numbers = NumberReader::for_text(text);
    let mut b = Vec::new();
    for row in &a {
        let mut negated = Vec::with_capacity(row.len());
        for payoff in row {
            negated.push(numbers.negate(payoff).map_err(|fault| {
                let place = format!("row {} of B", b.len() + 1);
                fault.error(text.name, &place, &payoff.to_string())
            })?);
        }
        b.push(negated);
    }
    Ok(Game { a, b })
}
