//! The pure equilibria of an explicit game, in the library.

use super::results::{content, proved};
use super::{Certificate, Game, Options, Printable, Rational, Report, Style};
use crate::files::Names;
use crate::job::{Accepted, Error, Sealed};

/// An equilibrium in which each player has one strategy.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PureEquilibrium {
    /// The positions of player 1's strategy and of player 2's, from 0.
    pub strategies: [usize; 2],
    /// What each player gets.
    pub payoffs: [Rational; 2],
    /// Whether each strategy is the only best response to the other.
    pub strict: bool,
}

/// The result of [`pure_equilibria`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PureEquilibria {
    /// All of them, row by row.
    pub equilibria: Vec<PureEquilibrium>,
    /// The proof of that, which the checker has accepted.
    pub certificate: Certificate,
    sealed: Sealed<nashcert_checker::certificate::Pure>,
    names: Names,
}

impl PureEquilibria {
    /// The names of player 1's and of player 2's strategies, where the game has them.
    pub fn names(&self) -> &[Option<Vec<String>>; 2] {
        &self.names.strategies
    }

    fn accepted(&self) -> &Accepted {
        self.sealed.accepted()
    }
}

proved!(PureEquilibria);

impl Printable for PureEquilibria {
    fn report(&self, style: Style) -> Report {
        content(self.accepted(), &self.names, style)
    }
}

/// Finds all pure equilibria.
///
/// ```
/// let game = nashcert::Game::read("fixtures/examples/coordination.nfg")?;
/// let pure = nashcert::pure_equilibria(&game, &Default::default())?;
/// assert_eq!(pure.equilibria[1].strategies, [1, 1]);
/// # Ok::<(), nashcert::Error>(())
/// ```
pub fn pure_equilibria(game: &Game, options: &Options) -> Result<PureEquilibria, Error> {
    let sealed = crate::games::faces::pure(&game.payoffs, options.settings())?;
    let equilibrium = |listed: &nashcert_checker::certificate::PureEquilibrium| {
        let (row, column) = (listed.row - 1, listed.column - 1);
        let payoffs =
            [&game.payoffs.a, &game.payoffs.b].map(|matrix| matrix[row][column].rational());
        PureEquilibrium {
            strategies: [row, column],
            payoffs,
            strict: listed.strict,
        }
    };
    Ok(PureEquilibria {
        equilibria: sealed.body().equilibria.iter().map(equilibrium).collect(),
        certificate: Certificate::of(sealed.accepted()),
        names: game.names.clone(),
        sealed,
    })
}
