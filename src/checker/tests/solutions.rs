//! The claims `positive-index`, `nonregular` and `equilibrium`.

use super::support::*;

fn solution(game: Game, equilibrium: Profile, regularity: Regularity) -> Solution {
    Solution {
        game,
        equilibrium,
        regularity,
    }
}

#[test]
fn a_regular_equilibrium_of_index_minus_one_is_refused_under_any_name() {
    let mixed =
        fixtures::solution().with(|s| s.equilibrium = profile("4/5 1/5 0", "2/3 1/3", "3 14/5"));
    let called = |regularity| mixed.forged(|solution| solution.regularity = regularity);
    rejected(
        called(Regularity::Regular { index: -1 }),
        Rejection::NegativeIndex,
    );
    for regularity in [
        Regularity::Regular { index: 1 },
        Regularity::UnequalSupports,
        Regularity::SingularSupport { player: 1 },
        Regularity::UnusedBestResponse {
            player: 1,
            strategy: 3,
        },
    ] {
        mismatch(called(regularity), "the equilibrium's regularity");
    }
}

#[test]
fn each_way_to_be_nonregular_is_found_and_is_not_index_one() {
    let unused = |player, strategy| Regularity::UnusedBestResponse { player, strategy };
    let singular = |player| Regularity::SingularSupport { player };
    let halves = || profile("1/2 1/2", "1/2 1/2", "1 1");
    for honest in [
        solution(
            game("1; 0; 1", "1; 1; 1"),
            profile("1 0 0", "1", "1 1"),
            unused(1, 3),
        ),
        solution(
            game("1 1 1", "0 1 1"),
            profile("1", "0 1 0", "1 1"),
            unused(2, 3),
        ),
        solution(
            game("1 1", "1 1"),
            profile("1", "1/2 1/2", "1 1"),
            Regularity::UnequalSupports,
        ),
        solution(game("1 1; 1 1", "2 0; 0 2"), halves(), singular(1)),
        solution(game("2 0; 0 2", "1 1; 1 1"), halves(), singular(2)),
    ] {
        assert_eq!(honest.check(), Ok(vec![Claim::Nonregular]));
        let outcome = honest.forged(|s| s.regularity = Regularity::Regular { index: 1 });
        mismatch(outcome, "the equilibrium's regularity");
    }
}

#[test]
fn the_index_agrees_with_brute_force_whatever_the_payoffs_signs() {
    // Seven equilibria each, on supports of one, two and three strategies.
    for diagonal in [
        "1 0 0; 0 2 0; 0 0 3",
        "-1 -4 -4; -4 -2 -4; -4 -4 -3",
        "0 0 1; 0 2 0; 3 0 0",
    ] {
        let audit = brute_force::audit(&game(diagonal, diagonal));
        assert_eq!(audit.equilibria.len(), 7);
        for ExtremeEquilibrium { profile, index, .. } in audit.equilibria {
            let regularity = Regularity::Regular {
                index: index.unwrap(),
            };
            match (
                index,
                solution(audit.game.clone(), profile, regularity).check(),
            ) {
                (Some(1), outcome) => assert_eq!(outcome, Ok(vec![Claim::PositiveIndex])),
                (_, outcome) => rejected(outcome, Rejection::NegativeIndex),
            }
        }
    }
}

#[test]
fn each_strategy_alone_can_spoil_an_equilibrium() {
    let zeros = "0 0 0; 0 0 0; 0 0 0";
    let uniform = profile("1/3 1/3 1/3", "1/3 1/3 1/3", "0 0");
    let honest = solution(
        game(zeros, zeros),
        uniform,
        Regularity::SingularSupport { player: 1 },
    );
    assert_eq!(honest.check(), Ok(vec![Claim::Nonregular]));
    let loss = number("-1/1000000000000000000000000000000");
    for (row, column) in (0..9).map(|cell| (cell / 3, cell % 3)) {
        let outcome = honest.forged(|solution| solution.game.a[row][column] = loss.clone());
        rejected(
            outcome,
            Rejection::NotBestResponse {
                player: 1,
                strategy: row + 1,
            },
        );
        let outcome = honest.forged(|solution| solution.game.b[row][column] = loss.clone());
        rejected(
            outcome,
            Rejection::NotBestResponse {
                player: 2,
                strategy: column + 1,
            },
        );
    }
}

#[test]
fn best_responses_are_compared_across_denominators() {
    let game = game("1/3; 2/5; 3/8", "1/7; 1/2; 1");
    let honest = solution(
        game,
        profile("0 1 0", "1", "2/5 1/2"),
        Regularity::Regular { index: 1 },
    );
    assert_eq!(honest.check(), Ok(vec![Claim::PositiveIndex]));
    let outcome = honest.forged(|solution| solution.equilibrium = profile("0 0 1", "1", "3/8 1"));
    rejected(
        outcome,
        Rejection::NotBestResponse {
            player: 1,
            strategy: 3,
        },
    );
}

#[test]
fn a_strategy_must_be_a_distribution_of_the_right_length() {
    let honest = fixtures::solution();
    for row in [
        "",
        "0 0 0",
        "0 2/3 4/3",
        "-1/3 2/3 2/3",
        "1/3 2/3",
        "0 1/3 2/3 0",
    ] {
        let outcome = honest.forged(|solution| solution.equilibrium.row = numbers(row));
        rejected(outcome, Rejection::NotDistribution(1));
    }
    let outcome = honest.forged(|solution| solution.equilibrium.column = numbers("2 -1"));
    rejected(outcome, Rejection::NotDistribution(2));
}

#[test]
fn each_payoff_is_recomputed() {
    for player in [0, 1] {
        let outcome = fixtures::solution().forged(|s| s.equilibrium.payoffs[player] = 9.into());
        mismatch(outcome, "a payoff");
    }
}

#[test]
fn matrices_that_are_empty_ragged_or_of_two_sizes_are_refused() {
    let cause = "A and B must be nonempty matrices of one size";
    for (a, b) in [
        ("", ""),
        (";", ";"),
        ("1 2; 3", "1 2; 3 4"),
        ("1", "1 2"),
        ("1", "1; 2"),
    ] {
        ill_formed(
            fixtures::solution().forged(|solution| solution.game = game(a, b)),
            cause,
        );
        ill_formed(
            fixtures::audit().forged(|audit| audit.game = game(a, b)),
            cause,
        );
    }
}

pub fn given(solution: Solution) -> Verification {
    let Solution {
        game,
        equilibrium,
        regularity,
    } = solution;
    Verification {
        game,
        equilibrium,
        regularity,
    }
}

/// The equilibrium of index −1 in the game of the fixture.
pub fn mixed() -> Verification {
    let equilibrium = profile("4/5 1/5 0", "2/3 1/3", "3 14/5");
    given(solution(
        fixtures::solution().game,
        equilibrium,
        Regularity::Regular { index: -1 },
    ))
}

#[test]
fn a_given_equilibrium_may_have_any_index_but_only_its_own() {
    let segment = solution(
        game("1 1", "1 1"),
        profile("1", "1/2 1/2", "1 1"),
        Regularity::UnequalSupports,
    );
    for honest in [mixed(), given(fixtures::solution()), given(segment)] {
        assert_eq!(honest.check(), Ok(vec![Claim::Equilibrium]));
        for index in [-1, 0, 1] {
            let regularity = Regularity::Regular { index };
            if regularity != honest.regularity {
                mismatch(
                    honest.forged(|given| given.regularity = regularity),
                    "the equilibrium's regularity",
                );
            }
        }
    }
}

#[test]
fn a_given_profile_must_meet_each_condition() {
    let with =
        |row, payoffs| mixed().forged(|given| given.equilibrium = profile(row, "2/3 1/3", payoffs));
    rejected(with("4/5 1/5 1/5", "3 14/5"), Rejection::NotDistribution(1));
    rejected(
        with("3/5 1/5 1/5", "3 14/5"),
        Rejection::NotBestResponse {
            player: 1,
            strategy: 3,
        },
    );
    rejected(
        with("1 0 0", "3 3"),
        Rejection::NotBestResponse {
            player: 2,
            strategy: 2,
        },
    );
    mismatch(with("4/5 1/5 0", "3 3"), "a payoff");
    ill_formed(
        mixed().forged(|given| given.game.b.clear()),
        "A and B must be nonempty matrices of one size",
    );
}

#[test]
fn a_given_equilibrium_cannot_claim_a_positive_index() {
    let mut forged = mixed().sealed();
    forged.claims = vec![Claim::PositiveIndex];
    mismatch(verify(&forged), "the list of claims");
}

impl Kind for Verification {
    fn body_and_claims(self) -> (Body, Vec<Claim>) {
        (Body::Verify(self), vec![Claim::Equilibrium])
    }
}
