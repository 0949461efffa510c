//! The early estimate of an audit's work.

use nashcert_checker::certificate::Game;

use super::{audited, games, on_threads};
use crate::games::polytope::Polytope;
use crate::games::vertices::forecast::{Forecast, forecast, roughly};
use crate::games::{Context, DEFAULT_MAX_BASES, audit, line};
use crate::job::Error;

fn with_limit(game: &Game, limit: usize) -> Forecast {
    let settings = &on_threads(1).settings;
    forecast(&Polytope::of_game(game), limit, 0, settings).unwrap()
}

#[test]
fn a_game_at_the_limit_is_never_refused_and_one_far_over_it_is() {
    for game in
        (1..5).flat_map(|seed| [games::benchmark(11, seed), games::random([10, 12], 3, seed)])
    {
        let bases: usize = audited(&game).bases.iter().map(Vec::len).sum();
        let at_the_limit = with_limit(&game, bases);
        assert!(!at_the_limit.is_over_the_limit);
        assert!(
            (0.25..4.0).contains(&(at_the_limit.bases / bases as f64)),
            "{at_the_limit:?} for {bases}"
        );
        assert!(with_limit(&game, bases / 100).is_over_the_limit);
    }
}

#[test]
fn the_first_forecast_refuses_a_large_game_with_many_ties() {
    let game = games::random([30, 30], 4, 1);
    assert!(with_limit(&game, DEFAULT_MAX_BASES).is_over_the_limit);
}

#[test]
fn a_line_is_refused_on_a_sample_too() {
    let context = Context {
        max_bases: 1_000_000,
        ..on_threads(1)
    };
    let Err(Error::OverLimit(cause)) = line(&games::random([30, 30], 4, 1), 1, &context) else {
        panic!("this is over the limit");
    };
    assert!(cause.starts_with("a sample shows"), "{cause}");
}

#[test]
fn each_refusal_names_the_commands_that_can_answer() {
    let refusal = |game: Game, max_bases: usize, max_work: u64| {
        let mut context = on_threads(1);
        (context.max_bases, context.settings.max_work) = (max_bases, max_work);
        let Err(Error::OverLimit(cause)) = audit(game, &context) else {
            panic!("this is over a limit");
        };
        assert!(
            cause.contains("`nashcert equilibria`") && cause.contains("`nashcert solve`"),
            "{cause}"
        );
        cause
    };
    let (small, plenty) = (games::benchmark(8, 1), u64::MAX);
    assert!(
        refusal(small.clone(), 10, plenty).contains("over 10 feasible bases; raise --max-bases")
    );
    assert!(refusal(small, 100_000, 10_240).contains("over 10 feasible bases; raise --max-work"));
    assert!(
        refusal(games::random([2, 127], 9, 1), 10, plenty).contains("129 is over the limit of 128")
    );
    assert!(refusal(games::benchmark(40, 1), 10_000_000, plenty).starts_with("a sample shows"));
}

#[test]
fn an_estimate_has_two_significant_digits() {
    assert_eq!([7.0, 1_147_081.0].map(roughly), ["7", "1,100,000"]);
}
