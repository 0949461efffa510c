//! SPEC.md §5: the claims `bijection`, `all-instances` and `correspondence`.

use num_bigint::BigInt;

use crate::certificate::{Bytes, InstanceGame};
use crate::construction::{Coloring, ENDPOINTS, Endpoint, Question, Subject, dimension};
use crate::exact::elimination::{eliminate_big, parity, sign};
use crate::exact::proof;
use crate::limits::within;
use crate::{Checked, Memory, Rejection, Work, cost, limits, require, same};

/// The route by formulas, for any coloring. `nodes` bounds one copy of the color circuit.
pub fn verify(subject: &Subject, nodes: usize, proofs: &[Bytes], work: &Work) -> Checked {
    within("bits of a proof", subject.bits, limits::PROOF_BITS)?;
    for endpoint in ENDPOINTS {
        let offsets = endpoint.offsets(dimension(subject.bits));
        offsets_form_a_chain(&offsets)?;
        sign_is_the_index(&offsets, endpoint, work)?;
    }
    formulas_are_refuted(subject, nodes, proofs, work)
}

/// SPEC.md §5, condition 1: in some order, the d + 1 offsets raise one more axis each, from none
/// to all. So they are the vertices of a Kuhn simplex.
pub fn offsets_form_a_chain(offsets: &[Vec<bool>]) -> Checked {
    let height = |offset: &&Vec<bool>| offset.iter().filter(|&&raised| raised).count();
    let mut chain = Vec::from_iter(offsets);
    chain.sort_by_key(height);
    let one_of_each_height = chain.iter().map(height).eq(0..=chain[0].len());
    let is_below = |lower: &&Vec<bool>, upper: &&Vec<bool>| {
        lower.iter().zip(upper.iter()).all(|(a, b)| a <= b)
    };
    require(
        one_of_each_height && chain.is_sorted_by(is_below),
        Rejection::NotKuhnChain,
    )
}

/// SPEC.md §5, condition 2: (−1)^d·sign det E is the endpoint's index, where the rows of E lead
/// from vertex 0 to the others.
pub fn sign_is_the_index(offsets: &[Vec<bool>], endpoint: Endpoint, work: &Work) -> Checked {
    let dimension = offsets.len() - 1;
    let edge = |offset: &Vec<bool>| {
        let axes = offset.iter().zip(&offsets[0]);
        axes.map(|(&to, &from)| BigInt::from(to) - BigInt::from(from))
            .collect()
    };
    let mut edges: Vec<_> = offsets[1..].iter().map(edge).collect();
    let orientation = parity(dimension) * sign(&eliminate_big(&mut edges, dimension, work)?);
    same("an endpoint's sign", &endpoint.index(), &orientation)
}

/// SPEC.md §5, condition 3: there is one proof for each formula, in order, and it refutes it.
fn formulas_are_refuted(subject: &Subject, nodes: usize, proofs: &[Bytes], work: &Work) -> Checked {
    let questions = subject.questions();
    same("the number of proofs", &proofs.len(), &questions.len())?;
    work.spend(cost::building_formulas(subject, nodes))?;
    let memory = Memory {
        each: cost::clauses_in_a_formula(subject.bits, nodes),
        room: limits::CLAUSES,
    };
    let refutations: Vec<_> = questions.iter().zip(proofs).collect();
    work.in_batches(memory, &refutations, |&(&question, proof)| {
        refutes(subject, question, proof, work)
    })
}

/// SPEC.md §5, condition 4: the color circuit is the one that the theorem for every width is about.
pub fn coloring_is_the_papers(game: InstanceGame) -> Checked {
    require(game.coloring() == Coloring::Paper, Rejection::OtherColoring)
}

/// SPEC.md §5, condition 5: there is just one proof, and it refutes formula 4.
pub fn list_is_complete(game: InstanceGame, proofs: &[Bytes], work: &Work) -> Checked {
    same("the number of proofs", &proofs.len(), &1)?;
    work.spend(cost::building_list_formula(
        game.instance,
        game.equilibria.len(),
    ))?;
    refutes(&game.subject(), Question::List, &proofs[0], work)
}

fn refutes(subject: &Subject, question: Question, proof: &Bytes, work: &Work) -> Checked {
    proof::verify(question.name(), &subject.formula(question)?, &proof.0, work)
}
