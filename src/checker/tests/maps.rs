//! The certificate of a small map, and the claim `polynomial-families`.

use super::support::*;
use crate::reduced::families::{self, Extent, Family};

fn map(gates: &str, outputs: &str) -> Map {
    Map {
        gates: matrix(gates),
        outputs: matrix(outputs),
    }
}

fn regular(support: &[usize], point: &str, gap: &str, minor: &str) -> MapEquilibrium {
    let fixed_point = FixedPoint {
        coordinates: numbers(point),
        support_size: support.len(),
        min_gap: number(gap),
        minor: number(minor),
        index: if minor.starts_with('-') { -1 } else { 1 },
    };
    MapEquilibrium {
        support: support.to_vec(),
        fixed_point,
    }
}

/// x ↦ 1/4 + x/2.
pub fn contraction() -> MapReduction {
    tiny::map_reduction(
        map("", "1/4 1/2"),
        vec![regular(&[1, 2, 3], "1/2", "1/2", "1/2")],
    )
}

#[test]
fn brute_force_rebuilds_the_fixture() {
    let honest = fixtures::map();
    assert_eq!(
        tiny::map_reduction(honest.map.clone(), honest.equilibria.clone()),
        honest
    );
    assert_eq!(honest.check(), Ok(claims_with_bijection()));
}

#[test]
fn maps_of_two_dimensions_and_with_a_clipped_fixed_point_verify() {
    let swap = map("", "1/4 0 1/2; 1/2 -1/2 0");
    let listed = vec![regular(&[1, 2, 3, 4, 5], "2/5 3/10", "3/10", "5/4")];
    assert_eq!(
        tiny::map_reduction(swap, listed).check(),
        Ok(claims_with_bijection())
    );
    for (output, support, point) in [("-7 1", [1, 3], "0"), ("7 1", [2, 3], "1")] {
        let gap = if point == "0" { "7" } else { "1" };
        let clipped =
            tiny::map_reduction(map("", output), vec![regular(&support, point, gap, "1")]);
        assert_eq!(clipped.check(), Ok(claims_with_bijection()));
    }
}

#[test]
fn a_fixed_point_that_the_perturbation_hides_is_found() {
    // hidden-tie.map: G(ε) has only the equilibrium of 1/4, but 3/4 is fixed too.
    let hidden = map("-1/2 1; -3/4 1 0", "1/4 0 2 -2");
    let forged = tiny::map_reduction(hidden, vec![regular(&[3, 4, 5], "1/4", "1/4", "1")]);
    rejected(forged.check(), Rejection::HiddenFixedPoint);
}

#[test]
fn a_fixed_point_at_which_a_gate_ties_is_refused() {
    let listed = vec![regular(&[2, 3, 4], "1/2", "0", "1")];
    rejected(
        tiny::map_reduction(map("-1/2 1", "1/2 0 -1"), listed).check(),
        Rejection::GateTies(1),
    );
    // Of two gates that tie, the first is named.
    let (twice, listed) = (
        map("1 0; -1/2 1 0; -1/2 1 0 0", "1/2 0 0 0 0"),
        contraction().equilibria,
    );
    let outcome = contraction().forged(|m| {
        (m.game, m.map, m.equilibria) = (tiny::parameters(&twice), twice, listed);
    });
    rejected(outcome, Rejection::GateTies(2));
}

#[test]
fn a_point_on_a_segment_of_fixed_points_is_refused() {
    let listed = vec![regular(&[1, 2, 3], "1/2", "1/2", "0")];
    rejected(
        tiny::map_reduction(map("", "0 1"), listed).check(),
        Rejection::SingularFixedPoint,
    );
}

#[test]
fn equilibria_cannot_be_left_out_even_with_indices_that_cancel() {
    let honest = fixtures::map();
    for left_out in [0..1, 1..2, 2..3, 0..2, 1..3, 0..3] {
        let outcome = honest.forged(|map| drop(map.equilibria.drain(left_out)));
        rejected(outcome, Rejection::OtherEquilibria);
    }
    let twice = honest.forged(|map| map.equilibria.push(map.equilibria[2].clone()));
    rejected(twice, Rejection::Order("equilibria"));
}

#[test]
fn an_equilibrium_cannot_be_left_out_together_with_its_basis() {
    let outcome = fixtures::map().forged(|map| {
        map.equilibria.pop();
        map.bases.pop();
    });
    rejected(outcome, Rejection::OpenEdge(480));
}

#[test]
fn each_part_of_each_fixed_point_is_recomputed() {
    let honest = fixtures::map();
    for place in 0..3 {
        let with = |change: fn(&mut FixedPoint)| {
            honest.forged(|map| change(&mut map.equilibria[place].fixed_point))
        };
        rejected(
            with(|point| point.coordinates = numbers("1/3")),
            Rejection::NotFixed,
        );
        ill_formed(
            with(|point| point.coordinates.clear()),
            "a point needs d coordinates",
        );
        mismatch(
            with(|point| point.min_gap = number("1/9")),
            "the smallest gap",
        );
        mismatch(
            with(|point| point.support_size += 1 << 32),
            "the support's size",
        );
        mismatch(with(|point| point.index *= -1), "the index");
        mismatch(with(|point| point.minor = number("2")), "det M_II");
        mismatch(
            honest.forged(|map| map.equilibria[place].support[0] += 1),
            "the support",
        );
    }
}

#[test]
fn a_gate_cannot_read_itself_or_a_later_one() {
    let with = |gates, outputs| fixtures::map().forged(|forged| forged.map = map(gates, outputs));
    for (gates, outputs) in [
        ("0 1 1", "0 1 1"),
        ("0", "0 1 1"),
        ("0 1", "0 1"),
        ("", "0 1 1"),
    ] {
        ill_formed(with(gates, outputs), "an affine form has the wrong length");
    }
    ill_formed(with("", ""), "a map needs an output");
}

#[test]
fn the_families_have_their_known_degrees_and_heights() {
    let found = verify(&fixtures::certificate("map")).unwrap().families;
    let figures =
        |(family, extent): (Family, Extent)| (family.name(), extent.degree, extent.height);
    assert_eq!(
        found.unwrap().iter().map(figures).collect::<Vec<_>>(),
        [
            ("degeneracy", 5, 45),
            ("determinant", 5, 43),
            ("probability", 10, 88),
            ("slack", 10, 81)
        ]
    );
    assert_eq!(verify(&fixtures::map().sealed()).unwrap().families, None);
}

#[test]
fn bounds_too_small_for_a_family_are_refused() {
    // The parameters' own check would stop these first, so the families are asked directly.
    let honest = contraction();
    let found = families::verify(&honest, &work()).unwrap();
    let degree = found.iter().map(|(_, extent)| extent.degree).max().unwrap();
    let height =
        usize::try_from(found.iter().map(|(_, extent)| extent.height).max().unwrap()).unwrap();
    let with = |degree, height, kappa| {
        let mut map = honest.clone();
        (map.game.degree_bound, map.game.height_bound, map.game.kappa) = (degree, height, kappa);
        families::verify(&map, &work())
    };
    assert_eq!(with(degree, height, 64), Ok(found));
    rejected(
        with(degree - 1, height, 64),
        Rejection::Polynomial("probability"),
    );
    rejected(
        with(degree, height - 1, 64),
        Rejection::Polynomial("probability"),
    );
    rejected(with(degree, height, 0), Rejection::Polynomial("degeneracy"));
}

/// By Lemmas 5.5 and 6.5, no whole certificate gets as far as these two with a wrong value.
#[test]
fn the_full_minor_and_shapleys_index_are_compared_with_the_listed_ones() {
    use crate::exact::polytope::{Polytope, Set};
    use crate::reduced::map::{index_is_shapleys, minor_is_the_full_one};
    let MapReduction {
        map,
        game,
        equilibria,
        ..
    } = fixtures::map();
    let polytope = Polytope::new(&map.payoffs(&game.c.rational()), &work()).unwrap();
    for mut listed in equilibria {
        let gates = listed.support[..listed.support.len() - 1].to_vec();
        let binding = |i: usize| {
            if listed.support.contains(&(i + 1)) {
                game.strategies + i
            } else {
                i
            }
        };
        let basis = Set::from_iter((0..game.strategies).map(binding));
        assert_eq!(
            index_is_shapleys(&listed, basis, &polytope, &work()),
            Ok(())
        );
        listed.fixed_point.index *= -1;
        mismatch(
            index_is_shapleys(&listed, basis, &polytope, &work()),
            "the Shapley index",
        );
        listed.fixed_point.minor = 99.into();
        mismatch(
            minor_is_the_full_one(&map, &gates, &listed.fixed_point, &work()),
            "det M_II, in full",
        );
    }
}

#[test]
fn row_i_of_the_perturbed_game_is_divided_by_one_plus_epsilon_to_the_i() {
    let (map, c) = (contraction().map, number("5").rational());
    let divisors = numbers("9/8 65/64 513/512");
    let rows = map.payoffs(&c).into_iter().zip(rationals(&divisors));
    let expected: Vec<Vec<_>> = rows
        .map(|(row, divisor)| row.iter().map(|x| x / &divisor).collect())
        .collect();
    assert_eq!(map.perturbed_payoffs(&c, 3)[..3], expected);
}
