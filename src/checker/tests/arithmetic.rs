//! Numbers, elimination, and the fixed-point shortcut, each against a plainer method.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::support::brute_force::cofactors;
use super::support::*;
use crate::exact::elimination::{clear_denominators, determinant, eliminate, fraction, gcd};
use crate::exact::enclosure::one_strict_sign;

fn big(matrix: &[Vec<i64>]) -> Vec<Vec<BigInt>> {
    matrix
        .iter()
        .map(|row| row.iter().map(|&entry| entry.into()).collect())
        .collect()
}

#[test]
fn a_number_has_one_spelling() {
    let refused = "1/0 0/0 2/4 1/-2 -1/-2 3/1 0/5 +1 1_0 007 -0 1.5 1e3 0x10 1/2/3 / 1/ ٣ −1";
    for text in refused.split(' ').chain(["", " 1", "1 "]) {
        let expected = format!("`{text}` is not a rational in lowest terms");
        assert_eq!(Number::try_from(text), Err(expected));
    }
    for text in ["0", "-7/2", "-9223372036854775808", "9223372036854775808"] {
        let number = number(text);
        assert_eq!(format!("{number} {number:?}"), format!("{text} {text}"));
        assert_eq!(number.word(), text.parse().ok());
        assert_eq!(Number::from(number.rational()), number);
    }
}

#[test]
fn elimination_agrees_with_cofactors() {
    let mut random = Random(1);
    for case in 0..300 {
        // Small entries give many zero pivots and singular matrices.
        let (size, largest) = (case % 5, [1, 2, 1000][case % 3]);
        let matrix = random.matrix(size, size, largest);
        assert_eq!(
            eliminate(&mut matrix.clone(), size),
            Some(cofactors(&matrix))
        );
        assert_eq!(
            eliminate(&mut big(&matrix), size),
            Some(cofactors(&matrix).into())
        );
    }
}

#[test]
fn elimination_in_words_is_right_or_reports_overflow() {
    let (mut random, mut overflows) = (Random(2), 0);
    for bits in 10..62 {
        let matrix = random.matrix(3, 3, 1 << bits);
        match eliminate(&mut matrix.clone(), 3) {
            Some(found) => assert_eq!(BigInt::from(found), cofactors(&big(&matrix))),
            None => overflows += 1,
        }
    }
    assert!((1..52).contains(&overflows));
    assert_eq!(eliminate(&mut [vec![0, i64::MIN], vec![1, 0]], 2), None);
}

#[test]
fn fractions_come_out_in_lowest_terms() {
    let values = rationals(&numbers("1/4 -5/6 3 0"));
    let cleared = [3, -10, 36, 0].map(BigInt::from).to_vec();
    assert_eq!(
        clear_denominators(&values, &work()),
        Ok((cleared, 12.into()))
    );
    assert_eq!(gcd(&(-12).into(), &18.into(), &work()), Ok(6.into()));
    let reduced = |n: i32, d: i32| Number::from(fraction(n.into(), d.into(), &work()).unwrap());
    assert_eq!(
        vec![reduced(-6, 4), reduced(0, 4), reduced(8, 4)],
        numbers("-3/2 0 2")
    );
    let rows: Vec<_> = matrix("1/2 1/3; 1/4 1/5")
        .iter()
        .map(|row| rationals(row))
        .collect();
    assert_eq!(determinant(&rows, &work()), Ok(number("1/60").rational()));
}

/// Whether the last rows are independent, and the others have one strict sign on their kernel.
fn has_one_strict_sign(rows: &[Vec<BigInt>]) -> bool {
    let (others, binding) = rows.split_at(rows.len() + 1 - rows[0].len());
    let slack = |row: &Vec<BigInt>| cofactors(&[binding, std::slice::from_ref(row)].concat());
    let slacks: Vec<_> = others.iter().map(slack).collect();
    !slacks[0].is_zero()
        && slacks
            .iter()
            .all(|slack| slack.signum() == slacks[0].signum())
}

fn shortcut(rows: &[Vec<i64>]) -> bool {
    let column = |j: usize| rows.iter().map(|row| row[j]).collect();
    one_strict_sign((0..rows[0].len()).map(column).collect())
}

#[test]
fn the_shortcut_decides_matrices_that_are_far_from_a_tie() {
    let mut random = Random(3);
    for case in 0..200 {
        let columns = 1 + case % 4;
        let rows = random.matrix(columns + 1, columns, 1 << 55);
        assert_eq!(
            shortcut(&rows),
            has_one_strict_sign(&big(&rows)),
            "{rows:?}"
        );
    }
}

#[test]
fn the_shortcut_is_never_wrong_near_a_tie_or_a_singular_matrix() {
    let (mut random, mut decided) = (Random(4), 0);
    for case in 0..1500 {
        let (columns, largest) = (2 + case % 3, 1 << [4, 6, 10, 30, 53][case % 5]);
        let mut rows = random.matrix(columns + 1, columns, largest);
        // One row comes close to the last: another row for a tie, a binding one for a singularity.
        let (near, distance) = (case / 15 % columns, 1 << (case / 60 % 8));
        rows[near] = rows[columns]
            .iter()
            .map(|entry| entry + random.up_to(distance))
            .collect();
        if shortcut(&rows) {
            decided += 1;
            // Each slack is linear in each entry, so the corners of the box are the worst.
            for _ in 0..4 {
                let moved = |entry: &i64| entry + if random.up_to(1000) > 0 { 1 } else { -1 };
                let corner: Vec<_> = rows.concat().iter().map(moved).collect();
                let corner: Vec<_> = corner.chunks(columns).map(<[i64]>::to_vec).collect();
                assert!(
                    has_one_strict_sign(&big(&corner)),
                    "{rows:?} but {corner:?}"
                );
            }
        }
    }
    assert!((100..1000).contains(&decided), "{decided}");
}

#[test]
fn the_shortcut_keeps_exactly_its_error_bounds() {
    for sign in [1, -1] {
        assert!(shortcut(&[vec![2 * sign]]) && !shortcut(&[vec![sign]]));
        // Twice the error, two roundings, and (1000 + 1)·2/(101 − 1) for the multiplier.
        let slack = |slack: i64| shortcut(&[vec![1000, sign * slack], vec![101, 0]]);
        assert!(slack(25) && !slack(24));
        // Here the multiplier's error is a whole 1000·2/100, so it must not be rounded down.
        let slack = |slack: i64| shortcut(&[vec![999, sign * slack], vec![101, 0]]);
        assert!(slack(25) && !slack(24));
        let pivot = |pivot: i64| shortcut(&[vec![0, 1000], vec![sign * pivot, 0]]);
        assert!(pivot(4) && !pivot(3));
        // After one step the error is 4, and the next pivot must be above three times that.
        let second =
            |p: i64| shortcut(&[vec![0, 0, 1000], vec![0, sign * p, 0], vec![1 << 40, 0, 0]]);
        assert!(second(13) && !second(12));
    }
    assert!(!shortcut(&[
        vec![i64::MIN, i64::MAX],
        vec![i64::MIN, i64::MIN]
    ]));
}

#[test]
fn sets_that_overlap_have_their_union_and_their_intersection() {
    use crate::exact::polytope::Set;
    let (a, b) = (Set::from_iter([0, 5, 127]), Set::from_iter([5, 6]));
    assert_eq!(a.union(b), Set::from_iter([0, 5, 6, 127]));
    assert_eq!(a.intersection(b), Set::from_iter([5]));
}
