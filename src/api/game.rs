//! Explicit games, in the library.

use std::path::Path;

use super::{Certificate, IN_MEMORY, Options, Rational, in_memory};
use crate::formats::{Source, read_game};
use crate::job::Error;
use crate::spec::{self, Body, Number, Profile, Regularity, limits, rationals, within};

/// A bimatrix game with exact payoffs. Both players maximize.
///
/// ```
/// let game = nashcert::Game::read("fixtures/examples/coordination.nfg")?;
/// assert_eq!(nashcert::audit(&game, &Default::default())?.equilibria.len(), 3);
/// # Ok::<(), nashcert::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Game(pub(super) spec::Game);

impl Game {
    /// The game that pays `a[i][j]` to player 1 and `b[i][j]` to player 2.
    ///
    /// ```
    /// use nashcert::{Game, Rational};
    ///
    /// let matrix = |rows: [[i64; 2]; 2]| {
    ///     rows.map(|row| row.map(|payoff| Rational::from_integer(payoff.into())).to_vec())
    /// };
    /// let pennies = Game::new(&matrix([[1, -1], [-1, 1]]), &matrix([[-1, 1], [1, -1]]))?;
    /// let solution = nashcert::solve(&pennies, &Default::default())?;
    /// assert_eq!(solution.equilibrium.row[0].to_string(), "1/2");
    /// # Ok::<(), nashcert::Error>(())
    /// ```
    pub fn new(a: &[Vec<Rational>], b: &[Vec<Rational>]) -> Result<Self, Error> {
        let columns = a.first().map_or(0, Vec::len);
        if columns == 0 || a.len() != b.len() || a.iter().chain(b).any(|row| row.len() != columns) {
            return Err(Error::in_file(
                IN_MEMORY,
                "A and B must be nonempty matrices of one size",
            ));
        }
        within(
            "strategies of one player",
            a.len().max(columns),
            limits::STRATEGIES,
        )?;
        let payoff = |value: &Rational| -> Result<Number, Error> {
            // A rational can be built unreduced, and even over zero.
            if *value.denom() == 0.into() {
                return Err(Error::in_file(IN_MEMORY, "a payoff has the denominator 0"));
            }
            let number = Number::from(value.reduced());
            within(
                "characters in a payoff",
                number.to_string().len(),
                limits::NUMBER_CHARACTERS,
            )?;
            Ok(number)
        };
        let [a, b] = [a, b].map(|matrix| {
            matrix
                .iter()
                .map(|row| row.iter().map(payoff).collect())
                .collect::<Result<_, _>>()
        });
        Ok(Self(spec::Game { a: a?, b: b? }))
    }

    /// Reads a Gambit `.nfg`, lrsnash or JSON file, or a CSV file with cells like `(3, 2)`.
    ///
    /// ```
    /// let missing = nashcert::Game::read("no-such-game.nfg");
    /// assert!(matches!(missing, Err(nashcert::Error::File { .. })));
    /// ```
    pub fn read(path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::of(&[Source::read(path.as_ref())?], false)
    }

    /// Reads A and B from CSV files. Without B, the game is zero-sum.
    ///
    /// ```
    /// use std::path::Path;
    ///
    /// let path = Path::new("fixtures/examples/rock-paper-scissors.csv");
    /// let game = nashcert::Game::read_csv(path, None)?;
    /// assert_eq!(nashcert::solve(&game, &Default::default())?.equilibrium.index, Some(1));
    /// # Ok::<(), nashcert::Error>(())
    /// ```
    pub fn read_csv(a: &Path, b: Option<&Path>) -> Result<Self, Error> {
        let sources: Result<Vec<_>, _> = [a].into_iter().chain(b).map(Source::read).collect();
        Self::of(&sources?, b.is_none())
    }

    /// Reads the text of a Gambit `.nfg`, lrsnash or JSON file.
    ///
    /// ```
    /// use nashcert::Game;
    ///
    /// let from_json = Game::parse(r#"{"A": [["1/10", 1]], "B": [[2, 3]]}"#)?;
    /// assert_eq!(Game::parse("1 2  0.1 1  2 3")?, from_json);
    /// # Ok::<(), nashcert::Error>(())
    /// ```
    pub fn parse(text: &str) -> Result<Self, Error> {
        Self::of(&[in_memory(text.as_bytes())], false)
    }

    fn of(sources: &[Source], zero_sum: bool) -> Result<Self, Error> {
        Ok(Self(read_game(sources, zero_sum)?.game))
    }
}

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

fn equilibrium(profile: &Profile, index: Option<i8>) -> Equilibrium {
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
    let certificate =
        crate::solve::solve(game.0.clone(), options.label, &options.context())?.certificate;
    let Body::Solve(solution) = &certificate.body else {
        unreachable!("`solve` makes this kind")
    };
    let index = if let Regularity::Regular { index } = solution.regularity {
        Some(index)
    } else {
        None
    };
    Ok(Solution {
        equilibrium: equilibrium(&solution.equilibrium, index),
        certificate: Certificate(certificate),
    })
}

/// A connected set of equilibria.
///
/// ```
/// let game = nashcert::Game::read("fixtures/examples/entry.nfg")?;
/// let audit = nashcert::audit(&game, &Default::default())?;
/// let threat = audit.components.iter().find(|component| component.equilibria.len() == 2);
/// assert_eq!(threat.map(|component| component.index), Some(0));
/// # Ok::<(), nashcert::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Component {
    /// The component's index. Those of a game add up to 1.
    pub index: i64,
    /// Its extreme equilibria, as positions in [`Audit::equilibria`].
    pub equilibria: Vec<usize>,
}

/// The result of [`audit`].
///
/// ```
/// let game = nashcert::Game::parse(r#"{"A": [[0, 0], [0, 0]], "B": [[0, 0], [0, 0]]}"#)?;
/// let audit = nashcert::audit(&game, &Default::default())?;
/// assert!(!audit.nondegenerate);
/// assert_eq!(audit.maximal_nash_subsets, [[0, 1, 2, 3]]);
/// # Ok::<(), nashcert::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Audit {
    /// Whether no mixed strategy has more best responses than its support has strategies.
    pub nondegenerate: bool,
    /// Every extreme equilibrium.
    pub equilibria: Vec<Equilibrium>,
    /// The connected components.
    pub components: Vec<Component>,
    /// The maximal convex sets of equilibria, as positions in `equilibria`.
    pub maximal_nash_subsets: Vec<Vec<usize>>,
    /// The proof of all this, which the checker has accepted.
    pub certificate: Certificate,
}

/// Finds all equilibria, with their indices and components.
///
/// ```
/// let game = nashcert::Game::read("fixtures/examples/coordination.nfg")?;
/// let audit = nashcert::audit(&game, &Default::default())?;
/// let indices: Vec<_> = audit.equilibria.iter().map(|equilibrium| equilibrium.index).collect();
/// assert_eq!(indices, [Some(1), Some(1), Some(-1)]);
/// # Ok::<(), nashcert::Error>(())
/// ```
pub fn audit(game: &Game, options: &Options) -> Result<Audit, Error> {
    let certificate = crate::solve::audit(game.0.clone(), &options.context())?.certificate;
    let Body::Audit(audit) = &certificate.body else {
        unreachable!("`audit` makes this kind")
    };
    let empty = |&index: &i64| Component {
        index,
        equilibria: Vec::new(),
    };
    let mut components: Vec<_> = audit.component_indices.iter().map(empty).collect();
    for (position, listed) in audit.equilibria.iter().enumerate() {
        components[listed.component - 1].equilibria.push(position);
    }
    let from_zero = |subset: &Vec<usize>| subset.iter().map(|number| number - 1).collect();
    Ok(Audit {
        nondegenerate: audit.witness.is_none(),
        equilibria: audit
            .equilibria
            .iter()
            .map(|listed| equilibrium(&listed.profile, listed.index))
            .collect(),
        components,
        maximal_nash_subsets: audit.maximal_nash_subsets.iter().map(from_zero).collect(),
        certificate: Certificate(certificate),
    })
}
