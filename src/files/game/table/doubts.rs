//! Rows and columns that may be no strategies of the game. `--range` settles each such doubt.
//! Side 0 is the rows, and side 1 the columns.

use std::collections::HashSet;
use std::ops::Range;

use super::frame::{self, Frame};
use super::headings;
use super::layout::Layout;
use crate::files::game::matrices::Doubt;
use crate::files::game::questions::{Kind, Refusal};
use crate::files::game::{Matrix, Reading};
use crate::files::grid::{Cell, filled_columns};
use crate::files::notes::quoted;
use crate::files::range::CellRange;

/// Numbers make a summary of only so many rows or columns at each end.
const END_LINES: usize = 4;

pub fn of(layout: &Layout, payoffs: &Matrix, reading: &Reading) -> Option<Doubt> {
    if reading.range().is_some() {
        return None;
    }
    let plain = [(0, layout.rows.len()), (1, layout.columns.len())].map(|(side, count)| {
        let names = layout.names.strategies[side].as_ref();
        let is_plain =
            |&line: &usize| names.is_none_or(|names| !headings::has_summary_word(&names[line]));
        (0..count).filter(is_plain).collect()
    });
    let table = Lines {
        layout,
        payoffs,
        plain,
    };
    let (side, line, cause, parts) = (table.second_matrix(0).or_else(|| table.second_matrix(1)))
        .or_else(|| table.second_column_of_names())
        .or_else(|| table.summaries())?;
    let mut choices = reading.with_blocks(parts);
    choices.push(reading.with_range(table.range(table.all())));
    let [row, column] = if side == 0 { [line, 0] } else { [0, line] };
    let error = (layout.grid).error(layout.rows[row].placed(layout.columns[column]), cause);
    let refusal = Kind::Doubt.refusal(error, choices);
    Some(Doubt {
        edge: None,
        refusal,
    })
}

/// A first row may give the size of the one or two matrices below it, as in lrsnash's format. If
/// they have two columns, it is a row like any other unless blank rows set them off.
pub fn refuse_size_line(frame: &Frame, reading: &Reading) -> Result<(), Refusal> {
    let (first, below) = (&frame.rows[0], &frame.rows[1..]);
    let [Cell::Integer(height @ 2..), Cell::Integer(width @ 2..)] = first.cells[..] else {
        return Ok(());
    };
    let columns = filled_columns(below);
    let gaps = below.iter().filter(|row| row.follows_blank).count();
    let fits = [height, 2 * height].contains(&(below.len() as i64))
        && width == columns.len() as i64
        && (width > 2 || (1..below.len()).contains(&gaps));
    if !fits || reading.range().is_some() {
        return Ok(());
    }
    let matrices = below.chunks(height as usize);
    let matrices = matrices.filter_map(|rows| frame::range(rows, &columns));
    let mut choices = reading.with_blocks(matrices.collect());
    choices.extend(frame::extent(frame.rows).map(|all| reading.with_range(all)));
    let error = (frame.grid).row_error(first, "this may be the game's size, or a row of payoffs");
    Err(Kind::Doubt.refusal(error, choices))
}

/// A side and a line of it, what is wrong there, and the ranges that may hold the game.
type Finding = (usize, usize, String, Vec<CellRange>);

struct Lines<'a> {
    layout: &'a Layout<'a>,
    payoffs: &'a Matrix,
    /// The rows, and the columns, whose names do not call them summaries.
    plain: [Vec<usize>; 2],
}

impl Lines<'_> {
    fn all(&self) -> [Range<usize>; 2] {
        [0..self.layout.rows.len(), 0..self.layout.columns.len()]
    }

    fn names(&self, side: usize) -> &[String] {
        self.layout.names.strategies[side]
            .as_deref()
            .unwrap_or_default()
    }

    fn payoff(&self, side: usize, own: usize, other: usize) -> f64 {
        let [row, column] = if side == 0 {
            [own, other]
        } else {
            [other, own]
        };
        self.payoffs[row][column].approximate()
    }

    fn follows_gap(&self, side: usize, line: usize) -> bool {
        let Layout { rows, columns, .. } = self.layout;
        line > 0
            && if side == 0 {
                rows[line].follows_blank
            } else {
                columns[line] > columns[line - 1] + 1
            }
    }

    /// The cells of these rows and columns, with their names where those are next to them.
    fn range(&self, [own_rows, own_columns]: [Range<usize>; 2]) -> CellRange {
        let Layout {
            header,
            side,
            rows,
            columns,
            ..
        } = self.layout;
        let top = header
            .filter(|_| own_rows.start == 0)
            .unwrap_or(&rows[own_rows.start]);
        let left = side
            .filter(|_| own_columns.start == 0)
            .unwrap_or(columns[own_columns.start]);
        CellRange {
            rows: top.line - 1..rows[own_rows.end - 1].line,
            columns: left..columns[own_columns.end - 1] + 1,
        }
    }

    /// Both players' matrices in one table: each name comes twice, or a gap parts unnamed halves.
    fn second_matrix(&self, side: usize) -> Option<Finding> {
        let (count, names) = (self.all()[side].end, self.names(side));
        let half = count / 2;
        let are_halves = match names {
            [] => (1..count)
                .filter(|&line| self.follows_gap(side, line))
                .eq([half]),
            _ => (0..half).all(|line| headings::are_twins(&names[line], &names[half + line])),
        };
        let is_second = are_halves || HashSet::<&String>::from_iter(names).len() == half;
        let parts = [0..half, half..count]
            .into_iter()
            .filter(|_| are_halves)
            .map(|part| {
                let mut lines = self.all();
                lines[side] = part;
                self.range(lines)
            });
        let cause = "a second matrix may start here";
        let line = if are_halves { half } else { 1 };
        (is_second && half > 1 && 2 * half == count)
            .then(|| (side, line, cause.into(), parts.collect()))
    }

    /// Spaces cut `Plan 1` and `Plan 2` in two, which leaves all rows with one name.
    fn are_names_cut(&self) -> bool {
        let names = self.names(0);
        self.layout.grid.separator == Some(b' ')
            && names.len() > 1
            && names.iter().all(|name| *name == names[0])
    }

    /// pandas and R number the rows, also where a column such as `price` names them.
    fn are_names_after_row_numbers(&self) -> bool {
        let ([first, _, _, ..], Some(side)) = (self.names(1), self.layout.side) else {
            return false;
        };
        let may_name = headings::announces_names(first) || headings::is_only_quantity(first);
        may_name
            && frame::are_numbered(self.layout.rows, side)
            && !headings::are_series(self.names(1))
    }

    fn second_column_of_names(&self) -> Option<Finding> {
        let [rows, columns] = self.all();
        let is_one = self.are_names_cut() || self.are_names_after_row_numbers();
        (is_one && columns.end > 1).then(|| {
            let cause = "this column may hold names or payoffs".into();
            (1, 0, cause, vec![self.range([rows, 1..columns.end])])
        })
    }

    /// Totals and the like, and a row that was perhaps meant as a comment.
    fn summaries(&self) -> Option<Finding> {
        let (mut first, mut kept) = (None, self.all());
        for (side, kept) in kept.iter_mut().enumerate() {
            let names = self.names(side);
            let is_marked = |name: &String| name.starts_with('#');
            let marks_comments = side == 0 && !names.iter().all(is_marked);
            let found = Vec::from_iter((0..names.len()).filter(|&line| {
                let is_at_end = line < END_LINES || line + END_LINES >= names.len();
                headings::is_summary(&names[line])
                    || names[line].is_empty()
                    || (marks_comments && is_marked(&names[line]))
                    || (is_at_end && self.is_worked_out(side, line))
            }));
            first = first.or(found.first().map(|&line| (side, line)));
            let mut others = (0..kept.end).filter(|line| found.binary_search(line).is_err());
            if let Some(start) = others.next() {
                *kept = start..others.next_back().unwrap_or(start) + 1;
            }
        }
        let (side, line) = first?;
        let cause = match self.names(side)[line].as_str() {
            "" => "this row has no name, so it may be no strategy".into(),
            name => format!(
                "{} looks like a summary or a note, not a strategy",
                quoted(name)
            ),
        };
        Some((side, line, cause, vec![self.range(kept)]))
    }

    /// Whether the line is the sum, mean, least or greatest of the others, or a list of their
    /// probabilities. Unless its name says so, it must be the last, `p` or `q`, and chance must not
    /// explain it.
    fn is_worked_out(&self, side: usize, line: usize) -> bool {
        let (names, mut others, across) = (
            self.names(side),
            self.plain[side].clone(),
            &self.plain[1 - side],
        );
        let is_called_so = !others.contains(&line);
        others.retain(|&other| other != line);
        let values = |own: usize| {
            across
                .iter()
                .map(move |&other| self.payoff(side, own, other))
        };
        let may_be_one = is_called_so || {
            let is_numbered = names[line].parse::<f64>().is_ok();
            let repeats = || others.iter().any(|&own| values(own).eq(values(line)));
            let is_in_place = line + 1 == names.len() || matches!(&*names[line], "p" | "q");
            is_in_place && !is_numbered && !headings::are_series(names) && !repeats()
        };
        if !may_be_one || others.len() < 2 || across.len() < 2 - usize::from(is_called_so) {
            return false;
        }
        // A sheet shows its summaries rounded.
        let slack = if is_called_so { 0.005 } else { 1e-9 };
        let is_near = |found: f64, shown: f64| {
            (found - shown).abs() <= slack * (shown.abs() + f64::from(shown.abs() > 0.1))
        };
        let holds = |rule: fn(f64, f64) -> f64, divisor: usize| {
            across.iter().zip(values(line)).all(|(&other, shown)| {
                let found = others
                    .iter()
                    .map(|&own| self.payoff(side, own, other))
                    .reduce(rule);
                found.is_some_and(|found| is_near(found / divisor as f64, shown))
            })
        };
        let is_probability = |value: f64| (0.0..=1.0).contains(&value);
        let is_mixture = values(line).all(|value| 0.0 < value && value < 1.0)
            && (values(line).sum::<f64>() - 1.0).abs() < 0.011
            && !others
                .iter()
                .flat_map(|&own| values(own))
                .all(is_probability);
        // An outside option pays the same everywhere, which may well be 0, the mean or an extreme.
        let varies = values(line).any(|value| Some(value) != values(line).next());
        let is_telling = (varies && across.len() > 2) || self.follows_gap(side, line);
        let add = |sum, value| sum + value;
        let is_sum = holds(add, 1) && (is_called_so || values(line).any(|value| value != 0.0));
        let is_mean_or_extreme =
            holds(add, others.len()) || holds(f64::min, 1) || holds(f64::max, 1);
        is_mixture || is_sum || ((is_called_so || is_telling) && is_mean_or_extreme)
    }
}
