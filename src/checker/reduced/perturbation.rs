//! The claims `polynomial-bounds` and `nondegenerate`: the structure of the rows, and Lemma 6.6's
//! parameters. One pass over the rows gathers all that the conditions need.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_traits::{Pow, Signed};

use crate::certificate::{Number, Rational, ReducedGame};
use crate::construction::{MaxAffine, Row, Scalar, Variable};
use crate::{Checked, Rejection, require, same};

pub fn verify<T: Scalar>(map: &impl MaxAffine<Scalar = T>, claimed: &ReducedGame) -> Checked {
    let mut structure = Structure::new(map.dimension());
    let mut entries = Entries::new();
    map.rows(&mut |row| {
        structure.add(row);
        entries.add(row);
    });
    structure.first_fault.take().map_or(Ok(()), Err)?;
    structure.outputs_come_last()?;
    structure.size_is_stated(claimed)?;
    let payoffs = shift_and_denominators_are_stated(&entries.counts(), claimed)?;
    // The bounds are compared last, so that a κ that is too small is refused for that reason.
    let bounds = Bounds::of(claimed.strategies, &payoffs);
    bounds.root_bound_holds(claimed)?;
    bounds.heights_are_stated(claimed)?;
    bounds.kappa_is_the_papers(claimed)
}

/// The hypotheses of Lemmas 5.2 and 6.1, as far as the rows have been seen.
struct Structure {
    dimension: usize,
    gates: usize,
    nonzeros: usize,
    outputs: Vec<Variable>,
    first_fault: Option<Rejection>,
}

impl Structure {
    fn new(dimension: usize) -> Self {
        Self {
            dimension,
            gates: 0,
            nonzeros: 0,
            outputs: Vec::new(),
            first_fault: None,
        }
    }

    fn add<T: Scalar>(&mut self, row: &Row<T>) {
        if !self.reads_only_earlier_gates(row) {
            self.first_fault
                .get_or_insert(Rejection::NotTriangular(self.gates + 1));
        }
        if row.is_output {
            if !self.is_anchor(row) {
                self.first_fault.get_or_insert(Rejection::NotAnchored);
            }
            self.outputs.push(row.gate);
        }
        self.gates += 1;
        self.nonzeros += row.input.terms.len() + 1;
    }

    /// SPEC.md §4, condition 1: the next gate reads only inputs and earlier gates. It reads no
    /// output, since the inputs stand in the outputs' columns.
    fn reads_only_earlier_gates<T>(&self, row: &Row<T>) -> bool {
        let own = self.dimension + self.gates;
        let is_allowed = |read: &Variable| read.number < own && !self.outputs.contains(read);
        row.input.terms.iter().all(|(read, _)| is_allowed(read))
    }

    /// SPEC.md §4, condition 2: the next gate has ℓ = 1 − p, where p is the gate before it.
    fn is_anchor<T: Scalar>(&self, row: &Row<T>) -> bool {
        let [(p, factor)] = &row.input.terms[..] else {
            return false;
        };
        let is_gate_before = self.gates > 0 && p.number + 1 == self.dimension + self.gates;
        let is_one_less = (-factor.clone()).is_one() && row.input.constant.is_one();
        is_gate_before && is_one_less && row.divisor.is_one()
    }

    /// SPEC.md §4, condition 2: the d outputs are every second gate, up to the last.
    fn outputs_come_last(&self) -> Checked {
        let variables = self.dimension + self.gates;
        let expected = (0..self.dimension).map(|later| variables.checked_sub(2 * later + 1));
        let found = self.outputs.iter().rev().map(|output| Some(output.number));
        require(found.eq(expected), Rejection::NotAnchored)
    }

    /// SPEC.md §4, condition 3: N counts the gates and ⋆, and `nonzeros` the entries of M.
    fn size_is_stated(&self, claimed: &ReducedGame) -> Checked {
        let stated = [claimed.strategies, claimed.nonzeros];
        same(
            "N and the nonzeros",
            &stated,
            &[self.gates + 1, self.nonzeros],
        )
    }
}

/// The entries of S. Of the whole ones only the extremes matter, and they stay in T, for speed.
struct Entries<T> {
    lowest_whole: T,
    highest_whole: T,
    /// How often each of the others occurs, as a numerator and a divisor.
    others: BTreeMap<[T; 2], usize>,
}

impl<T: Scalar> Entries<T> {
    /// S holds −1 on its diagonal, and 1 in the row of ⋆.
    fn new() -> Self {
        Self {
            lowest_whole: -T::one(),
            highest_whole: T::one(),
            others: BTreeMap::new(),
        }
    }

    /// A row of S holds the gate's coefficients, and b + 1 in the column of ⋆.
    fn add(&mut self, row: &Row<T>) {
        for (_, factor) in &row.input.terms {
            self.add_entry(factor, &row.divisor);
        }
        let last = row.input.constant.clone() + row.divisor.clone();
        self.add_entry(&last, &row.divisor);
    }

    #[inline(always)]
    fn add_entry(&mut self, entry: &T, divisor: &T) {
        if !(divisor.is_one() && entry.is_whole()) {
            let quotient = [entry.clone(), divisor.clone()];
            *self.others.entry(quotient).or_default() += 1;
        } else if *entry < self.lowest_whole {
            self.lowest_whole = entry.clone();
        } else if *entry > self.highest_whole {
            self.highest_whole = entry.clone();
        }
    }

    /// Each entry that matters. The counts of the fractions among them are right.
    fn counts(self) -> BTreeMap<Rational, usize> {
        let extremes = [self.lowest_whole, self.highest_whole];
        let mut counts = BTreeMap::from(extremes.map(|whole| (whole.rational(), 1)));
        for ([entry, divisor], count) in self.others {
            let fraction = entry.rational() / divisor.rational();
            *counts.entry(fraction).or_default() += count;
        }
        counts
    }
}

/// What Lemma 6.6 needs to know of R = S + c.
struct Payoffs {
    delta: BigInt,
    largest: Rational,
}

/// SPEC.md §4, condition 4: δ is the product of the denominators in S, and c = ⌊max |S_ij|⌋ + 2.
fn shift_and_denominators_are_stated(
    entries: &BTreeMap<Rational, usize>,
    claimed: &ReducedGame,
) -> Checked<Payoffs> {
    let mut denominators = BTreeMap::<&BigInt, usize>::new();
    for (entry, count) in entries.iter().filter(|(entry, _)| !entry.is_integer()) {
        *denominators.entry(entry.denom()).or_default() += count;
    }
    let mut powers = Vec::new();
    let mut delta = BigInt::from(1);
    for (base, count) in denominators {
        powers.push((Number::from(Rational::from(base.clone())), count));
        delta *= Pow::pow(base, count);
    }
    same("δ", &claimed.delta, &powers)?;
    let largest_size = entries.keys().map(Rational::abs).max().unwrap_or_default();
    let c = largest_size.floor() + BigInt::from(2);
    same("c", &claimed.c, &c.clone().into())?;
    let largest = entries.keys().max().cloned().unwrap_or_default() + c;
    Ok(Payoffs { delta, largest })
}

/// The bounds in the proof of Lemma 6.6.
struct Bounds {
    h: usize,
    determinant_height: usize,
    height: usize,
    degree: usize,
}

impl Bounds {
    fn of(strategies: usize, Payoffs { delta, largest }: &Payoffs) -> Self {
        let largest_cleared = delta / largest.denom() * largest.numer();
        let h = ceil_log2(largest_cleared + delta + 2);
        let log_size = ceil_log2((strategies + 2).into());
        let determinant_height = (strategies + 1) * (h + log_size) + 1;
        Self {
            h,
            determinant_height,
            height: 2 * determinant_height + h + 2 * log_size,
            degree: 2 * strategies,
        }
    }

    /// SPEC.md §4, condition 5: h, H, H* and d* are the paper's.
    fn heights_are_stated(&self, claimed: &ReducedGame) -> Checked {
        let stated = [
            claimed.h,
            claimed.determinant_height,
            claimed.height_bound,
            claimed.degree_bound,
        ];
        let found = [self.h, self.determinant_height, self.height, self.degree];
        same("h, H, H* and d*", &stated, &found)
    }

    /// SPEC.md §4, condition 6: d*·2^H*·ε < 1, on exponents.
    fn root_bound_holds(&self, claimed: &ReducedGame) -> Checked {
        let needed = self.height + ceil_log2((self.degree + 1).into());
        require(claimed.kappa >= needed, Rejection::RootBound)
    }

    /// SPEC.md §4, condition 6: κ = H* + ⌈log₂(4(d* + 1))⌉ + 2.
    fn kappa_is_the_papers(&self, claimed: &ReducedGame) -> Checked {
        let kappa = self.height + ceil_log2((4 * (self.degree + 1)).into()) + 2;
        same("κ", &claimed.kappa, &kappa)
    }
}

/// ⌈log₂ value⌉, for a positive value.
fn ceil_log2(value: BigInt) -> usize {
    usize::try_from((value - 1u8).bits()).expect("a number in memory has a length that fits")
}
