//! The smallest true certificates of `reduce`, and plain ways to compute what they state.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::*;

/// The instance 0 → 1, whose only endpoint is the sink 1.
pub fn one_edge() -> Instance {
    let constant = |output| Circuit {
        gates: vec![],
        outputs: vec![output],
    };
    Instance {
        bits: 1,
        successor: constant(TRUE),
        predecessor: constant(FALSE),
    }
}

/// The levels that the sink's cube crosses.
pub const CROSSED: [(usize, usize); 6] = [(0, 97), (1, 97), (2, 97), (3, 97), (4, 97), (5, 36)];

/// Colors a vertex by the first axis on which it is not raised, in the order of the sink's simplex,
/// and by 0 if there is none. `raised` makes those six literals from the inputs.
pub fn coloring(
    inputs: &[(usize, usize)],
    raised: impl FnOnce(&mut Aig, Vec<Literal>) -> Vec<Literal>,
) -> ColorCircuit {
    let mut aig = Aig::default();
    let literals = aig.inputs(inputs.len());
    let raised = raised(&mut aig, literals);
    let mut outputs = vec![TRUE; 7];
    for axis in [0, 1, 2, 3, 5, 4] {
        outputs[axis + 1] = aig.and(outputs[0], !raised[axis]);
        outputs[0] = aig.and(outputs[0], raised[axis]);
    }
    let gates = aig
        .gates
        .iter()
        .map(|&(_, [a, b])| Gate::And(a, b))
        .collect();
    ColorCircuit {
        inputs: inputs.to_vec(),
        gates,
        outputs,
    }
}

/// The sink's simplex is its only fully colored one.
pub fn circuit() -> ColorCircuit {
    coloring(&CROSSED, |_, inputs| inputs)
}

pub fn subject(reduction: &Reduction) -> Subject<'_> {
    reduction.instance_game().subject()
}

pub fn rows<M: MaxAffine>(map: &M) -> Vec<Row<M::Scalar>> {
    let mut rows = Vec::new();
    map.rows(&mut |row| rows.push(row.clone()));
    rows
}

/// Lemma 6.6's parameters, from the nonzero entries of S.
pub fn parameters(map: &impl MaxAffine) -> ReducedGame {
    let rows = rows(map);
    let mut counts = BTreeMap::new();
    for Row { input, divisor, .. } in &rows {
        let last = input.constant.clone() + divisor.clone();
        for entry in input.terms.iter().map(|term| term.1.clone()).chain([last]) {
            *counts.entry((entry, divisor.clone())).or_insert(0) += 1;
        }
    }
    let (mut entries, mut powers) = (vec![Rational::one()], BTreeMap::new());
    for ((entry, divisor), count) in counts {
        let entry = entry.rational() / divisor.rational();
        *powers.entry(entry.denom().clone()).or_insert(0) += count;
        entries.push(entry);
    }
    powers.remove(&BigInt::one());
    let delta: BigInt = powers
        .iter()
        .map(|(base, &count)| base.pow(count))
        .product();
    let c = entries.iter().map(Signed::abs).max().unwrap().floor() + BigInt::from(2);
    let log = |value: BigInt| (0..).find(|&k| BigInt::one() << k >= value).unwrap();
    let n = rows.len() + 1;
    let h: usize = log(((entries.iter().max().unwrap() + &c) * &delta).to_integer() + delta + 2);
    let determinant_height = (n + 1) * (h + log((n + 2).into())) + 1;
    let height_bound = 2 * determinant_height + h + 2 * log((n + 2).into());
    let power = |(base, count)| (Rational::from_integer(base).into(), count as usize);
    ReducedGame {
        strategies: n,
        nonzeros: rows.iter().map(|row| row.input.terms.len() + 1).sum(),
        c: c.into(),
        delta: powers.into_iter().map(power).collect(),
        h,
        determinant_height,
        height_bound,
        degree_bound: 2 * n,
        kappa: height_bound + log((8 * n + 4).into()) + 2,
    }
}

/// The value of every input and gate, by its number and with no slot used twice.
pub fn evaluate(map: &Interpolation, point: &[i64], unit: i64) -> Vec<i64> {
    let mut values = point.to_vec();
    map.rows(&mut |Row { input, divisor, .. }| {
        let sum: i64 = input
            .terms
            .iter()
            .map(|(read, factor)| factor * values[read.number])
            .sum();
        values.push((sum + input.constant * unit).max(0) / divisor);
    });
    values
}

pub const UNIT: i64 = 32 * 128 * 7;
/// The barycenter of the sink's simplex, times the unit.
pub const BARYCENTER: [i64; 6] = [678 * 32, 677 * 32, 676 * 32, 675 * 32, 673 * 32, 247 * 32];

/// A certificate without proofs, for a circuit that colors the sink's simplex fully.
pub fn without_proofs(instance: Instance, color_circuit: ColorCircuit) -> Reduction {
    let map = Interpolation::new(&instance, &color_circuit, Thresholds::Used);
    let values = evaluate(&map, &BARYCENTER, UNIT);
    let fixed_point = FixedPoint {
        coordinates: BARYCENTER
            .map(|x| Rational::new(x.into(), UNIT.into()).into())
            .to_vec(),
        support_size: 1 + values[6..].iter().filter(|value| !value.is_zero()).count(),
        min_gap: number("1/7"),
        minor: (7 * 4_i64.pow(6)).into(),
        index: 1,
    };
    let sink = EndpointEquilibrium {
        vertex: 1.into(),
        endpoint: Endpoint::Sink,
        fixed_point,
    };
    let (game, thresholds) = (parameters(&map), Thresholds::Used);
    Reduction {
        instance,
        color_circuit,
        thresholds,
        game,
        equilibria: vec![sink],
        proofs: vec![],
    }
}

pub fn unproved() -> Reduction {
    static MADE: LazyLock<Reduction> = LazyLock::new(|| without_proofs(one_edge(), circuit()));
    MADE.clone()
}

pub fn built() -> Build {
    let Reduction {
        instance,
        color_circuit,
        thresholds,
        game,
        equilibria,
        ..
    } = unproved();
    Build {
        instance,
        color_circuit,
        thresholds,
        game,
        equilibria,
    }
}

pub fn proved() -> Reduction {
    static MADE: LazyLock<Reduction> = LazyLock::new(|| {
        let reduction = unproved();
        let subject = subject(&reduction);
        let proof = |question| refuter::refute(&subject.formula(question).unwrap()).ok();
        let proofs = QUESTIONS
            .map(proof)
            .into_iter()
            .collect::<Option<_>>()
            .unwrap();
        Reduction {
            proofs,
            ..reduction
        }
    });
    MADE.clone()
}

/// A map's certificate with its true parameters and bases, and whichever equilibria are given.
pub fn map_reduction(map: Map, equilibria: Vec<MapEquilibrium>) -> MapReduction {
    let game = parameters(&map);
    let payoffs = map.payoffs(&game.c.rational());
    let scale = payoffs.iter().flatten().map(Rational::denom).max().unwrap();
    let whole = |x: &Rational| {
        Some(x * scale)
            .filter(Rational::is_integer)
            .unwrap()
            .to_integer()
    };
    let word = |x: &Rational| i128::try_from(whole(x)).unwrap();
    let rows: Vec<Vec<_>> = payoffs
        .iter()
        .map(|row| row.iter().map(word).collect())
        .collect();
    let corners = brute_force::corners(&rows, &vec![1; rows.len()]);
    MapReduction {
        map,
        game,
        bases: corners.iter().map(|c| c.basis).collect(),
        equilibria,
    }
}

/// Every normalized instance of one bit has the sink 1 and no other endpoint.
pub fn all_instances() -> AllInstances {
    static MADE: LazyLock<AllInstances> = LazyLock::new(|| {
        let subject = Subject {
            bits: 1,
            circuit: &circuit(),
            instance: None,
            listed: vec![],
        };
        let proof =
            |&question: &Question| refuter::refute(&subject.formula(question).unwrap()).ok();
        let proofs = subject
            .questions()
            .iter()
            .map(proof)
            .collect::<Option<_>>()
            .unwrap();
        AllInstances {
            bits: 1,
            color_circuit: circuit(),
            proofs,
        }
    });
    MADE.clone()
}
