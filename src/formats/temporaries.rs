//! Temporary files and folders, which are removed even when a signal ends the program.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::{env, fs, io, process};

use tempfile::{Builder, NamedTempFile, TempDir};

use crate::error::Error;

/// What a shell reports for a program that Ctrl-C ended.
const INTERRUPTED: i32 = 130;

static LIVE: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

fn live() -> MutexGuard<'static, Vec<PathBuf>> {
    LIVE.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Keeps a path on the list that the signal handler removes.
#[derive(Debug)]
pub struct Listed(PathBuf);

impl Drop for Listed {
    fn drop(&mut self) {
        live().retain(|path| *path != self.0);
    }
}

/// The lock is held while creating, so that no signal finds a path that is not yet listed.
fn create_listed<T: AsRef<Path>>(
    create: impl FnOnce() -> io::Result<T>,
) -> io::Result<(T, Listed)> {
    let mut live = live();
    let created = create()?;
    let path = created.as_ref().to_owned();
    live.push(path.clone());
    Ok((created, Listed(path)))
}

/// A hidden file in `folder`, with the permissions that any new file gets.
pub fn temporary_file(folder: &Path) -> io::Result<(NamedTempFile, Listed)> {
    let create_new = |path: &Path| fs::File::create_new(path);
    create_listed(|| Builder::new().prefix(".nashcert-").suffix(".tmp").make_in(folder, create_new))
}

/// A temporary folder, removed with all that it holds when this is dropped.
#[derive(Debug)]
pub struct Scratch {
    folder: TempDir,
    _listed: Listed,
}

impl Scratch {
    pub fn new() -> Result<Self, Error> {
        let created = create_listed(|| Builder::new().prefix("nashcert-").tempdir());
        let (folder, _listed) = created.map_err(|error| {
            let cause = format!("cannot make a temporary folder: {error}; set TMPDIR to another");
            Error::in_file(env::temp_dir().display(), cause)
        })?;
        Ok(Self { folder, _listed })
    }

    pub fn path(&self) -> &Path {
        self.folder.path()
    }
}

/// From now on, Ctrl-C or a request to terminate removes the temporaries and exits with 130.
pub fn remove_temporaries_on_signal() {
    // Without a handler the job still works, and outputs are still whole or absent.
    let _ = ctrlc::set_handler(|| {
        // The lock is never given back, so no thread creates another temporary.
        let live = live();
        for path in live.iter() {
            // A worker may add a file to a folder while it is being emptied.
            let _ = fs::remove_file(path)
                .or_else(|_| fs::remove_dir_all(path))
                .or_else(|_| fs::remove_dir_all(path));
        }
        process::exit(INTERRUPTED);
    });
}
