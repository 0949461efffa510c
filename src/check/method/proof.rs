//! LRAT without RAT steps: each clause follows by unit propagation along its hints.
//!
//! A step puts its clause in the place of one that is no longer needed, or in the next new place.
//! So there are no deletions, and memory is proportional to the live clauses.

use crate::check::{Checked, Rejection, Work};
use crate::spec::*;

/// Literals are paid for in lots of this many, so that threads seldom meet at the budget.
const LOT: usize = 4096;

struct Refutation<'a> {
    name: &'static str,
    step: usize,
    rest: &'a [u8],
    /// Each of these follows from the formula.
    clauses: Vec<Vec<Literal>>,
    /// By literal. Between steps, none is.
    is_false: Vec<bool>,
    trail: Vec<Literal>,
    unpaid: usize,
    work: &'a Work,
}

impl Refutation<'_> {
    fn refuse<T>(&self, fault: &'static str) -> Checked<T> {
        Err(Rejection::Proof {
            formula: self.name,
            step: self.step,
            fault,
        }
        .into())
    }

    /// A number below `bound`, in groups of seven bits, the lowest first.
    fn number(&mut self, bound: usize) -> Checked<u32> {
        let mut value = 0;
        for shift in [0, 7, 14, 21] {
            let Some(&byte) = self.rest.split_off_first() else {
                return self.refuse("it ends before the empty clause");
            };
            value += u32::from(byte % 128) << shift;
            match byte {
                0 if shift > 0 => break,
                ..128 if (value as usize) < bound => return Ok(value),
                ..128 => return self.refuse("a number is out of range"),
                _ => {}
            }
        }
        self.refuse("a number is too long")
    }

    fn falsify(&mut self, literal: Literal) {
        self.is_false[literal.0 as usize] = true;
        self.trail.push(literal);
    }

    /// Makes the hint's one open literal true. Returns whether it has none: a conflict.
    fn propagate(&mut self, hint: usize) -> Checked<bool> {
        let clause = &self.clauses[hint];
        self.unpaid += clause.len();
        if self.unpaid >= LOT {
            self.work.spend(&[std::mem::take(&mut self.unpaid)])?;
        }
        let mut open = clause
            .iter()
            .filter(|literal| !self.is_false[literal.0 as usize]);
        let Some(&unit) = open.next() else {
            return Ok(true);
        };
        if open.any(|&other| other != unit) {
            return self.refuse("a hint is not a unit clause");
        }
        self.falsify(!unit);
        Ok(false)
    }

    /// One step: place, length, literals, count, hints. Returns whether its clause is empty.
    fn step(&mut self) -> Checked<bool> {
        self.step += 1;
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
            return self.refuse("the hints give no conflict");
        }
        if place == self.clauses.len() {
            self.clauses.push(Vec::new());
        }
        self.clauses[place] = self.trail[..length].to_vec();
        self.trail
            .drain(..)
            .for_each(|literal| self.is_false[literal.0 as usize] = false);
        Ok(length == 0)
    }
}

pub fn verify(name: &'static str, formula: &Formula, rest: &[u8], work: &Work) -> Checked {
    let (clauses, is_false) = (formula.clauses(), vec![false; 2 * formula.aig.nodes()]);
    let (step, trail, unpaid) = (0, Vec::new(), 0);
    let mut refutation = Refutation {
        name,
        step,
        rest,
        clauses,
        is_false,
        trail,
        unpaid,
        work,
    };
    while !refutation.step()? {}
    match refutation.rest {
        [] => Ok(()),
        _ => refutation.refuse("it goes on after the empty clause"),
    }
}
