//! What a user can say about a game's files.

use serde::{Deserialize, Deserializer};

use crate::files::{CellRange, DecimalMark, HiddenCells, Separator};

/// How a game's files are read. Start from the default, and set the fields that matter.
///
/// ```
/// use nashcert::{Game, GameReading, NamesOf};
///
/// let mut reading = GameReading::default();
/// reading.zero_sum = true;
/// reading.names = Some(NamesOf::Both);
/// let game = Game::read_with(&["fixtures/faults/word-in-corner.csv".into()], &reading)?;
/// assert_eq!(game.size(), [2, 2]);
/// # Ok::<(), nashcert::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, clap::Args, Deserialize)]
#[command(about = None, long_about = None)]
#[serde(default)]
#[non_exhaustive]
pub struct GameReading {
    /// Read one matrix as A, with B = -A
    #[arg(long)]
    pub zero_sum: bool,
    /// Read one matrix as A, with B its transpose
    #[arg(long, conflicts_with = "zero_sum")]
    pub symmetric: bool,
    /// Read each cell of a table as both players' payoffs, as in 3,2
    #[arg(long, conflicts_with_all = ["zero_sum", "symmetric"])]
    pub pairs: bool,
    /// Read a long table, which has a row for each pair of strategies
    #[arg(long, conflicts_with_all = ["pairs", "names"])]
    pub long: bool,
    /// Whose names a table has: the rows' in its first column, the columns' in its first row
    #[arg(
        long,
        value_name = "both|rows|columns|none",
        hide_possible_values = true
    )]
    pub names: Option<NamesOf>,
    /// The decimal mark of a table
    #[arg(long, value_name = "point|comma", hide_possible_values = true)]
    pub decimal_mark: Option<DecimalMark>,
    /// What separates the cells of a text table
    #[arg(
        long,
        value_name = "comma|semicolon|tab|bar|space",
        hide_possible_values = true
    )]
    pub separator: Option<Separator>,
    /// What to do with a workbook's hidden cells
    #[arg(long, value_name = "read|skip", hide_possible_values = true)]
    pub hidden: Option<HiddenCells>,
    /// The sheet of a workbook, or the array of an .npz file; twice for A and then B
    #[arg(long = "sheet", id = "sheet", value_name = "NAME")]
    #[serde(rename = "sheet", deserialize_with = "one_or_more")]
    pub sheets: Vec<String>,
    /// The cells that hold the table with its names, as in A1:C3; twice for A and then B
    #[arg(long, value_name = "CELLS")]
    #[serde(deserialize_with = "one_or_more")]
    pub range: Vec<CellRange>,
    /// Take the digits of floats as they are, without restoring what rounding broke
    #[arg(long)]
    pub exact_digits: bool,
    /// Round each payoff to this many digits after the point
    #[arg(long, value_name = "DIGITS", value_parser = clap::value_parser!(u32).range(..=100))]
    pub round: Option<u32>,
    /// Round each payoff to the nearest fraction with a denominator of at most Q
    #[arg(long, value_name = "Q", conflicts_with = "round")]
    #[arg(value_parser = clap::value_parser!(u64).range(1..))]
    pub max_denominator: Option<u64>,
    /// Whether one matrix with no option is zero-sum, as it is for `--against`.
    #[arg(skip)]
    #[serde(skip)]
    pub(crate) defaults_to_zero_sum: bool,
    /// Whether a file with just one matrix is read as with `symmetric`.
    #[arg(skip)]
    #[serde(skip)]
    pub one_is_enough: bool,
}

impl GameReading {
    pub(super) fn one_matrix(&self) -> Option<OneMatrix> {
        let symmetric = self.symmetric.then_some(OneMatrix::Symmetric);
        self.zero_sum.then_some(OneMatrix::ZeroSum).or(symmetric)
    }

    pub(super) fn with(&self, change: impl FnOnce(&mut Self)) -> Self {
        let mut changed = self.clone();
        change(&mut changed);
        changed
    }

    /// Each way to make a game of one matrix.
    pub(super) fn as_one_matrix(&self) -> [Self; 2] {
        [
            self.with(|options| options.zero_sum = true),
            self.with(|options| options.symmetric = true),
        ]
    }

    /// The options that only a table can have, as the command line writes them.
    pub(super) fn table_words(&self) -> Vec<String> {
        fn word(option: &str, value: Option<impl clap::ValueEnum>) -> Option<String> {
            Some(format!(
                "{option} {}",
                value?.to_possible_value()?.get_name()
            ))
        }
        let single = [
            self.pairs.then(|| "--pairs".into()),
            self.long.then(|| "--long".into()),
            word("--names", self.names),
            word("--separator", self.separator),
            word("--decimal-mark", self.decimal_mark),
            word("--hidden", self.hidden),
        ];
        let ranges = self.range.iter().map(|range| format!("--range {range}"));
        single.into_iter().flatten().chain(ranges).collect()
    }

    /// The options that say which game the files hold.
    pub(super) fn words(&self) -> Vec<String> {
        let sheet = |name: &String| match name.chars().all(char::is_alphanumeric) {
            true => format!("--sheet {name}"),
            false => format!("--sheet='{}'", super::one_line(name).replace('\'', r"'\''")),
        };
        let rule = self.one_matrix().map(|rule| rule.option().into());
        (rule
            .into_iter()
            .chain(self.sheets.iter().map(sheet))
            .chain(self.table_words()))
        .collect()
    }

    /// Whether the rule for floats applies. Rounding starts from the digits as they are.
    pub(crate) fn restores(&self) -> bool {
        !self.exact_digits && self.rounding().is_none()
    }

    /// What `round` or `max_denominator` asks for.
    pub fn rounding(&self) -> Option<Rounding> {
        let to_fraction = self.max_denominator.map(Rounding::MaxDenominator);
        self.round.map(Rounding::Digits).or(to_fraction)
    }
}

/// A string, or a list of them.
fn one_or_more<'de, D, T>(deserializer: D) -> Result<Vec<T>, D::Error>
where
    D: Deserializer<'de>,
    T: std::str::FromStr<Err: std::fmt::Display>,
{
    #[derive(Deserialize)]
    #[serde(untagged, expecting = "expected a string, or a list of strings")]
    enum Given {
        One(String),
        More(Vec<String>),
    }
    let texts = match Given::deserialize(deserializer)? {
        Given::One(text) => vec![text],
        Given::More(texts) => texts,
    };
    let parse = |text: &String| text.parse().map_err(serde::de::Error::custom);
    texts.iter().map(parse).collect()
}

/// How B follows from A.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OneMatrix {
    /// B = −A.
    ZeroSum,
    /// B = Aᵀ.
    Symmetric,
}

impl OneMatrix {
    pub(super) fn option(self) -> &'static str {
        match self {
            Self::ZeroSum => "--zero-sum",
            Self::Symmetric => "--symmetric",
        }
    }
}

/// Whose names a sheet holds, beside its payoffs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum NamesOf {
    /// The first column names the rows, and the first row names the columns.
    Both,
    /// The first column names the rows.
    Rows,
    /// The first row names the columns.
    Columns,
    /// Every cell is a payoff.
    #[value(name = "none")]
    #[serde(rename = "none")]
    Neither,
}

impl NamesOf {
    pub(super) fn new(rows: bool, columns: bool) -> Self {
        match [rows, columns] {
            [true, true] => Self::Both,
            [true, false] => Self::Rows,
            [false, true] => Self::Columns,
            [false, false] => Self::Neither,
        }
    }

    pub(super) fn rows(self) -> bool {
        matches!(self, Self::Both | Self::Rows)
    }

    pub(super) fn columns(self) -> bool {
        matches!(self, Self::Both | Self::Columns)
    }
}

/// A way to take the noise out of payoffs that were computed in floating point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rounding {
    /// To this many digits after the point, at most 100. A half goes to the even digit.
    Digits(u32),
    /// To the nearest fraction whose denominator is at most this.
    MaxDenominator(u64),
}
