//! Packs proofs, and finds them for the tiniest formulas by splitting into cases.

use super::*;

pub fn pack_number(mut number: usize, bytes: &mut Vec<u8>) {
    while number >= 128 {
        bytes.push(u8::try_from(number % 128 + 128).unwrap());
        number /= 128;
    }
    bytes.push(u8::try_from(number).unwrap());
}

/// One step: its place, its clause and its hints.
pub fn step(place: usize, clause: &[Literal], hints: &[usize]) -> Vec<u8> {
    let literals = clause.iter().map(|literal| literal.0 as usize);
    let numbers = [place, clause.len()]
        .into_iter()
        .chain(literals)
        .chain([hints.len()]);
    let mut bytes = Vec::new();
    numbers
        .chain(hints.iter().copied())
        .for_each(|number| pack_number(number, &mut bytes));
    bytes
}

struct Search {
    clauses: Vec<Vec<Literal>>,
    /// By literal: the clauses that hold it.
    occurrences: Vec<Vec<usize>>,
    /// What to split on: the gates' operands first, since the rest follows from them.
    order: Vec<Literal>,
    is_true: Vec<bool>,
    /// Each true literal, with the clause that forced it unless it was assumed.
    trail: Vec<(Literal, Option<usize>)>,
    proof: Vec<u8>,
}

impl Search {
    fn set(&mut self, literal: Literal, reason: Option<usize>) {
        self.is_true[literal.0 as usize] = true;
        self.trail.push((literal, reason));
    }

    /// Unit propagation from these clauses. Returns one that has become false.
    fn propagate(&mut self, mut waiting: Vec<usize>) -> Option<usize> {
        while let Some(clause) = waiting.pop() {
            let mut open = self.clauses[clause]
                .iter()
                .filter(|l| !self.is_true[l.0 as usize ^ 1]);
            let Some(&unit) = open.next() else {
                return Some(clause);
            };
            if !self.is_true[unit.0 as usize] && open.all(|&other| other == unit) {
                self.set(unit, Some(clause));
                waiting.extend(&self.occurrences[unit.0 as usize ^ 1]);
            }
        }
        None
    }

    /// Derives that the assumptions cannot all hold, and returns the place of that clause.
    fn learn(&mut self, conflict: usize) -> usize {
        let mut needed = vec![false; self.is_true.len()];
        let (mut clause, mut hints) = (Vec::new(), vec![conflict]);
        self.clauses[conflict]
            .iter()
            .for_each(|literal| needed[literal.node()] = true);
        for &(literal, reason) in self.trail.iter().rev() {
            match reason {
                _ if !needed[literal.node()] => {}
                None => clause.push(!literal),
                Some(reason) => {
                    self.clauses[reason]
                        .iter()
                        .for_each(|other| needed[other.node()] = true);
                    hints.push(reason);
                }
            }
        }
        hints.reverse();
        self.proof.extend(step(self.clauses.len(), &clause, &hints));
        self.clauses.push(clause);
        self.clauses.len() - 1
    }

    /// The place of a clause against the assumptions, or None with a model left in place.
    fn refute(&mut self, mut waiting: Vec<usize>) -> Option<usize> {
        loop {
            if let Some(conflict) = self.propagate(waiting) {
                return Some(self.learn(conflict));
            }
            let is_set = |l: &Literal| self.is_true[l.0 as usize] || self.is_true[l.0 as usize ^ 1];
            let (choice, depth) = (*self.order.iter().find(|l| !is_set(l))?, self.trail.len());
            self.set(choice, None);
            let learned = self.refute(self.occurrences[choice.0 as usize ^ 1].clone())?;
            self.trail
                .drain(depth..)
                .for_each(|(l, _)| self.is_true[l.0 as usize] = false);
            if !self.clauses[learned].contains(&!choice) {
                return Some(learned);
            }
            waiting = vec![learned];
        }
    }
}

/// A refutation, or else a model: for each literal, whether it is true.
pub fn refute(formula: &Formula) -> Result<Bytes, Vec<bool>> {
    let (clauses, literals) = (formula.clauses(), 2 * formula.aig.nodes());
    let mut occurrences = vec![Vec::new(); literals];
    for (place, clause) in clauses.iter().enumerate() {
        clause
            .iter()
            .for_each(|literal| occurrences[literal.0 as usize].push(place));
    }
    let operands = formula.aig.gates.iter().flat_map(|gate| gate.1);
    let order = operands
        .chain((0..).step_by(2).take(literals / 2).map(Literal))
        .collect();
    let units = (0..clauses.len())
        .filter(|&place| clauses[place].len() == 1)
        .collect();
    let is_true = vec![false; literals];
    let mut search = Search {
        clauses,
        occurrences,
        order,
        is_true,
        trail: vec![],
        proof: vec![],
    };
    match search.refute(units) {
        Some(_) => Ok(Bytes(search.proof)),
        None => Err(search.is_true),
    }
}
