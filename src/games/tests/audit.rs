use std::collections::BTreeSet;

use nashcert_checker::certificate::{Game, Rational, rationals};

use super::{audited, brute_force, games, on_threads};
use crate::games::audit::nash_sets;
use crate::games::polytope::Polytope;
use crate::games::vertices::{Arithmetic, enumerate};
use crate::games::{Context, audit, feasible_vertices, vertex_point};
use crate::job::Error;

fn assert_agrees_with_brute_force(game: &Game) {
    let (audit, truth) = (audited(game), brute_force::truth(game));
    let profiles = audit.equilibria.iter().map(|found| &found.profile);
    let found: BTreeSet<_> = profiles
        .map(|p| [rationals(&p.row), rationals(&p.column)])
        .collect();
    assert_eq!(found, truth.equilibria, "{game:?}");
    assert_eq!(audit.witness.is_none(), truth.nondegenerate, "{game:?}");
    assert_eq!(audit.component_indices.iter().sum::<i64>(), 1, "{game:?}");
}

#[test]
fn fixtures_have_their_equilibria_indices_and_components() {
    for (name, game, expected) in games::fixtures() {
        let audit = audited(&game);
        assert_eq!(audit.witness.is_none(), expected.nondegenerate, "{name}");
        assert_eq!(audit.equilibria.len(), expected.equilibria.len(), "{name}");
        let mut matched = BTreeSet::new();
        for wanted in &expected.equilibria {
            let mut listed = audit.equilibria.iter();
            let found = listed
                .find(|found| {
                    found.profile.row == wanted.row && found.profile.column == wanted.column
                })
                .expect(&name);
            assert_eq!(found.index, wanted.index, "{name}");
            let index = expected.components[wanted.component - 1].index;
            assert_eq!(
                audit.component_indices[found.component - 1],
                index,
                "{name}"
            );
            matched.insert((found.component, wanted.component));
        }
        assert_eq!(
            [matched.len(), audit.component_indices.len()],
            [expected.components.len(); 2]
        );
    }
}

#[test]
fn games_with_ties_agree_with_brute_force() {
    games::with_ties(300, 4).for_each(|game| assert_agrees_with_brute_force(&game));
}

#[test]
fn games_that_fool_floating_point_agree_with_brute_force() {
    games::deceptive(3)
        .iter()
        .for_each(assert_agrees_with_brute_force);
}

#[test]
fn the_floating_point_filter_lists_the_exact_bases() {
    let random = [4, 30, 1000].map(|values| games::random([8, 9], values, values));
    for game in games::deceptive(7).into_iter().chain(random) {
        let bases =
            |arithmetic| enumerate(Polytope::of_game(&game), arithmetic, "", &on_threads(1));
        assert_eq!(
            bases(Arithmetic::FloatFirst),
            bases(Arithmetic::Exact),
            "{game:?}"
        );
    }
}

#[test]
fn benchmark_games_have_their_known_counts() {
    assert_eq!(
        [10, 14].map(|n| audited(&games::benchmark(n, 1)).equilibria.len()),
        [9, 15]
    );
}

#[test]
fn threads_do_not_change_the_certificate() {
    for game in [games::benchmark(11, 2), games::random([10, 10], 4, 1)] {
        let bytes = |threads| {
            audit(game.clone(), &on_threads(threads))
                .unwrap()
                .accepted()
                .certificate()
                .to_bincode()
        };
        assert_eq!(bytes(1), bytes(4));
    }
}

#[test]
fn the_witness_has_the_smallest_support() {
    let payoffs = [[2, 0, 1], [0, 2, 1]];
    let mut game = games::tabulated([2, 3], |i, j| payoffs[i][j]);
    game.a[0][2] = 5.into();
    let half = Rational::new(1.into(), 2.into());
    let witness = audited(&game).witness.unwrap();
    assert_eq!(
        (witness.player, rationals(&witness.strategy)),
        (1, vec![half; 2])
    );
    game.a[0][2] = 1.into();
    let witness = audited(&game).witness.unwrap();
    assert_eq!(
        (witness.player, witness.strategy),
        (2, [0, 0, 1].map(Into::into).to_vec())
    );
}

#[test]
fn the_limit_on_bases_is_exact() {
    let game = games::benchmark(9, 1);
    let count: usize = audited(&game).bases.iter().map(Vec::len).sum();
    for threads in [1, 3] {
        let within = |max_bases| {
            audit(
                game.clone(),
                &Context {
                    max_bases,
                    ..on_threads(threads)
                },
            )
        };
        assert!(within(count).is_ok());
        let refused = within(count - 1);
        assert!(matches!(refused, Err(Error::OverLimit(cause)) if cause.contains("--max-bases")));
    }
}

#[test]
fn a_basis_holds_128_labels() {
    for size in [[1, 127], [127, 1], [2, 126]] {
        audited(&games::random(size, 1000, 1));
    }
    let refused = audit(games::random([1, 128], 1000, 1), &on_threads(1));
    assert!(matches!(refused, Err(Error::OverLimit(_))));
}

#[test]
fn maximal_subsets_overlap_and_have_a_limit() {
    let path = [[1, 1], [1, 2], [2, 2], [3, 3]];
    assert_eq!(nash_sets::components(&path), [1, 1, 1, 2]);
    assert_eq!(
        nash_sets::maximal_subsets(&path, 5),
        Some(vec![vec![1, 2], vec![2, 3], vec![4]])
    );
    assert_eq!(nash_sets::maximal_subsets(&path, 4), None);
}

#[test]
fn a_vertex_binds_what_its_point_binds() {
    let mut generator = games::SplitMix64(7);
    let game = games::tabulated([6, 5], |_, _| 1 + generator.below(3));
    let matrix: Vec<_> = game.a.iter().map(|row| rationals(row)).collect();
    let vertices = feasible_vertices(&matrix, &on_threads(1)).unwrap();
    assert_eq!(
        Vec::from_iter(vertices.iter().map(|v| v.basis)),
        audited(&game).bases[1]
    );
    for vertex in vertices {
        let point = vertex_point(&matrix, vertex.basis);
        let slack = |row: &Vec<Rational>| {
            Rational::from_integer(1.into())
                - row.iter().zip(&point).map(|(c, y)| c * y).sum::<Rational>()
        };
        for (bit, slack) in point
            .iter()
            .cloned()
            .chain(matrix.iter().map(slack))
            .enumerate()
        {
            assert_eq!(slack == Rational::default(), vertex.binding >> bit & 1 == 1);
        }
    }
}
