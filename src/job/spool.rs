//! Where a proof waits for its certificate: in memory while it is short, and then on the disk.

use std::fs::File;
use std::io::{self, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use nashcert_checker::certificate::Part;

use super::error::Error;

const IN_MEMORY: usize = 1 << 23;

#[derive(Default)]
pub struct Spool {
    folder: Option<PathBuf>,
    stored: AtomicUsize,
    /// It has no name, so the system removes it however the program ends.
    file: OnceLock<Arc<Mutex<File>>>,
}

impl Spool {
    /// Without a folder, it uses the system's temporary one.
    pub fn within(folder: Option<PathBuf>) -> Self {
        Self {
            folder,
            ..Self::default()
        }
    }

    pub fn store(&self, mut bytes: Vec<u8>) -> Result<Part, Error> {
        if self.stored.fetch_add(bytes.len(), Relaxed) + bytes.len() <= IN_MEMORY {
            bytes.shrink_to_fit();
            return Ok(Part::InMemory(bytes));
        }
        let folder = self.folder.clone().unwrap_or_else(std::env::temp_dir);
        self.append(&folder, &bytes).map_err(|error| {
            Error::OverLimit(format!(
                "{} cannot hold the proof: {error}; free some space, or name another folder with --work",
                folder.display()
            ))
        })
    }

    fn append(&self, folder: &Path, bytes: &[u8]) -> io::Result<Part> {
        let file = match self.file.get() {
            Some(file) => file,
            None => {
                let new = tempfile::tempfile_in(folder)?;
                self.file.get_or_init(|| Arc::new(Mutex::new(new)))
            }
        };
        let mut locked = file.lock().unwrap_or_else(PoisonError::into_inner);
        let start = locked.seek(SeekFrom::End(0))?;
        locked.write_all(bytes)?;
        Ok(Part::InFile {
            file: Arc::clone(file),
            start,
            length: bytes.len(),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_proof_goes_to_the_disk_and_comes_back() {
        let spool = Spool::default();
        let written = [vec![1; IN_MEMORY], vec![2; 5], vec![3; 7]];
        let parts = written.clone().map(|bytes| spool.store(bytes).unwrap());
        assert!(matches!(
            parts,
            [Part::InMemory(_), Part::InFile { .. }, Part::InFile { .. }]
        ));
        assert!(parts == written.map(Part::InMemory));
    }

    #[test]
    fn a_folder_that_cannot_hold_it_is_a_limit() {
        let spool = Spool::within(Some("no such folder".into()));
        let error = spool.store(vec![0; IN_MEMORY + 1]).unwrap_err();
        assert!(
            matches!(error, Error::OverLimit(cause) if cause.starts_with("no such folder cannot hold"))
        );
    }
}
