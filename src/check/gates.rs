//! The claims `strict-gates` and `indices`: every gate at a fixed point, with its gradient.

use num_traits::Zero;

use super::determinant::{determinant, sign};
use super::failure::{Checked, Rejection, require, same};
use super::work::Work;
use crate::spec::certificate::FixedPoint;
use crate::spec::normal_form::{MaxAffine, Row, Scalar, combine};
use crate::spec::number::Rational;

/// A gate's value and its nonzero partial derivatives, all multiplied by the unit.
#[derive(Clone)]
struct Value<T> {
    value: T,
    gradient: Vec<(usize, T)>,
}

struct Evaluation<T> {
    unit: T,
    slots: Vec<Value<T>>,
    outputs: Vec<Value<T>>,
    /// The smallest |ℓ| so far, and the number of the first gate that has it.
    min_gap: Option<(T, usize)>,
    scratch: Vec<(usize, T)>,
}

impl<T: Scalar> Evaluation<T> {
    /// Returns whether the gate is positive. The divisor divides the unit of whatever it reads.
    fn gate(&mut self, row: &Row<T>) -> bool {
        let divided = |sum: T| if row.divisor.is_one() { sum } else { sum / row.divisor.clone() };
        let mut sum = row.input.constant.clone() * self.unit.clone();
        for (variable, coefficient) in &row.input.terms {
            sum = sum + coefficient.clone() * self.slots[variable.slot].value.clone();
        }
        let input = divided(sum);
        if self.min_gap.as_ref().is_none_or(|(gap, _)| (input.abs() - gap.clone()).is_negative()) {
            self.min_gap = Some((input.abs(), row.gate.number));
        }
        let positive = input.is_positive();
        self.scratch.clear();
        for (variable, coefficient) in row.input.terms.iter().filter(|_| positive) {
            for (axis, slope) in &self.slots[variable.slot].gradient {
                self.scratch.push((*axis, divided(slope.clone() * coefficient.clone())));
            }
        }
        combine(&mut self.scratch);
        if self.slots.len() <= row.gate.slot {
            self.slots.resize(row.gate.slot + 1, Value { value: T::zero(), gradient: Vec::new() });
        }
        let slot = &mut self.slots[row.gate.slot];
        slot.value = if positive { input } else { T::zero() };
        std::mem::swap(&mut slot.gradient, &mut self.scratch);
        if row.is_output {
            self.outputs.push(slot.clone());
        }
        positive
    }
}

/// Checks all that `claimed` says of the point `scaled / unit`. Positive gates count from 1.
pub fn verify<T: Scalar>(
    map: &impl MaxAffine<Scalar = T>,
    (scaled, unit): (&[T], T),
    claimed: &FixedPoint,
    mut on_positive_gate: impl FnMut(usize),
    work: &Work,
) -> Checked {
    let dimension = map.dimension();
    let input = |(value, axis): (&T, usize)| Value {
        value: value.clone(),
        gradient: vec![(axis, unit.clone())],
    };
    let slots = scaled.iter().zip(0..).map(input).collect();
    let mut evaluation = Evaluation {
        unit: unit.clone(),
        slots,
        outputs: Vec::new(),
        min_gap: None,
        scratch: Vec::new(),
    };
    let mut support_size = 1;
    map.rows(&mut |row| {
        if evaluation.gate(row) {
            support_size += 1;
            on_positive_gate(row.gate.number + 1 - dimension);
        }
    });
    let Evaluation { outputs, min_gap, .. } = evaluation;
    let fixed =
        outputs.iter().zip(scaled).all(|(image, p)| (image.value.clone() - p.clone()).is_zero());
    require(fixed, Rejection::NotFixed)?;
    let (gap, gate) = min_gap.expect("a map has at least its anchor gates");
    require(!gap.is_zero(), Rejection::GateTies(gate + 1 - dimension))?;
    let unscaled = |value: &T| value.rational() / unit.rational();
    same("the smallest gap", &claimed.min_gap, &unscaled(&gap).into())?;
    same("the support's size", &claimed.support_size, &support_size)?;

    // Lemma 5.5: det M_II = det(I − DΦ).
    let mut matrix = vec![vec![Rational::zero(); dimension]; dimension];
    for (diagonal, (row, output)) in matrix.iter_mut().zip(&outputs).enumerate() {
        row[diagonal] = unscaled(&unit);
        output.gradient.iter().for_each(|(axis, slope)| row[*axis] -= unscaled(slope));
    }
    let minor = determinant(&matrix, work)?;
    require(!minor.is_zero(), Rejection::SingularFixedPoint)?;
    same("the index", &claimed.index, &sign(&minor))?;
    same("det M_II", &claimed.minor, &minor.into())
}
