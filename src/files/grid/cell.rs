//! What one cell holds.

use std::fmt::{self, Display};

use crate::files::number::{
    MINUS_SIGNS, is_date, is_digits, is_formula, is_missing_value, split_sign,
};

/// Thousands separators that are never a decimal mark.
pub const GROUP_MARKS: [char; 6] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];
/// A spreadsheet keeps this many digits of a number.
pub const SPREADSHEET_DIGITS: usize = 15;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cell<'a> {
    Empty,
    Integer(i64),
    /// A workbook's number.
    Float(f64),
    /// Text that is meant as a number or a pair, even one that will be refused. Its value depends
    /// on the table's decimal mark.
    Digits(&'a str),
    Word(&'a str),
    /// What a spreadsheet holds where a number was meant, or in place of a name.
    Unfit(Unfit, &'a str),
}

/// It takes a whole word, since a cell of whole words is much quicker to copy.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u64)]
pub enum Unfit {
    Date,
    TruthValue,
    Error,
    Uncalculated,
}

impl Unfit {
    /// Why the cell gives no number, after its text.
    pub fn cause(self) -> &'static str {
        match self {
            Self::Date => {
                "is a date or a time, not a number; if a spreadsheet made it from a fraction, type \
                 the fraction into a text cell"
            }
            Self::TruthValue => "is a truth value, not a number; write 1 or 0",
            Self::Error => "is an error, not a number; correct the cell's formula",
            Self::Uncalculated => {
                "stands for a formula that was never calculated; save the file from a spreadsheet \
                 program"
            }
        }
    }
}

impl<'a> Cell<'a> {
    pub fn of_text(text: &'a str) -> Self {
        let text = trimmed(text);
        match leading_integer(text) {
            _ if text.is_empty() => Self::Empty,
            Some((integer, length)) if length == text.len() => Self::Integer(integer),
            _ if matches!(text, "TRUE" | "FALSE") => Self::Unfit(Unfit::TruthValue, text),
            _ if is_like_number(text) || halves(text).is_some() => Self::Digits(text),
            _ => Self::Word(text),
        }
    }

    pub fn is_empty(self) -> bool {
        matches!(self, Self::Empty)
    }

    pub fn is_word(self) -> bool {
        matches!(self, Self::Word(_))
    }

    /// Whether it is meant as a payoff, were it inside the table. So a damaged row is no header.
    pub fn is_numeric(self) -> bool {
        !self.is_empty() && !self.is_word()
    }

    pub fn pair(self) -> Option<[&'a str; 2]> {
        match self {
            Self::Digits(text) => halves(text),
            _ => None,
        }
    }

    /// About the value of a plain number, under either decimal mark: enough to see a list rise.
    pub fn rough(self) -> Option<f64> {
        match self {
            Self::Integer(integer) => Some(integer as f64),
            Self::Float(float) => Some(float),
            Self::Digits(text) => {
                let text = text.replace(',', ".").replace(MINUS_SIGNS, "-");
                let (above, below) = text.split_once('/').unwrap_or((&text, "1"));
                let value = above.parse::<f64>().ok()? / below.parse::<f64>().ok()?;
                value.is_finite().then_some(value)
            }
            _ => None,
        }
    }
}

impl Display for Cell<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Empty => Ok(()),
            Self::Integer(integer) => integer.fmt(formatter),
            Self::Float(float) => float.fmt(formatter),
            Self::Digits(text) | Self::Word(text) | Self::Unfit(_, text) => text.fmt(formatter),
        }
    }
}

pub fn trimmed(text: &str) -> &str {
    text.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}'))
}

/// The short integer at the start of the text, and its length, if it prints as it is written.
#[inline]
pub fn leading_integer(text: &str) -> Option<(i64, usize)> {
    let sign = usize::from(text.starts_with('-'));
    let digits = &text.as_bytes()[sign..];
    let (mut value, mut length) = (0, 0);
    while length < SPREADSHEET_DIGITS && digits.get(length).is_some_and(u8::is_ascii_digit) {
        value = 10 * value + i64::from(digits[length] - b'0');
        length += 1;
    }
    let is_plain = length > 0 && (digits[0] != b'0' || sign + length == 1);
    is_plain.then_some((if sign == 1 { -value } else { value }, sign + length))
}

/// The halves of `3,2`, `3;2`, `(3, -1/2)` or `(0,5; 2)`.
pub fn halves(text: &str) -> Option<[&str; 2]> {
    let enclosed = text
        .strip_prefix('(')
        .and_then(|rest| rest.strip_suffix(')'));
    let inner = enclosed.unwrap_or(text);
    let between = if inner.contains(';') { ';' } else { ',' };
    let (first, second) = inner.split_once(between)?;
    let halves = [first.trim(), second.trim()];
    (!second.contains(between)
        && !inner.contains(['(', ')'])
        && halves.into_iter().all(is_like_number))
    .then_some(halves)
}

/// The base and the digits of `0x1f` or `0b10`.
pub fn radix_digits(text: &str) -> Option<(u32, &str)> {
    match text.split_at_checked(2)? {
        ("0x" | "0X", digits) => Some((16, digits)),
        ("0b" | "0B", digits) => Some((2, digits)),
        _ => None,
    }
}

fn is_like_number(text: &str) -> bool {
    let is_plain = |byte: u8| matches!(byte, b'0'..=b'9' | b'.');
    if split_sign(text).1.bytes().all(is_plain) && text.ends_with(|c: char| c.is_ascii_digit()) {
        return true;
    }
    let is_dash = |c: char| MINUS_SIGNS.contains(&c) || c == '—';
    let is_decoration = |c: char| "+－()*%$€£¥ \u{a0}".contains(c) || is_dash(c);
    let core = text.trim_matches(is_decoration);
    let (mantissa, exponent) = core.split_once(['e', 'E']).unwrap_or((core, "0"));
    let mantissa = mantissa.replacen("/-", "/", 1);
    // `"4"5` is a damaged number, and `5"` a name.
    let is_in_number = |c: char| {
        c.is_numeric()
            || ".,/⁄．".contains(c)
            || GROUP_MARKS.contains(&c)
            || (c == '"' && !text.ends_with('"'))
    };
    let is_well_formed = mantissa.contains(char::is_numeric)
        && mantissa.chars().all(is_in_number)
        && mantissa.matches('/').count() < 2
        && is_digits(split_sign(exponent).1);
    let is_placeholder = is_missing_value(text)
        || text.starts_with("Err:")
        || matches!(text, "#NV" | "#N/B" | "#N/D")
        || (core.is_empty() && text.matches(is_dash).count() == 1 && !text.contains('+'));
    is_well_formed
        || is_placeholder
        || is_date(text)
        || is_formula(text)
        || radix_digits(text).is_some()
}
