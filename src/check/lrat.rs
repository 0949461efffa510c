//! LRAT without RAT steps: each clause follows by unit propagation along its hints.
//!
//! A step puts its clause in the place of one that is no longer needed, or in the next new place.
//! So there are no deletions, and memory is proportional to the live clauses.

use super::failure::{Checked, ProofFault, Rejection};
use super::work::Work;
use crate::spec::aig::Literal;

struct Refutation<'a> {
    rest: &'a [u8],
    /// Each of these follows from the formula.
    clauses: Vec<Vec<Literal>>,
    /// By literal. Between steps, none is.
    is_false: Vec<bool>,
    trail: Vec<Literal>,
    literals_read: usize,
}

impl Refutation<'_> {
    /// A number below `bound`, in groups of seven bits, the lowest first.
    fn number(&mut self, bound: usize) -> Result<u32, ProofFault> {
        let mut value = 0;
        for shift in [0, 7, 14, 21] {
            let (&byte, rest) = self.rest.split_first().ok_or(ProofFault::Unfinished)?;
            self.rest = rest;
            value += u32::from(byte % 128) << shift;
            if byte < 128 {
                let shortest = byte > 0 || shift == 0;
                return (shortest && (value as usize) < bound)
                    .then_some(value)
                    .ok_or(ProofFault::OutOfRange);
            }
        }
        Err(ProofFault::OutOfRange)
    }

    fn falsify(&mut self, literal: Literal) {
        self.is_false[literal.0 as usize] = true;
        self.trail.push(literal);
    }

    /// Makes the hint's one open literal true. Returns whether it has none: a conflict.
    fn propagate(&mut self, hint: usize) -> Result<bool, ProofFault> {
        self.literals_read += self.clauses[hint].len();
        let mut open =
            self.clauses[hint].iter().filter(|literal| !self.is_false[literal.0 as usize]);
        let Some(&unit) = open.next() else { return Ok(true) };
        if open.any(|&other| other != unit) {
            return Err(ProofFault::NotUnit);
        }
        self.falsify(!unit);
        Ok(false)
    }

    /// One step: place, length, literals, number of hints, hints. Returns whether its clause is empty.
    fn step(&mut self) -> Result<bool, ProofFault> {
        let place = self.number(self.clauses.len() + 1)? as usize;
        let length = self.number(usize::MAX)? as usize;
        for _ in 0..length {
            let literal = Literal(self.number(self.is_false.len())?);
            self.falsify(literal);
        }
        let mut conflict = false;
        for _ in 0..self.number(usize::MAX)? {
            let hint = self.number(self.clauses.len())? as usize;
            conflict = conflict || self.propagate(hint)?;
        }
        if !conflict {
            return Err(ProofFault::NoConflict);
        }
        if place == self.clauses.len() {
            self.clauses.push(Vec::new());
        }
        self.clauses[place] = self.trail[..length].to_vec();
        self.trail.drain(..).for_each(|literal| self.is_false[literal.0 as usize] = false);
        Ok(length == 0)
    }
}

pub fn verify(
    formula: &'static str,
    nodes: usize,
    clauses: Vec<Vec<Literal>>,
    proof: &[u8],
    work: &Work,
) -> Checked {
    let is_false = vec![false; 2 * nodes];
    let mut refutation =
        Refutation { rest: proof, clauses, is_false, trail: Vec::new(), literals_read: 0 };
    let mut step = 0;
    loop {
        step += 1;
        let refuse = |fault| Rejection::Proof { formula, step, fault };
        if refutation.step().map_err(refuse)? {
            return super::failure::require(
                refutation.rest.is_empty(),
                refuse(ProofFault::Trailing),
            );
        }
        work.spend(&[std::mem::take(&mut refutation.literals_read)])?;
    }
}
