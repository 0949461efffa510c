//! The producer's own run of a map's gates at one point.

use nashcert_checker::certificate::{FixedPoint, InstanceGame, Number, Rational, rationals};
use nashcert_checker::construction::{Interpolation, MaxAffine, Row, SCALE, STEP_DIVISOR, Scalar};
use num_traits::{Signed, ToPrimitive};

pub struct Run {
    /// The positive gates, and ⋆.
    pub support_size: usize,
    pub min_gap: Rational,
}

impl Run {
    /// The record of the fixed point at which this run was made.
    pub fn fixed_point(self, point: Vec<Rational>, minor: Rational) -> FixedPoint {
        FixedPoint {
            coordinates: point.into_iter().map(Number::from).collect(),
            support_size: self.support_size,
            min_gap: self.min_gap.into(),
            index: if minor.is_positive() { 1 } else { -1 },
            minor: minor.into(),
        }
    }
}

/// Runs the gates at the point `scaled / unit`, and shows each row with its ℓ, scaled likewise.
pub fn each_input<T: Scalar>(
    map: &impl MaxAffine<Scalar = T>,
    scaled: &[T],
    unit: &T,
    mut visit: impl FnMut(&Row<T>, &T),
) {
    let mut values = scaled.to_vec();
    map.rows(&mut |row| {
        let constant = row.input.constant.clone() * unit.clone();
        let terms = row.input.terms.iter();
        let mut input = terms.fold(constant, |sum, (read, factor)| {
            sum + values[read.slot].clone() * factor.clone()
        });
        if !row.divisor.is_one() {
            input = input / row.divisor.clone();
        }
        visit(row, &input);
        if values.len() <= row.gate.slot {
            values.resize(row.gate.slot + 1, T::zero());
        }
        values[row.gate.slot] = input.max(T::zero());
    });
}

/// Runs the gates at the point `scaled / unit`, and names each positive one, counting from 1.
pub fn run<T: Scalar>(
    map: &impl MaxAffine<Scalar = T>,
    scaled: &[T],
    unit: &T,
    mut on_positive: impl FnMut(usize),
) -> Run {
    let (mut support_size, mut min_gap) = (1, None);
    each_input(map, scaled, unit, |row, input| {
        min_gap = Some(
            min_gap
                .take()
                .map_or(input.abs(), |gap: T| gap.min(input.abs())),
        );
        if input.is_positive() {
            support_size += 1;
            on_positive(row.gate.number + 1 - scaled.len());
        }
    });
    Run {
        support_size,
        min_gap: min_gap.map_or_else(Rational::default, |gap| gap.rational() / unit.rational()),
    }
}

/// A point in machine integers, and their unit. None unless the point is in the cube and on the
/// lattice that holds all barycenters, where every gate is a whole number.
pub fn on_lattice(point: &[Rational]) -> Option<(Vec<i64>, i64)> {
    let spacing = SCALE * (point.len() as i64 + 1);
    let scale = |coordinate: &Rational| {
        let steps = Some(coordinate * spacing.rational())
            .filter(Rational::is_integer)?
            .to_i64()?;
        (0..=spacing)
            .contains(&steps)
            .then_some(steps * STEP_DIVISOR)
    };
    let scaled = point.iter().map(scale).collect::<Option<_>>()?;
    Some((scaled, spacing * STEP_DIVISOR))
}

/// [`run`] in machine integers, at a point that is [`on_lattice`].
pub fn run_on_lattice(
    map: &Interpolation,
    point: &[Rational],
    on_positive: impl FnMut(usize),
) -> Option<Run> {
    let (scaled, unit) = on_lattice(point)?;
    Some(run(map, &scaled, &unit, on_positive))
}

/// The strategies of each listed equilibrium, ending with ⋆.
pub fn supports(map: &Interpolation, game: InstanceGame) -> impl Iterator<Item = Vec<usize>> {
    game.equilibria.iter().map(move |listed| {
        let mut strategies = Vec::new();
        support(map, &rationals(&listed.fixed_point.coordinates), |gate| {
            strategies.push(gate)
        });
        strategies.push(game.game.strategies);
        strategies
    })
}

/// Names the positive gates at a barycenter.
pub fn support(
    map: &Interpolation,
    barycenter: &[Rational],
    on_positive: impl FnMut(usize),
) -> Run {
    run_on_lattice(map, barycenter, on_positive).expect("a barycenter is on the lattice")
}
