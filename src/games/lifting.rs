//! Dixon's p-adic lifting: one factorization modulo a prime, then one digit of the solution a step.
//!
//! It takes about n³ word operations where elimination takes n³ products of long numbers.

use nashcert_checker::{Checked, Settings};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::linear::Fractions;
use super::modular::{Factorization, PRIME, PRIME_BITS, divide, dot};

/// Most solutions are well below Hadamard's bound, so they are first sought at these parts of it.
const ATTEMPTS: [u64; 4] = [8, 4, 2, 1];

/// A square integer matrix that is nonsingular modulo the prime.
pub struct System {
    /// For each row and each power of the prime, that digit of the row's entries.
    digits: Vec<Vec<Vec<i64>>>,
    factorization: Factorization,
    /// The length of the longest entry.
    entry_bits: u64,
    /// Hadamard's bound on the length of the determinant.
    determinant_bits: u64,
}

impl System {
    /// None if the prime divides the determinant. Entries beyond the square are passed over.
    pub fn new(rows: &[Vec<BigInt>], settings: &Settings) -> Checked<Option<Self>> {
        let square = || rows.iter().map(|row| &row[..rows.len()]);
        let digits: Vec<_> = square().map(digits_by_power).collect();
        let residues = |row: &Vec<Vec<i64>>| row[0].iter().map(|x| x.rem_euclid(PRIME)).collect();
        let residues = digits.iter().map(residues).collect();
        let Some(factorization) = Factorization::new(residues, settings)? else {
            return Ok(None);
        };
        let row_bits = || square().map(|row| longest(row.iter()));
        let root_of_size = u64::from(rows.len().max(1).ilog2() / 2 + 1);
        Ok(Some(Self {
            digits,
            factorization,
            entry_bits: row_bits().max().unwrap_or(0),
            determinant_bits: row_bits().map(|bits| bits + root_of_size).sum(),
        }))
    }

    /// The solutions for these right-hand sides, one after another.
    pub fn solve(&self, rights: &[Vec<BigInt>], settings: &Settings) -> Checked<Fractions> {
        // The matrix times the numerators and the right-hand side times the denominator are
        // congruent. With this many bits to spare, they are too small to differ.
        let spare_bits = self.entry_bits.max(longest(rights.iter().flatten())) + 32;
        let mut expansions: Vec<_> = rights.iter().map(|right| self.expansion(right)).collect();
        for part in ATTEMPTS {
            let bits = self.determinant_bits / part + spare_bits;
            let steps = (2 * bits + 2).div_ceil(PRIME_BITS - 1) as usize;
            for expansion in &mut expansions {
                while expansion.digits.len() < steps {
                    settings.not_stopped()?;
                    self.lift(expansion);
                }
            }
            let modulus = num_traits::pow(BigInt::from(PRIME), steps);
            let residues = expansions.iter().flat_map(Expansion::residues);
            if let Some(solution) = reconstruct(residues, &modulus, bits) {
                return Ok(solution);
            }
        }
        unreachable!("Hadamard's bound holds for the determinant and for Cramer's numerators")
    }

    fn expansion(&self, right: &[BigInt]) -> Expansion {
        let residual = |(value, row): (&BigInt, &Vec<Vec<i64>>)| {
            let mut residual: Vec<_> = digits(value).into_iter().map(i128::from).collect();
            residual.resize(residual.len().max(row.len() + 1), 0);
            residual
        };
        Expansion {
            residuals: right.iter().zip(&self.digits).map(residual).collect(),
            digits: Vec::new(),
        }
    }

    /// Finds the next digit of each unknown, and divides what then remains by the prime.
    fn lift(&self, expansion: &mut Expansion) {
        let lowest = |residual: &Vec<i128>| divide(residual[0]).remainder;
        let reduced: Vec<_> = expansion.residuals.iter().map(lowest).collect();
        let digit = self.factorization.solve(&reduced);
        for (residual, row) in expansion.residuals.iter_mut().zip(&self.digits) {
            for (power, entries) in row.iter().enumerate() {
                let product = dot(entries, &digit);
                residual[power] -= i128::from(product.remainder);
                residual[power + 1] -= product.quotient;
            }
            residual[1] += divide(std::mem::take(&mut residual[0])).quotient;
            residual.rotate_left(1);
        }
        expansion.digits.push(digit);
    }
}

/// A solution modulo a power of the prime.
struct Expansion {
    /// For each equation, what is left of its right-hand side, by powers of the prime.
    residuals: Vec<Vec<i128>>,
    /// For each power of the prime, that digit of the unknowns.
    digits: Vec<Vec<i64>>,
}

impl Expansion {
    fn residues(&self) -> impl Iterator<Item = BigInt> {
        (0..self.residuals.len()).map(|unknown| {
            let mut residue = BigUint::zero();
            for digit in self.digits.iter().rev() {
                residue *= PRIME as u64;
                residue += digit[unknown] as u64;
            }
            residue.into()
        })
    }
}

fn longest<'a>(values: impl Iterator<Item = &'a BigInt>) -> u64 {
    values.map(BigInt::bits).max().unwrap_or(0)
}

/// In the base of the prime, from the lowest, each with the value's sign. There is at least one.
fn digits(value: &BigInt) -> Vec<i64> {
    if let Some(word) = value.to_i64().filter(|word| word / PRIME == 0) {
        return vec![word];
    }
    let (mut digits, mut rest, base) = (Vec::new(), value.clone(), BigInt::from(PRIME));
    while !rest.is_zero() {
        let (quotient, digit) = rest.div_rem(&base);
        digits.push(digit.to_i64().expect("a digit is below the prime"));
        rest = quotient;
    }
    digits
}

fn digits_by_power(row: &[BigInt]) -> Vec<Vec<i64>> {
    let mut by_power = Vec::new();
    for (column, entry) in row.iter().enumerate() {
        for (power, digit) in digits(entry).into_iter().enumerate() {
            if power == by_power.len() {
                by_power.push(vec![0; row.len()]);
            }
            by_power[power][column] = digit;
        }
    }
    by_power
}

/// The fractions with these residues whose numerators and common denominator have at most `bits`.
fn reconstruct(
    residues: impl Iterator<Item = BigInt>,
    modulus: &BigInt,
    bits: u64,
) -> Option<Fractions> {
    let half = modulus >> 1;
    let (mut numerators, mut denominator) = (Vec::<BigInt>::new(), BigInt::one());
    for residue in residues {
        let scaled = residue * &denominator % modulus;
        let nearest_zero = if scaled > half {
            scaled - modulus
        } else {
            scaled
        };
        // The first unknown nearly always reveals the whole denominator.
        if nearest_zero.bits() <= bits {
            numerators.push(nearest_zero);
            continue;
        }
        let room = bits + 1 - denominator.bits();
        let (numerator, factor) = short_multiple(nearest_zero, modulus, bits, room)?;
        numerators
            .iter_mut()
            .for_each(|earlier| *earlier *= &factor);
        numerators.push(numerator);
        denominator = Some(denominator * factor).filter(|grown| grown.bits() <= bits)?;
    }
    (longest(numerators.iter()) <= bits).then_some(Fractions {
        numerators,
        denominator,
    })
}

/// By Euclid's algorithm: a multiple of the value whose residue has at most `bits`, and its positive
/// factor. None if that factor would have more bits than there is `room` for.
fn short_multiple(
    value: BigInt,
    modulus: &BigInt,
    bits: u64,
    room: u64,
) -> Option<(BigInt, BigInt)> {
    let mut previous = (modulus.clone(), BigInt::zero());
    let mut current = (value.abs(), value.signum());
    while current.0.bits() > bits {
        let (quotient, remainder) = previous.0.div_rem(&current.0);
        let next = (remainder, previous.1 - quotient * &current.1);
        (previous, current) = (current, next);
        if current.1.bits() > room {
            return None;
        }
    }
    Some((current.0 * current.1.signum(), current.1.abs()))
}

/// Solves a square system whose last column is the right-hand side. None if the prime divides the
/// determinant, as it does if the system is singular.
pub fn solve(rows: &[Vec<BigInt>], settings: &Settings) -> Checked<Option<Fractions>> {
    let right = rows.iter().map(|row| row[rows.len()].clone()).collect();
    let system = System::new(rows, settings)?;
    let solution = system.map(|system| system.solve(&[right], settings));
    solution.transpose()
}
