//! Numbers as spreadsheets show them, with decimal commas and thousands separators.

use std::borrow::Cow;

use super::cell::GROUP_MARKS;
use super::{Cell, Grid, Placed};
use crate::files::number::{is_digits, split_sign};
use crate::job::Error;

/// The character before a number's decimals. The other one may separate thousands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum DecimalMark {
    /// As in 1,234.5.
    Point,
    /// As in 1.234,5.
    Comma,
}

impl DecimalMark {
    pub(crate) const BOTH: [Self; 2] = [Self::Point, Self::Comma];

    /// The mark of the first cell that only one mark fits. An error if no cell shows it, though it
    /// matters.
    pub(crate) fn of<'a>(
        grid: &Grid,
        cells: impl Iterator<Item = Placed<'a>>,
    ) -> Result<Self, Error> {
        let (mut doubtful, mut padded, mut has_integers) = (None, None, false);
        for at in cells {
            has_integers |= matches!(at.cell, Cell::Integer(_));
            let Cell::Digits(text) = at.cell else {
                continue;
            };
            match Self::BOTH.map(|mark| mark.plain(text).is_some()) {
                [true, false] => return Ok(Self::Point),
                [false, true] => return Ok(Self::Comma),
                [true, true] if text.contains(['.', ',']) => match grid.separator {
                    _ if text.contains(',') => doubtful = doubtful.or(Some(at)),
                    // Semicolons come from countries in which a point separates thousands.
                    Some(b';') => doubtful = doubtful.or(Some(at)),
                    Some(b',') => {}
                    _ => padded = padded.or(text.ends_with('0').then_some(at)),
                },
                _ => {}
            }
        }
        // A program that pads 1.2 to `1.200` would also pad 950.
        let cause = "may have a decimal mark or a thousands separator; remove the separator, or \
                     add a 0 to the decimals";
        let doubtful = doubtful.or(padded.filter(|_| has_integers));
        doubtful.map_or(Ok(Self::Point), |at| Err(grid.cell_error(at, cause)))
    }

    /// Whether the marks in the text are in order under either reading.
    pub(crate) fn is_number(text: &str) -> bool {
        Self::BOTH.iter().any(|mark| mark.plain(text).is_some())
    }

    /// The text with a decimal point and no thousands separators, if its marks are in order.
    pub(crate) fn plain(self, text: &str) -> Option<Cow<'_, str>> {
        let (decimal, group) = match self {
            Self::Point => ('.', ','),
            Self::Comma => (',', '.'),
        };
        let is_plain = |byte: u8| {
            matches!(byte, b'0'..=b'9' | b'-' | b'+' | b'e' | b'E')
                || (byte == b'.' && self == Self::Point)
        };
        if text.bytes().all(is_plain) && text.find('.') == text.rfind('.') {
            return Some(text.into());
        } else if text.contains('/') {
            return (!text.contains(',')).then_some(text.into());
        }
        let is_group_mark = |c: char| c == group || GROUP_MARKS.contains(&c);
        let (negative, unsigned) = split_sign(text);
        let (whole, decimals) = unsigned.split_once(decimal).unwrap_or((unsigned, ""));
        let are_groups_in_order = whole.split_once(is_group_mark).is_none_or(|(first, rest)| {
            let is_group = |part: &str| part.len() == 3 && is_digits(part);
            let leads = is_digits(first) && first.len() <= 3 && !first.starts_with('0');
            leads && rest.split(is_group_mark).all(is_group)
        });
        let is_decimal = |c: char| c.is_ascii_digit() || "eE+-−".contains(c);
        let are_decimals_in_order = decimals.chars().all(is_decimal)
            && !decimals.starts_with(['+', '-', '−'])
            && !text.ends_with(',');
        let sign = if negative { "-" } else { "" };
        let point = if decimals.is_empty() { "" } else { "." };
        (are_groups_in_order && are_decimals_in_order && split_sign(whole).1 == whole).then(|| {
            [sign, &whole.replace(is_group_mark, ""), point, decimals]
                .concat()
                .into()
        })
    }
}
