//! Reading `nashcert.toml`. Whatever could make a gate check less than was meant is an error.

use std::collections::HashMap;
use std::ops::Range;
use std::path::{Path, PathBuf};

use nashcert_checker::request::Requirement;
use serde::Deserialize;
use toml::Spanned;

use super::coverage::{Coverage, Pattern};
use super::entry::Entry;
use super::paths::{below, identity, refuse_stream};
use super::recipe::{Recipes, WrittenOptions};
use super::verdict::{Finding, GateVerdict};
use crate::files::{Source, Text};
use crate::job::Error;

/// No system takes a longer path, and paths are followed by recursion.
const PATH_BYTES: usize = 4096;

fn too_long() -> String {
    format!("a path has more than {PATH_BYTES} bytes")
}

#[derive(Clone, Debug)]
pub struct Manifest {
    pub path: PathBuf,
    pub entries: Vec<Entry>,
    pub coverage: Coverage,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Written {
    #[serde(default)]
    certificate: Vec<WrittenEntry>,
    coverage: Option<WrittenCoverage>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct WrittenEntry {
    file: Spanned<String>,
    command: Spanned<String>,
    source: Option<Spanned<WrittenSource>>,
    options: Option<Spanned<WrittenOptions>>,
    require: Spanned<Vec<Spanned<String>>>,
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "`source` is a file's name, or a list of two")]
enum WrittenSource {
    One(String),
    Several(Vec<String>),
}

type WrittenPatterns = Option<Spanned<Vec<Spanned<String>>>>;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct WrittenCoverage {
    sources: WrittenPatterns,
    certificates: WrittenPatterns,
}

impl Manifest {
    pub fn read(path: &Path) -> Result<Self, Error> {
        if path == "-" {
            let cause = "a manifest is a file, since its paths start from its folder; name one";
            return Err(Error::Usage(cause.to_owned()));
        }
        refuse_stream(path)?;
        Self::of(&Source::read(path)?, path)
    }

    pub fn of(source: &Source, path: &Path) -> Result<Self, Error> {
        let reader = Reader {
            text: Text::of(source)?,
            folder: path.parent().unwrap_or(Path::new("")),
        };
        let written: Written = toml::from_str(&reader.text.content)
            .map_err(|error| reader.error(error.span().unwrap_or(0..0), error.message()))?;
        if written.certificate.is_empty() {
            let cause = "no certificate is listed; give each a table [[certificate]]";
            return Err(Error::in_file(path.display(), cause));
        }
        let mut recipes = Recipes::new();
        let entries = (written.certificate.iter())
            .map(|entry| reader.entry(entry, &mut recipes))
            .collect::<Result<Vec<_>, _>>()?;
        reader.refuse_shared_files(&written.certificate, &entries)?;
        let coverage = written.coverage.map(|table| reader.coverage(&table, path));
        Ok(Self {
            path: path.to_owned(),
            entries,
            coverage: coverage.transpose()?.unwrap_or_default(),
        })
    }

    /// A verdict for each source without a certificate, and each certificate that is not listed.
    pub fn gaps(&self) -> Vec<GateVerdict> {
        let coverage = &self.coverage;
        let sources = self.entries.iter().flat_map(|entry| &entry.recipe.sources);
        let listed = self.entries.iter().map(|entry| &entry.file);
        let mut verdicts = coverage.unaccounted(&coverage.sources, sources, &Finding::Uncovered);
        verdicts.extend(coverage.unaccounted(&coverage.certificates, listed, &Finding::Unlisted));
        verdicts
    }
}

struct Reader<'a> {
    text: Text<'a>,
    folder: &'a Path,
}

impl Reader<'_> {
    fn error(&self, span: Range<usize>, cause: impl std::fmt::Display) -> Error {
        let rest = self.text.content.get(span.start..);
        self.text.error(rest.unwrap_or(self.text.end()), cause)
    }

    fn entry(&self, written: &WrittenEntry, recipes: &mut Recipes) -> Result<Entry, Error> {
        let (name, command) = (written.file.get_ref(), written.command.get_ref());
        if Path::new(name).file_name().is_none() || name.ends_with(std::path::is_separator) {
            return Err(self.error(written.file.span(), "`file` must name a file"));
        }
        let sources = match written.source.as_ref().map(Spanned::get_ref) {
            None => &[][..],
            Some(WrittenSource::One(source)) => std::slice::from_ref(source),
            Some(WrittenSource::Several(sources)) => sources,
        };
        let at_command = |cause| self.error(written.command.span(), cause);
        let start = recipes.start(command, sources).map_err(at_command)?;
        let options = written.options.as_ref();
        let span = options.map_or(written.command.span(), Spanned::span);
        let recipe = (recipes.finish(start, options.map(Spanned::get_ref), self.folder))
            .map_err(|cause| self.error(span, cause))?;
        let is_long = |path: &PathBuf| path.as_os_str().len() > PATH_BYTES;
        if name.len() > PATH_BYTES || recipe.inputs.iter().any(is_long) {
            return Err(self.error(written.file.span(), too_long()));
        }
        Ok(Entry {
            file: below(self.folder, name),
            name: name.clone(),
            folder: self.folder.to_owned(),
            recipe,
            requirements: self.requirements(&written.require)?,
        })
    }

    fn requirements(
        &self,
        list: &Spanned<Vec<Spanned<String>>>,
    ) -> Result<Vec<Requirement>, Error> {
        if list.get_ref().is_empty() {
            let cause = "`require` is empty; name the claims that this certificate must prove";
            return Err(self.error(list.span(), cause));
        }
        let named = |claim: &Spanned<String>| {
            Requirement::named(claim.get_ref()).map_err(|cause| self.error(claim.span(), cause))
        };
        list.get_ref().iter().map(named).collect()
    }

    /// An update must never write over what another entry reads or has written.
    fn refuse_shared_files(
        &self,
        written: &[WrittenEntry],
        entries: &[Entry],
    ) -> Result<(), Error> {
        let inputs = entries.iter().flat_map(|entry| &entry.recipe.inputs);
        let mut roles: HashMap<_, _> = inputs.map(|path| (identity(path), "a source")).collect();
        for (written, entry) in written.iter().zip(entries) {
            if let Some(role) = roles.insert(identity(&entry.file), "another entry's `file`") {
                let cause = format!("{} is also {role}; choose another name", entry.name);
                return Err(self.error(written.file.span(), cause));
            }
        }
        Ok(())
    }

    fn coverage(&self, written: &WrittenCoverage, manifest: &Path) -> Result<Coverage, Error> {
        if written.sources.is_none() && written.certificates.is_none() {
            let cause = "[coverage] is empty; give it `sources` or `certificates`, or leave it out";
            return Err(Error::in_file(self.text.name, cause));
        }
        Ok(Coverage {
            manifest: manifest.to_owned(),
            folder: self.folder.to_owned(),
            sources: self.patterns(&written.sources)?,
            certificates: self.patterns(&written.certificates)?,
        })
    }

    fn patterns(&self, list: &WrittenPatterns) -> Result<Vec<Pattern>, Error> {
        let Some(list) = list else {
            return Ok(Vec::new());
        };
        if list.get_ref().is_empty() {
            let cause = "this list has no pattern; add one, or leave the key out";
            return Err(self.error(list.span(), cause));
        }
        let parsed = |text: &Spanned<String>| {
            match text.get_ref().len() > PATH_BYTES {
                true => Err(too_long()),
                false => Pattern::parse(text.get_ref()),
            }
            .map_err(|cause| self.error(text.span(), cause))
        };
        list.get_ref().iter().map(parsed).collect()
    }
}
