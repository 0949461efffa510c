//! `--export-lcp`: a folder with the LCP, the matrix S, and the support of each equilibrium.

use std::fmt::Display;
use std::path::Path;
use std::{fs, io};

use nashcert_checker::certificate::ReducedGame;
use nashcert_checker::construction::{MaxAffine, Scalar};

use super::matrix_market::{write_b, write_m, write_s};
use crate::files::support::write_support;
use crate::files::write_whole;
use crate::job::Error;

/// K, for the name `support-K.txt`.
fn support_number(name: &str) -> Option<usize> {
    let digits = name.strip_prefix("support-")?.strip_suffix(".txt")?;
    digits
        .parse()
        .ok()
        .filter(|number: &usize| number.to_string() == digits)
}

pub fn is_matrix_file(name: &str) -> bool {
    ["M.mtx", "b.mtx", "S.mtx"].contains(&name)
}

/// An export replaces or removes each such file.
pub fn is_support_file(name: &str) -> bool {
    support_number(name).is_some()
}

/// A number of a map may have no decimal. That must stop the export before any file is replaced.
pub fn rehearse_lcp<T: Scalar + Display>(
    folder: &Path,
    map: &impl MaxAffine<Scalar = T>,
    game: &ReducedGame,
) -> Result<(), Error> {
    write_b(&mut io::sink(), map, game)
        .map_err(|cause| Error::in_file(folder.join("b.mtx").display(), cause))
}

pub fn write_lcp<T: Scalar + Display>(
    folder: &Path,
    map: &impl MaxAffine<Scalar = T>,
    game: &ReducedGame,
    supports: impl Iterator<Item = Vec<usize>>,
) -> Result<(), Error> {
    super::make_folder(folder)?;
    write_whole(&folder.join("M.mtx"), |out| write_m(out, map, game))?;
    write_whole(&folder.join("b.mtx"), |out| write_b(out, map, game))?;
    write_whole(&folder.join("S.mtx"), |out| write_s(out, map, game))?;
    let mut written = 0;
    for support in supports {
        written += 1;
        write_support(&folder.join(format!("support-{written}.txt")), &support)?;
    }
    remove_stale_supports(folder, written)
}

/// A support that an earlier export left would seem to belong to this game.
fn remove_stale_supports(folder: &Path, written: usize) -> Result<(), Error> {
    let entries = fs::read_dir(folder).map_err(|error| Error::in_file(folder.display(), error))?;
    for entry in entries.flatten() {
        if support_number(&entry.file_name().to_string_lossy())
            .is_some_and(|number| number > written)
        {
            fs::remove_file(entry.path()).map_err(|error| {
                Error::in_file(
                    entry.path().display(),
                    format!("this is another game's support, and cannot be removed: {error}"),
                )
            })?;
        }
    }
    Ok(())
}
