//! `build`: the reduction alone. Like the paper's, it never looks for an endpoint.

use nashcert_checker::certificate::{Build, Claim, MapBuild};
use nashcert_checker::construction::{Coloring, ENDPOINTS, Endpoint, Instance, Map};
use nashcert_checker::limits::within;
use nashcert_checker::{cost, limits};
use num_bigint::BigUint;
use num_traits::Zero;

use super::construction::{Construction, affordable};
use super::endpoints::evaluate;
use super::{Job, perturbation};
use crate::job::{Error, Sealed};

const OF_THE_ROWS: [Claim; 2] = [Claim::PolynomialBounds, Claim::Nondegenerate];

/// Whether to claim `correspondence`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Correspondence {
    IfThePapers,
    Unclaimed,
}

/// The game, with the equilibria of the vertices that the user knows to be endpoints.
pub fn build(
    construction: Construction,
    vertices: &[BigUint],
    correspondence: Correspondence,
    job: &Job,
) -> Result<Sealed<Build>, Error> {
    let mut endpoints = Vec::new();
    for vertex in vertices {
        let kinds = kinds_of_endpoint(&construction.instance, vertex)?;
        endpoints.extend(kinds.into_iter().map(|kind| (vertex.clone(), kind)));
    }
    endpoints.sort();
    endpoints.dedup();
    within("endpoints", endpoints.len(), limits::ENDPOINTS)?;
    with_endpoints(construction, &endpoints, correspondence, job)
}

/// The game, with the equilibria of these endpoints, which are in order.
pub(super) fn with_endpoints(
    construction: Construction,
    endpoints: &[(BigUint, Endpoint)],
    correspondence: Correspondence,
    job: &Job,
) -> Result<Sealed<Build>, Error> {
    let mut claims = match endpoints.is_empty() {
        true => OF_THE_ROWS.to_vec(),
        false => Claim::OF_A_REDUCTION.to_vec(),
    };
    if correspondence == Correspondence::IfThePapers && construction.coloring() == Coloring::Paper {
        claims.push(Claim::Correspondence);
    }
    let map = construction.map(endpoints.len(), job)?;
    job.seal(construction.built(&map, endpoints, job)?, claims)
}

/// A vertex may be a source and a sink at once. If it is neither, the error says why.
pub fn kinds_of_endpoint(instance: &Instance, x: &BigUint) -> Result<Vec<Endpoint>, Error> {
    let refuse = |why: String| Err(Error::Refuted(format!("{x} is no endpoint: {why}")));
    if x.bits() > instance.bits as u64 {
        return refuse(format!(
            "the instance's vertices are below 2^{}",
            instance.bits
        ));
    }
    let (after, before) = (
        evaluate(&instance.successor, x),
        evaluate(&instance.predecessor, x),
    );
    let is_sink = evaluate(&instance.predecessor, &after) != *x;
    let is_source = !x.is_zero() && evaluate(&instance.successor, &before) != *x;
    let edge_out = format!("S({x}) = {after} and P({after}) = {x}, so it is no sink");
    match (is_source, is_sink) {
        (true, true) => Ok(ENDPOINTS.to_vec()),
        (true, false) => Ok(vec![Endpoint::Source]),
        (false, true) => Ok(vec![Endpoint::Sink]),
        (false, false) if x.is_zero() => refuse(format!(
            "{edge_out}; and it is the canonical source, which has no equilibrium"
        )),
        (false, false) => refuse(format!(
            "{edge_out}; P({x}) = {before} and S({before}) = {x}, so it is no source"
        )),
    }
}

pub fn build_map(map: Map, job: &Job) -> Result<Sealed<MapBuild>, Error> {
    affordable(cost::clearing_a_map(&map), job)?;
    let stage = job.progress.stage("building the game", "", None);
    let game = perturbation::reduced_game(&map);
    drop(stage);
    job.seal(MapBuild { map, game }, OF_THE_ROWS.to_vec())
}
