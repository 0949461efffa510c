//! The input of lrsnash: `m n`, then A and B, row by row.

use super::{Matrix, Payoffs, strategy_count};
use crate::files::number::{NumberReader, parse_count};
use crate::files::text::{Text, quoted};
use crate::job::Error;

pub fn has_header(text: &Text) -> bool {
    text.words().take(2).filter_map(parse_count).count() == 2
}

/// Whether the file fits this format exactly, and cannot be one matrix with spaces in its rows.
pub fn is_no_matrix(text: &Text) -> bool {
    let mut words = text.words();
    let mut count = || {
        words
            .next()
            .and_then(parse_count)
            .filter(|&count| count > 0)
    };
    let (Some(rows), Some(columns)) = (count(), count()) else {
        return false;
    };
    let mut widths = text.line_widths();
    let first = widths.next();
    widths.any(|width| Some(width) != first)
        && words.count() == rows.saturating_mul(columns).saturating_mul(2)
}

pub fn read(text: &Text, notes: &mut Vec<String>) -> Result<Payoffs, Error> {
    let mut words = text.words().peekable();
    let mut count = || strategy_count(text, words.next().unwrap_or(text.end()));
    let (rows, columns) = (count()?, count()?);
    let expected = format!("a {rows}×{columns} game has {} payoffs", 2 * rows * columns);
    let advice = "check the first line, `m n`, and give all of A and then all of B";
    let (mut numbers, mut found) = (NumberReader::for_bytes(text.content.len()), 0);
    notes.extend(text.note_on_comments());
    let mut matrix = |letter: char| -> Result<Matrix, Error> {
        let start = words.peek().copied().unwrap_or(text.end());
        refuse_transposed(text, letter, start, [rows, columns])?;
        let mut matrix = Vec::new();
        for _ in 0..rows {
            let mut row = Vec::with_capacity(columns);
            for word in words.by_ref().take(columns) {
                row.push(
                    numbers
                        .numeral(word)
                        .map_err(|fault| fault.in_text(text, word))?,
                );
            }
            found += row.len();
            if row.len() < columns {
                let cause = format!("too few payoffs: {expected}, and the file has {found}");
                return Err(text.error(text.end(), format!("{cause}; {advice}")));
            }
            matrix.push(row);
        }
        Ok(matrix)
    };
    let game = Payoffs {
        a: matrix('A')?,
        b: matrix('B')?,
    };
    if let Some(extra) = words.next() {
        let cause = format!(
            "too many payoffs: {expected}, and {} comes after them",
            quoted(extra)
        );
        return Err(text.error(extra, format!("{cause}; {advice}")));
    }
    Ok(game)
}

/// Line breaks mean nothing to lrsnash, but they show a matrix that was typed as its transpose.
fn refuse_transposed(
    text: &Text,
    letter: char,
    start: &str,
    [rows, columns]: [usize; 2],
) -> Result<(), Error> {
    if rows == columns || rows == 1 || columns == 1 {
        return Ok(());
    }
    let rest = Text {
        name: text.name,
        content: text.content[text.offset(start)..].into(),
    };
    let widths = rest.line_widths().take(columns);
    if widths.filter(|&width| width == rows).count() < columns {
        return Ok(());
    }
    let cause = format!(
        "{letter} has {columns} lines of {rows} payoffs, so it may be transposed; give it {rows} \
         lines of {columns}, one for each strategy of player 1"
    );
    Err(text.error(start, cause))
}
