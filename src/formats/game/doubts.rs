//! Sheets that can be read as a game, but were likely meant as another one. They are refused.

use num_traits::ToPrimitive;

use super::labels::{are_distinct, counts_from, has_one_of, is_one_of, is_strategy};
use super::layout::{Layout, MARK_NAMES, cells};
use super::matrices::Table;
use crate::formats::text::quoted;
use crate::job::Error;
use crate::spec::{Number, Rational};

const TOTALS: [&str; 4] = ["total", "totals", "sum", "grand total"];
/// Words that may name a strategy, or else a row or column computed from the others.
const SUMMARIES: [&str; 16] = [
    "total", "sum", "summe", "somme", "suma", "average", "avg", "mean", "min", "minimum", "minima",
    "max", "maximum", "maxima", "maximin", "minimax",
];
const PROBABILITIES: [&str; 5] = ["p", "q", "prob", "probability", "mix"];

/// Doubts about the one file of a zero-sum game.
pub fn refuse_alone(table: &Table) -> Result<(), Error> {
    refuse_summary(table)?;
    if has_default_header(&table.layout) {
        return Err(doubtful_header(table));
    }
    refuse_two_blocks(table)
}

/// Doubts about two files whose matrices have one size.
pub fn refuse_together(a: &Table, b: &Table) -> Result<(), Error> {
    refuse_summary(a)?;
    refuse_summary(b)?;
    if has_default_header(&a.layout) && has_default_header(&b.layout) {
        return Err(doubtful_header(a));
    }
    refuse_shared_labels(a, b)?;
    match (players(&a.layout), players(&b.layout)) {
        (Some([left, top]), Some(swapped)) if left != top && swapped == [top, left] => {
            let (top, left, other) = (quoted(top), quoted(left), a.sheet.name);
            let cause = format!(
                "the rows are those of {top} here, but of {left} in {other}; give both files \
                 player 1's strategies as rows"
            );
            Err(Error::in_file(b.sheet.name, cause))
        }
        _ => Ok(()),
    }
}

/// Whose the rows and the columns are, by merged cells or by a corner such as `Ann\Bob`.
fn players<'a>(layout: &'a Layout) -> Option<[&'a str; 2]> {
    match &layout.names.players {
        [Some(left), Some(top)] => Some([left, top]),
        _ => layout
            .corner
            .split_once(['\\', '/'])
            .map(|(left, top)| [left.trim(), top.trim()]),
    }
}

/// Whether the first row is the 0, 1, 2, … that pandas writes, in a shape that suggests it.
fn has_default_header(layout: &Layout) -> bool {
    let width = layout.columns.len();
    let fits = width >= 5 || (width >= 3 && layout.rows.len() == width + 1);
    let counts = counts_from(0, &cells(&layout.rows[0], &layout.columns));
    layout.names.strategies == [None, None] && fits && counts
}

fn doubtful_header(table: &Table) -> Error {
    let cause = "this row may number the columns or hold payoffs; remove it, or if it holds \
                 payoffs, put a row of names above it";
    table.sheet.row_error(&table.layout.rows[0], cause)
}

/// A caption and numeric names, as in `Preis,10,20`, look like a strategy that pays both alike.
fn refuse_shared_labels(a: &Table, b: &Table) -> Result<(), Error> {
    let Layout {
        rows,
        columns,
        names,
        ..
    } = &a.layout;
    let (list, numbers, is_shared, part) = match &names.strategies {
        [Some(side), None] => (
            side,
            cells(&rows[0], columns),
            a.payoffs[0] == b.payoffs[0],
            "row",
        ),
        [None, Some(top)] if top.len() > 2 => {
            let is_shared = a.payoffs.iter().zip(&b.payoffs).all(|(a, b)| a[0] == b[0]);
            (
                top,
                rows.iter().map(|row| row.cell(columns[0])).collect(),
                is_shared,
                "column",
            )
        }
        _ => return Ok(()),
    };
    let may_be_caption = list.len() > 1 && !is_strategy(&list[0], &list[1]);
    if may_be_caption && is_shared && are_distinct(&numbers) && a.payoffs != b.payoffs {
        let cause = format!(
            "both files have the same first {part}, which may hold names or payoffs; \
             {MARK_NAMES}, or else add a {part} of names"
        );
        return Err(a.sheet.error(&rows[0], columns[0], cause));
    }
    Ok(())
}

/// A last row or column that is worked out from the others.
fn refuse_summary(table: &Table) -> Result<(), Error> {
    let Table {
        sheet,
        layout,
        payoffs,
    } = table;
    for (side, names) in layout.names.strategies.iter().enumerate() {
        let Some(name) = names.as_ref().and_then(|names| names.last()) else {
            continue;
        };
        // Each of these lines ends in the named row or column.
        let line = |across: usize| -> Vec<Rational> {
            match side {
                0 => payoffs.iter().map(|row| row[across].rational()).collect(),
                _ => payoffs[across].iter().map(Number::rational).collect(),
            }
        };
        let lines = (0..table.size()[1 - side]).map(line);
        let is_summary = is_one_of(name, &TOTALS)
            || (has_one_of(name, &SUMMARIES) && lines.clone().all(|line| ends_in_summary(&line)))
            || (is_one_of(name, &PROBABILITIES)
                && is_mixture(lines.flat_map(|mut line| line.pop())));
        if is_summary {
            let [row, column] = match side {
                0 => [layout.rows.len() - 1, 0],
                _ => [0, layout.columns.len() - 1],
            };
            let cause = format!(
                "{} looks like a summary of the table, not a strategy; remove or rename it",
                quoted(name)
            );
            return Err(sheet.error(&layout.rows[row], layout.columns[column], cause));
        }
    }
    Ok(())
}

/// Whether the last value is the sum of the others, or lies among them as a mean or extreme does.
fn ends_in_summary(line: &[Rational]) -> bool {
    let [others @ .., last] = line else {
        return false;
    };
    let is_among = others.iter().min() <= Some(last) && Some(last) <= others.iter().max();
    others.len() > 1 && (is_among || adds_up_to(others, last))
}

fn is_mixture(weights: impl Iterator<Item = Rational>) -> bool {
    let weights = Vec::from_iter(weights);
    let is_mixed = weights.iter().any(|weight| !weight.is_integer());
    is_mixed && adds_up_to(&weights, &Rational::from_integer(1.into()))
}

/// A sheet shows its sums rounded, so this need not be exact.
fn adds_up_to(values: &[Rational], total: &Rational) -> bool {
    let rounded = |value: &Rational| value.to_f64().unwrap_or(f64::NAN);
    let sum: f64 = values.iter().map(rounded).sum();
    (sum - rounded(total)).abs() <= 0.02 * rounded(total).abs() + 1e-9
}

/// Both players' matrices on one sheet, with a blank row or column between them.
fn refuse_two_blocks(table: &Table) -> Result<(), Error> {
    let Layout {
        rows,
        columns,
        names,
        ..
    } = &table.layout;
    let row_gaps = Vec::from_iter((1..rows.len()).filter(|&k| rows[k].follows_blank));
    let column_gaps =
        Vec::from_iter((1..columns.len()).filter(|&k| columns[k] > columns[k - 1] + 1));
    for (side, gaps) in [row_gaps, column_gaps].into_iter().enumerate() {
        let [half] = gaps[..] else { continue };
        let names_differ = names.strategies[side]
            .as_ref()
            .is_some_and(|names| names[..half] != names[half..]);
        if half > 1 && 2 * half == table.size()[side] && !names_differ {
            let (row, column, part) = [(half, 0, "row"), (0, half, "column")][side];
            let cause = format!(
                "a second matrix may start here; save each player's payoffs as a file of its \
                 own, or if this is one matrix, remove the blank {part}"
            );
            return Err(table.sheet.error(&rows[row], columns[column], cause));
        }
    }
    Ok(())
}
