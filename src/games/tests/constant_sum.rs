//! Constant-sum games, as linear programs.

use std::sync::atomic::Ordering::Relaxed;

use nashcert_checker::certificate::{Game, Number, Rational, Regularity};
use num_bigint::BigInt;

use super::games::{self, SplitMix64};
use super::{audited, on_threads, solved};
use crate::games::constant_sum::{equilibrium, is_constant_sum};
use crate::games::verify::regrets::regrets;
use crate::job::Error;

#[test]
fn the_program_of_a_constant_sum_game_gives_an_audited_equilibrium() {
    for game in games::with_ties(100, 6)
        .chain(games::deceptive(5))
        .map(games::zero_sum)
    {
        let found = equilibrium(&game, &on_threads(1)).unwrap().profile;
        assert!(
            audited(&game)
                .equilibria
                .iter()
                .any(|listed| listed.profile == found),
            "{game:?}"
        );
    }
}

#[test]
fn only_an_exactly_constant_sum_counts() {
    let with_sum = |sum: &str| {
        let sum = Number::try_from(sum).unwrap().rational();
        let mut game = games::with_ties(6, 5).last().unwrap();
        game.a[0][0] = i64::MAX.into();
        let rest = |row: &Vec<Number>| row.iter().map(|x| (&sum - x.rational()).into()).collect();
        game.b = game.a.iter().map(rest).collect();
        game
    };
    for mut game in ["0", "1", "-7/3", "18446744073709551616"].map(with_sum) {
        assert!(is_constant_sum(&game));
        let last = game.b.last_mut().unwrap().last_mut().unwrap();
        *last = (last.rational() + Rational::new(1.into(), BigInt::from(10).pow(40))).into();
        assert!(!is_constant_sum(&game));
    }
}

/// A game of rank 3, written with 15 decimals. Its equilibria are decided by the rounding.
fn rounded_low_rank(size: usize) -> Game {
    let mut generator = SplitMix64(size as u64);
    let mut factors =
        || Vec::from_iter((0..size).map(|_| [(); 3].map(|()| generator.below(9) - 4)));
    let (rows, columns) = (factors(), factors());
    let unit = BigInt::from(10).pow(15);
    games::zero_sum(games::tabulated([size, size], |i, j| {
        let sevenths: i64 = (0..3).map(|k| rows[i][k] * columns[j][k]).sum();
        Rational::new((&unit * sevenths + 3) / 7, unit.clone())
    }))
}

#[test]
fn long_decimals_that_defeat_floating_point_are_solved() {
    let game = rounded_low_rank(60);
    let found = equilibrium(&game, &on_threads(1)).unwrap().profile;
    for (regret, payoff) in regrets(&game, &[found.row, found.column])
        .into_iter()
        .zip(found.payoffs)
    {
        assert_eq!((regret.regret, regret.payoff), (0.into(), payoff));
    }
}

#[test]
fn a_large_zero_sum_game_is_solved_and_checked_within_a_small_budget() {
    let mut context = on_threads(2);
    // Elimination on big integers would take over ten times this.
    context.settings.max_work = 40_000_000;
    let game = games::zero_sum(games::benchmark(160, 1));
    let sealed = crate::games::solve(game, None, &context).unwrap();
    assert_eq!(sealed.body().regularity, Regularity::Regular { index: 1 });
}

#[test]
fn among_many_equilibria_a_small_game_keeps_the_end_of_a_path() {
    for game in games::with_ties(60, 5).map(games::zero_sum) {
        // Twice the column player's payoffs give the same paths, and no constant sum.
        let mut doubled = game.clone();
        for payoff in doubled.b.iter_mut().flatten() {
            *payoff = (payoff.rational() * BigInt::from(2)).into();
        }
        let [own, other] = [&game, &doubled].map(|game| solved(game, None).equilibrium);
        assert_eq!((own.row, own.column), (other.row, other.column));
    }
}

#[test]
fn each_job_ends_when_it_is_told_to_stop() {
    use crate::games::{audit, circuit, line, solve};
    let context = &on_threads(1);
    context.settings.stop.store(true, Relaxed);
    let game = games::benchmark(40, 1);
    for outcome in [
        solve(game.clone(), None, context).map(drop),
        solve(game.clone(), Some(1), context).map(drop),
        solve(games::zero_sum(game.clone()), None, context).map(drop),
        audit(game.clone(), context).map(drop),
        line(&game, 1, context).map(drop),
        circuit(&game, 1, context).map(drop),
    ] {
        assert_eq!(
            outcome,
            Err(Error::OverLimit("the job was stopped".to_owned()))
        );
    }
}
