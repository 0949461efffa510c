//! A game in a grid: one player's matrix, a matrix of pairs, or a long table.
//!
//! `frame` finds the table among its titles and footnotes, `edges` and `layout` take its names off,
//! and `payoffs` reads the rest. `doubts` looks for rows and columns that are no strategies.

mod doubts;
mod edges;
mod frame;
pub(super) mod headings;
mod layout;
mod long;
mod payoffs;

use self::frame::Frame;
use self::layout::Layout;
use self::payoffs::{Pairs, PayoffReader};
use super::matrices::Table;
use super::questions::{Kind, Refusal};
use super::{Content, Matrix, Names, NamesOf, Payoffs, Reading};
use crate::files::grid::{Grid, Separator, separators};
use crate::files::notes::quoted;
use crate::files::text::Text;
use crate::files::workbook::{HiddenCells, Tab};
use crate::job::Error;

pub(super) fn of_text(text: &Text, reading: &mut Reading) -> Result<Content, Refusal> {
    let (options, range) = (reading.options, reading.range());
    let given = options.separator.map(|separator| vec![separator as u8]);
    let [separator] = given.unwrap_or_else(|| separators(&text.content, range))[..] else {
        let error = Error::in_file(
            text.name,
            "spaces or commas may separate the cells of each line",
        );
        let choice = |separator| options.with(|options| options.separator = Some(separator));
        return Err(Kind::Fork.refusal(error, [Separator::Space, Separator::Comma].map(choice)));
    };
    of_grid(&Grid::of_text(text, separator, range)?, reading)
}

pub(super) fn of_tab(tab: &Tab, reading: &mut Reading) -> Result<Content, Refusal> {
    let (options, range) = (reading.options, reading.range());
    let Some(at) = tab
        .hidden_number(range)
        .filter(|_| options.hidden.is_none())
    else {
        return of_grid(
            &tab.grid(range, options.hidden.unwrap_or(HiddenCells::Read))?,
            reading,
        );
    };
    let visible = tab.grid(range, HiddenCells::Skip)?;
    let around = frame::extent(&visible.rows).filter(|all| tab.hidden_number(Some(all)).is_none());
    let choice = |hidden| options.with(|options| options.hidden = Some(hidden));
    let choices = (around.map(|range| reading.with_range(range)).into_iter())
        .chain([HiddenCells::Skip, HiddenCells::Read].map(choice));
    let cause = "is hidden, or lies under a merged cell, so it may be no part of the game";
    Err(Kind::Doubt.refusal(visible.cell_error(at, cause), choices))
}

/// A fault may lie in working cells around the table, or in names that pass for payoffs.
fn of_grid(grid: &Grid, reading: &mut Reading) -> Result<Content, Refusal> {
    let content = read(grid, reading).map_err(|mut refusal| {
        if refusal.kind == Kind::Fault && reading.range().is_none() {
            refusal
                .choices
                .extend(reading.with_blocks(frame::blocks(grid)));
        }
        if refusal.kind == Kind::Fault && reading.options.names.is_none() {
            let all = [
                NamesOf::Both,
                NamesOf::Rows,
                NamesOf::Columns,
                NamesOf::Neither,
            ];
            refusal
                .choices
                .extend(all.map(|names| reading.with_names(names)));
        }
        refusal
    })?;
    reading.tables += 1;
    Ok(content)
}

fn read(grid: &Grid, reading: &mut Reading) -> Result<Content, Refusal> {
    let (options, frame) = (reading.options, Frame::of(grid)?);
    doubts::refuse_size_line(&frame, reading)?;
    if options.names.is_none()
        && !options.pairs
        && let Some(content) = long::read(&frame, reading)?
    {
        return Ok(content);
    }
    if let Some(firsts) = frame
        .first_of_each_two()
        .filter(|_| options.names.is_none())
    {
        if options.pairs {
            return pairs_in_two_cells(firsts, reading);
        }
        // The names may as well be the titles of matrices with two columns.
        reading.hints.push(options.with(|it| it.pairs = true));
    }
    let has_pairs = match Pairs::among(frame.cells()) {
        _ if options.pairs => true,
        Pairs::Sure => true,
        Pairs::Possible(at) if !reading.expects_matrix => {
            let error = grid.cell_error(at, "may be a pair of payoffs or one number");
            let pairs = options.with(|options| options.pairs = true);
            let choices = [pairs].into_iter().chain(options.as_one_matrix());
            return Err(Kind::Doubt.refusal(error, choices));
        }
        _ => false,
    };
    let (layout, doubt) = Layout::of(frame, has_pairs, reading)?;
    let mut reader = PayoffReader::of(grid, layout.cells(), has_pairs, options)?;
    let mut matrix = |player| reader.matrix(layout.rows, &layout.columns, player);
    let (a, b) = (matrix(0)?, has_pairs.then(|| matrix(1)).transpose()?);
    let doubts = Vec::from_iter(doubt.into_iter().chain(doubts::of(&layout, &a, reading)));
    let Some(b) = b else {
        let sides = layout.sides();
        let table = table(grid, a, layout.names);
        return Ok(Content::Matrix(Table {
            sides,
            doubts,
            ..table
        }));
    };
    match doubts.into_iter().next() {
        Some(doubt) => Err(doubt.refusal),
        None => Ok(Content::Game(Payoffs { a, b }, layout.names)),
    }
}

/// Player 2's payoff is in the cell after each of the frame's.
fn pairs_in_two_cells(firsts: Frame, reading: &mut Reading) -> Result<Content, Refusal> {
    let (mut layout, doubt) = Layout::of(firsts, false, reading)?;
    let seconds = Vec::from_iter(layout.columns.iter().map(|column| column + 1));
    let cells = layout.cells().chain(frame::cells(layout.rows, &seconds));
    let mut reader = PayoffReader::of(layout.grid, cells, false, reading.options)?;
    let a = reader.matrix(layout.rows, &layout.columns, 0)?;
    let b = reader.matrix(layout.rows, &seconds, 0)?;
    // A range that a question offers must reach player 2's last column.
    layout.columns = seconds;
    match doubt.or_else(|| doubts::of(&layout, &b, reading)) {
        Some(doubt) => Err(doubt.refusal),
        None => Ok(Content::Game(Payoffs { a, b }, layout.names)),
    }
}

fn table(grid: &Grid, payoffs: Matrix, names: Names) -> Table {
    let part = grid.sheet.map(|sheet| format!("sheet {}", quoted(sheet)));
    Table::new(grid.file, part, payoffs, names)
}
