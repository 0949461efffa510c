//! Explicit two-player games. Each format's reader gives a game or one player's matrix;
//! `matrices` makes a game of the latter.

mod detect;
mod efg;
mod floats;
mod gam;
mod gambit;
mod json;
mod lrs;
mod matrices;
mod nfg;
mod npy;
mod options;
mod parts;
mod questions;
mod rounding;
mod table;
pub mod tree;
mod write;

use nashcert_checker::certificate::Game;
use nashcert_checker::limits::STRATEGIES;

use self::detect::TextFormat;
pub use self::efg::{is_tree, read_tree};
pub use self::floats::Payoffs;
use self::matrices::Table;
use self::options::OneMatrix;
pub use self::options::{GameReading, NamesOf, Rounding};
use self::questions::{Kind, Read, Refusal};
pub use self::rounding::round_game;
pub use self::write::{GameFormat, note_on_written, write_game};
use super::archive::is_archive;
use super::limits::over_limit;
use super::notes::Noted;
use super::number::parse_count;
use super::numeral::Numeral;
use super::range::CellRange;
use super::source::Source;
use super::text::{Text, quoted};
use crate::job::Error;

type Matrix = Vec<Vec<Numeral>>;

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

/// What a source calls things, be it a matrix game or a tree.
#[derive(Clone, Debug, Default)]
pub struct Labels {
    /// For a tree, just its title.
    pub names: Names,
    pub tree: Option<std::sync::Arc<tree::NamedTree>>,
}

impl Names {
    /// Names are printed, so each becomes one trimmed line. Blank ones count as not given.
    pub fn tidied(self) -> Self {
        let tidy = |name: String| one_line(&name);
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

fn one_line(name: &str) -> String {
    let joined = name.replace("\r\n", " ").replace(char::is_control, " ");
    joined.trim().to_owned()
}

/// What a file, or a part of one, holds.
enum Content {
    Game(Payoffs, Names),
    Matrix(Table),
}

/// What the readers of one game share.
struct Reading<'a> {
    options: &'a GameReading,
    /// Whether the options or a second file show that each file holds one player's payoffs.
    expects_matrix: bool,
    /// How many tables have been read, so which `--range` is next.
    tables: usize,
    notes: Vec<String>,
    /// Options to try if this reading has a fault.
    hints: Vec<GameReading>,
}

/// Reads a game from one file, or from two: A and then B.
pub fn read_game_with(
    sources: &[Source],
    options: &GameReading,
) -> Result<Noted<NamedGame>, Error> {
    let Noted {
        value: (payoffs, names),
        mut notes,
    } = questions::settle(options, &|options| attempt_either(sources, options))?;
    let Noted {
        value: game,
        notes: restored,
    } = payoffs.into_game(options)?;
    notes.extend(
        restored
            .iter()
            .map(|note| format!("{}: {note}", sources[0].name)),
    );
    notes.dedup();
    let value = NamedGame {
        game,
        names: names.tidied(),
    };
    Ok(Noted { value, notes })
}

/// Whether the file plainly holds a whole game. No options are tried, so this is one reading's work.
pub fn is_game(source: &Source) -> bool {
    attempt(std::slice::from_ref(source), &GameReading::default()).is_ok()
}

/// Where one matrix is enough, the question what B is has its answer. That about pairs has none.
fn attempt_either(sources: &[Source], options: &GameReading) -> Result<Read, Refusal> {
    attempt(sources, options).or_else(|refusal| {
        let [_, symmetric] = options.as_one_matrix();
        let may_have_pairs = refusal.choices.iter().any(|choice| choice.pairs);
        if !options.one_is_enough || may_have_pairs || !refusal.choices.contains(&symmetric) {
            return Err(refusal);
        }
        // A file that may be a faulty game is still reported as that.
        let is_fault = refusal.kind == Kind::Fault;
        attempt(sources, &symmetric).map_err(|other| if is_fault { refusal } else { other })
    })
}

/// The game that just these options give.
fn attempt(sources: &[Source], options: &GameReading) -> Result<Read, Refusal> {
    refuse_misfits(sources, options)?;
    let parts = match sources {
        [source] if options.range.len() == 2 => vec![source; 2],
        _ => Vec::from_iter(sources),
    };
    let mut reading = Reading {
        options,
        expects_matrix: options.one_matrix().is_some() || parts.len() == 2,
        tables: 0,
        notes: Vec::new(),
        hints: Vec::new(),
    };
    match reading.game(&parts) {
        Ok(value) => Ok(Noted {
            value,
            notes: reading.notes,
        }),
        Err(refusal) if refusal.kind != Kind::Fault => Err(refusal),
        Err(mut refusal) => {
            refusal.choices.extend(reading.hints);
            match options.defaults_to_zero_sum && !reading.expects_matrix {
                // What fails as a whole game may yet be a matrix. A question is never settled so.
                true => attempt(sources, &options.with(|it| it.zero_sum = true)).or(Err(refusal)),
                false => Err(refusal),
            }
        }
    }
}

/// As [`read_game_with`], without the notes.
pub fn read_game(sources: &[Source], zero_sum: bool) -> Result<NamedGame, Error> {
    Ok(read_game_with(
        sources,
        &GameReading {
            zero_sum,
            ..Default::default()
        },
    )?
    .value)
}

fn refuse_misfits(sources: &[Source], options: &GameReading) -> Result<(), Error> {
    let (files, sheets) = (sources.len(), options.sheets.len());
    let ranges = options.range.len();
    let cause = match options.one_matrix() {
        _ if !(1..=2).contains(&files) => {
            format!("{files} files were given; a game is one file, or two: A and then B")
        }
        _ if options.zero_sum && options.symmetric => {
            "give --zero-sum or --symmetric, not both".into()
        }
        _ if options.round.is_some() && options.max_denominator.is_some() => {
            "give --round or --max-denominator, not both".into()
        }
        _ if sheets > 2 => format!("{sheets} sheets were named; name one, or two: A and then B"),
        _ if ranges > 2 => format!("{ranges} ranges were given; give one, or two: A and then B"),
        _ if options.long && (options.pairs || options.names.is_some()) => {
            "a long table has no use for --pairs or --names".into()
        }
        Some(rule) if files == 2 || sheets == 2 || ranges == 2 => {
            format!("{} takes one matrix; leave it out, or B", rule.option())
        }
        _ => match sources.iter().find(|source| !is_archive(source)) {
            Some(plain) if sheets > 0 => {
                format!(
                    "{} is no workbook or .npz file; leave --sheet out",
                    plain.name
                )
            }
            _ => return Ok(()),
        },
    };
    Err(Error::Usage(cause))
}

impl<'a> Reading<'a> {
    fn game(&mut self, sources: &[&Source]) -> Result<(Payoffs, Names), Refusal> {
        let (options, mut tables) = (self.options, Vec::new());
        for (position, source) in sources.iter().enumerate() {
            let wanted = match (sources, &options.sheets[..]) {
                ([_, _], [_, _]) => &options.sheets[position..=position],
                _ => &options.sheets[..],
            };
            for content in self.file(source, wanted)? {
                match content {
                    Content::Matrix(table) => tables.push(table),
                    _ if self.expects_matrix => {
                        return Err(self.has_both_payoffs(&source.name).into());
                    }
                    Content::Game(payoffs, names) => {
                        self.refuse_idle_options(source)?;
                        return Ok((payoffs, names));
                    }
                }
            }
        }
        self.refuse_idle_options(sources[0])?;
        let first = tables.remove(0);
        let by_default = options.defaults_to_zero_sum.then_some(OneMatrix::ZeroSum);
        match (tables.pop(), options.one_matrix().or(by_default)) {
            (Some(second), _) => matrices::paired(first, second),
            (None, Some(rule)) => matrices::completed(first, rule),
            (None, None) => {
                let error =
                    first.error("this is one player's payoffs; give the other's file too".into());
                Err(Kind::Doubt.refusal(error, options.as_one_matrix()))
            }
        }
    }

    /// One content, or two from the `wanted` parts of an archive.
    fn file(&mut self, source: &Source, wanted: &[String]) -> Result<Vec<Content>, Refusal> {
        if is_archive(source) {
            return parts::read(source, wanted, self);
        }
        if npy::is_npy(&source.bytes) {
            return Ok(vec![npy::read(
                &source.name,
                None,
                &source.bytes,
                &mut self.notes,
            )?]);
        }
        let text = Text::with_either_line_end(source)?;
        let is_table = self.expects_matrix || !self.options.table_words().is_empty();
        let format = detect::format_of(source, &text, is_table)?;
        if matches!(format, TextFormat::Lrs) {
            // A matrix with spaces starts as this format does.
            self.hints.extend(self.options.as_one_matrix());
        }
        let content = match format {
            TextFormat::Sheet => {
                table::of_text(&text, self).map_err(|refusal| detect::explain(source, refusal))?
            }
            TextFormat::Json => json::read(&text, self)?,
            _ if self.expects_matrix => return Err(self.has_both_payoffs(text.name).into()),
            TextFormat::Nfg => {
                let (payoffs, names) = nfg::read(&text)?;
                Content::Game(payoffs, names)
            }
            TextFormat::Efg => {
                let NamedGame { game, names } = efg::read(&text, self.options, &mut self.notes)?;
                Content::Game(game.into(), names)
            }
            TextFormat::Lrs => Content::Game(lrs::read(&text, &mut self.notes)?, Names::default()),
            TextFormat::Gam => Content::Game(gam::read(&text, &mut self.notes)?, Names::default()),
        };
        Ok(vec![content])
    }

    /// The range of the table that is being read.
    fn range(&self) -> Option<&'a CellRange> {
        let ranges = &self.options.range;
        ranges.get(self.tables).or(ranges.first())
    }

    fn with_range(&self, range: CellRange) -> GameReading {
        self.options.with(|options| match &mut options.range[..] {
            both @ [_, _] => both[self.tables] = range,
            _ => options.range = vec![range],
        })
    }

    /// The first two blocks as A and B, and then each alone.
    fn with_blocks(&self, blocks: Vec<CellRange>) -> Vec<GameReading> {
        let as_both = blocks.get(..2).map(|two| {
            self.options.with(|options| {
                (options.zero_sum, options.symmetric, options.range) = (false, false, two.to_vec());
            })
        });
        (as_both
            .into_iter()
            .chain(blocks.into_iter().map(|block| self.with_range(block))))
        .collect()
    }

    fn with_names(&self, names: NamesOf) -> GameReading {
        self.options.with(|options| options.names = Some(names))
    }

    fn refuse_idle_options(&self, source: &Source) -> Result<(), Error> {
        match self.options.table_words().first() {
            Some(option) if self.tables == 0 => Err(Error::Usage(format!(
                "{} is no CSV file or workbook; leave {option} out",
                source.name
            ))),
            _ => Ok(()),
        }
    }

    fn has_both_payoffs(&self, file: &str) -> Error {
        match self.options.one_matrix().map(OneMatrix::option) {
            Some(option) => Error::Usage(format!(
                "{file} gives both players' payoffs; leave {option} out"
            )),
            None => Error::in_file(
                file,
                "this is a whole game, not one player's matrix; give one game at a time",
            ),
        }
    }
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

/// Empty rows, to be filled a column at a time from `bytes` of text. A header alone must not claim
/// memory that the rest of the file cannot fill.
fn empty_rows([rows, columns]: [usize; 2], bytes: usize) -> Matrix {
    let room = columns.min(bytes / rows);
    (0..rows).map(|_| Vec::with_capacity(room)).collect()
}
