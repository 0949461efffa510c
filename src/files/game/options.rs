//! What a user can say about a game's files.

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
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct GameReading {
    /// Whether there is one matrix A, with B = −A.
    pub zero_sum: bool,
    /// Whether there is one matrix A, with B = Aᵀ.
    pub symmetric: bool,
    /// Where a sheet has names. Without it the reader guesses, and a note says what it guessed.
    pub names: Option<NamesOf>,
    /// The sheets of a workbook, or the arrays of an `.npz` file: one, or A's and then B's.
    pub sheets: Vec<String>,
    /// Rounds each payoff. Every result is then about the rounded game.
    pub rounding: Option<Rounding>,
}

impl GameReading {
    pub(super) fn one_matrix(&self) -> Option<OneMatrix> {
        let symmetric = self.symmetric.then_some(OneMatrix::Symmetric);
        self.zero_sum.then_some(OneMatrix::ZeroSum).or(symmetric)
    }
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
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum NamesOf {
    /// The first column names the rows, and the first row names the columns.
    Both,
    /// The first column names the rows.
    Rows,
    /// The first row names the columns.
    Columns,
    /// Every cell is a payoff.
    #[value(name = "none")]
    Neither,
}

impl NamesOf {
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
