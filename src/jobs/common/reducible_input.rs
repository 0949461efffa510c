//! The input of the jobs of the reduction.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use nashcert_checker::certificate::{InstanceGame, Problem};
use nashcert_checker::construction;
use serde::Deserialize;

use super::{Given, Input, Options, Wanted};
use crate::files::{NamedMap, paper_tables};
use crate::job::{Accepted, Error};
use crate::problems::{Certificate, Reducible, TurnTables, made_otherwise, refuse_for_map};
use crate::reduction::{self, Construction, Correspondence, color_circuit};

/// A file of turn tables, or else [`TurnTables`] by `into`. The default is the paper's.
#[derive(Args, Clone, Debug, Default, Deserialize)]
#[serde(default)]
pub struct TablesInput {
    /// Use these turn tables in place of the paper's
    #[arg(long, value_name = "FILE")]
    pub tables: Option<PathBuf>,
    #[arg(skip)]
    #[serde(skip)]
    given: Option<Box<TurnTables>>,
}

impl From<TurnTables> for TablesInput {
    fn from(tables: TurnTables) -> Self {
        Self {
            tables: None,
            given: Some(tables.into()),
        }
    }
}

impl Input for TablesInput {
    fn sources(&self) -> Vec<PathBuf> {
        Vec::from_iter(self.tables.clone())
    }

    fn paths(&mut self) -> Vec<&mut PathBuf> {
        self.tables.iter_mut().collect()
    }

    fn give(&mut self, given: Given) {
        self.given = given.tables.map(Box::new);
    }
}

impl TablesInput {
    /// None stands for the paper's.
    pub(crate) fn read(&self) -> Result<Option<TurnTables>, Error> {
        match &self.given {
            Some(tables) => Ok(Some(TurnTables::clone(tables))),
            None => self.tables.as_ref().map(TurnTables::read).transpose(),
        }
    }
}

pub fn tables_or_papers(tables: Option<&TurnTables>) -> construction::TurnTables {
    tables.map_or_else(paper_tables, |tables| tables.0)
}

/// Tables can break Lemma 4.5 where a job never looks, and its success must not hide that.
pub fn note_on_tables(tables: Option<&TurnTables>, options: &Options) -> Result<(), Error> {
    if let Some(tables) = tables
        && reduction::table(tables.0, options.settings())?.is_err()
    {
        let note =
            "these tables break Lemma 4.5, though not this verdict; `nashcert table` shows how";
        options.notes.add(note);
    }
    Ok(())
}

/// Which comparisons of the grid's coordinates a reduced game sorts. Both give the same map Φ.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Thresholds {
    /// Only those that the color circuit reads
    Used,
    /// All 128·d, as the paper does
    All,
}

/// What decides a reduced game: a file, or else a [`Reducible`] by `into`, and its options.
#[derive(Args, Clone, Debug, Default, Deserialize)]
#[serde(default)]
pub struct ReducibleInput {
    /// An instance (AIGER, or a CSV table), a map (.map), or a certificate of either
    #[arg(value_name = "INSTANCE|MAP|CERT", required = true)]
    pub source: Option<PathBuf>,
    /// Which thresholds the interpolation circuit sorts (default: used)
    #[arg(long, value_enum)]
    pub thresholds: Option<Thresholds>,
    /// The turn tables.
    #[command(flatten)]
    #[serde(flatten)]
    pub tables: TablesInput,
    /// The width of a CSV instance, if it is more than its numbers need
    #[arg(long, value_name = "N")]
    pub bits: Option<usize>,
    #[arg(skip)]
    #[serde(skip)]
    given: Option<Box<Reducible>>,
}

impl From<Reducible> for ReducibleInput {
    fn from(source: Reducible) -> Self {
        Self {
            given: Some(source.into()),
            ..Self::default()
        }
    }
}

impl Input for ReducibleInput {
    fn sources(&self) -> Vec<PathBuf> {
        Vec::from_iter(self.source.clone())
    }

    fn paths(&mut self) -> Vec<&mut PathBuf> {
        self.source.iter_mut().chain(self.tables.paths()).collect()
    }

    fn give(&mut self, mut given: Given) {
        self.given = given.source.take().map(Box::new);
        self.tables.give(given);
    }
}

impl ReducibleInput {
    pub(crate) fn read(&self, options: &Options) -> Result<Subject, Error> {
        let tables = self.tables.read()?;
        let source = match (&self.given, &self.source) {
            (Some(given), _) => Reducible::clone(given).at_width(self.bits)?,
            (None, Some(path)) => {
                let read = Reducible::read(path, self.bits)?;
                options.notes.extend(read.notes());
                read
            }
            (None, None) => return Err(Error::Usage("no instance or map is given".to_owned())),
        };
        let thresholds = self.thresholds.map(|thresholds| match thresholds {
            Thresholds::Used => construction::Thresholds::Used,
            Thresholds::All => construction::Thresholds::All,
        });
        Ok(Subject {
            source,
            tables,
            thresholds,
        })
    }
}

/// A [`ReducibleInput`] that has been read.
pub struct Subject {
    pub source: Reducible,
    pub tables: Option<TurnTables>,
    thresholds: Option<construction::Thresholds>,
}

/// All that a reduced game is made of.
pub enum Definition {
    Instance(Construction),
    Map(NamedMap),
}

impl Subject {
    /// A certificate is checked first.
    pub fn definition(&self, options: &Options) -> Result<Definition, Error> {
        match &self.source {
            Reducible::Instance(instance) => Ok(Definition::Instance(Construction::new(
                instance.circuits.clone(),
                &tables_or_papers(self.tables.as_ref()),
                self.thresholds.unwrap_or(construction::Thresholds::Used),
            ))),
            Reducible::Map(map) => self.of_map(map.0.clone()),
            Reducible::Certificate(certificate) => self.certified(certificate, options),
        }
    }

    /// A game that is made again from a certificate claims nothing new.
    pub fn correspondence(&self) -> Correspondence {
        match self.source {
            Reducible::Instance(_) | Reducible::Map(_) => Correspondence::IfThePapers,
            Reducible::Certificate(_) => Correspondence::Unclaimed,
        }
    }

    fn of_map(&self, map: NamedMap) -> Result<Definition, Error> {
        refuse_for_map(&[
            ("--thresholds", self.thresholds.is_some()),
            ("--tables", self.tables.is_some()),
        ])?;
        Ok(Definition::Map(map))
    }

    fn certified(&self, certificate: &Certificate, options: &Options) -> Result<Definition, Error> {
        let stage = options
            .progress()
            .stage("checking the certificate", "", None);
        let accepted = Accepted::of(certificate.0.clone(), options.settings())?;
        drop(stage);
        let body = &accepted.certificate().body;
        match (body.instance_game(), body.problem()) {
            (Some(game), _) if self.agrees_with(game) => {
                Ok(Definition::Instance(Construction::of(game)))
            }
            (Some(_), _) => Err(made_otherwise()),
            (None, Problem::Map(map)) => self.of_map(NamedMap::unnamed(map.clone())),
            (None, _) => Err(Error::Usage(
                "`reduce` did not make this certificate, and nor did `build`; give the instance"
                    .to_owned(),
            )),
        }
    }

    /// A certificate fixes the game, so options may only repeat what it says.
    fn agrees_with(&self, game: InstanceGame) -> bool {
        let colors_it = |tables: &TurnTables| {
            color_circuit(game.instance.bits, &tables.0) == *game.color_circuit
        };
        self.tables.as_ref().is_none_or(colors_it)
            && self.thresholds.is_none_or(|own| own == game.thresholds)
    }
}

impl Definition {
    /// A certificate of this kind about this very game, in which `difference` finds none either.
    pub fn wanted<'a>(
        self,
        maker: &'static str,
        difference: impl Fn(InstanceGame) -> Option<String> + 'a,
    ) -> Wanted<'a> {
        match self {
            Self::Map(map) => Wanted::new(maker, Problem::Map(&map.map)),
            Self::Instance(wanted) => Wanted::new(maker, Problem::Instance(&wanted.instance))
                .unless(move |body| {
                    let differs = |game| other_game(game, &wanted).or_else(|| difference(game));
                    Ok(body.instance_game().and_then(differs))
                }),
        }
    }
}

fn other_game(game: InstanceGame, wanted: &Construction) -> Option<String> {
    let what = if game.thresholds != wanted.thresholds {
        "other thresholds"
    } else if *game.color_circuit != wanted.color_circuit {
        "another color circuit than the entry's tables give"
    } else {
        return None;
    };
    let wanted = InstanceGame {
        color_circuit: &wanted.color_circuit,
        thresholds: wanted.thresholds,
        ..game
    };
    let (found, wanted) = (game.sha256(), wanted.sha256());
    Some(format!(
        "it has {what}: its game is {found}, but the entry's is {wanted}"
    ))
}
