//! Finds every sink and noncanonical source of an instance.

use nashcert_checker::construction::{
    Circuit, ColorCircuit, Endpoint, Instance, Literal, Question, Subject,
};
use nashcert_checker::limits;
use num_bigint::BigUint;
use num_traits::Zero;

use super::Job;
use super::sat::Solver;
use crate::job::{Error, Stage};

/// Up to this width, S and P are evaluated on every vertex.
const ENUMERATED_BITS: usize = 20;

const NO_SEARCH: &str =
    "the search for endpoints can take very long; `nashcert build` makes the same game without it";

/// Evaluates a circuit on 64 inputs at once: `inputs[k]` holds bit k of each.
fn simulate(circuit: &Circuit, inputs: &[u64]) -> Vec<u64> {
    let mut nodes = Vec::with_capacity(1 + inputs.len() + circuit.gates.len());
    nodes.push(0);
    nodes.extend(inputs);
    let read = |nodes: &[u64], literal: Literal| {
        if literal.is_negated() {
            !nodes[literal.node()]
        } else {
            nodes[literal.node()]
        }
    };
    for &[a, b] in &circuit.gates {
        nodes.push(read(&nodes, a) & read(&nodes, b));
    }
    circuit
        .outputs
        .iter()
        .map(|&output| read(&nodes, output))
        .collect()
}

pub fn number_of(bits: impl IntoIterator<Item = bool>) -> BigUint {
    let mut number = BigUint::zero();
    (0..)
        .zip(bits)
        .for_each(|(place, bit)| number.set_bit(place, bit));
    number
}

/// S(x) or P(x).
pub fn evaluate(circuit: &Circuit, x: &BigUint) -> BigUint {
    let inputs: Vec<_> = (0..circuit.outputs.len() as u64)
        .map(|bit| u64::from(x.bit(bit)))
        .collect();
    number_of(
        simulate(circuit, &inputs)
            .into_iter()
            .map(|lanes| lanes % 2 == 1),
    )
}

/// The lanes of `x` that hold a noncanonical source, and those that hold a sink.
fn classify(instance: &Instance, x: &[u64]) -> [(Endpoint, u64); 2] {
    let unlinked = |there: &Circuit, back: &Circuit| {
        let returned = simulate(back, &simulate(there, x));
        returned
            .iter()
            .zip(x)
            .fold(0, |lanes, (returned, own)| lanes | (returned ^ own))
    };
    let nonzero = x.iter().fold(0, |lanes, bit| lanes | bit);
    [
        (
            Endpoint::Source,
            nonzero & unlinked(&instance.predecessor, &instance.successor),
        ),
        (
            Endpoint::Sink,
            unlinked(&instance.successor, &instance.predecessor),
        ),
    ]
}

struct Found<'a> {
    endpoints: Vec<(BigUint, Endpoint)>,
    stage: &'a Stage,
}

impl<'a> Found<'a> {
    fn new(stage: &'a Stage) -> Self {
        Self {
            endpoints: Vec::new(),
            stage,
        }
    }

    /// Adds the endpoints among the first `lanes` vertices of `x`.
    fn add(&mut self, instance: &Instance, x: &[u64], lanes: u64) -> Result<(), Error> {
        for (endpoint, holds) in classify(instance, x) {
            for lane in (0..lanes).filter(|lane| holds >> lane & 1 == 1) {
                self.stage.advance(1);
                self.endpoints.push((
                    number_of(x.iter().map(|bit| bit >> lane & 1 == 1)),
                    endpoint,
                ));
            }
        }
        if self.endpoints.len() > limits::ENDPOINTS {
            return Err(Error::OverLimit(format!(
                "the instance has more endpoints than the limit of {}; `nashcert build` \
                 makes its game without listing them",
                limits::ENDPOINTS
            )));
        }
        Ok(())
    }
}

/// In increasing order of vertex, a source before a sink.
pub fn find(
    instance: &Instance,
    circuit: &ColorCircuit,
    job: &Job,
) -> Result<Vec<(BigUint, Endpoint)>, Error> {
    let stage = job
        .progress
        .stage_with_hint("finding the endpoints", "found", NO_SEARCH);
    let mut found = if instance.bits <= ENUMERATED_BITS {
        enumerate(instance, &stage)?
    } else {
        search(instance, circuit, job, &stage)?
    };
    drop(stage);
    found.sort();
    Ok(found)
}

pub(super) fn enumerate(
    instance: &Instance,
    stage: &Stage,
) -> Result<Vec<(BigUint, Endpoint)>, Error> {
    let (mut found, vertices) = (Found::new(stage), 1u64 << instance.bits);
    for start in (0..vertices).step_by(64) {
        let bit = |bit: usize| {
            (0..64)
                .map(|lane| ((start + lane) >> bit & 1) << lane)
                .sum()
        };
        found.add(
            instance,
            &(0..instance.bits).map(bit).collect::<Vec<_>>(),
            vertices.min(64),
        )?;
    }
    Ok(found.endpoints)
}

/// Solves formula 4 again and again, each time without the vertices found so far.
pub(super) fn search(
    instance: &Instance,
    circuit: &ColorCircuit,
    job: &Job,
    stage: &Stage,
) -> Result<Vec<(BigUint, Endpoint)>, Error> {
    let subject = Subject {
        bits: instance.bits,
        circuit,
        instance: Some(instance),
        listed: Vec::new(),
    };
    let formula = subject.formula(Question::List)?;
    let mut solver = Solver::new(&formula, job.must_stop())?;
    let mut found = Found::new(stage);
    while let Some(model) = solver.model()? {
        let x: Vec<_> = formula
            .x
            .iter()
            .map(|&bit| u64::from(model.holds(bit)))
            .collect();
        found.add(instance, &x, 1)?;
        solver.add(&Vec::from_iter(
            formula
                .x
                .iter()
                .map(|&bit| if model.holds(bit) { !bit } else { bit }),
        ));
    }
    Ok(found.endpoints)
}
