//! A payoff as it was given. Whether it is taken as it stands depends on the player's other
//! payoffs, so it keeps its form until the whole game is read.

use std::io::{Cursor, Write};
use std::ops::Neg;

use nashcert_checker::certificate::{Number, Rational};
use nashcert_checker::limits::NUMBER_CHARACTERS;
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::Rational64;
use num_traits::ToPrimitive;
use serde::Serialize;

use super::number::{
    Fault, NumberReader, digits_at_most, parse_rational, prints_within, split_sign,
};

/// No program prints a float with more significant digits by default. Longer decimals are exact.
const MOST_DIGITS: u32 = 20;
/// Decimals beyond 10 to the plus or minus this are exact: doubles end soon after.
const MOST_MAGNITUDE: u32 = 300;

/// Numerals are equal if their digits have the same value.
#[derive(Clone, Debug)]
pub enum Numeral {
    Word(i64),
    /// A numerator and a denominator, perhaps not in lowest terms.
    Fraction(i64, u32),
    Other(Box<Number>),
    /// A [`Decimal`], packed so that a numeral takes two words. A double is its shortest decimal.
    Decimal {
        high: i8,
        low: u64,
        exponent: i16,
    },
    Single(f32),
}

/// `digits` times 10 to the `exponent`, with the trailing zeros that were typed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Decimal {
    pub digits: i128,
    pub exponent: i16,
}

impl Decimal {
    /// `None` for anything else, and for a decimal that no float prints as.
    fn parse(written: &str) -> Option<Self> {
        let (negative, unsigned) = split_sign(written);
        let (mut digits, mut length, mut point, mut exponent) = (0_i128, 0_i16, None, 0_i16);
        for (offset, byte) in unsigned.bytes().enumerate() {
            match byte {
                b'0'..=b'9' if digits < const { 10_i128.pow(MOST_DIGITS - 1) } => {
                    digits = 10 * digits + i128::from(byte - b'0');
                    length = length.checked_add(1)?;
                }
                b'.' if point.is_none() => point = Some(length),
                b'e' | b'E' => {
                    let (shrinks, size) = split_sign(&unsigned[offset + 1..]);
                    exponent = size
                        .parse()
                        .ok()
                        .filter(|_| !size.starts_with(['+', '-']))?;
                    exponent *= if shrinks { -1 } else { 1 };
                    break;
                }
                _ => return None,
            }
        }
        let decimal = Self {
            digits: if negative { -digits } else { digits },
            exponent: exponent.checked_sub(length - point.unwrap_or(length))?,
        };
        let magnitude = i32::from(decimal.exponent) + decimal.length() as i32;
        (length > 0 && magnitude.unsigned_abs() <= MOST_MAGNITUDE).then_some(decimal)
    }

    /// The number of significant digits.
    pub fn length(self) -> u32 {
        let logarithm = self.digits.unsigned_abs().checked_ilog10();
        logarithm.map_or(0, |logarithm| logarithm + 1)
    }

    /// Without trailing zeros.
    pub fn trimmed(mut self) -> Self {
        while self.digits != 0 && self.digits & 1 == 0 && self.digits % 10 == 0 {
            self.digits /= 10;
            self.exponent += 1;
        }
        self
    }

    fn ratio(self) -> Option<[i128; 2]> {
        let power = 10_i128.checked_pow(self.exponent.unsigned_abs().into())?;
        match self.exponent {
            ..0 => Some([self.digits, power]),
            0.. => Some([self.digits.checked_mul(power)?, 1]),
        }
    }

    /// The nearest double.
    fn double(self) -> f64 {
        match self.ratio() {
            Some([above, below]) if above != 0 && below < 1 << 72 => {
                let size = nearest_quotient(above.unsigned_abs(), below.unsigned_abs());
                if above < 0 { -size } else { size }
            }
            _ => {
                let mut text = Scratch::new();
                // Any decimal fits, and any decimal is a double or infinite.
                let _ = write!(text.0, "{}e{}", self.digits, self.exponent);
                text.as_str().parse().unwrap_or(f64::NAN)
            }
        }
    }

    fn exact(self) -> Number {
        let places = u32::from(self.exponent.unsigned_abs());
        if self.exponent >= 0 || self.digits == 0 {
            return Rational::from(BigInt::from(10).pow(places) * self.digits).into();
        }
        // The denominator is a power of ten, so only twos and fives can cancel.
        let twos = places.min(self.digits.trailing_zeros());
        let (mut above, mut fives) = (self.digits >> twos, places);
        while fives > 0 && above % 5 == 0 {
            (above, fives) = (above / 5, fives - 1);
        }
        let in_words = || {
            let below = 5_i64.checked_pow(fives)?;
            let below = below.checked_mul(2_i64.checked_pow(places - twos)?)?;
            Some(Rational64::new_raw(above.to_i64()?, below).into())
        };
        in_words().unwrap_or_else(|| {
            Rational::new_raw(above.into(), BigInt::from(5).pow(fives) << (places - twos)).into()
        })
    }
}

/// The quotient is taken to at least 56 bits, and the last says whether more follow. So there is
/// one rounding. `above` must be positive, and `below` under 2^72.
fn nearest_quotient(above: u128, below: u128) -> f64 {
    let shift = above.leading_zeros();
    let quotient = (above << shift) / below;
    let is_inexact = quotient * below != above << shift;
    let scale = f64::from_bits(u64::from(1023 - shift) << 52);
    (quotient | u128::from(is_inexact)) as f64 * scale
}

/// The common case of [`parse_rational`], without big integers.
fn fraction_of_words(written: &str) -> Option<Number> {
    let slash = written.bytes().position(|byte| byte == b'/')?;
    let above: i64 = written[..slash].parse().ok()?;
    let below: i64 = written[slash + 1..].parse().ok().filter(|&it| it > 0)?;
    Some(Rational64::new(above, below).into())
}

/// Room to print one float without an allocation.
struct Scratch(Cursor<[u8; 48]>);

impl Scratch {
    fn new() -> Self {
        Self(Cursor::new([0; _]))
    }

    fn as_str(&self) -> &str {
        str::from_utf8(&self.0.get_ref()[..self.0.position() as usize]).unwrap_or_default()
    }
}

impl Numeral {
    /// An integer, a fraction or a decimal. The work is bounded, but the value may print past the
    /// limit.
    pub fn parse(written: &str) -> Result<Self, Fault> {
        if let Ok(word) = written.parse() {
            return Ok(Self::Word(word));
        }
        if let Some(fraction) = fraction_of_words(written) {
            return Ok(fraction.into());
        }
        let Some(decimal) = Decimal::parse(written) else {
            return Ok(Number::from(parse_rational(written)?).into());
        };
        // With 16 digits and more left out, a whole number is the print of a double.
        let is_cut = decimal.exponent > 0 && decimal.length() >= 16;
        let trimmed = decimal.trimmed();
        let word = match trimmed.exponent {
            _ if decimal.digits == 0 => Some(0),
            0.. if !is_cut => trimmed.ratio().and_then(|[whole, _]| whole.to_i64()),
            _ => None,
        };
        Ok(word.map_or(Self::packed(decimal), Self::Word))
    }

    pub fn double(float: f64) -> Result<Self, Fault> {
        match float as i64 {
            word if word as f64 == float && word.unsigned_abs() < 1 << 53 => Ok(Self::Word(word)),
            _ => Self::shortest(float),
        }
    }

    pub fn single(float: f32) -> Result<Self, Fault> {
        match float as i64 {
            word if word as f32 == float && word.unsigned_abs() < 1 << 24 => Ok(Self::Word(word)),
            _ if float.is_finite() => Ok(Self::Single(float)),
            _ => Err(Fault::Syntax),
        }
    }

    /// A finite float's shortest decimal, as Python writes it. `to_string` would break a tie
    /// between two of them upward, and not to the even digit.
    pub fn shortest(float: impl Serialize) -> Result<Self, Fault> {
        let mut text = Scratch::new();
        serde_json::to_writer(&mut text.0, &float).map_err(|_| Fault::Syntax)?;
        Self::parse(text.as_str())
    }

    /// The digits must fit in 72 bits.
    fn packed(Decimal { digits, exponent }: Decimal) -> Self {
        Self::Decimal {
            high: (digits >> 64) as i8,
            low: digits as u64,
            exponent,
        }
    }

    /// `below` must be positive.
    pub fn fraction(above: i128, below: i128) -> Self {
        let places = below.ilog10();
        match (above.try_into(), below.try_into()) {
            (Ok(above), Ok(below)) => Self::Fraction(above, below),
            _ if below == 10_i128.pow(places) && above.unsigned_abs() < 1 << 71 => {
                Self::packed(Decimal {
                    digits: above,
                    exponent: -(places as i16),
                })
            }
            _ => Number::from(Rational::new(above.into(), below.into())).into(),
        }
    }

    pub fn word(&self) -> Option<i64> {
        match *self {
            Self::Word(word) => Some(word),
            _ => None,
        }
    }

    pub fn decimal(&self) -> Option<Decimal> {
        match *self {
            Self::Decimal {
                high,
                low,
                exponent,
            } => Some(Decimal {
                digits: i128::from(high) << 64 | i128::from(low),
                exponent,
            }),
            _ => None,
        }
    }

    /// The nearest double, or for a fraction the quotient of two. NaN if there is none.
    pub fn approximate(&self) -> f64 {
        match self {
            Self::Word(word) => *word as f64,
            Self::Fraction(above, below) => *above as f64 / f64::from(*below),
            Self::Other(number) => {
                let (above, below) = number.rational().into_raw();
                let [above, below] = [above, below].map(|part| {
                    let finite = part.to_f64().filter(|part| part.is_finite());
                    finite.unwrap_or(f64::NAN)
                });
                above / below
            }
            Self::Decimal { .. } => self.decimal().map_or(f64::NAN, Decimal::double),
            Self::Single(float) => (*float).into(),
        }
    }

    /// The digits as they are. Those of a float are its shortest decimal's.
    #[inline]
    pub fn exact(&self) -> Number {
        match self {
            Self::Word(word) => (*word).into(),
            Self::Fraction(above, below) => {
                let divisor = above.gcd(&i64::from(*below));
                Rational64::new_raw(above / divisor, i64::from(*below) / divisor).into()
            }
            Self::Other(number) => Number::clone(number),
            Self::Decimal { .. } => self.decimal().map_or(0.into(), Decimal::exact),
            Self::Single(float) => Self::shortest(float).map_or(0.into(), |it| it.exact()),
        }
    }

    /// A numerator and a denominator, if the machine can hold them.
    fn ratio(&self) -> Option<[i128; 2]> {
        match *self {
            Self::Word(word) => Some([word.into(), 1]),
            Self::Fraction(above, below) => Some([above.into(), below.into()]),
            _ => self.decimal()?.ratio(),
        }
    }

    fn small_difference(&self, other: &Self) -> Option<[i128; 2]> {
        let ([a, b], [c, d]) = (self.ratio()?, other.ratio()?);
        let (below, left, right) = match () {
            () if b == d => (b, 1, 1),
            () if d % b == 0 => (d, d / b, 1),
            () if b % d == 0 => (b, 1, b / d),
            () => (b.checked_mul(d)?, d, b),
        };
        let above = a.checked_mul(left)?.checked_sub(c.checked_mul(right)?)?;
        Some([above, below])
    }

    pub fn minus(&self, other: &Self) -> Self {
        match self.small_difference(other) {
            _ if self.word() == Some(0) => -other.clone(),
            Some([above, below]) => Self::fraction(above, below),
            None => Number::from(self.exact().rational() - other.exact().rational()).into(),
        }
    }
}

impl PartialEq for Numeral {
    fn eq(&self, other: &Self) -> bool {
        if let (Some(own), Some(other)) = (self.decimal(), other.decimal()) {
            return own == other || own.trimmed() == other.trimmed();
        }
        match self.small_difference(other) {
            Some([above, _]) => above == 0,
            None => self.exact() == other.exact(),
        }
    }
}

impl Eq for Numeral {}

impl From<i64> for Numeral {
    fn from(word: i64) -> Self {
        Self::Word(word)
    }
}

impl From<Number> for Numeral {
    fn from(number: Number) -> Self {
        number
            .word()
            .map_or_else(|| Self::Other(Box::new(number)), Self::Word)
    }
}

impl Neg for Numeral {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        match (&self, self.decimal()) {
            (&Self::Word(word), _) if word != i64::MIN => Self::Word(-word),
            (&Self::Fraction(above, below), _) => Self::fraction(-i128::from(above), below.into()),
            (&Self::Single(float), _) => Self::Single(-float),
            (_, Some(Decimal { digits, exponent })) => Self::packed(Decimal {
                digits: -digits,
                exponent,
            }),
            _ => Number::from(-self.exact().rational()).into(),
        }
    }
}

impl NumberReader {
    #[inline]
    pub fn numeral(&mut self, written: &str) -> Result<Numeral, Fault> {
        match written.parse::<i64>() {
            Ok(word) => Ok(word.into()),
            Err(_) => self.admit(Numeral::parse(written)?),
        }
    }

    /// Counts a number of the file, or a copy of one that it uses again.
    #[inline]
    pub fn admit(&mut self, numeral: Numeral) -> Result<Numeral, Fault> {
        if let Numeral::Other(number) = &numeral {
            let value = number.rational();
            if !prints_within(&value, NUMBER_CHARACTERS) {
                return Err(Fault::TooLong);
            }
            self.spend(digits_at_most(&value))?;
        } else if let Some(decimal) = numeral.decimal() {
            self.spend(decimal.length() as usize + usize::from(decimal.exponent.unsigned_abs()))?;
        }
        Ok(numeral)
    }
}
