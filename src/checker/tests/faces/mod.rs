//! Forged certificates of `equilibria` and `pure`.
//!
//! The sample is of a 4×5 game that has one of everything: regular equilibria of both indices, two
//! subsets that meet, two that need weights to part them, and two nonregular components.

mod best;
mod game_trees;
mod information;
mod others;
mod packed;
mod perturbed;
mod sets;
mod streamed;
mod symmetric;
mod tampered;
mod trees;

use super::support::*;
use crate::faces::FaceFault;

impl Kind for Equilibria {
    fn body_and_claims(self) -> (Body, Vec<Claim>) {
        (
            Body::Equilibria(self),
            vec![Claim::Complete, Claim::Indices],
        )
    }
}

impl Kind for Pure {
    fn body_and_claims(self) -> (Body, Vec<Claim>) {
        (Body::Pure(self), vec![Claim::PureComplete])
    }
}

fn stored(file: &str) -> Certificate {
    decode(&fixtures::bytes(&format!("../format-2/{file}"))).unwrap()
}

/// The stored sample, with each tree in one part, which is easier to forge.
fn sample() -> Equilibria {
    let Body::Equilibria(mut sample) = stored("equilibria.cert").body else {
        panic!("another kind")
    };
    join_parts(tree(&mut sample));
    sample.perturbed.iter_mut().for_each(join_parts);
    sample
}

fn join_parts(tree: &mut Tree) {
    // Each step with the cover or the part that it takes.
    let (mut covers, mut parts) = (tree.covers.iter().copied(), 1..);
    let mut with_number = |step: Step| match step {
        Step::Covered => (covers.next(), step),
        Step::Deferred => (parts.next(), step),
        _ => (None, step),
    };
    let numbered = |part| Vec::from_iter(decoded(part).into_iter().map(&mut with_number));
    let parts: Vec<_> = tree.parts.iter().map(numbered).collect();
    let mut all = parts[0].clone();
    while let Some(place) = all.iter().position(|(_, step)| *step == Step::Deferred) {
        all.splice(place..=place, parts[all[place].0.unwrap()].clone());
    }
    let (covers, steps): (Vec<_>, Vec<_>) = all.into_iter().unzip();
    tree.covers = covers.into_iter().flatten().collect();
    tree.parts = vec![encoded(&steps)];
}

fn pure_sample() -> Pure {
    let Body::Pure(sample) = stored("pure.cert").body else {
        panic!("another kind")
    };
    sample
}

#[track_caller]
fn refused(outcome: Checked<Vec<Claim>>, expected: FaceFault) {
    rejected(outcome, Rejection::Faces(expected));
}

fn tree(all: &mut Equilibria) -> &mut Tree {
    let Completeness::Tree(tree) = &mut all.completeness else {
        panic!("no tree")
    };
    tree
}

fn encoded(steps: &[Step]) -> Part {
    let bytes = |step| bincode::serde::encode_to_vec(step, bincode::config::standard()).unwrap();
    Part::InMemory(steps.iter().flat_map(bytes).collect())
}

fn steps(tree: &Tree) -> Vec<Step> {
    assert_eq!(tree.parts.len(), 1);
    decoded(&tree.parts[0])
}

/// The steps of a part that has no packed ones.
fn decoded(part: &Part) -> Vec<Step> {
    let part = part.bytes().unwrap();
    let (mut bytes, mut steps) = (&part[..], Vec::new());
    while !bytes.is_empty() {
        let config = bincode::config::standard();
        let (step, length) = bincode::serde::borrow_decode_from_slice(bytes, config).unwrap();
        steps.push(step);
        bytes = &bytes[length..];
    }
    steps
}

fn rewrite(tree: &mut Tree, change: impl FnOnce(&mut Vec<Step>)) {
    let mut steps = steps(tree);
    change(&mut steps);
    tree.parts = vec![encoded(&steps)];
}

fn positions<T>(items: &[T], wanted: impl Fn(&T) -> bool) -> Vec<usize> {
    let found = Vec::from_iter((0..items.len()).filter(|&place| wanted(&items[place])));
    assert!(!found.is_empty(), "the sample has none");
    found
}

/// Weights on the first responses. Zeros are left out.
fn weights(dense: &[i32]) -> Weights {
    let terms = (0..)
        .zip(dense)
        .map(|(response, &weight)| Weighted { response, weight });
    Weights::Short(terms.filter(|term| term.weight != 0).collect())
}

fn on(player: Player, dense: &[i32]) -> Combination {
    Combination {
        player,
        weights: weights(dense),
    }
}

fn point_face() -> Face {
    Face {
        dimension: 0,
        ends: None,
    }
}

/// A game with one equilibrium, which is regular.
fn unique(game: Game, point: Profile, completeness: Completeness) -> Equilibria {
    let payoff_ranges = point.payoffs.clone().map(|payoff| [payoff.clone(), payoff]);
    let faces = [point_face(), point_face()];
    Equilibria {
        game,
        subsets: vec![NashSubset {
            point,
            faces,
            index: Some(1),
            component: 1,
        }],
        components: vec![NashComponent {
            index: 1,
            payoff_ranges,
        }],
        completeness,
        joins: Vec::new(),
        separations: Vec::new(),
        perturbed: None,
        extreme: None,
    }
}

#[test]
fn the_samples_verify_and_both_encodings_hold_the_same() {
    for name in ["equilibria", "pure"] {
        let certificate = stored(&format!("{name}.cert"));
        assert_eq!(verify(&certificate).unwrap().claims, certificate.claims);
        assert_eq!(stored(&format!("{name}.json")), certificate);
    }
    over_limit(
        crate::verify(&stored("equilibria.cert"), budget(100_000)),
        "--max-work",
    );
}

#[test]
fn a_list_of_pure_equilibria_must_be_exactly_the_games() {
    let honest = pure_sample();
    let other = FaceFault::OtherPureEquilibria;
    for place in 0..honest.equilibria.len() {
        refused(
            honest.forged(|pure| _ = pure.equilibria.remove(place)),
            other,
        );
        refused(
            honest.forged(|pure| pure.equilibria[place].strict ^= true),
            other,
        );
        refused(
            honest.forged(|pure| pure.equilibria[place].column += 1),
            other,
        );
    }
    let close = Pure {
        game: game("1/3 0; 333333333333/1000000000000 0", "1 1; 1/2 1/3"),
        equilibria: [(1, 1), (1, 2)]
            .map(|(row, column)| PureEquilibrium {
                row,
                column,
                strict: false,
            })
            .into(),
    };
    assert_eq!(close.check(), Ok(vec![Claim::PureComplete]));
    ill_formed(
        close.forged(|pure| pure.game.b.clear()),
        "A and B must be nonempty matrices of one size",
    );
}
