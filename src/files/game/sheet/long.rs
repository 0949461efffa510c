//! A long table: a row for each pair of strategies, with their names and then one or two payoffs.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use nashcert_checker::limits::STRATEGIES;

use super::layout::first_of_table;
use super::payoffs::PayoffReader;
use super::table;
use crate::files::cell::{counts_from, is_word, looks_numeric, name_in};
use crate::files::game::{Content, Matrix, Names, Payoffs, Reading};
use crate::files::limits::within;
use crate::files::notes::Skipped;
use crate::files::sheet::{Cell, Row, Sheet, filled_columns};
use crate::files::text::quoted;
use crate::job::Error;

/// A wider sheet is a matrix.
const MOST_COLUMNS: usize = 16;

/// `None` if the sheet is no long table.
pub(super) fn read(sheet: &Sheet, reading: &mut Reading) -> Result<Option<Content>, Error> {
    let Some(long) = LongTable::candidate(sheet) else {
        return Ok(None);
    };
    let size = long.keys.each_ref().map(|keys| keys.names.len());
    let first = long.header.unwrap_or(&long.rows[0]);
    let game = format!(
        "a row for each pair of strategies of a {}×{} game",
        size[0], size[1]
    );
    if !long.is_announced() {
        if !long.is_complete() || !long.skipped.is_empty() {
            return Ok(None);
        }
        // Four rows of a matrix, or any without a header, may list all pairs by chance.
        let is_likely = long.keys[0].are_words() || (long.header.is_some() && long.rows.len() > 4);
        if reading.expects_matrix && !is_likely {
            let text = format!(
                "this is read as a matrix; if it has {game}, head its columns `row,column,payoff`"
            );
            reading.notes.push(sheet.note(first, text));
            return Ok(None);
        }
    }
    within(sheet.file, "strategies", size[0].max(size[1]), STRATEGIES)?;
    reading.notes.extend(sheet.outside(
        first,
        &long.rows[long.rows.len() - 1],
        long.rows[0].filled().count(),
    )?);
    reading.notes.extend(
        long.notes_on_columns()
            .iter()
            .map(|text| sheet.note(first, text)),
    );
    if !long.keys[1].are_words() {
        let text =
            format!("this is read as a long table, with {game}; `--names` reads it as a matrix");
        reading.notes.push(sheet.note(first, text));
    }
    let mut matrices = long.matrices(sheet, &mut reading.notes)?;
    let strategies = long
        .keys
        .map(|keys| Some(keys.names.into_iter().map(name_in).collect()));
    let (names, a) = (
        Names {
            strategies,
            ..Names::default()
        },
        matrices.remove(0),
    );
    Ok(Some(match matrices.pop() {
        Some(b) => Content::Game(Payoffs { a, b }, names),
        None => Content::Matrix(table(sheet, a, names)),
    }))
}

struct LongTable<'a> {
    header: Option<&'a Row<'a>>,
    rows: &'a [Row<'a>],
    keys: [Keys<'a>; 2],
    /// The column of A, and that of B if there is one.
    paying: Vec<usize>,
    /// Other columns, which have no numbers.
    skipped: Vec<usize>,
}

/// One player's strategies in the order of their first rows, and the one that each row names.
struct Keys<'a> {
    column: usize,
    names: Vec<&'a str>,
    of_rows: Vec<usize>,
}

impl<'a> Keys<'a> {
    /// `known` are names to list first. `None` if a cell is blank.
    fn of(rows: &[Row<'a>], column: usize, known: &[&'a str]) -> Option<Self> {
        let mut positions: HashMap<_, _> = known.iter().copied().zip(0..).collect();
        let mut keys = Self {
            column,
            names: known.to_vec(),
            of_rows: Vec::new(),
        };
        for row in rows {
            let name = Some(row.cell(column)).filter(|name| !name.is_empty())?;
            let position = *positions.entry(name).or_insert(keys.names.len());
            if position == keys.names.len() {
                keys.names.push(name);
            }
            keys.of_rows.push(position);
        }
        Some(keys)
    }

    /// Players with the same strategies get them in the same order.
    fn of_both(rows: &[Row<'a>], [left, right]: [usize; 2]) -> Option<[Self; 2]> {
        let (own, other) = (Self::of(rows, left, &[])?, Self::of(rows, right, &[])?);
        let reordered = Self::of(rows, right, &own.names)?;
        let are_same = [own.names.len(), reordered.names.len()] == [other.names.len(); 2];
        Some([own, if are_same { reordered } else { other }])
    }

    fn are_words(&self) -> bool {
        self.names.iter().all(|name| is_word(name))
    }
}

impl<'a> LongTable<'a> {
    /// Two columns of strategies, each with several names of which some repeat, and one or two of
    /// numbers.
    fn candidate(sheet: &'a Sheet) -> Option<Self> {
        let first = first_of_table(&sheet.rows)?;
        let header = sheet.rows[..first]
            .last()
            .filter(|row| row.filled().count() > 1);
        let rows = sheet.rows_before_footnotes(first);
        let mut all = filled_columns(rows, MOST_COLUMNS);
        if all.len() > MOST_COLUMNS {
            return None;
        }
        let heading = |column: usize| header.map_or("", |header| header.cell(column));
        let cells = |column: usize| rows.iter().map(move |row| row.cell(column));
        // pandas numbers the rows, in a column without a heading.
        if header.is_some()
            && heading(all[0]).is_empty()
            && counts_from(0, &Vec::from_iter(cells(all[0])))
        {
            all.remove(0);
        }
        if header.is_some_and(|header| header.select(&all).any(|cell| cell.text.is_empty())) {
            return None;
        }
        let worded = Vec::from_iter(
            all.iter()
                .copied()
                .filter(|&column| cells(column).all(is_word)),
        );
        let named = if worded.len() > 1 { &worded } else { &all };
        let mut named: [usize; 2] = *named.first_chunk()?;
        all.retain(|column| !named.contains(column));
        let (mut paying, skipped): (Vec<_>, _) = all
            .iter()
            .partition(|&&column| cells(column).any(looks_numeric));
        for columns in [&mut named[..], &mut paying] {
            if players(columns.iter().map(|&column| heading(column))) == [Some(1), Some(0)] {
                columns.reverse();
            }
        }
        let keys = Keys::of_both(rows, named).filter(|_| matches!(paying.len(), 1 | 2))?;
        let repeat = keys
            .iter()
            .all(|keys| (2..rows.len()).contains(&keys.names.len()));
        repeat.then_some(Self {
            header,
            rows,
            keys,
            paying,
            skipped,
        })
    }

    fn heading(&self, column: usize) -> &'a str {
        self.header.map_or("", |header| header.cell(column))
    }

    /// No matrix has two columns of words, and a first heading such as `row` is no strategy.
    fn is_announced(&self) -> bool {
        let heading = self.heading(self.keys[0].column).to_lowercase();
        let first_word = heading.split(|c: char| !c.is_alphabetic()).next();
        self.keys[1].are_words() || matches!(first_word, Some("row" | "player"))
    }

    /// What was guessed about the columns, and which are left out.
    fn notes_on_columns(&self) -> Vec<String> {
        let name = |&column: &usize| match self.heading(column) {
            "" => format!("column {}", column + 1),
            heading => quoted(heading),
        };
        let mut notes = Vec::new();
        if let [a, b] = &self.paying[..]
            && players([*a, *b].map(|column| self.heading(column))) != [Some(0), Some(1)]
        {
            let [own, a, b] = [&self.keys[0].column, a, b].map(name);
            notes.push(format!(
                "{a} is read as the payoff of the player in {own}, and {b} as the other's; headings \
                 that end in 1 and 2 settle it"
            ));
        }
        if !self.skipped.is_empty() {
            let names = Vec::from_iter(self.skipped.iter().map(name)).join(", ");
            notes.push(format!("these columns are skipped: {names}"));
        }
        notes
    }

    fn payoff_cells(&self, row: &'a Row<'a>) -> impl Iterator<Item = Cell<'a>> {
        self.paying.iter().map(move |&column| Cell {
            row,
            column,
            text: row.cell(column),
        })
    }

    fn pairs(&self) -> impl Iterator<Item = [usize; 2]> {
        let [left, right] = &self.keys;
        left.of_rows
            .iter()
            .zip(&right.of_rows)
            .map(|(&row, &column)| [row, column])
    }

    fn is_complete(&self) -> bool {
        let mut pairs = Vec::from_iter(self.pairs());
        pairs.sort_unstable();
        pairs.dedup();
        let [left, right] = &self.keys;
        pairs.len() == self.rows.len() && pairs.len() == left.names.len() * right.names.len()
    }

    /// The row of each pair. One that is listed again must have the same payoffs.
    fn rows_by_pair(
        &self,
        sheet: &Sheet,
        notes: &mut Vec<String>,
    ) -> Result<HashMap<[usize; 2], &'a Row<'a>>, Error> {
        let (mut by_pair, mut repeats) = (HashMap::new(), Skipped::default());
        let payoffs = |row| self.payoff_cells(row).map(|cell| cell.text);
        for (pair, row) in self.pairs().zip(self.rows) {
            match by_pair.entry(pair) {
                Entry::Vacant(free) => drop(free.insert(row)),
                Entry::Occupied(first) if payoffs(first.get()).eq(payoffs(row)) => {
                    repeats.add(row.line, row.text);
                }
                Entry::Occupied(first) => {
                    let (pair, line) = (self.pair_name(pair), sheet.line(first.get()));
                    let cause = format!(
                        "{pair} is listed on {line} with other payoffs; keep one of the two rows"
                    );
                    return Err(sheet.row_error(row, cause));
                }
            }
        }
        notes.extend(sheet.skipped(&repeats, "a repeat of an earlier row"));
        Ok(by_pair)
    }

    fn pair_name(&self, pair: [usize; 2]) -> String {
        let [row, column] = [0, 1].map(|player| quoted(self.keys[player].names[pair[player]]));
        format!("{row} against {column}")
    }

    /// A, and B if there is a column for it.
    fn matrices(&self, sheet: &Sheet, notes: &mut Vec<String>) -> Result<Vec<Matrix>, Error> {
        let by_pair = self.rows_by_pair(sheet, notes)?;
        let cells = self.rows.iter().flat_map(|row| self.payoff_cells(row));
        let mut reader = PayoffReader::of(sheet, cells)?;
        let mut matrices = vec![vec![Vec::new(); self.keys[0].names.len()]; self.paying.len()];
        for own in 0..self.keys[0].names.len() {
            for other in 0..self.keys[1].names.len() {
                let row = by_pair.get(&[own, other]).ok_or_else(|| {
                    let pair = self.pair_name([own, other]);
                    let cause = format!(
                        "the long table has no row for {pair}; list every pair of strategies"
                    );
                    Error::in_file(sheet.name(), cause)
                })?;
                for (matrix, Cell { column, text, .. }) in
                    matrices.iter_mut().zip(self.payoff_cells(row))
                {
                    matrix[own].push(reader.read(text).map_err(|fault| match text {
                        "" => sheet.error(
                            row,
                            column,
                            "a payoff is missing; write 0 where it is zero",
                        ),
                        _ => fault.error(sheet.file, &sheet.place(row, column), text),
                    })?);
                }
            }
        }
        Ok(matrices)
    }
}

/// Whose each column is, where its heading tells: `row`, `u1` or `A` is player 1's, and `col`,
/// `u2` or `B` player 2's.
fn players<'a>(headings: impl IntoIterator<Item = &'a str>) -> Vec<Option<usize>> {
    let player = |heading: &str| {
        let heading = heading.to_lowercase();
        let last_word = heading.rsplit(|c: char| !c.is_alphanumeric()).next();
        [("row", '1', "a"), ("col", '2', "b")]
            .iter()
            .position(|&(start, digit, letter)| {
                heading.starts_with(start) || heading.ends_with(digit) || last_word == Some(letter)
            })
    };
    headings.into_iter().map(player).collect()
}
