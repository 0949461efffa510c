//! SPEC.md §4 for the game of a Sink-of-Line instance: its rows, and each listed endpoint.

use num_bigint::BigUint;

use super::fixed_point::{self, ScaledPoint};
use super::{perturbation, shape};
use crate::certificate::{EndpointEquilibrium, InstanceGame, Number, Rational};
use crate::construction::{
    Aig, Corner, GRID, Instance, MIDDLE, STEP_DIVISOR, TRUE, dimension, is_normalized, vertex_bits,
};
use crate::limits::within;
use crate::{Checked, Memory, Rejection, Work, cost, increasing, limits, require, same};

/// One run through all the rows of the game.
enum Pass<'a> {
    Parameters,
    Equilibrium(&'a EndpointEquilibrium, ScaledPoint<i64>),
}

/// SPEC.md §2's conditions. Returns the color circuit's nodes, with its calls written out.
pub fn circuits_are_sound(game: InstanceGame) -> Checked<usize> {
    let nodes = shape::coloring_is_well_formed(
        game.color_circuit,
        game.instance.bits,
        Some(game.instance),
    )?;
    shape::instance_is_well_formed(game.instance)?;
    instance_is_normalized(game.instance)?;
    Ok(nodes)
}

/// SPEC.md §2, condition 3: P(0) = 0, S(0) ≠ 0 and P(S(0)) = 0.
fn instance_is_normalized(mut instance: &Instance) -> Checked {
    let bits = instance.bits;
    let normalized = is_normalized(&mut Aig::default(), &mut instance, bits);
    require(normalized == TRUE, Rejection::NotNormalized)
}

/// SPEC.md §4's conditions, once [`circuits_are_sound`].
pub fn verify(game: InstanceGame, work: &Work) -> Checked {
    let InstanceGame {
        instance,
        equilibria,
        ..
    } = game;
    within("equilibria", equilibria.len(), limits::ENDPOINTS)?;
    work.spend(cost::confirming_endpoints(instance, equilibria.len()))?;
    let mut passes = vec![Pass::Parameters];
    for listed in equilibria {
        vertex_is_endpoint(instance, listed)?;
        let point = point_is_barycenter(instance.bits, listed)?;
        passes.push(Pass::Equilibrium(listed, point));
    }
    list_is_increasing(equilibria)?;

    let map = game.map();
    within("gates kept at once", map.kept_gates(), limits::KEPT_GATES)?;
    work.spend(cost::passes_over_rows(&map, equilibria.len()))?;
    let memory = Memory {
        each: map.kept_gates(),
        room: limits::KEPT_GATES,
    };
    work.in_batches(memory, &passes, |pass| match pass {
        Pass::Parameters => perturbation::verify(&map, game.game),
        Pass::Equilibrium(listed, point) => {
            fixed_point::verify(&map, point, &listed.fixed_point, drop, work)?;
            index_fits_endpoint(listed)
        }
    })
}

/// SPEC.md §4, condition 9: the list increases by vertex, with a source before a sink.
fn list_is_increasing(equilibria: &[EndpointEquilibrium]) -> Checked {
    let key =
        |listed: &EndpointEquilibrium| (listed.vertex.rational().to_integer(), listed.endpoint);
    increasing("equilibria", &Vec::from_iter(equilibria.iter().map(key)))
}

/// SPEC.md §4, condition 10: the vertex has n bits, and is that kind of endpoint.
fn vertex_is_endpoint(mut instance: &Instance, listed: &EndpointEquilibrium) -> Checked {
    let EndpointEquilibrium {
        vertex, endpoint, ..
    } = listed;
    let natural = vertex.to_string().parse::<BigUint>();
    let in_range = natural.is_ok_and(|natural| natural.bits() <= instance.bits as u64);
    let x = vertex_bits(vertex, instance.bits);
    let holds = in_range && endpoint.holds(&mut Aig::default(), &mut instance, &x) == TRUE;
    require(holds, Rejection::NotEndpoint(vertex.clone(), *endpoint))
}

/// SPEC.md §4, condition 11: the point is the barycenter of the endpoint's simplex, over 128.
/// Returns it with a unit that makes every gate an integer, and keeps the gates far below 2^63.
fn point_is_barycenter(bits: usize, listed: &EndpointEquilibrium) -> Checked<ScaledPoint<i64>> {
    let dimension = dimension(bits);
    let times_step = |count: usize| STEP_DIVISOR * i64::try_from(count).expect("d is small");
    let corner = listed.endpoint.corner(&vertex_bits(&listed.vertex, bits));
    let mut scaled = Vec::new();
    for (axis, Corner { low, is_high }) in corner.into_iter().enumerate() {
        let lowest = if is_high == TRUE { low + MIDDLE } else { low };
        let is_raised = |&color: &usize| listed.endpoint.offset(dimension, color, axis);
        let raised = (0..=dimension).filter(is_raised).count();
        scaled.push(times_step(lowest * (dimension + 1) + raised));
    }
    let unit = times_step(GRID * (dimension + 1));
    let exact = |&value: &i64| Number::from(Rational::new(value.into(), unit.into()));
    let barycenter = scaled.iter().map(exact).collect();
    same(
        "the barycenter",
        &listed.fixed_point.coordinates,
        &barycenter,
    )?;
    Ok(ScaledPoint { scaled, unit })
}

/// SPEC.md §4, condition 12: the index is +1 at a sink, and −1 at a source.
fn index_fits_endpoint(listed: &EndpointEquilibrium) -> Checked {
    same(
        "the endpoint's index",
        &listed.fixed_point.index,
        &listed.endpoint.index(),
    )
}
