//! An entry's command, source and options, as the request of its job.
//!
//! Which jobs and options an entry may have follows from the requests' own definitions.

use std::any::TypeId;
use std::path::{Path, PathBuf};

use clap::parser::ValueSource;
use clap::{Arg, Args, Command, CommandFactory, FromArgMatches, Parser};
use serde::Deserialize;
use serde_json::Value;

use super::paths::below;
use crate::jobs::{
    CertificateOutput, Keywords, Options, PRINTING, Printing, Request, from_keywords,
};

/// The one option of all jobs that an entry may have.
const MAX_WORK: &str = "max_work";
/// The option that names turn tables, which are the source of a job that has no other.
const TABLES: &str = "tables";

/// An entry's `options`.
#[derive(Deserialize)]
#[serde(
    untagged,
    expecting = "`options` is a table of options, or a list of the command's words"
)]
pub enum WrittenOptions {
    Words(Vec<String>),
    Keywords(Keywords),
}

/// All that decides a certificate. Its paths start from the current folder.
#[derive(Clone, Debug)]
pub struct Recipe {
    pub request: Request,
    pub max_work: Option<u64>,
    /// The files that hold the problem: none for the paper's tables.
    pub sources: Vec<PathBuf>,
    /// Each file that the job reads.
    pub inputs: Vec<PathBuf>,
    /// The same job as a command, in the manifest's folder.
    pub words: Vec<String>,
}

#[derive(Parser)]
#[command(name = "nashcert", version, propagate_version = true)]
struct Spelled {
    #[command(subcommand)]
    request: Request,
    #[command(flatten)]
    printing: Printing,
    #[command(flatten)]
    options: Options,
}

/// The jobs' definitions, which are built once for all entries.
pub struct Recipes(Command);

/// An entry's command and source, as words and as keywords.
pub struct Start {
    words: Vec<String>,
    keywords: Keywords,
}

fn makes_a_certificate(job: &&Command) -> bool {
    let own = CertificateOutput::group_id();
    job.get_groups()
        .any(|group| Some(group.get_id()) == own.as_ref())
}

/// Whether an option says which certificate is meant, and neither names another file nor only
/// changes how the job runs or prints.
fn decides_the_certificate(option: &Arg) -> bool {
    let is_path = option.get_value_parser().type_id() == TypeId::of::<PathBuf>();
    let is_printing = option.get_help_heading() == Some(PRINTING);
    [MAX_WORK, TABLES].contains(&option.get_id().as_str())
        || !(is_path || is_printing || option.is_global_set())
}

fn refuse_misplaced<'a>(mut given: impl Iterator<Item = &'a Arg>) -> Result<(), String> {
    match given.find(|option| !decides_the_certificate(option)) {
        Some(option) => Err(format!(
            "--{} has no place in a manifest, where options only say which certificate is meant; \
             leave it out",
            option.get_long().unwrap_or_default()
        )),
        None => Ok(()),
    }
}

impl Recipes {
    pub fn new() -> Self {
        let mut jobs = Spelled::command();
        jobs.build();
        Self(jobs)
    }

    fn job(&self, command: &str) -> Result<&Command, String> {
        let jobs = || self.0.get_subcommands().filter(makes_a_certificate);
        jobs().find(|job| job.get_name() == command).ok_or_else(|| {
            let names = Vec::from_iter(jobs().map(Command::get_name)).join(", ");
            format!("`{command}` makes no certificate; these do: {names}")
        })
    }

    pub fn start(&self, command: &str, sources: &[String]) -> Result<Start, String> {
        let positional = self.job(command)?.get_positionals().next();
        let most = positional
            .and_then(Arg::get_num_args)
            .map(|count| count.max_values());
        let (counts, files) = match most {
            None => (0..=1, "a file of turn tables, or left out for the paper's"),
            Some(1) => (1..=1, "one file"),
            Some(_) => (1..=2, "one file, or a list of two"),
        };
        if !counts.contains(&sources.len()) || sources.iter().any(String::is_empty) {
            return Err(format!("the `source` of `{command}` must be {files}"));
        }
        let as_word = |source| below(Path::new(""), source).display().to_string();
        let sources = Vec::from_iter(sources.iter().map(as_word));
        let (mut words, mut keywords) = (vec![command.to_owned()], Keywords::new());
        if let Some(first) = sources.first() {
            let name = positional.map_or(TABLES, |source| source.get_id().as_str());
            let value = if most > Some(1) {
                sources.clone().into()
            } else {
                first.clone().into()
            };
            keywords.insert(name.to_owned(), value);
            words.extend(positional.is_none().then(|| format!("--{TABLES}")));
        }
        words.extend(sources);
        Ok(Start { words, keywords })
    }

    pub fn finish(
        &mut self,
        start: Start,
        options: Option<&WrittenOptions>,
        folder: &Path,
    ) -> Result<Recipe, String> {
        let mut recipe = match options {
            None => self.of_words(start, &[])?,
            Some(WrittenOptions::Words(words)) => self.of_words(start, words)?,
            Some(WrittenOptions::Keywords(keywords)) => self.of_keywords(start, keywords)?,
        };
        let input = recipe.request.job().input();
        for path in input.paths() {
            if *path == *"-" {
                return Err("a gate cannot read standard input; name a file".to_owned());
            }
            *path = below(folder, &path);
            recipe.inputs.push(path.clone());
        }
        recipe.sources = input.sources();
        Ok(recipe)
    }

    fn of_keywords(&self, mut start: Start, options: &Keywords) -> Result<Recipe, String> {
        let command = start.words[0].clone();
        let job = self.job(&command)?;
        let keyword = |option: &Arg| option.get_long().map(|long| long.replace('-', "_"));
        let known = || {
            job.get_arguments()
                .filter(|option| decides_the_certificate(option))
        };
        let is_given =
            |option: &&Arg| keyword(option).is_some_and(|name| options.contains_key(&name));
        refuse_misplaced(job.get_arguments().filter(is_given))?;
        for (name, value) in options {
            if !known().any(|option| keyword(option).as_ref() == Some(name)) {
                let names = Vec::from_iter(known().filter_map(keyword)).join(", ");
                return Err(format!("`{command}` has no option `{name}`; try {names}"));
            }
            if start.keywords.insert(name.clone(), value.clone()).is_some() {
                return Err(format!("`{name}` is the entry's `source` already"));
            }
            start.words.extend(spelled(&name.replace('_', "-"), value));
        }
        if let Some(needed) = known().find(|option| option.is_required_set() && !is_given(option)) {
            return Err(format!(
                "`{command}` needs the option `{}`",
                needed.get_id()
            ));
        }
        let general: Options = from_keywords(options).map_err(|error| error.to_string())?;
        let request = Request::from_keywords(&command, &start.keywords);
        let max_work = options.contains_key(MAX_WORK).then_some(general.max_work);
        Ok(Recipe::new(
            request.map_err(|error| error.to_string())?,
            max_work,
            start.words,
        ))
    }

    fn of_words(&mut self, start: Start, options: &[String]) -> Result<Recipe, String> {
        const STRAY: &str = "`options` holds only options; a file belongs in `source`";
        // A first word that is no option would be taken for the second file of a game.
        let starts_with_file = options.first().is_some_and(|word| !word.starts_with('-'));
        if starts_with_file || options.iter().any(|word| word == "--") {
            return Err(STRAY.to_owned());
        }
        let words = [&start.words, options].concat();
        let line = ["nashcert"]
            .into_iter()
            .chain(words.iter().map(String::as_str));
        let matches = (self.0.try_get_matches_from_mut(line)).map_err(|error| cause_of(&error))?;
        let (command, given) = matches.subcommand().expect("the first word is a command");
        let is_given = |id: &str| {
            given.ids().any(|other| other == id)
                && given.value_source(id) == Some(ValueSource::CommandLine)
        };
        let arguments = self.job(command)?.get_arguments();
        refuse_misplaced(
            arguments
                .filter(|option| !option.is_positional() && is_given(option.get_id().as_str())),
        )?;
        let mut spelled = Spelled::from_arg_matches(&matches).map_err(|error| cause_of(&error))?;
        if spelled.request.job().input().sources().len() > start.words[1..].len().max(1) {
            return Err(STRAY.to_owned());
        }
        let max_work = is_given(MAX_WORK).then_some(spelled.options.max_work);
        Ok(Recipe::new(spelled.request, max_work, words))
    }
}

impl Recipe {
    fn new(request: Request, max_work: Option<u64>, words: Vec<String>) -> Self {
        Self {
            request,
            max_work,
            sources: Vec::new(),
            inputs: Vec::new(),
            words,
        }
    }
}

/// A keyword as the command line's words.
fn spelled(long: &str, value: &Value) -> Vec<String> {
    match value {
        Value::Bool(true) => vec![format!("--{long}")],
        Value::Bool(false) => Vec::new(),
        Value::Array(values) => values.iter().flat_map(|one| spelled(long, one)).collect(),
        Value::String(text) => vec![format!("--{long}={text}")],
        number => vec![format!("--{long}={number}")],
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
