//! A long table: a row for each pair of strategies, with their names and then one or two payoffs.

use std::collections::{HashMap, HashSet};

use nashcert_checker::limits::STRATEGIES;

use super::frame::{self, Frame};
use super::payoffs::PayoffReader;
use super::{edges, headings, table};
use crate::files::game::matrices::Table;
use crate::files::game::questions::{Kind, Refusal};
use crate::files::game::{Content, Matrix, Names, NamesOf, Payoffs, Reading};
use crate::files::grid::{Cell, Row};
use crate::files::limits::within;
use crate::files::notes::{listed, quoted};
use crate::job::Error;

/// A wider table is a matrix.
const MOST_COLUMNS: usize = 16;

/// `None` if the table is a matrix.
pub(super) fn read(frame: &Frame, reading: &mut Reading) -> Result<Option<Content>, Refusal> {
    let (grid, options) = (frame.grid, reading.options);
    let stacked = below_stacked_header(frame);
    let frame = stacked.as_ref().unwrap_or(frame);
    let long = match LongTable::of(frame) {
        Some(long) if options.long || long.is_meant(reading)? => long,
        None if options.long => {
            let cause = "a long table has two columns of strategies, and one or two of payoffs";
            return Err(grid.row_error(&frame.rows[0], cause).into());
        }
        _ => return Ok(None),
    };
    let size = long.keys.each_ref().map(|keys| keys.names.len());
    within(grid.file, "strategies", size[0].max(size[1]), STRATEGIES)?;
    long.refuse_other_numbers(reading)?;
    let last = &frame.rows[frame.rows.len() - 1];
    reading
        .notes
        .extend(grid.outside(long.top(), last, frame.columns.len())?);
    if !long.skipped.is_empty() {
        let names = Vec::from_iter(long.skipped.iter().map(|&column| long.heading(column)));
        let note = format!(
            "these columns are skipped: {}",
            listed(names.iter().map(String::as_str))
        );
        reading
            .notes
            .push(grid.row_error(long.top(), note).to_string());
    }
    let mut matrices = long.matrices(reading)?;
    let player = long
        .key_in(long.paying[0])
        .or(headings::player(&long.payee(long.paying[0]).join(" ")));
    if let [first, second] = long.paying[..] {
        match long.are_reversed([first, second]) {
            Some(true) => matrices.reverse(),
            None if long.keys[0].column > long.keys[1].column => {
                let cause = "player 2's strategies come first, so either payoff may be player 1's; \
                             end their headings in 1 and 2";
                return Err(grid.row_error(long.top(), cause).into());
            }
            _ => {}
        }
    }
    let names = Names {
        strategies: long.keys.map(|keys| Some(keys.names)),
        ..Names::default()
    };
    let a = matrices.remove(0);
    Ok(Some(match matrices.pop() {
        Some(b) => Content::Game(Payoffs { a, b }, names),
        None => Content::Matrix(Table {
            player,
            ..table(grid, a, names)
        }),
    }))
}

/// pandas' `stack` heads the payoffs with a 0, so its header passes for a row of the table.
fn below_stacked_header<'a>(frame: &Frame<'a>) -> Option<Frame<'a>> {
    let (top, rows) = frame.rows.split_first()?;
    let (last, others) = top.cells.split_last()?;
    let is_header = *last == Cell::Integer(0) && !others.iter().any(|cell| cell.is_numeric());
    let below = Frame {
        above: &frame.grid.rows[..=frame.above.len()],
        rows,
        ..frame.clone()
    };
    (is_header && rows.len() > 3 && LongTable::of(&below)?.lists_each_pair_once()).then_some(below)
}

struct LongTable<'a> {
    frame: &'a Frame<'a>,
    header: Option<&'a Row<'a>>,
    /// Player 1's, and player 2's.
    keys: [Keys; 2],
    /// The other columns: those that have numbers, and the rest.
    paying: Vec<usize>,
    skipped: Vec<usize>,
}

/// One player's strategies in the order of their first rows, and the one that each row names.
struct Keys {
    column: usize,
    are_words: bool,
    names: Vec<String>,
    of_rows: Vec<usize>,
}

impl Keys {
    /// `known` are names to list first. A blank cell repeats the one above, as under a merged cell.
    fn of(frame: &Frame, column: usize, known: &[String]) -> Option<Self> {
        let mut positions: HashMap<_, _> = known.iter().cloned().zip(0..).collect();
        let (cells, mut names, mut of_rows) = (frame.column(column), known.to_vec(), Vec::new());
        for &cell in &cells {
            let position = match cell {
                Cell::Empty => *of_rows.last()?,
                _ => *positions
                    .entry(frame.grid.name(cell))
                    .or_insert(names.len()),
            };
            names.extend((position == names.len()).then(|| frame.grid.name(cell)));
            of_rows.push(position);
        }
        let are_words = !cells.iter().any(|cell| cell.is_numeric());
        Some(Self {
            column,
            are_words,
            names,
            of_rows,
        })
    }

    /// Players with the same strategies get them in the same order.
    fn of_both(frame: &Frame, [left, right]: [usize; 2]) -> Option<[Self; 2]> {
        let (own, other) = (Self::of(frame, left, &[])?, Self::of(frame, right, &[])?);
        let reordered = Self::of(frame, right, &own.names)?;
        let are_same = [own.names.len(), reordered.names.len()] == [other.names.len(); 2];
        Some([own, if are_same { reordered } else { other }])
    }
}

impl<'a> LongTable<'a> {
    /// The strategies are in the first two columns of words, or else of anything but payoffs.
    fn of(frame: &'a Frame) -> Option<Self> {
        let mut all = Some(frame.columns.clone()).filter(|all| all.len() <= MOST_COLUMNS)?;
        let header = (frame.above.last()).filter(|row| row.cells.len() > *all.last().unwrap_or(&0));
        let heading =
            |column: usize| header.map_or(String::new(), |row| row.cell(column).to_string());
        let has_number =
            |column: &usize| frame.rows.iter().any(|row| row.cell(*column).is_numeric());
        // pandas and R number the rows, and keep the numbers when the rows are sorted or filtered.
        let numbers_rows = edges::values(&frame.column(all[0])).is_some_and(|counts| {
            HashSet::<u64>::from_iter(counts.iter().map(|count| count.to_bits())).len()
                == counts.len()
        });
        let corner = heading(all[0]);
        if header.is_some()
            && numbers_rows
            && (corner.is_empty() || headings::announces_names(&corner))
        {
            all.remove(0);
        }
        let mut named = Vec::from_iter(all.iter().copied().filter(|column| !has_number(column)));
        if named.len() > 2 {
            let varies = |column| {
                frame
                    .rows
                    .iter()
                    .any(|row| row.cell(column) != frame.rows[0].cell(column))
            };
            named.retain(|&column| varies(column));
        }
        if named.len() < 2 {
            named = Vec::from_iter(
                all.iter()
                    .copied()
                    .filter(|&it| !headings::is_payoff(&heading(it))),
            );
        }
        let mut named: [usize; 2] = *named.first_chunk()?;
        if headings::are_reversed([&heading(named[0]), &heading(named[1])]) == Some(true) {
            named.reverse();
        }
        all.retain(|column| !named.contains(column));
        let (paying, skipped): (Vec<_>, _) = all.into_iter().partition(has_number);
        let keys = Keys::of_both(frame, named).filter(|_| !paying.is_empty())?;
        Some(Self {
            frame,
            header,
            keys,
            paying,
            skipped,
        })
    }

    fn top(&self) -> &Row<'a> {
        self.header.unwrap_or(&self.frame.rows[0])
    }

    fn heading(&self, column: usize) -> String {
        self.header
            .map_or(String::new(), |header| header.cell(column).to_string())
    }

    fn pairs(&self) -> impl Iterator<Item = [usize; 2]> {
        let [left, right] = &self.keys;
        (left.of_rows.iter().zip(&right.of_rows)).map(|(&row, &column)| [row, column])
    }

    /// Whether each player has several strategies, and some are named again.
    fn repeats_names(&self) -> bool {
        let repeats = |keys: &Keys| (2..self.frame.rows.len()).contains(&keys.names.len());
        self.keys.iter().all(repeats)
    }

    fn lists_each_pair_once(&self) -> bool {
        let (rows, [left, right]) = (self.frame.rows.len(), &self.keys);
        self.repeats_names()
            && rows == left.names.len() * right.names.len()
            && HashSet::<[usize; 2]>::from_iter(self.pairs()).len() == rows
    }

    /// No matrix has two columns of words, or a header like `row,column,payoff`. Otherwise a long
    /// table shows in listing each pair once, which a small matrix may do by chance.
    fn is_meant(&self, reading: &Reading) -> Result<bool, Refusal> {
        let (rows, [left, right]) = (self.frame.rows.len(), &self.keys);
        let repeat = self.repeats_names();
        let [first, second, third] =
            [left.column, right.column, self.paying[0]].map(|it| self.heading(it));
        let names_players = headings::is_player(&first)
            && headings::is_player(&second)
            && !headings::are_series(&[first.clone(), second.clone(), third.clone()]);
        let names_value =
            headings::are_reversed([&first, &second]).is_some() && headings::is_value(&third);
        let names_payoff =
            (headings::is_payoff(&third) || names_value) && !first.is_empty() && repeat;
        if names_players || names_payoff || (left.are_words && right.are_words && repeat) {
            return Ok(true);
        }
        let has_words = left.are_words || right.are_words;
        let most_paying = if reading.expects_matrix { 1 } else { 2 };
        if !self.lists_each_pair_once() || (self.paying.len() > most_paying && !has_words) {
            return Ok(false);
        } else if has_words || (self.header.is_some() && (rows > 4 || !reading.expects_matrix)) {
            return Ok(true);
        }
        let cause = "this may be a matrix, or a long table with a row for each pair of strategies";
        let long = reading.options.with(|options| options.long = true);
        let matrix = reading.with_names(NamesOf::new(false, self.header.is_some()));
        Err(Kind::Fork.refusal(self.frame.grid.row_error(self.top(), cause), [long, matrix]))
    }

    /// Whether the first of two paying columns is player 2's, if the headings tell.
    fn are_reversed(&self, [first, second]: [usize; 2]) -> Option<bool> {
        let by_keys = self
            .key_in(first)
            .or(self.key_in(second).map(|player| 1 - player));
        let [left, right] = self.keys.each_ref().map(|keys| self.heading(keys.column));
        let [first, second] = [first, second].map(|column| self.heading(column));
        let follow = |one: &str, two: &str| {
            headings::echoes([one, two], [&left, &right])
                && headings::echoes([two, one], [&right, &left])
        };
        let are_crossed = follow(&second, &first);
        let by_echoes = (are_crossed != follow(&first, &second)).then_some(are_crossed);
        let by_names = headings::are_reversed([&first, &second]);
        by_keys.map(|player| player == 1).or(by_names).or(by_echoes)
    }

    /// A third column of numbers is no payoff. Of two, one may be a count, a year or an error bar.
    fn refuse_other_numbers(&self, reading: &Reading) -> Result<(), Refusal> {
        let (grid, frame, options) = (self.frame.grid, self.frame, reading.options);
        let [left, right] = self.keys.each_ref().map(|keys| keys.column);
        let column = match self.paying[..] {
            [_, _, third, ..] => third,
            [first, second] if !options.long => {
                let [own, other] = [first, second].map(|column| self.heading(column));
                let are_unlike = headings::is_payoff(&own) != headings::is_payoff(&other)
                    || (first < left) != (second < left);
                let are_told = self.are_reversed([first, second]).is_some();
                match (are_unlike && !are_told)
                    || headings::is_statistic(&own) != headings::is_statistic(&other)
                {
                    true if first < left => first,
                    true => second,
                    false => return Ok(()),
                }
            }
            _ => return Ok(()),
        };
        let rows = &grid.rows[frame.above.len() - usize::from(self.header.is_some())..];
        let rows = &rows[..frame.rows.len() + usize::from(self.header.is_some())];
        let up_to = |&end: &usize| {
            frame::range(rows, &[left.min(right).min(end), left.max(right).max(end)])
        };
        let mut ranges = Vec::from_iter(self.paying.iter().filter_map(up_to).take(3));
        ranges.retain(|range| !range.columns.contains(&column));
        let long = options.with(|options| options.long = true);
        let choices = ranges.into_iter().map(|range| reading.with_range(range));
        let error = grid.error(self.top().placed(column), "this column may hold no payoffs");
        Err(Kind::Doubt.refusal(
            error,
            choices.chain((self.paying.len() == 2).then_some(long)),
        ))
    }

    /// The words of a heading, without the opponent's in `wins against column`.
    fn payee(&self, column: usize) -> Vec<String> {
        let words = headings::words(&self.heading(column)).into_iter();
        words
            .take_while(|word| !["against", "vs", "versus"].contains(&word.as_str()))
            .collect()
    }

    /// The player with whose heading that of a payoff shares a word, as `Ann gets` does with `Ann`.
    fn key_in(&self, column: usize) -> Option<usize> {
        let keys = self.keys.each_ref().map(|keys| self.payee(keys.column));
        let shares = |player: usize| {
            let is_own =
                |word: &String| keys[player].contains(word) && !keys[1 - player].contains(word);
            self.payee(column).iter().any(is_own)
        };
        (shares(0) != shares(1)).then(|| usize::from(shares(1)))
    }

    fn pair_name(&self, pair: [usize; 2]) -> String {
        let [row, column] = [0, 1].map(|player| quoted(&self.keys[player].names[pair[player]]));
        format!("{row} against {column}")
    }

    /// One for each paying column. A pair that is listed again must have the same payoffs.
    fn matrices(&self, reading: &mut Reading) -> Result<Vec<Matrix>, Refusal> {
        let (grid, rows) = (self.frame.grid, self.frame.rows);
        let (mut by_pair, mut repeats) = (HashMap::new(), Vec::new());
        for (pair, row) in self.pairs().zip(rows) {
            let first: &Row = by_pair.entry(pair).or_insert(row);
            if first.select(&self.paying) != row.select(&self.paying) {
                let (pair, line) = (self.pair_name(pair), grid.line(first));
                let cause = format!("{pair} is listed on {line} with other payoffs");
                return Err(grid
                    .row_error(row, cause + "; keep one of the two rows")
                    .into());
            }
            repeats.extend((first.line < row.line).then_some(row));
        }
        reading
            .notes
            .extend(grid.skipped(repeats, "a repeat of an earlier row"));
        let cells = frame::cells(rows, &self.paying);
        let mut reader = PayoffReader::of(grid, cells, false, reading.options)?;
        let mut matrices = vec![vec![Vec::new(); self.keys[0].names.len()]; self.paying.len()];
        for own in 0..self.keys[0].names.len() {
            for other in 0..self.keys[1].names.len() {
                let row = by_pair.get(&[own, other]).ok_or_else(|| {
                    let pair = self.pair_name([own, other]);
                    let cause = format!("the long table has no row for {pair}; list every pair");
                    Error::in_file(grid.full_name(), cause)
                })?;
                for (matrix, &column) in matrices.iter_mut().zip(&self.paying) {
                    matrix[own].push(reader.read(row.placed(column), 0)?);
                }
            }
        }
        Ok(matrices)
    }
}
