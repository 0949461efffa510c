//! Explicit games.

use std::path::{Path, PathBuf};

use super::memory::in_memory;
use super::{advice, write_file};
use crate::files::{
    GameFormat, GameReading, NamedGame, Names, Noted, Rounding, Source, note_on_written,
    read_game_with, round_game, write_game,
};
use crate::job::Error;

/// A bimatrix game with exact payoffs. Both players maximize. Names are no part of equality.
///
/// ```
/// let game = nashcert::Game::read("fixtures/examples/coordination.nfg")?;
/// assert_eq!(nashcert::audit(&game, &Default::default())?.equilibria.len(), 3);
/// # Ok::<(), nashcert::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Game {
    pub(crate) payoffs: nashcert_checker::certificate::Game,
    pub(crate) names: Names,
    pub(crate) notes: Vec<String>,
}

impl PartialEq for Game {
    fn eq(&self, other: &Self) -> bool {
        self.payoffs == other.payoffs
    }
}

impl Eq for Game {}

impl Game {
    /// Reads a file that holds both players' payoffs, in any format of `docs/formats.md`.
    ///
    /// ```
    /// let missing = nashcert::Game::read("no-such-game.nfg");
    /// assert!(matches!(missing, Err(nashcert::Error::File { .. })));
    /// ```
    pub fn read(path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::of(&[Source::read(path.as_ref())?], &GameReading::default())
    }

    /// Reads the text of such a file.
    ///
    /// ```
    /// use nashcert::Game;
    ///
    /// let from_json = Game::parse(r#"{"A": [["1/10", 1]], "B": [[2, 3]]}"#)?;
    /// assert_eq!(Game::parse("1 2  0.1 1  2 3")?, from_json);
    /// # Ok::<(), nashcert::Error>(())
    /// ```
    pub fn parse(text: &str) -> Result<Self, Error> {
        Self::parse_with(text.as_bytes(), &GameReading::default())
    }

    /// Reads the bytes of one file, as the command line does.
    pub fn parse_with(bytes: &[u8], reading: &GameReading) -> Result<Self, Error> {
        Self::of(&[in_memory(bytes)], reading)
    }

    /// Reads one file, or the two that hold A and B, as the command line does.
    pub fn read_with(paths: &[PathBuf], reading: &GameReading) -> Result<Self, Error> {
        let sources: Result<Vec<_>, _> = paths.iter().map(|path| Source::read(path)).collect();
        Self::of(&sources?, reading)
    }

    /// Every game is read here.
    pub(crate) fn of(sources: &[Source], reading: &GameReading) -> Result<Self, Error> {
        let Noted {
            value: NamedGame { game, names },
            mut notes,
        } = read_game_with(sources, reading).map_err(|error| advice::for_game(error, sources))?;
        let note = advice::for_two_files(&game).filter(|_| sources.len() == 2);
        notes.extend(note.map(str::to_owned));
        Ok(Self {
            payoffs: game,
            names,
            notes,
        })
    }

    pub(crate) fn named(payoffs: nashcert_checker::certificate::Game, names: Names) -> Self {
        Self {
            payoffs,
            names,
            notes: Vec::new(),
        }
    }

    /// The game with each payoff rounded. It keeps the names, and has no notes.
    ///
    /// ```
    /// use nashcert::{Game, Rounding};
    ///
    /// let typed = Game::parse("2 1  0.3 0.31  0.333 0")?;
    /// let meant = typed.rounded(Rounding::MaxDenominator(10))?;
    /// assert_eq!(meant, Game::parse("2 1  3/10 3/10  1/3 0")?);
    /// # Ok::<(), nashcert::Error>(())
    /// ```
    pub fn rounded(&self, rounding: Rounding) -> Result<Self, Error> {
        let mut payoffs = self.payoffs.clone();
        round_game(&mut payoffs, rounding)?;
        Ok(Self::named(payoffs, self.names.clone()))
    }

    /// How many strategies each player has.
    pub fn size(&self) -> [usize; 2] {
        self.payoffs.size()
    }

    /// The names of player 1's strategies, if it has any.
    pub fn row_names(&self) -> Option<&[String]> {
        self.names.strategies[0].as_deref()
    }

    /// The names of player 2's strategies, if it has any.
    pub fn column_names(&self) -> Option<&[String]> {
        self.names.strategies[1].as_deref()
    }

    /// What the user should know about how the files were read.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// Fails if [`write`](Self::write) knows no format for this name.
    pub fn can_be_written_as(path: impl AsRef<Path>) -> Result<(), Error> {
        GameFormat::of(path.as_ref()).map(drop)
    }

    /// Writes it as `.nfg`, `.json` or `.lrs`, whole or not at all. Returns what the user should
    /// know about that file.
    pub fn write(&self, path: impl AsRef<Path>) -> Result<Vec<String>, Error> {
        let format = GameFormat::of(path.as_ref())?;
        let named = NamedGame {
            game: self.payoffs.clone(),
            names: self.names.clone(),
        };
        write_file(&path, write_game(&named, format))?;
        let note = note_on_written(&self.payoffs, format);
        Ok(Vec::from_iter(note.map(|note| {
            format!("{}: {note}", path.as_ref().display())
        })))
    }
}
