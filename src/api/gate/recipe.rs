//! An entry's command, with its source and options.
//!
//! The options are parsed by the command line's own definitions, so that they mean the same in both
//! places. That is the library's one use of `cli`.

use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::parser::ValueSource;
use clap::{ArgMatches, Args, CommandFactory, FromArgMatches};

use super::paths::below;
use crate::cli::{Arguments, Command, ConstructionOptions, GameInput};
use crate::job::Error;
use crate::{GameReading, Options, Rounded, Thresholds, TurnTables, Vertex};

/// Each command that makes a certificate, with the least and the most files in its `source`.
const COMMANDS: [(&str, usize, usize); 8] = [
    ("table", 0, 1),
    ("prove", 0, 1),
    ("reduce", 1, 1),
    ("build", 1, 1),
    ("solve", 1, 2),
    ("audit", 1, 2),
    ("equilibria", 1, 2),
    ("verify", 1, 2),
];

/// What an entry may give, beside the options that read a game. Any other option is refused, so that
/// a new one is never passed over in silence.
const UNDERSTOOD: [&str; 15] = [
    "bits",
    "by_theorem",
    "column",
    "endpoint",
    "extreme",
    "label",
    "max_bases",
    "max_work",
    "nearest",
    "no_proof",
    "pure",
    "row",
    "tables",
    "thresholds",
    "timeout",
];

#[derive(Clone, Debug)]
pub enum Job {
    Table,
    Prove { bits: usize },
    Reduce,
    Build { endpoints: Vec<Vertex> },
    Game(GameJob, GameReading),
}

#[derive(Clone, Debug)]
pub enum GameJob {
    Solve {
        label: Option<usize>,
    },
    Audit,
    Equilibria {
        extreme: bool,
    },
    Pure,
    /// Without `nearest`, the numbers have no tolerance.
    Verify {
        profile: [Vec<Rounded>; 2],
        nearest: bool,
    },
}

/// All that decides a certificate. Its paths start from the current folder.
#[derive(Clone, Debug)]
pub struct Recipe {
    pub job: Job,
    /// The files that hold the problem: none for the paper's tables.
    pub sources: Vec<PathBuf>,
    pub bits: Option<usize>,
    tables: Option<PathBuf>,
    thresholds: Option<Thresholds>,
    no_proof: bool,
    by_theorem: bool,
    timeout: Option<Duration>,
    max_bases: Option<usize>,
    max_work: Option<u64>,
}

impl Recipe {
    fn new(job: Job, sources: impl IntoIterator<Item = PathBuf>) -> Self {
        Self {
            job,
            sources: sources.into_iter().collect(),
            bits: None,
            tables: None,
            thresholds: None,
            no_proof: false,
            by_theorem: false,
            timeout: None,
            max_bases: None,
            max_work: None,
        }
    }

    fn of_tables(job: Job, tables: Option<PathBuf>) -> Self {
        Self {
            tables: tables.clone(),
            ..Self::new(job, tables)
        }
    }

    fn of_reduction(job: Job, input: PathBuf, construction: ConstructionOptions) -> Self {
        Self {
            bits: construction.bits,
            tables: construction.tables.path,
            thresholds: construction.thresholds,
            ..Self::new(job, [input])
        }
    }

    fn of_game(job: GameJob, game: GameInput) -> Self {
        Self::new(Job::Game(job, game.reading), game.files)
    }

    fn of(command: Command) -> Result<Self, Error> {
        Ok(match command {
            Command::Table(table) => Self::of_tables(Job::Table, table.tables.path),
            Command::Prove(prove) => Self {
                timeout: prove.proof.timeout,
                ..Self::of_tables(Job::Prove { bits: prove.bits }, prove.tables.path)
            },
            Command::Reduce(reduce) => Self {
                no_proof: reduce.no_proof,
                by_theorem: reduce.by_theorem,
                timeout: reduce.proof.timeout,
                ..Self::of_reduction(Job::Reduce, reduce.input, reduce.construction)
            },
            Command::Build(build) => {
                let endpoints = build.endpoint;
                Self::of_reduction(Job::Build { endpoints }, build.input, build.construction)
            }
            Command::Solve(solve) => {
                Self::of_game(GameJob::Solve { label: solve.label }, solve.game)
            }
            Command::Audit(audit) => Self {
                max_bases: Some(audit.limit.max_bases),
                ..Self::of_game(GameJob::Audit, audit.game)
            },
            Command::Equilibria(all) if all.pure => Self::of_game(GameJob::Pure, all.game),
            Command::Equilibria(all) => Self {
                timeout: all.timeout,
                ..Self::of_game(
                    GameJob::Equilibria {
                        extreme: all.extreme,
                    },
                    all.game,
                )
            },
            Command::Verify(given) => {
                let mut profile = [
                    Rounded::parse_list(&given.row, "--row")?,
                    Rounded::parse_list(&given.column, "--column")?,
                ];
                let nearest = given.nearest;
                if !nearest {
                    (profile.iter_mut().flatten())
                        .for_each(|number| number.tolerance = Default::default());
                }
                Self::of_game(GameJob::Verify { profile, nearest }, given.game)
            }
            _ => unreachable!("only the commands of COMMANDS are parsed"),
        })
    }

    /// Each file that the command reads.
    pub fn inputs(&self) -> impl Iterator<Item = &PathBuf> {
        self.sources.iter().chain(&self.tables)
    }

    /// The command's options. Of the gate's own, only those that decide no certificate carry over.
    pub fn options(&self, gate: &Options) -> Result<Options, Error> {
        let default = Options::default();
        Ok(Options {
            threads: gate.threads,
            progress: gate.progress,
            stop: gate.stop.clone(),
            max_work: self.max_work.unwrap_or(gate.max_work),
            max_bases: self.max_bases.unwrap_or(default.max_bases),
            timeout: self.timeout.or(gate.timeout),
            tables: self.tables.as_ref().map(TurnTables::read).transpose()?,
            thresholds: self.thresholds,
            proof: !self.no_proof,
            by_theorem: self.by_theorem,
            ..default
        })
    }
}

/// The command line's parser, which is built once for all entries.
pub struct Recipes {
    parser: clap::Command,
    game_options: clap::Command,
}

impl Recipes {
    pub fn new() -> Self {
        Self {
            parser: Arguments::command(),
            game_options: GameInput::augment_args(clap::Command::new("game")),
        }
    }

    /// The words of the command up to its options. Turn tables are the source of `table` and `prove`.
    pub fn words(&self, command: &str, sources: &[String]) -> Result<Vec<String>, String> {
        let Some(&(_, least, most)) = COMMANDS.iter().find(|(name, ..)| *name == command) else {
            let names = COMMANDS.map(|(name, ..)| name).join(", ");
            return Err(format!(
                "`{command}` makes no certificate; these do: {names}"
            ));
        };
        if !(least..=most).contains(&sources.len()) || sources.iter().any(String::is_empty) {
            let files = match (least, most) {
                (0, _) => "a file of turn tables, or left out for the paper's",
                (_, 1) => "one file",
                _ => "one file, or a list of two",
            };
            return Err(format!("the `source` of `{command}` must be {files}"));
        }
        let mut words = vec![command.to_owned()];
        words.extend((least == 0 && !sources.is_empty()).then(|| "--tables".to_owned()));
        let as_word = |source| below(Path::new(""), source).display().to_string();
        words.extend(sources.iter().map(as_word));
        Ok(words)
    }

    pub fn parse(
        &mut self,
        words: &[String],
        options: &[String],
        folder: &Path,
    ) -> Result<Recipe, String> {
        const STRAY: &str = "`options` holds only options; a file belongs in `source`";
        // A first word that is no option would be taken for the second file of a game.
        let starts_with_file = options.first().is_some_and(|word| !word.starts_with('-'));
        if starts_with_file || options.iter().any(|word| word == "--") {
            return Err(STRAY.to_owned());
        }
        let line = words.iter().chain(options).map(String::as_str);
        let matches = (self.parser)
            .try_get_matches_from_mut(["nashcert"].into_iter().chain(line))
            .map_err(|error| cause_of(&error))?;
        let (name, given) = matches.subcommand().expect("the first word is a command");
        self.refuse_other_options(name, given)?;
        let max_work_is_given = given.value_source("max_work") == Some(ValueSource::CommandLine);
        let Arguments { command, general } =
            Arguments::from_arg_matches(&matches).map_err(|error| cause_of(&error))?;
        let mut recipe = Recipe::of(command).map_err(|error| error.to_string())?;
        if matches!(recipe.job, Job::Game(..)) && recipe.sources.len() != words.len() - 1 {
            return Err(STRAY.to_owned());
        }
        if recipe.inputs().any(|path| path == "-") {
            return Err("a gate cannot read standard input; name a file".to_owned());
        }
        recipe.max_work = max_work_is_given.then_some(general.max_work);
        for path in recipe.sources.iter_mut().chain(&mut recipe.tables) {
            *path = below(folder, &path);
        }
        Ok(recipe)
    }

    fn refuse_other_options(&self, command: &str, given: &ArgMatches) -> Result<(), String> {
        let command = (self.parser.find_subcommand(command)).expect("it has just been parsed");
        for option in command.get_arguments() {
            let (id, long) = (option.get_id(), option.get_long());
            let is_understood = UNDERSTOOD.contains(&id.as_str())
                || (self.game_options.get_arguments()).any(|other| other.get_id() == id);
            let is_given = given.ids().any(|other| other == id)
                && given.value_source(id.as_str()) == Some(ValueSource::CommandLine);
            if let Some(long) = long.filter(|_| is_given && !is_understood) {
                return Err(format!(
                    "--{long} has no place in a manifest, where options only say which \
                     certificate is meant; leave it out"
                ));
            }
        }
        Ok(())
    }
}

/// The parser's complaint on one line, without its summary of the usage.
fn cause_of(error: &clap::Error) -> String {
    if !error.use_stderr() {
        return "--help and --version have no place in a manifest".to_owned();
    }
    let text = error.to_string();
    let is_complaint = |line: &&str| !line.starts_with("Usage:") && !line.starts_with("For more");
    let lines = text.trim_start_matches("error: ").lines();
    let kept = (lines.take_while(is_complaint).map(str::trim))
        .filter(|line| !line.is_empty() && !line.starts_with("tip: to pass"));
    Vec::from_iter(kept).join(" ")
}
