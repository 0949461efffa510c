//! The claims `strict-gates` and `indices`: every gate at a fixed point, with its gradient.

use num_traits::Zero;

use crate::check::method::elimination::{determinant, sign};
use crate::check::{Checked, Rejection, Work, require, same};
use crate::spec::*;

/// A gate's value and its nonzero partial derivatives, all multiplied by the unit.
#[derive(Clone)]
struct Value<T> {
    value: T,
    gradient: Vec<(usize, T)>,
}

/// Runs one gate into `result`, and returns |ℓ|. A divisor divides all that its gate reads.
fn run<T: Scalar>(row: &Row<T>, slots: &[Value<T>], unit: &T, result: &mut Value<T>) -> T {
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
    let input = divided(sum);
    result.value = if input.is_positive() {
        input.clone()
    } else {
        T::zero()
    };
    result.gradient.clear();
    for (read, factor) in row.input.terms.iter().filter(|_| input.is_positive()) {
        for (axis, slope) in &slots[read.slot].gradient {
            result
                .gradient
                .push((*axis, divided(slope.clone() * factor.clone())));
        }
    }
    combine(&mut result.gradient);
    input.abs()
}

/// Checks all that `claimed` says. Its point is `scaled / unit`. Positive gates count from 1.
pub fn verify<T: Scalar>(
    map: &impl MaxAffine<Scalar = T>,
    (scaled, unit): (&[T], T),
    claimed: &FixedPoint,
    mut on_positive_gate: impl FnMut(usize),
    work: &Work,
) -> Checked {
    let dimension = map.dimension();
    let input = |i: usize| Value {
        value: scaled[i].clone(),
        gradient: vec![(i, unit.clone())],
    };
    let mut slots: Vec<_> = (0..dimension).map(input).collect();
    let (mut outputs, mut result) = (Vec::new(), input(0));
    // The smallest gap so far, and the first gate that has it.
    let (mut smallest, mut support_size) = (None::<(T, usize)>, 1);
    map.rows(&mut |row| {
        let (gap, gate) = (
            run(row, &slots, &unit, &mut result),
            row.gate.number + 1 - dimension,
        );
        // Comparing rationals recurses as deep as they agree; subtracting does not recurse.
        if smallest
            .as_ref()
            .is_none_or(|least| (least.0.clone() - gap.clone()).is_positive())
        {
            smallest = Some((gap, gate));
        }
        if result.value.is_positive() {
            support_size += 1;
            on_positive_gate(gate);
        }
        outputs.extend(row.is_output.then(|| result.clone()));
        slots.resize_with(slots.len().max(row.gate.slot + 1), || input(0));
        std::mem::swap(&mut slots[row.gate.slot], &mut result);
    });
    let unscaled = |value: &T| value.rational() / unit.rational();
    let image: Vec<Number> = outputs
        .iter()
        .map(|output| unscaled(&output.value).into())
        .collect();
    require(image == claimed.coordinates, Rejection::NotFixed)?;
    let (gap, gate) = smallest.expect("a map has at least its anchor gates");
    require(!gap.is_zero(), Rejection::GateTies(gate))?;
    same("the smallest gap", &claimed.min_gap, &unscaled(&gap).into())?;
    same("the support's size", &claimed.support_size, &support_size)?;

    // Lemma 5.5: det M_II = det(I − DΦ).
    let mut matrix = vec![vec![Rational::zero(); dimension]; dimension];
    for (diagonal, (row, output)) in matrix.iter_mut().zip(&outputs).enumerate() {
        row[diagonal] = unscaled(&unit);
        output
            .gradient
            .iter()
            .for_each(|(axis, slope)| row[*axis] -= unscaled(slope));
    }
    let minor = determinant(&matrix, work)?;
    require(!minor.is_zero(), Rejection::SingularFixedPoint)?;
    same("the index", &claimed.index, &sign(&minor))?;
    same("det M_II", &claimed.minor, &minor.into())
}
