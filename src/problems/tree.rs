//! Game trees.

use std::path::Path;
use std::sync::Arc;

use super::Game;
use super::memory::in_memory;
use crate::files::tree::NamedTree;
use crate::files::{GameReading, Noted, Source, read_tree};
use crate::job::Error;

/// A game tree of two players with perfect recall, and its labels.
///
/// ```
/// let tree = nashcert::Tree::read("fixtures/examples/entry.efg")?;
/// let found = nashcert::solve_tree(&tree, &Default::default())?;
/// assert_eq!(found.assessment.outcome[0].path, "In, Share");
/// # Ok::<(), nashcert::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Tree {
    pub(crate) named: Arc<NamedTree>,
    source: Arc<Source>,
    reading: GameReading,
    notes: Vec<String>,
}

impl Tree {
    /// The most nodes that a tree may have.
    pub const MAX_NODES: usize = nashcert_checker::limits::TREE_NODES;

    /// Reads an `.efg` file.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::read_with(path, &GameReading::default())
    }

    /// The same with options, of which only `exact_digits` is about a tree.
    pub fn read_with(path: impl AsRef<Path>, reading: &GameReading) -> Result<Self, Error> {
        Self::of(Source::read(path.as_ref())?, reading)
    }

    /// Reads the text of such a file.
    pub fn parse(text: &str) -> Result<Self, Error> {
        Self::parse_with(text.as_bytes(), &GameReading::default())
    }

    /// Reads the bytes of such a file, with those options.
    pub fn parse_with(bytes: &[u8], reading: &GameReading) -> Result<Self, Error> {
        Self::of(in_memory(bytes), reading)
    }

    pub(crate) fn of(source: Source, reading: &GameReading) -> Result<Self, Error> {
        let Noted { value, notes } = read_tree(&source, reading)?;
        Ok(Self {
            named: Arc::new(value),
            source: Arc::new(source),
            reading: reading.clone(),
            notes,
        })
    }

    /// Its reduced strategic form.
    pub fn strategic_form(&self) -> Result<Game, Error> {
        Game::of(std::slice::from_ref(&self.source), &self.reading)
    }

    /// The bytes that it was read from.
    pub fn efg(&self) -> &[u8] {
        &self.source.bytes
    }

    /// How many nodes it has.
    pub fn nodes(&self) -> usize {
        self.named.nodes.len()
    }

    /// What the user should know about how the file was read.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }
}
