//! Whether the probabilities of a chance move add up to 1, as far as their digits can tell.

use nashcert_checker::certificate::Rational;
use num_traits::{One, Signed};

use crate::files::number::parse_rational;

/// No rounding excuses a gap of more than one part in this many.
const LARGEST_GAP: u32 = 1000;

#[derive(Default)]
pub struct Sum {
    pub total: Rational,
    /// A unit in the last place of each decimal. Rounding can move the total by half of that.
    units: Rational,
    has_negative: bool,
}

impl Sum {
    pub fn add(&mut self, probability: &Rational, written: &str) {
        self.total += probability;
        self.has_negative |= probability.is_negative();
        if let Some(unit) = last_place(written).filter(|_| !probability.is_integer()) {
            self.units += unit;
        }
    }
}

/// A unit in the last place of a decimal. A fraction is exact, and has none.
fn last_place(written: &str) -> Option<Rational> {
    if written.contains(['/', '\u{2044}']) {
        return None;
    }
    let (mantissa, exponent) = written.split_once(['e', 'E']).unwrap_or((written, "0"));
    let decimals = mantissa.split_once('.').map_or(0, |(_, rest)| rest.len());
    let power = exponent.parse::<i64>().ok()?.checked_sub(decimals as i64)?;
    parse_rational(&format!("1e{power}")).ok()
}

/// None if the probabilities add up to 1, or may be scaled so that they do.
pub fn fault(sum: &Sum) -> Option<String> {
    let gap = (&sum.total - Rational::one()).abs();
    if sum.has_negative || gap > Rational::new(1.into(), LARGEST_GAP.into()) {
        let cause = "these probabilities must add up to 1, and none may be negative; correct them";
        return Some(cause.into());
    }
    (&gap + &gap > sum.units).then(|| {
        format!(
            "these probabilities add up to {:.60}, which rounding to their digits does not \
             explain; correct them, or write them as fractions",
            sum.total.to_string()
        )
    })
}
