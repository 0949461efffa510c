//! Exact numbers as people write them: integers, fractions, decimals and exponents.

use nashcert_checker::certificate::Rational;
use nashcert_checker::limits::NUMBER_CHARACTERS;
use num_bigint::{BigInt, BigUint, Sign};
use num_traits::{Pow, Zero};

use super::limits::{EXPANDED_DIGITS, EXPANDED_DIGITS_PER_BYTE};
use super::text::{Text, quoted};
use crate::job::Error;

/// The hyphen, and what word processors put in its place.
pub const MINUS_SIGNS: [char; 4] = ['-', '\u{2212}', '\u{2013}', '\u{2011}'];

pub const MONTHS: [&str; 12] = [
    "Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec",
];

/// Why a piece of text gives no number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    Syntax,
    ZeroDenominator,
    TooLong,
    TooManyDigits { limit: usize },
}

impl Fault {
    pub fn error(self, file: &str, place: &str, written: &str) -> Error {
        let shown = quoted(written);
        let over = |cause: String| Error::OverLimit(format!("{file}, {place}: {cause}"));
        match self {
            Self::Syntax => Error::at(
                file,
                place,
                format!("{shown} is not a number; {}", advice(written)),
            ),
            Self::ZeroDenominator => Error::at(
                file,
                place,
                format!("{shown} divides by zero; correct the denominator"),
            ),
            Self::TooLong => over(format!(
                "{shown}, written out, is over the limit of {NUMBER_CHARACTERS} characters in a \
                 number; scale or round it"
            )),
            Self::TooManyDigits { limit } => over(format!(
                "the numbers up to here, written out, are over the limit of {limit} digits for a \
                 file of this size; scale or round them"
            )),
        }
    }

    pub fn in_text(self, text: &Text, written: &str) -> Error {
        self.error(text.name, &text.place(written), written)
    }
}

/// What programs write where they have no finite value.
pub fn is_missing_value(written: &str) -> bool {
    const WORDS: [&str; 8] = ["nan", "inf", "infinity", "∞", "na", "n/a", "null", "#n/a"];
    let word = split_sign(written).1;
    let formula_error = word.starts_with('#') && word.ends_with(['!', '?', '#']);
    formula_error
        || WORDS
            .iter()
            .any(|missing| word.eq_ignore_ascii_case(missing))
}

/// A spreadsheet's formula, saved in place of its value.
pub fn is_formula(written: &str) -> bool {
    let goes_on =
        |rest: &str| rest.starts_with(|c: char| c.is_alphanumeric() || "(+-.$\"".contains(c));
    written
        .strip_prefix('=')
        .map(str::trim_start)
        .is_some_and(goes_on)
}

/// What Excel makes of a fraction that is typed into a cell: `2-Jan` for 1/2.
pub fn is_date(written: &str) -> bool {
    written
        .split_once('-')
        .is_some_and(|(day, month)| is_digits(day) && MONTHS.contains(&month))
}

fn advice(written: &str) -> &'static str {
    if is_missing_value(written.trim_matches('"')) {
        "put a finite value in its place"
    } else if is_formula(written) {
        "it is a formula, so calculate it in a spreadsheet program and save the values"
    } else if written.trim_matches('"').contains('"') {
        "remove the stray quote"
    } else if written.contains(['%', '$', '€', '£', '¥']) {
        "remove the percent or currency sign, or format the cells as plain numbers"
    } else if is_date(written) {
        "if a spreadsheet made this date from a fraction, type the fraction into a text cell"
    } else if written.starts_with('(') {
        "write one number without parentheses, with a minus sign if it is negative"
    } else if written.contains(',') {
        "write one number, with a decimal point and without thousands separators"
    } else {
        "write it like 3, -0.25, 2/3 or 1e-3"
    }
}

/// Reads the numbers of one file, and keeps a small file from standing for a huge one.
pub struct NumberReader {
    digits: usize,
    limit: usize,
}

impl NumberReader {
    pub fn for_bytes(bytes: usize) -> Self {
        let earned = bytes.saturating_mul(EXPANDED_DIGITS_PER_BYTE);
        Self {
            digits: 0,
            limit: earned.saturating_add(EXPANDED_DIGITS),
        }
    }

    /// Counts the digits of a number that is worked out from the file's.
    pub fn spend(&mut self, digits: usize) -> Result<(), Fault> {
        self.digits = self.digits.saturating_add(digits);
        if self.digits > self.limit {
            return Err(Fault::TooManyDigits { limit: self.limit });
        }
        Ok(())
    }
}

/// Printing is slow, so it is done only for a number that may be too long.
pub fn prints_within(value: &Rational, characters: usize) -> bool {
    digits_at_most(value) + "-/".len() <= characters || value.to_string().len() <= characters
}

pub fn digits_at_most(value: &Rational) -> usize {
    let below = if value.is_integer() {
        0
    } else {
        digit_count(value.denom())
    };
    digit_count(value.numer()) + below
}

/// It may count one too many.
pub fn digit_count(integer: &BigInt) -> usize {
    // log10(2) < 0.30103.
    (integer.bits() * 30_103 / 100_000) as usize + 1
}

/// Whether the text is negative, and the rest of it.
pub fn split_sign(written: &str) -> (bool, &str) {
    match written.strip_prefix(MINUS_SIGNS) {
        Some(rest) => (true, rest),
        None => (false, written.strip_prefix('+').unwrap_or(written)),
    }
}

pub fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// A count or a position. One too large for the machine becomes the largest, to meet its limit.
pub fn parse_count(written: &str) -> Option<usize> {
    is_digits(written).then(|| written.parse().unwrap_or(usize::MAX))
}

/// The value in lowest terms. The work is bounded, but the result may print past the limit.
pub fn parse_rational(written: &str) -> Result<Rational, Fault> {
    let (mut negative, unsigned) = split_sign(written);
    let (numerator, denominator) = match unsigned.split_once(['/', '\u{2044}']) {
        Some((numerator, denominator)) => {
            let (flipped, denominator) = split_sign(denominator.trim_start());
            negative ^= flipped;
            fraction(numerator.trim_end(), denominator)?
        }
        None => decimal(unsigned)?,
    };
    let sign = if negative { Sign::Minus } else { Sign::Plus };
    Ok(Rational::new_raw(
        BigInt::from_biguint(sign, numerator),
        denominator.into(),
    ))
}

fn natural(digits: &str) -> Result<BigUint, Fault> {
    if !is_digits(digits) {
        return Err(Fault::Syntax);
    }
    if digits.len() > NUMBER_CHARACTERS {
        return Err(Fault::TooLong);
    }
    let long = |_| digits.parse().map_err(|_| Fault::Syntax);
    digits.parse::<u128>().map(BigUint::from).or_else(long)
}

fn fraction(numerator: &str, denominator: &str) -> Result<(BigUint, BigUint), Fault> {
    let (numerator, denominator) = (natural(numerator)?, natural(denominator)?);
    if denominator.is_zero() {
        return Err(Fault::ZeroDenominator);
    }
    // Euclid's algorithm ends at once when one part is short; the library's binary one does not.
    let (mut divisor, mut remainder) = (denominator.clone(), &numerator % &denominator);
    while !remainder.is_zero() {
        let next = divisor % &remainder;
        divisor = std::mem::replace(&mut remainder, next);
    }
    Ok((numerator / &divisor, denominator / divisor))
}

fn decimal(written: &str) -> Result<(BigUint, BigUint), Fault> {
    let (mantissa, exponent) = written.split_once(['e', 'E']).unwrap_or((written, "0"));
    let (whole, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let (shrinks, exponent) = split_sign(exponent);
    let exponent = parse_count(exponent).ok_or(Fault::Syntax)?;
    let mut numerator = natural(&[whole, decimals].concat())?;
    if exponent > NUMBER_CHARACTERS {
        return Err(Fault::TooLong);
    }
    let Some(trailing_zeros) = numerator.trailing_zeros() else {
        return Ok((numerator, 1u8.into()));
    };
    let (up, down) = if shrinks {
        (0, exponent + decimals.len())
    } else {
        (exponent, decimals.len())
    };
    if up >= down {
        return Ok((numerator * BigUint::from(10u8).pow(up - down), 1u8.into()));
    }
    // The denominator is a power of ten, so only twos and fives can cancel.
    let places = down - up;
    let twos = places.min(trailing_zeros as usize);
    numerator >>= twos;
    let mut fives = 0;
    for (step, power) in [(13, 5u32.pow(13)), (1, 5)] {
        while fives + step <= places && (&numerator % power).is_zero() {
            numerator /= power;
            fives += step;
        }
    }
    Ok((
        numerator,
        BigUint::from(5u8).pow(places - fives) << (places - twos),
    ))
}
