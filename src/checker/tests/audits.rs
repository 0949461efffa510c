//! The claims `complete`, `indices`, `nondegenerate` and `degenerate`.

use super::support::*;
use crate::exact::polytope::{Polytope, Set};
use crate::explicit::nash_sets::{Pair, maximal_subsets};

const BASIS_SIZE: &str = "a basis needs one inequality for each coordinate";

#[test]
fn brute_force_audits_of_random_games_verify() {
    let (mut random, mut degenerate) = (Random(5), 0);
    for case in 0..48 {
        let mut payoffs = || -> Vec<Vec<Number>> {
            let rows = random.matrix(1 + case % 4, 1 + case / 4 % 4, [1, 2, 50][case % 3]);
            rows.iter()
                .map(|row| row.iter().map(|&entry| entry.into()).collect())
                .collect()
        };
        let audit = brute_force::audit(&Game {
            a: payoffs(),
            b: payoffs(),
        });
        assert_eq!(audit.check(), Ok(audit.sealed().claims), "{audit:?}");
        degenerate += usize::from(audit.witness.is_some());
    }
    assert!((10..40).contains(&degenerate));
}

#[test]
fn scaling_and_shifting_the_payoffs_keeps_the_bases() {
    // Fractions, numbers that overflow a word during elimination, and numbers that fill none.
    for factor in ["1/7", "1099511627777", "1180591620717411303425/3"] {
        let change = |x: &mut Number| {
            *x = (x.rational() * number(factor).rational() - number("5/2").rational()).into();
        };
        let outcome = fixtures::degenerate_audit().forged(|audit| {
            audit
                .game
                .a
                .iter_mut()
                .chain(&mut audit.game.b)
                .flatten()
                .for_each(change);
            audit
                .equilibria
                .iter_mut()
                .flat_map(|e| &mut e.profile.payoffs)
                .for_each(change);
        });
        assert_eq!(
            outcome,
            Ok(vec![Claim::Complete, Claim::Indices, Claim::Degenerate])
        );
    }
}

#[test]
fn a_difference_below_the_shortcuts_precision_is_no_tie() {
    let tie = brute_force::audit(&game("1; 1", "1; 1"));
    let apart = brute_force::audit(&game("2; 1", "1; 1"));
    let close = matrix("1; 1180591620717411303423/1180591620717411303424");
    rejected(
        tie.forged(|audit| audit.game.a = close.clone()),
        Rejection::InfeasibleBasis(4),
    );
    let outcome = apart.forged(|audit| {
        (audit.game.a, audit.equilibria[0].profile.payoffs[0]) = (close, 1.into());
    });
    assert_eq!(
        outcome,
        Ok(vec![Claim::Complete, Claim::Indices, Claim::Nondegenerate])
    );
}

#[test]
fn any_one_basis_left_out_leaves_an_open_edge() {
    for honest in [fixtures::audit(), fixtures::degenerate_audit()] {
        for side in [0, 1] {
            rejected(
                honest.forged(|audit| _ = audit.bases[side].remove(0)),
                Rejection::NoOrigin,
            );
            for (place, basis) in honest.bases[side].iter().enumerate().skip(1) {
                let outcome = honest.forged(|audit| _ = audit.bases[side].remove(place));
                let Err(Failure::Rejected(Rejection::OpenEdge(edge))) = outcome else {
                    panic!("{outcome:?}")
                };
                assert!(edge & basis == edge && (basis - edge).is_power_of_two());
            }
        }
    }
}

#[test]
fn the_origin_alone_is_refused_once_or_twice_and_so_is_nothing() {
    let with = |bases: &[Basis]| fixtures::audit().forged(|audit| audit.bases[1] = bases.to_vec());
    rejected(with(&[3, 3]), Rejection::Order("bases"));
    rejected(with(&[3]), Rejection::OpenEdge(1));
    rejected(with(&[]), Rejection::NoOrigin);
}

#[test]
fn a_basis_of_the_wrong_size_or_with_a_bit_too_high_is_refused() {
    for extra in [25, 24 + (1 << 5), 16 + (1 << 5), 24 + (1 << 32), Basis::MAX] {
        ill_formed(
            fixtures::audit().forged(|audit| audit.bases[1].push(extra)),
            BASIS_SIZE,
        );
    }
}

#[test]
fn an_infeasible_or_singular_basis_is_refused() {
    let honest = fixtures::audit();
    for basis in [5, 9, 10, 18, 20] {
        let outcome = honest.forged(|audit| {
            audit.bases[1].push(basis);
            audit.bases[1].sort();
        });
        // Row 3 is (0, 6), and the shift makes its first entry positive.
        rejected(outcome, Rejection::InfeasibleBasis(basis));
    }
    let twins = brute_force::audit(&game("1 2; 1 2", "1 2; 2 1"));
    rejected(
        twins.forged(|audit| audit.bases[1].push(12)),
        Rejection::SingularBasis(12),
    );
}

#[test]
fn closed_and_feasible_bases_that_are_not_lexicographic_are_refused() {
    // {y₁, y₂}, {y₂, row 2}, {row 1, row 2} and {y₁, row 1}.
    let honest = brute_force::audit(&game("0 0; 1 0", "2 2; 1 1"));
    let outcome = honest.forged(|audit| audit.bases[1] = vec![0b0011, 0b0101, 0b1010, 0b1100]);
    rejected(outcome, Rejection::InfeasibleBasis(0b0101));
}

#[test]
fn a_positive_and_a_negative_equilibrium_cannot_be_left_out_together() {
    let outcome = fixtures::audit().forged(|audit| {
        audit.equilibria.truncate(1);
        (audit.component_indices, audit.maximal_nash_subsets) = (vec![1], vec![vec![1]]);
    });
    rejected(outcome, Rejection::OtherEquilibria);
}

#[test]
fn no_extreme_equilibrium_can_be_left_out_or_repeated() {
    let honest = fixtures::degenerate_audit();
    for (place, equilibrium) in honest.equilibria.iter().enumerate() {
        let without = honest.forged(|audit| _ = audit.equilibria.remove(place));
        rejected(without, Rejection::OtherEquilibria);
        let twice = honest.forged(|audit| audit.equilibria.insert(place, equilibrium.clone()));
        rejected(twice, Rejection::Order("equilibria"));
    }
    rejected(
        honest.forged(|audit| audit.equilibria.clear()),
        Rejection::OtherEquilibria,
    );
}

#[test]
fn an_equilibrium_that_is_not_extreme_is_refused() {
    let outcome = brute_force::audit(&game("0 0", "0 0")).forged(|audit| {
        let profile = profile("1", "1/2 1/2", "0 0");
        audit.equilibria.push(ExtremeEquilibrium {
            profile,
            index: None,
            component: 1,
        });
    });
    rejected(outcome, Rejection::OtherEquilibria);
}

#[test]
fn indices_that_still_add_up_to_one_are_refused() {
    let swapped = fixtures::audit().forged(|audit| {
        (audit.equilibria[0].index, audit.equilibria[1].index) = (Some(-1), Some(1));
        audit.component_indices.swap(0, 1);
    });
    mismatch(swapped, "an equilibrium's index");
    let honest = fixtures::degenerate_audit();
    mismatch(
        honest.forged(|audit| audit.component_indices.swap(0, 1)),
        "the components' indices",
    );
    mismatch(
        honest.forged(|audit| audit.equilibria[7].index = None),
        "an equilibrium's index",
    );
    mismatch(
        honest.forged(|audit| audit.equilibria[0].index = Some(0)),
        "an equilibrium's index",
    );
}

#[test]
fn wrong_components_and_subsets_are_refused() {
    let honest = fixtures::degenerate_audit();
    for component in [0, 2, 1 + (1 << 32)] {
        let outcome = honest.forged(|audit| audit.equilibria[4].component = component);
        mismatch(outcome, "the equilibria's components");
    }
    for kept in 0..5 {
        let outcome = honest.forged(|audit| audit.maximal_nash_subsets.truncate(kept));
        mismatch(outcome, "the maximal Nash subsets");
    }
}

#[test]
fn the_search_for_subsets_stops_at_the_size_of_the_list() {
    // All pairs of unlike vertices: 2^12 − 2 maximal subsets, from 132 equilibria.
    let pairs: Vec<_> = (0..144)
        .map(|k| Pair {
            x: k / 12,
            y: k % 12,
        })
        .filter(|pair| pair.x != pair.y)
        .collect();
    let found = maximal_subsets(&pairs, 100, &work()).unwrap();
    assert!((101..=136).contains(&found.concat().len()));
}

#[test]
fn a_degenerate_game_is_not_nondegenerate_nor_the_reverse() {
    let degenerate = fixtures::degenerate_audit();
    mismatch(
        degenerate.forged(|audit| audit.witness = None),
        "degeneracy",
    );
    mismatch(
        fixtures::audit().forged(|audit| audit.witness = degenerate.witness),
        "degeneracy",
    );
    // The one equilibrium is strict here: the tie is at a vertex that is in none.
    let elsewhere = brute_force::audit(&game("2 2; 1 1", "2 1; 1 1"));
    mismatch(elsewhere.forged(|audit| audit.witness = None), "degeneracy");
}

#[test]
fn a_witness_must_show_the_degeneracy() {
    let with = |player, strategy, best: &[usize]| {
        let witness = Witness {
            player,
            strategy: numbers(strategy),
            best_responses: best.into(),
        };
        fixtures::degenerate_audit().forged(|audit| audit.witness = Some(witness))
    };
    rejected(with(1, "0 0 1", &[2]), Rejection::NoExcess);
    mismatch(with(1, "0 0 1", &[2, 5]), "the witness's best responses");
    rejected(with(2, "1 0 0", &[2, 5]), Rejection::NotDistribution(2));
    for player in [0, 3, 1 + (1 << 32)] {
        ill_formed(with(player, "1 0 0", &[2, 5]), "a player is 1 or 2");
    }
}

#[test]
fn equilibria_are_ordered_by_the_sum_of_their_supports_sizes() {
    // Supports of sizes 2 and 2 come before ones of sizes 1 and 3 here.
    let honest = brute_force::audit(&game("3 0 0; 0 3 0; 0 0 3", "2 0 0; 0 2 0; 1 1 1"));
    assert_eq!(
        honest.check(),
        Ok(vec![Claim::Complete, Claim::Indices, Claim::Degenerate])
    );
    rejected(
        honest.forged(|audit| audit.equilibria.reverse()),
        Rejection::Order("equilibria"),
    );
}

#[test]
fn subsets_that_no_single_vertex_gives_are_needed_too() {
    // Any two unlike strategies are an equilibrium. Each split of the strategies is a subset.
    let unlike = "0 1 1; 1 0 1; 1 1 0";
    let honest = brute_force::audit(&game(unlike, unlike));
    assert_eq!(
        honest.check(),
        Ok(vec![Claim::Complete, Claim::Indices, Claim::Degenerate])
    );
    for place in 0..honest.maximal_nash_subsets.len() {
        let outcome = honest.forged(|audit| drop(audit.maximal_nash_subsets.remove(place)));
        mismatch(outcome, "the maximal Nash subsets");
    }
    let pairs: Vec<_> = (0..25)
        .map(|k| Pair { x: k / 5, y: k % 5 })
        .filter(|pair| pair.x != pair.y)
        .collect();
    assert_eq!(
        maximal_subsets(&pairs, usize::MAX, &work()).unwrap().len(),
        32 - 2
    );
}

#[test]
fn a_polytope_may_have_only_entries_below_one() {
    let segment = Polytope::new(&[vec![number("1/2").rational()]], &work()).unwrap();
    assert_eq!(
        segment.vertices(&[0b01, 0b10], &work()),
        Ok(vec![Set::from(0b01), Set::from(0b10)])
    );
}
