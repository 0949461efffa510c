//! A file that stands for a reduced game: an instance, a map, or a certificate of either.

use std::path::Path;

use nashcert_checker::certificate::{InstanceGame, Problem};

use super::{
    Certificate, Instance, Map, MapReduction, Options, Reduction, Vertex, advice, build_map,
};
use crate::files::{self, NamedMap, Source};
use crate::job::{Accepted, Error};
use crate::reduction::{self, Construction, Correspondence, SealedGame};

/// What `build`, `reduce`, `decode` and `inspect` take.
#[derive(Clone, Debug)]
pub enum Reducible {
    /// An AIGER circuit or a CSV table.
    Instance(Instance),
    /// A `.map` file.
    Map(Map),
    /// A certificate, which has not been checked yet.
    Certificate(Certificate),
}

impl Reducible {
    /// Reads a file, and tells by its content which of the three it is. `bits` widens a table, and
    /// may only repeat the width of anything else.
    pub fn read(path: impl AsRef<Path>, bits: Option<usize>) -> Result<Self, Error> {
        let source = Source::read(path.as_ref())?;
        if advice::is_certificate(&source.bytes) {
            let certificate = Certificate::in_source(&source)?;
            let width = certificate
                .0
                .body
                .instance_game()
                .map(|game| game.instance.bits);
            if bits.is_some() && bits != width {
                return Err(made_otherwise());
            }
            Ok(Self::Certificate(certificate))
        } else if files::is_map(&source) {
            refuse_for_map(&[("--bits", bits.is_some())])?;
            Map::of(&source).map(Self::Map)
        } else {
            Instance::of(source, bits).map(Self::Instance)
        }
    }

    /// What the user should know about how the file was read.
    pub fn notes(&self) -> &[String] {
        match self {
            Self::Instance(instance) => instance.notes(),
            Self::Map(_) | Self::Certificate(_) => &[],
        }
    }

    /// What defines its game. A certificate is checked first.
    pub(super) fn definition(&self, options: &Options) -> Result<Definition, Error> {
        match self {
            Self::Instance(instance) => Ok(Definition::Instance(instance.construction(options))),
            Self::Map(map) => options.fit_a_map().map(|()| Definition::Map(map.clone())),
            Self::Certificate(certificate) => Definition::certified(certificate, options),
        }
    }
}

/// What decides a reduced game.
pub(super) enum Definition {
    Instance(Construction),
    Map(Map),
}

impl Definition {
    fn certified(certificate: &Certificate, options: &Options) -> Result<Self, Error> {
        let stage = options
            .progress()
            .stage("checking the certificate", "", None);
        let accepted = Accepted::of(certificate.0.clone(), options.settings())?;
        drop(stage);
        let body = &accepted.certificate().body;
        if let Some(game) = body.instance_game() {
            return agreeing(game, options).map(Self::Instance);
        }
        let Problem::Map(map) = body.problem() else {
            let cause =
                "`reduce` did not make this certificate, and nor did `build`; give the instance";
            return Err(Error::Usage(cause.to_owned()));
        };
        options.fit_a_map()?;
        Ok(Self::Map(Map(NamedMap::unnamed(map.clone()))))
    }
}

fn made_otherwise() -> Error {
    let cause = "the certificate was made with other --thresholds, --tables or --bits";
    Error::Usage(format!("{cause}; leave them out"))
}

/// A certificate fixes the game, so options may only repeat what it says.
fn agreeing(game: InstanceGame, options: &Options) -> Result<Construction, Error> {
    let same_coloring = || {
        reduction::color_circuit(game.instance.bits, &options.turn_tables()) == *game.color_circuit
    };
    let agrees = (options.tables.is_none() || same_coloring())
        && (options.thresholds.is_none() || options.sorted_thresholds() == game.thresholds);
    agrees
        .then(|| Construction::of(game))
        .ok_or_else(made_otherwise)
}

/// Names the first of these options that is given.
fn refuse_for_map(options: &[(&str, bool)]) -> Result<(), Error> {
    match options.iter().find(|(_, is_given)| *is_given) {
        Some((name, _)) => Err(Error::Usage(format!(
            "{name} does not apply to a map; leave it out"
        ))),
        None => Ok(()),
    }
}

impl Options {
    /// Fails if an option is set that shapes an instance's game or its proof: a map takes none.
    pub fn fit_a_map(&self) -> Result<(), Error> {
        refuse_for_map(&[
            ("--thresholds", self.thresholds.is_some()),
            ("--tables", self.tables.is_some()),
            ("--no-proof", !self.proof),
            ("--by-theorem", self.by_theorem),
            ("--export-cnf", self.export_cnf.is_some()),
            ("--proofs", self.proofs.is_some()),
        ])
    }
}

/// The result of [`Reducible::build`].
#[derive(Clone, Debug)]
pub enum Built {
    /// The game of an instance.
    Instance(Reduction),
    /// The game of a map.
    Map(MapReduction),
}

impl Reducible {
    /// [`build`](crate::build) or [`build_map`], whichever fits. A certificate is checked, and its
    /// own game is made again.
    pub fn build(&self, endpoints: &[Vertex], options: &Options) -> Result<Built, Error> {
        let correspondence = match self {
            Self::Instance(_) | Self::Map(_) => Correspondence::IfThePapers,
            Self::Certificate(_) => Correspondence::Unclaimed,
        };
        match self.definition(options)? {
            Definition::Instance(construction) => {
                let sealed =
                    reduction::build(construction, endpoints, correspondence, &options.job())?;
                Reduction::of(SealedGame::Build(sealed), options).map(Built::Instance)
            }
            Definition::Map(map) => {
                refuse_for_map(&[("--endpoint", !endpoints.is_empty())])?;
                build_map(&map, options).map(Built::Map)
            }
        }
    }
}
