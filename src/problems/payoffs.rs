//! Games from matrices in memory, and back.

use std::ops::Neg;
use std::str::FromStr;

use nashcert_checker::certificate::{Number, Rational, rationals};
use nashcert_checker::limits;
use nashcert_checker::limits::within;

use super::Game;
use super::memory::IN_MEMORY;
use crate::files::{GameReading, Names, Numeral, Payoffs};
use crate::job::Error;

/// A payoff: an exact number, a float, or a decimal as a file would hold it. A game takes the
/// rounding error out of its floats and long decimals, by the rule of `docs/formats.md`.
///
/// ```
/// use nashcert::Payoff;
///
/// assert_eq!("0.1".parse::<Payoff>()?, "1/10".parse()?);
/// assert_eq!(-Payoff::from(3), "-3".parse()?);
/// # Ok::<(), nashcert::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Payoff(Numeral);

impl From<i64> for Payoff {
    fn from(word: i64) -> Self {
        Self(word.into())
    }
}

impl TryFrom<Rational> for Payoff {
    type Error = Error;

    fn try_from(value: Rational) -> Result<Self, Error> {
        // A rational can be built unreduced, and even over zero.
        if *value.denom() == 0.into() {
            return Err(Error::in_file(IN_MEMORY, "a payoff has the denominator 0"));
        }
        Ok(Self(Number::from(value.reduced()).into()))
    }
}

impl TryFrom<f64> for Payoff {
    type Error = Error;

    fn try_from(float: f64) -> Result<Self, Error> {
        // The error is that of `NaN` or `inf` in a file.
        Numeral::double(float).map_or_else(|_| float.to_string().parse(), |it| Ok(Self(it)))
    }
}

impl TryFrom<f32> for Payoff {
    type Error = Error;

    fn try_from(float: f32) -> Result<Self, Error> {
        Numeral::single(float).map_or_else(|_| float.to_string().parse(), |it| Ok(Self(it)))
    }
}

/// As in a file: `3`, `-0.25`, `2/3` or `1e-3`.
impl FromStr for Payoff {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let value = Numeral::parse(text.trim());
        let value = value.map_err(|fault| fault.error(IN_MEMORY, "a payoff", text))?;
        Ok(Self(value))
    }
}

impl Neg for Payoff {
    type Output = Self;

    fn neg(self) -> Self {
        Self(-self.0)
    }
}

impl Payoff {
    fn within_limit(self) -> Result<Numeral, Error> {
        if let Numeral::Other(number) = &self.0 {
            // Printing is slow, and a digit holds more than three bits.
            let value = number.rational();
            if value.numer().bits() + value.denom().bits() > limits::NUMBER_CHARACTERS as u64 {
                let length = number.to_string().len();
                within("characters in a payoff", length, limits::NUMBER_CHARACTERS)?;
            }
        }
        Ok(self.0)
    }
}

impl Game {
    /// The game that pays `a[i][j]` to player 1 and `b[i][j]` to player 2. Of the reading options,
    /// `exact_digits`, `round` and `max_denominator` apply.
    ///
    /// ```
    /// use nashcert::{Game, GameReading, Payoff};
    ///
    /// let a = vec![vec![Payoff::try_from(0.1 + 0.2)?, Payoff::try_from(1.0 / 3.0)?]];
    /// let b = vec![vec![1.into(), 2.into()]];
    /// let (meant, mut reading) = (Game::parse("1 2  3/10 1/3  1 2")?, GameReading::default());
    /// assert_eq!(Game::new(a.clone(), b.clone(), &reading)?, meant);
    /// reading.exact_digits = true;
    /// assert_ne!(Game::new(a, b, &reading)?, meant);
    /// # Ok::<(), nashcert::Error>(())
    /// ```
    pub fn new(
        a: Vec<Vec<Payoff>>,
        b: Vec<Vec<Payoff>>,
        reading: &GameReading,
    ) -> Result<Self, Error> {
        let columns = a.first().map_or(0, Vec::len);
        let is_ragged = a.iter().chain(&b).any(|row| row.len() != columns);
        if columns == 0 || a.len() != b.len() || is_ragged {
            let cause = "A and B must be nonempty matrices of one size";
            return Err(Error::in_file(IN_MEMORY, cause));
        }
        let most = a.len().max(columns);
        within("strategies of one player", most, limits::STRATEGIES)?;
        let numbers = |row: Vec<Payoff>| row.into_iter().map(Payoff::within_limit).collect();
        let [a, b] = [a, b].map(|matrix| matrix.into_iter().map(numbers).collect::<Result<_, _>>());
        let game = Payoffs { a: a?, b: b? }.into_game(reading)?;
        Ok(Self {
            payoffs: game.value,
            notes: game.notes,
            names: Names::default(),
        })
    }

    /// The game with these names for player 1's and for player 2's strategies.
    ///
    /// ```
    /// let names = ["Left".to_owned(), "Right".to_owned()];
    /// let game = nashcert::Game::parse("1 2  1 2  3 4")?.with_names([None, Some(names.to_vec())])?;
    /// assert_eq!(game.column_names(), Some(&names[..]));
    /// assert!(game.with_names([Some(names.to_vec()), None]).is_err());
    /// # Ok::<(), nashcert::Error>(())
    /// ```
    pub fn with_names(mut self, strategies: [Option<Vec<String>>; 2]) -> Result<Self, Error> {
        for ((names, count), side) in strategies.iter().zip(self.size()).zip(["rows", "columns"]) {
            if let Some(given) = names.as_ref().map(Vec::len).filter(|&given| given != count) {
                let cause = format!("the number of {side} is {count}, but of their names {given}");
                return Err(Error::Usage(cause));
            }
        }
        self.names.strategies = strategies;
        self.names = self.names.tidied();
        Ok(self)
    }

    /// The game's title, which may be empty, and the names of its players.
    pub fn heading(&self) -> (String, [Option<String>; 2]) {
        (self.names.title.clone(), self.names.players.clone())
    }

    /// The game with this title and these players.
    pub fn with_heading(mut self, (title, players): (String, [Option<String>; 2])) -> Self {
        (self.names.title, self.names.players) = (title, players);
        self.names = self.names.tidied();
        self
    }

    /// A and B, each with a row for each of player 1's strategies.
    pub fn matrices(&self) -> [Vec<Vec<Rational>>; 2] {
        [&self.payoffs.a, &self.payoffs.b]
            .map(|matrix| matrix.iter().map(|row| rationals(row)).collect())
    }
}
