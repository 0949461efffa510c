//! A refutation shows nothing if its formula is unsatisfiable by mistake. Each one can fail.

use std::collections::BTreeSet;

use nashcert_checker::Settings;
use nashcert_checker::certificate::*;
use nashcert_checker::construction::*;

use super::{Random, instance};
use crate::files::paper_tables;
use crate::reduction::counterexample::simplex;
use crate::reduction::sat::Solver;
use crate::reduction::{Job, Outcome, TableFault, color_circuit, endpoints, prove, table};

fn subject<'a>(circuit: &'a ColorCircuit, instance: &'a Instance) -> Subject<'a> {
    let number = |vertex| Rational::from(num_bigint::BigInt::from(vertex)).into();
    let listed = endpoints::enumerate(instance, &super::no_progress())
        .unwrap()
        .into_iter()
        .map(|(x, kind)| ListedEndpoint {
            vertex: number(x),
            endpoint: kind,
        });
    Subject {
        bits: instance.bits,
        circuit,
        instance: Some(instance),
        listed: listed.collect(),
    }
}

fn is_satisfiable(subject: &Subject, question: Question) -> bool {
    Solver::new(&subject.formula(question).unwrap(), || false)
        .unwrap()
        .model()
        .unwrap()
        .is_some()
}

fn cases() -> impl Iterator<Item = Question> {
    QUESTIONS
        .into_iter()
        .filter(|q| matches!(q, Question::Classification(_)))
}

fn push_and(circuit: &mut ColorCircuit, a: Literal, b: Literal) -> Literal {
    let bits = (circuit.outputs.len() - 5) / 2;
    circuit.gates.push(Gate::And(a, b));
    let added = circuit.gates.iter().map(|gate| {
        if matches!(gate, Gate::And(..)) {
            1
        } else {
            bits
        }
    });
    Literal(2 * (circuit.inputs.len() + added.sum::<usize>()) as u32)
}

#[test]
fn without_its_denial_formula_2_has_exactly_the_endpoint_simplices() {
    let (instance, circuit) = (instance("two-lines.csv"), color_circuit(2, &paper_tables()));
    let subject = subject(&circuit, &instance);
    let mut found = Vec::new();
    for question in cases() {
        let mut formula = subject.formula(question).unwrap();
        formula.asserted.pop();
        let mut solver = Solver::new(&formula, || false).unwrap();
        while let Some(model) = solver.model().unwrap() {
            found.push(simplex(&formula, &model));
            let chosen = formula.at_least.iter().chain(&formula.offsets).flatten();
            solver.add(&Vec::from_iter(
                chosen.map(|&literal| literal.is(!model.holds(literal))),
            ));
        }
    }
    // Lemma 4.7's chains: the center, then one axis after another but the phase, which is axis 6.
    let expected = |center: [usize; 8], zero: [usize; 8]| {
        let raised = |axes: &[usize]| {
            Vec::from_iter((0..8).map(|k| center[k] + usize::from(axes.contains(&k))))
        };
        let others = [0, 1, 2, 3, 4, 5, 7];
        let positive = [0, 1, 2, 3, 4, 5, 7, 6].map(|count| raised(&others[..count]));
        [zero.to_vec()]
            .into_iter()
            .chain(positive)
            .collect::<Vec<_>>()
    };
    let sink_1 = expected(
        [96, 32, 96, 96, 32, 96, 96, 35],
        [97, 33, 97, 97, 33, 97, 97, 36],
    );
    let source_2 = expected(
        [32, 96, 32, 32, 96, 32, 32, 35],
        [32, 96, 32, 32, 96, 32, 31, 35],
    );
    let sink_3 = expected(
        [96, 96, 96, 96, 96, 96, 96, 35],
        [97, 97, 97, 97, 97, 97, 97, 36],
    );
    found.sort();
    assert_eq!(found, [source_2, sink_1, sink_3]);
}

#[test]
fn formula_1_notices_each_of_its_faults() {
    let (instance, honest) = (instance("one-edge.csv"), color_circuit(1, &paper_tables()));
    assert!(!is_satisfiable(
        &subject(&honest, &instance),
        Question::Coloring
    ));
    let only = |color: usize| Vec::from_iter((0..7).map(|k| TRUE.is(k == color)));
    let mut no_color = honest.outputs.clone();
    no_color[3] = FALSE;
    let mut two_colors = honest.clone();
    two_colors.outputs[3] = !push_and(&mut two_colors, !honest.outputs[3], !honest.outputs[4]);
    let with = |outputs| ColorCircuit {
        outputs,
        ..honest.clone()
    };
    // One color everywhere is one color at each vertex, so only the boundary rule objects.
    for damaged in [with(no_color), two_colors, with(only(0)), with(only(6))] {
        assert!(is_satisfiable(
            &subject(&damaged, &instance),
            Question::Coloring
        ));
    }
}

#[test]
fn formulas_2_and_3_notice_two_swapped_colors() {
    let (instance, mut circuit) = (instance("one-edge.csv"), color_circuit(1, &paper_tables()));
    let at_the_sink = Question::classification(Touches::Never, Phase::High);
    for swapped in [false, true] {
        for question in [at_the_sink, Question::Endpoints] {
            assert_eq!(
                is_satisfiable(&subject(&circuit, &instance), question),
                swapped
            );
        }
        circuit.outputs.swap(1, 2);
    }
}

#[test]
fn formula_4_notices_each_missing_endpoint() {
    let (instance, circuit) = (instance("tangle.csv"), color_circuit(3, &paper_tables()));
    assert!(!is_satisfiable(
        &subject(&circuit, &instance),
        Question::List
    ));
    for missing in 0..5 {
        let mut shorter = subject(&circuit, &instance);
        shorter.listed.remove(missing);
        assert!(is_satisfiable(&shorter, Question::List));
    }
}

/// The coloring that gives vertex k of this simplex the color k, and no other vertex a color.
fn coloring_of(vertices: &[Vec<usize>]) -> ColorCircuit {
    let inputs: Vec<_> = (0..6)
        .flat_map(|axis| (1..=GRID).map(move |level| (axis, level)))
        .collect();
    let mut circuit = ColorCircuit {
        inputs,
        gates: Vec::new(),
        outputs: vec![FALSE; 7],
    };
    let at_least = |axis: usize, level: usize| match level {
        1..=GRID => Literal(2 * (axis * GRID + level) as u32),
        _ => TRUE.is(level == 0),
    };
    for (color, vertex) in vertices.iter().enumerate() {
        let facts = vertex
            .iter()
            .enumerate()
            .flat_map(|(axis, &v)| [at_least(axis, v), !at_least(axis, v + 1)]);
        circuit.outputs[color] = facts.fold(TRUE, |all, fact| push_and(&mut circuit, all, fact));
    }
    circuit
}

#[test]
fn every_kuhn_simplex_is_a_model_of_exactly_one_case() {
    let (instance, mut random) = (instance("one-edge.csv"), Random::new(4));
    let mut cases_met = BTreeSet::new();
    for _ in 0..60 {
        let order = random.order(6);
        let corner: Vec<_> = (0..6)
            .map(|_| random.pick(&[0, 0, 127, 127, 31, 62, 63, 64, 65, 96]))
            .collect();
        let chain = |steps: usize| {
            Vec::from_iter((0..6).map(|k| corner[k] + usize::from(order[..steps].contains(&k))))
        };
        let vertices: Vec<_> = random.order(7).into_iter().map(chain).collect();
        let circuit = coloring_of(&vertices);
        let mut models = Vec::new();
        for (case, question) in cases().enumerate() {
            let formula = subject(&circuit, &instance).formula(question).unwrap();
            let mut solver = Solver::new(&formula, || false).unwrap();
            for (levels, &low) in formula.at_least.iter().zip(&corner) {
                [levels[low], !levels[low + 1]]
                    .into_iter()
                    .for_each(|pin| solver.add(&[pin]));
            }
            if let Some(model) = solver.model().unwrap() {
                models.push(simplex(&formula, &model));
                cases_met.insert(case);
            }
        }
        assert_eq!(models, [vertices]);
    }
    assert_eq!(cases_met.len(), 6);
}

#[test]
fn all_720_axis_orders_satisfy_the_simplex_constraints() {
    let instance = instance("one-edge.csv");
    let any_color = ColorCircuit {
        inputs: Vec::new(),
        gates: Vec::new(),
        outputs: vec![TRUE; 7],
    };
    for low in [0, 127] {
        let question = Question::classification(
            Touches::Never,
            if low >= 64 { Phase::High } else { Phase::Low },
        );
        let formula = subject(&any_color, &instance).formula(question).unwrap();
        for number in 0..720 {
            let (mut unused, mut rest): (_, usize) = (vec![0, 1, 2, 3, 4, 5], number);
            let mut solver = Solver::new(&formula, || false).unwrap();
            formula
                .at_least
                .iter()
                .flat_map(|levels| [levels[low], !levels[low + 1]])
                .for_each(|pin| solver.add(&[pin]));
            for offsets in &formula.offsets {
                (0..6).for_each(|axis| solver.add(&[offsets[axis].is(!unused.contains(&axis))]));
                if let Some(choice) = rest.checked_rem(unused.len()) {
                    rest /= unused.len();
                    unused.remove(choice);
                }
            }
            assert!(
                solver.model().unwrap().is_some(),
                "order {number} in cube {low}"
            );
        }
    }
}

#[test]
fn prove_refuses_whenever_table_finds_a_fully_colored_tetrahedron() {
    let (mut random, mut turns_refused) = (Random::new(5), [0; 4]);
    while let Some(turn) = turns_refused.iter().position(|&count| count < 2) {
        let mut tables = paper_tables();
        tables[turn][random.below(2)][random.below(5)][random.below(5)] = random.below(4) as u8;
        if let Err(TableFault::FullyColored { .. }) = table(tables, Settings::default()).unwrap() {
            let Outcome::Refuted(found) = prove(2, &tables, &Job::default()).unwrap() else {
                panic!("`prove` accepts {tables:?}");
            };
            assert_eq!(
                BTreeSet::from_iter(found.colors),
                BTreeSet::from_iter(0..=8)
            );
            turns_refused[turn] += 1;
        }
    }
}
