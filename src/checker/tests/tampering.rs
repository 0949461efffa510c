//! Every field of every kind is changed in turn, and the hash is made right again. What passes
//! must be true by a second opinion. The snapshots say which check refused the rest.

use std::collections::BTreeMap;
use std::fmt::Write;

use serde_json::{Value, json};

use super::bytes::pointers;
use super::support::*;

fn changed_number(value: Rational) -> [Number; 3] {
    let plus = |amount: i64| &value + Number::from(amount).rational();
    [plus(1), plus(1 << 32), -&value].map(Number::from)
}

fn changed_bytes(Bytes(bytes): Bytes) -> Vec<Value> {
    let last = bytes.len() - 1;
    let plus_one = |place: usize| {
        let mut bytes = bytes.clone();
        bytes[place] = bytes[place].wrapping_add(1);
        bytes
    };
    let others = [vec![], bytes[..last].to_vec(), bytes.repeat(2)];
    [0, last / 2, last]
        .map(plus_one)
        .into_iter()
        .chain(others)
        .map(|b| json!(Bytes(b)))
        .collect()
}

/// The first, a middle and the last place of a list.
fn sampled(length: usize) -> impl Iterator<Item = usize> {
    (0..length).filter(move |&place| place == 0 || place == length / 2 || place == length - 1)
}

/// What a part is replaced by. Swapping is done by the list or the object that holds it.
fn changes(pointer: &str, value: &Value) -> Vec<Value> {
    let mut changes = Vec::new();
    match value {
        Value::Number(integer) => {
            let integer = integer.as_i64().unwrap();
            changes = [integer + 1, integer + (1 << 32), -integer]
                .map(Value::from)
                .to_vec();
            changes.extend(pointer.ends_with("/index").then_some(Value::Null));
        }
        Value::String(text) if pointer.contains("/proofs/") => {
            changes = changed_bytes(Bytes::from_hex(text).unwrap());
        }
        Value::String(text) => match (Number::try_from(text.as_str()), text.as_str()) {
            (Ok(number), _) => changes = changed_number(number.rational()).map(|n| json!(n)).into(),
            (_, "sink") => changes.push(json!("source")),
            (_, "used") => changes.push(json!("all")),
            _ if pointer.starts_with("/claims") => changes.push(json!("degenerate")),
            _ => {}
        },
        Value::Array(items) => {
            changes.push(json!([]));
            for place in sampled(items.len()) {
                let [mut dropped, mut repeated, mut swapped] = [(); 3].map(|()| items.clone());
                dropped.remove(place);
                repeated.insert(place, items[place].clone());
                swapped.swap(place, (place + 1) % items.len());
                changes.extend([dropped, repeated, swapped].map(Value::from));
            }
        }
        Value::Object(fields) => {
            for (name, other) in fields
                .keys()
                .flat_map(|a| fields.keys().map(move |b| (a, b)))
            {
                let (a, b) = (&fields[name], &fields[other]);
                if name < other && std::mem::discriminant(a) == std::mem::discriminant(b) {
                    let mut swapped = value.clone();
                    (swapped[name], swapped[other]) = (b.clone(), a.clone());
                    changes.push(swapped);
                }
            }
        }
        Value::Null | Value::Bool(_) => changes.extend([json!(0), json!(1)]),
    }
    let is_new =
        |&place: &usize| changes[place] != *value && !changes[..place].contains(&changes[place]);
    (0..changes.len())
        .filter(is_new)
        .map(|place| changes[place].clone())
        .collect()
}

/// Whether the way to this part goes only through sampled places of the long lists.
fn is_sampled(whole: &Value, pointer: &str) -> bool {
    pointer.rsplit_once('/').is_none_or(|(parent, place)| {
        // The tables are one long list, folded.
        let short = if pointer.contains("/tables/") { 2 } else { 4 };
        let long = whole
            .pointer(parent)
            .unwrap()
            .as_array()
            .filter(|items| items.len() > short);
        long.is_none_or(|items| sampled(items.len()).any(|kept| kept.to_string() == place))
            && is_sampled(whole, parent)
    })
}

/// The exit code and the check that refused, without the values that it names.
fn reason(failure: &Failure) -> String {
    let check = match failure {
        Failure::Rejected(Rejection::Mismatch { what, .. }) => format!("Mismatch: {what}"),
        Failure::Rejected(Rejection::Proof { formula, .. }) => format!("Proof: {formula}"),
        Failure::Rejected(rejection @ (Rejection::Shape(_) | Rejection::Order(_))) => {
            rejection.to_string()
        }
        Failure::Rejected(other) => format!("{other:?}")
            .split(['(', ' '])
            .next()
            .unwrap()
            .into(),
        Failure::OverLimit(cause) => cause.split(':').next().unwrap().into(),
        Failure::Unreadable(_) => "unreadable".into(),
    };
    format!("exit {}, {check}", failure.exit_code())
}

pub fn tamper(name: &str, honest: Certificate, is_true: impl Fn(&Body) -> bool) {
    let (whole, mut outcomes) = (json!(honest), BTreeMap::<String, usize>::new());
    for pointer in pointers(&whole)
        .iter()
        .filter(|pointer| is_sampled(&whole, pointer))
    {
        for change in changes(pointer, whole.pointer(pointer).unwrap()) {
            let mut forged = whole.clone();
            *forged.pointer_mut(pointer).unwrap() = change.clone();
            let outcome = decode(forged.to_string().as_bytes()).and_then(|mut forged| {
                forged.problem_sha256 = forged.body.problem_sha256();
                verify(&forged)?;
                let no_more = forged
                    .claims
                    .iter()
                    .all(|claim| honest.claims.contains(claim));
                assert!(
                    no_more && is_true(&forged.body),
                    "accepted with {pointer} = {change}"
                );
                Ok(())
            });
            let outcome = outcome.map_or_else(|f| reason(&f), |()| "exit 0, still true".into());
            *outcomes.entry(outcome).or_default() += 1;
        }
    }
    let mut tally = format!("{} in all\n", outcomes.values().sum::<usize>());
    outcomes
        .iter()
        .for_each(|(outcome, count)| writeln!(tally, "{outcome}: {count}").unwrap());
    insta::assert_snapshot!(name, tally);
}

#[test]
fn a_tampered_solution_is_refused_or_still_an_equilibrium_of_that_kind() {
    for name in ["solve", "solve-nonregular"] {
        tamper(name, fixtures::certificate(name), |body| {
            let Body::Solve(Solution {
                game,
                equilibrium,
                regularity,
            }) = body
            else {
                return false;
            };
            // Brute force lists every regular equilibrium with its index.
            let listed = brute_force::audit(game).equilibria;
            let index = listed
                .iter()
                .find(|e| e.profile == *equilibrium)
                .and_then(|e| e.index);
            let claimed = matches!(regularity, Regularity::Regular { .. }).then_some(1);
            brute_force::is_equilibrium(game, equilibrium) && index == claimed
        });
    }
}

#[test]
fn a_tampered_profile_is_refused_or_still_an_equilibrium_of_that_index() {
    tamper("verify", super::solutions::mixed().sealed(), |body| {
        let Body::Verify(given) = body else {
            return false;
        };
        let listed = brute_force::audit(&given.game).equilibria;
        let found = listed.iter().find(|e| e.profile == given.equilibrium);
        let stated = match given.regularity {
            Regularity::Regular { index } => Some(index),
            _ => None,
        };
        brute_force::is_equilibrium(&given.game, &given.equilibrium)
            && found.and_then(|e| e.index) == stated
    });
}

#[test]
fn a_tampered_audit_is_refused_or_is_the_one_that_brute_force_gives() {
    for name in ["audit", "audit-degenerate"] {
        tamper(name, fixtures::certificate(name), |body| {
            let Body::Audit(audit) = body else {
                return false;
            };
            let found = brute_force::audit(&audit.game);
            audit
                .witness
                .iter()
                .all(|witness| brute_force::is_witness(&audit.game, witness))
                && audit.witness.is_some() == found.witness.is_some()
                && *audit
                    == Audit {
                        witness: audit.witness.clone(),
                        ..found
                    }
        });
    }
}

#[test]
fn a_tampered_map_is_refused_or_has_the_same_three_fixed_points() {
    tamper("map", fixtures::map().sealed(), |body| {
        *body == Body::Map(fixtures::map())
    });
}

/// Lemma 4.5 for the tables, by trying every chain of four vertices.
fn has_no_fully_colored_tetrahedron(tables: &TurnTables) -> bool {
    (0..4 * 6 * 6 * 3_u16).all(|cube| {
        let (turn, cube) = (usize::from(cube / 108), i32::from(cube));
        let [x, y, z] = [cube % 6 - 3, cube / 6 % 6 - 3, cube / 36 % 3 - 1];
        let color = |up: i32| 1 << theta(tables, turn, [x + up % 2, y + up / 2 % 2, z + up / 4]);
        let chains = [(1, 3), (1, 5), (2, 3), (2, 6), (4, 5), (4, 6)];
        chains
            .iter()
            .all(|&(a, b)| color(0) | color(a) | color(b) | color(7) != 15)
    })
}

#[test]
fn a_tampered_table_is_refused_or_still_has_no_fully_colored_tetrahedron() {
    tamper("table", fixtures::certificate("table"), |body| {
        let Body::Table(table) = body else {
            return false;
        };
        table.rows == fixtures::table().rows && has_no_fully_colored_tetrahedron(&table.tables)
    });
}

/// Whether each color depends on the six crossed levels exactly as in the tiny circuit.
fn is_the_tiny_coloring(circuit: &ColorCircuit) -> bool {
    let colors = |circuit: &ColorCircuit, vertex: usize| {
        let raised = |_: &mut Aig, axis: usize, _| TRUE.is(vertex >> axis & 1 == 1);
        circuit.apply(&mut Aig::default(), &mut &tiny::one_edge(), raised)
    };
    circuit.inputs == tiny::CROSSED
        && (0..64).all(|v| colors(circuit, v) == colors(&tiny::circuit(), v))
}

/// Whether S and P have the endpoints of the instance 0 → 1: only S(1) is free.
fn has_only_the_sink_1(mut instance: &Instance) -> bool {
    let mut call = |function, x| instance.call(&mut Aig::default(), function, &[x]);
    call(Function::Successor, FALSE) == [TRUE]
        && [FALSE, TRUE].map(|x| call(Function::Predecessor, x)) == [[FALSE]; 2]
}

#[test]
fn a_tampered_reduction_is_refused_or_has_the_same_coloring_and_endpoints() {
    let mut honest = tiny::proved();
    honest.instance.predecessor = Circuit {
        gates: vec![[Literal(2), Literal(3)]],
        outputs: vec![Literal(4)],
    };
    tamper("reduce", honest.sealed(), |body| {
        let Body::Reduce(r) = body else { return false };
        let rebuilt = tiny::without_proofs(r.instance.clone(), r.color_circuit.clone());
        is_the_tiny_coloring(&r.color_circuit)
            && has_only_the_sink_1(&r.instance)
            && *r
                == Reduction {
                    proofs: r.proofs.clone(),
                    ..rebuilt
                }
    });
}

#[test]
fn a_tampered_proof_for_all_instances_is_refused_or_has_the_same_coloring() {
    tamper("prove", tiny::all_instances().sealed(), |body| match body {
        Body::Prove(all) => all.bits == 1 && is_the_tiny_coloring(&all.color_circuit),
        _ => false,
    });
}

#[test]
fn a_tampered_build_is_refused_or_has_the_game_of_its_own_circuits() {
    tamper("build", tiny::built().sealed(), |body| {
        let Body::Build(build) = body else {
            return false;
        };
        let rebuilt = tiny::without_proofs(build.instance.clone(), build.color_circuit.clone());
        build.game == rebuilt.game && build.equilibria == rebuilt.equilibria
    });
}

#[test]
fn a_tampered_map_build_is_refused_or_has_the_parameters_of_its_own_map() {
    let MapReduction { map, game, .. } = fixtures::map();
    tamper(
        "build-map",
        MapBuild { map, game }.sealed(),
        |body| matches!(body, Body::BuildMap(build) if build.game == tiny::parameters(&build.map)),
    );
}

#[test]
fn a_tampered_reduction_by_theorem_is_refused_or_has_the_same_game_and_endpoints() {
    let honest = fixtures::by_theorem();
    tamper("reduce-by-theorem", honest.sealed(), |body| {
        let Body::ReduceByTheorem(TheoremReduction(r)) = body else {
            return false;
        };
        let as_honest = Reduction {
            instance: r.instance.clone(),
            proofs: r.proofs.clone(),
            ..honest.0.clone()
        };
        has_only_the_sink_1(&r.instance) && *r == as_honest
    });
}
