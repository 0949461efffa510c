//! Checking one entry of a manifest, and making its certificate again.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use nashcert_checker::certificate::Certificate;
use nashcert_checker::request::{self, Requirement};
use nashcert_checker::{Checked, Verified};

use super::GateVerdict;
use super::expected::Expected;
use super::paths::{below, refuse_stream};
use super::recipe::Recipe;
use super::verdict::Finding;
use crate::files::interchange::make_folder;
use crate::job::Error;
use crate::render::{shell_path, shell_word};
use crate::{Files, Options};

#[derive(Clone, Debug)]
pub struct Entry {
    /// The certificate, as the current folder sees it.
    pub file: PathBuf,
    /// The certificate, as the manifest names it.
    pub name: String,
    /// The manifest's folder, in which `words` make the certificate.
    pub folder: PathBuf,
    pub words: Vec<String>,
    pub recipe: Recipe,
    pub requirements: Vec<Requirement>,
}

impl Entry {
    pub fn files(&self) -> impl Iterator<Item = &PathBuf> {
        self.recipe.inputs().chain([&self.file])
    }

    pub fn check(&self, options: &Options) -> GateVerdict {
        self.verdict(options, |expected| self.examine(expected))
    }

    /// For an entry whose certificate is stale or missing.
    pub fn update(&self, options: &Options) -> GateVerdict {
        self.verdict(options, |expected| {
            self.replace(expected).map_err(|error| match error {
                Error::Refuted(cause) => Error::Refuted(format!("not updated: {cause}")),
                Error::OverLimit(cause) => Error::OverLimit(format!("not updated: {cause}")),
                other => Error::Usage(format!("not updated: {other}")),
            })
        })
    }

    fn verdict(
        &self,
        options: &Options,
        find: impl FnOnce(&Expected) -> Result<Finding, Error>,
    ) -> GateVerdict {
        let read = (self.files().try_for_each(|path| refuse_stream(path)))
            .and_then(|()| Expected::read(&self.recipe, options));
        let found = read.as_ref().map_err(Error::clone).and_then(find);
        let mut verdict = match found {
            Ok(finding) => GateVerdict::new(&self.file, finding),
            Err(error) => GateVerdict::failed(&self.file, &error),
        };
        verdict.sources.clone_from(&self.recipe.sources);
        if let Ok(expected) = read {
            verdict.notes = expected.notes().to_vec();
            verdict.expected_sha256 = Some(expected.problem_sha256);
        }
        verdict
    }

    fn examine(&self, expected: &Expected) -> Result<Finding, Error> {
        let found = self.file.symlink_metadata();
        if found.is_err_and(|error| error.kind() == ErrorKind::NotFound) {
            return Ok(Finding::Missing { mend: self.mend() });
        }
        let certificate = match request::read(&self.file) {
            Ok(certificate) => certificate,
            Err(failure) => return Ok(Finding::Checked(Err(failure))),
        };
        Ok(match expected.difference(&certificate.body)? {
            Some(difference) => Finding::Stale {
                difference,
                problem_sha256: certificate.body.problem_sha256(),
                mend: self.mend(),
            },
            None => Finding::Checked(self.admit(&certificate, expected)),
        })
    }

    /// The checker itself holds the certificate against the source's hash and the required claims.
    fn admit(&self, certificate: &Certificate, expected: &Expected) -> Checked<Verified> {
        let demand = request::Demand {
            requirements: self.requirements.clone(),
            problem_sha256: Some(expected.problem_sha256.clone()),
            ..request::Demand::default()
        };
        demand.admit(certificate, expected.options.settings())
    }

    fn replace(&self, expected: &Expected) -> Result<Finding, Error> {
        self.file.parent().map_or(Ok(()), make_folder)?;
        let files = Files::default().reads(self.recipe.inputs());
        files.writes([&self.file]).confirm()?;
        let certificate = expected.make()?;
        let verified = (self.admit(&certificate.0, expected)).map_err(|failure| match failure {
            nashcert_checker::Failure::Rejected(cause) => {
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
        let words = Vec::from_iter(self.words.iter().map(|word| shell_word(word))).join(" ");
        steps.push(format!("nashcert {words} -o {}", shell_path(&self.name)));
        match is_elsewhere {
            true => format!("({})", steps.join(" && ")),
            false => steps.join(" && "),
        }
    }
}
