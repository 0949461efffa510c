//! SPEC.md §9: the certificate of `reduce` for a small map. G(ε) is audited directly, with the
//! true ε.

use num_traits::{One, Zero};

use super::{fixed_point, perturbation, shape};
use crate::certificate::{Claim, FixedPoint, MapEquilibrium, MapReduction, Rational, rationals};
use crate::construction::{Map, MaxAffine};
use crate::exact::elimination::{determinant, parity};
use crate::exact::polytope::{Inequalities, Polytope, Set};
use crate::{Checked, Rejection, Work, cost, increasing, require, same};

pub fn verify(reduction: &MapReduction, work: &Work) -> Checked<Vec<Claim>> {
    let MapReduction { map, game, .. } = reduction;
    shape::map(map)?;
    perturbation::verify(map, game)?;
    let mut listed = Vec::new();
    for equilibrium in &reduction.equilibria {
        let positive_gates = is_strict_fixed_point(map, &equilibrium.fixed_point, work)?;
        minor_is_the_full_one(map, &positive_gates, &equilibrium.fixed_point, work)?;
        listed.push(support_is_stated(map, positive_gates, equilibrium)?);
    }
    supports_are_in_order(&listed)?;
    let perturbed = perturbed_game_is_nondegenerate(reduction, work)?;
    equilibria_are_the_listed_ones(reduction, &listed)?;
    for (equilibrium, &basis) in reduction.equilibria.iter().zip(&listed) {
        index_is_shapleys(equilibrium, basis, &perturbed, work)?;
    }
    no_fixed_point_is_hidden(reduction, &listed, work)?;
    Ok([&Claim::OF_A_REDUCTION[..], &[Claim::Bijection]].concat())
}

/// Those of {q ≥ 0, Rq ≤ 1}: a coordinate and a row for each strategy.
fn inequalities(map: &Map) -> Inequalities {
    Inequalities {
        coordinates: map.strategies(),
        rows: map.strategies(),
    }
}

/// The vertices after the origin that have every label: the row of each positive coordinate binds.
fn completely_labeled(map: &Map, vertices: impl Iterator<Item = Set>) -> Vec<Set> {
    let inequalities = inequalities(map);
    let has_every_label = |&vertex: &Set| {
        let positive = inequalities.free_coordinates(vertex);
        positive.is_subset_of(inequalities.rows_in(vertex))
    };
    vertices.skip(1).filter(has_every_label).collect()
}

/// SPEC.md §9, condition 1: a listed point has d coordinates, and passes `strict-gates` and
/// `indices` as in §4. Returns the gates that are positive there, from 1.
fn is_strict_fixed_point(map: &Map, listed: &FixedPoint, work: &Work) -> Checked<Vec<usize>> {
    let sized = listed.coordinates.len() == map.dimension();
    require(sized, Rejection::Shape("a point needs d coordinates"))?;
    let point = rationals(&listed.coordinates);
    work.spend(cost::map_at_point(map.strategies(), &point))?;
    let mut positive_gates = Vec::new();
    let on_positive_gate = |gate| positive_gates.push(gate);
    fixed_point::verify(
        map,
        &fixed_point::ScaledPoint {
            scaled: point,
            unit: Rational::one(),
        },
        listed,
        on_positive_gate,
        work,
    )?;
    Ok(positive_gates)
}

/// SPEC.md §9, condition 2: `minor` is also the full det M_II, on the positive gates I.
pub fn minor_is_the_full_one(
    map: &Map,
    gates: &[usize],
    listed: &FixedPoint,
    work: &Work,
) -> Checked {
    // Without the shift c, the payoffs start with −M.
    let payoffs = map.payoffs(&Rational::zero());
    let row = |&i: &usize| gates.iter().map(|&j| -&payoffs[i - 1][j - 1]).collect();
    let submatrix: Vec<_> = gates.iter().map(row).collect();
    let minor = determinant(&submatrix, work)?;
    same("det M_II, in full", &listed.minor, &minor.into())
}

/// SPEC.md §9, condition 3: `support` is the positive gates, and then ⋆. Returns its basis.
fn support_is_stated(map: &Map, gates: Vec<usize>, listed: &MapEquilibrium) -> Checked<Set> {
    let mut support = gates;
    support.push(map.strategies());
    same("the support", &listed.support, &support)?;
    let strategies = support.iter().map(|strategy| strategy - 1).collect();
    Ok(inequalities(map).binding(strategies, strategies))
}

/// SPEC.md §9, condition 4: the bases of the listed supports are strictly increasing.
fn supports_are_in_order(listed: &[Set]) -> Checked {
    increasing("equilibria", listed)
}

/// SPEC.md §9, condition 5: `bases` passes §7 for the row player's payoffs in G(ε), and every
/// basis is simple. Returns that polytope.
fn perturbed_game_is_nondegenerate(reduction: &MapReduction, work: &Work) -> Checked<Polytope> {
    let MapReduction { map, game, .. } = reduction;
    work.spend(cost::perturbed_game(game))?;
    let payoffs = map.perturbed_payoffs(&game.c.rational(), game.kappa);
    let polytope = Polytope::new(&payoffs, work)?;
    let vertices = polytope.vertices(&reduction.bases, work)?;
    let simple = |vertex| polytope.inequalities.is_simple(vertex);
    require(
        vertices.into_iter().all(simple),
        Rejection::DegeneratePerturbation,
    )?;
    Ok(polytope)
}

/// SPEC.md §9, condition 6: the bases that have every label are those of the listed supports.
fn equilibria_are_the_listed_ones(reduction: &MapReduction, listed: &[Set]) -> Checked {
    let bases = reduction.bases.iter().copied().map(Set::from);
    let found = completely_labeled(&reduction.map, bases);
    require(found == listed, Rejection::OtherEquilibria)
}

/// SPEC.md §9, condition 7: a listed index is Shapley's.
pub fn index_is_shapleys(
    listed: &MapEquilibrium,
    basis: Set,
    perturbed: &Polytope,
    work: &Work,
) -> Checked {
    let index = parity(listed.support.len() + 1) * perturbed.orientation(basis, work)?;
    same("the Shapley index", &listed.fixed_point.index, &index)
}

/// SPEC.md §9, condition 8: `bases` also passes §7 at ε = 0, with the same completely labeled
/// vertices. A fixed point at which a gate ties would be one with a label twice.
fn no_fixed_point_is_hidden(reduction: &MapReduction, listed: &[Set], work: &Work) -> Checked {
    let payoffs = reduction.map.payoffs(&reduction.game.c.rational());
    let vertices = Polytope::new(&payoffs, work)?.vertices(&reduction.bases, work)?;
    let found = completely_labeled(&reduction.map, vertices.into_iter());
    require(found == listed, Rejection::HiddenFixedPoint)
}
