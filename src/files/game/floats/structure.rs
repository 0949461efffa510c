//! A constant sum, and symmetry: each is restored if every cell has it within its error.

use nashcert_checker::certificate::Number;
use num_bigint::BigInt;

use super::player::{Cell, Firmness, Player};
use crate::files::numeral::Numeral;

/// What was restored.
pub fn restore([a, b]: &mut [Player; 2]) -> Vec<String> {
    let errors = Errors {
        share: a.error.max(b.error),
        scale: a.scale.max(b.scale),
    };
    let mut restored = Vec::new();
    let sum = constant_sum(a, b, errors);
    if let Some(sum) = &sum
        && restore_sum(a, b, sum, errors)
    {
        restored.push(format!("the constant sum {}", sum.exact()));
    }
    if is_symmetric(a, b, errors) && restore_symmetry(a, b, sum.as_ref()) {
        restored.push("symmetry".into());
    }
    restored
}

#[derive(Clone, Copy)]
struct Errors {
    share: f64,
    scale: f64,
}

impl Errors {
    /// A difference may have lost ten bits, but tiny payoffs are not judged by the large ones.
    fn noise(self, x: &Cell, y: &Cell) -> f64 {
        let size = x.float.abs().max(y.float.abs());
        self.share * size.max(self.scale.min(1024.0 * size))
    }

    fn typed(x: &Cell, y: &Cell) -> f64 {
        x.half_unit().max(y.half_unit())
    }

    fn tolerance(self, x: &Cell, y: &Cell) -> f64 {
        self.noise(x, y) + Self::typed(x, y)
    }

    /// Whether A's payoff gives way to B's: it is less firm, or was typed with fewer places.
    fn yields(self, x: &Cell, y: &Cell) -> bool {
        let is_coarser = x.half_unit() > y.half_unit().max(self.noise(x, y));
        x.firmness < y.firmness || (x.firmness == y.firmness && is_coarser)
    }
}

fn are_exact(x: &Cell, y: &Cell) -> bool {
    x.firmness.min(y.firmness) == Firmness::Exact
}

fn constant_sum(a: &Player, b: &Player, errors: Errors) -> Option<Numeral> {
    let cells = || a.cells().zip(b.cells());
    let sum_of = |(x, y): (&Cell, &Cell)| x.value.minus(&-y.value.clone());
    let adds_up = |x: &Cell, y: &Cell, sum: &Numeral| sum.minus(&x.value) == y.value;
    let first = sum_of(cells().next()?);
    if cells().all(|(x, y)| adds_up(x, y, &first)) {
        return Some(first);
    }
    let with_firmness = |least| cells().find(|(x, y)| x.firmness.min(y.firmness) >= least);
    let sum = match with_firmness(Firmness::Exact).or_else(|| with_firmness(Firmness::Restored)) {
        Some(firm) => sum_of(firm),
        None => {
            let measured = cells().map(|(x, y)| (errors.tolerance(x, y), x, y));
            let (_, x, y) = measured.min_by(|left, right| left.0.total_cmp(&right.0))?;
            shortest_near(
                x.float + y.float,
                errors.noise(x, y) / 2.0 + Errors::typed(x, y),
            )?
        }
    };
    let float = sum.approximate();
    let has_it = |(x, y): (&Cell, &Cell)| {
        if are_exact(x, y) {
            return adds_up(x, y, &sum);
        }
        let (kept, moved) = if errors.yields(x, y) { (y, x) } else { (x, y) };
        let would_vanish = moved.float != 0.0 && kept.float == float;
        (x.float + y.float - float).abs() <= errors.tolerance(x, y) && !would_vanish
    };
    cells().all(has_it).then_some(sum)
}

/// 0, or the float rounded to as few significant digits as the tolerance allows.
fn shortest_near(float: f64, tolerance: f64) -> Option<Numeral> {
    let rounded = (0..17).map(|places| format!("{float:.places$e}"));
    let texts = ["0".to_owned()].into_iter().chain(rounded);
    let mut decimals = texts.filter_map(|text| Numeral::parse(&text).ok());
    decimals.find(|decimal| (decimal.approximate() - float).abs() <= tolerance)
}

/// Returns whether a payoff has moved. From here on, a cell's two payoffs are equally firm.
fn restore_sum(a: &mut Player, b: &mut Player, sum: &Numeral, errors: Errors) -> bool {
    let (float, mut has_moved) = (sum.approximate(), false);
    for (x, y) in (a.rows.iter_mut().flatten()).zip(b.rows.iter_mut().flatten()) {
        let (kept, moved) = if errors.yields(x, y) { (y, x) } else { (x, y) };
        let value = sum.minus(&kept.value);
        if value != moved.value {
            has_moved |= moved.set(value, float - kept.float);
        }
        moved.firmness = kept.firmness;
    }
    has_moved
}

fn is_symmetric(a: &Player, b: &Player, errors: Errors) -> bool {
    let size = a.rows.len();
    let agrees = |i: usize, j: usize| {
        let (x, y) = (&a.rows[i][j], &b.rows[j][i]);
        match are_exact(x, y) {
            true => x.value == y.value,
            false => (x.float - y.float).abs() <= errors.noise(x, y),
        }
    };
    size > 1 && size == a.rows[0].len() && (0..size).all(|i| (0..size).all(|j| agrees(i, j)))
}

/// Returns whether a payoff has moved. Under a constant sum, whole cells give way, so it stays.
fn restore_symmetry(a: &mut Player, b: &mut Player, sum: Option<&Numeral>) -> bool {
    let mut has_moved = false;
    for (i, row) in a.rows.iter_mut().enumerate() {
        for (j, x) in row.iter_mut().enumerate() {
            let y = &mut b.rows[j][i];
            if x.value == y.value {
                continue;
            }
            has_moved = true;
            let is_below = sum.is_some() && i > j;
            match sum {
                Some(sum) if i == j => {
                    let half = sum.exact().rational() / BigInt::from(2);
                    x.value = Number::from(half).into();
                    y.value = x.value.clone();
                }
                _ if x.firmness < y.firmness || (x.firmness == y.firmness && is_below) => {
                    x.value = y.value.clone();
                }
                _ => y.value = x.value.clone(),
            }
        }
    }
    has_moved
}
