//! LRAT without RAT steps: each clause follows by unit propagation along its hints.
//!
//! A step puts its clause in the place of one that is no longer needed, or in the next new place.
//! So there are no deletions, and memory is proportional to the live clauses.

use super::{Checked, Rejection, Work, require};
use crate::spec::*;

/// The outcome of part of a step, or its fault.
type Step<T> = Result<T, &'static str>;

#[derive(Default)]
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
    fn number(&mut self, bound: usize) -> Step<u32> {
        let mut value = 0;
        for shift in [0, 7, 14, 21] {
            let (&byte, rest) = self.rest.split_first().ok_or("it ends before the empty clause")?;
            self.rest = rest;
            value += u32::from(byte % 128) << shift;
            match byte {
                0 if shift > 0 => break,
                ..128 if (value as usize) < bound => return Ok(value),
                ..128 => return Err("a number is out of range"),
                _ => {}
            }
        }
        Err("a number is too long")
    }

    fn falsify(&mut self, literal: Literal) {
        self.is_false[literal.0 as usize] = true;
        self.trail.push(literal);
    }

    /// Makes the hint's one open literal true. Returns whether it has none: a conflict.
    fn propagate(&mut self, hint: usize) -> Step<bool> {
        let clause = &self.clauses[hint];
        self.literals_read += clause.len();
        let mut open = clause.iter().filter(|literal| !self.is_false[literal.0 as usize]);
        let Some(&unit) = open.next() else { return Ok(true) };
        if open.any(|&other| other != unit) {
            return Err("a hint is not a unit clause");
        }
        self.falsify(!unit);
        Ok(false)
    }

    /// One step: place, length, literals, number of hints, hints. Returns whether its clause is empty.
    fn step(&mut self) -> Step<bool> {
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
            return Err("the hints give no conflict");
        }
        if place == self.clauses.len() {
            self.clauses.push(Vec::new());
        }
        self.clauses[place] = self.trail[..length].to_vec();
        self.trail.drain(..).for_each(|literal| self.is_false[literal.0 as usize] = false);
        Ok(length == 0)
    }
}

pub fn verify(name: &'static str, formula: &Formula, proof: &[u8], work: &Work) -> Checked {
    let (clauses, is_false) = (formula.clauses(), vec![false; 2 * formula.aig.nodes()]);
    let mut refutation = Refutation { rest: proof, clauses, is_false, ..Default::default() };
    let mut step = 0;
    loop {
        step += 1;
        let refuse = |fault| Rejection::Proof { formula: name, step, fault };
        if refutation.step().map_err(refuse)? {
            return require(
                refutation.rest.is_empty(),
                refuse("it goes on after the empty clause"),
            );
        }
        work.spend(&[std::mem::take(&mut refutation.literals_read)])?;
    }
}
