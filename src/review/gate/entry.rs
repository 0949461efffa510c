//! Checking one entry of a manifest, and making its certificate again.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use nashcert_checker::certificate::{Body, Certificate, Problem};
use nashcert_checker::request::{self, Requirement};
use nashcert_checker::{Checked, Failure, Verified, verify};

use super::paths::{below, refuse_stream};
use super::recipe::Recipe;
use super::verdict::{Finding, GateVerdict};
use crate::files::interchange::make_folder;
use crate::job::Error;
use crate::job::Notes;
use crate::jobs::{Job, Options, Status, Wanted, presented};
use crate::problems::Files;
use crate::render::{Style, shell_path, shell_word};

#[derive(Clone, Debug)]
pub struct Entry {
    /// The certificate, as the current folder sees it.
    pub file: PathBuf,
    /// The certificate, as the manifest names it.
    pub name: String,
    /// The manifest's folder, in which the recipe's words make the certificate.
    pub folder: PathBuf,
    pub recipe: Recipe,
    pub requirements: Vec<Requirement>,
}

impl Entry {
    pub fn files(&self) -> impl Iterator<Item = &PathBuf> {
        self.recipe.inputs.iter().chain([&self.file])
    }

    pub fn check(&self, options: &Options) -> GateVerdict {
        self.verdict(options, |_, wanted, options| self.examine(wanted, options))
    }

    /// For an entry whose certificate is stale or missing.
    pub fn update(&self, options: &Options) -> GateVerdict {
        self.verdict(options, |job, wanted, options| {
            self.replace(job, wanted, options)
                .map_err(|error| match error {
                    Error::Refuted(cause) => Error::Refuted(format!("not updated: {cause}")),
                    Error::OverLimit(cause) => Error::OverLimit(format!("not updated: {cause}")),
                    other => Error::Usage(format!("not updated: {other}")),
                })
        })
    }

    /// Reads the sources as the command would. Unlike `--against`, it tries no other reading.
    fn verdict(
        &self,
        gate: &Options,
        find: impl FnOnce(&dyn Job, &Wanted, &Options) -> Result<Finding, Error>,
    ) -> GateVerdict {
        let mut options = gate.clone();
        options.max_work = self.recipe.max_work.unwrap_or(gate.max_work);
        options.notes = Notes::default();
        let mut request = self.recipe.request.clone();
        let mut flattened = request.clone();
        flattened.job().input().flatten();
        let mut job = &*request.job();
        let are_files = self.files().try_for_each(|path| refuse_stream(path));
        let mut wanted = are_files.clone().and_then(|()| job.wanted(&options));
        // An entry about a tree also stands for a stored certificate about its strategic form.
        let may_be_tree = wanted
            .as_ref()
            .map_or(are_files.is_ok(), |own| own.is_about_a_tree);
        if may_be_tree && self.holds_a_matrix() {
            let on_matrix = &*flattened.job();
            if let Ok(alternative) = on_matrix.wanted(&options) {
                (job, wanted) = (on_matrix, Ok(alternative));
            }
        }
        let notes = options.notes.take();
        let found =
            (wanted.as_ref().map_err(Error::clone)).and_then(|wanted| find(job, wanted, &options));
        GateVerdict {
            sources: self.recipe.sources.clone(),
            expected_sha256: wanted.ok().map(|wanted| wanted.problem_sha256),
            notes,
            ..GateVerdict::new(&self.file, found.unwrap_or_else(Finding::Failed))
        }
    }

    fn holds_a_matrix(&self) -> bool {
        request::read(&self.file)
            .is_ok_and(|found| matches!(found.body.problem(), Problem::Game(_)))
    }

    fn examine(&self, wanted: &Wanted, options: &Options) -> Result<Finding, Error> {
        let found = self.file.symlink_metadata();
        if found.is_err_and(|error| error.kind() == ErrorKind::NotFound) {
            return Ok(Finding::Missing { mend: self.mend() });
        }
        let certificate = match request::read(&self.file) {
            Ok(certificate) => certificate,
            Err(failure) => return Ok(Finding::Checked(Err(failure))),
        };
        let Some(mut difference) = self.difference(&certificate.body, wanted)? else {
            return Ok(Finding::Checked(self.admit(&certificate, wanted, options)));
        };
        if self.passes_by_exact_digits(&certificate, options) {
            difference += "; with --exact-digits among the entry's options, it is verified";
        }
        // Damage can make a certificate differ too, and an update must leave a damaged one in place.
        Ok(match verify(&certificate, options.settings()) {
            Ok(verified) => Finding::Stale {
                difference,
                problem_sha256: verified.problem_sha256,
                mend: self.mend(),
            },
            Err(failure) => Finding::Checked(Err(failure)),
        })
    }

    fn passes_by_exact_digits(&self, certificate: &Certificate, options: &Options) -> bool {
        let mut request = self.recipe.request.clone();
        let job = request.job();
        match job.input().reading() {
            Some(reading) if reading.restores() => reading.exact_digits = true,
            _ => return false,
        }
        job.wanted(options).is_ok_and(|wanted| {
            matches!(self.difference(&certificate.body, &wanted), Ok(None))
                && self.admit(certificate, &wanted, options).is_ok()
        })
    }

    /// How a certificate differs from the one that is asked for, if it does.
    fn difference(&self, body: &Body, wanted: &Wanted) -> Result<Option<String>, Error> {
        let (made_by, maker) = (presented(body).maker(), wanted.maker);
        let other_kind = (made_by != maker)
            .then(|| format!("it is a certificate of `{made_by}`, and not of `{maker}`"));
        let both = Vec::from_iter(
            other_kind
                .into_iter()
                .chain(self.other_problem(body, wanted)),
        );
        match both.is_empty() {
            true => (wanted.difference)(body),
            false => Ok(Some(both.join("; "))),
        }
    }

    fn other_problem(&self, body: &Body, wanted: &Wanted) -> Option<String> {
        let found = body.problem_sha256();
        if found == wanted.problem_sha256 {
            return None;
        }
        let names = self.recipe.sources.iter().map(|path| path.display());
        let source = match Vec::from_iter(names).as_slice() {
            [] => "the paper's tables give".to_owned(),
            [a, b] => format!("{a} and {b} give"),
            [file, ..] => format!("{file} gives"),
        };
        let width = match Wanted::width(body.problem()).zip(wanted.bits) {
            Some((bits, other)) if bits != other => {
                format!("its width is {bits}, and not {other}; ")
            }
            _ => String::new(),
        };
        let hash = &wanted.problem_sha256;
        Some(format!(
            "{width}it is about the problem {found}, but {source} {hash}"
        ))
    }

    /// The checker itself holds the certificate against the source's hash and the required claims.
    fn admit(
        &self,
        certificate: &Certificate,
        wanted: &Wanted,
        options: &Options,
    ) -> Checked<Verified> {
        let demand = request::Demand {
            requirements: self.requirements.clone(),
            problem_sha256: Some(wanted.problem_sha256.clone()),
            ..request::Demand::default()
        };
        demand.admit(certificate, options.settings())
    }

    fn replace(&self, job: &dyn Job, wanted: &Wanted, options: &Options) -> Result<Finding, Error> {
        self.file.parent().map_or(Ok(()), make_folder)?;
        options.confirm(
            Files::default()
                .reads(&self.recipe.inputs)
                .writes([&self.file]),
        )?;
        let answer = job.run(options)?;
        if let Status::Refuted(verdict) = answer.status() {
            return Ok(Finding::Refuted {
                cause: format!("not updated: {verdict}"),
                details: answer.text(Style::default()),
            });
        }
        let certificate = answer.certificate().ok_or_else(|| answer.as_error())?;
        let verified =
            (self.admit(&certificate.0, wanted, options)).map_err(|failure| match failure {
                Failure::Rejected(cause) => {
                    Error::Refuted(format!("a new certificate is true, but {cause}"))
                }
                other => other.into(),
            })?;
        certificate.write(&self.file)?;
        Ok(Finding::Updated(verified))
    }

    /// The shell command that makes the certificate, from the current folder.
    pub fn mend(&self) -> String {
        let mut steps = Vec::new();
        let is_elsewhere = !matches!(self.folder.to_str(), Some("" | "."));
        if is_elsewhere {
            // With `./`, the shell does not search CDPATH.
            let folder = Path::new(".").join(&self.folder);
            steps.push(format!("cd {}", shell_path(folder)));
        }
        let parent = Path::new(&self.name).parent().unwrap_or(Path::new(""));
        if parent != "" && !below(&self.folder, parent).is_dir() {
            steps.push(format!("mkdir -p {}", shell_path(parent)));
        }
        let words = Vec::from_iter(self.recipe.words.iter().map(|word| shell_word(word))).join(" ");
        steps.push(format!("nashcert {words} -o {}", shell_path(&self.name)));
        match is_elsewhere {
            true => format!("({})", steps.join(" && ")),
            false => steps.join(" && "),
        }
    }
}
