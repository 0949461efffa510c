//! A game in a file of named parts: the sheets of a workbook, or the arrays of an `.npz` file.

use super::questions::{Kind, Refusal};
use super::table::{self, headings};
use super::{Content, Reading, npy};
use crate::files::archive::Archive;
use crate::files::notes::{listed, quoted};
use crate::files::source::Source;
use crate::files::workbook::Workbook;
use crate::job::Error;

/// The most parts that a message offers.
const MOST_OFFERS: usize = 6;

/// One content, or those of A and B.
pub(super) fn read(
    source: &Source,
    wanted: &[String],
    reading: &mut Reading,
) -> Result<Vec<Content>, Refusal> {
    let (file, mut archive) = (source.name.as_str(), Archive::open(source)?);
    let (arrays, mut contents) = (archive.names_ending(".npy"), Vec::new());
    if !arrays.is_empty() {
        for position in choose(file, "array", &arrays, wanted, reading)? {
            let name = &arrays[position];
            let bytes = archive.entry(&format!("{name}.npy"))?;
            contents.push(npy::read(file, Some(name), &bytes, &mut reading.notes)?);
        }
        return Ok(contents);
    }
    let mut workbook = Workbook::open(source, archive)?;
    let (names, tabs) = if wanted.is_empty() {
        let tabs = workbook.tables(&mut reading.notes)?;
        (tabs.iter().map(|tab| tab.name.clone()).collect(), tabs)
    } else {
        (workbook.names(), Vec::new())
    };
    for position in choose(file, "sheet", &names, wanted, reading)? {
        contents.push(match tabs.get(position) {
            Some(tab) => table::of_tab(tab, reading)?,
            None => table::of_tab(&workbook.tab(position)?, reading)?,
        });
    }
    Ok(contents)
}

/// The positions of the parts to read. Unless some are `wanted`, they are the only one, the only
/// two, or `A` and `B`.
fn choose(
    file: &str,
    noun: &str,
    names: &[String],
    wanted: &[String],
    reading: &mut Reading,
) -> Result<Vec<usize>, Refusal> {
    let find = |wanted: &str| {
        let in_any_case = || {
            names
                .iter()
                .position(|name| name.to_lowercase() == wanted.to_lowercase())
        };
        names
            .iter()
            .position(|name| name == wanted)
            .or_else(in_any_case)
    };
    let all = listed(names.iter().map(String::as_str));
    let alone = |name: &String| {
        reading
            .options
            .with(|options| options.sheets = vec![name.clone()])
    };
    let each_alone = Vec::from_iter(names.iter().take(MOST_OFFERS).map(alone));
    let chosen = match (names, find("A").zip(find("B"))) {
        _ if !wanted.is_empty() => {
            let missing = |name| {
                let cause = format!("there is no {noun} {}; choose from {all}", quoted(name));
                Error::in_file(file, cause)
            };
            let found = wanted
                .iter()
                .map(|name| find(name).ok_or_else(|| missing(name)));
            found.collect::<Result<_, _>>()?
        }
        ([_], _) => vec![0],
        (_, Some((a, b))) if !reading.expects_matrix => vec![a, b],
        ([first, second], _) if !reading.expects_matrix => {
            let are_reversed = headings::are_reversed([first, second]) == Some(true);
            if are_reversed { vec![1, 0] } else { vec![0, 1] }
        }
        _ => {
            let cause = format!(
                "it has the {noun}s {all}; say which is the game, or which two are A and B"
            );
            let first_two = reading
                .options
                .with(|options| options.sheets = names[..2].to_vec());
            let choices = [first_two].into_iter().chain(each_alone);
            return Err(Kind::Doubt.refusal(Error::in_file(file, cause), choices));
        }
    };
    if let ([], &[a, b]) = (wanted, &chosen[..]) {
        let others = (0..names.len()).filter(|other| !chosen.contains(other));
        let others = listed(others.map(|other| names[other].as_str()));
        let skipped = if others.is_empty() {
            others
        } else {
            format!(", and not {others}")
        };
        let (a, b) = (quoted(&names[a]), quoted(&names[b]));
        reading.notes.push(format!(
            "{file}: {noun} {a} is read as A, and {b} as B{skipped}"
        ));
        reading.hints.extend(each_alone);
    }
    reading.expects_matrix |= chosen.len() == 2;
    Ok(chosen)
}
