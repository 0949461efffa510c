//! A game as CSV files, one for each player's payoffs.

use super::layout::Layout;
use super::{Matrix, NamedGame, doubts, pairs, zero_sum_game};
use crate::formats::cell::DecimalMark;
use crate::formats::number::{Fault, NumberReader};
use crate::formats::sheet::Sheet;
use crate::formats::text::{Text, quoted};
use crate::job::Error;
use crate::spec::Game;
use crate::spec::limits::STRATEGIES;

/// One player's payoffs, and where they stand in the file.
pub struct Table<'a> {
    pub sheet: &'a Sheet<'a>,
    pub layout: Layout<'a>,
    pub payoffs: Matrix,
}

pub fn read_zero_sum(text: &Text) -> Result<NamedGame, Error> {
    let sheet = Sheet::read(text, STRATEGIES)?;
    let layout = Layout::of(&sheet)?;
    pairs::refuse_as_matrix(&sheet, &layout)?;
    let table = Table::read(text, &sheet, layout)?;
    doubts::refuse_alone(&table)?;
    Ok(NamedGame {
        game: zero_sum_game(text, table.payoffs)?,
        names: table.layout.names,
    })
}

pub fn read_pair(a_text: &Text, b_text: &Text) -> Result<NamedGame, Error> {
    let a_sheet = Sheet::read(a_text, STRATEGIES)?;
    let a = Table::read(a_text, &a_sheet, Layout::of(&a_sheet)?)?;
    let b_sheet = Sheet::read(b_text, STRATEGIES)?;
    let b = Table::read(b_text, &b_sheet, Layout::of(&b_sheet)?)?;
    let refuse = |cause: String| {
        let advice = "give both files player 1's strategies as rows, in the same order";
        Err(Error::in_file(
            b_text.name,
            format!("{cause} in {}; {advice}", a_text.name),
        ))
    };
    if a.size() != b.size() {
        let [here, there] = [b.size(), a.size()].map(|[rows, columns]| format!("{rows}×{columns}"));
        return refuse(format!("the matrix is {here} here, but {there}"));
    }
    doubts::refuse_together(&a, &b)?;
    let (mut names, b_names) = (a.layout.names, b.layout.names);
    // Titles that differ describe the matrices, not the game.
    if names.title != b_names.title {
        names.title.clear();
    }
    let lists = names.strategies.iter_mut().zip(b_names.strategies);
    for ((a_names, b_names), kind) in lists.zip(["row", "column"]) {
        let Some(b_names) = b_names else { continue };
        let a_names = a_names.get_or_insert_with(|| b_names.clone());
        let differs = |&k: &usize| a_names[k].to_lowercase() != b_names[k].to_lowercase();
        if let Some(position) = (0..b_names.len()).find(differs) {
            let [here, there] = [&b_names, &*a_names].map(|names| quoted(&names[position]));
            return refuse(format!(
                "{kind} {} is named {here} here, but {there}",
                position + 1
            ));
        }
    }
    Ok(NamedGame {
        game: Game {
            a: a.payoffs,
            b: b.payoffs,
        },
        names,
    })
}

impl<'a> Table<'a> {
    pub fn size(&self) -> [usize; 2] {
        [self.layout.rows.len(), self.layout.columns.len()]
    }

    fn read(text: &Text, sheet: &'a Sheet, layout: Layout<'a>) -> Result<Self, Error> {
        let content = &text.content;
        let has_marks = content.contains('.')
            || (content.contains(',') && (sheet.delimiter != b',' || content.contains('"')));
        let mark = match has_marks {
            true => DecimalMark::of(sheet, layout.places(), false)?,
            false => DecimalMark::Point,
        };
        let mut numbers = NumberReader::for_text(text);
        let payoffs = layout.matrix(sheet, |cell| match cell.parse::<i64>() {
            Ok(word) => Ok(word.into()),
            Err(_) => mark
                .plain(cell)
                .map_or(Err(Fault::Syntax), |plain| numbers.read(&plain)),
        })?;
        Ok(Self {
            sheet,
            layout,
            payoffs,
        })
    }
}
