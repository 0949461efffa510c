//! The estimates for explicit games and small maps: each grows with its job, and a job that the
//! budget does not cover is refused.

use num_bigint::BigInt;

use super::support::*;
use crate::cost::{self, Cost};
use crate::exact::elimination::{clear_denominators, eliminate_big, gcd};

fn of_words(count: usize) -> BigInt {
    (BigInt::from(1) << (64 * count - 1)) + 1
}

/// Doubling the size multiplies the estimate by about 2^`degree`.
#[track_caller]
fn grows_with_degree(degree: u32, size: usize, estimate: impl Fn(usize) -> Cost) {
    let (small, large) = (estimate(size).steps(), estimate(2 * size).steps());
    let expected = small << degree;
    assert!(
        small > 0 && 4 * large > 3 * expected && 4 * large < 5 * expected,
        "{small}, {large}"
    );
}

#[test]
fn arithmetic_costs_grow_with_the_numbers_lengths() {
    grows_with_degree(1, 100, |n| cost::product(&of_words(n), &of_words(7)));
    grows_with_degree(2, 100, |n| cost::product(&of_words(n), &of_words(n)));
    grows_with_degree(2, 100, |n| cost::binary_gcd(&of_words(n)));
    let ones = |count| vec![Rational::from_integer(1.into()); count];
    grows_with_degree(2, 100, |n| cost::clearing(&ones(n), &of_words(n)));
    grows_with_degree(2, 100, |n| cost::shifting(n, &of_words(n)));
    let (one, best) = (BigInt::from(1), Rational::default());
    grows_with_degree(2, 100, |n| {
        cost::expected_payoff(&vec![one.clone(); n], &one, &of_words(n), &best)
    });
}

#[test]
fn elimination_costs_grow_with_the_size_and_the_length() {
    let square = |size, words| vec![vec![of_words(words); size]; size];
    grows_with_degree(2, 100, |words| cost::elimination(&square(3, words), 3));
    grows_with_degree(5, 200, |size| cost::elimination(&square(size, 1), size));
    grows_with_degree(3, 10, |size| cost::elimination_in_words(size, 2 * size));
}

#[test]
fn an_audits_costs_grow_with_its_lists() {
    grows_with_degree(1, 100, |count| cost::bases(count, 20));
    grows_with_degree(2, 10, |labels| cost::bases(100, labels));
    grows_with_degree(1, 100, cost::matching);
    grows_with_degree(2, 100, |count| cost::nash_subset(count, count));
}

#[test]
fn a_maps_costs_grow_with_its_numbers_and_strategies() {
    let game = |strategies, kappa| ReducedGame {
        strategies,
        kappa,
        ..fixtures::map().game
    };
    grows_with_degree(2, 6400, |kappa| cost::perturbed_game(&game(5, kappa)));
    grows_with_degree(4, 5, |strategies| {
        cost::perturbed_game(&game(strategies, 6400))
    });
    grows_with_degree(1, 6400, |kappa| cost::polynomial_families(&game(5, kappa)));
    let families = |strategies| cost::polynomial_families(&game(strategies, 6400)).steps();
    assert!(families(9) > 4 * families(8));
    grows_with_degree(2, 100, |n| {
        cost::map_at_point(5, &[Rational::from_integer(of_words(n))])
    });
}

#[test]
fn long_arithmetic_is_paid_for_before_it_is_done() {
    let (long, small) = (of_words(1000), || Work::new(budget(100_000)));
    let mut rows = vec![vec![long.clone(), 1.into()], vec![2.into(), long.clone()]];
    over_limit(eliminate_big(&mut rows, 2, &small()), "over 100000 steps");
    over_limit(gcd(&(&long + 2), &long, &small()), "over 100000 steps");
    let values = [Rational::new_raw(1.into(), long), number("1/3").rational()];
    over_limit(clear_denominators(&values, &small()), "over 100000 steps");
}

#[test]
fn each_kind_is_refused_on_a_small_budget() {
    for name in ["solve", "audit", "audit-degenerate", "map"] {
        let with = |steps| crate::verify(&fixtures::certificate(name), budget(steps));
        over_limit(with(100), "over 100 steps");
        assert_eq!(with(10_000_000).map(drop), Ok(()));
    }
}
