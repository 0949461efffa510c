//! The claims `strict-gates` and `indices`: every gate at a fixed point, with its gradient.

use num_traits::Zero;

use crate::certificate::{FixedPoint, Number, Rational};
use crate::construction::{MaxAffine, Row, Scalar};
use crate::exact::elimination::{determinant, sign};
use crate::{Checked, Rejection, Work, require, same};

/// The point `scaled / unit`. With the right unit, a circuit's gates are all machine integers.
pub struct ScaledPoint<T> {
    pub scaled: Vec<T>,
    pub unit: T,
}

/// A variable's value and its nonzero partial derivatives by axis, all multiplied by the unit.
#[derive(Clone)]
struct Value<T> {
    value: T,
    gradient: Vec<(usize, T)>,
}

/// |ℓ| at a gate, which counts from 1.
struct Gap<T> {
    size: T,
    gate: usize,
}

/// What running every gate at a point gives.
struct Evaluation<T> {
    unit: T,
    outputs: Vec<Value<T>>,
    /// The first of the smallest.
    smallest_gap: Gap<T>,
    positive_gates: usize,
}

/// Checks all that `claimed` says of this point, and names each positive gate, counting from 1.
pub fn verify<T: Scalar>(
    map: &impl MaxAffine<Scalar = T>,
    point: &ScaledPoint<T>,
    claimed: &FixedPoint,
    on_positive_gate: impl FnMut(usize),
    work: &Work,
) -> Checked {
    let evaluation = evaluate(map, point, on_positive_gate);
    evaluation.is_fixed_and_strict(claimed)?;
    evaluation.minor_gives_the_index(claimed, work)
}

impl<T: Scalar> Evaluation<T> {
    /// SPEC.md §4, condition 7: Φ(p) = p, no gate ties, and the gap and the support are as stated.
    fn is_fixed_and_strict(&self, claimed: &FixedPoint) -> Checked {
        let coordinate = |output: &Value<T>| Number::from(self.unscaled(&output.value));
        let image: Vec<_> = self.outputs.iter().map(coordinate).collect();
        require(image == claimed.coordinates, Rejection::NotFixed)?;
        let Gap { size, gate } = &self.smallest_gap;
        require(!size.is_zero(), Rejection::GateTies(*gate))?;
        same(
            "the smallest gap",
            &claimed.min_gap,
            &self.unscaled(size).into(),
        )?;
        same(
            "the support's size",
            &claimed.support_size,
            &(self.positive_gates + 1),
        )
    }

    /// SPEC.md §4, condition 8: `minor` is det(1 − DΦ(p)), which is not 0, and `index` is its sign.
    fn minor_gives_the_index(&self, claimed: &FixedPoint, work: &Work) -> Checked {
        let dimension = self.outputs.len();
        let mut matrix = vec![vec![Rational::zero(); dimension]; dimension];
        for (diagonal, (row, output)) in matrix.iter_mut().zip(&self.outputs).enumerate() {
            row[diagonal] = Rational::from_integer(1.into());
            for (axis, slope) in &output.gradient {
                row[*axis] -= self.unscaled(slope);
            }
        }
        let minor = determinant(&matrix, work)?;
        require(!minor.is_zero(), Rejection::SingularFixedPoint)?;
        same("the index", &claimed.index, &sign(&minor))?;
        same("det M_II", &claimed.minor, &minor.into())
    }

    fn unscaled(&self, value: &T) -> Rational {
        value.rational() / self.unit.rational()
    }
}

fn evaluate<T: Scalar>(
    map: &impl MaxAffine<Scalar = T>,
    ScaledPoint { scaled, unit }: &ScaledPoint<T>,
    mut on_positive_gate: impl FnMut(usize),
) -> Evaluation<T> {
    let dimension = map.dimension();
    let input = |axis: usize| Value {
        value: scaled[axis].clone(),
        gradient: vec![(axis, unit.clone())],
    };
    let mut slots: Vec<_> = (0..dimension).map(input).collect();
    let mut result = input(0);
    let mut outputs = Vec::new();
    let mut smallest_gap: Option<Gap<T>> = None;
    let mut positive_gates = 0;
    map.rows(&mut |row| {
        let gate = row.gate.number + 1 - dimension;
        let size = run_gate(row, &slots, unit, &mut result);
        // Comparing rationals recurses as deep as they agree; subtracting does not recurse.
        let is_smaller = |least: &Gap<T>| (least.size.clone() - size.clone()).is_positive();
        if smallest_gap.as_ref().is_none_or(is_smaller) {
            smallest_gap = Some(Gap { size, gate });
        }
        if result.value.is_positive() {
            positive_gates += 1;
            on_positive_gate(gate);
        }
        if row.is_output {
            outputs.push(result.clone());
        }
        if slots.len() <= row.gate.slot {
            slots.resize(row.gate.slot + 1, input(0));
        }
        std::mem::swap(&mut slots[row.gate.slot], &mut result);
    });
    let smallest_gap = smallest_gap.expect("a map has at least its anchor gates");
    Evaluation {
        unit: unit.clone(),
        outputs,
        smallest_gap,
        positive_gates,
    }
}

/// Runs one gate into `result`, and returns |ℓ|. A divisor divides all that its gate reads.
fn run_gate<T: Scalar>(row: &Row<T>, slots: &[Value<T>], unit: &T, result: &mut Value<T>) -> T {
    let divided = |sum: T| {
        if row.divisor.is_one() {
            sum
        } else {
            sum / row.divisor.clone()
        }
    };
    let mut sum = row.input.constant.clone() * unit.clone();
    for (read, factor) in &row.input.terms {
        sum = sum + factor.clone() * slots[read.slot].value.clone();
    }
    let level = divided(sum);
    result.gradient.clear();
    if !level.is_positive() {
        result.value = T::zero();
        return -level;
    }
    for (read, factor) in &row.input.terms {
        for (axis, slope) in &slots[read.slot].gradient {
            let added = divided(slope.clone() * factor.clone());
            add_slope(&mut result.gradient, *axis, added);
        }
    }
    result.gradient.retain(|(_, slope)| !slope.is_zero());
    result.value = level.clone();
    level
}

fn add_slope<T: Scalar>(gradient: &mut Vec<(usize, T)>, axis: usize, added: T) {
    match gradient.iter_mut().find(|(own, _)| *own == axis) {
        Some((_, slope)) => *slope = slope.clone() + added,
        None => gradient.push((axis, added)),
    }
}
