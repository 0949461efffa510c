//! Numbers, lists and columns in text reports.

use std::fmt::Display;

use nashcert_checker::certificate::Number;
use num_traits::{Signed, ToPrimitive};
use unicode_width::UnicodeWidthStr;

use super::TableFormat;

/// How a result is put into text. Start from the default, and set the fields that matter.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Style {
    /// Whether a fraction is followed by its rounded value.
    pub decimal: bool,
    /// Whether a fraction's rounded value stands alone, in its place.
    pub approximate: bool,
    /// How the turn table is laid out.
    pub table_format: TableFormat,
}

impl Style {
    pub(crate) fn number(self, number: &Number) -> String {
        let value = number.rational();
        if value.is_integer() || !(self.decimal || self.approximate) {
            return number.to_string();
        }
        let rounded = match value.to_f64().filter(|rounded| rounded.is_normal()) {
            Some(rounded) if (1e-3..1e9).contains(&rounded.abs()) => format!("{rounded:.4}"),
            Some(rounded) => format!("{rounded:.3e}"),
            None => return number.to_string(),
        };
        match self.approximate {
            true => rounded,
            false => format!("{number} ≈ {rounded}"),
        }
    }

    pub(crate) fn vector(self, numbers: &[Number]) -> String {
        format!(
            "({})",
            listed(numbers.iter().map(|number| self.number(number)))
        )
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
