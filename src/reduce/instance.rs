//! `reduce` and `prove`: the stages in order, ending with the checker.

use std::sync::OnceLock;

use num_bigint::{BigInt, BigUint};
use num_traits::Pow;

use super::color_circuit::color_circuit;
use super::{Job, Outcome, bijection, endpoints, evaluation, perturbation};
use crate::check::Work;
use crate::job::Error;
use crate::job::threads;
use crate::job::{Sealed, seal};
use crate::solve::linear::determinant;
use crate::spec::Bytes;
use crate::spec::Endpoint;
use crate::spec::Subject;
use crate::spec::TurnTables;
use crate::spec::limits::{self, within};
use crate::spec::{AllInstances, Body, Claim, EndpointEquilibrium, Reduction};
use crate::spec::{ColorCircuit, GRID, Gate, Instance, dimension};
use crate::spec::{Interpolation, SCALE, STEP_DIVISOR, Thresholds};
use crate::spec::{Number, Rational};

/// What defines the reduced game of an instance.
pub struct Construction {
    pub instance: Instance,
    pub color_circuit: ColorCircuit,
    pub thresholds: Thresholds,
}

impl Construction {
    pub fn new(instance: Instance, tables: &TurnTables, thresholds: Thresholds) -> Self {
        Self {
            color_circuit: color_circuit(instance.bits, tables),
            instance,
            thresholds,
        }
    }

    /// The map Φ, if the checker will be able to pass over its rows for this many equilibria.
    pub(super) fn map(&self, equilibria: usize, job: &Job) -> Result<Interpolation, Error> {
        let nodes = |gate: &Gate| match gate {
            Gate::And(..) => 1,
            Gate::Call(function, _) => self.instance.circuit(*function).gates.len(),
        };
        let nodes: usize = self.color_circuit.gates.iter().map(nodes).sum();
        within("nodes in the color circuit", nodes, limits::NODES)?;
        let map = Interpolation::new(&self.instance, &self.color_circuit, self.thresholds);
        within("gates kept at once", map.kept_gates(), limits::KEPT_GATES)?;
        Work::new(job.settings.clone()).spend(&[
            limits::GATE_WORK,
            equilibria + 1,
            map.block_gates(),
        ])?;
        Ok(map)
    }

    pub(super) fn certify(
        self,
        map: &Interpolation,
        endpoints: &[(BigUint, Endpoint)],
        proofs: Vec<Bytes>,
        job: &Job,
    ) -> Result<Sealed, Error> {
        let stage = job.progress.stage("building the game", "", None);
        // The pass for the game itself runs beside those for the equilibria.
        let game = OnceLock::new();
        let passes = threads::map(job.settings.threads, endpoints.len() + 1, |pass| {
            let Some(position) = pass.checked_sub(1) else {
                game.get_or_init(|| perturbation::reduced_game(map));
                return None;
            };
            Some(equilibrium(map, self.instance.bits, &endpoints[position]))
        });
        let equilibria = passes.into_iter().flatten().collect();
        let game = game.into_inner().expect("the first pass is for the game");
        drop(stage);
        let mut claims = Claim::OF_A_REDUCTION.to_vec();
        claims.extend((!proofs.is_empty()).then_some(Claim::Bijection));
        let Self {
            instance,
            color_circuit,
            thresholds,
        } = self;
        let reduction = Reduction {
            instance,
            color_circuit,
            thresholds,
            game,
            equilibria,
            proofs,
        };
        checked(Body::Reduce(reduction), claims, job)
    }
}

fn checked(body: Body, claims: Vec<Claim>, job: &Job) -> Result<Sealed, Error> {
    let _stage = job.progress.stage("checking", "", None);
    Ok(seal(body, claims, job.settings.clone())?)
}

fn number(vertex: &BigUint) -> Number {
    Rational::from(BigInt::from(vertex.clone())).into()
}

pub fn reduce(construction: Construction, with_proof: bool, job: &Job) -> Result<Outcome, Error> {
    let Construction {
        instance,
        color_circuit: circuit,
        ..
    } = &construction;
    if with_proof {
        bijection::within_proof_bits(instance.bits)?;
    }
    let endpoints = endpoints::find(instance, circuit, job)?;
    let map = construction.map(endpoints.len(), job)?;
    let listed = endpoints
        .iter()
        .map(|(vertex, endpoint)| (number(vertex), *endpoint))
        .collect();
    let subject = Subject {
        bits: instance.bits,
        circuit,
        instance: Some(instance),
        listed,
    };
    match if with_proof {
        bijection::proofs(&subject, job)
    } else {
        Ok(Vec::new())
    } {
        Ok(proofs) => Ok(Outcome::Proved(Box::new(
            construction.certify(&map, &endpoints, proofs, job)?,
        ))),
        Err(stopped) => stopped.outcome(),
    }
}

pub fn prove(bits: usize, tables: &TurnTables, job: &Job) -> Result<Outcome, Error> {
    if bits == 0 {
        return Err(Error::Usage(
            "an instance has at least one bit; try --bits 1".to_owned(),
        ));
    }
    bijection::within_proof_bits(bits)?;
    let color_circuit = color_circuit(bits, tables);
    match bijection::proofs(
        &Subject {
            bits,
            circuit: &color_circuit,
            instance: None,
            listed: Vec::new(),
        },
        job,
    ) {
        Ok(proofs) => {
            let body = Body::Prove(AllInstances {
                bits,
                color_circuit,
                proofs,
            });
            Ok(Outcome::Proved(Box::new(checked(
                body,
                vec![Claim::AllInstances],
                job,
            )?)))
        }
        Err(stopped) => stopped.outcome(),
    }
}

/// Equation (Endpoint) of Lemma 4.7.
pub(super) fn barycenter(bits: usize, (vertex, endpoint): &(BigUint, Endpoint)) -> Vec<Rational> {
    let (d, sink) = (
        dimension(bits) as i64,
        i64::from(*endpoint == Endpoint::Sink),
    );
    let register = (0..bits as u64)
        .map(|bit| i64::from(vertex.bit(bit)))
        .chain([sink]);
    let others = register
        .clone()
        .chain(register)
        .map(|bit| 32 + 64 * bit)
        .chain([35]);
    let mut scaled: Vec<_> = others
        .zip(1..)
        .map(|(center, r)| center * (d + 1) + d - r + sink)
        .collect();
    scaled.insert(scaled.len() - 1, (32 + 64 * sink) * (d + 1) + 2 * sink - 1);
    scaled
        .into_iter()
        .map(|value| Rational::new(value.into(), (GRID as i64 * (d + 1)).into()))
        .collect()
}

/// The minor comes from Lemma 4.3 here, and from the gates in the checker.
fn equilibrium(
    map: &Interpolation,
    bits: usize,
    listed: &(BigUint, Endpoint),
) -> EndpointEquilibrium {
    let (d, endpoint) = (dimension(bits), listed.1);
    let point = barycenter(bits, listed);
    let run = evaluation::support(map, &point, drop);
    let at = |color, axis| BigInt::from(endpoint.offset(d, color, axis));
    let edges: Vec<Vec<_>> = (1..=d)
        .map(|color| {
            (0..d)
                .map(|axis| (at(color, axis) - at(0, axis)).into())
                .collect()
        })
        .collect();
    let scale = Rational::new((-SCALE).into(), STEP_DIVISOR.into());
    let minor = Pow::pow(scale, d) * BigInt::from(d + 1) / determinant(&edges);
    let fixed_point = run.fixed_point(point, minor);
    EndpointEquilibrium {
        vertex: number(&listed.0),
        endpoint,
        fixed_point,
    }
}
