//! From paths to certificates.

use std::fs::{self, DirEntry, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use crate::certificate::Certificate;
use crate::limits::within;
use crate::{Checked, Failure, decode, decode_file, limits};

/// Something that needs a verdict.
#[derive(Debug, PartialEq, Eq)]
pub struct Candidate {
    pub path: PathBuf,
    /// Why it must not even be opened, if that is known.
    obstacle: Option<Failure>,
}

impl Candidate {
    pub fn read(&self) -> Checked<Certificate> {
        match &self.obstacle {
            Some(obstacle) => Err(obstacle.clone()),
            None => read(&self.path),
        }
    }

    fn refused(path: &Path, cause: impl ToString) -> Self {
        Self {
            path: path.to_owned(),
            obstacle: Some(Failure::Unreadable(cause.to_string())),
        }
    }
}

/// What a path stands for, which is never nothing. A folder stands for all files below it, but for
/// its hidden ones that are not named like certificates.
pub fn candidates(path: &Path) -> Vec<Candidate> {
    // `-` is standard input, even beside a folder of that name.
    if path == "-" || !path.is_dir() {
        return vec![Candidate {
            path: path.to_owned(),
            obstacle: None,
        }];
    }
    let mut found = below(path);
    found.sort_by(|a, b| a.path.cmp(&b.path));
    if found.is_empty() {
        found.push(Candidate::refused(
            path,
            "no certificate is found in this folder",
        ));
    }
    found
}

fn below(folder: &Path) -> Vec<Candidate> {
    let entries = fs::read_dir(folder).and_then(Iterator::collect::<io::Result<Vec<_>>>);
    match entries {
        Ok(entries) => entries
            .iter()
            .filter(|entry| counts(entry))
            .flat_map(at_entry)
            .collect(),
        Err(error) => vec![Candidate::refused(
            folder,
            format!("cannot list this folder: {error}"),
        )],
    }
}

fn counts(entry: &DirEntry) -> bool {
    let name = entry.file_name().to_string_lossy().into_owned();
    !name.starts_with('.') || name.ends_with(".cert") || name.ends_with(".json")
}

fn at_entry(entry: &DirEntry) -> Vec<Candidate> {
    let path = entry.path();
    if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
        return below(&path);
    }
    vec![match fs::metadata(&path) {
        Ok(target) if target.is_file() => Candidate {
            path,
            obstacle: None,
        },
        // It could lead in a circle.
        Ok(target) if target.is_dir() => {
            Candidate::refused(&path, "this is a link to a folder, and is not followed")
        }
        // Opening a pipe would wait for its other end.
        Ok(_) => Candidate::refused(
            &path,
            "this is a pipe, a socket or a device, and not a file",
        ),
        Err(error) => Candidate::refused(&path, error),
    }]
}

/// Reads a certificate; `-` is standard input.
pub fn read(path: &Path) -> Checked<Certificate> {
    /// A shorter file is read whole, and closed.
    const LONG_FILE: usize = 1 << 24;
    if path == "-" {
        decode(&read_whole(io::stdin(), limits::FILE_BYTES)?)
    } else if path.is_dir() {
        Err(Failure::Unreadable(
            "this is a folder; name a file in it".to_owned(),
        ))
    } else if path.is_file() {
        decode_file(File::open(path)?, LONG_FILE)
    } else {
        decode(&read_whole(File::open(path)?, limits::FILE_BYTES)?)
    }
}

/// A pipe does not tell its length, and may have no end.
pub fn read_whole(input: impl Read, limit: usize) -> Checked<Vec<u8>> {
    let mut bytes = Vec::new();
    input.take(limit as u64 + 1).read_to_end(&mut bytes)?;
    within("bytes in a file", bytes.len(), limit)?;
    Ok(bytes)
}
