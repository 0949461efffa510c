use nashcert_checker::Settings;
use nashcert_checker::certificate::Rational;
use num_bigint::BigInt;

use crate::games::tests::games::SplitMix64;
use crate::linear::integer::Integer;
use crate::linear::lifting::lift;
use crate::linear::modular::{PRIME, dot};
use crate::linear::{Fractions, determinant, eliminate, solve, solve_guess, solve_system};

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

fn lifted(rows: &[Vec<Integer>]) -> Option<Fractions> {
    lift(rows, &Settings::default()).unwrap()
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
        let mut entry = |_| {
            (Integer::from(generator.below(values)) << (shift * generator.below(2) as usize)) - 1
        };
        let rows: Vec<Vec<_>> = (0..size)
            .map(|_| (0..size + 2).map(&mut entry).collect())
            .collect();
        let eliminated = eliminate(rows.clone(), &Settings::default()).unwrap();
        assert_eq!(
            lifted(&rows).map(|found| found.in_lowest_terms()),
            eliminated.map(|found| found.solution.in_lowest_terms())
        );
    }
}

#[test]
fn lifting_finds_a_common_denominator_and_declines_a_multiple_of_its_prime() {
    let system = |rows: [[i64; 3]; 2]| rows.map(|row| row.map(Integer::from).to_vec());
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

#[test]
fn a_large_system_that_lifting_declines_is_solved_unless_it_is_a_guess() {
    let settings = &Settings::default();
    let equation = |own: usize| {
        let left = (0..30).map(move |other| if own == other { PRIME } else { 0 });
        left.chain([1]).map(Integer::from).collect()
    };
    let rows = Vec::from_iter((0..30).map(equation));
    assert_eq!(solve_guess(rows.clone(), settings).unwrap(), None);
    let solution = solve(rows, settings).unwrap().unwrap().in_lowest_terms();
    assert_eq!(
        solution,
        vec![Rational::new(1.into(), PRIME.into()).into(); 30]
    );
}
