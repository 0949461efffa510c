//! Signs that a sheet was meant as another game than the one that is read. Most give a note; those
//! that leave little room for the game as read refuse it.

use super::layout::{Layout, announces_names};
use crate::files::cell::{counts_from, counts_up, looks_numeric};
use crate::files::game::Matrix;
use crate::files::game::matrices::Doubt;
use crate::files::sheet::Sheet;
use crate::files::text::quoted;
use crate::job::Error;

/// Names that call a row or column a summary. The first two need no numbers to bear them out.
const SUMMARIES: [&str; 6] = ["total", "sum", "average", "mean", "min", "max"];

/// What the reader guessed about names, each time with the option that settles it.
pub fn about_names(sheet: &Sheet, layout: &Layout) -> Vec<Doubt> {
    let Layout {
        rows,
        columns,
        names,
        corner,
        ..
    } = layout;
    let top = rows[0].texts(columns);
    let side = Vec::from_iter(rows.iter().map(|row| row.cell(columns[0])));
    let first = layout.header.unwrap_or(&rows[0]);
    let note = |evidence: &[&str], text: &str| Doubt {
        evidence: Some(evidence.iter().map(|&cell| cell.into()).collect()),
        outcome: Ok(sheet.note(first, text)),
    };
    // A few payoffs count up by chance, and so may the first of two rows or columns.
    let numbers_lines =
        |cells: &[&str], lines: usize| lines > 2 && (counts_from(0, cells) || rises_evenly(cells));
    let mut doubts = Vec::new();
    match &names.strategies {
        [Some(left), Some(above)] => {
            let [left, above] = [left, above].map(|list| Vec::from_iter(list.iter().map(String::as_str)));
            let are_numbers = [&left, &above].map(|list| list.iter().all(|name| looks_numeric(name)));
            let is_marked = announces_names(corner)
                || (corner.is_empty() && (are_numbers != [true; 2] || counts_up(&above)));
            if are_numbers.contains(&true) && !is_marked {
                let text = "the first row and column are read as names, though they hold numbers; \
                            `--names both` confirms it";
                doubts.push(note(&[], text));
            }
        }
        [Some(left), None] => doubts.push(note(&top, &format!(
            "this row is read as the strategy {} and its payoffs; add `--names both` if it names \
             the columns, or `--names rows` to confirm",
            quoted(&left[0])
        ))),
        [None, Some(above)] if columns.len() > 2 && rows.len() > 1 => doubts.push(note(&side, &format!(
            "the first column is read as the strategy {} and its payoffs; add `--names both` if \
             it names the rows, or `--names columns` to confirm",
            quoted(&above[0])
        ))),
        [None, Some(_)] => {}
        [None, None] => {
            let counted = |part: &str, named: &str| {
                format!(
                    "the first {part} counts up, and is read as payoffs; add `--names {named}` if \
                     it numbers the {named}, or `--names none` to confirm"
                )
            };
            // pandas writes this header, and payoffs seldom count so far or leave a square.
            let leaves_square = top.len() > 2 && rows.len() == top.len() + 1;
            if counts_from(0, &top) && (top.len() > 4 || leaves_square) {
                let cause = "this row may number the columns or hold payoffs; say which, with \
                             `--names columns` or `--names none`";
                doubts.push(Doubt { outcome: Err(sheet.row_error(first, cause)), ..note(&top, "") });
            } else if numbers_lines(&top, rows.len()) {
                doubts.push(note(&top, &counted("row", "columns")));
            }
            if numbers_lines(&side, columns.len()) {
                doubts.push(note(&side, &counted("column", "rows")));
            }
        }
    }
    doubts
}

/// Whether three or more cells hold integers such as 10, 20, 30.
fn rises_evenly(cells: &[&str]) -> bool {
    let step = |pair: &[&str]| {
        pair[1]
            .parse::<i64>()
            .ok()?
            .checked_sub(pair[0].parse().ok()?)
    };
    cells.len() > 2
        && step(cells) > Some(0)
        && cells.windows(2).all(|pair| step(pair) == step(cells))
}

/// Rows and columns that may be no strategies of this game.
pub fn about_payoffs(
    sheet: &Sheet,
    layout: &Layout,
    payoffs: &Matrix,
) -> Result<Vec<Doubt>, Error> {
    let mut doubts = Vec::from_iter(commented_row(sheet, layout));
    for side in [Side::Rows, Side::Columns] {
        doubts.extend(summary(sheet, layout, payoffs, side)?);
        doubts.extend(second_matrix(sheet, layout, side));
    }
    Ok(doubts)
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    Rows,
    Columns,
}

impl Side {
    fn noun(self) -> &'static str {
        ["row", "column"][self as usize]
    }

    /// An error at the first payoff of row or column `position`.
    fn error(self, sheet: &Sheet, layout: &Layout, position: usize, cause: String) -> Error {
        let [row, column] = if self == Self::Rows {
            [position, 0]
        } else {
            [0, position]
        };
        sheet.error(&layout.rows[row], layout.columns[column], cause)
    }
}

/// `#M,9,9` among names without a `#`. A comment needs a space after it.
fn commented_row(sheet: &Sheet, layout: &Layout) -> Option<Doubt> {
    let names = layout.names.strategies[0].as_ref()?;
    let is_marked = |name: &String| name.starts_with('#');
    let position = names
        .iter()
        .position(is_marked)
        .filter(|_| !names.iter().all(is_marked))?;
    let name = &names[position];
    let text = format!(
        "{} is read as a strategy; a comment starts with `# `",
        quoted(name)
    );
    Some(Doubt {
        evidence: Some(vec![name.clone()]),
        outcome: Ok(sheet.note(&layout.rows[position], text)),
    })
}

/// A named last row or column that is worked out from the others.
fn summary(
    sheet: &Sheet,
    layout: &Layout,
    payoffs: &Matrix,
    side: Side,
) -> Result<Option<Doubt>, Error> {
    let Some(names @ [.., name]) = layout.names.strategies[side as usize].as_deref() else {
        return Ok(None);
    };
    let across = if side == Side::Rows {
        layout.columns.len()
    } else {
        layout.rows.len()
    };
    let payoff = |own: usize, other: usize| match side {
        Side::Rows => &payoffs[own][other],
        Side::Columns => &payoffs[other][own],
    };
    let last = names.len() - 1;
    let line = |other| Vec::from_iter((0..=last).map(|own| payoff(own, other).approximate()));
    let worked_out = worked_out((0..across).map(line)).filter(|_| last > 1);
    let name_in_lower_case = name.to_lowercase();
    let mut words = name_in_lower_case.split(|c: char| !c.is_alphabetic());
    let is_summary = SUMMARIES[..2].contains(&name_in_lower_case.as_str())
        || (worked_out.is_some() && words.any(|word| SUMMARIES.contains(&word)));
    let (name, noun) = (quoted(name), side.noun());
    if is_summary {
        let cause = format!(
            "{name} looks like a summary of the table, not a strategy; remove or rename it"
        );
        return Err(side.error(sheet, layout, last, cause));
    }
    let repeats = |own: usize| (0..across).all(|other| payoff(own, other) == payoff(last, other));
    Ok(worked_out.filter(|_| across > 1 && !(0..last).any(repeats)).map(|how| {
        let text = format!("the last {noun}, {name}, is {how}, and is read as a strategy; remove it if it is none");
        Doubt {
            evidence: Some(vec![noun.into(), how.into()]),
            outcome: Ok(side.error(sheet, layout, last, text).to_string()),
        }
    }))
}

/// How the last number of every line follows from the others. A sheet shows its sums rounded.
fn worked_out(lines: impl Iterator<Item = Vec<f64>> + Clone) -> Option<&'static str> {
    type Rule = fn(&[f64]) -> f64;
    const RULES: [(&str, Rule); 4] = [
        ("the sum of the others", |all| all.iter().sum()),
        ("the mean of the others", |all| {
            all.iter().sum::<f64>() / all.len() as f64
        }),
        ("the least of the others", |all| {
            all.iter().copied().fold(f64::INFINITY, f64::min)
        }),
        ("the greatest of the others", |all| {
            all.iter().copied().fold(f64::NEG_INFINITY, f64::max)
        }),
    ];
    let is_near = |found: f64, shown: f64| {
        (found - shown).abs() <= 0.005 * shown.abs() + 0.005 * f64::from(shown.abs() > 0.1)
    };
    let holds = |rule: Rule| {
        lines.clone().all(|line| {
            line.split_last()
                .is_some_and(|(&last, others)| is_near(rule(others), last))
        })
    };
    if let Some((how, _)) = RULES.into_iter().find(|&(_, rule)| holds(rule)) {
        return Some(how);
    }
    let is_probability = |value: &f64| (0.0..=1.0).contains(value);
    let weights = lines.clone().map(|line| line[line.len() - 1]);
    let is_mixture = weights.clone().all(|weight| is_probability(&weight))
        && weights.clone().any(|weight| weight.fract() != 0.0)
        && is_near(weights.sum(), 1.0)
        && !lines.flatten().all(|payoff| is_probability(&payoff));
    is_mixture.then_some("a list of probabilities")
}

/// Both players' matrices on one sheet, with a blank row or column between them.
fn second_matrix(sheet: &Sheet, layout: &Layout, side: Side) -> Option<Doubt> {
    let Layout {
        rows,
        columns,
        names,
        ..
    } = layout;
    let count = if side == Side::Rows {
        rows.len()
    } else {
        columns.len()
    };
    let follows_gap = |&k: &usize| match side {
        Side::Rows => rows[k].follows_blank,
        Side::Columns => columns[k] > columns[k - 1] + 1,
    };
    let [half] = Vec::from_iter((1..count).filter(follows_gap))[..] else {
        return None;
    };
    let names = names.strategies[side as usize].as_ref();
    let names_differ = names.is_some_and(|names| names[..half] != names[half..]);
    let cause = format!(
        "a second matrix may start here; save each player's payoffs as a file of its own, or if \
         this is one matrix, remove the blank {}",
        side.noun()
    );
    (half > 1 && 2 * half == count && !names_differ).then(|| Doubt {
        evidence: None,
        outcome: Err(side.error(sheet, layout, half, cause)),
    })
}
