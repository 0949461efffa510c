//! Numbers that know exactly whether they are zero, so that one algorithm both guesses and proves.

use dashu_int::UBig;
pub use dashu_ratio::RBig as Exact;
use nashcert_checker::certificate::Rational;

use super::integer::{from_big, sign, to_big};

pub trait Field: Clone {
    const ZERO: Self;

    fn of(value: &Exact) -> Self;
    fn is_zero(&self) -> bool;
    fn is_positive(&self) -> bool;
    /// Dividing by a number of a small weight would magnify errors.
    fn weight(&self) -> f64;
    fn negated(&self) -> Self;
    fn inverse(&self) -> Self;
    fn times(&self, other: &Self) -> Self;
    fn subtract_product(&mut self, left: &Self, right: &Self);
}

impl Field for Exact {
    const ZERO: Self = Exact::ZERO;

    fn of(value: &Exact) -> Self {
        value.clone()
    }

    fn is_zero(&self) -> bool {
        Exact::is_zero(self)
    }

    fn is_positive(&self) -> bool {
        sign(self.numerator()) > 0
    }

    fn weight(&self) -> f64 {
        1.0
    }

    fn negated(&self) -> Self {
        -self
    }

    fn inverse(&self) -> Self {
        Exact::ONE / self
    }

    fn times(&self, other: &Self) -> Self {
        self * other
    }

    fn subtract_product(&mut self, left: &Self, right: &Self) {
        *self -= left * right;
    }
}

pub fn exact(value: &Rational) -> Exact {
    Exact::from_parts_signed(from_big(value.numer()), from_big(value.denom()))
}

pub fn rational(value: &Exact) -> Rational {
    let denominator = UBig::as_ibig(value.denominator());
    Rational::new_raw(to_big(value.numerator()), to_big(denominator))
}
