//! Each stated limit, from both sides. Where the work at a limit would be long, the test shows
//! that the checker gets past the limit, to a later refusal.

use super::support::*;
use crate::explicit;
use crate::reduced::{bijection, families, shape};
use crate::request::{read, read_whole};

fn with_no_budget(body: &impl Kind) -> Checked<Verified> {
    crate::verify(&body.sealed(), budget(0))
}

/// A circuit with no inputs or gates, for this many bits.
fn blank(bits: usize) -> ColorCircuit {
    ColorCircuit {
        inputs: vec![],
        gates: vec![],
        outputs: vec![FALSE; dimension(bits) + 1],
    }
}

#[test]
fn a_file_over_the_limit_is_not_read() {
    let file = tempfile::NamedTempFile::new().unwrap();
    file.as_file().set_len((1 << 30) + 1).unwrap();
    over_limit(
        read(file.path()),
        "bytes in a file: 1073741825 is over the limit of 1073741824",
    );
    assert_eq!(
        within("bytes in a file", 1 << 30, limits::FILE_BYTES),
        Ok(())
    );
    assert_eq!(within("bytes", u128::MAX, 5).unwrap_err().found, usize::MAX);
}

#[test]
fn a_stream_is_never_cut_short_at_the_limit() {
    assert_eq!(read_whole(&[7; 5][..], 5), Ok(vec![7; 5]));
    over_limit(
        read_whole(std::io::repeat(7), 5),
        "bytes in a file: 6 is over the limit of 5",
    );
}

#[test]
fn a_number_has_at_most_100000_characters() {
    let honest = serde_json::json!(fixtures::certificate("solve")).to_string();
    let with = |text: &str| decode(honest.replace("8/3", text).as_bytes());
    unreadable(
        with(&"0".repeat(100_000)),
        "is not a rational in lowest terms",
    );
    over_limit(
        with(&"1".repeat(100_001)),
        "characters in a number: over the limit of 100000",
    );
    let long = Rational::from_integer(num_bigint::BigInt::from(10).pow(100_000));
    let forged = fixtures::solution().with(|solution| solution.game.a[0][0] = long.into());
    let bytes = Certificate {
        body: Body::Solve(forged),
        ..fixtures::certificate("solve")
    };
    over_limit(decode(&bytes.to_bincode()), "characters in a number");
}

#[test]
fn an_instance_has_at_most_256_bits_and_a_proof_64() {
    assert_eq!(
        shape::coloring_is_well_formed(&blank(256), 256, None),
        Ok(1)
    );
    for bits in [257, 1 + (1 << 32), usize::MAX] {
        let cause = format!("bits: {bits} is over the limit of 256");
        over_limit(tiny::unproved().forged(|r| r.instance.bits = bits), &cause);
        over_limit(tiny::all_instances().forged(|all| all.bits = bits), &cause);
    }
    let all = |bits| AllInstances {
        bits,
        color_circuit: blank(bits),
        proofs: vec![],
    };
    over_limit(with_no_budget(&all(64)), "raise --max-work");
    over_limit(
        with_no_budget(&all(65)),
        "bits of a proof: 65 is over the limit of 64",
    );
}

#[test]
fn nodes_are_counted_with_every_call_written_out() {
    let mut instance = tiny::one_edge();
    instance.predecessor.gates = vec![[TRUE; 2]; (1 << 14) - 2];
    let mut circuit = blank(1);
    circuit.gates = vec![Gate::And(TRUE, TRUE); 255];
    circuit
        .gates
        .extend(vec![Gate::Call(Function::Predecessor, vec![TRUE]); 256]);
    assert_eq!(
        shape::coloring_is_well_formed(&circuit, 1, Some(&instance)),
        Ok(1 << 22)
    );
    circuit.gates.push(Gate::And(TRUE, TRUE));
    over_limit(
        shape::coloring_is_well_formed(&circuit, 1, Some(&instance)),
        "nodes in the color circuit: 4194305",
    );
    circuit
        .gates
        .push(Gate::Call(Function::Successor, vec![TRUE]));
    over_limit(
        shape::coloring_is_well_formed(&circuit, 1, None),
        "calls in the color circuit: 257",
    );
}

#[test]
fn s_and_p_have_at_most_2_to_the_22_nodes() {
    let mut instance = tiny::one_edge();
    instance.predecessor.gates = vec![[TRUE; 2]; (1 << 22) - 2];
    assert_eq!(shape::instance_is_well_formed(&instance), Ok(()));
    instance.predecessor.gates.push([TRUE; 2]);
    over_limit(
        shape::instance_is_well_formed(&instance),
        "nodes in S or P: 4194305",
    );
}

#[test]
fn a_formula_ties_at_most_256_calls() {
    // The premise makes three calls, and a chain makes one for each link.
    let with = |links: u32| {
        let link = |node| Gate::Call(Function::Successor, vec![Literal(2 * node)]);
        let gates = (1..=links).map(link).collect();
        let circuit = ColorCircuit {
            inputs: vec![(0, 1)],
            gates,
            ..blank(1)
        };
        let subject = Subject {
            bits: 1,
            circuit: &circuit,
            instance: None,
            listed: vec![],
        };
        subject
            .formula(Question::Coloring)
            .map(|formula| formula.calls.made.len())
    };
    assert_eq!(with(253), Ok(256));
    over_limit(
        with(254).map_err(Failure::from),
        "calls of S and P in a formula: 257",
    );
}

#[test]
fn at_most_1024_equilibria_are_listed() {
    let with =
        |count| tiny::unproved().with(|r| r.equilibria = vec![r.equilibria[0].clone(); count]);
    let first_is_wrong = with(1024).forged(|r| r.equilibria[0].vertex = 0.into());
    rejected(
        first_is_wrong,
        Rejection::NotEndpoint(0.into(), Endpoint::Sink),
    );
    over_limit(
        with(1025).check(),
        "equilibria: 1025 is over the limit of 1024",
    );
}

#[test]
fn the_gates_kept_at_once_are_limited_before_any_is_built() {
    let wide = |bits: usize| {
        let constant = |first| Circuit {
            gates: vec![],
            outputs: [vec![first], vec![FALSE; bits - 1]].concat(),
        };
        let instance = Instance {
            bits,
            successor: constant(TRUE),
            predecessor: constant(FALSE),
        };
        let mut reduction = Reduction {
            instance,
            thresholds: Thresholds::All,
            ..tiny::unproved()
        };
        reduction.color_circuit = blank(bits);
        let (d, corner) = (
            dimension(bits),
            Endpoint::Sink.corner(&vertex_bits(&1.into(), bits)),
        );
        let coordinate = |(Corner { low, is_high }, axis): (Corner, usize)| {
            let raised = (0..=d)
                .filter(|&color| Endpoint::Sink.offset(d, color, axis))
                .count();
            let corner = low + 64 * usize::from(is_high == TRUE);
            Rational::new((corner * (d + 1) + raised).into(), (128 * (d + 1)).into()).into()
        };
        let coordinates = corner.into_iter().zip(0..).map(coordinate).collect();
        reduction.equilibria[0].fixed_point.coordinates = coordinates;
        with_no_budget(&reduction)
    };
    over_limit(wide(96), "raise --max-work");
    over_limit(
        wide(97),
        "gates kept at once: 5094549 is over the limit of 5000000",
    );
}

/// One row against `columns` columns, of which the last is best.
fn one_row(columns: i64) -> Solution {
    let payoffs = vec![Vec::from_iter((1..=columns).map(Number::from))];
    let column = (1..=columns)
        .map(|column| i64::from(column == columns).into())
        .collect();
    let equilibrium = Profile {
        row: numbers("1"),
        column,
        payoffs: [columns.into(), columns.into()],
    };
    let game = Game {
        a: payoffs.clone(),
        b: payoffs,
    };
    Solution {
        game,
        equilibrium,
        regularity: Regularity::Regular { index: 1 },
    }
}

#[test]
fn a_player_has_at_most_4096_strategies() {
    assert_eq!(one_row(4096).check(), Ok(vec![Claim::PositiveIndex]));
    over_limit(one_row(4097).check(), "strategies of one player: 4097");
    let tall = vec![numbers("0"); 4097];
    over_limit(
        explicit::shape::game(&Game {
            a: tall.clone(),
            b: tall,
        }),
        "strategies of one player: 4097",
    );
}

#[test]
fn an_audit_uses_all_128_labels_and_no_more() {
    let audit = |columns| {
        let Solution {
            game,
            equilibrium: profile,
            ..
        } = one_row(columns);
        let simplex = (0..128)
            .rev()
            .map(|left_out| Basis::MAX - (1 << left_out))
            .collect();
        let equilibria = vec![ExtremeEquilibrium {
            profile,
            index: Some(1),
            component: 1,
        }];
        let bases = [vec![1, 1 << 127], simplex];
        let (component_indices, maximal_nash_subsets) = (vec![1], vec![vec![1]]);
        Audit {
            game,
            bases,
            equilibria,
            component_indices,
            maximal_nash_subsets,
            witness: None,
        }
    };
    assert_eq!(
        audit(127).check(),
        Ok(vec![Claim::Complete, Claim::Indices, Claim::Nondegenerate])
    );
    rejected(
        audit(127).forged(|a| a.bases[0][1] = 1 << 126),
        Rejection::InfeasibleBasis(1 << 126),
    );
    over_limit(
        audit(128).check(),
        "strategies in an audit: 129 is over the limit of 128",
    );
}

#[test]
fn a_map_has_at_most_20_strategies_and_100_characters_in_a_coefficient() {
    let map = |gates: usize, digits: usize| {
        let form = |earlier: usize| vec![number(&"1".repeat(digits)); 2 + earlier];
        shape::map(&Map {
            gates: (0..gates).map(form).collect(),
            outputs: vec![form(gates)],
        })
    };
    assert_eq!((map(17, 1), map(1, 100)), (Ok(()), Ok(())));
    over_limit(map(18, 1), "strategies of a map's game: 21");
    over_limit(map(1, 101), "characters in a coefficient: 101");
}

#[test]
fn the_families_are_built_for_at_most_9_strategies() {
    let with = |strategies| {
        let map = fixtures::map().with(|map| map.game.strategies = strategies);
        families::verify(&map, &Work::new(budget(0)))
    };
    over_limit(with(9), "raise --max-work");
    over_limit(with(10), "strategies for the polynomial families: 10");
}

#[test]
fn formulas_are_paid_for_before_they_are_built() {
    let circuit = tiny::circuit();
    let subject = Subject {
        bits: 1,
        circuit: &circuit,
        instance: None,
        listed: vec![],
    };
    let proofs = vec![Bytes(vec![]); 8];
    over_limit(
        bijection::verify(&subject, 1 << 40, &proofs, &work()),
        "raise --max-work",
    );
}
