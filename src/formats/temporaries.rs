//! Temporary files, which are removed even when a signal ends the program.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::{fs, io, process};

use tempfile::{Builder, NamedTempFile};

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

/// A hidden file in `folder`, with the permissions that any new file gets.
pub fn temporary_file(folder: &Path) -> io::Result<(NamedTempFile, Listed)> {
    // The lock is held while creating, so that no signal finds a path that is not yet listed.
    let mut live = live();
    let create_new = |path: &Path| fs::File::create_new(path);
    let file = Builder::new()
        .prefix(".nashcert-")
        .suffix(".tmp")
        .make_in(folder, create_new)?;
    let path = file.path().to_owned();
    live.push(path.clone());
    Ok((file, Listed(path)))
}

/// From now on, Ctrl-C or a request to terminate removes the temporaries and exits with 130.
pub fn remove_temporaries_on_signal() {
    // Without a handler the job still works, and outputs are still whole or absent.
    let _ = ctrlc::set_handler(|| {
        // The lock is never given back, so no thread creates another temporary.
        let live = live();
        for path in live.iter() {
            let _ = fs::remove_file(path);
        }
        process::exit(INTERRUPTED);
    });
}
