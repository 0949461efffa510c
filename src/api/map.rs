//! Max-affine maps and their games, in the library.

use std::path::Path;

use nashcert_checker::certificate::{MapEquilibrium, rationals};
use nashcert_checker::limits;

use super::results::{Fault, content, proved};
use super::{
    Certificate, Game, Options, Outcome, Printable, Rational, Refutation, Report, Style, in_memory,
};
use crate::files::interchange::{rehearse_lcp, write_lcp};
use crate::files::{NamedMap, Names, Source, read_map_within};
use crate::job::{Accepted, Error, Sealed};
use crate::reduction;
use crate::render::picture;

/// A map of the unit cube, made of affine forms, `max` and `min`.
///
/// ```
/// let map = nashcert::Map::parse("input x\noutput 1/4 + x/2")?;
/// let reduction = nashcert::reduce_map(&map, &Default::default())?.proved()?;
/// assert_eq!(reduction.equilibria[0].fixed_point[0].to_string(), "1/2");
/// # Ok::<(), nashcert::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Map(pub(super) NamedMap);

impl Map {
    /// Reads a `.map` file.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::of(&Source::read(path.as_ref())?)
    }

    /// Reads the text of such a file.
    pub fn parse(text: &str) -> Result<Self, Error> {
        Self::of(&in_memory(text.as_bytes()))
    }

    pub(super) fn of(source: &Source) -> Result<Self, Error> {
        read_map_within(source, limits::BUILT_MAP_STRATEGIES).map(Self)
    }

    /// Fails if [`MapReduction::svg`] would, so that a long job need not be run first.
    pub fn can_be_drawn(&self) -> Result<(), Error> {
        picture::admit_map(&self.0.map)
    }
}

/// A fixed point of a map, with its equilibrium in the map's game.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FixedPoint {
    /// Its coordinates.
    pub fixed_point: Vec<Rational>,
    /// The equilibrium's index.
    pub index: i8,
    /// The strategies that both players use, counted from 1. The last is ⋆.
    pub support: Vec<usize>,
    /// How near any gate comes to a tie there.
    pub min_gap: Rational,
    /// det M_II, whose sign is the index.
    pub minor: Rational,
}

impl FixedPoint {
    pub(super) fn of(listed: &MapEquilibrium) -> Self {
        let point = &listed.fixed_point;
        Self {
            fixed_point: rationals(&point.coordinates),
            index: point.index,
            support: listed.support.clone(),
            min_gap: point.min_gap.rational(),
            minor: point.minor.rational(),
        }
    }
}

#[derive(Clone, Debug)]
enum SealedMap {
    Audited(Sealed<nashcert_checker::certificate::MapReduction>),
    Built(Sealed<nashcert_checker::certificate::MapBuild>),
}

impl SealedMap {
    fn parts(
        &self,
    ) -> (
        &nashcert_checker::construction::Map,
        &nashcert_checker::certificate::ReducedGame,
        &[MapEquilibrium],
    ) {
        match self {
            Self::Audited(sealed) => (
                &sealed.body().map,
                &sealed.body().game,
                &sealed.body().equilibria,
            ),
            Self::Built(sealed) => (&sealed.body().map, &sealed.body().game, &[]),
        }
    }

    fn accepted(&self) -> &Accepted {
        match self {
            Self::Audited(sealed) => sealed.accepted(),
            Self::Built(sealed) => sealed.accepted(),
        }
    }
}

/// The result of [`reduce_map`] or of [`build_map`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct MapReduction {
    /// The number of strategies that each player has in G(ε).
    pub strategies: usize,
    /// ε is 2^−κ.
    pub kappa: usize,
    /// Every equilibrium, from [`reduce_map`]; none, from [`build_map`].
    pub equilibria: Vec<FixedPoint>,
    /// The proof, which the checker has accepted.
    pub certificate: Certificate,
    sealed: SealedMap,
}

impl MapReduction {
    fn of(sealed: SealedMap) -> Self {
        let (_, game, equilibria) = sealed.parts();
        Self {
            strategies: game.strategies,
            kappa: game.kappa,
            equilibria: equilibria.iter().map(FixedPoint::of).collect(),
            certificate: Certificate::of(sealed.accepted()),
            sealed,
        }
    }

    fn accepted(&self) -> &Accepted {
        self.sealed.accepted()
    }

    fn audited(&self) -> Result<&nashcert_checker::certificate::MapReduction, Error> {
        match &self.sealed {
            SealedMap::Audited(sealed) => Ok(sealed.body()),
            SealedMap::Built(_) => Err(Error::Usage(
                "this needs the map's fixed points, which only `reduce` finds".to_owned(),
            )),
        }
    }

    /// The graph of a map of one coordinate, with its fixed points.
    pub fn svg(&self) -> Result<String, Error> {
        let reduction = self.audited()?;
        picture::admit_map(&reduction.map)?;
        Ok(picture::map_graph(reduction))
    }

    /// G(ε) in full, with the true ε.
    pub fn game(&self) -> Result<Game, Error> {
        Ok(Game::named(
            reduction::perturbed_game(self.audited()?)?,
            Names::default(),
        ))
    }

    /// As [`Reduction::export_lcp`](crate::Reduction::export_lcp).
    pub fn export_lcp(&self, folder: impl AsRef<Path>) -> Result<(), Error> {
        let (map, game, equilibria) = self.sealed.parts();
        rehearse_lcp(folder.as_ref(), map, game)?;
        write_lcp(
            folder.as_ref(),
            map,
            game,
            equilibria.iter().map(|listed| listed.support.clone()),
        )
    }
}

proved!(MapReduction);

impl Printable for MapReduction {
    fn report(&self, style: Style) -> Report {
        content(self.accepted(), &Names::default(), style)
    }
}

/// The audited reduction of a map, or why the theorem does not cover it.
pub(super) fn audited(
    map: &Map,
    options: &Options,
) -> Result<Result<Sealed<nashcert_checker::certificate::MapReduction>, Refutation>, Error> {
    let outcome = reduction::reduce_map(map.0.map.clone(), &options.job())?;
    Ok(outcome.map_err(|outside| Refutation(Box::new(Fault::Map(map.0.clone(), outside)))))
}

/// Makes the game of a map of up to 20 strategies, and proves all its equilibria.
pub fn reduce_map(map: &Map, options: &Options) -> Result<Outcome<MapReduction>, Error> {
    let proved = |sealed| Outcome::Proved(MapReduction::of(SealedMap::Audited(sealed)));
    Ok(audited(map, options)?.map_or_else(Outcome::Refuted, proved))
}

/// Makes the game of a map of up to 2,000 strategies, without looking for its fixed points.
pub fn build_map(map: &Map, options: &Options) -> Result<MapReduction, Error> {
    Ok(MapReduction::of(SealedMap::Built(reduction::build_map(
        map.0.map.clone(),
        &options.job(),
    )?)))
}
