//! What the text of one cell is meant as: a number, a pair of numbers, or a word.

use super::number::{MINUS_SIGNS, is_date, is_digits, is_formula, is_missing_value, split_sign};

/// Thousands separators that are never a decimal mark.
pub const GROUP_MARKS: [char; 6] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];

/// Whether the cell is meant as a number, even one that will be refused. If not, it may be a name.
pub fn looks_numeric(cell: &str) -> bool {
    is_like_number(cell) || pair(cell).is_some()
}

pub fn is_word(cell: &str) -> bool {
    !cell.is_empty() && !looks_numeric(cell)
}

/// The halves of `3,2` or `(3, -1/2)`.
pub fn pair(cell: &str) -> Option<[&str; 2]> {
    let inner = cell
        .strip_prefix('(')
        .and_then(|rest| rest.strip_suffix(')'))
        .unwrap_or(cell);
    let (first, second) = inner.split_once(',')?;
    let halves = [first.trim(), second.trim()];
    (!second.contains(',') && halves.into_iter().all(is_like_number)).then_some(halves)
}

/// Whether two or more cells hold `start`, `start + 1`, and so on.
pub fn counts_from(start: usize, cells: &[&str]) -> bool {
    let mut counted = cells.iter().zip(start..);
    cells.len() > 1 && counted.all(|(cell, count)| cell.parse() == Ok(count))
}

pub fn counts_up(cells: &[&str]) -> bool {
    counts_from(0, cells) || counts_from(1, cells)
}

/// The name that a cell holds. CSV writes each quote in it twice.
pub fn name_in(cell: &str) -> String {
    cell.replace("\"\"", "\"")
}

fn is_like_number(cell: &str) -> bool {
    let decoration = |c: char| "+－()*%$€£¥ \u{a0}".contains(c) || MINUS_SIGNS.contains(&c);
    if is_digits(cell) {
        return true;
    }
    let core = cell.trim_matches(decoration);
    let (mantissa, exponent) = core.split_once(['e', 'E']).unwrap_or((core, "0"));
    let mantissa = mantissa.replacen("/-", "/", 1);
    // `"4"5` is a damaged number, and `5"` a name.
    let in_number = |c: char| {
        c.is_numeric()
            || ".,/⁄．".contains(c)
            || GROUP_MARKS.contains(&c)
            || (c == '"' && !cell.ends_with('"'))
    };
    let well_formed = mantissa.contains(char::is_numeric)
        && mantissa.chars().all(in_number)
        && mantissa.matches('/').count() < 2
        && is_digits(split_sign(exponent).1);
    well_formed || is_missing_value(cell) || is_date(cell) || is_formula(cell)
}
