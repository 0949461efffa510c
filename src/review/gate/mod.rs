//! A gate for a whole repository: each certificate against its own source and claims.

mod coverage;
mod entry;
mod manifest;
mod paths;
mod recipe;
mod verdict;

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use clap::Args;
use entry::Entry;
use manifest::Manifest;
pub use verdict::{GateVerdict, GateVerdicts};

use crate::files::Output;
use crate::job::{Error, threads};
use crate::jobs::{Options, named_file};
use crate::problems::Files;

const DEFAULT_NAME: &str = "nashcert.toml";
/// Larger certificates are checked one at a time on all threads, which also bounds the memory.
const SMALL_BYTES: u64 = 1 << 18;

/// Check each certificate that nashcert.toml lists against its own source and claims
#[derive(Args, Clone, Debug)]
#[command(after_help = "Example:\n  \
    nashcert gate --update\n  \
    nashcert gate --junit gate.xml")]
pub struct GateRequest {
    /// The list of certificates, or the folder that holds it; its paths start from there
    #[arg(value_name = "MANIFEST", default_value = DEFAULT_NAME)]
    pub manifest: PathBuf,
    /// Make each stale or missing certificate again
    #[arg(long)]
    pub update: bool,
    /// Write the verdicts as JUnit XML
    #[arg(long, value_name = "FILE", value_parser = named_file)]
    pub junit: Option<PathBuf>,
}

/// A manifest, which says how each certificate of a repository is made and what it must prove.
///
/// ```
/// let folder = tempfile::tempdir()?;
/// std::fs::write(folder.path().join("nashcert.toml"), r#"
///     [[certificate]]
///     file = "table.cert"
///     command = "table"
///     require = ["turn-table"]
/// "#)?;
/// let (gate, options) = (nashcert::Gate::read(folder.path())?, Default::default());
/// assert_eq!(gate.check(&options).verdicts[0].word(), "missing");
/// assert_eq!(gate.update(&options).exit_code(), 0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Gate(Manifest);

impl Gate {
    /// Reads a manifest; a folder stands for its `nashcert.toml`. Any slip in it is an error.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        Manifest::read(&match path.is_dir() {
            true => path.join(DEFAULT_NAME),
            false => path.to_owned(),
        })
        .map(Self)
    }

    /// Fails if a summary under this name could not be written, or would replace a file of the gate.
    pub fn confirm_output(&self, output: &PathBuf, options: &Options) -> Result<(), Error> {
        let place = paths::identity(output);
        let mut own = self.0.entries.iter().flat_map(Entry::files);
        if paths::identity(&self.0.path) == place || own.any(|file| paths::identity(file) == place)
        {
            let cause = "this output is a file of the gate; choose another name";
            return Err(Error::in_file(output.display(), cause));
        }
        options.confirm(Files::default().output(Output::TestResults, [output]))
    }

    /// Gives each entry a verdict, and then each file that the coverage finds unaccounted for.
    /// It writes nothing.
    pub fn check(&self, options: &Options) -> GateVerdicts {
        self.with_coverage(self.check_entries(options))
    }

    /// [`check`](Self::check), but each stale or missing certificate is made again. A file is
    /// replaced only if it is a true certificate, and only by one that passes.
    pub fn update(&self, options: &Options) -> GateVerdicts {
        let checked = self.check_entries(options).into_iter();
        let mended = |(verdict, entry): (GateVerdict, &Entry)| match verdict.mend().is_some() {
            true => entry.update(options),
            false => verdict,
        };
        self.with_coverage(checked.zip(&self.0.entries).map(mended).collect())
    }

    fn with_coverage(&self, mut verdicts: Vec<GateVerdict>) -> GateVerdicts {
        verdicts.extend(self.0.gaps());
        GateVerdicts { verdicts }
    }

    fn check_entries(&self, options: &Options) -> Vec<GateVerdict> {
        let entries = &self.0.entries;
        let total = Some(entries.len() as u64);
        let stage = options.progress().stage("checking", "certificates", total);
        let check = |entry: &Entry, threads: usize| {
            let mut options = options.clone();
            (options.threads, options.progress) = (NonZeroUsize::new(threads), false);
            let verdict = entry.check(&options);
            stage.advance(1);
            verdict
        };
        let is_small =
            |entry: &Entry| !(entry.file.metadata()).is_ok_and(|file| file.len() > SMALL_BYTES);
        let small = Vec::from_iter(entries.iter().map(is_small));
        let all = options.settings().threads;
        let share = all.div_ceil(small.iter().filter(|&&is_small| is_small).count().max(1));
        let early = threads::map(all, entries.len(), |position| {
            small[position].then(|| check(&entries[position], share))
        });
        (early.into_iter().zip(entries))
            .map(|(verdict, entry)| verdict.unwrap_or_else(|| check(entry, all)))
            .collect()
    }
}

/// For the fuzzer: the command that makes each certificate of this manifest.
#[cfg(any(feature = "fuzzing", test))]
pub(crate) fn manifest_commands(source: &crate::files::Source) -> Result<Vec<String>, Error> {
    let manifest = Manifest::of(source, Path::new(DEFAULT_NAME))?;
    Ok(manifest.entries.iter().map(Entry::mend).collect())
}
