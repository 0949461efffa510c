//! Looks at a job's files before the work starts, so that it cannot destroy an input or fail late.

use std::fs;
use std::path::{Path, PathBuf};

use super::advice;
use crate::formats::refuse_overwrite;
use crate::job::Error;

#[derive(Default)]
pub struct Paths {
    inputs: Vec<PathBuf>,
    outputs: Vec<PathBuf>,
    /// More outputs: the certificates and pictures.
    results: Vec<PathBuf>,
}

/// The files in a folder whose names pass the test.
fn named_in(folder: &Path, test: impl Fn(&str) -> bool) -> impl Iterator<Item = PathBuf> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    entries
        .filter(move |entry| test(&entry.file_name().to_string_lossy()))
        .map(|entry| entry.path())
}

impl Paths {
    pub fn reads<'a>(mut self, paths: impl IntoIterator<Item = &'a PathBuf>) -> Self {
        self.inputs.extend(paths.into_iter().cloned());
        self
    }

    /// Certificates or pictures.
    pub fn writes<'a>(mut self, paths: impl IntoIterator<Item = &'a PathBuf>) -> Self {
        self.results.extend(paths.into_iter().cloned());
        self
    }

    /// Games or instances, which may replace others.
    pub fn writes_problem<'a>(mut self, paths: impl IntoIterator<Item = &'a PathBuf>) -> Self {
        self.outputs.extend(paths.into_iter().cloned());
        self
    }

    pub fn reads_in(mut self, folder: Option<&Path>, test: impl Fn(&str) -> bool) -> Self {
        self.inputs.extend(
            folder
                .map(|folder| named_in(folder, test))
                .into_iter()
                .flatten(),
        );
        self
    }

    /// Makes the folder, in which the job may replace the files whose names pass the test.
    pub fn writes_in(
        mut self,
        folder: Option<&Path>,
        test: impl Fn(&str) -> bool,
    ) -> Result<Self, Error> {
        if let Some(folder) = folder {
            fs::create_dir_all(folder).map_err(|error| {
                Error::in_file(
                    folder.display(),
                    format!("cannot make this folder: {error}"),
                )
            })?;
            self.outputs.extend(named_in(folder, test));
        }
        Ok(self)
    }

    pub fn confirm(self) -> Result<(), Error> {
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
        let outputs = Vec::from_iter(
            self.results
                .iter()
                .chain(&self.outputs)
                .map(PathBuf::as_path),
        );
        refuse_overwrite(
            &outputs,
            &Vec::from_iter(self.inputs.iter().map(PathBuf::as_path)),
        )?;
        self.results
            .iter()
            .try_for_each(|path| advice::refuse_replacing_problem(path))
    }
}
