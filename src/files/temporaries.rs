//! Temporary files, which are removed even when a signal ends the program.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::{fs, io};

use tempfile::{Builder, NamedTempFile};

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

/// For a program that is about to end. No thread creates another temporary after this.
pub fn remove_temporaries() {
    // The thread that ends the program may hold the lock itself, so the wait is bounded.
    for _ in 0..100 {
        if let Ok(live) = LIVE.try_lock() {
            for path in live.iter() {
                let _ = fs::remove_file(path);
            }
            return std::mem::forget(live);
        }
        std::thread::sleep(std::time::Duration::from_millis(10));
    }
}
