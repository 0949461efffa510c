//! The estimates for reduced games: each grows with what makes its job long, and refuses it.

use super::support::*;
use crate::cost::{self, Cost};

#[track_caller]
fn grows(smaller: Cost, larger: Cost, factor: u64) {
    assert!(
        smaller.steps() > 0 && larger.steps() >= factor * smaller.steps(),
        "{smaller:?}, {larger:?}"
    );
}

fn with_gates(gates: usize) -> Instance {
    let mut instance = tiny::one_edge();
    instance.successor.gates = vec![[TRUE; 2]; gates];
    instance.predecessor.gates = vec![[TRUE; 2]; gates];
    instance
}

#[test]
fn endpoints_cost_more_with_their_number_and_with_the_circuits() {
    let (small, large) = (with_gates(10), with_gates(1000));
    assert_eq!(large.gates(), 2000);
    grows(
        cost::confirming_endpoints(&small, 1),
        cost::confirming_endpoints(&small, 10),
        10,
    );
    grows(
        cost::confirming_endpoints(&small, 1),
        cost::confirming_endpoints(&large, 1),
        100,
    );
    grows(
        cost::building_list_formula(&small, 1),
        cost::building_list_formula(&large, 1),
        90,
    );
    grows(
        cost::building_list_formula(&small, 1),
        cost::building_list_formula(&small, 1000),
        10,
    );
}

#[test]
fn each_gate_is_paid_for_in_each_pass() {
    let map = fixtures::two_lines().instance_game().map();
    let (blocks, all) = (map.block_gates(), fixtures::two_lines().game.strategies);
    assert!(blocks < all && 50 * (all - blocks) < all);
    assert!(cost::passes_over_rows(&map, 0).steps() > 10 * all as u64);
    grows(
        cost::passes_over_rows(&map, 0),
        cost::passes_over_rows(&map, 9),
        10,
    );
}

#[test]
fn formulas_cost_more_with_the_width_and_with_the_circuit() {
    let circuit = &tiny::circuit();
    let of = |bits, nodes| {
        cost::building_formulas(
            &Subject {
                bits,
                circuit,
                instance: None,
                listed: vec![],
            },
            nodes,
        )
    };
    grows(of(1, 10), of(1, 1000), 100);
    grows(of(1, 10), of(64, 10), 19);
}

#[test]
fn the_estimate_of_a_formulas_clauses_is_not_below_their_number() {
    let reduction = fixtures::two_lines();
    let subject = reduction.instance_game().subject();
    let nodes = reduction.color_circuit.gates.len();
    for question in QUESTIONS {
        let clauses = subject.formula(question).unwrap().clauses().len();
        assert!(clauses <= cost::clauses_in_a_formula(2, nodes));
    }
    // The widest formulas, and those of the largest circuits, are checked one at a time.
    assert!(cost::clauses_in_a_formula(limits::PROOF_BITS, 1) > limits::CLAUSES / 2);
    assert!(cost::clauses_in_a_formula(1, 1 << 18) > limits::CLAUSES / 2);
}

#[test]
fn a_maps_fractions_cost_the_square_of_their_length() {
    let map = |entry: &str, count| Map {
        gates: vec![],
        outputs: vec![vec![number(entry); count]],
    };
    let of = |entry, count| cost::clearing_a_map(&map(entry, count));
    grows(of("1/3000000007", 100), of("1/3000000007", 1000), 90);
    assert_eq!(of("3000000007", 1000), of("1", 1));
    assert!(of("1/3000000007", 1_000_000).steps() > limits::DEFAULT_WORK);
}

#[test]
fn every_kind_is_refused_on_too_small_a_budget() {
    let kinds = [
        tiny::proved().sealed(),
        tiny::built().sealed(),
        tiny::all_instances().sealed(),
        fixtures::by_theorem().sealed(),
    ];
    for certificate in kinds {
        over_limit(crate::verify(&certificate, budget(1000)), "over 1000 steps");
    }
}

#[test]
fn a_check_that_is_told_to_stop_gives_no_verdict() {
    let settings = Settings {
        stop: std::sync::Arc::new(true.into()),
        ..Settings::default()
    };
    over_limit(crate::verify(&tiny::built().sealed(), settings), "stopped");
}

#[test]
fn threads_are_at_least_one_and_at_most_a_few_for_each_core() {
    let usable = [0, 1, 100_000].map(crate::usable_threads);
    let cores = std::thread::available_parallelism().unwrap().get();
    assert_eq!(usable, [1, 1, 4 * cores]);
}
