//! The game's rows: their structure, their parameters, and the map that they compute.

use num_traits::{One, Zero};

use super::support::*;
use crate::exact::elimination::determinant;
use crate::reduced::{fixed_point, perturbation};

/// Rows as given, which the normal form itself would never build.
struct Rows(usize, Vec<Row<i64>>);

impl MaxAffine for Rows {
    type Scalar = i64;

    fn dimension(&self) -> usize {
        self.0
    }

    fn build(&self, _: &mut NormalForm<i64>) -> Vec<Affine<i64>> {
        unreachable!("the rows are given")
    }

    fn rows(&self, reader: &mut dyn FnMut(&Row<i64>)) {
        self.1.iter().for_each(reader);
    }
}

/// The terms, the constant, and whether the gate is an output.
type Given<'a> = (&'a [(usize, i64)], i64, bool);

fn rows(dimension: usize, given: &[Given]) -> Rows {
    let row = |(&(terms, constant, is_output), number): (&Given, usize)| {
        let terms = terms
            .iter()
            .map(|&(read, factor)| (Variable::input(read), factor))
            .collect();
        let input = Affine { terms, constant };
        Row {
            gate: Variable::input(number),
            input,
            divisor: 1,
            is_output,
        }
    };
    Rows(dimension, given.iter().zip(dimension..).map(row).collect())
}

fn check(rows: Rows) -> Checked {
    perturbation::verify(&rows, &tiny::parameters(&rows))
}

const P: Given = (&[(0, -1)], 1, false);
const OUTPUT: Given = (&[(1, -1)], 1, true);

#[test]
fn the_papers_example_without_anchors_is_refused() {
    // M = (−1) and b = (−1): the one gate is max(0, 2x − 1), and it is the output.
    rejected(
        check(rows(1, &[(&[(0, 2)], -1, true)])),
        Rejection::NotAnchored,
    );
}

#[test]
fn an_output_must_be_one_less_the_gate_before_it() {
    assert_eq!(check(rows(1, &[P, OUTPUT])), Ok(()));
    let wrong: [&[Given]; 8] = [
        &[P, (&[(1, -2)], 1, true)],
        &[P, (&[(1, 1)], 1, true)],
        &[P, (&[(1, -1)], 2, true)],
        &[P, (&[(0, -1)], 1, true)],
        &[P, (&[(0, 1), (1, -1)], 1, true)],
        &[(&[(0, -1)], 1, true)],
        &[P, OUTPUT, P],
        &[P, P],
    ];
    for given in wrong {
        rejected(check(rows(1, given)), Rejection::NotAnchored);
    }
    let mut halved = rows(1, &[P, OUTPUT]);
    halved.1[1].divisor = 2;
    rejected(check(halved), Rejection::NotAnchored);
}

#[test]
fn rows_that_are_not_unit_lower_triangular_are_refused() {
    for read in [1, 2, 1 << 32] {
        let outcome = check(rows(1, &[(&[(read, 1)], 0, false), OUTPUT]));
        rejected(outcome, Rejection::NotTriangular(1));
    }
    let second = |read| {
        [
            P,
            (&[(2, -1)], 1, true),
            (read, 0, false),
            (&[(4, -1)], 1, true),
        ] as [Given; 4]
    };
    assert_eq!(check(rows(2, &second(&[(2, 1)]))), Ok(()));
    rejected(
        check(rows(2, &second(&[(3, 1)]))),
        Rejection::NotTriangular(3),
    );
}

#[test]
fn the_parameters_follow_the_largest_entry_of_either_sign() {
    for entry in -20..=20 {
        for divisor in [1, 2, 3] {
            let mut given = rows(1, &[(&[(0, entry)], 0, false), OUTPUT]);
            given.1[0].divisor = divisor;
            assert_eq!(check(given), Ok(()), "{entry}/{divisor}");
        }
    }
}

#[test]
fn the_parameters_follow_the_number_of_strategies() {
    for gates in 0..20 {
        let map = Map {
            gates: (0..gates)
                .map(|earlier| vec![1.into(); 2 + earlier])
                .collect(),
            outputs: vec![vec![number("1/3"); 2 + gates]],
        };
        let game = tiny::parameters(&map);
        let less = |bits| {
            perturbation::verify(
                &map,
                &ReducedGame {
                    kappa: game.kappa - bits,
                    ..game.clone()
                },
            )
        };
        assert_eq!(less(0), Ok(()), "{gates}");
        mismatch(less(4), "κ");
        rejected(less(5), Rejection::RootBound);
    }
}

#[test]
fn each_parameter_is_recomputed_for_circuits_and_for_maps() {
    type Change = fn(&mut ReducedGame);
    let (circuit, map) = (tiny::unproved(), fixtures::map());
    let changes: [(Change, &str); 11] = [
        (|game| game.strategies += 1, "N and the nonzeros"),
        (|game| game.nonzeros += 1 << 32, "N and the nonzeros"),
        (|game| game.c = 3.into(), "c"),
        (|game| game.delta.clear(), "δ"),
        (|game| game.delta[0].1 -= 1, "δ"),
        (|game| game.h -= 1, "h, H, H* and d*"),
        (|game| game.determinant_height -= 1, "h, H, H* and d*"),
        (|game| game.height_bound -= 1, "h, H, H* and d*"),
        (|game| game.degree_bound -= 1, "h, H, H* and d*"),
        (|game| game.kappa -= 1, "κ"),
        (|game| game.kappa = usize::MAX, "κ"),
    ];
    for (change, what) in changes {
        mismatch(circuit.forged(|forged| change(&mut forged.game)), what);
        mismatch(map.forged(|forged| change(&mut forged.game)), what);
    }
    // The paper's κ has four bits to spare.
    mismatch(circuit.forged(|forged| forged.game.kappa -= 4), "κ");
    rejected(
        circuit.forged(|forged| forged.game.kappa -= 5),
        Rejection::RootBound,
    );
    rejected(
        map.forged(|forged| forged.game.kappa -= 5),
        Rejection::RootBound,
    );
}

#[test]
fn the_small_determinant_is_the_full_minor() {
    let Reduction {
        instance,
        color_circuit,
        equilibria,
        game,
        ..
    } = tiny::unproved();
    let map = Interpolation::new(&instance, &color_circuit, Thresholds::Used);
    let (values, rows) = (
        tiny::evaluate(&map, &tiny::BARYCENTER, tiny::UNIT),
        tiny::rows(&map),
    );
    let support: Vec<_> = (0..rows.len())
        .filter(|gate| values[6 + gate] > 0)
        .collect();
    let mut minor = vec![vec![Rational::zero(); support.len()]; support.len()];
    for (place, &gate) in support.iter().enumerate() {
        minor[place][place] = Rational::one();
        for &(read, factor) in &rows[gate].input.terms {
            if let Ok(other) = support.binary_search(&column(read, 6, game.strategies)) {
                minor[place][other] -= Rational::new(factor.into(), rows[gate].divisor.into());
            }
        }
    }
    assert_eq!(support.len() + 1, equilibria[0].fixed_point.support_size);
    assert_eq!(
        determinant(&minor, &work()),
        Ok(equilibria[0].fixed_point.minor.rational())
    );
}

#[test]
fn the_gates_compute_kuhn_interpolation() {
    let (instance, circuit, mut random) = (tiny::one_edge(), tiny::circuit(), Random(6));
    let map = Interpolation::new(&instance, &circuit, Thresholds::Used);
    for _ in 0..40 {
        // In sevenths of a step of the grid, in and around the sink's cube, ties included.
        let point = tiny::BARYCENTER.map(|x| x / 32 + random.up_to(6));
        let mut image = point.map(|x| 32 * x);
        for part in 0..7 {
            let raised = |_: &mut Aig, axis: usize, level: usize| {
                TRUE.is(usize::try_from((point[axis] + part) / 7).unwrap() >= level)
            };
            let colors = circuit.apply(&mut Aig::default(), &mut &instance, raised);
            for (axis, x) in image.iter_mut().enumerate() {
                *x += 128 * (i64::from(colors[axis + 1] == TRUE) - i64::from(colors[0] == TRUE));
            }
        }
        let values = tiny::evaluate(&map, &point.map(|x| 32 * x), tiny::UNIT);
        assert!(
            values[values.len() - 11..].iter().step_by(2).eq(&image),
            "{point:?}"
        );
    }
}

#[test]
fn the_blocks_take_no_more_slots_than_the_limit_counts() {
    let map = Interpolation::new(&tiny::one_edge(), &tiny::circuit(), Thresholds::Used);
    let slots = 1 + tiny::rows(&map)
        .iter()
        .map(|row| row.gate.slot)
        .max()
        .unwrap();
    // Before the blocks come the six inputs, and the 19 comparisons that sort eight wires.
    assert_eq!(slots, 6 + 19 + map.kept_gates() - 7);
}

#[test]
fn with_all_thresholds_only_the_support_changes() {
    let map = Interpolation::new(&tiny::one_edge(), &tiny::circuit(), Thresholds::All);
    let claimed = tiny::unproved().equilibria.remove(0).fixed_point;
    let claimed = FixedPoint {
        support_size: 599_257,
        ..claimed
    };
    assert_eq!(
        fixed_point::verify(
            &map,
            &fixed_point::ScaledPoint {
                scaled: tiny::BARYCENTER.to_vec(),
                unit: tiny::UNIT
            },
            &claimed,
            drop,
            &work()
        ),
        Ok(())
    );
}

#[test]
fn scaling_multiplies_each_term() {
    let form = Affine {
        terms: vec![(Variable::input(0), 6), (Variable::input(1), -1)],
        constant: 5,
    };
    assert!(
        form.scaled(3)
            .eq([(Variable::input(0), 18), (Variable::input(1), -3)])
    );
}

#[test]
fn integers_are_whole_and_fractions_are_not() {
    assert!(7_i64.is_whole() && number("-7").rational().is_whole());
    assert!(!number("7/2").rational().is_whole());
}
