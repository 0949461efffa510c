//! A game in a file of named parts: the sheets of a workbook, or the arrays of an `.npz` file.

use super::{Content, Reading, npy, sheet};
use crate::files::archive::{Archive, find_part};
use crate::files::notes::listed;
use crate::files::source::Source;
use crate::files::text::quoted;
use crate::files::workbook::Workbook;
use crate::job::Error;

/// One content, or those of A and B.
pub(super) fn read(
    source: &Source,
    wanted: &[String],
    reading: &mut Reading,
) -> Result<Vec<Content>, Error> {
    let (file, mut archive) = (source.name.as_str(), Archive::open(source)?);
    let arrays = archive.names_ending(".npy");
    if !arrays.is_empty() {
        let chosen = choose(file, "array", &arrays, wanted, reading)?;
        let array = |name: String| {
            let bytes = archive.entry(&format!("{name}.npy"))?;
            npy::read(file, Some(&name), &bytes, &mut reading.notes)
        };
        return chosen.into_iter().map(array).collect();
    }
    let mut workbook = Workbook::open(source, &mut archive)?;
    let names = match wanted {
        [] => workbook.tables(&mut reading.notes)?,
        _ => workbook.names(),
    };
    let chosen = choose(file, "sheet", &names, wanted, reading)?;
    let content = |name: String| {
        let tab = workbook.tab(&name)?;
        reading.notes.extend(tab.note.clone());
        sheet::read(&tab.sheet()?, reading)
    };
    chosen.into_iter().map(content).collect()
}

/// The parts to read. Unless some are `wanted`, they are the only one, the only two, or `A` and `B`.
fn choose(
    file: &str,
    noun: &str,
    names: &[String],
    wanted: &[String],
    reading: &mut Reading,
) -> Result<Vec<String>, Error> {
    let find = |name: &str| find_part(names, name).cloned();
    let all = listed(names.iter().map(String::as_str));
    let chosen = match (names, find("A").zip(find("B"))) {
        _ if !wanted.is_empty() => {
            let missing = |name| {
                Error::in_file(
                    file,
                    format!("there is no {noun} {}; choose from {all}", quoted(name)),
                )
            };
            wanted
                .iter()
                .map(|name| find(name).ok_or_else(|| missing(name)))
                .collect::<Result<_, _>>()?
        }
        ([only], _) => vec![only.clone()],
        (_, Some((a, b))) if !reading.expects_matrix => {
            let others = names.iter().filter(|&name| *name != a && *name != b);
            if names.len() > 2 {
                let others = listed(others.map(String::as_str));
                reading
                    .notes
                    .push(format!("{file}: `A` and `B` are read, and not {others}"));
            }
            vec![a, b]
        }
        ([a, b], _) if !reading.expects_matrix => {
            let (first, second) = (quoted(a), quoted(b));
            reading.notes.push(format!(
                "{file}: {noun} {first} is read as A, and {second} as B; --sheet settles it"
            ));
            names.to_vec()
        }
        _ => {
            let cause =
                format!("it has the {noun}s {all}; name one with --sheet, or two: A and then B");
            return Err(Error::in_file(file, cause));
        }
    };
    reading.expects_matrix |= chosen.len() == 2;
    Ok(chosen)
}
