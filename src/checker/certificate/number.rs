//! Exact numbers, each with one spelling.

use std::fmt;
use std::num::NonZeroI64;
use std::sync::Arc;

use num_bigint::BigInt;
use num_rational::Rational64;
use num_traits::{Signed, ToPrimitive};
use serde::{Deserialize, Serialize, Serializer};

use crate::limits::NUMBER_CHARACTERS;

pub type Rational = num_rational::BigRational;

/// How the message starts when a number is too long, which is a limit and not a syntax error.
pub const TOO_LONG: &str = "characters in a number";

/// A rational in lowest terms. A quotient of machine integers takes no allocation: a game has
/// millions of them.
#[derive(Clone, PartialEq, Eq, Hash, Deserialize)]
#[serde(try_from = "&str")]
pub struct Number(Stored);

/// A numerator and a denominator. A value has one form only, so that equal numbers compare equal.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Stored {
    Words(i64, NonZeroI64),
    Long(Arc<(BigInt, BigInt)>),
}

impl Number {
    pub fn rational(&self) -> Rational {
        match &self.0 {
            Stored::Words(above, below) => Rational::new_raw((*above).into(), below.get().into()),
            Stored::Long(parts) => Rational::new_raw(parts.0.clone(), parts.1.clone()),
        }
    }

    /// The numerator and the denominator, if each has 64 bits.
    pub fn words(&self) -> Option<[i64; 2]> {
        match self.0 {
            Stored::Words(above, below) => Some([above, below.get()]),
            Stored::Long(_) => None,
        }
    }

    /// The value, if it is an integer of 64 bits.
    pub fn word(&self) -> Option<i64> {
        let [above, below] = self.words()?;
        (below == 1).then_some(above)
    }

    /// Lends the number's one spelling. Spelling a large game is half the time of solving it.
    fn spelled<R>(&self, take: impl FnOnce(&str) -> R) -> R {
        let [mut upper, mut lower] = [itoa::Buffer::new(); 2];
        match self.words() {
            Some([whole, 1]) => take(upper.format(whole)),
            Some([above, below]) => take(&[upper.format(above), "/", lower.format(below)].concat()),
            None => take(&self.rational().to_string()),
        }
    }
}

pub fn rationals(numbers: &[Number]) -> Vec<Rational> {
    numbers.iter().map(Number::rational).collect()
}

impl From<i64> for Number {
    fn from(word: i64) -> Self {
        Rational64::from_integer(word).into()
    }
}

impl From<Rational64> for Number {
    fn from(value: Rational64) -> Self {
        let below = NonZeroI64::new(*value.denom()).expect("a denominator is not 0");
        Self(Stored::Words(*value.numer(), below))
    }
}

impl From<Rational> for Number {
    fn from(value: Rational) -> Self {
        match (value.numer().to_i64(), value.denom().to_i64()) {
            (Some(above), Some(below)) => Rational64::new_raw(above, below).into(),
            _ => Self(Stored::Long(Arc::new(value.into_raw()))),
        }
    }
}

impl TryFrom<&str> for Number {
    type Error = String;

    fn try_from(text: &str) -> Result<Self, String> {
        if text.len() > NUMBER_CHARACTERS {
            return Err(format!("{TOO_LONG}: over the limit of {NUMBER_CHARACTERS}"));
        }
        let fraction = || {
            let (numerator, denominator) = text.split_once('/').unwrap_or((text, "1"));
            let denominator = denominator.parse().ok().filter(BigInt::is_positive)?;
            Some(Self::from(Rational::new(
                numerator.parse().ok()?,
                denominator,
            )))
        };
        // Printing it again refuses every second spelling at once: 2/4, +1, 1_0, 007, -0.
        let number = text.parse::<i64>().ok().map(Self::from).or_else(fraction);
        let canonical = number.filter(|number| number.spelled(|spelling| spelling == text));
        canonical.ok_or_else(|| format!("`{text:.40}` is not a rational in lowest terms"))
    }
}

impl Serialize for Number {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        self.spelled(|spelling| to.serialize_str(spelling))
    }
}

impl fmt::Display for Number {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.spelled(|spelling| formatter.pad(spelling))
    }
}

impl fmt::Debug for Number {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}
