//! A solver's derivation, trimmed to what the empty clause needs and packed for a certificate.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use nashcert_checker::certificate::Bytes;
use nashcert_checker::construction::Literal;

/// Clauses are numbered from 0: the formula's own, and then one for each step.
#[derive(Default)]
pub struct Derivation {
    originals: usize,
    literals: Vec<Literal>,
    hints: Vec<u32>,
    /// Where each step's literals and hints end.
    ends: Vec<(usize, usize)>,
}

/// A step that the empty clause needs.
pub struct Step<'a> {
    pub number: u32,
    pub clause: &'a [Literal],
    pub hints: &'a [u32],
    /// The clauses that no later step needs.
    pub last_uses: Vec<u32>,
}

impl Derivation {
    pub fn new(originals: usize) -> Self {
        Self {
            originals,
            ..Self::default()
        }
    }

    /// Returns the new clause's number. Each hint is the number of an earlier clause.
    pub fn push(
        &mut self,
        clause: impl IntoIterator<Item = Literal>,
        hints: impl IntoIterator<Item = u32>,
    ) -> u32 {
        self.literals.extend(clause);
        self.hints.extend(hints);
        self.ends.push((self.literals.len(), self.hints.len()));
        (self.originals + self.ends.len() - 1) as u32
    }

    fn step(&self, step: usize) -> (&[Literal], &[u32]) {
        let (start, end) = (
            step.checked_sub(1)
                .map_or((0, 0), |before| self.ends[before]),
            self.ends[step],
        );
        (&self.literals[start.0..end.0], &self.hints[start.1..end.1])
    }

    /// The steps that lead to the first empty clause; none if there is no such clause.
    pub fn trimmed(&self) -> Vec<Step<'_>> {
        let Some(last) = (0..self.ends.len()).find(|&step| self.step(step).0.is_empty()) else {
            return Vec::new();
        };
        let mut needed = vec![false; self.originals + last + 1];
        needed[self.originals + last] = true;
        let mut steps = Vec::new();
        for step in (0..=last).rev() {
            if needed[self.originals + step] {
                let (clause, hints) = self.step(step);
                let first_seen = |hint: &u32| !std::mem::replace(&mut needed[*hint as usize], true);
                let last_uses = hints.iter().copied().filter(first_seen).collect();
                steps.push(Step {
                    number: (self.originals + step) as u32,
                    clause,
                    hints,
                    last_uses,
                });
            }
        }
        steps.reverse();
        steps
    }

    /// The form in a certificate, where a step takes the place of a clause that is done with.
    pub fn packed(&self) -> Bytes {
        let steps = self.trimmed();
        let mut places: Vec<u32> = (0..).take(self.originals + self.ends.len()).collect();
        let mut used = vec![false; places.len()];
        steps
            .iter()
            .flat_map(|step| &step.last_uses)
            .for_each(|&clause| used[clause as usize] = true);
        // The lowest places go first, since they are the shortest to write.
        let unused = places[..self.originals]
            .iter()
            .filter(|&&clause| !used[clause as usize]);
        let mut free: BinaryHeap<_> = unused.map(|&place| Reverse(place)).collect();
        let (mut next_new, mut bytes) = (self.originals as u32, Vec::new());
        for step in &steps {
            free.extend(
                step.last_uses
                    .iter()
                    .map(|&clause| Reverse(places[clause as usize])),
            );
            let place = free.pop().map_or(next_new, |lowest| lowest.0);
            next_new = next_new.max(place + 1);
            places[step.number as usize] = place;
            let header = [place, step.clause.len() as u32];
            let clause = header
                .into_iter()
                .chain(step.clause.iter().map(|literal| literal.0));
            let hints = step.hints.iter().map(|&hint| places[hint as usize]);
            clause
                .chain([step.hints.len() as u32])
                .chain(hints)
                .for_each(|number| write(&mut bytes, number));
        }
        Bytes(bytes)
    }
}

fn write(bytes: &mut Vec<u8>, mut number: u32) {
    while number >= 128 {
        bytes.push(number as u8 | 128);
        number >>= 7;
    }
    bytes.push(number as u8);
}
