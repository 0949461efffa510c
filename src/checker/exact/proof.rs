//! SPEC.md §5, proofs: LRAT without RAT steps. Each clause follows by unit propagation.
//!
//! A step puts its clause in the place of one that is no longer needed, or in the next new place.
//! So there are no deletions, and memory is proportional to the live clauses.

use crate::construction::{Formula, Literal};
use crate::{Checked, Rejection, Work, cost};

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
    /// The marked literals, starting with the step's own.
    trail: Vec<Literal>,
    unpaid: usize,
    work: &'a Work,
}

/// What a hint gives.
#[derive(PartialEq)]
enum Propagation {
    Unit,
    Conflict,
}

/// Checks that the proof refutes the formula: it ends with its first empty clause.
pub fn verify(name: &'static str, formula: &Formula, proof: &[u8], work: &Work) -> Checked {
    let mut refutation = Refutation {
        name,
        step: 0,
        rest: proof,
        clauses: formula.clauses(),
        is_false: vec![false; 2 * formula.aig.nodes()],
        trail: Vec::new(),
        unpaid: 0,
        work,
    };
    while !refutation.derive_clause()?.is_empty() {}
    match refutation.rest {
        [] => Ok(()),
        _ => refutation.refuse("it goes on after the empty clause"),
    }
}

impl Refutation<'_> {
    /// One step: place, length, literals, count, hints. Returns its clause.
    fn derive_clause(&mut self) -> Checked<&[Literal]> {
        self.step += 1;
        let place = self.number_below(self.clauses.len() + 1)? as usize;
        let length = self.number_below(usize::MAX)? as usize;
        for _ in 0..length {
            let literal = Literal(self.number_below(self.is_false.len())?);
            self.mark_false(literal);
        }
        self.hints_give_a_conflict()?;
        if place == self.clauses.len() {
            self.clauses.push(Vec::new());
        }
        self.clauses[place] = self.trail[..length].to_vec();
        for literal in self.trail.drain(..) {
            self.is_false[literal.0 as usize] = false;
        }
        Ok(&self.clauses[place])
    }

    /// SPEC.md §5, condition 6: a place, a literal or a hint is in range. It is written in groups
    /// of seven bits, the lowest first, and in its shortest form.
    fn number_below(&mut self, bound: usize) -> Checked<u32> {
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

    /// SPEC.md §5, condition 7: a hint has no unmarked literal, or just one, which is then true.
    fn hint_propagates(&mut self, hint: usize) -> Checked<Propagation> {
        let clause = &self.clauses[hint];
        self.unpaid += clause.len();
        if self.unpaid >= LOT {
            self.work
                .spend(cost::reading_hints(std::mem::take(&mut self.unpaid)))?;
        }
        let mut open = clause
            .iter()
            .filter(|literal| !self.is_false[literal.0 as usize]);
        let Some(&unit) = open.next() else {
            return Ok(Propagation::Conflict);
        };
        if open.any(|&other| other != unit) {
            return self.refuse("a hint is not a unit clause");
        }
        self.mark_false(!unit);
        Ok(Propagation::Unit)
    }

    /// SPEC.md §5, condition 8: some hint is a conflict. The hints after it are only read.
    fn hints_give_a_conflict(&mut self) -> Checked {
        let mut last = Propagation::Unit;
        for _ in 0..self.number_below(usize::MAX)? {
            let hint = self.number_below(self.clauses.len())? as usize;
            if last == Propagation::Unit {
                last = self.hint_propagates(hint)?;
            }
        }
        match last {
            Propagation::Conflict => Ok(()),
            Propagation::Unit => self.refuse("the hints give no conflict"),
        }
    }

    fn mark_false(&mut self, literal: Literal) {
        self.is_false[literal.0 as usize] = true;
        self.trail.push(literal);
    }

    fn refuse<T>(&self, fault: &'static str) -> Checked<T> {
        Err(Rejection::Proof {
            formula: self.name,
            step: self.step,
            fault,
        }
        .into())
    }
}
