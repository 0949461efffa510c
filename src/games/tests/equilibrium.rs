use nashcert_checker::certificate::{Game, Regularity};
use nashcert_checker::limits::STRATEGIES;

use super::{audited, games, on_threads, routes, solved};
use crate::games::candidate::Candidate;
use crate::games::labels::Labels;
use crate::games::lemke_howson::{FloatPaths, TIE_BREAKS};
use crate::games::polytope::Polytope;
use crate::games::solve;
use crate::job::Error;
use crate::linear::Support;

fn index(regularity: Regularity) -> Option<i8> {
    if let Regularity::Regular { index } = regularity {
        Some(index)
    } else {
        None
    }
}

#[test]
fn every_route_ends_at_an_expected_equilibrium_of_the_fixtures() {
    for (name, game, expected) in games::fixtures() {
        for label in routes(&game) {
            let solution = solved(&game, label);
            let found = &solution.equilibrium;
            let mut listed = expected.equilibria.iter();
            let wanted = listed.find(|e| e.row == found.row && e.column == found.column);
            assert_eq!(
                wanted.map(|e| e.index),
                Some(index(solution.regularity)),
                "{name}"
            );
        }
    }
}

#[test]
fn every_route_ends_at_an_audited_equilibrium() {
    for game in games::with_ties(200, 6).chain(games::deceptive(4)) {
        let audit = audited(&game);
        for label in routes(&game) {
            let solution = solved(&game, label);
            let listed = audit
                .equilibria
                .iter()
                .find(|e| e.profile == solution.equilibrium);
            assert_eq!(
                listed.map(|e| e.index),
                Some(index(solution.regularity)),
                "{game:?}"
            );
        }
    }
}

#[test]
fn games_that_fool_floating_point_are_solved() {
    for game in games::deceptive(9) {
        solved(&games::zero_sum(game.clone()), None);
        solved(&game, None);
    }
}

#[test]
fn a_large_support_is_lifted() {
    let solution = solved(&games::zero_sum(games::benchmark(64, 1)), None);
    assert!(
        solution
            .equilibrium
            .row
            .iter()
            .filter(|x| x.word() != Some(0))
            .count()
            >= 24
    );
    assert_eq!(index(solution.regularity), Some(1));
}

#[test]
fn the_first_guess_is_feasible_in_ordinary_games() {
    let ties = games::zero_sum(games::random([50, 70], 3, 1));
    for game in [
        games::benchmark(150, 1),
        games::zero_sum(games::benchmark(70, 2)),
        ties,
    ] {
        let (polytopes, context) = (Polytope::of_game(&game), &on_threads(1));
        let paths = FloatPaths::new(polytopes, Labels::of(&game).unwrap());
        let guess = paths
            .first_end(TIE_BREAKS[0], &mut { usize::MAX }, context)
            .unwrap();
        let candidate = Candidate::guessed(&game, guess.unwrap(), context).unwrap();
        assert_eq!(
            candidate.unwrap().has_negative_index(&game, context),
            Ok(false)
        );
    }
}

#[test]
fn a_guess_of_index_minus_one_is_noticed() {
    for size in [2, 3, 30, 31] {
        let (game, context) = (games::coordination(size), &on_threads(1));
        let all = Vec::from_iter(0..size);
        let support = Support {
            free: all.clone(),
            binding: all,
        };

        let mixed = Candidate::guessed(&game, [support.clone(), support], context).unwrap();
        assert_eq!(
            mixed.unwrap().has_negative_index(&game, context),
            Ok(size % 2 == 0)
        );
    }
}

#[test]
fn threads_do_not_change_the_certificate() {
    let run = |threads| solve(games::benchmark(60, 3), None, &on_threads(threads)).unwrap();
    assert_eq!(run(1).body(), run(4).body());
}

#[test]
fn labels_count_from_one() {
    for label in [0, 5, usize::MAX] {
        let refused = solve(games::coordination(2), Some(label), &on_threads(1));
        assert!(matches!(refused, Err(Error::Usage(cause)) if cause.contains("from 1 to 4")));
    }
}

#[test]
fn malformed_and_oversized_games_are_refused() {
    let refusal = |game| solve(game, None, &on_threads(1)).err();
    let mut ragged = games::coordination(2);
    ragged.b[1].pop();
    for game in [
        ragged,
        Game {
            a: Vec::new(),
            b: Vec::new(),
        },
    ] {
        assert!(matches!(refusal(game), Some(Error::Usage(_))));
    }
    assert_eq!(refusal(games::random([1, STRATEGIES], 9, 1)), None);
    assert!(matches!(
        refusal(games::random([1, STRATEGIES + 1], 9, 1)),
        Some(Error::OverLimit(_))
    ));
}
