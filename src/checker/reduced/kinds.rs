//! Which conditions each kind of certificate must meet, and which claims follow.

use super::{bijection, instance_game, perturbation, shape};
use crate::certificate::{
    AllInstances, Build, Claim, InstanceGame, MapBuild, Reduction, TheoremReduction,
};
use crate::construction::Subject;
use crate::{Checked, Rejection, Work, cost, limits, require};

/// What holds of every game whose rows and parameters are right.
const OF_THE_ROWS: [Claim; 2] = [Claim::PolynomialBounds, Claim::Nondegenerate];

pub fn reduce(reduction: &Reduction, work: &Work) -> Checked<Vec<Claim>> {
    let game = reduction.instance_game();
    let nodes = instance_game::circuits_are_sound(game)?;
    list_is_not_empty(game)?;
    instance_game::verify(game, work)?;
    let mut claims = Claim::OF_A_REDUCTION.to_vec();
    if !reduction.proofs.is_empty() {
        let nodes = nodes + reduction.instance.gates();
        bijection::verify(&game.subject(), nodes, &reduction.proofs, work)?;
        claims.push(Claim::Bijection);
    }
    Ok(claims)
}

pub fn prove(all: &AllInstances, work: &Work) -> Checked<Vec<Claim>> {
    let nodes = shape::coloring_is_well_formed(&all.color_circuit, all.bits, None)?;
    let subject = Subject {
        bits: all.bits,
        circuit: &all.color_circuit,
        instance: None,
        listed: Vec::new(),
    };
    bijection::verify(&subject, nodes, &all.proofs, work)?;
    Ok(vec![Claim::AllInstances])
}

pub fn build(build: &Build, listed: &[Claim], work: &Work) -> Checked<Vec<Claim>> {
    let game = build.instance_game();
    instance_game::circuits_are_sound(game)?;
    instance_game::verify(game, work)?;
    let mut claims = match build.equilibria.is_empty() {
        true => OF_THE_ROWS.to_vec(),
        false => Claim::OF_A_REDUCTION.to_vec(),
    };
    if listed.contains(&Claim::Correspondence) {
        bijection::coloring_is_the_papers(game)?;
        claims.push(Claim::Correspondence);
    }
    Ok(claims)
}

pub fn build_map(build: &MapBuild, work: &Work) -> Checked<Vec<Claim>> {
    shape::map_within(&build.map, limits::BUILT_MAP_STRATEGIES)?;
    work.spend(cost::clearing_a_map(&build.map))?;
    perturbation::verify(&build.map, &build.game)?;
    Ok(OF_THE_ROWS.to_vec())
}

pub fn reduce_by_theorem(
    TheoremReduction(reduction): &TheoremReduction,
    work: &Work,
) -> Checked<Vec<Claim>> {
    let game = reduction.instance_game();
    instance_game::circuits_are_sound(game)?;
    list_is_not_empty(game)?;
    bijection::coloring_is_the_papers(game)?;
    instance_game::verify(game, work)?;
    bijection::list_is_complete(game, &reduction.proofs, work)?;
    let mut claims = Claim::OF_A_REDUCTION.to_vec();
    claims.extend([Claim::Bijection, Claim::Correspondence]);
    Ok(claims)
}

/// SPEC.md §4, condition 13: a claim about each listed equilibrium must be about some.
fn list_is_not_empty(game: InstanceGame) -> Checked {
    require(
        !game.equilibria.is_empty(),
        Rejection::Shape("the list of equilibria is empty"),
    )
}
