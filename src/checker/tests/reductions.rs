//! The certificates of `reduce` for an instance and of `prove`, on the tiniest color circuit.

use super::formulas::folded;
use super::support::*;

const UNDEFINED: &str = "a circuit reads a node before it is defined";

/// The outcomes for `reduce` and for `prove`, with the same change to the circuit or the proofs.
fn both(change: impl Fn(&mut ColorCircuit, &mut Vec<Bytes>)) -> [Checked<Vec<Claim>>; 2] {
    [
        tiny::proved().forged(|r| change(&mut r.color_circuit, &mut r.proofs)),
        tiny::all_instances().forged(|all| change(&mut all.color_circuit, &mut all.proofs)),
    ]
}

#[test]
fn the_tiny_certificates_verify() {
    assert_eq!(tiny::unproved().check(), Ok(Claim::OF_A_REDUCTION.to_vec()));
    assert_eq!(
        both(|_, _| ()),
        [Ok(claims_with_bijection()), Ok(vec![Claim::AllInstances])]
    );
}

#[test]
fn extra_fully_colored_simplices_do_not_pass_with_the_honest_proofs() {
    // One more must break the boundary rule. Two more, of opposite signs, need not.
    for levels in [&[97, 120][..], &[10, 20, 97]] {
        let forged = tiny::without_proofs(tiny::one_edge(), folded(0, levels));
        assert_eq!(forged.check(), Ok(Claim::OF_A_REDUCTION.to_vec()));
        bad_proof(
            forged.forged(|r| r.proofs = tiny::proved().proofs),
            "1-coloring",
        );
        let all = tiny::all_instances().with(|all| all.color_circuit = folded(0, levels));
        bad_proof(all.check(), "1-coloring");
    }
}

#[test]
fn extra_simplices_do_not_pass_with_fresh_proofs_of_all_the_other_formulas() {
    let mut forged = tiny::without_proofs(tiny::one_edge(), folded(0, &[10, 20, 97]));
    let proof = |question, honest| {
        refuter::refute(&tiny::subject(&forged).formula(question).unwrap()).unwrap_or(honest)
    };
    forged.proofs = QUESTIONS
        .into_iter()
        .zip(tiny::proved().proofs)
        .map(|p| proof(p.0, p.1))
        .collect();
    bad_proof(forged.check(), "2-classification-never-high");
}

#[test]
fn a_simplex_with_two_colors_swapped_has_the_wrong_index() {
    let mut circuit = tiny::circuit();
    circuit.outputs.swap(1, 2);
    let forged = tiny::without_proofs(tiny::one_edge(), circuit);
    mismatch(forged.check(), "the index");
    let outcome = forged.forged(|r| {
        let point = &mut r.equilibria[0].fixed_point;
        (point.index, point.minor) = (-1, (-point.minor.rational()).into());
    });
    mismatch(outcome, "the endpoint's index");
    for outcome in both(|circuit, _| circuit.outputs.swap(1, 2))
        .into_iter()
        .skip(1)
    {
        bad_proof(outcome, "1-coloring");
    }
}

#[test]
fn a_simplex_that_lacks_a_color_is_no_fixed_point() {
    let mut circuit = tiny::circuit();
    circuit.outputs[1] = FALSE;
    rejected(
        tiny::without_proofs(tiny::one_edge(), circuit).check(),
        Rejection::NotFixed,
    );
}

#[test]
fn each_proof_is_needed_and_is_about_its_own_formula() {
    let unjustified = Bytes(refuter::step(0, &[], &[]));
    for (place, name) in QUESTIONS
        .map(Question::name)
        .into_iter()
        .enumerate()
        .take(8)
    {
        for outcome in both(|_, proofs| proofs[place].0.clear()) {
            bad_proof(outcome, name);
        }
        let another = tiny::proved()
            .forged(|r| r.proofs[place] = r.proofs[if place == 0 { 2 } else { 0 }].clone());
        bad_proof(another, name);
    }
    for proof in [Bytes(vec![]), unjustified, tiny::proved().proofs[0].clone()] {
        bad_proof(tiny::proved().forged(|r| r.proofs[8] = proof), "4-list");
    }
}

#[test]
fn no_case_can_be_dropped_or_added() {
    let fewer = both(|_, proofs| drop(proofs.pop()));
    let more = both(|_, proofs| proofs.push(Bytes(vec![])));
    let none = tiny::all_instances().forged(|all| all.proofs.clear());
    for outcome in fewer.into_iter().chain(more).chain([none]) {
        mismatch(outcome, "the number of proofs");
    }
}

#[test]
fn a_proof_for_one_instance_is_none_for_all() {
    let outcome =
        tiny::all_instances().forged(|all| all.proofs = tiny::proved().proofs[..8].into());
    bad_proof(outcome, "1-coloring");
}

#[test]
fn a_color_circuit_reads_only_earlier_nodes() {
    // The first gate is node 7, and the last is node 16.
    let changes: [fn(&mut ColorCircuit); 6] = [
        |circuit| circuit.gates[0] = Gate::And(Literal(14), TRUE),
        |circuit| circuit.gates[0] = Gate::And(TRUE, Literal(16)),
        |circuit| circuit.gates[9] = Gate::And(TRUE, Literal(u32::MAX)),
        |circuit| circuit.gates[0] = Gate::Call(Function::Successor, vec![Literal(14)]),
        |circuit| circuit.outputs[6] = Literal(34),
        |circuit| {
            circuit
                .gates
                .push(Gate::Call(Function::Successor, vec![TRUE]));
            circuit.outputs[0] = Literal(36);
        },
    ];
    for outcome in changes
        .into_iter()
        .flat_map(|change| both(|circuit, _| change(circuit)))
    {
        ill_formed(outcome, UNDEFINED);
    }
}

#[test]
fn a_color_circuit_has_distinct_inputs_on_the_grid_and_one_output_a_color() {
    for input in [
        (5, 0),
        (5, 129),
        (6, 1),
        (5 + (1 << 32), 36),
        (5, 36 + (1 << 32)),
    ] {
        for outcome in both(|circuit, _| circuit.inputs[5] = input) {
            ill_formed(outcome, "a comparison is off the grid");
        }
    }
    for outcome in both(|circuit, _| circuit.inputs[1] = circuit.inputs[0]) {
        rejected(outcome, Rejection::Order("color circuit's inputs"));
    }
    for count in [0, 2] {
        let call = Gate::Call(Function::Predecessor, vec![TRUE; count]);
        for outcome in both(|circuit, _| circuit.gates.push(call.clone())) {
            ill_formed(outcome, "a call needs one argument a bit");
        }
        for outcome in both(|circuit, _| circuit.outputs.resize(6 + count, FALSE)) {
            ill_formed(outcome, "there must be d + 1 colors");
        }
    }
    ill_formed(
        tiny::all_instances().forged(|all| all.bits = 0),
        "an instance needs a bit",
    );
}

#[test]
fn an_instance_reads_only_earlier_nodes_and_has_one_output_a_bit() {
    let with = |gates: &[[Literal; 2]], outputs: &[Literal]| {
        let circuit = Circuit {
            gates: gates.to_vec(),
            outputs: outputs.to_vec(),
        };
        let honest = tiny::unproved();
        let first = honest.forged(|r| r.instance.successor = circuit.clone());
        [first, honest.forged(|r| r.instance.predecessor = circuit)]
    };
    let (own, second) = ([[TRUE, Literal(4)]], [[TRUE, TRUE], [Literal(6), TRUE]]);
    let outcomes = [
        with(&own, &[TRUE]),
        with(&second, &[TRUE]),
        with(&[], &[Literal(4)]),
    ];
    for outcome in outcomes.into_iter().flatten() {
        ill_formed(outcome, UNDEFINED);
    }
    for outcome in [with(&[], &[]), with(&[], &[TRUE, TRUE])]
        .into_iter()
        .flatten()
    {
        ill_formed(outcome, "S and P need one output a bit");
    }
}

#[test]
fn an_instance_with_gates_is_evaluated_through_them() {
    // S(x) = ¬(x ∧ ¬x) and P(x) = x ∧ ¬x, by way of a copy of x.
    let gates = vec![
        [Literal(2), TRUE],
        [Literal(4), Literal(3)],
        [Literal(6), Literal(6)],
    ];
    let outcome = tiny::proved().forged(|r| {
        r.instance.successor = Circuit {
            gates: gates.clone(),
            outputs: vec![Literal(9)],
        };
        r.instance.predecessor = Circuit {
            gates,
            outputs: vec![Literal(8)],
        };
    });
    assert_eq!(outcome, Ok(claims_with_bijection()));
}

#[test]
fn each_condition_of_normalization_is_demanded() {
    let x = Literal(2);
    // S = P = identity has no endpoint, so its empty list would be complete.
    for (successor, predecessor) in [(x, x), (TRUE, !x), (TRUE, x), (FALSE, FALSE)] {
        let outcome = tiny::proved().forged(|r| {
            r.instance.successor.outputs = vec![successor];
            r.instance.predecessor.outputs = vec![predecessor];
            r.equilibria.clear();
        });
        rejected(outcome, Rejection::NotNormalized);
    }
}

#[test]
fn the_list_is_not_empty_and_holds_nothing_twice() {
    let honest = tiny::proved();
    ill_formed(
        honest.forged(|r| r.equilibria.clear()),
        "the list of equilibria is empty",
    );
    let twice = honest.forged(|r| r.equilibria.push(r.equilibria[0].clone()));
    rejected(twice, Rejection::Order("equilibria"));
    let reordered = fixtures::two_lines().forged(|r| r.equilibria.swap(0, 2));
    rejected(reordered, Rejection::Order("equilibria"));
}

#[test]
fn a_vertex_is_not_cut_to_the_instances_width() {
    for vertex in numbers("0 3 -1 1/2 4294967297 18446744073709551617") {
        let outcome = tiny::unproved().forged(|r| r.equilibria[0].vertex = vertex.clone());
        rejected(outcome, Rejection::NotEndpoint(vertex, Endpoint::Sink));
    }
}

#[test]
fn neither_a_sink_nor_the_canonical_source_is_a_listed_source() {
    for vertex in numbers("0 1") {
        let outcome = tiny::unproved().forged(|r| {
            (r.equilibria[0].vertex, r.equilibria[0].endpoint) = (vertex.clone(), Endpoint::Source);
        });
        rejected(outcome, Rejection::NotEndpoint(vertex, Endpoint::Source));
    }
}

#[test]
fn one_sink_cannot_take_the_others_fixed_point() {
    let outcome = fixtures::two_lines().forged(|r| {
        r.equilibria[2].fixed_point = r.equilibria[0].fixed_point.clone();
    });
    mismatch(outcome, "the barycenter");
}

#[test]
fn each_part_of_the_fixed_point_is_recomputed() {
    let with = |change: fn(&mut FixedPoint)| {
        tiny::unproved().forged(|r| change(&mut r.equilibria[0].fixed_point))
    };
    mismatch(with(|point| point.coordinates.swap(4, 5)), "the barycenter");
    mismatch(with(|point| point.coordinates.clear()), "the barycenter");
    mismatch(
        with(|point| point.min_gap = number("1/6")),
        "the smallest gap",
    );
    mismatch(with(|point| point.support_size -= 1), "the support's size");
    mismatch(with(|point| point.minor = 1.into()), "det M_II");
    mismatch(with(|point| point.index = -1), "the index");
}
