//! Whether a certificate is about the problem in a user's own files.

use std::path::PathBuf;

use nashcert_checker::certificate::Problem;
use nashcert_checker::limits;

use super::advice::{self, is_problem};
use super::{Game, Instance};
use crate::files::{self, GameReading, Labels, Names, Source};
use crate::job::Error;
use crate::reduction::color_circuit;

/// The files that hold one problem: a game, an instance, a map or turn tables. Each certificate
/// that is compared with them says as which of these they are read.
#[derive(Clone, Debug)]
pub struct ProblemFiles {
    sources: Vec<Source>,
    reading: GameReading,
}

fn several_problems() -> Error {
    Error::Usage(
        "--against names one problem: give it once, or twice for a game in two CSV files; \
         `nashcert gate` checks each certificate against its own"
            .to_owned(),
    )
}

impl ProblemFiles {
    /// Reads one file, or the two that hold a game's two matrices.
    pub fn read(paths: &[PathBuf], reading: &GameReading) -> Result<Self, Error> {
        if !matches!(paths.len(), 1 | 2) {
            return Err(several_problems());
        }
        let sources = paths.iter().map(|path| Source::read(path));
        let files = Self {
            sources: sources.collect::<Result<_, _>>()?,
            reading: reading.clone(),
        };
        advice::refuse_swapped(&files.sources)?;
        let is_no_matrix =
            || files.sources.iter().any(advice::is_instance_table) || files.game().is_err();
        if files.are_two_problems() && is_no_matrix() {
            return Err(several_problems());
        }
        Ok(files)
    }

    fn are_two_problems(&self) -> bool {
        self.sources.len() == 2 && self.sources.iter().all(is_problem)
    }

    fn as_zero_sum(&self) -> Result<Game, Error> {
        let mut reading = self.reading.clone();
        reading.zero_sum = true;
        Game::of(&self.sources, &reading)
    }

    /// A single matrix can only be a zero-sum game.
    fn game(&self) -> Result<Game, Error> {
        let mut reading = self.reading.clone();
        reading.defaults_to_zero_sum = true;
        Game::of(&self.sources, &reading)
    }

    /// Whether they hold this problem, of a verified certificate. Files that hold no problem of any
    /// kind are an error.
    pub(crate) fn hold(&self, problem: Problem, notes: &mut Vec<String>) -> Result<bool, Error> {
        let compared = self.compare(problem, notes);
        if compared == Ok(false) {
            notes.extend(self.advice(problem).map(str::to_owned));
        }
        match &self.sources[..] {
            [source] if compared.is_err() && is_problem(source) => Ok(false),
            _ => compared,
        }
    }

    /// Their names for a problem that they hold.
    pub(crate) fn labels(&self, problem: Problem) -> Result<Labels, Error> {
        let (mut names, mut tree) = (Names::default(), None);
        match problem {
            Problem::Game(_) => names = self.game()?.names,
            Problem::Tree(_) => {
                let named = files::read_tree(&self.sources[0], &self.reading)?.value;
                names.title.clone_from(&named.title);
                tree = Some(named.into());
            }
            _ => {}
        }
        Ok(Labels { names, tree })
    }

    /// What is likely wrong, where they hold another problem.
    fn advice(&self, problem: Problem) -> Option<&'static str> {
        let hold_with = |change: fn(&mut GameReading)| {
            let mut files = self.clone();
            change(&mut files.reading);
            files.compare(problem, &mut Vec::new()) == Ok(true)
        };
        match problem {
            Problem::Game(_) | Problem::Tree(_)
                if self.reading.restores() && hold_with(|it| it.exact_digits = true) =>
            {
                Some("the certificate is about the digits as they are; add --exact-digits")
            }
            Problem::Game(_) if hold_with(|it| it.symmetric = true) => {
                Some("the certificate is about this matrix's symmetric game; add --symmetric")
            }
            Problem::Game(certified) => (self.as_zero_sum())
                .is_ok_and(|half| half.payoffs.a == certified.a)
                .then_some(
                    "only player 1's payoffs agree; for two CSV files, give --against twice",
                ),
            _ => None,
        }
    }

    fn compare(&self, problem: Problem, notes: &mut Vec<String>) -> Result<bool, Error> {
        let source = match (&self.sources[..], problem) {
            ([source], _) | ([source, _], Problem::Game(_)) => source,
            _ if self.are_two_problems() => return Err(several_problems()),
            _ => return self.game().map(|_| false),
        };
        Ok(match problem {
            Problem::Game(certified) => {
                let game = self.game()?;
                notes.extend_from_slice(game.notes());
                game.payoffs == *certified
            }
            Problem::Tree(tree) => {
                files::is_tree(source)
                    && files::read_tree(source, &self.reading)?
                        .value
                        .possible()
                        .tree
                        == *tree
            }
            Problem::Tables(tables) => files::read_tables(source)? == *tables,
            Problem::Map(map) => {
                files::read_map_within(source, limits::BUILT_MAP_STRATEGIES)?.map == *map
            }
            Problem::Coloring { bits, circuit } => {
                color_circuit(bits, &files::read_tables(source)?) == *circuit
            }
            Problem::Instance(certified) => {
                let instance = Instance::of(source.clone(), None)?;
                notes.extend_from_slice(instance.notes());
                instance.is_at_some_width(certified)
            }
        })
    }
}
