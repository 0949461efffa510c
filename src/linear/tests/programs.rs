use nashcert_checker::Settings;

use crate::games::tests::games::SplitMix64;
use crate::job::Progress;
use crate::linear::integer::{Integer, fraction};
use crate::linear::modular::PRIME;
use crate::linear::{Fractions, Program, Support};

fn program(matrix: &[Vec<i64>], bounds: &[i64], objective: &[i64]) -> Program {
    let big = |row: &[i64]| row.iter().copied().map(Integer::from).collect();
    Program {
        matrix: matrix.iter().map(|row| big(row)).collect(),
        bounds: big(bounds),
        objective: big(objective),
    }
}

fn point(program: Program, start: &Support) -> Option<Fractions> {
    let found = program.solve(start, &Settings::default(), Progress::default());
    Some(found.unwrap()?.point)
}

fn optimum(program: Program, start: &Support) -> Option<String> {
    Some(format!("{:?}", point(program, start)?.in_lowest_terms()))
}

#[test]
fn small_programs_have_their_known_optima() {
    let origin = &Support::default();
    let square = [vec![1, 2], vec![3, 1]];
    assert_eq!(
        optimum(program(&square, &[4, 6], &[1, 1]), origin).unwrap(),
        "[8/5, 6/5]"
    );
    let from_outside = program(&[vec![-1, -2], vec![-3, -1]], &[-4, -6], &[-1, -1]);
    assert_eq!(optimum(from_outside, origin).unwrap(), "[8/5, 6/5]");
    assert_eq!(optimum(program(&square, &[-1, 6], &[1, 1]), origin), None);
    assert_eq!(
        optimum(program(&[vec![1, -1]], &[1], &[1, 1]), origin),
        None
    );
    let prime = program(&[vec![PRIME]], &[1], &[1]);
    assert_eq!(optimum(prime, origin).unwrap(), format!("[1/{PRIME}]"));
}

#[test]
fn every_start_leads_to_the_same_value() {
    let mut generator = SplitMix64(7);
    for _ in 0..20 {
        let mut row = || Vec::from_iter((0..4).map(|_| 1 + generator.below(3)));
        let matrix = [row(), row(), row(), row()];
        let value = |start: &Support| {
            let point = point(program(&matrix, &[1; 4], &[1; 4]), start).unwrap();
            fraction(&point.numerators.iter().sum(), &point.denominator)
        };
        let members = |set: u128| (0..4).filter(move |bit| set >> bit & 1 == 1);
        let expected = value(&Support::default());
        for (free, binding) in (0..256_u128).map(|pair| (pair / 16, pair % 16)) {
            if free.count_ones() == binding.count_ones() {
                let (free, binding) = (members(free).collect(), members(binding).collect());
                assert_eq!(value(&Support { free, binding }), expected);
            }
        }
    }
}
