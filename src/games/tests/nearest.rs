//! From rounded profiles to exact ones, and regrets.

use nashcert_checker::certificate::{Game, Number, Rational};
use num_bigint::BigInt;
use num_traits::Signed;

use super::games::{self, SplitMix64};
use super::{audited, on_threads};
use crate::games::verify::nearest::{Rounded, Strategies, nearest};
use crate::games::verify::regrets::regrets;

fn fraction(numerator: i64, denominator: i64) -> Rational {
    Rational::new(numerator.into(), denominator.into())
}

fn rounded(strategies: &Strategies, parts: i64) -> [Vec<Rounded>; 2] {
    let round = |exact: &Number| Rounded {
        value: (exact.rational() * BigInt::from(parts)).round() / BigInt::from(parts),
        tolerance: fraction(1, parts),
    };
    strategies
        .each_ref()
        .map(|strategy| strategy.iter().map(round).collect())
}

fn is_within(strategies: &Strategies, given: &[Vec<Rounded>; 2]) -> bool {
    let mut pairs = strategies.iter().flatten().zip(given.iter().flatten());
    pairs.all(|(exact, given)| (exact.rational() - &given.value).abs() <= given.tolerance)
}

/// What is found is an equilibrium within the tolerances.
fn found(game: &Game, given: &[Vec<Rounded>; 2]) -> Option<Strategies> {
    let strategies = nearest(game, given, &on_threads(1)).unwrap()?;
    assert!(is_within(&strategies, given), "{game:?}");
    for strategy in &strategies {
        assert_eq!(
            strategy.iter().map(Number::rational).sum::<Rational>(),
            fraction(1, 1)
        );
    }
    assert_eq!(
        regrets(game, &strategies).map(|player| player.regret),
        [0.into(), 0.into()]
    );
    Some(strategies)
}

fn extreme_equilibria(game: &Game) -> Vec<Strategies> {
    let listed = audited(game).equilibria.into_iter();
    listed
        .map(|listed| [listed.profile.row, listed.profile.column])
        .collect()
}

#[test]
fn every_rounded_equilibrium_has_an_exact_one_nearby() {
    let generic = (0..20).map(|seed| games::random([5, 6], 1000, seed));
    let constant_sum = games::with_ties(40, 5).map(games::zero_sum);
    for game in games::with_ties(60, 5).chain(generic).chain(constant_sum) {
        for exact in extreme_equilibria(&game) {
            for parts in [3, 10, 1000] {
                assert!(found(&game, &rounded(&exact, parts)).is_some(), "{game:?}");
            }
        }
    }
}

#[test]
fn in_a_nondegenerate_game_one_is_found_exactly_if_the_audit_lists_one() {
    let (mut generator, mut hits) = (SplitMix64(5), 0);
    for seed in 0..300 {
        let game = games::random([3, 3], 100_000, seed);
        let game = if seed % 3 == 0 {
            games::zero_sum(game)
        } else {
            game
        };
        let mut point = || {
            let first = generator.below(5);
            let second = generator.below(5 - first as u64);
            [first, second, 4 - first - second]
                .map(|part| Number::from(fraction(part, 4)))
                .to_vec()
        };
        let given = rounded(&[point(), point()], 4);
        let expected = extreme_equilibria(&game)
            .iter()
            .any(|exact| is_within(exact, &given));
        assert_eq!(
            found(&game, &given).is_some(),
            expected,
            "{game:?} {given:?}"
        );
        hits += usize::from(expected);
    }
    assert!((10..200).contains(&hits), "{hits}");
}

#[test]
fn inside_a_continuum_the_closest_point_is_taken() {
    let thirds = [(); 2].map(|()| vec![Number::from(fraction(1, 3)); 3]);
    let indifferent = games::tabulated([3, 3], |_, _| 0_i64);
    assert_eq!(found(&indifferent, &rounded(&thirds, 100)), Some(thirds));
}

#[test]
fn regrets_are_what_the_best_deviation_gains() {
    let game = games::tabulated([2, 2], |i, j| [[3_i64, 0], [0, 2]][i][j]);
    let strategies =
        [[1, 1], [1, 3]].map(|[a, b]| vec![fraction(a, a + b).into(), fraction(b, a + b).into()]);
    let summary = regrets(&game, &strategies)
        .map(|own| format!("{} {} {}", own.payoff, own.best_response, own.regret));
    assert_eq!(summary, ["9/8 1 3/8", "9/8 0 3/8"]);
}
