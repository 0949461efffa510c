//! Forged certificates about one population.

use std::collections::BTreeSet;

use super::*;
use crate::faces::symmetric::{one_population, stability};
use crate::faces::{Purpose, Tight};
use crate::tests::tampering::tamper;

impl Kind for SymmetricSolution {
    fn body_and_claims(self) -> (Body, Vec<Claim>) {
        (Body::SolveSymmetric(self), vec![Claim::Symmetric])
    }
}

impl Kind for SymmetricEquilibria {
    fn body_and_claims(self) -> (Body, Vec<Claim>) {
        let claims = vec![Claim::SymmetricComplete, Claim::SymmetricIndices];
        (Body::SymmetricEquilibria(self), claims)
    }
}

const STABILITY: &str = "evolutionary stability";
const HAWK_DOVE: &str = "-1 2; 0 1";

fn symmetric(a: &str) -> Game {
    let a = matrix(a);
    let column = |j: usize| a.iter().map(|row| row[j].clone()).collect();
    Game {
        b: (0..a.len()).map(column).collect(),
        a,
    }
}

fn solution(a: &str, strategy: &str, payoff: &str, kind: Option<(i8, bool)>) -> SymmetricSolution {
    SymmetricSolution {
        game: symmetric(a),
        strategy: numbers(strategy),
        payoff: number(payoff),
        index: kind.map(|kind| kind.0),
        ess: kind.map(|kind| kind.1),
    }
}

/// It has a stable and an unstable regular equilibrium, and two nonregular components.
fn all() -> SymmetricEquilibria {
    let Body::SymmetricEquilibria(all) = stored("../format-3/symmetric-equilibria.cert").body
    else {
        panic!("another kind")
    };
    all
}

#[test]
fn only_the_true_index_and_stability_pass() {
    let third = "1/3 1/3 1/3";
    for (a, strategy, payoff, kind) in [
        (HAWK_DOVE, "1/2 1/2", "1/2", Some((1, true))),
        ("2 0; 0 1", "1 0", "2", Some((1, true))),
        ("2 0; 0 1", "1/3 2/3", "2/3", Some((-1, false))),
        // Rock, paper, scissors: a win gains more than a loss costs, less, and as much.
        ("0 -1 2; 2 0 -1; -1 2 0", third, "1/3", Some((1, true))),
        ("0 -2 1; 1 0 -2; -2 1 0", third, "-1/3", Some((1, false))),
        ("0 -1 1; 1 0 -1; -1 1 0", third, "0", Some((1, false))),
        // The determinant is positive, but the first minor is not; and the other way round.
        ("1 0 0; 0 1 0; 0 0 1", third, "1/3", Some((1, false))),
        (
            "0 2 0; 2 0 0; 0 0 1",
            "1/4 1/4 1/2",
            "1/2",
            Some((-1, false)),
        ),
        // The support leaves out the first strategy, and the payoffs have unlike denominators.
        (
            "9 -9 -9; 0 -1/2 1/3; 0 1/3 -1/2",
            "0 1/2 1/2",
            "-1/12",
            Some((1, true)),
        ),
        ("1 0; 1 -1", "1 0", "1", None),
        ("1 1; 1 1", "1/2 1/2", "1", None),
    ] {
        for stated in [
            None,
            Some((1, true)),
            Some((1, false)),
            Some((-1, true)),
            Some((-1, false)),
        ] {
            let outcome = solution(a, strategy, payoff, stated).check();
            match stated.map(|it| it.0) == kind.map(|it| it.0) {
                _ if stated == kind => assert_eq!(outcome, Ok(vec![Claim::Symmetric]), "{a}"),
                true => mismatch(outcome, STABILITY),
                false => mismatch(outcome, "the symmetric index"),
            }
        }
    }
    let tie = solution("1 0; 1 -1", "1 0", "1", None);
    mismatch(tie.forged(|tie| tie.ess = Some(true)), STABILITY);
}

#[test]
fn the_game_must_be_symmetric_and_the_strategy_a_best_response_to_itself() {
    let honest = solution(HAWK_DOVE, "1/2 1/2", "1/2", Some((1, true)));
    for other in [
        game(HAWK_DOVE, HAWK_DOVE),
        game(HAWK_DOVE, "-1 0; 2 2"),
        game("1 1", "1 1"),
    ] {
        refused(
            honest.forged(|it| it.game = other),
            FaceFault::AsymmetricGame,
        );
    }
    refused(
        all().forged(|all| all.listed.game.b[0][1] = 99.into()),
        FaceFault::AsymmetricGame,
    );
    mismatch(honest.forged(|it| it.payoff = 1.into()), "a payoff");
    rejected(
        solution(HAWK_DOVE, "1 0", "-1", Some((1, true))).check(),
        Rejection::NotBestResponse {
            player: 1,
            strategy: 1,
        },
    );
    rejected(
        honest.forged(|it| it.strategy = numbers("1 1")),
        Rejection::NotDistribution(1),
    );
}

#[test]
fn each_mark_is_made_on_both_sides_and_taken_back_on_both() {
    let (game, work) = (&symmetric(HAWK_DOVE), &work());
    let mut node = one_population(game, work)
        .unwrap()
        .root(Purpose::Equilibria);
    node.loosen(Inequality {
        player: Player::Column,
        number: 1,
    });
    use crate::faces::Mark::*;
    let marks = |node: &crate::faces::Node| Player::BOTH.map(|player| node.marks(player).to_vec());
    assert_eq!(marks(&node), [[Open, Slack, Open, Tight]; 2]);
    node.go_back(0);
    assert_eq!(marks(&node), [[Open; 4]; 2]);
}

#[test]
fn a_list_for_one_population_is_none_for_two() {
    let honest = all();
    assert!(honest.check().is_ok());
    let mut hawk_dove = unique(
        symmetric(HAWK_DOVE),
        profile("1 0", "0 1", "2 0"),
        Completeness::ConstantSum,
    );
    let as_one = |listed: &Equilibria| SymmetricEquilibria {
        listed: listed.clone(),
        ess: vec![Some(true)],
    };
    refused(as_one(&hawk_dove).check(), FaceFault::AsymmetricPoint);
    let split = |number| {
        Step::Split(Inequality {
            player: Player::Row,
            number,
        })
    };
    let refuted = |dense: &[i32]| Step::Refuted(on(Player::Row, dense));
    let steps = [
        split(0),
        split(1),
        Step::Covered,
        refuted(&[-1, 1]),
        split(1),
        refuted(&[1, -1]),
        refuted(&[]),
    ];
    let tree = Tree {
        parts: vec![encoded(&steps)],
        covers: vec![0],
    };
    let mixed = profile("1/2 1/2", "1/2 1/2", "1/2 1/2");
    hawk_dove = unique(hawk_dove.game, mixed, Completeness::Tree(tree));
    assert!(as_one(&hawk_dove).check().is_ok());
    mismatch(hawk_dove.check(), "a subset's index");
    refused(
        hawk_dove.forged(|all| all.subsets[0].index = Some(-1)),
        FaceFault::NegativeCoefficient,
    );
}

#[test]
fn each_subset_has_its_stability_and_each_component_its_index() {
    let honest = all();
    for wanted in [None, Some(false), Some(true)] {
        for place in positions(&honest.ess, |&ess| ess == wanted) {
            let other = Some(!wanted.unwrap_or(false));
            mismatch(honest.forged(|all| all.ess[place] = other), STABILITY);
        }
    }
    mismatch(honest.forged(|all| all.ess.push(None)), STABILITY);
    let nonregular = honest
        .listed
        .subsets
        .iter()
        .filter(|subset| subset.index.is_none());
    let nonregular = Vec::from_iter(BTreeSet::from_iter(nonregular.map(|it| it.component - 1)));
    let moved = honest.forged(|all| {
        all.listed.components[nonregular[0]].index += 1;
        all.listed.components[nonregular[1]].index -= 1;
    });
    mismatch(moved, "the components' indices");
}

/// The symmetric equilibria of A are player 2's strategies in this game, with the same indices.
fn imitation(game: &Game) -> Audit {
    let size = game.a.len();
    let unit = |i| (0..size).map(|j| i64::from(i == j).into()).collect();
    assert_eq!(
        game.b,
        Vec::from_iter((0..size).map(|j| Vec::from_iter(game.a.iter().map(|row| row[j].clone()))))
    );
    brute_force::audit(&Game {
        a: game.a.clone(),
        b: (0..size).map(unit).collect(),
    })
}

#[test]
fn a_tampered_symmetric_solution_is_refused_or_is_one_by_brute_force() {
    let honest = stored("../format-3/solve-symmetric.cert");
    let Body::SolveSymmetric(SymmetricSolution { ess, .. }) = honest.body else {
        panic!("another kind")
    };
    tamper("solve-symmetric", honest, |body| {
        let Body::SolveSymmetric(it) = body else {
            return false;
        };
        let fits = |corner: &ExtremeEquilibrium| {
            let Profile {
                column, payoffs, ..
            } = &corner.profile;
            (column, &payoffs[0], corner.index) == (&it.strategy, &it.payoff, it.index)
        };
        it.ess == ess && imitation(&it.game).equilibria.iter().any(fits)
    });
}

#[test]
fn a_tampered_list_of_symmetric_equilibria_is_refused_or_is_the_one_by_brute_force() {
    let honest = all();
    tamper("symmetric-equilibria", honest.sealed(), |body| {
        let Body::SymmetricEquilibria(SymmetricEquilibria { listed, ess }) = body else {
            return false;
        };
        let audit = imitation(&listed.game);
        let found = audit.equilibria.iter().map(|corner| {
            let index = audit.component_indices[corner.component - 1];
            (rationals(&corner.profile.column), index)
        });
        let lists = listed.subsets.iter().zip(listed.extreme.iter().flatten());
        let stated = lists.flat_map(|(subset, [face, _])| {
            let index = listed.components[subset.component - 1].index;
            face.vertices
                .iter()
                .map(move |vertex| (rationals(&vertex.strategy), index))
        });
        *ess == honest.ess && BTreeSet::from_iter(found) == BTreeSet::from_iter(stated)
    });
}

/// Whether zᵀAz < 0 wherever z adds up to 0: by completing squares, in the basis e_i − e_(i+1).
fn is_negative_on_differences(a: &[Vec<i64>]) -> bool {
    let size = a.len() - 1;
    let form = |i: usize, j: usize| a[i][j] - a[i][j + 1] - a[i + 1][j] + a[i + 1][j + 1];
    let entry = |i, j| Rational::from_integer((form(i, j) + form(j, i)).into());
    let row = |i| Vec::from_iter((0..size).map(|j| entry(i, j)));
    let mut rows = Vec::from_iter((0..size).map(row));
    while let Some(last) = rows.pop() {
        let pivot = &last[rows.len()];
        if *pivot >= Rational::default() {
            return false;
        }
        for (row, factor) in rows.iter_mut().zip(&last) {
            let removed = last.iter().map(|entry| entry * factor / pivot);
            row.iter_mut()
                .zip(removed)
                .for_each(|(entry, removed)| *entry -= removed);
        }
    }
    true
}

#[test]
fn stability_agrees_with_completing_squares() {
    let (mut random, mut stable) = (Random(5), 0);
    for size in [2, 3, 4].repeat(100) {
        let mut row =
            |i| Vec::from_iter((0..size).map(|j| random.up_to(4) - 4 * i64::from(i == j)));
        let a = Vec::from_iter((0..size).map(&mut row));
        let numbers = Vec::from_iter(a.iter().map(|row| row.iter().map(|&x| x.into()).collect()));
        let game = Game {
            b: numbers.clone(),
            a: numbers,
        };
        let all_played = Tight::new([size, size], |number| number >= size);
        let expected = is_negative_on_differences(&a);
        let found = stability(&game, &all_played, Some(1), &work());
        assert_eq!(found, Ok(Some(expected)), "{a:?}");
        stable += usize::from(expected);
    }
    assert!((50..250).contains(&stable), "{stable}");
}
