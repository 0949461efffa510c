//! Lemke's path: the solutions of λ = Φ(λ) + t·v, from a negative t up to 0.
//!
//! The vector v is positive and scattered, so the path meets one kink of Φ at a time. Each piece of
//! Φ holds one segment, which a determinant orients. So where the path reaches t = 0, det(I − Φ′) is
//! positive, and that is the index.

use super::lcp::Lcp;
use super::piece::Piece;
use crate::linear::float::{LANES, Lines, exchange};
use crate::linear::scatter::scatter;

/// Paths that are worth trying. Each has its own v, and starts further out than the last.
pub const ATTEMPTS: usize = 6;
/// The first attempt seeks its start from this t on, and each later one from so many times further.
const FIRST_START: f64 = -0.125;
const FURTHER: f64 = 8.0;
/// Doublings of t in the search for a start.
const DOUBLINGS: usize = 64;

pub struct End {
    /// The positive unknowns, from 0.
    pub support: Vec<usize>,
    /// The kinks on the way. All the gates that tie at one of them flip in one step.
    pub steps: u64,
}

/// The end of one attempt's path, or None if it is lost: it has no start, runs off, or circles.
/// `visit` sees the steps so far and λ: at each try for a start, at each kink, and at the end. It
/// can stop the search.
pub fn follow<E>(
    lcp: &Lcp,
    attempt: usize,
    mut visit: impl FnMut(u64, &[f64]) -> Result<(), E>,
) -> Result<Option<End>, E> {
    let dimension = lcp.dimension();
    let draw = |place: usize| scatter(attempt * (2 * dimension + 1) + place);
    let homotopy = Homotopy {
        v: (0..dimension).map(|axis| 1.0 - draw(axis) / 2.0).collect(),
        border: (0..=dimension)
            .map(|axis| draw(dimension + axis) - 0.5)
            .collect(),
    };
    let first = (0..attempt).fold(FIRST_START, |t, _| FURTHER * t);
    let Some((mut piece, mut point)) = homotopy.start(lcp, first, &mut visit)? else {
        return Ok(None);
    };
    // Brent's test for a circle: no piece may be that of the last step that was a power of 2.
    let (mut steps, mut remembered) = (0_u64, piece.fingerprint);
    loop {
        visit(steps, &point[..dimension])?;
        let Some(direction) = homotopy.segment(&piece, &mut point) else {
            return Ok(None);
        };
        let rises = direction[dimension] > 0.0;
        let to_the_end = if rises {
            -point[dimension] / direction[dimension]
        } else {
            f64::MAX
        };
        let kink = piece.cross(&point, &direction, to_the_end);
        if kink.is_none() && !rises || kink.is_some() && piece.fingerprint == remembered {
            return Ok(None);
        }
        add_multiple(&mut point, kink.unwrap_or(to_the_end), &direction);
        if kink.is_none() {
            visit(steps, &point[..dimension])?;
            return Ok(Some(End {
                support: piece.support(),
                steps,
            }));
        }
        steps += 1;
        if steps.is_power_of_two() {
            remembered = piece.fingerprint;
        }
    }
}

type Start<'a> = (Piece<'a>, Vec<f64>);

/// Its points are λ, and then t.
struct Homotopy {
    v: Vec<f64>,
    /// A last row that makes the equations square. Nearly any would do.
    border: Vec<f64>,
}

impl Homotopy {
    /// A point of the path at which Φ is constant. Far enough out it is, being bounded.
    fn start<'a, E>(
        &self,
        lcp: &'a Lcp,
        first: f64,
        mut visit: impl FnMut(u64, &[f64]) -> Result<(), E>,
    ) -> Result<Option<Start<'a>>, E> {
        for t in std::iter::successors(Some(first), |t| Some(2.0 * t)).take(DOUBLINGS) {
            let far = Vec::from_iter(self.v.iter().map(|v| t * v));
            visit(0, &far)?;
            if let Some(start) = self.start_near(lcp, &far, t) {
                return Ok(Some(start));
            }
        }
        Ok(None)
    }

    /// The solution for this t, if Φ has the same constant value there as at `far`, which is t·v.
    fn start_near<'a>(&self, lcp: &'a Lcp, far: &[f64], t: f64) -> Option<Start<'a>> {
        let constants = |piece: &Piece| {
            let constant = |axis| match piece.output(axis).and_then(<[f64]>::split_last) {
                Some((&constant, slopes)) => {
                    slopes.iter().all(|&slope| slope == 0.0).then_some(constant)
                }
                None => Some(0.0),
            };
            (0..self.v.len()).map(constant).collect::<Option<Vec<_>>>()
        };
        let image = constants(&Piece::at(lcp, far))?;
        let mut point = image.clone();
        add_multiple(&mut point, t, &self.v);
        point.push(t);
        let piece = Piece::at(lcp, &point);
        (constants(&piece)? == image).then_some((piece, point))
    }

    /// The direction of the path in this piece, with 1 as the size of its largest coordinate. The
    /// point is put back on the path, so that rounding errors do not add up.
    fn segment(&self, piece: &Piece, point: &mut [f64]) -> Option<Vec<f64>> {
        let size = point.len();
        let stride = (size + 2).next_multiple_of(LANES);
        // The right-hand sides are those of the direction and of the correction.
        let mut rows = vec![0.0; size * stride];
        for (axis, (row, v)) in rows.chunks_mut(stride).zip(&self.v).enumerate() {
            (row[axis], row[size - 1]) = (1.0, -v);
            if let Some((&constant, slopes)) = piece.output(axis).and_then(<[f64]>::split_last) {
                add_multiple(row, -1.0, slopes);
                row[size + 1] = constant;
            }
            row[size + 1] -= dot(row, point);
        }
        let last = &mut rows[(size - 1) * stride..];
        last[..size].copy_from_slice(&self.border);
        last[size] = 1.0;
        let orientation = solve(&mut rows, stride);
        let solution = |right: usize| Vec::from_iter(rows.chunks(stride).map(|row| row[right]));
        let (mut direction, correction) = (solution(size), solution(size + 1));
        let largest = direction.iter().map(|rate| rate.abs()).fold(0.0, f64::max);
        direction
            .iter_mut()
            .for_each(|rate| *rate *= orientation / largest);
        add_multiple(point, 1.0, &correction);
        add_multiple(
            point,
            -dot(&correction, &direction) / dot(&direction, &direction),
            &direction,
        );
        point
            .iter()
            .all(|coordinate| coordinate.is_finite())
            .then_some(direction)
    }
}

/// Leaves the solutions in place of the right-hand sides, which follow the square in the rows.
/// Returns the sign of the determinant.
fn solve(rows: &mut [f64], stride: usize) -> f64 {
    let (size, mut sign) = (rows.len() / stride, 1.0);
    for step in 0..size {
        let entry = |row: usize| rows[row * stride + step].abs();
        let largest = (step..size).max_by(|&a, &b| entry(a).total_cmp(&entry(b)));
        if let Some(other) = largest.filter(|&row| row != step) {
            (0..stride).for_each(|place| rows.swap(step * stride + place, other * stride + place));
            sign = -sign;
        }
        sign *= rows[step * stride + step].signum();
        exchange(rows, stride, Lines::Rows, [step, step], |_| {});
    }
    sign
}

/// Over the shorter list, as is the next.
fn dot(left: &[f64], right: &[f64]) -> f64 {
    left.iter().zip(right).map(|(a, b)| a * b).sum()
}

fn add_multiple(sum: &mut [f64], factor: f64, added: &[f64]) {
    sum.iter_mut()
        .zip(added)
        .for_each(|(sum, added)| *sum += factor * added);
}
