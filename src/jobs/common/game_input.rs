//! The input of the jobs on an explicit game.

use std::path::PathBuf;
use std::sync::Arc;

use clap::Args;
use nashcert_checker::certificate::Problem;
use serde::Deserialize;

use super::{Given, Input, Options, Wanted};
use crate::files::{self, GameReading, Source};
use crate::games::{Context, DEFAULT_MAX_BASES};
use crate::job::Error;
use crate::problems::{Game, Tree};
use crate::render::{picture, symmetric};

/// A game's files and how to read them, or else a [`Game`] or a [`Tree`], by `into`.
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
    /// Flatten a game tree to its strategic form, which best, audit, line and perturb always do
    #[arg(long)]
    pub strategic_form: bool,
    #[arg(skip)]
    #[serde(skip)]
    given: Option<Arc<Game>>,
    #[arg(skip)]
    #[serde(skip)]
    given_tree: Option<Tree>,
}

/// The input of a job that takes a tree as a tree.
#[derive(Clone, Debug)]
pub enum GameOrTree {
    /// A game in two matrices.
    Game(Arc<Game>),
    /// A game tree.
    Tree(Tree),
}

/// The options of a request that fit only one of the two. Each is named if it is given.
#[derive(Clone, Copy)]
pub(crate) struct Needs {
    pub matrix: Option<&'static str>,
    pub tree: Option<&'static str>,
}

impl From<Tree> for GameInput {
    fn from(tree: Tree) -> Self {
        Self {
            given_tree: Some(tree),
            ..Self::default()
        }
    }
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
        (self.given, self.given_tree) = (given.game, given.tree);
    }

    fn flatten(&mut self) {
        self.strategic_form = true;
    }
}

impl GameInput {
    /// A game from files is not shared, so `Arc::unwrap_or_clone` takes it without a copy.
    pub(crate) fn read(&self, options: &Options) -> Result<Arc<Game>, Error> {
        if let Some(game) = &self.given {
            return Ok(Arc::clone(game));
        }
        let game = match &self.given_tree {
            Some(tree) => tree.strategic_form()?,
            None => Game::read_with(&self.source, &self.reading)?,
        };
        Ok(noted(game, options))
    }

    /// For `--one-population`: a symmetric game, of which one matrix is enough.
    pub(crate) fn read_symmetric(&self, options: &Options) -> Result<Arc<Game>, Error> {
        let mut input = self.clone();
        input.reading.one_is_enough = true;
        let game = input.read(options)?;
        match symmetric::asymmetry(&game.payoffs) {
            None => Ok(game),
            Some(cause) => Err(Error::Usage(format!(
                "--one-population needs a symmetric game, in which B is the transpose of A; but {cause}"
            ))),
        }
    }

    /// A tree stays a tree, unless an option is about a matrix.
    pub(crate) fn read_either(&self, needs: Needs, options: &Options) -> Result<GameOrTree, Error> {
        let about_trees = GameReading {
            exact_digits: self.reading.exact_digits,
            ..GameReading::default()
        };
        let reading = (self.reading != about_trees).then_some("an option for reading a matrix");
        let flattening = self.strategic_form.then_some("--strategic-form");
        let flattening = flattening.or(needs.matrix).or(reading);
        if let (Some(matrix), Some(tree)) = (flattening, needs.tree) {
            return Err(Error::Usage(format!(
                "give {tree} or {matrix}, but not both"
            )));
        }
        let (mut is_tree, is_kept) = (self.given_tree.is_some(), flattening.is_none());
        let read = match (&self.given_tree, &self.source[..]) {
            (Some(tree), _) if is_kept => GameOrTree::Tree(tree.clone()),
            (None, [path]) if self.given.is_none() => {
                let source = Source::read(path)?;
                is_tree = files::is_tree(&source);
                match is_tree && is_kept {
                    true => GameOrTree::Tree(Tree::of(source, &self.reading)?),
                    false => GameOrTree::Game(noted(Game::of(&[source], &self.reading)?, options)),
                }
            }
            _ => GameOrTree::Game(self.read(options)?),
        };
        match (&read, flattening, needs.tree) {
            (GameOrTree::Tree(tree), ..) => options.notes.extend(tree.notes()),
            (_, _, Some(option)) => {
                return Err(Error::Usage(format!(
                    "{option} needs a game tree, in an .efg file"
                )));
            }
            (_, Some(option), _) if is_tree && !self.strategic_form => {
                options.notes.add(&format!(
                    "with {option}, the tree is read as its strategic form"
                ));
            }
            _ => {}
        }
        Ok(read)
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

fn noted(game: Game, options: &Options) -> Arc<Game> {
    options.notes.extend(game.notes());
    Arc::new(game)
}

impl GameOrTree {
    /// Reads a file as whichever it holds.
    pub fn read(path: PathBuf, reading: &GameReading) -> Result<Self, Error> {
        let source = Source::read(&path)?;
        match files::is_tree(&source) {
            true => Tree::of(source, reading).map(Self::Tree),
            false => Ok(Self::Game(Game::of(&[source], reading)?.into())),
        }
    }

    /// Any certificate of this kind about it.
    pub(crate) fn wanted(&self, maker: &'static str) -> Wanted<'static> {
        match self {
            Self::Game(game) => Wanted::new(maker, Problem::Game(&game.payoffs)),
            Self::Tree(tree) => Wanted::new(maker, Problem::Tree(&tree.named.possible().tree)),
        }
    }

    /// Refuses a picture that is too large, before the work.
    pub(crate) fn admit_picture(&self, svg: &Option<PathBuf>) -> Result<(), Error> {
        match (self, svg) {
            (Self::Tree(tree), Some(_)) => picture::admit_tree(&tree.named),
            _ => Ok(()),
        }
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
