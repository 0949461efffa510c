//! The exact solver of square systems. The right-hand sides follow the square in its rows, and the
//! solutions come one after another.

use nashcert_checker::certificate::{Number, Rational};
use nashcert_checker::{Checked, Settings};

use super::elimination::{Eliminated, eliminate};
use super::fractions::Fractions;
use super::integer::{Integer, fraction};
use super::lifting::lift;

/// From this size on, lifting is faster than elimination: by 1.3 times here, and by 50 at 100.
const LIFTED_SIZE: usize = 16;

/// None if the system is singular.
pub fn solve(rows: Vec<Vec<Integer>>, settings: &Settings) -> Checked<Option<Fractions>> {
    if rows.len() >= LIFTED_SIZE
        && let Some(solution) = lift(&rows, settings)?
    {
        return Ok(Some(solution));
    }
    Ok(eliminate(rows, settings)?.map(|found| found.solution))
}

/// [`solve`] for a system that may well be singular, which takes long to make sure of. It is None
/// too if the system is large and lifting's prime divides its determinant.
pub fn solve_guess(rows: Vec<Vec<Integer>>, settings: &Settings) -> Checked<Option<Fractions>> {
    match rows.len() >= LIFTED_SIZE {
        true => lift(&rows, settings),
        false => solve(rows, settings),
    }
}

/// The determinant of a small or sparse square matrix.
pub fn determinant(matrix: &[Vec<Rational>]) -> Rational {
    let rows = matrix.iter().map(Fractions::of_rationals);
    let (rows, scales): (_, Vec<_>) = rows.map(|row| (row.numerators, row.denominator)).unzip();
    let Some(found) = eliminate_to_the_end(rows) else {
        return Rational::default();
    };
    let scaled = found.solution.denominator * found.orientation;
    fraction(&scaled, &scales.iter().product()).rational()
}

/// The solution of `matrix · x = right`, for a small or sparse square matrix. None if it is singular.
pub fn solve_system(matrix: &[Vec<Rational>], right: &[Rational]) -> Option<Vec<Rational>> {
    let equation = |(row, right): (&Vec<Rational>, _)| {
        Fractions::of_rationals(row.iter().chain([right])).numerators
    };
    let found = eliminate_to_the_end(matrix.iter().zip(right).map(equation).collect())?;
    let solution = found.solution.in_lowest_terms();
    Some(solution.iter().map(Number::rational).collect())
}

fn eliminate_to_the_end(rows: Vec<Vec<Integer>>) -> Option<Eliminated> {
    eliminate(rows, &Settings::default()).expect("nothing can stop it")
}
