//! Small max-affine maps, and their game written in full (Sections 6.1 and 6.3).

use num_bigint::BigInt;
use num_traits::{One, Zero};
use serde::{Deserialize, Serialize};

use crate::certificate::{Number, Rational, rationals};
use crate::construction::{Affine, MaxAffine, NormalForm, Variable, column};

/// An affine form lists its constant, the d inputs' coefficients, and every earlier gate's.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Map {
    /// Gate i is max(0, `gates[i]`).
    pub gates: Vec<Vec<Number>>,
    pub outputs: Vec<Vec<Number>>,
}

impl MaxAffine for Map {
    type Scalar = Rational;

    fn dimension(&self) -> usize {
        self.outputs.len()
    }

    fn build(&self, form: &mut NormalForm<Rational>) -> Vec<Affine<Rational>> {
        let affine = |numbers: &Vec<Number>| {
            let variables = (0..).map(|number| Variable {
                number,
                slot: number,
            });
            let terms = variables.zip(rationals(&numbers[1..])).collect();
            Affine {
                terms,
                constant: numbers[0].rational(),
            }
        };
        for Affine { terms, constant } in self.gates.iter().map(affine) {
            form.gate(terms, constant);
        }
        self.outputs.iter().map(affine).collect()
    }
}

impl Map {
    /// N: the gates, two anchors for each output, and ⋆.
    pub fn strategies(&self) -> usize {
        self.gates.len() + 2 * self.dimension() + 1
    }

    /// S + c: −M and b + 1, above the row of ⋆, all shifted by c.
    pub fn payoffs(&self, c: &Rational) -> Vec<Vec<Rational>> {
        let (dimension, size) = (self.dimension(), self.strategies());
        let mut matrix = vec![vec![Rational::zero(); size]; size];
        self.rows(&mut |row| {
            let gate = row.gate.number - dimension;
            for (variable, coefficient) in &row.input.terms {
                matrix[gate][column(*variable, dimension, size)] += coefficient;
            }
            matrix[gate][gate] -= Rational::one();
            matrix[gate][size - 1] += &row.input.constant;
        });
        matrix
            .iter_mut()
            .for_each(|row| row[size - 1] += Rational::one());
        matrix
            .iter()
            .map(|row| row.iter().map(|entry| entry + c).collect())
            .collect()
    }

    /// R(ε): row i of S + c, divided by 1 + ε^i, with ε = 2^−κ.
    pub fn perturbed_payoffs(&self, c: &Rational, kappa: usize) -> Vec<Vec<Rational>> {
        let perturb = |(row, i): (Vec<Rational>, usize)| {
            let power = BigInt::one() << (kappa * i);
            let factor = Rational::new_raw(power.clone(), power + 1);
            row.iter().map(|entry| entry * &factor).collect()
        };
        self.payoffs(c).into_iter().zip(1..).map(perturb).collect()
    }
}
