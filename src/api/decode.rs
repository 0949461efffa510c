//! From an equilibrium's support back to the instance or the map, in the library.

use std::path::Path;

use nashcert_checker::certificate::{EndpointEquilibrium, MapEquilibrium};

use super::reducible::Definition;
use super::{Endpoint, FixedPoint, Options, Outcome, Printable, Reducible, Report, Style, map};
use crate::files::{self, Source};
use crate::job::Error;
use crate::{reduction, render};

/// The result of [`decode`]: an equilibrium that the checker has accepted.
#[derive(Clone, Debug)]
pub struct Decoded(Found);

#[derive(Clone, Debug)]
enum Found {
    Endpoint(EndpointEquilibrium),
    FixedPoint(MapEquilibrium),
}

impl Decoded {
    /// The endpoint, if the game is an instance's.
    pub fn endpoint(&self) -> Option<Endpoint> {
        match &self.0 {
            Found::Endpoint(listed) => Some(Endpoint::of(listed)),
            Found::FixedPoint(_) => None,
        }
    }

    /// The fixed point, if the game is a map's.
    pub fn fixed_point(&self) -> Option<FixedPoint> {
        match &self.0 {
            Found::Endpoint(_) => None,
            Found::FixedPoint(listed) => Some(FixedPoint::of(listed)),
        }
    }
}

impl Printable for Decoded {
    fn report(&self, style: Style) -> Report {
        match &self.0 {
            Found::Endpoint(listed) => render::decoded_endpoint(listed, style),
            Found::FixedPoint(listed) => render::decoded_fixed_point(listed, style),
        }
    }
}

/// Reads strategy numbers that white space separates.
pub fn read_support(path: impl AsRef<Path>) -> Result<Vec<usize>, Error> {
    files::read_support(&Source::read(path.as_ref())?)
}

/// Lemma 6.7: the equilibrium that plays just these strategies, which count from 1.
///
/// ```
/// let map = nashcert::Reducible::Map(nashcert::Map::parse("input x\noutput 1/4 + x/2")?);
/// let decoded = nashcert::decode(&map, &[1, 2, 3], &Default::default())?.proved()?;
/// assert_eq!(decoded.fixed_point().map(|point| point.index), Some(1));
/// # Ok::<(), nashcert::Error>(())
/// ```
pub fn decode(
    game: &Reducible,
    support: &[usize],
    options: &Options,
) -> Result<Outcome<Decoded>, Error> {
    let mut support = support.to_vec();
    support.sort_unstable();
    support.dedup();
    if support.first() == Some(&0) {
        return Err(Error::Usage(
            "the support has strategy 0, but strategies count from 1".to_owned(),
        ));
    }
    let found = match game.definition(options)? {
        Definition::Instance(construction) => Found::Endpoint(reduction::decode_instance(
            construction,
            &support,
            &options.job(),
        )?),
        Definition::Map(map) => match map::audited(&map, options)? {
            Ok(sealed) => Found::FixedPoint(reduction::decode_map(&sealed, &support)?),
            Err(refutation) => return Ok(Outcome::Refuted(refutation)),
        },
    };
    Ok(Outcome::Proved(Decoded(found)))
}
