//! The tree of faces against `audit`, which lists every vertex and shares none of its search.

use std::sync::atomic::Ordering::Relaxed;
use std::time::Duration;

use nashcert_checker::certificate::*;

use super::games::*;
use super::{audited, on_threads};
use crate::games::faces::{Found, MAX_RESULT_BYTES, Request, equilibria, pure, pure_profile};
use crate::job::Error;
use crate::render::equilibria::Extreme;

const PLAIN: Request = Request {
    extreme: false,
    timeout: None,
    max_result_bytes: MAX_RESULT_BYTES,
};
const EXTREME: Request = Request {
    extreme: true,
    ..PLAIN
};

fn complete(game: &Game, request: Request, threads: usize) -> Equilibria {
    match equilibria(game, request, &on_threads(threads)) {
        Ok(Found::All(sealed)) => sealed.body().clone(),
        other => panic!("{other:?} for {game:?}"),
    }
}

fn incomplete(game: &Game, request: Request) -> (String, Vec<Profile>) {
    match equilibria(game, request, &on_threads(1)) {
        Ok(Found::Some { cause, equilibria }) => (cause, equilibria),
        other => panic!("{other:?}"),
    }
}

/// Both number their components, in orders of their own.
fn agrees_with_audit(game: &Game) {
    let (all, audit) = (complete(game, EXTREME, 1), audited(game));
    let Extreme {
        equilibria,
        subsets,
    } = Extreme::of(&all).unwrap();
    assert_eq!(equilibria.len(), audit.equilibria.len(), "{game:?}");
    assert_eq!(
        all.components.len(),
        audit.component_indices.len(),
        "{game:?}"
    );
    let mut numbers = vec![None; all.components.len()];
    for (ours, theirs) in equilibria.iter().zip(&audit.equilibria) {
        assert_eq!(
            (&ours.profile, ours.index),
            (&theirs.profile, theirs.index),
            "{game:?}"
        );
        let number = numbers[ours.component - 1].get_or_insert(theirs.component);
        assert_eq!(*number, theirs.component, "{game:?}");
    }
    for (component, number) in all.components.iter().zip(numbers.into_iter().flatten()) {
        let range = |player: usize| {
            let members = audit
                .equilibria
                .iter()
                .filter(|listed| listed.component == number);
            let payoffs = members.map(|member| member.profile.payoffs[player].rational());
            [payoffs.clone().min(), payoffs.max()].map(|end| Number::from(end.unwrap()))
        };
        let index = audit.component_indices[number - 1];
        assert_eq!(
            *component,
            NashComponent {
                index,
                payoff_ranges: [0, 1].map(range)
            },
            "{game:?}"
        );
    }
    let from_one = |subset: &Vec<usize>| Vec::from_iter(subset.iter().map(|place| place + 1));
    let mut subsets: Vec<_> = subsets.iter().map(from_one).collect();
    subsets.sort();
    assert_eq!(subsets, audit.maximal_nash_subsets, "{game:?}");
    let is_pure = |listed: &&ExtremeEquilibrium| {
        [&listed.profile.row, &listed.profile.column]
            .iter()
            .all(|x| x.contains(&1.into()))
    };
    let pure = pure(game, on_threads(1).settings).unwrap();
    assert_eq!(
        pure.body().equilibria.len(),
        equilibria.iter().filter(is_pure).count()
    );
}

fn symmetric(n: usize, payoff: impl Fn(i64, i64) -> i64) -> Game {
    let a = tabulated([n, n], |i, j| payoff(i as i64, j as i64)).a;
    let b = tabulated([n, n], |i, j| payoff(j as i64, i as i64)).a;
    Game { a, b }
}

fn travelers(n: usize) -> Game {
    symmetric(n, |own, other| own.min(other) + 2 * (other - own).signum())
}

fn minimum_effort(n: usize) -> Game {
    symmetric(n, |own, other| 2 * own.min(other) - own)
}

/// Each player stops at one of `moves` nodes or never, and the pot doubles at each.
fn centipede(moves: usize) -> Game {
    let paid = |player: usize| {
        tabulated([moves + 1; 2], |row, column| {
            let time = (2 * row).min(2 * column + 1);
            Rational::from(num_bigint::BigInt::from(if time % 2 == player { 4 } else { 1 }) << time)
        })
    };
    Game {
        a: paid(0).a,
        b: paid(1).a,
    }
}

#[test]
fn the_hard_games_have_the_equilibria_of_their_audits() {
    fixtures().for_each(|(_, game, _)| agrees_with_audit(&game));
}

#[test]
fn games_with_many_ties_have_the_equilibria_of_their_audits() {
    with_ties(600, 6).for_each(|game| agrees_with_audit(&game));
    (0..12).for_each(|seed| agrees_with_audit(&random([8, 9], 2 + seed % 4, seed)));
}

#[test]
fn constant_sum_games_have_the_equilibria_of_their_audits() {
    with_ties(300, 6).for_each(|game| agrees_with_audit(&zero_sum(game)));
    (0..5).for_each(|seed| agrees_with_audit(&zero_sum(benchmark(8, seed))));
}

#[test]
fn generic_and_lopsided_games_have_the_equilibria_of_their_audits() {
    (0..5).for_each(|seed| agrees_with_audit(&benchmark(10, seed)));
    for size in [[1, 70], [2, 100], [65, 3]] {
        agrees_with_audit(&random(size, 1000, 1));
    }
}

#[test]
fn games_that_deceive_floats_have_the_equilibria_of_their_audits() {
    (3..=6)
        .flat_map(deceptive)
        .for_each(|game| agrees_with_audit(&game));
}

#[test]
fn structured_games_have_the_equilibria_of_their_audits() {
    let attrition = symmetric(6, |own, other| {
        13 * (1 + (own - other).signum()) - 8 * own.min(other)
    });
    let bertrand = symmetric(7, |own, other| {
        own * (7 - own) * (1 + (other - own).signum())
    });
    for game in [
        travelers(7),
        minimum_effort(6),
        centipede(5),
        coordination(5),
        attrition,
        bertrand,
    ] {
        agrees_with_audit(&game);
    }
}

#[test]
fn games_far_beyond_an_audit_have_their_known_answers() {
    let all = complete(&travelers(99), PLAIN, 1);
    assert_eq!(
        (all.subsets.len(), &all.subsets[0].point.row[0]),
        (1, &1.into())
    );
    // Each effort, and an even mixture of each two: of index −1 if they are neighbors, and else 0.
    let all = complete(&minimum_effort(20), PLAIN, 1);
    let count = |index| {
        all.components
            .iter()
            .filter(|component| component.index == index)
            .count()
    };
    assert_eq!([1, -1, 0].map(count), [20, 19, 171]);
    let all = complete(&centipede(50), PLAIN, 1);
    assert_eq!(all.subsets.len(), 1);
    assert_eq!(
        all.subsets[0].faces.each_ref().map(|face| face.dimension),
        [0, 50]
    );
}

#[test]
fn the_certificate_does_not_depend_on_the_threads() {
    for game in [benchmark(15, 1), random([11, 11], 3, 1)] {
        let alone = complete(&game, EXTREME, 1);
        assert!(matches!(&alone.completeness, Completeness::Tree(tree) if tree.parts.len() > 2));
        assert!(alone == complete(&game, EXTREME, 3));
    }
}

#[test]
fn a_limit_leaves_some_of_the_equilibria() {
    let game = benchmark(16, 1);
    let all = complete(&game, PLAIN, 1);
    let (cause, some) = incomplete(
        &game,
        Request {
            max_result_bytes: 30_000,
            ..PLAIN
        },
    );
    assert_eq!(cause, "the result would take over 30000 bytes");
    assert!((1..all.subsets.len()).contains(&some.len()));
    assert!(
        some.iter()
            .all(|found| all.subsets.iter().any(|subset| subset.point == *found))
    );
    let (cause, some) = incomplete(
        &coordination(3),
        Request {
            timeout: Some(Duration::ZERO),
            ..PLAIN
        },
    );
    assert_eq!((&cause[..], some.len()), ("the time limit of 0 s is up", 3));
}

#[test]
fn too_many_extreme_equilibria_are_a_limit() {
    let (cause, some) = incomplete(&tabulated([150, 150], |_, _| 0), EXTREME);
    assert!(
        cause.starts_with("there are over 16666 extreme equilibria"),
        "{cause}"
    );
    // A hundred pure equilibria, and a point inside the one subset.
    assert_eq!(some.len(), 101);
    assert!(some[100].row.iter().all(|share| share.word().is_none()));
}

#[test]
fn a_list_that_is_cut_short_starts_with_the_pure_equilibria() {
    let game = random([16, 16], 1_000_000, 4);
    let listed = pure(&game, on_threads(1).settings).unwrap();
    let pure = Vec::from_iter(
        listed
            .body()
            .equilibria
            .iter()
            .filter_map(|pure| pure_profile(&game, pure)),
    );
    let (_, some) = incomplete(
        &game,
        Request {
            max_result_bytes: 10_000,
            ..PLAIN
        },
    );
    assert!(!pure.is_empty() && some.len() > pure.len());
    assert_eq!(some[..pure.len()], pure);
    assert!(!some[pure.len()..].iter().any(|found| pure.contains(found)));
}

#[test]
fn the_stop_flag_ends_a_search_that_would_take_years() {
    for timeout in [None, Some(Duration::from_secs(3600))] {
        let (context, game) = (on_threads(1), benchmark(60, 1));
        let stop = context.settings.stop.clone();
        std::thread::spawn(move || {
            std::thread::sleep(Duration::from_millis(50));
            stop.store(true, Relaxed);
        });
        let ended = equilibria(&game, Request { timeout, ..PLAIN }, &context);
        assert_eq!(
            ended.unwrap_err(),
            Error::OverLimit("the job was stopped".to_owned())
        );
    }
}
