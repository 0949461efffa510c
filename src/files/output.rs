//! Writing a file whole or not at all, and never over an input.

use std::fs::{self, OpenOptions};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};

use super::temporaries::temporary_file;
use crate::job::Error;

const BUFFER_BYTES: usize = 1 << 16;
/// As many links as Linux follows.
const LINKS: usize = 40;

#[derive(PartialEq)]
enum Destination {
    StandardOutput,
    /// A device, a pipe or an open descriptor, which must not be replaced.
    Stream,
    /// A regular file, old or new, with all links resolved.
    File(PathBuf),
}

impl Destination {
    fn of(path: &Path) -> Result<Self, Error> {
        let refuse = |cause: String| Err(Error::in_file(path.display(), cause));
        let mut target = path.to_owned();
        for _ in 0..LINKS {
            if ["-", "/dev/stdout"]
                .iter()
                .any(|name| target.as_os_str() == *name)
            {
                return Ok(Self::StandardOutput);
            }
            let names_folder =
                target.is_dir() || target.to_string_lossy().ends_with(std::path::is_separator);
            let Some(name) = target.file_name().filter(|_| !names_folder) else {
                return refuse("this names a folder; name a file in it".into());
            };
            let parent = target
                .parent()
                .filter(|parent| !parent.as_os_str().is_empty());
            let parent = parent.unwrap_or(Path::new("."));
            let Some(folder) = parent.canonicalize().ok().filter(|folder| folder.is_dir()) else {
                return refuse(format!(
                    "there is no folder {}; create it first",
                    parent.display()
                ));
            };
            let is_descriptor = folder.starts_with("/proc") || folder.starts_with("/dev/fd");
            if is_descriptor || fs::metadata(&target).is_ok_and(|found| !found.is_file()) {
                return Ok(Self::Stream);
            }
            match fs::read_link(&target) {
                Ok(link) => target = folder.join(link),
                Err(_) if fs::metadata(&target).is_ok_and(|old| old.permissions().readonly()) => {
                    return refuse("the file is read-only; choose another name".into());
                }
                Err(_) => return Ok(Self::File(folder.join(name))),
            }
        }
        refuse("its symbolic links form a loop; choose another name".into())
    }
}

/// Whether writing to this path would take the place of a file that is there.
pub fn replaces_a_file(path: &Path) -> bool {
    matches!(Destination::of(path), Ok(Destination::File(target)) if target.exists())
}

/// Writes through a temporary file, so that a failure leaves the old file as it was.
/// `-` is standard output, whose reader may stop early.
pub fn write_whole(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), Error> {
    let written = match Destination::of(path)? {
        Destination::StandardOutput => match write_buffered(&mut io::stdout().lock(), write) {
            Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
            written => written,
        },
        Destination::Stream => {
            let stream = OpenOptions::new().append(true).open(path);
            stream.and_then(|mut stream| write_buffered(&mut stream, write))
        }
        Destination::File(target) => replace(&target, write),
    };
    written.map_err(|error| unwritable(path, &error))
}

/// Tries the folder now, so that `output` is not refused after the work.
pub fn confirm_writable(folder: &Path, output: &Path) -> Result<(), Error> {
    temporary_file(folder)
        .map(drop)
        .map_err(|error| unwritable(output, &error))
}

fn unwritable(path: &Path, error: &io::Error) -> Error {
    let advice = match error.kind() {
        ErrorKind::StorageFull | ErrorKind::QuotaExceeded => "free some space",
        ErrorKind::PermissionDenied => "check the folder's permissions",
        _ => "try another place",
    };
    Error::in_file(
        path.display(),
        format!("cannot write it: {error}; {advice}"),
    )
}

fn write_buffered(
    stream: &mut dyn Write,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let mut buffered = BufWriter::with_capacity(BUFFER_BYTES, stream);
    write(&mut buffered)?;
    buffered.flush()
}

fn replace(target: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let (mut temporary, _listed) = temporary_file(target.parent().unwrap_or(target))?;
    if let Ok(old) = fs::metadata(target) {
        temporary.as_file().set_permissions(old.permissions())?;
    }
    write_buffered(temporary.as_file_mut(), write)?;
    // Some file systems report a full disk only now.
    temporary.as_file().sync_all()?;
    temporary.persist(target)?;
    Ok(())
}

/// Refuses, before a long job starts, outputs that cannot be written or that would destroy a file.
pub fn refuse_overwrite(outputs: &[&Path], inputs: &[&Path]) -> Result<(), Error> {
    // Only regular files are compared: opening a pipe would wait for its other end.
    let is_same = |a: &Path, b: &Path| {
        a.is_file() && b.is_file() && same_file::is_same_file(a, b).unwrap_or(false)
    };
    let mut earlier: Vec<(&Path, Destination)> = Vec::new();
    for &output in outputs {
        let destination = Destination::of(output)?;
        let clash = |role: &str, other: &Path| {
            let cause = format!("this output is also the {role} {}", other.display());
            Err(Error::in_file(
                output.display(),
                format!("{cause}; choose another name"),
            ))
        };
        let mut files = inputs.iter().filter(|input| input.as_os_str() != "-");
        if let Destination::File(target) = &destination
            && let Some(input) = files.find(|input| is_same(input, target))
        {
            return clash("input", input);
        }
        let repeats = |(other, place): &&(&Path, Destination)| {
            destination != Destination::Stream && (*place == destination || is_same(other, output))
        };
        if let Some((other, _)) = earlier.iter().find(repeats) {
            return clash("output", other);
        }
        if let Destination::File(target) = &destination {
            confirm_writable(target.parent().unwrap_or(target), output)?;
        }
        earlier.push((output, destination));
    }
    Ok(())
}
