//! Looks at a job's files before the work starts, so that it cannot destroy an input or fail late.

use std::fs;
use std::path::{Path, PathBuf};

use super::advice;
use crate::files::interchange::{
    ProofFolder, is_formula_file, is_matrix_file, is_proof_file, is_support_file, make_folder,
};
use crate::files::{
    GameFormat, Output, confirm_writable, has_extension, refuse_overwrite, write_whole,
};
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
    outputs: Vec<(PathBuf, Output)>,
    /// The folders of exports.
    folders: Vec<PathBuf>,
    is_forced: bool,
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

    /// Outputs of this kind.
    pub fn output<'a>(
        mut self,
        kind: Output,
        paths: impl IntoIterator<Item = &'a PathBuf>,
    ) -> Self {
        self.outputs
            .extend(paths.into_iter().map(|path| (path.clone(), kind)));
        self
    }

    /// Certificates.
    pub fn writes<'a>(self, paths: impl IntoIterator<Item = &'a PathBuf>) -> Self {
        self.output(Output::Certificate, paths)
    }

    /// Pictures in SVG.
    pub fn draws<'a>(self, paths: impl IntoIterator<Item = &'a PathBuf>) -> Self {
        self.output(Output::Picture, paths)
    }

    /// Tables of results.
    pub fn tabulates<'a>(self, paths: impl IntoIterator<Item = &'a PathBuf>) -> Self {
        self.output(Output::Table, paths)
    }

    /// Reports for a referee.
    pub fn reports<'a>(self, paths: impl IntoIterator<Item = &'a PathBuf>) -> Self {
        self.output(Output::Report, paths)
    }

    /// Games, instances or their graphs, as each name asks.
    pub fn writes_problem<'a>(self, paths: impl IntoIterator<Item = &'a PathBuf>) -> Self {
        paths.into_iter().fold(self, |files, path| {
            let kind = match GameFormat::of(path) {
                Ok(_) => Output::Game,
                Err(_) if has_extension(path, &["efg"]) => Output::Tree,
                Err(_) if has_extension(path, &["dot"]) => Output::Graph,
                Err(_) => Output::Instance,
            };
            files.output(kind, [path])
        })
    }

    /// Whether an output may replace a file of another kind. It never replaces an input.
    pub fn forcing(self, is_forced: bool) -> Self {
        Self { is_forced, ..self }
    }

    /// The folder of an exported LCP.
    pub fn exports_lcp(self, folder: Option<&PathBuf>) -> Self {
        self.writes_in(folder, Output::Matrix, is_matrix_file)
            .writes_in(folder, Output::Support, is_support_file)
    }

    /// The formulas and proofs that a job of the reduction reads and writes.
    pub(crate) fn proves_with(mut self, job: &reduction::Job) -> Self {
        if let Some(ProofFolder(folder)) = &job.proofs {
            self.inputs.extend(named_in(folder, is_proof_file));
            self.folders
                .extend(job.solve_missing.then(|| folder.clone()));
        }
        let replaces_proofs = job.proofs.is_none() && !job.export_only;
        let export = job.export.as_ref().map(|folder| &folder.0);
        self.writes_in(export, Output::Formula, is_formula_file)
            .writes_in(
                export.filter(|_| replaces_proofs),
                Output::Proof,
                is_proof_file,
            )
    }

    pub(crate) fn outputs_of(&self, wanted: Output) -> impl Iterator<Item = &PathBuf> {
        let outputs = self.outputs.iter();
        outputs.filter_map(move |(path, kind)| (*kind == wanted).then_some(path))
    }

    /// The files of this kind that an export will replace.
    fn writes_in(mut self, folder: Option<&PathBuf>, kind: Output, test: fn(&str) -> bool) -> Self {
        if let Some(folder) = folder {
            self.outputs
                .extend(named_in(folder, test).map(|path| (path, kind)));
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
        refuse_overwrite(
            &Vec::from_iter(self.outputs.iter().map(|(path, _)| path.as_path())),
            &Vec::from_iter(self.inputs.iter().map(PathBuf::as_path)),
        )?;
        for (path, kind) in self.outputs.iter().filter(|_| !self.is_forced) {
            kind.refuse_replacing(path)?;
        }
        let notes = self.outputs.iter().filter_map(|(path, kind)| match kind {
            Output::Certificate => advice::for_output(path),
            Output::Picture => advice::for_picture(path),
            _ => None,
        });
        Ok(notes.collect())
    }
}

/// Writes a file whole or not at all. `-` is standard output.
pub fn write_file(path: impl AsRef<Path>, content: impl AsRef<[u8]>) -> Result<(), Error> {
    write_whole(path.as_ref(), |out| out.write_all(content.as_ref()))
}
