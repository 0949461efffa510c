//! Which characters may separate the cells of a text table.

use super::split::{cells, declared, is_comment};
use super::{Cell, DecimalMark};
use crate::files::limits::TEXT_ROWS;
use crate::files::range::CellRange;

/// The separator is chosen from this many lines, and this many bytes of each.
const SAMPLE_LINES: usize = 2 * TEXT_ROWS;
const SAMPLE_BYTES: usize = 400;
const ALL: [u8; 5] = *b"\t;|, ";

/// What stands between the cells of a text table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
#[repr(u8)]
pub enum Separator {
    /// `,`
    Comma = b',',
    /// `;`
    Semicolon = b';',
    /// A tab.
    Tab = b'\t',
    /// `|`
    Bar = b'|',
    /// One or more spaces.
    Space = b' ',
}

/// The plausible ones: those that cut off over half as many numbers as any other. No number holds
/// a tab, `;` or `|`, so such a one stands alone. Only the space and the comma can be rivals.
pub fn separators(content: &str, range: Option<&CellRange>) -> Vec<u8> {
    if let Some((separator, _)) = declared(content) {
        return vec![separator];
    }
    let lines = range.map_or(0..usize::MAX, |range| range.rows.clone());
    let sample = content.lines().take(lines.end).skip(lines.start);
    let sample = sample
        .filter(|line| !line.trim().is_empty())
        .take(SAMPLE_LINES);
    let sample = Vec::from_iter(sample.map(|line| &line[..line.floor_char_boundary(SAMPLE_BYTES)]));
    let score = |separator| {
        sample
            .iter()
            .map(|line| numbers_cut_off(line, separator))
            .sum()
    };
    let scores: [usize; 5] = ALL.map(score);
    let best = scores.into_iter().max().unwrap_or(0);
    let plausible = (ALL.into_iter().zip(scores)).filter(|(_, score)| 2 * score > best);
    match Vec::from_iter(plausible.map(|(separator, _)| separator))[..] {
        [b',', b' '] => vec![b' ', b','],
        [first, ..] => vec![first],
        [] => vec![b','],
    }
}

/// 0 if the cuts are in the wrong places, as tabs are in `1,<tab>2`.
fn numbers_cut_off(line: &str, separator: u8) -> usize {
    let mut cells = Vec::from_iter(cells(line, separator).filter(|cell| !cell.is_empty()));
    let was_cut_short = line.len() + char::MAX.len_utf8() > SAMPLE_BYTES;
    if was_cut_short {
        cells.pop();
    }
    let is_miscut = |cell: &Cell| match *cell {
        Cell::Digits(text) if text.contains('(') != text.contains(')') => true,
        Cell::Word(text) if separator == b' ' => text.contains(['\t', ';', '|', ',']),
        Cell::Digits(text) if separator == b' ' && cell.pair().is_none() => {
            text.contains(',') && !DecimalMark::is_number(text)
        }
        Cell::Word(text) | Cell::Digits(text) => text.ends_with([',', ';', '|']),
        _ => false,
    };
    // A single column counts as one with commas.
    let is_uncut = cells.len() < 2 && separator != b',';
    let is_miscut = cells.iter().any(is_miscut) && !line.contains('"');
    let is_miscut = is_miscut || (separator == b';' && has_name_and_pairs(line));
    if is_uncut || is_miscut || is_comment(line, separator) {
        return 0;
    }
    cells.iter().filter(|cell| cell.is_numeric()).count()
}

/// Whether commas cut the line as they do `U,3;3,0;5`.
fn has_name_and_pairs(line: &str) -> bool {
    let mut cells = cells(line, b',');
    matches!(cells.next(), Some(Cell::Word(name)) if !name.contains(';'))
        && cells.all(|cell| cell.pair().is_some())
}

/// A separator besides `own` that makes this line a row of a table with `width` columns.
pub fn other(line: &str, own: u8, width: usize) -> Option<u8> {
    ALL.into_iter()
        .filter(|&other| other != own)
        .find(|&other| {
            // A title such as `Rounds 1 2` has spaces too.
            let names = usize::from(other != b' ');
            let numbers = numbers_cut_off(line, other);
            numbers > 1 && numbers + names >= width && cells(line, other).count() == width
        })
}

pub fn name(separator: u8) -> String {
    match separator {
        b'\t' => "tabs".into(),
        b' ' => "spaces".into(),
        _ => format!("`{}`", separator.escape_ascii()),
    }
}
