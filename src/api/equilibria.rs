//! All equilibria of an explicit game by a tree of faces, in the library.

use nashcert_checker::certificate::{Number, Profile, rationals};

use super::results::{content, proved};
use super::solve::equilibrium;
use super::{Certificate, Equilibrium, Game, Options, Printable, Rational, Report, Style};
use crate::files::Names;
use crate::games::faces::{self, Found, MAX_PROOF_BYTES, Request};
use crate::job::{Accepted, Error, Sealed};
use crate::render::Naming;
use crate::render::equilibria::{Extreme, incomplete, is_isolated};

/// A maximal Nash subset: a convex set of each player's strategies, any two of which are an
/// equilibrium. It is given by a point inside, which plays each strategy that any of its points does.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct NashSubset {
    /// Player 1's probabilities at that point.
    pub row: Vec<Rational>,
    /// Player 2's probabilities at that point.
    pub column: Vec<Rational>,
    /// What each player gets there.
    pub payoffs: [Rational; 2],
    /// Whether the subset is that point alone.
    pub isolated: bool,
    /// The dimension of each player's set.
    pub dimensions: [usize; 2],
    /// +1 or −1 if the subset is one regular equilibrium.
    pub index: Option<i8>,
    /// Its position in [`Equilibria::components`].
    pub component: usize,
}

/// A connected set of equilibria.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct NashComponent {
    /// The component's index. Those of a game add up to 1.
    pub index: i64,
    /// Each player's lowest and highest payoff in it.
    pub payoff_ranges: [[Rational; 2]; 2],
}

/// The corners of the maximal Nash subsets.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ExtremeEquilibria {
    /// Every extreme equilibrium, in the order of [`audit`](fn@crate::audit).
    pub equilibria: Vec<Equilibrium>,
    /// For each of [`Equilibria::subsets`], its corners, as positions in `equilibria`.
    pub maximal_nash_subsets: Vec<Vec<usize>>,
}

/// The result of [`equilibria`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Equilibria {
    /// Every equilibrium lies in one of these or more.
    pub subsets: Vec<NashSubset>,
    /// The connected components.
    pub components: Vec<NashComponent>,
    /// Present with [`Options::extreme`].
    pub extreme: Option<ExtremeEquilibria>,
    /// The proof of all this, which the checker has accepted.
    pub certificate: Certificate,
    sealed: Sealed<nashcert_checker::certificate::Equilibria>,
    names: Names,
}

impl Equilibria {
    fn of(sealed: Sealed<nashcert_checker::certificate::Equilibria>, names: Names) -> Self {
        let all = sealed.body();
        let subset = |subset: &nashcert_checker::certificate::NashSubset| NashSubset {
            row: rationals(&subset.point.row),
            column: rationals(&subset.point.column),
            payoffs: subset.point.payoffs.each_ref().map(Number::rational),
            isolated: is_isolated(subset),
            dimensions: subset.faces.each_ref().map(|face| face.dimension),
            index: subset.index,
            component: subset.component - 1,
        };
        let range = |ends: &[Number; 2]| ends.each_ref().map(Number::rational);
        let component = |component: &nashcert_checker::certificate::NashComponent| NashComponent {
            index: component.index,
            payoff_ranges: component.payoff_ranges.each_ref().map(range),
        };
        let extreme = |Extreme {
                           equilibria,
                           subsets,
                       }| ExtremeEquilibria {
            equilibria: equilibria
                .iter()
                .map(|one| equilibrium(&one.profile, one.index))
                .collect(),
            maximal_nash_subsets: subsets,
        };
        Self {
            subsets: all.subsets.iter().map(subset).collect(),
            components: all.components.iter().map(component).collect(),
            extreme: Extreme::of(all).map(extreme),
            certificate: Certificate::of(sealed.accepted()),
            sealed,
            names,
        }
    }

    /// The names of player 1's and of player 2's strategies, where the game has them.
    pub fn names(&self) -> &[Option<Vec<String>>; 2] {
        &self.names.strategies
    }

    fn accepted(&self) -> &Accepted {
        self.sealed.accepted()
    }
}

proved!(Equilibria);

impl Printable for Equilibria {
    fn report(&self, style: Style) -> Report {
        content(self.accepted(), &self.names, style)
    }
}

/// The equilibria that a search had found when a limit ended it. It has no certificate.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SomeEquilibria {
    /// Which limit it was.
    pub cause: String,
    profiles: Vec<Profile>,
    names: Names,
}

impl SomeEquilibria {
    /// Player 1's and player 2's probabilities in each. The checker has accepted each as an
    /// equilibrium, and there may be others.
    pub fn profiles(&self) -> Vec<[Vec<Rational>; 2]> {
        let both = |profile: &Profile| [rationals(&profile.row), rationals(&profile.column)];
        self.profiles.iter().map(both).collect()
    }
}

impl Printable for SomeEquilibria {
    fn report(&self, style: Style) -> Report {
        incomplete(
            &self.profiles,
            &self.cause,
            Naming {
                names: &self.names,
                style,
            },
        )
    }
}

/// How [`try_equilibria`] ends.
#[derive(Clone, Debug)]
pub enum Survey {
    /// The checker has accepted that nothing is missing.
    Complete(Box<Equilibria>),
    /// A limit or [`Options::timeout`] came first: exit code 3.
    Incomplete(SomeEquilibria),
}

/// Finds all equilibria of a game, degenerate or not, with their components and indices.
///
/// ```
/// let game = nashcert::Game::read("fixtures/examples/entry.nfg")?;
/// let found = nashcert::equilibria(&game, &Default::default())?;
/// let threat = found.subsets.iter().find(|subset| !subset.isolated).unwrap();
/// assert_eq!(found.components[threat.component].index, 0);
/// # Ok::<(), nashcert::Error>(())
/// ```
pub fn equilibria(game: &Game, options: &Options) -> Result<Equilibria, Error> {
    match try_equilibria(game, options)? {
        Survey::Complete(all) => Ok(*all),
        Survey::Incomplete(some) => Err(Error::OverLimit(some.cause)),
    }
}

/// [`equilibria`], but at a limit it keeps what it has found.
///
/// ```
/// let game = nashcert::Game::read("fixtures/examples/coordination.nfg")?;
/// let mut options = nashcert::Options::default();
/// options.timeout = Some(std::time::Duration::ZERO);
/// let nashcert::Survey::Incomplete(some) = nashcert::try_equilibria(&game, &options)? else {
///     panic!("there was no time");
/// };
/// assert_eq!(some.profiles().len(), 2);
/// # Ok::<(), nashcert::Error>(())
/// ```
pub fn try_equilibria(game: &Game, options: &Options) -> Result<Survey, Error> {
    let request = Request {
        extreme: options.extreme,
        timeout: options.timeout,
        max_proof_bytes: MAX_PROOF_BYTES,
    };
    let names = game.names.clone();
    Ok(
        match faces::equilibria(&game.payoffs, request, &options.context())? {
            Found::All(sealed) => Survey::Complete(Box::new(Equilibria::of(sealed, names))),
            Found::Some { cause, equilibria } => Survey::Incomplete(SomeEquilibria {
                cause,
                profiles: equilibria,
                names,
            }),
        },
    )
}
