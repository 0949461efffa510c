//! Lists of numbers over one denominator.

use nashcert_checker::certificate::{Number, Rational};

use super::integer::{Integer, common_multiple, from_big, parts, shared_factor, to_big};

/// Numbers over one positive denominator.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fractions {
    pub numerators: Vec<Integer>,
    pub denominator: Integer,
}

impl Fractions {
    /// Each quotient is a numerator and a positive denominator.
    pub fn of_quotients(quotients: Vec<[Integer; 2]>) -> Self {
        let denominators = quotients.iter().map(|[_, below]| below);
        let denominator = common_multiple(denominators.filter(|below| !below.is_one()));
        let widened = |[above, below]: [Integer; 2]| match below == denominator {
            true => above,
            false => above * (&denominator / below),
        };
        Self {
            numerators: quotients.into_iter().map(widened).collect(),
            denominator,
        }
    }

    pub fn of_numbers<'a>(numbers: impl IntoIterator<Item = &'a Number>) -> Self {
        Self::of_quotients(numbers.into_iter().map(parts).collect())
    }

    pub fn of_rationals<'a>(values: impl IntoIterator<Item = &'a Rational>) -> Self {
        let quotient = |value: &Rational| [value.numer(), value.denom()].map(from_big);
        Self::of_quotients(values.into_iter().map(quotient).collect())
    }

    /// The numerator of the sum with these weights.
    pub fn weighted(&self, weights: &[Integer]) -> Integer {
        let terms = self.numerators.iter().zip(weights);
        terms.map(|(numerator, weight)| numerator * weight).sum()
    }

    /// With one long gcd for them all: whatever a numerator shares with the denominator, their
    /// product shares too, and that is nearly always short.
    pub fn in_lowest_terms(&self) -> Vec<Number> {
        let nonzero = self.numerators.iter().filter(|value| !value.is_zero());
        let product = nonzero.fold(Integer::ONE, |product, value| {
            product * value % &self.denominator
        });
        let suspect = shared_factor(&self.denominator, [&product]);
        let reduced = |numerator: &Integer| {
            if numerator.is_zero() {
                return Number::from(0);
            }
            let shared = shared_factor(&suspect, [numerator]);
            let [above, below] =
                [numerator, &self.denominator].map(|part| to_big(&(part / &shared)));
            Rational::new_raw(above, below).into()
        };
        self.numerators.iter().map(reduced).collect()
    }
}
