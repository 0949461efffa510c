//! Random maps pass, or are refused for a reason that is confirmed here without the polytope.

use std::collections::BTreeSet;

use nashcert_checker::certificate::{Number, Rational, rationals};
use nashcert_checker::construction::Map;
use num_traits::{One, Signed, Zero};

use super::Random;
use crate::linear::solve_system;
use crate::reduction::{Job, Outside, reduce_map};

/// Each gate's input at a point, anchors included, and the outputs. With `branches`, bit i says
/// whether gate i is taken as positive, whatever its input.
fn run(map: &Map, point: &[Rational], branches: Option<usize>) -> (Vec<Rational>, Vec<Rational>) {
    let mut inputs = Vec::new();
    let mut gate = |input: Rational| {
        let positive = branches.map_or(input.is_positive(), |bits| bits >> inputs.len() & 1 == 1);
        inputs.push(input.clone());
        if positive { input } else { Rational::zero() }
    };
    let mut values = [&[Rational::one()], point].concat();
    let affine = |form: &[Number], values: &[Rational]| {
        rationals(form)
            .iter()
            .zip(values)
            .map(|(a, b)| a * b)
            .sum::<Rational>()
    };
    for form in &map.gates {
        values.push(gate(affine(form, &values)));
    }
    let mut clip = |form: &Vec<Number>| {
        let p = gate(Rational::one() - affine(form, &values));
        gate(Rational::one() - p)
    };
    let outputs = map.outputs.iter().map(&mut clip).collect();
    (inputs, outputs)
}

fn is_fixed(map: &Map, point: &[Rational]) -> bool {
    run(map, point, None).1 == point
}

/// The fixed points of the nonsingular affine pieces.
fn fixed_points_by_pieces(map: &Map) -> BTreeSet<Vec<Rational>> {
    let d = map.outputs.len();
    let unit = |axis: usize| {
        Vec::from_iter((0..d).map(|k| Rational::from_integer(u8::from(k == axis).into())))
    };
    let candidates = (0..1 << (map.strategies() - 1)).filter_map(|branches| {
        let image = |axis: usize| run(map, &unit(axis), Some(branches)).1;
        let entry = |row: usize, axis: usize| &unit(axis)[row] - &image(axis)[row] + &image(d)[row];
        let matrix: Vec<Vec<_>> = (0..d)
            .map(|row| (0..d).map(|axis| entry(row, axis)).collect())
            .collect();
        solve_system(&matrix, &image(d))
    });
    candidates.filter(|point| is_fixed(map, point)).collect()
}

fn random_map(random: &mut Random, d: usize, gates: usize) -> Map {
    let mut form = |length: usize| {
        let mut numerators = vec![random.pick(&[-6, -4, -3, -2, -1, 1, 2, 3, 4])];
        numerators.extend((1..length).map(|_| random.pick(&[-16, -8, -4, 0, 0, 4, 8, 8, 16, 24])));
        numerators
            .into_iter()
            .map(|n| Rational::new(n.into(), 8.into()).into())
            .collect()
    };
    Map {
        gates: (0..gates).map(|gate| form(1 + d + gate)).collect(),
        outputs: (0..d).map(|_| form(1 + d + gates)).collect(),
    }
}

#[test]
fn random_maps_pass_or_are_refused_for_a_true_reason() {
    let mut random = Random::new(6);
    let (mut several, mut ties, mut segments) = (0, 0, 0);
    for sample in 0..150 {
        let (d, gates) = if sample % 3 == 0 { (2, 1) } else { (1, 2) };
        let mut map = random_map(&mut random, d, gates);
        // Chance alone rarely gives a piece that is the identity.
        if sample % 10 == 0 {
            map.outputs[0][..2].clone_from_slice(&[0.into(), 1.into()]);
        }
        match reduce_map(map.clone(), &Job::default()).unwrap() {
            Ok(sealed) => {
                let reduction = sealed.body();
                let points = reduction
                    .equilibria
                    .iter()
                    .map(|listed| &listed.fixed_point);
                let listed: BTreeSet<_> = points
                    .clone()
                    .map(|point| rationals(&point.coordinates))
                    .collect();
                assert_eq!(listed, fixed_points_by_pieces(&map), "{map:?}");
                assert_eq!(points.map(|point| point.index).sum::<i8>(), 1);
                several += usize::from(listed.len() > 1);
            }
            Err(Outside::Tie { gate, point }) => {
                assert!(
                    is_fixed(&map, &point) && run(&map, &point, None).0[gate - 1].is_zero(),
                    "{map:?}"
                );
                ties += 1;
            }
            Err(Outside::NotIsolated([from, to])) => {
                assert_ne!(from, to);
                for sevenths in 0..=7 {
                    let share = Rational::new(sevenths.into(), 7.into());
                    let between: Vec<_> = from
                        .iter()
                        .zip(&to)
                        .map(|(a, b)| a + (b - a) * &share)
                        .collect();
                    assert!(is_fixed(&map, &between), "{map:?}");
                }
                segments += 1;
            }
        }
    }
    assert!(
        several > 0 && ties > 0 && segments > 0,
        "{several}, {ties}, {segments}"
    );
}
