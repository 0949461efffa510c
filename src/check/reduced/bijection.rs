//! The claims `bijection` and `all-instances`: each formula is refuted, and the signs are right.

use num_bigint::BigInt;

use super::shape;
use crate::check::method::elimination::{eliminate_big, parity, sign};
use crate::check::method::proof;
use crate::check::{Checked, Work, same};
use crate::spec::*;

pub fn verify_all_instances(all: &AllInstances, work: &Work) -> Checked<Vec<Claim>> {
    let AllInstances {
        bits,
        color_circuit: circuit,
        proofs,
    } = all;
    let nodes = shape::coloring(circuit, *bits, None)?;
    let subject = Subject {
        bits: *bits,
        circuit,
        instance: None,
        listed: Vec::new(),
    };
    verify(&subject, nodes, proofs, work)?;
    Ok(vec![Claim::AllInstances])
}

/// `nodes` bounds the size of one copy of the color circuit.
pub fn verify(subject: &Subject, nodes: usize, proofs: &[Bytes], work: &Work) -> Checked {
    within("bits of a proof", subject.bits, limits::PROOF_BITS)?;
    let dimension = dimension(subject.bits);
    // Lemma 4.3: the index is (−1)^d·sign det E, and E's columns lead away from color 0.
    for endpoint in ENDPOINTS {
        let at = |color, axis| BigInt::from(endpoint.offset(dimension, color, axis));
        let edge = |color| {
            (0..dimension)
                .map(|axis| at(color, axis) - at(0, axis))
                .collect()
        };
        let mut edges: Vec<_> = (1..=dimension).map(edge).collect();
        let orientation = sign(&eliminate_big(&mut edges, dimension, work)?);
        same(
            "an endpoint's sign",
            &endpoint.index(),
            &(parity(dimension) * orientation),
        )?;
    }
    same(
        "the number of proofs",
        &proofs.len(),
        &subject.questions().len(),
    )?;
    work.spend(&[proofs.len(), dimension + 1, nodes, 100])?;
    let refutations: Vec<_> = subject.questions().iter().zip(proofs).collect();
    let clauses = clause_estimate(subject.bits, nodes);
    work.in_batches(
        (clauses, limits::CLAUSES),
        &refutations,
        |&(&(name, question), proof)| {
            proof::verify(name, &subject.formula(question)?, &proof.0, work)
        },
    )
}

/// Roughly, one formula's clauses: for the circuit's copies, the simplex, and the ties of calls.
pub fn clause_estimate(bits: usize, nodes: usize) -> usize {
    let colors = dimension(bits) + 1;
    3 * colors * nodes + colors.pow(3) + limits::CALLS.pow(2) * bits
}
