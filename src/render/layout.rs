//! Numbers, lists and columns in text reports.

use std::fmt::Display;

use nashcert_checker::certificate::{Claim, Number, Rational};
use num_traits::{Signed, ToPrimitive};
use unicode_width::UnicodeWidthStr;

/// How to print the turn table.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
#[allow(
    missing_docs,
    reason = "the command line would show each comment as help"
)]
pub enum TableFormat {
    #[default]
    Text,
    Markdown,
    Latex,
    Json,
}

/// How a result is put into text. Start from the default, and set the fields that matter.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Style {
    /// Whether a fraction is followed by its rounded value.
    pub decimal: bool,
    /// Whether a fraction's rounded value stands alone, in its place.
    pub approximate: bool,
    /// Whether long lists and long fractions are printed in full.
    pub full: bool,
    /// How the turn table is laid out.
    pub table_format: TableFormat,
}

/// A fraction of more characters than this is rounded, unless the style asks for it.
const LONGEST_FRACTION: usize = 15;

impl Style {
    pub(crate) fn number(self, number: &Number) -> String {
        let exact = number.to_string();
        let is_long = exact.len() > self.at_most(LONGEST_FRACTION);
        if !exact.contains('/') || !(self.decimal || self.approximate || is_long) {
            return exact;
        }
        let value = number.rational().to_f64();
        let rounded = match value.filter(|rounded| rounded.is_normal()) {
            Some(rounded) if (1e-3..1e9).contains(&rounded.abs()) => format!("{rounded:.4}"),
            Some(rounded) => format!("{rounded:.3e}"),
            None => return exact,
        };
        match (self.approximate, self.decimal) {
            (true, _) => rounded,
            (false, true) => format!("{exact} ≈ {rounded}"),
            (false, false) => format!("≈{rounded}"),
        }
    }

    /// A limit on what is printed, which `full` lifts.
    pub(crate) fn at_most(self, limit: usize) -> usize {
        if self.full { usize::MAX } else { limit }
    }

    pub(crate) fn rational(self, value: &Rational) -> String {
        self.number(&value.clone().into())
    }

    pub(crate) fn vector(self, numbers: &[Number]) -> String {
        tuple(numbers.iter().map(|number| self.number(number)))
    }

    pub(crate) fn range(self, [low, high]: &[Number; 2]) -> String {
        match low == high {
            true => self.number(low),
            false => format!("{} to {}", self.number(low), self.number(high)),
        }
    }
}

pub fn listed(items: impl IntoIterator<Item = impl Display>) -> String {
    items
        .into_iter()
        .map(|item| item.to_string())
        .collect::<Vec<_>>()
        .join(", ")
}

/// An index, with its sign.
pub fn signed(index: impl Signed + Display) -> String {
    if index.is_positive() {
        format!("+{index}")
    } else {
        index.to_string()
    }
}

/// An equilibrium's index, which a nonregular one lacks.
pub fn signed_or_none(index: Option<i8>) -> String {
    index.map_or_else(|| "none".to_owned(), signed)
}

pub fn yes_or_no(truth: bool) -> &'static str {
    if truth { "yes" } else { "no" }
}

pub fn tuple(items: impl IntoIterator<Item = impl Display>) -> String {
    format!("({})", listed(items))
}

pub fn numbers(values: &[Rational]) -> Vec<Number> {
    values.iter().cloned().map(Number::from).collect()
}

pub fn claim_names(claims: &[Claim]) -> Vec<String> {
    claims.iter().map(|claim| claim.name()).collect()
}

pub fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}

/// Rows of cells, indented and aligned to the left.
pub fn columns(rows: &[Vec<String>]) -> String {
    // One very long cell must not pad every other row.
    const WIDEST: usize = 80;
    let mut widths = Vec::new();
    for row in rows {
        widths.resize(widths.len().max(row.len()), 0);
        widths
            .iter_mut()
            .zip(row)
            .for_each(|(width, cell)| *width = cell.width().min(WIDEST).max(*width));
    }
    let line = |row: &Vec<String>| {
        let padded = |(cell, width): (&String, &usize)| {
            format!("  {cell}{}", " ".repeat(width.saturating_sub(cell.width())))
        };
        row.iter()
            .zip(&widths)
            .map(padded)
            .collect::<String>()
            .trim_end()
            .to_owned()
            + "\n"
    };
    rows.iter().map(line).collect()
}

pub fn cells<const N: usize>(texts: [&str; N]) -> Vec<String> {
    texts.map(str::to_owned).to_vec()
}

/// A list of equilibria that would be wider than this takes several lines for each.
pub const PAGE_WIDTH: usize = 110;

pub fn fits_the_page(table: &str) -> bool {
    table.lines().all(|line| line.width() <= PAGE_WIDTH)
}
