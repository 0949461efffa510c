//! From a refutation's weights in floating point to short integers.
//!
//! The weights add up to −1, and have no negative product but for rounding. The entries of C lie
//! between 1 and 2, so bringing the sum to 0 adds 1 or more to each product. Rounding takes away a
//! little: at most 1 for each weight, which the last scale outweighs.

use nashcert_checker::certificate::{Combination, Player, Step, Weighted, Weights};
use nashcert_checker::faces::Mark;

use super::matrix::Matrix;
use super::writer::Writer;

/// Far more than the error of a product, for each unit of weight.
const MARGIN: f64 = 1e-10;

/// Its lists keep their memory from one refutation to the next.
#[derive(Default)]
pub struct Rounding {
    /// By response. Only those in `responses` count.
    weights: Vec<f64>,
    /// A bit for each response, which gives their order without sorting.
    responses: Vec<u64>,
    terms: Vec<Weighted<f64>>,
    rounded: Vec<Weighted<i32>>,
    playable: Vec<usize>,
}

impl Rounding {
    /// Ends the node with the shortest weights that refute it, if any do.
    pub fn refute(
        &mut self,
        terms: impl Iterator<Item = Weighted<f64>>,
        player: Player,
        matrix: &Matrix,
        writer: &mut Writer,
    ) -> bool {
        self.sort(terms, matrix.responses());
        self.list_playable(&writer.node.marks(player)[..matrix.coordinates()]);
        let scales = [0.5, 1.5, 2.0 + self.terms.len() as f64];
        let is_plain = |scale: &f64| {
            self.round(*scale).is_some() && self.plainly_refutes(matrix, writer.node.marks(player))
        };
        if matrix.looks_random() && scales.iter().any(is_plain) {
            let weights = Weights::Short(self.rounded.clone());
            writer.write(&Step::Refuted(Combination { player, weights }));
            return true;
        }
        // Where payoffs tie, a product may be just 0.
        scales.into_iter().any(|scale| {
            self.round(scale).is_some()
                && writer.refute(player, Weights::Short(self.rounded.clone()))
        })
    }

    fn sort(&mut self, terms: impl Iterator<Item = Weighted<f64>>, responses: usize) {
        self.weights.resize(responses, 0.0);
        self.responses.resize(responses.div_ceil(64), 0);
        for Weighted { response, weight } in terms {
            self.weights[response] = weight;
            self.responses[response / 64] |= 1 << (response % 64);
        }
        self.terms.clear();
        for (start, bits) in (0..).step_by(64).zip(&mut self.responses) {
            while *bits != 0 {
                let response = start + bits.trailing_zeros() as usize;
                let weight = self.weights[response];
                self.terms.push(Weighted { response, weight });
                *bits &= *bits - 1;
            }
        }
    }

    /// Without a branch, which could not be predicted.
    fn list_playable(&mut self, marks: &[Mark]) {
        self.playable.resize(marks.len(), 0);
        let mut count = 0;
        for (own, &mark) in marks.iter().enumerate() {
            self.playable[count] = own;
            count += usize::from(mark != Mark::Tight);
        }
        self.playable.truncate(count);
    }

    /// Rounds the running sums, so that the weights add up to 0 and none changes its sign.
    fn round(&mut self, scale: f64) -> Option<()> {
        let (count, share) = (self.terms.len(), 1.0 / self.terms.len() as f64);
        let (mut sum, mut given) = (0.0, 0i32);
        self.rounded.clear();
        for (place, &Weighted { response, weight }) in self.terms.iter().enumerate() {
            sum += (weight + share) * scale;
            let due = match place + 1 < count {
                true => (sum + 0.5f64.copysign(sum)) as i32,
                false => 0,
            };
            let weight = due.checked_sub(given)?;
            if weight != 0 {
                self.rounded.push(Weighted { response, weight });
            }
            given = due;
        }
        Some(())
    }

    /// Whether the weights are valid, and each playable strategy's product is well above 0.
    fn plainly_refutes(&self, matrix: &Matrix, marks: &[Mark]) -> bool {
        let (mut is_valid, mut size) = (true, 0.0);
        for term in &self.rounded {
            is_valid &=
                (term.weight > 0) | (marks[matrix.coordinates() + term.response] == Mark::Tight);
            size += f64::from(term.weight).abs();
        }
        let is_positive = |&own: &usize| {
            let column = matrix.rounded_column(own);
            let times = |term: &Weighted<i32>| f64::from(term.weight) * column[term.response];
            self.rounded.iter().map(times).sum::<f64>() > MARGIN * size
        };
        is_valid && self.playable.iter().all(is_positive)
    }
}
