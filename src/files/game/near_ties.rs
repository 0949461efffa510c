//! Payoffs that differ only as floating-point results do. A tie that is lost changes the equilibria.

use nashcert_checker::certificate::{Game, Number, Rational};
use num_bigint::BigInt;
use num_traits::{Pow, Signed, Zero};

use crate::files::number::approximate;

/// A difference below this share of the player's largest payoff is noise.
const NOISE: f64 = 1e-13;
/// A float's decimal, as a fraction, has more bits than this above or below the line.
const FEWEST_BITS: u64 = 40;
/// Its digits, about 20 at most, fit in this many bits. Those of `perturb`'s powers of 2 do not.
const MOST_BITS: u64 = 70;

/// A note on the near ties between a player's replies to one strategy, if there are any.
pub fn near_ties(game: &Game) -> Option<String> {
    let size = game.size();
    let (mut count, mut example) = (0, None);
    for (player, matrix) in [&game.a, &game.b].into_iter().enumerate() {
        let payoffs = || matrix.iter().flatten();
        let is_integral = matrix
            .iter()
            .all(|row| row.iter().all(|payoff| payoff.word().is_some()));
        if is_integral || !payoffs().any(is_like_float) {
            continue;
        }
        let tolerance = NOISE
            * payoffs()
                .map(|payoff| approximate(payoff).abs())
                .fold(0.0, f64::max);
        for other in 0..size[1 - player] {
            let payoff = |own| game.payoff(player, own, other);
            let mut replies =
                Vec::from_iter((0..size[player]).map(|own| (approximate(payoff(own)), own)));
            replies.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
            for &[(low, first), (high, second)] in replies.array_windows() {
                let pair = [payoff(first), payoff(second)];
                let is_noisy = || pair.iter().any(|number| is_like_float(number));
                if high - low <= tolerance && pair[0] != pair[1] && is_noisy() {
                    count += 1;
                    example.get_or_insert((player, other, pair));
                }
            }
        }
    }
    let (player, other, pair) = example?;
    let [low, high] = pair.map(decimal);
    Some(format!(
        "there {}, such as {low:.40} and {high:.40} in {} {} of {}; the result is exact for these \
         digits, and --max-denominator or --round can restore the ties that were meant",
        if count == 1 {
            "is 1 near tie".into()
        } else {
            format!("are {count} near ties")
        },
        ["column", "row"][player],
        other + 1,
        ["A", "B"][player],
    ))
}

/// Whether the number is a decimal about as long as a float's.
fn is_like_float(number: &Number) -> bool {
    let value = number.rational();
    let (above, below) = (value.numer().bits(), value.denom().bits());
    let is_long = above.max(below) > FEWEST_BITS && above <= MOST_BITS && !value.is_integer();
    is_long
        && places(value.denom()).is_some_and(|places| digits(&value, places).bits() <= MOST_BITS)
}

/// The decimal without its sign and point.
fn digits(value: &Rational, places: u32) -> BigInt {
    value.numer().abs() * BigInt::from(10).pow(places) / value.denom()
}

/// How many digits after the point a fraction over `denominator` has, if a float can have so many.
fn places(denominator: &BigInt) -> Option<u32> {
    const MOST_PLACES: u32 = 350;
    let twos = u32::try_from(denominator.trailing_zeros()?)
        .ok()
        .filter(|&twos| twos <= MOST_PLACES)?;
    let (mut odd, mut fives) = (denominator >> twos, 0);
    while fives < MOST_PLACES && (&odd % 5u8).is_zero() {
        (odd, fives) = (odd / 5u8, fives + 1);
    }
    (odd == 1.into()).then_some(twos.max(fives))
}

/// The number as it was most likely typed.
fn decimal(number: &Number) -> String {
    let value = number.rational();
    let Some(places @ 1..) = places(value.denom()) else {
        return number.to_string();
    };
    let digits = digits(&value, places).to_string();
    let (sign, places) = (if value.is_negative() { "-" } else { "" }, places as usize);
    if places > digits.len() + 4 {
        let (first, rest) = digits.split_at(1);
        let point = if rest.is_empty() { "" } else { "." };
        return format!("{sign}{first}{point}{rest}e-{}", places - rest.len());
    }
    let padded = format!("{digits:0>0$}", places + 1);
    let (whole, decimals) = padded.split_at(padded.len() - places);
    format!("{sign}{whole}.{decimals}")
}
