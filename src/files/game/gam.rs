//! GameTracer's `.gam` format, which QuantEcon writes: the number of players, their numbers of
//! strategies, and then A and B, each a column at a time.

use super::{Matrix, Payoffs, empty_rows, strategy_count};
use crate::files::number::{NumberReader, parse_count};
use crate::files::text::{Text, quoted};
use crate::job::Error;

/// Whether the file fits this format exactly. Its words are odd in number, unlike lrsnash's.
pub fn fits(text: &Text) -> bool {
    let mut words = text.words();
    let [Some(2), Some(rows), Some(columns)] = [(); 3].map(|()| words.next().and_then(parse_count))
    else {
        return false;
    };
    text.line_widths().take(2).eq([1, 2])
        && words.count() == rows.saturating_mul(columns).saturating_mul(2)
}

pub fn read(text: &Text, notes: &mut Vec<String>) -> Result<Payoffs, Error> {
    let mut words = text.words();
    let [players, rows, columns] = [(); 3].map(|()| words.next().unwrap_or(text.end()));
    if parse_count(players) != Some(2) {
        let cause = format!(
            "a .gam file starts with its number of players, here {}",
            quoted(players)
        );
        return Err(text.error(players, format!("{cause}; give a game of two")));
    }
    let (rows, columns) = (strategy_count(text, rows)?, strategy_count(text, columns)?);
    let expected = format!("a {rows}×{columns} game has {} payoffs", 2 * rows * columns);
    let refuse = |at: &str, fault: &str| {
        text.error(
            at,
            format!("{fault} payoffs: {expected}; check the second line"),
        )
    };
    let mut numbers = NumberReader::for_bytes(text.content.len());
    let mut matrix = || -> Result<Matrix, Error> {
        let mut matrix = empty_rows([rows, columns], text.content.len());
        for _ in 0..columns {
            for row in &mut matrix {
                let word = words.next().ok_or_else(|| refuse(text.end(), "too few"))?;
                row.push(
                    numbers
                        .numeral(word)
                        .map_err(|fault| fault.in_text(text, word))?,
                );
            }
        }
        Ok(matrix)
    };
    let game = Payoffs {
        a: matrix()?,
        b: matrix()?,
    };
    if let Some(extra) = words.next() {
        return Err(refuse(extra, "too many"));
    }
    notes.extend(text.note_on_comments());
    Ok(game)
}
