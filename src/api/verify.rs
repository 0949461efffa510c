//! Whether a given profile is an equilibrium, in the library.

use num_traits::{Signed, Zero};

use super::results::{content, proved};
use super::solve::index;
use super::{Game, Options, Printable, Rational, Report, Style};
use crate::files::{Names, parse_rational};
use crate::games::{self, Examined};
use crate::job::{Accepted, Error, Sealed};
use crate::render;

/// A probability that is known up to a tolerance.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rounded {
    /// The number as it is written.
    pub value: Rational,
    /// How far the true probability may be from it, either way.
    pub tolerance: Rational,
}

impl Rounded {
    /// Reads numbers that are separated by commas, or by spaces; brackets around them do no harm.
    /// `name` is what an error calls the list.
    ///
    /// A decimal's tolerance is one unit of its last digit, and a fraction has none. A whole number
    /// has no digits to go by, and takes the smallest tolerance of the list's decimals.
    ///
    /// ```
    /// let list = nashcert::Rounded::parse_list("0.33, 2/3, 0", "the row")?;
    /// let tolerances: Vec<_> = list.iter().map(|x| x.tolerance.to_string()).collect();
    /// assert_eq!(tolerances, ["1/100", "0", "1/100"]);
    /// # Ok::<(), nashcert::Error>(())
    /// ```
    pub fn parse_list(text: &str, name: &str) -> Result<Vec<Self>, Error> {
        let inside = text
            .trim()
            .trim_start_matches(['(', '['])
            .trim_end_matches([')', ']']);
        let words: Vec<_> = match inside.contains(',') {
            true => inside.split(',').map(str::trim).collect(),
            false => inside.split_whitespace().collect(),
        };
        let mut numbers = Vec::new();
        for (word, place) in words.iter().zip(1..) {
            let read = |text: &str| {
                parse_rational(text)
                    .map_err(|fault| fault.error(name, &format!("number {place}"), word))
            };
            numbers.push((
                read(word)?,
                last_digit(word).as_deref().map(read).transpose()?,
            ));
        }
        let finest = numbers.iter().filter_map(|(_, unit)| unit.clone()).min();
        let rounded = |((value, unit), word): ((Rational, Option<Rational>), &str)| {
            let of_whole_number = || finest.clone().filter(|_| !word.contains(['/', '\u{2044}']));
            let tolerance = unit.or_else(of_whole_number).unwrap_or_default();
            Self { value, tolerance }
        };
        Ok(numbers.into_iter().zip(words).map(rounded).collect())
    }
}

/// One unit of a decimal's last digit, as text. None if it has neither decimals nor an exponent.
fn last_digit(word: &str) -> Option<String> {
    let (mantissa, exponent) = word.split_at(word.find(['e', 'E']).unwrap_or(word.len()));
    match mantissa
        .split_once('.')
        .map_or(0, |(_, decimals)| decimals.len())
    {
        0 => (!exponent.is_empty()).then(|| format!("1{exponent}")),
        decimals => Some(format!("0.{}1{exponent}", "0".repeat(decimals - 1))),
    }
}

/// The result of [`verify`] and of [`verify_nearest`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Verification {
    /// Whether the checker has accepted the profile as an equilibrium.
    pub equilibrium: bool,
    /// Player 1's probabilities.
    pub row: Vec<Rational>,
    /// Player 2's probabilities.
    pub column: Vec<Rational>,
    /// What each player gets.
    pub payoffs: [Rational; 2],
    /// How much more each player gets from its best deviation.
    pub regrets: [Rational; 2],
    /// That deviation, as the position of a pure strategy; `None` where the regret is 0.
    pub deviations: [Option<usize>; 2],
    /// +1 or −1 for a regular equilibrium, and else `None`.
    pub index: Option<i8>,
    examined: Examined,
    was_rounded: bool,
    names: Names,
}

/// A profile that the checker has accepted as an equilibrium.
#[derive(Clone, Debug)]
pub struct VerifiedProfile {
    sealed: Sealed<nashcert_checker::certificate::Verification>,
    names: Names,
}

impl Verification {
    fn new(examined: Examined, was_rounded: bool, game: &Game) -> Self {
        let Examined {
            strategies,
            regrets,
            sealed,
        } = &examined;
        Self {
            equilibrium: sealed.is_some(),
            row: nashcert_checker::certificate::rationals(&strategies[0]),
            column: nashcert_checker::certificate::rationals(&strategies[1]),
            payoffs: regrets.each_ref().map(|player| player.payoff.rational()),
            regrets: regrets.each_ref().map(|player| player.regret.rational()),
            deviations: regrets.each_ref().map(|player| player.deviation()),
            index: sealed
                .as_ref()
                .and_then(|sealed| index(sealed.body().regularity)),
            examined,
            was_rounded,
            names: game.names.clone(),
        }
    }

    /// The names of player 1's and of player 2's strategies, where the game has them.
    pub fn names(&self) -> &[Option<Vec<String>>; 2] {
        &self.names.strategies
    }

    /// The equilibrium with its certificate, if the profile is one.
    pub fn proved(&self) -> Option<VerifiedProfile> {
        let (sealed, names) = (self.examined.sealed.clone()?, self.names.clone());
        Some(VerifiedProfile { sealed, names })
    }
}

impl Printable for Verification {
    fn report(&self, style: Style) -> Report {
        match self.proved() {
            Some(proved) => proved.report(style),
            None => render::no_equilibrium(&self.examined, self.was_rounded, &self.names, style),
        }
    }
}

impl VerifiedProfile {
    fn accepted(&self) -> &Accepted {
        self.sealed.accepted()
    }
}

proved!(VerifiedProfile);

impl Printable for VerifiedProfile {
    fn report(&self, style: Style) -> Report {
        content(self.accepted(), &self.names, style)
    }
}

/// A rational can be built unreduced, and even over zero.
fn reduced(value: &Rational) -> Result<Rational, Error> {
    match value.denom().is_zero() {
        true => Err(Error::Usage(
            "a probability has the denominator 0".to_owned(),
        )),
        false => Ok(value.reduced()),
    }
}

/// Certifies that a profile is an equilibrium, of any index, or else gives its exact regrets.
/// Each list must be a probability vector.
///
/// ```
/// let game = nashcert::Game::parse(r#"{"A": [[3, 0], [0, 2]], "B": [[2, 0], [0, 3]]}"#)?;
/// let halves = ["1/2".parse()?, "1/2".parse()?];
/// let found = nashcert::verify(&game, &halves, &halves, &Default::default())?;
/// assert!(!found.equilibrium);
/// assert_eq!(found.regrets[0].to_string(), "1/4");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn verify(
    game: &Game,
    row: &[Rational],
    column: &[Rational],
    options: &Options,
) -> Result<Verification, Error> {
    let [row, column] =
        [row, column].map(|list| list.iter().map(reduced).collect::<Result<Vec<_>, _>>());
    let examined = games::verify(&game.payoffs, [&row?, &column?], &options.context())?;
    Ok(Verification::new(examined, false, game))
}

/// Finds and certifies an exact equilibrium within the tolerances. If there is none, the result
/// has the regrets of the given numbers, scaled to add up to 1.
///
/// ```
/// use nashcert::Rounded;
///
/// let game = nashcert::Game::read("fixtures/examples/coordination.nfg")?;
/// let rounded = Rounded::parse_list("0.33, 0.67", "the profile")?;
/// let found = nashcert::verify_nearest(&game, &rounded, &rounded, &Default::default())?;
/// assert_eq!((found.row[0].to_string().as_str(), found.index), ("1/3", Some(-1)));
/// # Ok::<(), nashcert::Error>(())
/// ```
pub fn verify_nearest(
    game: &Game,
    row: &[Rounded],
    column: &[Rounded],
    options: &Options,
) -> Result<Verification, Error> {
    let checked = |number: &Rounded| {
        let (value, tolerance) = (reduced(&number.value)?, reduced(&number.tolerance)?);
        if tolerance.is_negative() {
            return Err(Error::Usage("a tolerance is negative".to_owned()));
        }
        Ok(games::Rounded { value, tolerance })
    };
    let [row, column] =
        [row, column].map(|list| list.iter().map(checked).collect::<Result<Vec<_>, _>>());
    let examined = games::verify_nearest(&game.payoffs, &[row?, column?], &options.context())?;
    Ok(Verification::new(examined, true, game))
}
