//! From an instance and a coloring to the game's parameters, and to the equilibria of endpoints.

use std::sync::OnceLock;

use nashcert_checker::certificate::{Build, EndpointEquilibrium, InstanceGame, Number, Rational};
use nashcert_checker::construction::{
    ColorCircuit, Coloring, Endpoint, GRID, Gate, Instance, Interpolation, SCALE, STEP_DIVISOR,
    Thresholds, TurnTables, dimension,
};
use nashcert_checker::limits::within;
use nashcert_checker::{Work, cost, limits};
use num_bigint::{BigInt, BigUint};
use num_traits::Pow;

use super::Job;
use super::color_circuit::color_circuit;
use super::skeleton::Skeleton;
use crate::job::{Error, threads};
use crate::linear::determinant;

/// What defines the reduced game of an instance.
#[derive(Clone, Debug)]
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

    /// That of a certificate which the checker has accepted.
    pub fn of(game: InstanceGame) -> Self {
        Self {
            instance: game.instance.clone(),
            color_circuit: game.color_circuit.clone(),
            thresholds: game.thresholds,
        }
    }

    pub fn coloring(&self) -> Coloring {
        Coloring::of(self.instance.bits, &self.color_circuit)
    }

    /// The color circuit's nodes with its calls written out, as the checker counts them.
    pub fn nodes(&self) -> usize {
        let Self {
            instance,
            color_circuit: circuit,
            ..
        } = self;
        let nodes = |gate: &Gate| match gate {
            Gate::And(..) => 1,
            Gate::Call(function, _) => instance.bits + instance.circuit(*function).gates.len(),
        };
        1 + circuit.inputs.len() + circuit.gates.iter().map(nodes).sum::<usize>()
    }

    /// The map Φ, if the checker will be able to pass over its rows for this many equilibria.
    pub fn map(&self, equilibria: usize, job: &Job) -> Result<Interpolation, Error> {
        within("nodes in the color circuit", self.nodes(), limits::NODES)?;
        let map = Interpolation::new(&self.instance, &self.color_circuit, self.thresholds);
        within("gates kept at once", map.kept_gates(), limits::KEPT_GATES)?;
        affordable(cost::passes_over_rows(&map, equilibria), job)?;
        Ok(map)
    }

    /// The game with these endpoints' equilibria, still to be checked.
    pub(super) fn built(
        self,
        map: &Interpolation,
        endpoints: &[(BigUint, Endpoint)],
        job: &Job,
    ) -> Result<Build, Error> {
        let _stage = job.progress.stage("building the game", "", None);
        let skeleton = Skeleton::new(map, &self.instance, &self.color_circuit, self.thresholds);
        // The pass for the game itself runs beside those for the equilibria.
        let game = OnceLock::new();
        let passes = threads::map(job.settings.threads, endpoints.len() + 1, |pass| {
            let Some(position) = pass.checked_sub(1) else {
                game.get_or_init(|| skeleton.reduced_game());
                return None;
            };
            let wanted = job.settings.not_stopped().is_ok();
            wanted.then(|| equilibrium(&skeleton, self.instance.bits, &endpoints[position]))
        });
        job.settings.not_stopped()?;
        let Self {
            instance,
            color_circuit,
            thresholds,
        } = self;
        Ok(Build {
            instance,
            color_circuit,
            thresholds,
            game: game.into_inner().expect("the first pass is for the game"),
            equilibria: passes.into_iter().flatten().collect(),
        })
    }
}

/// Refuses now what the checker would refuse after all the work.
pub(super) fn affordable(cost: cost::Cost, job: &Job) -> Result<(), Error> {
    Ok(Work::new(job.settings.clone()).spend(cost)?)
}

pub(super) fn number(vertex: &BigUint) -> Number {
    Rational::from(BigInt::from(vertex.clone())).into()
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
    skeleton: &Skeleton,
    bits: usize,
    listed: &(BigUint, Endpoint),
) -> EndpointEquilibrium {
    let (d, endpoint) = (dimension(bits), listed.1);
    let point = barycenter(bits, listed);
    let run = skeleton.run(&point);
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
