//! Lemma 4.9: the coloring as a circuit that calls S and P, and so serves every instance.
//!
//! **Frozen**, with `coloring`, `route` and `split_graph`. `paper-coloring` and `--against` know
//! this circuit gate for gate, so `tests/coloring.rs` fails if a gate moves at any width.

use nashcert_checker::construction::{
    Aig, Calls, ColorCircuit, FALSE, Gate, Literal, TurnTables, dimension,
};

use super::coloring::{self, Coordinate};

pub fn color_circuit(bits: usize, tables: &TurnTables) -> ColorCircuit {
    let dimension = dimension(bits);
    let (mut aig, mut calls) = (Aig::default(), Calls::default());
    let mut inputs = Vec::new();
    let mut coordinate = |axis: usize| {
        let levels = coloring::levels(axis + 1 == dimension);
        inputs.extend(levels.iter().map(|&level| (axis, level as usize)));
        Coordinate(
            levels
                .into_iter()
                .map(|level| (level, aig.input()))
                .collect(),
        )
    };
    let vertex: Vec<_> = (0..dimension).map(&mut coordinate).collect();
    let colors = coloring::colors(&mut aig, &mut calls, tables, &vertex);

    // Each gate or call with the nodes that it defines, in the order built.
    let ands = aig
        .gates
        .iter()
        .map(|&(node, [a, b])| (vec![node], Gate::And(a, b)));
    let calls = calls
        .made
        .into_iter()
        .map(|call| (call.results, Gate::Call(call.function, call.arguments)));
    let mut steps: Vec<_> = ands.chain(calls).collect();
    steps.sort_by_key(|step| step.0[0]);
    let steps = needed_for(&colors, steps, aig.nodes());

    let mut renamed = vec![FALSE; aig.nodes()];
    let defined = steps
        .iter()
        .flat_map(|step| &step.0)
        .map(|literal| literal.node());
    for (node, new) in (1..=inputs.len()).chain(defined).zip(1..) {
        renamed[node] = Literal(2 * new);
    }
    let rename = |literals: &[Literal]| {
        literals
            .iter()
            .map(|literal| literal.under(&renamed))
            .collect()
    };
    let gates = steps.iter().map(|(_, gate)| match gate {
        Gate::And(a, b) => Gate::And(a.under(&renamed), b.under(&renamed)),
        Gate::Call(function, arguments) => Gate::Call(*function, rename(arguments)),
    });
    ColorCircuit {
        inputs,
        gates: gates.collect(),
        outputs: rename(&colors),
    }
}

type Step = (Vec<Literal>, Gate);

/// Drops the steps that no output depends on: each would be a strategy in every interval.
fn needed_for(outputs: &[Literal], mut steps: Vec<Step>, nodes: usize) -> Vec<Step> {
    let mut needed = vec![false; nodes];
    outputs
        .iter()
        .for_each(|output| needed[output.node()] = true);
    steps.reverse();
    steps.retain(|(defined, gate)| {
        let keep = defined.iter().any(|literal| needed[literal.node()]);
        let operands = match gate {
            Gate::And(a, b) => &[*a, *b][..],
            Gate::Call(_, arguments) => arguments,
        };
        operands
            .iter()
            .for_each(|operand| needed[operand.node()] |= keep);
        keep
    });
    steps.reverse();
    steps
}
