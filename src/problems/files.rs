//! Looks at a job's files before the work starts, so that it cannot destroy an input or fail late.

use std::fs;
use std::path::{Path, PathBuf};

use super::advice;
use crate::files::interchange::{
    ProofFolder, is_formula_file, is_lcp_file, is_proof_file, make_folder,
};
use crate::files::{confirm_writable, refuse_overwrite, write_whole};
use crate::job::Error;
use crate::reduction;

/// The files that a job will read and write.
///
/// ```
/// let game = std::path::PathBuf::from("fixtures/examples/entry.nfg");
/// assert!(nashcert::Files::default().reads([&game]).writes([&game]).confirm().is_err());
/// ```
#[derive(Clone, Debug, Default)]
pub struct Files {
    inputs: Vec<PathBuf>,
    certificates: Vec<PathBuf>,
    pictures: Vec<PathBuf>,
    reports: Vec<PathBuf>,
    problems: Vec<PathBuf>,
    /// The folders of exports, and the files in them that will be replaced.
    folders: Vec<PathBuf>,
    exports: Vec<PathBuf>,
}

/// The files in a folder whose names pass the test.
fn named_in(folder: &Path, test: impl Fn(&str) -> bool) -> impl Iterator<Item = PathBuf> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    entries
        .filter(move |entry| test(&entry.file_name().to_string_lossy()))
        .map(|entry| entry.path())
}

impl Files {
    /// Inputs, which no output may replace.
    pub fn reads<'a>(mut self, paths: impl IntoIterator<Item = &'a PathBuf>) -> Self {
        self.inputs.extend(paths.into_iter().cloned());
        self
    }

    /// Certificates, which may not replace a problem.
    pub fn writes<'a>(mut self, paths: impl IntoIterator<Item = &'a PathBuf>) -> Self {
        self.certificates.extend(paths.into_iter().cloned());
        self
    }

    /// Pictures in SVG, which may not replace a problem.
    pub fn draws<'a>(mut self, paths: impl IntoIterator<Item = &'a PathBuf>) -> Self {
        self.pictures.extend(paths.into_iter().cloned());
        self
    }

    /// Reports, which may replace neither a problem nor a certificate.
    pub fn reports<'a>(mut self, paths: impl IntoIterator<Item = &'a PathBuf>) -> Self {
        self.reports.extend(paths.into_iter().cloned());
        self
    }

    /// Games or instances, which may replace others, but no certificate.
    pub fn writes_problem<'a>(mut self, paths: impl IntoIterator<Item = &'a PathBuf>) -> Self {
        self.problems.extend(paths.into_iter().cloned());
        self
    }

    /// The folder of an exported LCP.
    pub fn exports_lcp(self, folder: Option<&PathBuf>) -> Self {
        self.writes_in(folder, is_lcp_file)
    }

    /// The formulas and proofs that a job of the reduction reads and writes.
    pub(crate) fn proves_with(mut self, job: &reduction::Job) -> Self {
        if let Some(ProofFolder(folder)) = &job.proofs {
            self.inputs.extend(named_in(folder, is_proof_file));
            self.folders
                .extend(job.solve_missing.then(|| folder.clone()));
        }
        let replaces_proofs = job.proofs.is_none() && !job.export_only;
        let is_exported =
            |name: &str| is_formula_file(name) || (replaces_proofs && is_proof_file(name));
        self.writes_in(job.export.as_ref().map(|folder| &folder.0), is_exported)
    }

    pub(crate) fn certificates(&self) -> &[PathBuf] {
        &self.certificates
    }

    pub(crate) fn pictures(&self) -> &[PathBuf] {
        &self.pictures
    }

    fn writes_in(mut self, folder: Option<&PathBuf>, test: impl Fn(&str) -> bool) -> Self {
        if let Some(folder) = folder {
            self.exports.extend(named_in(folder, test));
            self.folders.push(folder.clone());
        }
        self
    }

    /// Makes the folders, and fails if an output cannot be written or would destroy something.
    /// Returns notes on names that seem to expect another content.
    pub fn confirm(self) -> Result<Vec<String>, Error> {
        if self
            .inputs
            .iter()
            .filter(|path| path.as_os_str() == "-")
            .count()
            > 1
        {
            return Err(Error::Usage(
                "only one file can be standard input; name the others".to_owned(),
            ));
        }
        for folder in &self.folders {
            make_folder(folder)?;
            confirm_writable(folder, folder)?;
        }
        let results = || {
            self.certificates
                .iter()
                .chain(&self.pictures)
                .chain(&self.reports)
        };
        let outputs = results().chain(&self.problems).chain(&self.exports);
        refuse_overwrite(
            &Vec::from_iter(outputs.map(PathBuf::as_path)),
            &Vec::from_iter(self.inputs.iter().map(PathBuf::as_path)),
        )?;
        results().try_for_each(|path| advice::refuse_replacing_problem(path))?;
        self.reports
            .iter()
            .chain(&self.problems)
            .try_for_each(|path| advice::refuse_replacing_certificate(path))?;
        let on_certificates = self
            .certificates
            .iter()
            .filter_map(|path| advice::for_output(path));
        let on_pictures = self
            .pictures
            .iter()
            .filter_map(|path| advice::for_picture(path));
        Ok(on_certificates.chain(on_pictures).collect())
    }
}

/// Writes a file whole or not at all. `-` is standard output.
pub fn write_file(path: impl AsRef<Path>, content: impl AsRef<[u8]>) -> Result<(), Error> {
    write_whole(path.as_ref(), |out| out.write_all(content.as_ref()))
}
