//! The folder of `--work`: a file for each finished part, named by the hash of its errand.
//!
//! A file starts with a hash of its name and its part. That finds damage, a write that was cut off,
//! and a part under another's name. It is no proof: the checker follows each part again.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use nashcert_checker::certificate::{Bytes, labeled_sha256};

use super::error::Error;

const ENDING: &str = "part";

pub struct WorkFolder {
    path: PathBuf,
    /// How many parts were there at the start.
    earlier: usize,
    taken: AtomicUsize,
    damaged: AtomicUsize,
}

/// What to tell the user when a search stops early.
pub fn how_to_go_on(folder: &Path) -> String {
    let folder = folder.display();
    format!("the finished parts are in {folder}, and the same command goes on from them")
}

fn name(errand: &[u8]) -> String {
    format!(
        "{}.{ENDING}",
        labeled_sha256("errand", &Bytes(errand.to_vec()))
    )
}

fn checksum(name: &str, part: &[u8]) -> Vec<u8> {
    labeled_sha256(name, &Bytes(part.to_vec())).0
}

impl WorkFolder {
    /// Makes the folder if it is missing, and tries now whether it can be written.
    pub fn open(path: &Path) -> Result<Self, Error> {
        let entries = fs::create_dir_all(path)
            .and_then(|()| tempfile::tempfile_in(path))
            .and_then(|_| fs::read_dir(path))
            .map_err(|error| {
                Error::in_file(path.display(), format!("cannot keep parts there: {error}"))
            })?;
        let is_part = |entry: &fs::DirEntry| entry.path().extension() == Some(ENDING.as_ref());
        Ok(Self {
            path: path.to_owned(),
            earlier: entries.flatten().filter(is_part).count(),
            taken: AtomicUsize::new(0),
            damaged: AtomicUsize::new(0),
        })
    }

    pub fn has(&self, errand: &[u8]) -> bool {
        self.path.join(name(errand)).is_file()
    }

    /// None if the part is missing or damaged.
    pub fn take(&self, errand: &[u8]) -> Option<Vec<u8>> {
        let name = name(errand);
        let file = Some(self.path.join(&name)).filter(|file| file.is_file())?;
        let bytes = fs::read(file).unwrap_or_default();
        let whole = bytes.split_at_checked(32);
        let whole = whole.filter(|(stated, part)| *stated == checksum(&name, part));
        whole
            .map_or(&self.damaged, |_| &self.taken)
            .fetch_add(1, Relaxed);
        whole.map(|(_, part)| part.to_vec())
    }

    pub fn keep(&self, errand: &[u8], part: &[u8]) -> Result<(), Error> {
        let name = name(errand);
        let file = self.path.join(&name);
        // Whatever has this name goes first, so that no link is followed.
        let _ = fs::remove_file(&file);
        fs::write(&file, [&checksum(&name, part), part].concat()).map_err(|error| {
            let _ = fs::remove_file(&file);
            Error::OverLimit(format!(
                "{} cannot keep another part: {error}; free some space, and run the same command to go on",
                self.path.display()
            ))
        })
    }

    /// Only a finished search has asked for every part of its own.
    pub fn notes(&self, is_finished: bool) -> Vec<String> {
        let (taken, damaged) = (self.taken.load(Relaxed), self.damaged.load(Relaxed));
        let others = usize::from(is_finished) * self.earlier.saturating_sub(taken + damaged);
        let counts = [
            (taken, "parts that an earlier run had finished"),
            (damaged, "damaged parts, which were made again"),
            (
                others,
                "parts of another game, job or version, which were not used",
            ),
        ];
        let found = counts.into_iter().filter(|&(count, _)| count > 0);
        Vec::from_iter(
            found.map(|(count, what)| format!("{}: {what}: {count}", self.path.display())),
        )
    }
}
