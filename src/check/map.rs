//! The certificate of `reduce` for a small map: G(ε) is audited directly, with the true ε.

use std::collections::BTreeSet;

use num_traits::{One, Signed};

use super::determinant::{determinant, parity, words};
use super::failure::{Checked, Rejection, require, same};
use super::polytope::{Polytope, first};
use super::work::Work;
use super::{gates, perturbation, shape};
use crate::spec::certificate::{Basis, Claim, MapEquilibrium, MapReduction};
use crate::spec::map::Map;
use crate::spec::normal_form::MaxAffine;
use crate::spec::number::{Rational, rationals};

pub fn verify(reduction: &MapReduction, work: &Work) -> Checked<Vec<Claim>> {
    let MapReduction { map, game, bases, equilibria } = reduction;
    shape::map(map)?;
    perturbation::verify(map, game)?;
    let (size, c) = (game.strategies, game.c.rational());
    let listed: Vec<_> =
        equilibria.iter().map(|listed| fixed_point(map, listed, work)).collect::<Checked<_>>()?;
    let in_order = equilibria.is_sorted_by(|earlier, later| {
        let mut coordinates =
            earlier.fixed_point.coordinates.iter().zip(&later.fixed_point.coordinates);
        coordinates
            .find(|(a, b)| a != b)
            .is_some_and(|(a, b)| (a.rational() - b.rational()).is_negative())
    });
    require(in_order, Rejection::Order("equilibria"))?;

    // Against the identity matrix, a vertex of Q is in an equilibrium if it has every label.
    let labeled = |vertices: &[Basis]| -> BTreeSet<Basis> {
        vertices[1..]
            .iter()
            .copied()
            .filter(|v| (v | v >> size) & first(size) == first(size))
            .collect()
    };
    let longest = game.kappa * size / 64;
    work.spend(&[size, size, longest, longest, 64])?;
    let perturbed = Polytope::new(&map.perturbed_payoffs(&c, game.kappa), work)?;
    require(perturbed.vertices(bases, work)? == *bases, Rejection::DegeneratePerturbation)?;
    let listed_bases = listed.iter().copied().collect();
    require(labeled(bases) == listed_bases, Rejection::OtherEquilibria)?;
    for (equilibrium, &basis) in equilibria.iter().zip(&listed) {
        let index = parity(equilibrium.support.len() + 1) * perturbed.orientation(basis, work)?;
        same("the Shapley index", &equilibrium.fixed_point.index, &index)?;
    }
    // At ε = 0, a fixed point at which a gate ties is a vertex with a label twice.
    let unperturbed = Polytope::new(&map.payoffs(&c), work)?.vertices(bases, work)?;
    require(labeled(&unperturbed) == listed_bases, Rejection::HiddenFixedPoint)?;
    Ok(vec![
        Claim::StrictGates,
        Claim::Indices,
        Claim::PolynomialBounds,
        Claim::Nondegenerate,
        Claim::Bijection,
    ])
}

/// Checks one listed fixed point, and returns the basis of Q that has its support.
fn fixed_point(map: &Map, listed: &MapEquilibrium, work: &Work) -> Checked<Basis> {
    let point = rationals(&listed.fixed_point.coordinates);
    require(point.len() == map.dimension(), Rejection::Shape("a point needs d coordinates"))?;
    let size = map.strategies();
    let length =
        point.iter().map(|x| words(x.numer()) + words(x.denom())).sum::<usize>() + 4 * size;
    work.spend(&[size, size, length, length, 64])?;
    let mut support = Vec::new();
    gates::verify(
        map,
        (&point, Rational::one()),
        &listed.fixed_point,
        |gate| support.push(gate),
        work,
    )?;
    let negated_m = map.payoffs(&Rational::default());
    let row = |&i: &usize| support.iter().map(|&j| -&negated_m[i - 1][j - 1]).collect();
    let minor = determinant(&support.iter().map(row).collect::<Vec<_>>(), work)?;
    same("det M_II, in full", &listed.fixed_point.minor, &minor.into())?;
    support.push(size);
    same("the support", &listed.support, &support)?;
    let set: Basis = support.iter().map(|strategy| 1 << (strategy - 1)).sum();
    Ok(first(size) - set + (set << size))
}
