//! The game of a Sink-of-Line instance, in the library.

use std::path::Path;

use nashcert_checker::certificate::{EndpointEquilibrium, rationals};

use super::results::{content, proved};
use super::{Certificate, Instance, Options, Outcome, Printable, Rational, Report, Style, Vertex};
use crate::files::Names;
use crate::files::interchange::write_lcp;
use crate::job::{Accepted, Error, Progress};
use crate::reduction::{self, Construction, Correspondence, Route, SealedGame};
use crate::render::picture;

/// A sink or a noncanonical source, with its equilibrium in the reduced game.
///
/// ```
/// let instance = nashcert::Instance::read("fixtures/lines/one-edge.csv")?;
/// let sink = &nashcert::reduce(&instance, &Default::default())?.equilibria[0];
/// assert_eq!((sink.vertex.to_string(), sink.index), ("1".to_owned(), 1));
/// assert_eq!(sink.fixed_point[0].to_string(), "339/448");
/// # Ok::<(), nashcert::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Endpoint {
    /// The instance's vertex.
    pub vertex: Vertex,
    /// The equilibrium's index: +1 at a sink, and −1 at a source.
    pub index: i8,
    /// The fixed point of Φ.
    pub fixed_point: Vec<Rational>,
    /// The number of strategies that each player uses, ⋆ included.
    pub support_size: usize,
    /// How near any gate comes to a tie at the fixed point.
    pub min_gap: Rational,
    /// det M_II, whose sign is the index.
    pub minor: Rational,
}

impl Endpoint {
    pub(super) fn of(listed: &EndpointEquilibrium) -> Self {
        let point = &listed.fixed_point;
        Self {
            vertex: listed.vertex.rational().numer().magnitude().clone(),
            index: point.index,
            fixed_point: rationals(&point.coordinates),
            support_size: point.support_size,
            min_gap: point.min_gap.rational(),
            minor: point.minor.rational(),
        }
    }
}

/// The result of [`reduce`](fn@reduce) or of [`build`].
///
/// ```
/// let instance = nashcert::Instance::read("fixtures/lines/one-edge.csv")?;
/// let reduction = nashcert::reduce(&instance, &Default::default())?;
/// assert!(nashcert::check(&reduction.certificate, &Default::default())?.proves("bijection"));
/// # Ok::<(), nashcert::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reduction {
    /// The number of strategies that each player has in G(ε).
    pub strategies: usize,
    /// ε is 2^−κ.
    pub kappa: usize,
    /// One equilibrium for each endpoint that was found or given. With the claim `bijection`, the
    /// game has no other.
    pub equilibria: Vec<Endpoint>,
    /// The proof, which the checker has accepted.
    pub certificate: Certificate,
    sealed: SealedGame,
    notes: Vec<String>,
    progress: Progress,
}

impl Reduction {
    pub(super) fn of(sealed: SealedGame, options: &Options) -> Result<Self, Error> {
        let game = sealed.game();
        Ok(Self {
            strategies: game.game.strategies,
            kappa: game.game.kappa,
            equilibria: game.equilibria.iter().map(Endpoint::of).collect(),
            certificate: Certificate::of(sealed.accepted()),
            sealed,
            notes: options.notes_on_tables()?,
            progress: options.progress(),
        })
    }

    fn accepted(&self) -> &Accepted {
        self.sealed.accepted()
    }

    /// The instance's lines, with each listed endpoint's index. It may have up to 12 bits.
    pub fn svg(&self) -> Result<String, Error> {
        picture::admit_instance(self.sealed.game().instance)?;
        Ok(picture::lines(self.sealed.game()))
    }

    /// Writes `M.mtx`, `b.mtx`, `S.mtx` and each equilibrium's `support-K.txt` into a folder, and
    /// removes any other `support-K.txt` from it.
    pub fn export_lcp(&self, folder: impl AsRef<Path>) -> Result<(), Error> {
        let _stage = self.progress.stage("writing the exports", "", None);
        let game = self.sealed.game();
        let map = game.map();
        write_lcp(
            folder.as_ref(),
            &map,
            game.game,
            reduction::supports(&map, game),
        )
    }
}

proved!(Reduction);

impl Printable for Reduction {
    fn report(&self, style: Style) -> Report {
        content(self.accepted(), &Names::default(), style)
    }

    fn notes(&self) -> Vec<String> {
        self.notes.clone()
    }
}

impl Instance {
    /// Fails if [`Reduction::svg`] would, so that a long job need not be run first.
    pub fn can_be_drawn(&self) -> Result<(), Error> {
        picture::admit_instance(&self.circuits)
    }

    pub(super) fn construction(&self, options: &Options) -> Construction {
        Construction::new(
            self.circuits.clone(),
            &options.turn_tables(),
            options.sorted_thresholds(),
        )
    }
}

/// Reduces an instance to a game, finds every endpoint, and proves its equilibria.
///
/// ```
/// let instance = nashcert::Instance::read("fixtures/lines/two-lines.csv")?;
/// let mut options = nashcert::Options::default();
/// options.proof = false;
/// let reduction = nashcert::reduce(&instance, &options)?;
/// assert_eq!(Vec::from_iter(reduction.equilibria.iter().map(|end| end.index)), [1, -1, 1]);
/// # Ok::<(), nashcert::Error>(())
/// ```
pub fn reduce(instance: &Instance, options: &Options) -> Result<Reduction, Error> {
    try_reduce(instance, options)?.proved()
}

/// [`reduce`](fn@reduce), which also gives the counterexample if other turn tables fail.
pub fn try_reduce(instance: &Instance, options: &Options) -> Result<Outcome<Reduction>, Error> {
    let route = match (options.proof, options.by_theorem) {
        (false, _) => Route::Unproved,
        (true, false) => Route::Formulas,
        (true, true) => Route::Theorem,
    };
    let outcome = reduction::reduce(instance.construction(options), route, &options.job())?;
    Outcome::of(outcome, |sealed| Reduction::of(sealed, options))
}

/// Makes an instance's game without solving the instance. Each vertex given must be a sink or a
/// noncanonical source, and its equilibrium is certified.
///
/// ```
/// use nashcert::Proved;
///
/// let instance = nashcert::Instance::read("fixtures/lines/two-lines.csv")?;
/// let built = nashcert::build(&instance, &[3_u8.into()], &Default::default())?;
/// assert_eq!((built.strategies, built.equilibria[0].index), (107_769, 1));
/// assert!(built.verdict().proves("nondegenerate"));
/// # Ok::<(), nashcert::Error>(())
/// ```
pub fn build(
    instance: &Instance,
    endpoints: &[Vertex],
    options: &Options,
) -> Result<Reduction, Error> {
    let construction = instance.construction(options);
    let sealed = reduction::build(
        construction,
        endpoints,
        Correspondence::IfThePapers,
        &options.job(),
    )?;
    Reduction::of(SealedGame::Build(sealed), options)
}
