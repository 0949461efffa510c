//! The certificate of `reduce`, for a Sink-of-Line instance.

use num_bigint::BigUint;

use super::{bijection, fixed_point, perturbation, shape};
use crate::check::{Checked, Rejection, Work, increasing, require, same};
use crate::spec::*;

pub fn verify(reduction: &Reduction, work: &Work) -> Checked<Vec<Claim>> {
    let Reduction {
        instance,
        color_circuit: circuit,
        equilibria,
        ..
    } = reduction;
    let nodes = shape::coloring(circuit, instance.bits, Some(instance))?;
    shape::instance(instance)?;
    let normalized = is_normalized(&mut Aig::default(), &mut { instance }, instance.bits);
    require(normalized == TRUE, Rejection::NotNormalized)?;
    require(
        !equilibria.is_empty(),
        Rejection::Shape("the list of equilibria is empty"),
    )?;
    within("equilibria", equilibria.len(), limits::ENDPOINTS)?;
    let instance_gates = instance.successor.gates.len() + instance.predecessor.gates.len();
    work.spend(&[limits::GATE_WORK, equilibria.len(), instance_gates])?;
    let points: Vec<_> = equilibria
        .iter()
        .map(|listed| barycenter(instance, listed))
        .collect::<Checked<_>>()?;
    let listed: Vec<_> = equilibria
        .iter()
        .map(|e| (e.vertex.clone(), e.endpoint))
        .collect();
    let keys: Vec<_> = listed
        .iter()
        .map(|(x, kind)| (x.rational().to_integer(), kind))
        .collect();
    increasing("equilibria", &keys)?;

    let map = Interpolation::new(instance, circuit, reduction.thresholds);
    within("gates kept at once", map.kept_gates(), limits::KEPT_GATES)?;
    work.spend(&[limits::GATE_WORK, equilibria.len() + 1, map.block_gates()])?;
    // One pass over the rows for the game itself, and one for each equilibrium.
    let passes: Vec<_> = [None]
        .into_iter()
        .chain(equilibria.iter().zip(&points).map(Some))
        .collect();
    work.in_batches(
        (map.kept_gates(), limits::KEPT_GATES),
        &passes,
        |pass| match pass {
            None => perturbation::verify(&map, &reduction.game),
            Some((listed, (scaled, unit))) => {
                fixed_point::verify(&map, (scaled, *unit), &listed.fixed_point, drop, work)?;
                same(
                    "the endpoint's index",
                    &listed.fixed_point.index,
                    &listed.endpoint.index(),
                )
            }
        },
    )?;
    if reduction.proofs.is_empty() {
        return Ok(Claim::OF_A_REDUCTION.to_vec());
    }
    let subject = Subject {
        bits: instance.bits,
        circuit,
        instance: Some(instance),
        listed,
    };
    bijection::verify(&subject, nodes + instance_gates, &reduction.proofs, work)?;
    Ok([&Claim::OF_A_REDUCTION[..], &[Claim::Bijection]].concat())
}

/// Confirms the endpoint and its barycenter. Returns that point as integers, with their unit.
/// The unit makes every gate an integer, and keeps the gates far below 2^63.
fn barycenter(mut instance: &Instance, listed: &EndpointEquilibrium) -> Checked<(Vec<i64>, i64)> {
    let EndpointEquilibrium {
        vertex,
        endpoint,
        fixed_point,
    } = listed;
    let natural = vertex.to_string().parse::<BigUint>();
    let in_range = natural.is_ok_and(|natural| natural.bits() <= instance.bits as u64);
    let x = vertex_bits(vertex, instance.bits);
    let holds = in_range && endpoint.holds(&mut Aig::default(), &mut instance, &x) == TRUE;
    require(holds, Rejection::NotEndpoint(vertex.clone(), *endpoint))?;

    let dimension = dimension(instance.bits);
    let times_step = |count: usize| STEP_DIVISOR * i64::try_from(count).expect("d is small");
    let coordinate = |((low, bit), axis)| {
        let corner = if bit == TRUE { low + GRID / 2 } else { low };
        let raised = (0..=dimension).filter(|&color| endpoint.offset(dimension, color, axis));
        times_step(corner * (dimension + 1) + raised.count())
    };
    let scaled: Vec<i64> = endpoint
        .corner(&x)
        .into_iter()
        .zip(0..)
        .map(coordinate)
        .collect();
    let unit = times_step(GRID * (dimension + 1));
    let exact = |&value: &i64| Number::from(Rational::new(value.into(), unit.into()));
    same(
        "the barycenter",
        &fixed_point.coordinates,
        &scaled.iter().map(exact).collect(),
    )?;
    Ok((scaled, unit))
}
