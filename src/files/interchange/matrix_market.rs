//! The LCP w = Mx − b, and the game S, in Matrix Market files, with exact decimals.

use std::fmt::Display;
use std::io::{self, Write};

use nashcert_checker::certificate::{Rational, ReducedGame};
use nashcert_checker::construction::{MaxAffine, Row, Scalar, column};
use num_bigint::BigInt;
use num_traits::{Pow, Signed, Zero};

fn exact_decimal(value: &Rational) -> io::Result<String> {
    // A denominator 2^a·5^b divides 10^max(a, b), and it has more bits than that exponent.
    let power = |places: u64| Pow::pow(BigInt::from(10), places);
    let places =
        (0..=value.denom().bits()).find(|&places| (power(places) % value.denom()).is_zero());
    let places = places.ok_or_else(|| {
        io::Error::other(format!(
            "{value} has no exact decimal, and is not rounded; --export-game writes fractions"
        ))
    })?;
    let digits = (value.numer().abs() * power(places) / value.denom()).to_string();
    let digits = format!("{digits:0>width$}", width = places as usize + 1);
    let (whole, fraction) = digits.split_at(digits.len() - places as usize);
    let (sign, point) = (
        if value.is_negative() { "-" } else { "" },
        if places > 0 { "." } else { "" },
    );
    Ok(format!("{sign}{whole}{point}{fraction}"))
}

fn write_entry<T: Scalar + Display>(
    out: &mut dyn Write,
    numerator: &T,
    divisor: &T,
) -> io::Result<()> {
    if divisor.is_one() && numerator.is_whole() {
        return writeln!(out, "{numerator}");
    }
    writeln!(
        out,
        "{}",
        exact_decimal(&(numerator.rational() / divisor.rational()))?
    )
}

/// Writes something for each row, and stops writing at the first error.
fn each_row<T: Scalar>(
    map: &impl MaxAffine<Scalar = T>,
    mut write: impl FnMut(&Row<T>) -> io::Result<()>,
) -> io::Result<()> {
    let mut outcome = Ok(());
    map.rows(&mut |row| {
        if outcome.is_ok() {
            outcome = write(row);
        }
    });
    outcome
}

pub fn write_m<T: Scalar + Display>(
    out: &mut dyn Write,
    map: &impl MaxAffine<Scalar = T>,
    game: &ReducedGame,
) -> io::Result<()> {
    let (dimension, size) = (map.dimension(), game.strategies - 1);
    writeln!(
        out,
        "%%MatrixMarket matrix coordinate real general\n{size} {size} {}",
        game.nonzeros
    )?;
    each_row(map, |row| {
        let gate = row.gate.number + 1 - dimension;
        for (read, coefficient) in &row.input.terms {
            write!(
                out,
                "{gate} {} ",
                column(*read, dimension, game.strategies) + 1
            )?;
            write_entry(out, &-coefficient.clone(), &row.divisor)?;
        }
        writeln!(out, "{gate} {gate} 1")
    })
}

pub fn write_b<T: Scalar + Display>(
    out: &mut dyn Write,
    map: &impl MaxAffine<Scalar = T>,
    game: &ReducedGame,
) -> io::Result<()> {
    writeln!(
        out,
        "%%MatrixMarket matrix array real general\n{} 1",
        game.strategies - 1
    )?;
    each_row(map, |row| {
        write_entry(out, &row.input.constant, &row.divisor)
    })
}

/// The rows (−M, b + 1), and then that of ⋆.
pub fn write_s<T: Scalar + Display>(
    out: &mut dyn Write,
    map: &impl MaxAffine<Scalar = T>,
    game: &ReducedGame,
) -> io::Result<()> {
    let (dimension, star) = (map.dimension(), game.strategies);
    let against_star = |row: &Row<T>| row.input.constant.clone() + row.divisor.clone();
    let mut nonzeros = game.nonzeros + 1;
    map.rows(&mut |row| nonzeros += usize::from(!against_star(row).is_zero()));
    writeln!(
        out,
        "%%MatrixMarket matrix coordinate real general\n{star} {star} {nonzeros}"
    )?;
    each_row(map, |row| {
        let gate = row.gate.number + 1 - dimension;
        for (read, coefficient) in &row.input.terms {
            write!(out, "{gate} {} ", column(*read, dimension, star) + 1)?;
            write_entry(out, coefficient, &row.divisor)?;
        }
        writeln!(out, "{gate} {gate} -1")?;
        if against_star(row).is_zero() {
            return Ok(());
        }
        write!(out, "{gate} {star} ")?;
        write_entry(out, &against_star(row), &row.divisor)
    })?;
    writeln!(out, "{star} {star} 1")
}
