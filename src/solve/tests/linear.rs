use num_bigint::BigInt;

use super::games::SplitMix64;
use crate::solve::lifting;
use crate::solve::linear::{cramer, determinant, solve_system};
use crate::spec::Rational;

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

#[test]
fn lifting_agrees_with_elimination() {
    let fractions = |(numerators, denominator): (Vec<BigInt>, BigInt)| {
        Vec::from_iter(
            numerators
                .into_iter()
                .map(|x| Rational::new(x, denominator.clone())),
        )
    };
    let mut generator = SplitMix64(2);
    for (size, values) in (1..=20).zip([3, 1000, u64::MAX].into_iter().cycle()) {
        let mut row = || {
            (0..=size)
                .map(|_| BigInt::from(generator.below(values)) - 1)
                .collect()
        };
        let rows: Vec<Vec<_>> = (0..size).map(|_| row()).collect();
        assert_eq!(
            lifting::solve(&rows).map(fractions),
            cramer(rows).map(fractions)
        );
    }
    let system = |rows: [[i64; 3]; 2]| rows.map(|row| row.map(BigInt::from).to_vec());
    let unlike_denominators = system([[2, 0, 1], [0, 3, -1]]);
    let expected = (vec![3.into(), (-2).into()], 6.into());
    assert_eq!(lifting::solve(&unlike_denominators), Some(expected));
    assert_eq!(
        lifting::solve(&system([[(1 << 31) - 1, 0, 1], [0, 1, 1]])),
        None
    );
}
