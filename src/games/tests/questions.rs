//! `best` and `--one-population` against brute force.

use std::collections::BTreeSet;
use std::time::Duration;

use nashcert_checker::certificate::*;
use nashcert_checker::faces::best::value;
use num_traits::{Signed, Zero};

use super::brute_force::truth;
use super::games::*;
use super::{audited, on_threads};
use crate::games::faces::{self, MAX_RESULT_BYTES, best};
use crate::games::solve_symmetric;

type Mixed = Vec<Rational>;

/// Every other game has only a few different payoffs, and so is degenerate.
fn values(seed: u64) -> u64 {
    [1_000_000, 2, 1_000_000, 4][seed as usize % 4]
}

fn paid(matrix: &[Vec<Number>], x: &Mixed, y: &Mixed) -> Rational {
    let row = |row: &Vec<Number>| {
        rationals(row)
            .iter()
            .zip(y)
            .map(|(a, y)| a * y)
            .sum::<Rational>()
    };
    matrix.iter().zip(x).map(|(a, x)| row(a) * x).sum()
}

fn request(objective: Objective, worst: bool) -> best::Request {
    best::Request {
        objective,
        worst,
        timeout: None,
    }
}

fn optimal(game: &Game, request: best::Request, threads: usize) -> Best {
    match best::best(game, request, &on_threads(threads)) {
        Ok(best::Found::Optimal(sealed)) => sealed.body().clone(),
        other => panic!("{other:?} for {game:?}"),
    }
}

/// The objective is linear in each strategy, so its extremes are at extreme equilibria.
fn has_these_extremes(game: &Game, payoffs: &[[Rational; 2]]) {
    for objective in [Objective::Welfare, Objective::Row, Objective::Column] {
        let values = payoffs.iter().map(|[a, b]| match objective {
            Objective::Welfare => a + b,
            Objective::Row => a.clone(),
            Objective::Column => b.clone(),
        });
        for (worst, expected) in [(false, values.clone().max()), (true, values.min())] {
            let found = optimal(game, request(objective, worst), 1).equilibrium;
            assert_eq!(
                Some(value(objective, &found)),
                expected,
                "{objective:?} {worst} {game:?}"
            );
        }
    }
}

#[test]
fn the_best_and_the_worst_equilibrium_are_those_of_brute_force() {
    for seed in 0..200 {
        let size = [1 + seed as usize / 4 % 4, 2 + seed as usize / 16 % 3];
        let game = &random(size, values(seed), seed);
        let payoffs = |[x, y]: &[Mixed; 2]| [paid(&game.a, x, y), paid(&game.b, x, y)];
        has_these_extremes(
            game,
            &Vec::from_iter(truth(game).equilibria.iter().map(payoffs)),
        );
    }
}

#[test]
fn the_best_equilibrium_is_right_where_floats_mislead_and_in_larger_games() {
    let larger = (0..8).map(|seed| random([7, 6], values(seed), seed));
    let constant_sum = (0..4).map(|seed| zero_sum(random([4, 5], values(seed), seed)));
    for game in deceptive(4).into_iter().chain(larger).chain(constant_sum) {
        let corners = audited(&game).equilibria;
        let payoffs = |it: &ExtremeEquilibrium| it.profile.payoffs.each_ref().map(Number::rational);
        has_these_extremes(&game, &Vec::from_iter(corners.iter().map(payoffs)));
    }
}

#[test]
fn the_proof_of_the_worst_equilibrium_does_not_depend_on_the_threads() {
    let game = &benchmark(18, 2);
    let [one, three] =
        [1, 3].map(|threads| optimal(game, request(Objective::Welfare, true), threads));
    assert!(one.tree.parts.len() > 1, "no threads had work");
    assert!(one == three);
}

#[test]
fn without_time_the_answer_is_a_pure_equilibrium_and_the_best_cell() {
    // A prisoner's dilemma.
    let a = [[3, 0], [5, 1]].map(|row| row.map(Number::from).to_vec());
    let game = &symmetric(a.to_vec());
    let hurried = best::Request {
        timeout: Some(Duration::ZERO),
        ..request(Objective::Welfare, false)
    };
    let Ok(best::Found::SoFar {
        cause,
        profile,
        bound,
    }) = best::best(game, hurried, &on_threads(1))
    else {
        panic!("there was no time")
    };
    assert_eq!(cause, "the time limit of 0 s is up");
    assert_eq!((profile.payoffs, bound), ([1.into(), 1.into()], 6.into()));
}

fn symmetric(a: Vec<Vec<Number>>) -> Game {
    let column = |j: usize| a.iter().map(|row| row[j].clone()).collect();
    Game {
        b: (0..a.len()).map(column).collect(),
        a,
    }
}

fn all_symmetric(game: &Game) -> SymmetricEquilibria {
    let request = faces::Request {
        extreme: true,
        timeout: None,
        max_result_bytes: MAX_RESULT_BYTES,
    };
    match faces::symmetric_equilibria(game, request, &on_threads(1)) {
        Ok(faces::Found::All(sealed)) => sealed.body().clone(),
        other => panic!("{other:?} for {game:?}"),
    }
}

fn unit(size: usize, own: usize) -> Mixed {
    (0..size)
        .map(|i| Number::from(i64::from(i == own)).rational())
        .collect()
}

/// For each set of strategies, the corners that play no other and to which all are best responses.
fn maximal_faces(game: &Game) -> BTreeSet<BTreeSet<Mixed>> {
    let (size, equilibria) = (game.a.len(), truth(game).equilibria);
    let corners = || equilibria.iter().filter(|[x, y]| x == y).map(|[x, _]| x);
    let face = |set: usize| {
        let fits = |x: &Mixed, own: usize| match set >> own & 1 {
            0 => x[own].is_zero(),
            _ => paid(&game.a, &unit(size, own), x) == paid(&game.a, x, x),
        };
        BTreeSet::from_iter(
            corners()
                .filter(|x| (0..size).all(|own| fits(x, own)))
                .cloned(),
        )
    };
    let faces = BTreeSet::from_iter((1..1 << size).map(face));
    let is_maximal =
        |face: &&BTreeSet<_>| faces.iter().all(|it| it == *face || !face.is_subset(it));
    faces.iter().filter(is_maximal).cloned().collect()
}

/// Whether no mutant on the support does as well against itself as x does against it. Gram and
/// Schmidt's method finds such a mutant, if there is one.
fn is_stable(game: &Game, x: &Mixed) -> bool {
    let form = |u: &Mixed, v: &Mixed| paid(&game.a, u, v) + paid(&game.a, v, u);
    let mut directions = Vec::<Mixed>::new();
    for own in (0..x.len()).filter(|&own| x[own].is_positive()).skip(1) {
        let mut z = Vec::from_iter(unit(x.len(), own).iter().zip(x).map(|(e, x)| e - x));
        for earlier in &directions {
            let share = form(&z, earlier) / form(earlier, earlier);
            z.iter_mut()
                .zip(earlier)
                .for_each(|(z, e)| *z -= &share * e);
        }
        if !form(&z, &z).is_negative() {
            return false;
        }
        directions.push(z);
    }
    true
}

fn agrees_with_brute_force(game: &Game) {
    let (SymmetricEquilibria { listed, ess }, size) = (all_symmetric(game), game.a.len());
    let corners = |[face, _]: &[Vertices; 2]| {
        BTreeSet::from_iter(
            face.vertices
                .iter()
                .map(|vertex| rationals(&vertex.strategy)),
        )
    };
    let faces = Vec::from_iter(listed.extreme.iter().flatten().map(corners));
    assert_eq!(
        BTreeSet::from_iter(faces.clone()),
        maximal_faces(game),
        "{game:?}"
    );
    // The components of the imitation game are those of the symmetric equilibria, with their indices.
    let imitation = audited(&Game {
        a: game.a.clone(),
        b: (0..size)
            .map(|own| unit(size, own).into_iter().map(Into::into).collect())
            .collect(),
    });
    assert_eq!(
        listed.components.len(),
        imitation.component_indices.len(),
        "{game:?}"
    );
    for ((subset, face), &ess) in listed.subsets.iter().zip(&faces).zip(&ess) {
        let in_face = |it: &&ExtremeEquilibrium| face.contains(&rationals(&it.profile.column));
        let corner = imitation.equilibria.iter().find(in_face).unwrap();
        let index = imitation.component_indices[corner.component - 1];
        assert_eq!(
            listed.components[subset.component - 1].index,
            index,
            "{game:?}"
        );
        assert_eq!(subset.index, corner.index, "{game:?}");
        let stable = corner
            .index
            .map(|_| is_stable(game, &rationals(&subset.point.row)));
        assert_eq!(ess, stable, "{game:?}");
    }
    let one = solve_symmetric(game, &on_threads(1))
        .unwrap()
        .body()
        .clone();
    let regular = listed
        .subsets
        .iter()
        .zip(&ess)
        .find(|(it, _)| it.point.row == one.strategy);
    let kind = regular.map_or((None, None), |(subset, &ess)| (subset.index, ess));
    assert!(
        one.index != Some(-1) && (one.index, one.ess) == kind,
        "{game:?}"
    );
}

#[test]
fn the_symmetric_equilibria_are_those_of_brute_force() {
    for seed in 0..240 {
        let size = [1, 2, 3, 3, 4, 4][seed as usize / 4 % 6];
        agrees_with_brute_force(&symmetric(random([size; 2], values(seed), seed).a));
    }
}

#[test]
fn the_symmetric_equilibria_of_constant_sum_games_are_those_of_brute_force() {
    for seed in 0..24 {
        let size = 2 + seed as usize / 4 % 3;
        let wins = random([size; 2], values(seed), seed).a;
        let margin = |i: usize, j: usize| wins[i][j].rational() - wins[j][i].rational();
        agrees_with_brute_force(&symmetric(tabulated([size; 2], margin).a));
    }
}

#[test]
fn a_point_that_is_a_segment_in_the_imitation_game_stays_a_point() {
    let a = [[1, 0], [1, -1]].map(|row| row.map(Number::from).to_vec());
    let all = all_symmetric(&symmetric(a.to_vec()));
    let dimensions = all
        .listed
        .subsets
        .iter()
        .map(|subset| subset.faces[0].dimension);
    assert_eq!((Vec::from_iter(dimensions), all.ess), (vec![0], vec![None]));
}
