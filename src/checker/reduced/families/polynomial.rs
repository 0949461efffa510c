//! Polynomials in t with integer coefficients, as far as Lemma 6.6 needs them.

use num_bigint::BigInt;
use num_traits::Zero;

use crate::exact::elimination::sign;

/// Coefficients from the constant one upward. The last ones may be zero.
#[derive(Clone, Default)]
pub struct Polynomial(Vec<BigInt>);

impl Polynomial {
    /// `factor`·(1 + t^`power`), for a power above 0.
    pub fn binomial(factor: BigInt, power: usize) -> Self {
        let mut coefficients = vec![BigInt::zero(); power + 1];
        coefficients[0].clone_from(&factor);
        coefficients[power] = factor;
        Self(coefficients)
    }

    /// Adds `factor` times the other polynomial.
    pub fn add_multiple(&mut self, factor: &BigInt, other: &Self) {
        self.add_shifted_multiple(factor, 0, other);
    }

    /// Adds `factor`·t^`shift` times the other polynomial.
    fn add_shifted_multiple(&mut self, factor: &BigInt, shift: usize, other: &Self) {
        let length = self.0.len().max(shift + other.0.len());
        self.0.resize(length, BigInt::zero());
        for (sum, term) in self.0[shift..].iter_mut().zip(&other.0) {
            *sum += factor * term;
        }
    }

    pub fn times(&self, other: &Self) -> Self {
        let mut product = Self::default();
        for (power, coefficient) in self.0.iter().enumerate() {
            product.add_shifted_multiple(coefficient, power, other);
        }
        product
    }

    /// 0 for the zero polynomial.
    pub fn degree(&self) -> usize {
        self.0.iter().rposition(|term| !term.is_zero()).unwrap_or(0)
    }

    /// The bit length of the largest coefficient.
    pub fn height(&self) -> u64 {
        self.0.iter().map(BigInt::bits).max().unwrap_or(0)
    }

    /// The sign of the lowest nonzero term, and 0 if there is none.
    pub fn lowest_sign(&self) -> i8 {
        self.0.iter().find(|term| !term.is_zero()).map_or(0, sign)
    }

    /// The sign at t = 2^−κ.
    pub fn sign_at_epsilon(&self, kappa: usize) -> i8 {
        // Horner's rule from the constant term gives the value times a power of 2^κ.
        let step = |value: BigInt, term: &BigInt| (value << kappa) + term;
        sign(&self.0.iter().fold(BigInt::zero(), step))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_product_has_the_coefficients_of_the_long_multiplication() {
        let product =
            Polynomial::binomial(2.into(), 1).times(&Polynomial::binomial((-3).into(), 2));
        assert_eq!(product.0, [-6; 4].map(BigInt::from));
    }
}
