use nashcert_checker::construction::{Interpolation, MaxAffine, Thresholds};

use super::plain_coloring::{PlainColoring, direction};
use super::{Random, instance};
use crate::files::paper_tables;
use crate::reduction::color_circuit;

/// A point is given in grid steps times this prime, so it is no barycenter.
const FINE: i64 = 101;
const UNIT: i64 = 32 * 128 * FINE;

/// Φ, times the unit.
fn through_the_gates(map: &Interpolation, point: &[i64]) -> Vec<i64> {
    let mut values: Vec<_> = point.iter().map(|fine| 32 * fine).collect();
    let mut outputs = Vec::new();
    map.rows(&mut |row| {
        let sum: i64 = row
            .input
            .terms
            .iter()
            .map(|(read, factor)| factor * values[read.slot])
            .sum();
        let value = ((sum + row.input.constant * UNIT) / row.divisor).max(0);
        values.resize(values.len().max(row.gate.slot + 1), 0);
        values[row.gate.slot] = value;
        outputs.extend(row.is_output.then_some(value));
    });
    outputs
}

/// The same from Section 4.2: walk up the Kuhn simplex, with its barycentric weights.
fn by_kuhn_interpolation(plain: &PlainColoring, point: &[i64]) -> Vec<i64> {
    let mut vertex: Vec<i32> = point
        .iter()
        .map(|fine| (fine / FINE).min(127) as i32)
        .collect();
    let local: Vec<i64> = point
        .iter()
        .zip(&vertex)
        .map(|(fine, &low)| fine - FINE * i64::from(low))
        .collect();
    let mut order: Vec<_> = (0..point.len()).collect();
    order.sort_by_key(|&axis| -local[axis]);
    let (mut weights, mut above) = (vec![0; point.len() + 1], FINE);
    for axis in order {
        weights[plain.color(&vertex)] += above - local[axis];
        above = local[axis];
        vertex[axis] += 1;
    }
    weights[plain.color(&vertex)] += above;
    let step =
        |(fine, weight): (&i64, &i64)| (32 * fine + 128 * (weight - weights[0])).clamp(0, UNIT);
    point.iter().zip(&weights[1..]).map(step).collect()
}

#[test]
fn the_gates_compute_the_kuhn_interpolation() {
    let mut random = Random::new(3);
    for (name, thresholds, samples) in [
        ("two-lines.csv", Thresholds::Used, 120),
        ("one-edge.csv", Thresholds::All, 8),
    ] {
        let instance = instance(name);
        let plain = PlainColoring::new(&instance);
        let map = Interpolation::new(
            &instance,
            &color_circuit(instance.bits, &paper_tables()),
            thresholds,
        );
        for sample in 0..samples {
            let edge = &plain.edges[random.below(plain.edges.len())];
            let (axis, sign) = direction(edge);
            let mut cube = edge.0.clone();
            cube[axis] += sign * random.pick(&[-1, 0, 1, 2, 31, 32, 33, 63, 64]);
            // Some points lie on faces that simplices share, and some on the boundary.
            let inside = |random: &mut Random| {
                if sample % 4 == 0 {
                    random.pick(&[0, 50])
                } else {
                    random.below(101) as i64
                }
            };
            let mut point: Vec<_> = cube
                .iter()
                .map(|&low| FINE * i64::from(low) + inside(&mut random))
                .collect();
            if sample % 5 == 0 {
                let other = random.below(point.len());
                point[other] = random.pick(&[0, 30, 128 * FINE - 30, 128 * FINE]);
            }
            assert_eq!(
                through_the_gates(&map, &point),
                by_kuhn_interpolation(&plain, &point),
                "{point:?}"
            );
        }
    }
}
