//! The input of the jobs on an explicit game.

use std::path::PathBuf;
use std::sync::Arc;

use clap::Args;
use nashcert_checker::certificate::Problem;
use serde::Deserialize;

use super::{Given, Input, Options, Wanted};
use crate::files::GameReading;
use crate::games::{Context, DEFAULT_MAX_BASES};
use crate::job::Error;
use crate::problems::Game;

/// A game's files and how to read them, or else a [`Game`], by `into`.
#[derive(Args, Clone, Debug, Default, Deserialize)]
#[serde(default)]
pub struct GameInput {
    /// A .nfg, .efg, lrsnash, .gam, JSON, CSV, .xlsx, .ods, .npy or .npz file; or two, A then B
    #[arg(value_name = "GAME", required = true, num_args = 1..=2)]
    pub source: Vec<PathBuf>,
    /// How they are read.
    #[command(flatten)]
    #[serde(flatten)]
    pub reading: GameReading,
    #[arg(skip)]
    #[serde(skip)]
    given: Option<Arc<Game>>,
}

impl From<Game> for GameInput {
    fn from(game: Game) -> Self {
        Self {
            given: Some(Arc::new(game)),
            ..Self::default()
        }
    }
}

impl Input for GameInput {
    fn sources(&self) -> Vec<PathBuf> {
        self.source.clone()
    }

    fn paths(&mut self) -> Vec<&mut PathBuf> {
        self.source.iter_mut().collect()
    }

    fn reading(&mut self) -> Option<&mut GameReading> {
        Some(&mut self.reading)
    }

    fn give(&mut self, given: Given) {
        self.given = given.game;
    }
}

impl GameInput {
    /// A game from files is not shared, so `Arc::unwrap_or_clone` takes it without a copy.
    pub(crate) fn read(&self, options: &Options) -> Result<Arc<Game>, Error> {
        if let Some(game) = &self.given {
            return Ok(Arc::clone(game));
        }
        let game = Game::read_with(&self.source, &self.reading)?;
        options.notes.extend(game.notes());
        Ok(Arc::new(game))
    }

    /// Any certificate of this kind about the game.
    pub(crate) fn wanted(
        &self,
        maker: &'static str,
        options: &Options,
    ) -> Result<Wanted<'_>, Error> {
        let game = self.read(options)?;
        Ok(Wanted::new(maker, Problem::Game(&game.payoffs)))
    }
}

/// The limit of the jobs that list the vertices of a game's polytopes.
#[derive(Args, Clone, Debug, Deserialize)]
#[serde(default)]
pub struct BasisLimit {
    /// Stop with exit code 3 after this many bases
    #[arg(long, value_name = "N", default_value_t = DEFAULT_MAX_BASES)]
    pub max_bases: usize,
}

impl Default for BasisLimit {
    fn default() -> Self {
        Self {
            max_bases: DEFAULT_MAX_BASES,
        }
    }
}

impl BasisLimit {
    pub(crate) fn context(&self, options: &Options) -> Context {
        Context {
            max_bases: self.max_bases,
            ..options.context()
        }
    }
}
