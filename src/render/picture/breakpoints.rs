//! The exact graph of a map of one coordinate.

use nashcert_checker::certificate::{Number, Rational, rationals};
use nashcert_checker::construction::Map;
use num_traits::{One, Signed, Zero};

/// The input, and then the values computed from it so far.
type Sample = Vec<Rational>;

/// The corners (x, Φ(x)) of the graph over [0, 1], with both ends, from left to right.
pub fn breakpoints(map: &Map) -> Vec<[Rational; 2]> {
    let mut samples = vec![vec![Rational::zero()], vec![Rational::one()]];
    for gate in &map.gates {
        append(&mut samples, gate);
        samples = cut_off(samples, &Rational::zero(), Ord::max);
    }
    // As in the game, the output is clipped to [0, 1].
    for output in map.outputs.iter().take(1) {
        append(&mut samples, output);
        samples = cut_off(samples, &Rational::zero(), Ord::max);
        samples = cut_off(samples, &Rational::one(), Ord::min);
    }
    let mut corners: Vec<[Rational; 2]> = Vec::new();
    for sample in samples {
        let [x, y] = [sample[0].clone(), sample[sample.len() - 1].clone()];
        if let [.., [x0, y0], [x1, y1]] = &corners[..]
            && (y1 - y0) * (&x - x1) == (&y - y1) * (x1 - x0)
        {
            corners.pop();
        }
        corners.push([x, y]);
    }
    corners
}

fn append(samples: &mut [Sample], affine: &[Number]) {
    let affine = rationals(affine);
    for sample in samples {
        let terms = affine[1..]
            .iter()
            .zip(&*sample)
            .filter(|(factor, _)| !factor.is_zero());
        sample.push(
            terms
                .map(|(factor, value)| factor * value)
                .sum::<Rational>()
                + &affine[0],
        );
    }
}

/// Bounds the newest value, and adds a sample where it crosses the bound. So every value stays
/// linear between neighboring samples.
fn cut_off(
    samples: Vec<Sample>,
    bound: &Rational,
    choose: fn(Rational, Rational) -> Rational,
) -> Vec<Sample> {
    let excess = |sample: &Sample| &sample[sample.len() - 1] - bound;
    let mut refined: Vec<Sample> = Vec::new();
    for right in samples {
        if let Some(left) = refined.last()
            && (excess(left).signum() * excess(&right).signum()).is_negative()
        {
            let share = excess(left) / (excess(left) - excess(&right));
            refined.push(
                left.iter()
                    .zip(&right)
                    .map(|(l, r)| l + (r - l) * &share)
                    .collect(),
            );
        }
        refined.push(right);
    }
    for newest in refined.iter_mut().filter_map(|sample| sample.last_mut()) {
        *newest = choose(newest.clone(), bound.clone());
    }
    refined
}

#[cfg(test)]
mod tests {
    use super::*;

    fn corners(gates: &[&str], output: &str) -> String {
        let form = |text: &str| {
            text.split(' ')
                .map(|n| Number::try_from(n).unwrap())
                .collect()
        };
        let map = Map {
            gates: gates.iter().map(|gate| form(gate)).collect(),
            outputs: vec![form(output)],
        };
        breakpoints(&map)
            .iter()
            .map(|[x, y]| format!("({x} {y})"))
            .collect()
    }

    #[test]
    fn each_gate_bends_the_graph() {
        let found = corners(&["-3/8 1", "-5/8 1 0"], "1/4 0 2 -2");
        assert_eq!(found, "(0 1/4)(3/8 1/4)(5/8 3/4)(1 3/4)");
    }

    #[test]
    fn a_gate_of_a_gate_can_bend_it_twice() {
        let found = corners(&["-1/2 1", "-1/2 2 -4"], "0 0 0 1");
        assert_eq!(found, "(0 0)(1/4 0)(1/2 1/2)(3/4 0)(1 0)");
    }

    #[test]
    fn the_output_is_clipped_and_an_unused_gate_leaves_no_corner() {
        assert_eq!(corners(&["-1/2 1"], "2 -3 0"), "(0 1)(1/3 1)(2/3 0)(1 0)");
    }
}
