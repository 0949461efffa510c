//! The words for a set are read back, and must describe just the set that the checker has verified.

use std::collections::BTreeSet;

use nashcert_checker::certificate::{Equilibria, Game, Number, Rational, rationals};
use num_traits::{One, Zero};

use super::sets::{describe, payoff_range, polytopes, strategy};
use crate::files::Names;
use crate::games::faces::{self, Found, MAX_RESULT_BYTES, Request};
use crate::games::tests::games::{random, with_ties};
use crate::games::{Answered, Context, Polytope};
use crate::render::{Naming, Style};

fn with_corners(game: &Game) -> Equilibria {
    let request = Request {
        extreme: true,
        timeout: None,
        max_result_bytes: MAX_RESULT_BYTES,
    };
    match faces::equilibria(game, request, &Context::default()).unwrap() {
        Found::All(sealed) => sealed.body().clone(),
        Found::Some { cause, .. } => panic!("{cause}"),
    }
}

/// Strategies are called a, b, c and so on.
fn position(name: &str) -> usize {
    usize::from(name.as_bytes()[0] - b'a')
}

/// Each term's weight and strategy, if it has one.
fn terms(items: &[&str]) -> Vec<(Rational, Option<usize>)> {
    let mut all: Vec<(Rational, Option<usize>)> = Vec::new();
    for (place, item) in items.iter().enumerate() {
        let (weight, name) = item.split_once('·').unwrap_or(("1", item));
        if *item == "…" {
            let (weight, first) = all[all.len() - 1].clone();
            let last = position(items[place + 1].rsplit('·').next().unwrap());
            all.extend((first.unwrap() + 1..last).map(|own| (weight.clone(), Some(own))));
        } else if let Ok(constant) = item.parse() {
            all.push((constant, None));
        } else {
            all.push((weight.parse().unwrap(), Some(position(name))));
        }
    }
    all
}

fn is_described(words: &str, point: &[Rational]) -> bool {
    let (played, conditions) = words.split_once('}').unwrap();
    let played = Vec::from_iter(played.strip_prefix("any mixture of {").unwrap().split(", "));
    let total: Rational = terms(&played)
        .iter()
        .map(|(_, own)| &point[own.unwrap()])
        .sum();
    let value = |side: &str| -> Rational {
        let all = terms(&Vec::from_iter(side.split(" + "))).into_iter();
        all.map(|(weight, own)| own.map_or(weight.clone(), |own| weight * &point[own]))
            .sum()
    };
    let holds = |condition: &str| {
        let relation = [" = ", " ≤ ", " ≥ "]
            .into_iter()
            .find(|own| condition.contains(own));
        let (left, right) = condition.split_once(relation.unwrap()).unwrap();
        let order = value(left).cmp(&value(right));
        order.is_eq() || relation == Some(if order.is_lt() { " ≤ " } else { " ≥ " })
    };
    let conditions = conditions.strip_prefix(" with ").into_iter();
    total.is_one() && conditions.flat_map(|all| all.split(", ")).all(holds)
}

fn corner(words: &str, count: usize) -> Vec<Rational> {
    let mut point = vec![Rational::zero(); count];
    for part in words.trim_matches(['(', ')']).split(", ") {
        let (name, probability) = part.split_once(": ").unwrap_or((part, "1"));
        point[position(name)] = probability.parse().unwrap();
    }
    point
}

/// The corners, and mixtures a little way from each toward each pure strategy and each other corner,
/// and away from those.
fn probes(corners: &BTreeSet<Vec<Rational>>, inside: &[Rational]) -> Vec<Vec<Rational>> {
    let count = inside.len();
    let pure =
        |own| Vec::from_iter((0..count).map(|k| Rational::from_integer(u8::from(k == own).into())));
    let targets = Vec::from_iter((0..count).map(pure).chain(corners.iter().take(6).cloned()));
    let mut all = Vec::from_iter(corners.iter().cloned());
    for from in corners.iter().take(6).map(Vec::as_slice).chain([inside]) {
        for (to, sign) in targets.iter().flat_map(|to| [(to, 1), (to, -1)]) {
            let share = Rational::new(sign.into(), 50.into());
            all.push(
                from.iter()
                    .zip(to)
                    .map(|(a, b)| a + (b - a) * &share)
                    .collect(),
            );
        }
    }
    all.retain(|point| point.iter().all(|own| *own >= Rational::zero()));
    all
}

fn is_member(polytope: Polytope, inside: &[Number], point: &[Rational]) -> bool {
    let point = Vec::from_iter(point.iter().cloned().map(Number::from));
    let [inside, point] = [inside, &point].map(|own| Answered::of(polytope, own).unwrap());
    let within = |small: &[usize], large: &[usize]| small.iter().all(|own| large.contains(own));
    within(&point.support, &inside.support) && within(&inside.best_responses, &point.best_responses)
}

#[test]
fn the_words_describe_just_the_verified_set() {
    let letters = Some(Vec::from_iter(('a'..='i').map(String::from)));
    let names = &Names {
        strategies: [letters.clone(), letters],
        ..Names::default()
    };
    let style = Style {
        full: true,
        ..Style::default()
    };
    // Where one player never cares, the other's payoffs cut out sets of many dimensions.
    let careless = (0..40).map(|seed| Game {
        a: vec![vec![0.into(); 3]; 4 + seed as usize % 4],
        ..random([4 + seed as usize % 4, 3], 4, seed)
    });
    let (mut by_corners, mut with_equation, mut with_inequality) = (0, 0, 0);
    for game in with_ties(80, 5).chain(careless) {
        let (all, sides) = (with_corners(&game), polytopes(&game));
        for (subset, faces) in all.subsets.iter().zip(all.extreme.as_ref().unwrap()) {
            for player in (0..2).filter(|&player| subset.faces[player].dimension > 0) {
                let (vertices, inside) = (&faces[player].vertices, strategy(subset, player));
                let paid =
                    BTreeSet::from_iter(vertices.iter().map(|own| own.response_payoff.rational()));
                let range = payoff_range(sides, subset, 1 - player).map(|end| Some(end.rational()));
                assert_eq!(range, [paid.first().cloned(), paid.last().cloned()]);
                let verified = vertices
                    .iter()
                    .map(|own| rationals(&own.strategy))
                    .collect();
                let words = describe(sides, subset, player, Naming { names, style }).words;
                if let Some(listed) = words.strip_prefix("any mixture of the corners ") {
                    let listed = listed.split("; ").map(|own| corner(own, inside.len()));
                    assert_eq!(BTreeSet::from_iter(listed), verified, "{words}");
                    by_corners += 1;
                    continue;
                }
                for point in probes(&verified, &rationals(inside)) {
                    let truth = is_member(sides.unwrap()[player], inside, &point);
                    assert_eq!(is_described(&words, &point), truth, "{words} at {point:?}");
                }
                with_equation += usize::from(words.contains('='));
                with_inequality += usize::from(words.contains(['≤', '≥']));
            }
        }
    }
    let kinds = [by_corners, with_equation, with_inequality];
    assert!(kinds.iter().all(|&count| count >= 30), "{kinds:?}");
}
