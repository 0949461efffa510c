//! Section 4.1's route through the states (A, B, β): along which axes it meets a state.

use nashcert_checker::construction::{Aig, Function, Literal, Oracle, TRUE};

use super::split_graph::neighbor;

/// For each route axis, whether Prev, or Next, flips it. Each has at most one true literal, and
/// has none where hasPrev, or hasNext, is false.
pub struct Axes {
    pub incoming: Vec<Literal>,
    pub outgoing: Vec<Literal>,
}

/// Which literal is the first true one, if `enabled`; and whether it is enabled but none is true.
pub fn first_true(
    aig: &mut Aig,
    enabled: Literal,
    literals: &[Literal],
) -> (Vec<Literal>, Literal) {
    let mut none_yet = enabled;
    let mut select = |&literal: &Literal| {
        let first = aig.and(none_yet, literal);
        none_yet = aig.and(none_yet, !literal);
        first
    };
    (literals.iter().map(&mut select).collect(), none_yet)
}

fn last_true(aig: &mut Aig, enabled: Literal, literals: &[Literal]) -> (Vec<Literal>, Literal) {
    let reversed: Vec<_> = literals.iter().rev().copied().collect();
    let (mut last, none) = first_true(aig, enabled, &reversed);
    last.reverse();
    (last, none)
}

fn differences(aig: &mut Aig, left: &[Literal], right: &[Literal]) -> Vec<Literal> {
    left.iter()
        .zip(right)
        .map(|(&a, &b)| !aig.equal(&[a], &[b]))
        .collect()
}

/// Pref(v, z, w), from where z differs from v and from w: a prefix of w, and then the rest of v.
fn is_hybrid(aig: &mut Aig, from_v: &[Literal], from_w: &[Literal]) -> Literal {
    let (mut on_w, mut hybrid) = (TRUE, TRUE);
    for (&off_v, &off_w) in from_v.iter().zip(from_w) {
        on_w = aig.and(on_w, !off_w);
        let on_v = aig.and(hybrid, !off_v);
        hybrid = aig.or(on_w, on_v);
    }
    hybrid
}

/// `state` is the stored bits: A, B, and the complement of β.
pub fn axes(aig: &mut Aig, oracle: &mut impl Oracle, state: &[Literal]) -> Axes {
    let (&stored_phase, registers) = state.split_last().expect("a state has a phase");
    let (a, b) = registers.split_at(registers.len() / 2);
    let beta = !stored_phase;
    let successor = neighbor(aig, oracle, Function::Successor, a);
    let predecessor = neighbor(aig, oracle, Function::Predecessor, b);
    let apart = differences(aig, a, b);
    let ahead = differences(aig, b, &successor.vertex);
    let behind = differences(aig, a, &predecessor.vertex);
    let diagonal = !aig.any(&apart);

    // Valid: B is on its way from A to suc(A), or A on its way from pred(B) to B, or A = B.
    let moving_b = [!beta, successor.exists, is_hybrid(aig, &apart, &ahead)];
    let moving_b = aig.all(&moving_b);
    let moving_a = [beta, predecessor.exists, is_hybrid(aig, &behind, &apart)];
    let moving_a = aig.all(&moving_a);

    let (next_b, into_middle) = first_true(aig, moving_b, &ahead);
    let (next_a, _) = first_true(aig, moving_a, &apart);
    let into_connector = aig.and(beta, diagonal);
    let next_phase = aig.or(into_middle, into_connector);

    let (previous_b, _) = last_true(aig, moving_b, &apart);
    let (previous_a, from_middle) = last_true(aig, moving_a, &behind);
    let from_connector = aig.and(!beta, diagonal);
    let previous_phase = aig.or(from_middle, from_connector);
    Axes {
        incoming: [previous_a, previous_b, vec![previous_phase]].concat(),
        outgoing: [next_a, next_b, vec![next_phase]].concat(),
    }
}
