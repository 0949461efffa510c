//! A game in a CSV file or a workbook's sheet: a matrix, a table of pairs, or a long table.

mod doubts;
mod layout;
mod long;
mod pairs;
mod payoffs;

use self::layout::Layout;
use self::payoffs::PayoffReader;
use super::matrices::Table;
use super::{Content, GIVE_B, Matrix, Names, Reading};
use crate::files::cell::pair;
use crate::files::sheet::{Row, Sheet};
use crate::files::text::quoted;
use crate::job::Error;

pub(super) fn read(sheet: &Sheet, reading: &mut Reading) -> Result<Content, Error> {
    reading.has_met_sheet = true;
    let given = reading.options.names;
    if given.is_none()
        && let Some(content) = long::read(sheet, reading)?
    {
        return Ok(content);
    }
    let mut cells = sheet.rows.iter().flat_map(Row::cells);
    if !reading.expects_matrix && !cells.any(|cell| pair(cell).is_some()) {
        return Err(holds_no_game(sheet));
    }
    let layout = Layout::of(sheet, given, &mut reading.notes)?;
    if pairs::are_in(sheet, &layout)? {
        if reading.expects_matrix {
            return Err(reading.has_both_payoffs(sheet.file));
        }
        let game = pairs::read(sheet, &layout, &mut reading.notes)?;
        if given.is_none() {
            for doubt in doubts::about_names(sheet, &layout) {
                reading.notes.push(doubt.outcome?);
            }
        }
        return Ok(Content::Game(game, layout.names));
    }
    if !reading.expects_matrix {
        return Err(holds_no_game(sheet));
    }
    let mut reader = PayoffReader::of(sheet, layout.cells())?;
    let payoffs = layout.matrix(sheet, |cell| reader.read(cell))?;
    let mut doubts = doubts::about_payoffs(sheet, &layout, &payoffs)?;
    if given.is_none() {
        doubts.extend(doubts::about_names(sheet, &layout));
    }
    let sides = layout.sides();
    Ok(Content::Matrix(Table {
        sides,
        doubts,
        ..table(sheet, payoffs, layout.names)
    }))
}

fn table(sheet: &Sheet, payoffs: Matrix, names: Names) -> Table {
    let part = sheet.tab.map(|tab| format!("sheet {}", quoted(tab)));
    Table::new(sheet.file, part, payoffs, names)
}

fn holds_no_game(sheet: &Sheet) -> Error {
    let cause = match sheet.tab {
        Some(tab) => format!("sheet {} has no pair like (3, 2) in each cell", quoted(tab)),
        None => "this is not .nfg, JSON or lrsnash's format, nor a CSV file with a pair like \
                 (3, 2) in each cell, nor a long table with no cell missing"
            .into(),
    };
    Error::in_file(
        sheet.file,
        format!("{cause}; if it is one player's payoffs, {GIVE_B}"),
    )
}
