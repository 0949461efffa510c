//! One equilibrium of an explicit game, in the library.

use nashcert_checker::certificate::{Number, Profile, Regularity, rationals};

use super::results::{content, proved};
use super::{Certificate, Game, Options, Printable, Rational, Report, Style};
use crate::files::Names;
use crate::job::{Accepted, Error, Sealed};

/// A Nash equilibrium.
///
/// ```
/// let game = nashcert::Game::parse(r#"{"A": [[3, 0], [5, 1]], "B": [[3, 5], [0, 1]]}"#)?;
/// let defection = nashcert::solve(&game, &Default::default())?.equilibrium;
/// assert_eq!(defection.payoffs.map(|payoff| payoff.to_string()), ["1", "1"]);
/// # Ok::<(), nashcert::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Equilibrium {
    /// Player 1's probabilities.
    pub row: Vec<Rational>,
    /// Player 2's probabilities.
    pub column: Vec<Rational>,
    /// What each player gets.
    pub payoffs: [Rational; 2],
    /// +1 or −1; `None` if the equilibrium is nonregular.
    pub index: Option<i8>,
}

pub(super) fn equilibrium(profile: &Profile, index: Option<i8>) -> Equilibrium {
    let Profile {
        row,
        column,
        payoffs,
    } = profile;
    Equilibrium {
        row: rationals(row),
        column: rationals(column),
        payoffs: payoffs.each_ref().map(Number::rational),
        index,
    }
}

/// The result of [`solve`].
///
/// ```
/// let game = nashcert::Game::read("fixtures/examples/coordination.nfg")?;
/// let solution = nashcert::solve(&game, &Default::default())?;
/// assert!(nashcert::check(&solution.certificate, &Default::default())?.proves("positive-index"));
/// # Ok::<(), nashcert::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solution {
    /// An equilibrium of index +1, or a nonregular one.
    pub equilibrium: Equilibrium,
    /// Its proof, which the checker has accepted.
    pub certificate: Certificate,
    sealed: Sealed<nashcert_checker::certificate::Solution>,
    pub(super) names: Names,
}

impl Solution {
    pub(super) fn new(
        sealed: Sealed<nashcert_checker::certificate::Solution>,
        names: Names,
    ) -> Self {
        let body = sealed.body();
        Self {
            equilibrium: equilibrium(&body.equilibrium, index(body.regularity)),
            certificate: Certificate::of(sealed.accepted()),
            sealed,
            names,
        }
    }

    /// The names of player 1's and of player 2's strategies, where the game has them.
    pub fn names(&self) -> &[Option<Vec<String>>; 2] {
        &self.names.strategies
    }

    pub(super) fn accepted(&self) -> &Accepted {
        self.sealed.accepted()
    }
}

proved!(Solution);

impl Printable for Solution {
    fn report(&self, style: Style) -> Report {
        content(self.accepted(), &self.names, style)
    }
}

/// Finds one equilibrium: of index +1, or nonregular.
///
/// ```
/// let game = nashcert::Game::read("fixtures/examples/coordination.nfg")?;
/// let mut options = nashcert::Options::default();
/// options.label = Some(2);
/// assert_eq!(nashcert::solve(&game, &options)?.equilibrium.row[1].to_string(), "1");
/// # Ok::<(), nashcert::Error>(())
/// ```
pub fn solve(game: &Game, options: &Options) -> Result<Solution, Error> {
    solve_owned(game.clone(), options)
}

/// [`solve`], without a second copy of a large game in memory.
pub fn solve_owned(
    Game { payoffs, names, .. }: Game,
    options: &Options,
) -> Result<Solution, Error> {
    let sealed = crate::games::solve(payoffs, options.label, &options.context())?;
    Ok(Solution::new(sealed, names))
}

pub(super) fn index(regularity: Regularity) -> Option<i8> {
    match regularity {
        Regularity::Regular { index } => Some(index),
        Regularity::UnusedBestResponse { .. }
        | Regularity::UnequalSupports
        | Regularity::SingularSupport { .. } => None,
    }
}
