//! The certificate of `reduce` for a small map: G(ε) is audited directly, with the true ε.

use num_traits::One;

use super::{fixed_point, perturbation, shape};
use crate::check::method::elimination::{determinant, parity, words};
use crate::check::method::polytope::{Polytope, first};
use crate::check::{Checked, Rejection, Work, increasing, require, same};
use crate::spec::*;

pub fn verify(reduction: &MapReduction, work: &Work) -> Checked<Vec<Claim>> {
    let MapReduction {
        map,
        game,
        bases,
        equilibria,
    } = reduction;
    shape::map(map)?;
    perturbation::verify(map, game)?;
    let (size, c) = (game.strategies, game.c.rational());
    let listed: Vec<_> = equilibria
        .iter()
        .map(|listed| fixed_point(map, listed, work))
        .collect::<Checked<_>>()?;
    increasing("equilibria", &listed)?;

    // Against the identity matrix, a vertex of Q is in an equilibrium if it has every label.
    let has_every_label =
        |vertex: &&Basis| (*vertex | *vertex >> size) & first(size) == first(size);
    let are_listed = |vertices: &[Basis]| vertices[1..].iter().filter(has_every_label).eq(&listed);
    let longest = game.kappa * size / 64;
    work.spend(&[size, size, longest, longest, 64])?;
    let perturbed = Polytope::new(&map.perturbed_payoffs(&c, game.kappa), work)?;
    require(
        perturbed.vertices(bases, work)? == *bases,
        Rejection::DegeneratePerturbation,
    )?;
    require(are_listed(bases), Rejection::OtherEquilibria)?;
    for (equilibrium, &basis) in equilibria.iter().zip(&listed) {
        let index = parity(equilibrium.support.len() + 1) * perturbed.orientation(basis, work)?;
        same("the Shapley index", &equilibrium.fixed_point.index, &index)?;
    }
    // At ε = 0, a fixed point at which a gate ties is a vertex with a label twice.
    let unperturbed = Polytope::new(&map.payoffs(&c), work)?.vertices(bases, work)?;
    require(are_listed(&unperturbed), Rejection::HiddenFixedPoint)?;
    Ok([&Claim::OF_A_REDUCTION[..], &[Claim::Bijection]].concat())
}

/// Checks one listed fixed point, and returns the basis of Q that has its support.
fn fixed_point(map: &Map, listed: &MapEquilibrium, work: &Work) -> Checked<Basis> {
    let sized = listed.fixed_point.coordinates.len() == map.dimension();
    require(sized, Rejection::Shape("a point needs d coordinates"))?;
    let point = rationals(&listed.fixed_point.coordinates);
    let size = map.strategies();
    let length: usize = point
        .iter()
        .map(|x| words(x.numer()) + words(x.denom()) + size)
        .sum();
    work.spend(&[size, size, length, length, 64])?;
    let mut support = Vec::new();
    let on_positive_gate = |gate| support.push(gate);
    fixed_point::verify(
        map,
        (&point, Rational::one()),
        &listed.fixed_point,
        on_positive_gate,
        work,
    )?;
    let negated_m = map.payoffs(&Rational::default());
    let row = |&i: &usize| support.iter().map(|&j| -&negated_m[i - 1][j - 1]).collect();
    let minor = determinant(&support.iter().map(row).collect::<Vec<_>>(), work)?;
    same(
        "det M_II, in full",
        &listed.fixed_point.minor,
        &minor.into(),
    )?;
    support.push(size);
    same("the support", &listed.support, &support)?;
    let set: Basis = support.iter().map(|strategy| 1 << (strategy - 1)).sum();
    Ok(first(size) - set + (set << size))
}
