//! The arithmetic circuit, against the table of the whole graph.

use std::collections::BTreeMap;

use nashcert_checker::certificate::Game;
use nashcert_checker::construction::{Literal, TRUE};
use num_bigint::{BigInt, BigUint};

use super::games::{self, SplitMix64};
use super::on_threads;
use crate::games::line;
use crate::games::membership::circuit::word::{Gates, Word};
use crate::games::membership::circuit::{LineCircuit, circuit};

/// The successor and the predecessor of up to 64 vertices at once.
fn evaluated(circuit: &LineCircuit, vertices: &[u64]) -> Vec<[u64; 2]> {
    let across = |bit: usize| {
        (0..)
            .zip(vertices)
            .map(|(lane, v)| (v >> bit & 1) << lane)
            .sum()
    };
    let mut nodes: Vec<u64> = [0]
        .into_iter()
        .chain((0..circuit.successor.len()).map(across))
        .collect();
    let value = |nodes: &[u64], literal: Literal| {
        nodes[literal.node()] ^ u64::from(literal.is_negated()).wrapping_neg()
    };
    for &(_, [a, b]) in &circuit.aig.gates {
        nodes.push(value(&nodes, a) & value(&nodes, b));
    }
    let number = |outputs: &[Literal], lane: usize| {
        (0..)
            .zip(outputs)
            .map(|(bit, &output)| (value(&nodes, output) >> lane & 1) << bit)
            .sum()
    };
    (0..vertices.len())
        .map(|lane| {
            [
                number(&circuit.successor, lane),
                number(&circuit.predecessor, lane),
            ]
        })
        .collect()
}

/// `inputs` is given the vertices of the graph.
fn agrees(game: &Game, label: usize, inputs: impl FnOnce(Vec<u64>) -> Vec<u64>) {
    let word = |number: &BigUint| u64::try_from(number).unwrap();
    let rows = line(game, label, &on_threads(1)).unwrap().rows;
    let table: BTreeMap<_, _> = rows
        .iter()
        .map(|(v, s, p)| (word(v), [word(s), word(p)]))
        .collect();
    let circuit = circuit(game, label, &on_threads(1)).unwrap();
    for vertices in inputs(table.keys().copied().collect()).chunks(64) {
        for (&vertex, found) in vertices.iter().zip(evaluated(&circuit, vertices)) {
            let expected = table.get(&vertex).copied().unwrap_or([vertex; 2]);
            assert_eq!(found, expected, "vertex {vertex}, label {label}, {game:?}");
        }
    }
}

#[test]
fn up_to_three_strategies_it_equals_the_table_on_every_input() {
    let generic = (0..9)
        .map(|seed| games::random([1 + seed as usize % 3, 1 + seed as usize / 3], 1000, seed));
    let square_with_ties = (0..12).map(|seed| games::random([3, 3], 1 + seed % 4, seed));
    for game in games::with_ties(40, 3)
        .chain(generic)
        .chain(square_with_ties)
    {
        let labels: usize = game.size().iter().sum();
        for label in 1..=labels {
            agrees(&game, label, |_| (0..1 << (2 * labels)).collect());
        }
    }
}

#[test]
fn in_larger_games_it_equals_the_table_at_and_around_each_vertex() {
    let with_long_payoffs = games::deceptive(2).into_iter().take(7);
    let larger = [([4, 4], 2), ([5, 4], 3), ([3, 6], 100), ([5, 5], 10)]
        .map(|(size, values)| games::random(size, values, 1));
    for game in with_long_payoffs.chain(larger) {
        let bits = 2 * game.size().iter().sum::<usize>();
        let flips =
            Vec::from_iter((0..bits * bits).map(|pair| 1 << (pair / bits) ^ 1 << (pair % bits)));
        agrees(&game, 2, |vertices| {
            let mut inputs = Vec::from_iter(
                vertices
                    .iter()
                    .flat_map(|v| flips.iter().map(move |flip| v ^ flip)),
            );
            inputs.sort_unstable();
            inputs.dedup();
            inputs
        });
    }
}

#[test]
fn words_multiply_and_divide_as_integers_do() {
    let (mut generator, gates) = (SplitMix64(3), &mut Gates::default());
    for bits in (1..20).cycle().take(2000) {
        let mut draw = || (generator.below(1 << bits) - (1 << (bits - 1))) << generator.below(4);
        let (a, b) = (draw(), draw());
        let word = |value: i64| Word::constant(&BigInt::from(value));
        let mut results = vec![(gates.product(&word(a), &word(b)), a * b)];
        if b != 0 {
            results.push((gates.exact_quotient(&word(a * b), &word(b), 24), a));
        }
        for (found, expected) in results {
            let difference = gates.difference(&found, &word(expected));
            assert_eq!(gates.is_zero(&difference), TRUE, "{a} and {b}");
            assert_eq!(found.is_negative(), TRUE.is(expected < 0));
        }
    }
}
