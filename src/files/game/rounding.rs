//! Rounding payoffs, to get the game that floating-point numbers stood for.

use nashcert_checker::certificate::{Game, Rational};
use nashcert_checker::limits::{NUMBER_CHARACTERS, within};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Pow, Signed, Zero};

use super::Rounding;
use crate::files::number::prints_within;
use crate::job::Error;

const MOST_DIGITS: u32 = 100;

/// A payoff and its negative are rounded alike, so a zero-sum game stays one.
pub fn round_game(game: &mut Game, rounding: Rounding) -> Result<(), Error> {
    let bound: BigInt = match rounding {
        Rounding::Digits(digits @ ..=MOST_DIGITS) => BigInt::from(10).pow(digits),
        Rounding::MaxDenominator(most @ 1..) => most.into(),
        Rounding::Digits(_) => {
            return Err(Error::Usage(format!(
                "--round takes 0 to {MOST_DIGITS} digits"
            )));
        }
        Rounding::MaxDenominator(_) => {
            return Err(Error::Usage("--max-denominator must be at least 1".into()));
        }
    };
    let payoffs = game.a.iter_mut().chain(&mut game.b).flatten();
    for payoff in payoffs.filter(|payoff| payoff.word().is_none()) {
        let value = payoff.rational();
        let size = match rounding {
            Rounding::Digits(_) => to_denominator(&value.abs(), &bound),
            Rounding::MaxDenominator(_) => nearest_fraction(&value.abs(), &bound),
        };
        let rounded = if value.is_negative() { -size } else { size };
        if !prints_within(&rounded, NUMBER_CHARACTERS) {
            within(
                "characters in a rounded payoff",
                rounded.to_string().len(),
                NUMBER_CHARACTERS,
            )?;
        }
        *payoff = rounded.into();
    }
    Ok(())
}

fn to_denominator(value: &Rational, denominator: &BigInt) -> Rational {
    let (below, remainder) = (value.numer() * denominator).div_rem(value.denom());
    let twice = remainder * 2u8;
    let goes_up = twice > *value.denom() || (twice == *value.denom() && below.is_odd());
    Rational::new(below + u8::from(goes_up), denominator.clone())
}

/// The nearest fraction is the last convergent within the bound, or the last mediant after it.
fn nearest_fraction(value: &Rational, bound: &BigInt) -> Rational {
    if value.denom() <= bound {
        return value.clone();
    }
    let (mut older, mut newer) = (
        [BigInt::zero(), BigInt::one()],
        [BigInt::one(), BigInt::zero()],
    );
    let step = |older: &[BigInt; 2], newer: &[BigInt; 2], times: &BigInt| {
        [0, 1].map(|k| &older[k] + times * &newer[k])
    };
    let (mut numerator, mut denominator) = (value.numer().clone(), value.denom().clone());
    loop {
        let (quotient, remainder) = numerator.div_rem(&denominator);
        let next = step(&older, &newer, &quotient);
        if next[1] > *bound {
            break;
        }
        older = std::mem::replace(&mut newer, next);
        numerator = std::mem::replace(&mut denominator, remainder);
    }
    let mediant = step(&older, &newer, &((bound - &older[1]) / &newer[1]));
    // Each distance, times the three denominators.
    let distance = |[p, q]: &[BigInt; 2], other: &BigInt| {
        (p * value.denom() - q * value.numer()).abs() * other
    };
    let is_nearer = distance(&mediant, &newer[1]) < distance(&newer, &mediant[1]);
    let [p, q] = if is_nearer { mediant } else { newer };
    Rational::new_raw(p, q)
}
