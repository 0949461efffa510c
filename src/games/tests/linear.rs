use nashcert_checker::Settings;
use nashcert_checker::certificate::{Number, Rational};
use num_bigint::BigInt;

use super::games::SplitMix64;
use crate::games::lifting;
use crate::games::linear::{Fractions, cramer, determinant, solve_system};
use crate::games::modular::{PRIME, dot};

fn sparse_fractions(size: usize, generator: &mut SplitMix64) -> Vec<Vec<Rational>> {
    let mut entry = || {
        let numerator = generator.below(2) * (generator.below(9) - 4);
        Rational::new(numerator.into(), (1 + generator.below(4)).into())
    };
    (0..size)
        .map(|_| (0..size).map(|_| entry()).collect())
        .collect()
}

fn by_cofactors(matrix: &[Vec<Rational>]) -> Rational {
    let Some((top, rest)) = matrix.split_first() else {
        return BigInt::from(1).into();
    };
    let term = |j: usize| {
        let minor: Vec<_> = rest
            .iter()
            .map(|row| [&row[..j], &row[j + 1..]].concat())
            .collect();
        &top[j] * by_cofactors(&minor) * BigInt::from(if j.is_multiple_of(2) { 1 } else { -1 })
    };
    (0..top.len()).map(term).sum()
}

#[test]
fn elimination_agrees_with_cofactors_and_substitution() {
    let mut generator = SplitMix64(1);
    for size in (0..=6).cycle().take(210) {
        let matrix = sparse_fractions(size, &mut generator);
        let expected = by_cofactors(&matrix);
        assert_eq!(determinant(&matrix), expected);
        let point = sparse_fractions(size, &mut generator)
            .pop()
            .unwrap_or_default();
        let image = |row: &Vec<Rational>| row.iter().zip(&point).map(|(a, x)| a * x).sum();
        let right: Vec<_> = matrix.iter().map(image).collect();
        assert_eq!(
            solve_system(&matrix, &right),
            (expected != Rational::default()).then_some(point)
        );
    }
}

fn lifted(rows: &[Vec<BigInt>]) -> Option<Fractions> {
    lifting::solve(rows, &Settings::default()).unwrap()
}

#[test]
fn lifting_agrees_with_elimination() {
    let mut generator = SplitMix64(2);
    let lengths = [
        (3, 0),
        (1000, 0),
        (u64::MAX, 0),
        (1000, 59),
        (u64::MAX, 200),
    ];
    for (size, (values, shift)) in (0..=40).zip(lengths.into_iter().cycle()) {
        let mut entry =
            |_| (BigInt::from(generator.below(values)) << (shift * generator.below(2))) - 1;
        let rows: Vec<Vec<_>> = (0..size)
            .map(|_| (0..=size).map(&mut entry).collect())
            .collect();
        let eliminated = cramer(rows.clone()).map(|(numerators, determinant)| {
            let fraction = |x| Number::from(Rational::new(x, determinant.clone()));
            Vec::from_iter(numerators.into_iter().map(fraction))
        });
        assert_eq!(
            lifted(&rows).map(|found| found.in_lowest_terms()),
            eliminated
        );
    }
}

#[test]
fn lifting_finds_a_common_denominator_and_declines_a_multiple_of_its_prime() {
    let system = |rows: [[i64; 3]; 2]| rows.map(|row| row.map(BigInt::from).to_vec());
    let expected = Fractions {
        numerators: vec![3.into(), (-2).into()],
        denominator: 6.into(),
    };
    assert_eq!(lifted(&system([[2, 0, 1], [0, 3, -1]])), Some(expected));
    assert_eq!(lifted(&system([[PRIME, 0, 1], [0, 1, 1]])), None);
}

#[test]
fn sums_of_the_largest_digits_do_not_overflow() {
    for sign in [1, -1] {
        let found = dot(&[sign * (PRIME - 1); 100], &[PRIME - 1; 100]);
        let whole = BigInt::from(found.quotient) * PRIME + found.remainder;
        assert_eq!(whole, BigInt::from(PRIME - 1).pow(2) * 100 * sign);
        assert!((0..PRIME).contains(&found.remainder));
    }
}
