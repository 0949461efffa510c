//! A float, shadowed by the residue of the true value modulo a prime.
//!
//! The float gives the sign, and the residue says whether the value is zero. So ties and
//! cancellations are seen without any tolerance, and what is sparse stays sparse.

use dashu_int::ops::RemEuclid;

use super::field::{Exact, Field};
use super::integer::Integer;

const PRIME: u64 = (1 << 61) - 1;

#[derive(Clone, Copy, Debug)]
pub struct Shadowed {
    float: f64,
    residue: u64,
}

#[inline]
fn reduced(below_twice: u64) -> u64 {
    below_twice.min(below_twice.wrapping_sub(PRIME))
}

#[inline]
fn times(left: u64, right: u64) -> u64 {
    let product = u128::from(left) * u128::from(right);
    reduced((product as u64 & PRIME) + (product >> 61) as u64)
}

/// By Euclid's algorithm, which ends at once on the many residues that are 1 or −1.
fn inverse(residue: u64) -> u64 {
    let (mut previous, mut current) = ((PRIME as i64, 0_i64), (residue as i64, 1_i64));
    while current.0 > 1 {
        let quotient = previous.0 / current.0;
        let next = (previous.0 % current.0, previous.1 - quotient * current.1);
        (previous, current) = (current, next);
    }
    current.1.rem_euclid(PRIME as i64) as u64
}

impl Field for Shadowed {
    const ZERO: Self = Self {
        float: 0.0,
        residue: 0,
    };

    fn of(value: &Exact) -> Self {
        let residue = |integer: &Integer| {
            let rest = integer.rem_euclid(Integer::from(PRIME));
            u64::try_from(rest).expect("a residue is below the prime")
        };
        let below = inverse(residue(value.denominator().as_ibig()));
        Self {
            float: value.to_f64_fast(),
            residue: times(residue(value.numerator()), below),
        }
    }

    #[inline]
    fn is_zero(&self) -> bool {
        self.residue == 0
    }

    #[inline]
    fn is_positive(&self) -> bool {
        self.float > 0.0
    }

    fn weight(&self) -> f64 {
        self.float.abs()
    }

    fn negated(&self) -> Self {
        Self {
            float: -self.float,
            residue: reduced(PRIME - self.residue),
        }
    }

    fn inverse(&self) -> Self {
        Self {
            float: self.float.recip(),
            residue: inverse(self.residue),
        }
    }

    #[inline]
    fn times(&self, other: &Self) -> Self {
        Self {
            float: self.float * other.float,
            residue: times(self.residue, other.residue),
        }
    }

    #[inline]
    fn subtract_product(&mut self, left: &Self, right: &Self) {
        self.residue = reduced(self.residue + PRIME - times(left.residue, right.residue));
        let float = self.float - left.float * right.float;
        self.float = if self.residue == 0 { 0.0 } else { float };
    }
}
