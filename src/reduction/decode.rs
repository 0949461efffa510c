//! Lemma 6.7: from an equilibrium's support back to its fixed point and its endpoint.

use nashcert_checker::certificate::{
    Claim, EndpointEquilibrium, MapEquilibrium, MapReduction, Rational,
};
use nashcert_checker::construction::{
    Endpoint, Interpolation, MaxAffine, STEP_DIVISOR, Scalar, combine,
};
use num_bigint::BigUint;
use num_traits::One;

use super::construction::{Construction, barycenter};
use super::endpoints::number_of;
use super::inspect::Layout;
use super::{Job, evaluation, map};
use crate::job::{Error, Sealed};
use crate::linear::solve_system;

fn no_equilibrium(cause: &str) -> Error {
    Error::Refuted(format!(
        "no equilibrium has this support: {cause}; was it made with the same instance, \
         --thresholds and --tables?"
    ))
}

/// The support without ⋆, which is the last strategy.
fn active_gates(support: &[usize], strategies: usize) -> Result<&[usize], Error> {
    match support.split_last() {
        Some((&last, _)) if last > strategies => Err(Error::Usage(format!(
            "the support has strategy {last}, but the game has only {strategies}; check the \
             instance and --thresholds"
        ))),
        Some((&last, gates)) if last == strategies => Ok(gates),
        _ => Err(no_equilibrium(&format!(
            "it lacks ⋆, strategy {strategies}"
        ))),
    }
}

/// An affine function of the map's input, times 32. The constant has the key d.
type Form = Vec<(usize, i64)>;

/// Forward substitution in A_II x_I = U_I λ + b_I, for the outputs. None if a coefficient
/// grows far beyond what any equilibrium's support gives.
fn output_forms(map: &Interpolation, active: &[usize]) -> Option<Vec<Form>> {
    const BOUND: i64 = 1 << 32;
    let dimension = map.dimension();
    let mut forms: Vec<Form> = (0..dimension)
        .map(|axis| vec![(axis, STEP_DIVISOR)])
        .collect();
    let (mut outputs, mut active, mut bounded) = (Vec::new(), active.iter().peekable(), true);
    map.rows(&mut |row| {
        let mut form = Form::new();
        if active
            .next_if_eq(&&(row.gate.number + 1 - dimension))
            .is_some()
            && bounded
        {
            form.push((dimension, row.input.constant * STEP_DIVISOR));
            for (read, factor) in &row.input.terms {
                form.extend(
                    forms[read.slot]
                        .iter()
                        .map(|(key, value)| (*key, value * factor)),
                );
            }
            combine(&mut form);
            form.iter_mut().for_each(|term| term.1 /= row.divisor);
            bounded = form.iter().all(|term| term.1.abs() < BOUND);
        }
        if row.is_output {
            outputs.push(form.clone());
        }
        forms.resize(forms.len().max(row.gate.slot + 1), Form::new());
        forms[row.gate.slot] = form;
    });
    bounded.then_some(outputs)
}

/// Solves M_II x = b_I. Once the triangular part is substituted, d equations in the outputs remain.
fn solve_support(map: &Interpolation, active: &[usize]) -> Result<Vec<Rational>, Error> {
    let dimension = map.dimension();
    let outputs = output_forms(map, active)
        .ok_or_else(|| no_equilibrium("its gates are no run of the circuit"))?;
    let mut matrix = vec![vec![Rational::default(); dimension + 1]; dimension];
    for (axis, (row, form)) in matrix.iter_mut().zip(outputs).enumerate() {
        row[axis] = STEP_DIVISOR.rational();
        form.into_iter()
            .for_each(|(key, value)| row[key] -= value.rational());
    }
    let right: Vec<_> = matrix
        .iter_mut()
        .filter_map(Vec::pop)
        .map(|constant| -constant)
        .collect();
    solve_system(&matrix, &right).ok_or_else(|| no_equilibrium("M_II is singular"))
}

/// The fixed point at which just these gates, from 1, are positive.
pub(super) fn fixed_point(
    map: &Interpolation,
    active: &[usize],
    job: &Job,
) -> Result<Vec<Rational>, Error> {
    let _stage = job.progress.stage("solving for the support", "", None);
    let point = solve_support(map, active)?;
    let (mut expected, mut agrees) = (active.iter(), true);
    let run =
        evaluation::run_on_lattice(map, &point, |gate| agrees &= expected.next() == Some(&gate));
    if run.is_none() || !agrees || expected.next().is_some() {
        return Err(no_equilibrium(
            "the solution of M_II x = b_I does not solve the LCP",
        ));
    }
    Ok(point)
}

/// The paper's decoder, which rounds each coordinate to the nearer of 1/4 and 3/4.
pub(super) fn endpoint_at(bits: usize, point: &[Rational]) -> Result<(BigUint, Endpoint), Error> {
    let is_high = |coordinate: &Rational| coordinate + coordinate > Rational::one();
    let endpoint = if is_high(&point[point.len() - 2]) {
        Endpoint::Sink
    } else {
        Endpoint::Source
    };
    let decoded = (number_of(point[..bits].iter().map(is_high)), endpoint);
    if barycenter(bits, &decoded) != point {
        let cause = "this support is an equilibrium's, but its fixed point belongs to no \
            endpoint; `nashcert table --tables FILE` shows what is wrong with the tables";
        return Err(Error::Refuted(cause.to_owned()));
    }
    Ok(decoded)
}

/// The equilibrium with this support, once the checker has accepted it.
pub fn decode_instance(
    construction: Construction,
    support: &[usize],
    job: &Job,
) -> Result<EndpointEquilibrium, Error> {
    let map = construction.map(1, job)?;
    let strategies = Layout::of_instance(&construction)?.strategies();
    let point = fixed_point(&map, active_gates(support, strategies)?, job)?;
    let decoded = endpoint_at(construction.instance.bits, &point)?;
    let built = construction.built(&map, &[decoded], job)?;
    let sealed = job.seal(built, Claim::OF_A_REDUCTION.to_vec())?;
    Ok(sealed.body().equilibria[0].clone())
}

/// The same for a small map. The answer counts only if the checked reduction confirms it.
pub fn decode_map(
    sealed: &Sealed<MapReduction>,
    support: &[usize],
) -> Result<MapEquilibrium, Error> {
    let checked = sealed.body();
    let active = active_gates(support, checked.map.strategies())?;
    let point = map::solve_support(&checked.map, active)
        .ok_or_else(|| no_equilibrium("M_II is singular"))?;
    let decoded = map::equilibrium(&checked.map, point);
    if decoded.support != support || !checked.equilibria.contains(&decoded) {
        return Err(no_equilibrium(
            "the solution of M_II x = b_I does not solve the LCP",
        ));
    }
    Ok(decoded)
}
