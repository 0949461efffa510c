//! A manifest's paths, and where they lead.

use std::path::{Component, Path, PathBuf};

use crate::job::Error;

/// A path of the manifest as the current folder sees it. It is never read as an option, or as `-`.
pub fn below(folder: &Path, name: impl AsRef<Path>) -> PathBuf {
    let path = folder.join(name);
    match path.to_string_lossy().starts_with('-') {
        true => Path::new(".").join(path),
        false => path,
    }
}

/// The same for any two spellings of one file, whether or not it exists yet.
pub fn identity(path: &Path) -> PathBuf {
    let absolute = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    if let Ok(real) = absolute.canonicalize() {
        return real;
    }
    let mut parts = absolute.components();
    match parts.next_back() {
        Some(Component::Normal(name)) => identity(parts.as_path()).join(name),
        Some(Component::ParentDir) => {
            let mut folder = identity(parts.as_path());
            folder.pop();
            folder
        }
        _ => absolute,
    }
}

/// Opening a pipe would wait for its other end.
pub fn refuse_stream(path: &Path) -> Result<(), Error> {
    match path.metadata() {
        Ok(found) if !found.is_file() && !found.is_dir() => Err(Error::in_file(
            path.display(),
            "this is a pipe, a socket or a device, and not a file",
        )),
        _ => Ok(()),
    }
}
