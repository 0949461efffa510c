//! The claim `polynomial-bounds`: the structure of the rows, and Lemma 6.6's parameters.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_traits::{Pow, Signed};

use crate::check::{Checked, Rejection, require, same};
use crate::spec::*;

/// The hypotheses of Lemmas 5.2 and 6.1: A is unit lower triangular, and each output is anchored.
#[derive(Default)]
struct Structure {
    gates: usize,
    nonzeros: usize,
    outputs: Vec<Variable>,
    fault: Option<Rejection>,
}

impl Structure {
    fn add<T: Scalar>(&mut self, row: &Row<T>, dimension: usize) {
        let (terms, own) = (&row.input.terms, dimension + self.gates);
        self.gates += 1;
        self.nonzeros += terms.len() + 1;
        // Input ℓ stands in the column of o_ℓ, so no gate may read o_ℓ as well.
        if !terms
            .iter()
            .all(|(read, _)| read.number < own && !self.outputs.contains(read))
        {
            self.fault
                .get_or_insert(Rejection::NotTriangular(self.gates));
        }
        if row.is_output {
            self.outputs.push(row.gate);
            let reads_p =
                matches!(&terms[..], [(p, c)] if p.number + 1 == own && (-c.clone()).is_one());
            if !(reads_p && self.gates > 1 && row.input.constant.is_one() && row.divisor.is_one()) {
                self.fault.get_or_insert(Rejection::NotAnchored);
            }
        }
    }

    fn verify(self, dimension: usize) -> Checked {
        self.fault.map_or(Ok(()), Err)?;
        // The outputs are every second gate up to the last, whose number is d + gates − 1.
        let expected =
            (0..dimension).map(|later| (dimension + self.gates).checked_sub(2 * later + 1));
        let in_place = self
            .outputs
            .iter()
            .rev()
            .map(|output| Some(output.number))
            .eq(expected);
        require(in_place, Rejection::NotAnchored)
    }
}

/// ⌈log₂ value⌉, for a positive value.
fn ceil_log2(value: BigInt) -> usize {
    usize::try_from((value - 1u8).bits()).expect("a number in memory has a length that fits")
}

pub fn verify<T: Scalar>(map: &impl MaxAffine<Scalar = T>, claimed: &ReducedGame) -> Checked {
    let dimension = map.dimension();
    let mut structure = Structure::default();
    // S holds −1 on its diagonal and 1 in the row of ⋆. Whole entries stay in T, for speed.
    let (mut lowest, mut highest) = (-T::one(), T::one());
    let mut entries = BTreeMap::<Rational, usize>::new();
    map.rows(&mut |row| {
        structure.add(row, dimension);
        // A row of S holds the gate's coefficients, and b + 1 in the column of ⋆.
        let last = row.input.constant.clone() + row.divisor.clone();
        for entry in row
            .input
            .terms
            .iter()
            .map(|term| term.1.clone())
            .chain([last])
        {
            if row.divisor.is_one() && entry.is_whole() {
                lowest = entry.clone().min(lowest.clone());
                highest = entry.max(highest.clone());
            } else {
                *entries
                    .entry(entry.rational() / row.divisor.rational())
                    .or_default() += 1;
            }
        }
    });
    let (strategies, nonzeros) = (structure.gates + 1, structure.nonzeros);
    structure.verify(dimension)?;
    same(
        "N and the nonzeros",
        &[claimed.strategies, claimed.nonzeros],
        &[strategies, nonzeros],
    )?;
    entries.extend([(lowest.rational(), 1), (highest.rational(), 1)]);
    let mut denominators = BTreeMap::<BigInt, usize>::new();
    for (entry, count) in entries.iter().filter(|(entry, _)| !entry.is_integer()) {
        *denominators.entry(entry.denom().clone()).or_default() += count;
    }
    let delta: BigInt = denominators
        .iter()
        .map(|(base, &count)| Pow::pow(base, count))
        .product();
    let powers = denominators
        .into_iter()
        .map(|(base, count)| (Rational::from(base).into(), count));
    same("δ", &claimed.delta, &powers.collect())?;
    let c = entries
        .keys()
        .map(Rational::abs)
        .max()
        .unwrap_or_default()
        .floor()
        + BigInt::from(2);
    same("c", &claimed.c, &c.clone().into())?;
    let largest = entries.into_keys().max().unwrap_or_default() + c;
    let h = ceil_log2(&delta / largest.denom() * largest.numer() + &delta + 2);
    let log_size = ceil_log2((strategies + 2).into());
    let determinant_height = (strategies + 1) * (h + log_size) + 1;
    let height_bound = 2 * determinant_height + h + 2 * log_size;
    let degree_bound = 2 * strategies;
    let kappa = height_bound + ceil_log2((4 * (degree_bound + 1)).into()) + 2;
    // d*·2^H*·ε < 1, on exponents.
    let needed = height_bound + ceil_log2((degree_bound + 1).into());
    require(claimed.kappa >= needed, Rejection::RootBound)?;
    let stated = [
        claimed.h,
        claimed.determinant_height,
        claimed.height_bound,
        claimed.degree_bound,
    ];
    same(
        "h, H, H* and d*",
        &stated,
        &[h, determinant_height, height_bound, degree_bound],
    )?;
    same("κ", &claimed.kappa, &kappa)
}
