//! The sign of a large determinant, against exact elimination.

use num_bigint::BigInt;

use super::support::*;
use crate::exact::determinant_sign::{by_dominance, determinant_sign};
use crate::exact::elimination::{eliminate, sign};

type Matrix = Vec<Vec<BigInt>>;

fn square(random: &mut Random, size: usize, largest: i64) -> Matrix {
    let big = |row: Vec<i64>| row.into_iter().map(BigInt::from).collect();
    random
        .matrix(size, size, largest)
        .into_iter()
        .map(big)
        .collect()
}

fn exact_sign(rows: &Matrix) -> i8 {
    sign(&eliminate(&mut rows.clone(), rows.len()).unwrap())
}

#[test]
fn dominance_decides_ordinary_matrices_however_rows_and_columns_are_scaled() {
    let mut random = Random(11);
    for size in (1..=24).cycle().take(96) {
        let mut rows = square(&mut random, size, 1_000_000);
        let expected = exact_sign(&rows);
        assert_eq!(by_dominance(&rows), Some(expected));
        rows[size / 2].iter_mut().for_each(|entry| *entry <<= 300);
        rows.iter_mut().for_each(|row| row[size / 3] <<= 200);
        assert_eq!(by_dominance(&rows), Some(expected));
    }
}

#[test]
fn dominance_is_never_wrong_near_a_singular_matrix() {
    let (mut random, mut decided) = (Random(12), 0);
    for case in 0..1400 {
        // The last row is the sum of two others, but for a change in its lowest bits.
        let (size, distance) = (3 + case % 5, case / 20);
        let mut rows = square(&mut random, size, 1 << 40);
        for entry in rows.iter_mut().flatten() {
            *entry = (&*entry << 30) + random.up_to(1 << 29);
        }
        let change =
            |(a, b): (&BigInt, &BigInt)| a + b + (BigInt::from(random.up_to(2)) << distance);
        rows[size - 1] = rows[0].iter().zip(&rows[1]).map(change).collect();
        let expected = exact_sign(&rows);
        if let Some(found) = by_dominance(&rows) {
            assert_eq!(found, expected, "{rows:?}");
            decided += 1;
        }
        assert_eq!(determinant_sign(rows, &work()), Ok(expected));
    }
    assert!((500..1100).contains(&decided), "{decided}");
}

#[test]
fn singular_and_tiny_matrices_get_their_exact_signs() {
    let mut random = Random(13);
    for case in 0..400 {
        let mut rows = square(&mut random, case % 7, 1);
        let expected = exact_sign(&rows);
        assert_eq!(determinant_sign(rows.clone(), &work()), Ok(expected));
        rows.iter_mut()
            .flatten()
            .for_each(|entry| *entry *= BigInt::from(3).pow(50));
        assert_eq!(by_dominance(&rows), (expected != 0).then_some(expected));
        assert_eq!(determinant_sign(rows, &work()), Ok(expected));
    }
}

#[test]
fn a_large_sign_costs_the_cube_of_the_size() {
    let rows = square(&mut Random(14), 100, 1_000_000);
    let with = |steps| determinant_sign(rows.clone(), &Work::new(budget(steps))).map(i8::abs);
    assert_eq!(with(10_000_000), Ok(1));
    over_limit(with(1_000_000), "raise --max-work");
}
