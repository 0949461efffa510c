//! Dixon's p-adic lifting: one factorization modulo a prime, then one digit of the solution a step.
//!
//! It takes about n³ word operations where elimination takes n³ products of long numbers.

use dashu_int::UBig;
use dashu_int::ops::{Abs, BitTest, DivRem};
use nashcert_checker::{Checked, Settings};

use super::fractions::Fractions;
use super::integer::{Integer, longest};
use super::modular::{Factorization, PRIME, PRIME_BITS, divide, dot};

/// Most solutions are well below Hadamard's bound, so they are first sought at these parts of it.
const ATTEMPTS: [usize; 4] = [8, 4, 2, 1];

/// Solves a square system for each of the right-hand sides that follow it in the rows. None if the
/// prime divides the determinant, as it does if the system is singular.
pub fn lift(rows: &[Vec<Integer>], settings: &Settings) -> Checked<Option<Fractions>> {
    let size = rows.len();
    let Some(system) = System::new(rows, settings)? else {
        return Ok(None);
    };
    let root_of_size = size.max(1).ilog2() as usize / 2 + 1;
    let hadamard_bits: usize = rows
        .iter()
        .map(|row| longest(&row[..size]) + root_of_size)
        .sum();
    // The matrix times the numerators and the right-hand side times the denominator are
    // congruent. With this many bits to spare, they are too small to differ.
    let spare_bits = longest(rows.iter().flatten()) + 32;
    let rights = size..rows.first().map_or(0, Vec::len);
    let mut expansions = Vec::from_iter(rights.map(|right| system.expansion(rows, right)));
    for part in ATTEMPTS {
        let bits = hadamard_bits / part + spare_bits;
        let steps = (2 * bits + 2).div_ceil(PRIME_BITS - 1);
        for expansion in &mut expansions {
            while expansion.digits.len() < steps {
                settings.not_stopped()?;
                system.next_digit(expansion);
            }
        }
        let residues = expansions.iter().flat_map(Expansion::residues);
        if let Some(solution) = reconstruct(residues, &Integer::from(PRIME).pow(steps), bits) {
            return Ok(Some(solution));
        }
    }
    unreachable!("Hadamard's bound holds for the determinant and for Cramer's numerators")
}

/// A square integer matrix that is nonsingular modulo the prime.
struct System {
    /// For each row and each power of the prime, that digit of the row's entries.
    digits: Vec<Vec<Vec<i64>>>,
    factorization: Factorization,
}

impl System {
    fn new(rows: &[Vec<Integer>], settings: &Settings) -> Checked<Option<Self>> {
        let square = rows.iter().map(|row| &row[..rows.len()]);
        let digits: Vec<_> = square.map(digits_by_power).collect();
        let residues = |row: &Vec<Vec<i64>>| row[0].iter().map(|x| x.rem_euclid(PRIME)).collect();
        let factorization = Factorization::new(digits.iter().map(residues).collect(), settings)?;
        Ok(factorization.map(|factorization| Self {
            digits,
            factorization,
        }))
    }

    fn expansion(&self, rows: &[Vec<Integer>], right: usize) -> Expansion {
        let residual = |(equation, row): (&Vec<Integer>, &Vec<Vec<i64>>)| {
            let mut residual: Vec<_> = digits(&equation[right]).map(i128::from).collect();
            residual.resize(residual.len().max(row.len() + 1), 0);
            residual
        };
        Expansion {
            residuals: rows.iter().zip(&self.digits).map(residual).collect(),
            digits: Vec::new(),
        }
    }

    /// Finds the next digit of each unknown, and divides what then remains by the prime.
    fn next_digit(&self, expansion: &mut Expansion) {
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
    fn residues(&self) -> impl Iterator<Item = Integer> {
        (0..self.residuals.len()).map(|unknown| {
            let mut residue = UBig::ZERO;
            for digit in self.digits.iter().rev() {
                residue *= PRIME as u64;
                residue += digit[unknown] as u64;
            }
            residue.into()
        })
    }
}

/// In the base of the prime, from the lowest, each with the value's sign. There is at least one.
fn digits(value: &Integer) -> impl Iterator<Item = i64> {
    let mut rest = Some(value.clone());
    std::iter::from_fn(move || {
        let (quotient, digit) = rest.take()?.div_rem(PRIME);
        rest = Some(quotient).filter(|quotient| !quotient.is_zero());
        Some(digit)
    })
}

fn digits_by_power(row: &[Integer]) -> Vec<Vec<i64>> {
    let mut by_power = Vec::new();
    for (column, entry) in row.iter().enumerate() {
        for (power, digit) in digits(entry).enumerate() {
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
    residues: impl Iterator<Item = Integer>,
    modulus: &Integer,
    bits: usize,
) -> Option<Fractions> {
    let half = modulus >> 1;
    let (mut numerators, mut denominator) = (Vec::<Integer>::new(), Integer::ONE);
    for residue in residues {
        let scaled = residue * &denominator % modulus;
        let nearest_zero = if scaled > half {
            scaled - modulus
        } else {
            scaled
        };
        // The first unknown nearly always reveals the whole denominator.
        if nearest_zero.bit_len() <= bits {
            numerators.push(nearest_zero);
            continue;
        }
        let room = bits + 1 - denominator.bit_len();
        let (numerator, factor) = short_multiple(nearest_zero, modulus, bits, room)?;
        numerators
            .iter_mut()
            .for_each(|earlier| *earlier *= &factor);
        numerators.push(numerator);
        denominator = Some(denominator * factor).filter(|grown| grown.bit_len() <= bits)?;
    }
    (longest(&numerators) <= bits).then_some(Fractions {
        numerators,
        denominator,
    })
}

/// By Euclid's algorithm: a multiple of the value whose residue has at most `bits`, and its positive
/// factor. None if that factor would have more bits than there is `room` for.
fn short_multiple(
    value: Integer,
    modulus: &Integer,
    bits: usize,
    room: usize,
) -> Option<(Integer, Integer)> {
    let mut previous = (modulus.clone(), Integer::ZERO);
    let mut current = ((&value).abs(), value.signum());
    while current.0.bit_len() > bits {
        let (quotient, remainder) = (&previous.0).div_rem(&current.0);
        let next = (remainder, previous.1 - quotient * &current.1);
        (previous, current) = (current, next);
        if current.1.bit_len() > room {
            return None;
        }
    }
    Some((current.0 * current.1.signum(), current.1.abs()))
}
