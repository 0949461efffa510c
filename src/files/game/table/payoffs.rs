//! The payoffs in a grid's cells, under its one decimal mark.

use crate::files::game::questions::{Kind, Refusal};
use crate::files::game::{GameReading, Matrix};
use crate::files::grid::{Cell, DecimalMark, Grid, Placed, Row};
use crate::files::number::{Fault, NumberReader, is_digits};
use crate::files::numeral::Numeral;
use crate::job::Error;

/// Whether the cells hold both players' payoffs.
pub enum Pairs<'a> {
    No,
    /// `3,2` may be 3.2, and `(1,200)` an accountant's −1200.
    Possible(Placed<'a>),
    Sure,
}

impl<'a> Pairs<'a> {
    /// The `cells` of a table with its names. Its last cell is a payoff, and so are most numbers
    /// but for those of its edges.
    pub fn among(cells: impl Iterator<Item = Placed<'a>> + Clone) -> Self {
        let Some(corner) = cells.clone().next() else {
            return Self::No;
        };
        let is_inner = |at: &Placed| at.line > corner.line && at.column > corner.column;
        let (mut pairs, mut singles) = (Vec::new(), 0);
        for at in cells.filter(|at| at.cell.is_numeric()).take(SAMPLE) {
            match at.cell {
                Cell::Digits(text) if at.cell.pair().is_some() => pairs.push((at, text)),
                _ => singles += usize::from(is_inner(&at)),
            }
        }
        let is_number = |text: &str| {
            !text.contains(';') && DecimalMark::is_number(text.trim_matches(['(', ')']))
        };
        let is_thousands = |text: &str| {
            DecimalMark::Point
                .plain(text.trim_matches(['(', ')']))
                .is_some()
        };
        let are_enclosed = pairs.iter().all(|(_, text)| text.starts_with('('));
        let is_sure =
            |&(_, text): &(Placed, &str)| !is_number(text) || (are_enclosed && !is_thousands(text));
        match pairs.first() {
            Some(_) if pairs.len() > singles && pairs.iter().any(is_sure) => Self::Sure,
            Some(&(first, _)) if singles == 0 => Self::Possible(first),
            _ => Self::No,
        }
    }
}

/// So many numbers show whether a table has pairs. They reach past the longest header.
const SAMPLE: usize = 20_000;

pub struct PayoffReader<'a> {
    grid: &'a Grid<'a>,
    mark: DecimalMark,
    has_pairs: bool,
    numbers: NumberReader,
}

impl<'a> PayoffReader<'a> {
    pub fn of<'b>(
        grid: &'a Grid,
        cells: impl Iterator<Item = Placed<'b>> + Clone,
        has_pairs: bool,
        options: &GameReading,
    ) -> Result<Self, Refusal> {
        let has_semicolon = |at: Placed| at.cell.to_string().contains(';');
        let halves = |at: Placed<'b>| {
            let halves = at.cell.pair().into_iter().flatten().map(Cell::of_text);
            halves.map(move |cell| Placed { cell, ..at })
        };
        let mark = match options.decimal_mark {
            Some(mark) => Ok(mark),
            None if !has_pairs => DecimalMark::of(grid, cells),
            None if cells.clone().take(1).any(has_semicolon) => {
                DecimalMark::of(grid, cells.flat_map(halves))
            }
            None => Ok(DecimalMark::Point),
        };
        let choice = |mark| options.with(|options| options.decimal_mark = Some(mark));
        Ok(Self {
            grid,
            mark: mark
                .map_err(|error| Kind::Doubt.refusal(error, DecimalMark::BOTH.map(choice)))?,
            has_pairs,
            numbers: NumberReader::for_bytes(grid.bytes),
        })
    }

    /// The payoffs in these rows and columns; in pairs, those of this player.
    pub fn matrix(
        &mut self,
        rows: &[Row],
        columns: &[usize],
        player: usize,
    ) -> Result<Matrix, Error> {
        let mut matrix = Vec::with_capacity(rows.len());
        for row in rows {
            let mut payoffs = Vec::with_capacity(columns.len());
            for &column in columns {
                // Integers, the bulk of a large file, go by quickly.
                match row.cells.get(column) {
                    Some(&Cell::Integer(word)) if !self.has_pairs => payoffs.push(word.into()),
                    _ => payoffs.push(self.read(row.placed(column), player)?),
                }
            }
            matrix.push(payoffs);
        }
        Ok(matrix)
    }

    /// The payoff in a cell; in a pair, that of this player.
    pub fn read(&mut self, at: Placed, player: usize) -> Result<Numeral, Error> {
        let grid = self.grid;
        let refuse = |cause: &str| Err(grid.cell_error(at, cause));
        let cell = match (at.cell, self.has_pairs.then(|| at.cell.pair())) {
            (_, Some(Some(halves))) => Cell::of_text(halves[player]),
            (cell @ (Cell::Empty | Cell::Unfit(..)), _) | (cell, None) => cell,
            _ => return refuse("is no pair of payoffs; write it like (3, 2)"),
        };
        let numeral = match cell {
            Cell::Empty => {
                return Err(grid.error(at, "a payoff is missing; write 0 where it is zero"));
            }
            Cell::Unfit(kind, _) => return refuse(kind.cause()),
            Cell::Integer(integer) => Ok(integer.into()),
            Cell::Float(float) => Numeral::double(float).and_then(|it| self.numbers.admit(it)),
            Cell::Word(_) => Err(Fault::Syntax),
            Cell::Digits(text) if grid.separator == Some(b',') && is_group(text) => {
                return refuse(
                    "may be the end of a number like 1,000; remove the thousands separators",
                );
            }
            Cell::Digits(text) => match self.mark.plain(text) {
                Some(plain) => self.numbers.numeral(&plain),
                None if DecimalMark::is_number(text) => {
                    return refuse("and the other numbers have different decimal marks; use one");
                }
                None => Err(Fault::Syntax),
            },
        };
        numeral.map_err(|fault| fault.error(grid.file, &grid.place(at), &at.cell.to_string()))
    }
}

/// Three digits with a leading 0. Without one, they would be an integer's cell.
fn is_group(text: &str) -> bool {
    text.len() == 3 && is_digits(text)
}
