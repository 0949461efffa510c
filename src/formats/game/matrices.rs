//! A game as CSV files, one for each player's payoffs.

use super::layout::Layout;
use super::{Matrix, NamedGame, Names, zero_sum_game};
use crate::error::Error;
use crate::formats::cell::DecimalMark;
use crate::formats::number::{Fault, NumberReader};
use crate::formats::sheet::Sheet;
use crate::formats::text::{Text, quoted};
use crate::spec::game::Game;
use crate::spec::limits::STRATEGIES;

struct NamedMatrix {
    payoffs: Matrix,
    names: Names,
    first_line: usize,
    has_default_header: bool,
    may_have_caption: bool,
}

impl NamedMatrix {
    fn size(&self) -> [usize; 2] {
        [self.payoffs.len(), self.payoffs.first().map_or(0, Vec::len)]
    }
}

pub fn read_zero_sum(text: &Text) -> Result<NamedGame, Error> {
    let NamedMatrix { payoffs, names, first_line, has_default_header, .. } = read_matrix(text)?;
    if has_default_header {
        return Err(doubtful_header(text, first_line));
    }
    Ok(NamedGame { game: zero_sum_game(text, payoffs)?, names })
}

pub fn read_pair(a_text: &Text, b_text: &Text) -> Result<NamedGame, Error> {
    let (a, b) = (read_matrix(a_text)?, read_matrix(b_text)?);
    let share_first_row = a.payoffs[0] == b.payoffs[0] && a.payoffs != b.payoffs;
    if (a.has_default_header && b.has_default_header) || (a.may_have_caption && share_first_row) {
        return Err(doubtful_header(a_text, a.first_line));
    }
    let refuse = |cause: String| {
        let advice = "give both files player 1's strategies as rows, in the same order";
        Err(Error::in_file(b_text.name, format!("{cause} in {}; {advice}", a_text.name)))
    };
    if a.size() != b.size() {
        let [here, there] = [b.size(), a.size()].map(|[rows, columns]| format!("{rows}×{columns}"));
        return refuse(format!("the matrix is {here} here, but {there}"));
    }
    let mut names = a.names;
    let lists = names.strategies.iter_mut().zip(b.names.strategies);
    for ((a_names, b_names), kind) in lists.zip(["row", "column"]) {
        let Some(b_names) = b_names else { continue };
        let a_names = a_names.get_or_insert_with(|| b_names.clone());
        let differs = |&k: &usize| a_names[k].to_lowercase() != b_names[k].to_lowercase();
        if let Some(position) = (0..b_names.len()).find(differs) {
            let [here, there] = [&b_names, &*a_names].map(|names| quoted(&names[position]));
            return refuse(format!("{kind} {} is named {here} here, but {there}", position + 1));
        }
    }
    // Titles that differ describe the matrices, not the game.
    if names.title != b.names.title {
        names.title.clear();
    }
    Ok(NamedGame { game: Game { a: a.payoffs, b: b.payoffs }, names })
}

fn doubtful_header(text: &Text, line: usize) -> Error {
    let cause = "this row may number the columns or hold payoffs; remove it, or if it holds \
                 payoffs, put a row of names above it";
    Error::at(text.name, format!("line {line}"), cause)
}

fn read_matrix(text: &Text) -> Result<NamedMatrix, Error> {
    let sheet = Sheet::read(text, STRATEGIES)?;
    let layout = Layout::of(&sheet)?;
    let Layout { rows, columns, .. } = &layout;
    let cells = rows.iter().flat_map(|row| columns.iter().map(move |&column| (row, column)));
    let has_marks = text.content.contains('.')
        || (text.content.contains(',') && (sheet.delimiter != b',' || text.content.contains('"')));
    let mark = if has_marks { DecimalMark::of(&sheet, cells, false)? } else { DecimalMark::Point };
    let mut numbers = NumberReader::for_text(text);
    let mut payoffs = Vec::new();
    for row in *rows {
        let mut payoff_row = Vec::with_capacity(columns.len());
        for &column in columns {
            let cell = row.cell(column);
            let read = match cell.parse::<i64>() {
                Ok(word) => Ok(word.into()),
                Err(_) => mark.plain(cell).map_or(Err(Fault::Syntax), |plain| numbers.read(&plain)),
            };
            payoff_row.push(read.map_err(|fault| match cell {
                "" => {
                    let cause = format!("a payoff is missing; give each row {}", columns.len());
                    sheet.error(row, column, format!("{cause}, and write 0 where it is zero"))
                }
                _ => fault.error(text.name, &Sheet::place(row, column), cell),
            })?);
        }
        payoffs.push(payoff_row);
    }
    Ok(NamedMatrix {
        payoffs,
        first_line: rows[0].line,
        has_default_header: layout.has_default_header(),
        may_have_caption: layout.may_have_caption(),
        names: layout.names,
    })
}
