//! Which character separates the cells of a CSV file.

use super::row::{Row, is_data};
use crate::files::cell::looks_numeric;
use crate::files::limits::TEXT_ROWS;

/// In order of trust: a comma may also be a decimal mark.
const DELIMITERS: [u8; 4] = *b"\t;|,";
/// The delimiter is chosen from this many lines, and this many bytes of each.
const SAMPLE_LINES: usize = 2 * TEXT_ROWS;
const SAMPLE_BYTES: usize = 200;

/// Excel's first line `sep=;`, and the offset of that line's end.
pub fn declared(content: &str) -> Option<(u8, usize)> {
    let line = content.lines().next()?;
    let (key, rest) = line
        .trim_start_matches('"')
        .split_at_checked("sep=".len())?;
    let delimiter = rest
        .bytes()
        .next()
        .filter(|&byte| byte.is_ascii() && !matches!(byte, b'"' | b'-' | b'0'..=b'9'))?;
    key.eq_ignore_ascii_case("sep=")
        .then_some((delimiter, line.len()))
}

/// The most trusted delimiter that cuts about as many lines into numbers as any other does.
pub fn likely(content: &str) -> u8 {
    let is_comment = |line: &str| line.trim_start().starts_with("# ");
    let sample: Vec<_> = content
        .lines()
        .filter(|line| !line.trim_start().is_empty() && !is_comment(line))
        .take(SAMPLE_LINES)
        .map(|line| &line[..line.floor_char_boundary(SAMPLE_BYTES)])
        .collect();
    let data_lines = |delimiter: u8| {
        let is_cut = |line: &&&str| is_data(sample_cells(line, delimiter));
        sample.iter().filter(is_cut).count()
    };
    let scores = DELIMITERS.map(data_lines);
    let best = scores.into_iter().max().unwrap_or(0);
    if let Some(found) = scores.iter().position(|score| 2 * score > best) {
        return DELIMITERS[found];
    }
    // No line is clean, so the choice only decides how well the fault is named.
    let last = sample.last().map_or(&[][..], |line| line.as_bytes());
    let present = DELIMITERS
        .into_iter()
        .find(|delimiter| last.contains(delimiter));
    let spaced = data_lines(b' ');
    let spaces_delimit = spaced > 1 || (spaced == 1 && sample.len() == 1);
    if spaces_delimit {
        b' '
    } else {
        present.unwrap_or(b',')
    }
}

fn sample_cells(line: &str, delimiter: u8) -> Vec<&str> {
    let mut cells = Vec::from_iter(Row::loose(line, delimiter).cells());
    let was_cut_short = line.len() + char::MAX.len_utf8() > SAMPLE_BYTES;
    if was_cut_short && cells.len() > 2 {
        cells.pop();
    }
    cells
}

/// Another delimiter that makes this row one of a table with `width` columns.
pub fn other(row: &Row, width: usize) -> Option<u8> {
    let fits = |&delimiter: &u8| {
        let row = Row::loose(row.text, delimiter);
        let numbers = row.filled().filter(|(_, cell)| looks_numeric(cell)).count();
        // A title such as `Rounds 1 2` has spaces too.
        let is_title = delimiter == b' ' && numbers < width;
        numbers > 1 && row.filled().count() == width && !is_title && is_data(row.cells())
    };
    let others = DELIMITERS.into_iter().chain([b' ']);
    others
        .filter(|&delimiter| delimiter != row.delimiter)
        .find(fits)
}

pub fn name(delimiter: u8) -> String {
    match delimiter {
        b'\t' => "tabs".into(),
        b' ' => "spaces".into(),
        _ => format!("`{}`", delimiter.escape_ascii()),
    }
}
