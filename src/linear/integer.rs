//! The producer's integers, which need no allocation while they are short, and their conversions.

pub use dashu_int::IBig as Integer;
use dashu_int::ops::{BitTest, Gcd};
use nashcert_checker::certificate::{Number, Rational};
use num_bigint::BigInt;

pub fn from_big(big: &BigInt) -> Integer {
    match i128::try_from(big) {
        Ok(short) => short.into(),
        Err(_) => Integer::from_le_bytes(&big.to_signed_bytes_le()),
    }
}

pub fn to_big(integer: &Integer) -> BigInt {
    match i128::try_from(integer) {
        Ok(short) => short.into(),
        Err(_) => BigInt::from_signed_bytes_le(&integer.to_le_bytes()),
    }
}

/// The numerator and the denominator.
pub fn parts(number: &Number) -> [Integer; 2] {
    if let Some(words) = number.words() {
        return words.map(Integer::from);
    }
    let value = number.rational();
    [value.numer(), value.denom()].map(from_big)
}

/// The bits of the longest magnitude.
pub fn longest<'a>(integers: impl IntoIterator<Item = &'a Integer>) -> usize {
    integers
        .into_iter()
        .map(Integer::bit_len)
        .max()
        .unwrap_or(0)
}

#[inline]
pub fn sign(integer: &Integer) -> i8 {
    match integer.sign() {
        _ if integer.is_zero() => 0,
        dashu_int::Sign::Positive => 1,
        dashu_int::Sign::Negative => -1,
    }
}

/// The integer, if it is so short that a difference of two products of such cannot overflow.
#[inline(always)]
pub fn word(integer: &Integer) -> Option<i128> {
    let magnitude = match integer.as_sign_words().1 {
        [] => 0,
        &[word] => i64::try_from(word).ok()?,
        _ => return None,
    };
    Some(i128::from(if sign(integer) < 0 {
        -magnitude
    } else {
        magnitude
    }))
}

/// ab − cd.
#[inline]
pub fn cross([a, b, c, d]: [&Integer; 4]) -> Integer {
    match (word(a), word(b), word(c), word(d)) {
        (Some(a), Some(b), Some(c), Some(d)) => (a * b - c * d).into(),
        _ => a * b - c * d,
    }
}

/// The greatest common divisor of `first`, which must not be 0, and the others.
pub fn shared_factor<'a>(
    first: &Integer,
    others: impl IntoIterator<Item = &'a Integer>,
) -> Integer {
    let mut shared = first * first.signum();
    for other in others {
        if shared.is_one() {
            break;
        }
        let rest = other % &shared;
        if !rest.is_zero() {
            shared = shared.gcd(rest).into();
        }
    }
    shared
}

/// The least common multiple of positive integers.
pub fn common_multiple<'a>(integers: impl IntoIterator<Item = &'a Integer>) -> Integer {
    let widen = |common: Integer, next| next / shared_factor(next, [&common]) * common;
    integers.into_iter().fold(Integer::ONE, widen)
}

/// The denominator must be positive.
pub fn fraction(numerator: &Integer, denominator: &Integer) -> Number {
    let shared = shared_factor(denominator, [numerator]);
    let [numerator, denominator] = [numerator, denominator].map(|part| to_big(&(part / &shared)));
    Rational::new_raw(numerator, denominator).into()
}

/// An approximation whose exponent cannot overflow: `digits` times 2 to the `exponent`.
#[derive(Clone, Copy)]
pub struct Rough {
    digits: f64,
    exponent: i64,
}

impl Rough {
    pub const ONE: Self = Self {
        digits: 1.0,
        exponent: 0,
    };

    pub fn of(integer: &Integer) -> Self {
        if let Ok(word) = i64::try_from(integer) {
            return Self {
                digits: word as f64,
                exponent: 0,
            };
        }
        let dropped = integer.bit_len().saturating_sub(62);
        let leading = i64::try_from(integer >> dropped).expect("62 bits are left");
        Self {
            digits: leading as f64,
            exponent: dropped as i64,
        }
    }

    pub fn times(self, other: Self) -> Self {
        Self {
            digits: self.digits * other.digits,
            exponent: self.exponent + other.exponent,
        }
    }

    /// The quotient, held within the range of a float.
    pub fn over(self, other: Self) -> f64 {
        let quotient = self.digits / other.digits;
        match (self.exponent - other.exponent).clamp(-400, 400) {
            0 => quotient,
            exponent => quotient * 2f64.powi(exponent as i32),
        }
    }
}
