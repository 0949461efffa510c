//! Section 4 as the paper words it: the whole route is listed, and every rule is tried on it.

use nashcert_checker::construction::{Circuit, Instance, theta};
use num_traits::ToPrimitive;

use crate::files::paper_tables;
use crate::reduction::evaluate;

pub type Point = Vec<i32>;

pub struct PlainColoring {
    /// From one route center to the next.
    pub edges: Vec<(Point, Point)>,
    dimension: usize,
}

/// The axis and the sign of an edge.
pub fn direction((from, to): &(Point, Point)) -> (usize, i32) {
    let axis = (0..from.len())
        .find(|&axis| from[axis] != to[axis])
        .unwrap();
    (axis, (to[axis] - from[axis]).signum())
}

impl PlainColoring {
    pub fn new(instance: &Instance) -> Self {
        let n = instance.bits;
        let apply = |circuit: &Circuit, x: usize| evaluate(circuit, &x.into()).to_usize().unwrap();
        let center = |a: usize, b: usize, beta: i32| -> Point {
            let register =
                |value: usize| (0..=n).map(move |bit| 32 + 64 * (value >> bit & 1) as i32);
            register(a)
                .chain(register(b))
                .chain([96 - 64 * beta, 35])
                .collect()
        };
        let mut edges: Vec<_> = (0..2 << n)
            .map(|u| (center(u, u, 1), center(u, u, 0)))
            .collect();
        for x in 0..1 << n {
            let (out, next) = (x + (1 << n), apply(&instance.successor, x));
            let verified = apply(&instance.predecessor, next) == x;
            for (v, w) in [(x, out)]
                .into_iter()
                .chain(verified.then_some((out, next)))
            {
                let hybrids = || (0..=n + 1).map(move |j| w % (1 << j) + (v >> j << j));
                let mut path: Vec<_> = hybrids().map(|b| center(v, b, 0)).collect();
                path.extend(hybrids().map(|a| center(a, w, 1)));
                path.dedup();
                edges.extend(
                    path.windows(2)
                        .map(|pair| (pair[0].clone(), pair[1].clone())),
                );
            }
        }
        Self {
            edges,
            dimension: 2 * n + 4,
        }
    }

    fn arriving(&self, center: &Point) -> Option<(usize, i32)> {
        self.edges
            .iter()
            .find(|edge| edge.1 == *center)
            .map(direction)
    }

    fn leaving(&self, center: &Point) -> Option<(usize, i32)> {
        self.edges
            .iter()
            .find(|edge| edge.0 == *center)
            .map(direction)
    }

    pub fn color(&self, v: &Point) -> usize {
        let turn = self.edges.iter().find_map(|edge| self.turn_rule(v, edge));
        let straight = || {
            self.edges
                .iter()
                .find_map(|edge| self.straight_rule(v, edge))
        };
        turn.or_else(straight)
            .unwrap_or_else(|| self.default_rule(v))
    }

    fn turn_rule(&self, v: &Point, incoming: &(Point, Point)) -> Option<usize> {
        let (center, a) = (&incoming.1, self.dimension - 1);
        let z: Point = v.iter().zip(center).map(|(v, c)| v - c).collect();
        if z.iter().any(|offset| offset.abs() > 2) {
            return None;
        }
        let ((i, sigma), (j, tau)) = (direction(incoming), self.leaving(center)?);
        if (0..=a).any(|k| k != i && k != j && !(0..=1).contains(&z[k])) {
            return None;
        }
        let turn = 2 * usize::from(sigma < 0) + usize::from(tau < 0);
        Some(match theta(&paper_tables(), turn, [z[i], z[j], z[a]]) {
            0 => 0,
            color => {
                let first_zero = (0..a).find(|&k| k != i && k != j && z[k] == 0);
                1 + first_zero.unwrap_or([i, j, a][usize::from(color) - 1])
            }
        })
    }

    fn straight_rule(&self, v: &Point, edge: &(Point, Point)) -> Option<usize> {
        let ((i, sigma), a) = (direction(edge), self.dimension - 1);
        let z: Point = v.iter().zip(&edge.0).map(|(v, c)| v - c).collect();
        let s = sigma * z[i];
        if !(0..=64).contains(&s) || (0..=a).any(|k| k != i && !(0..=1).contains(&z[k])) {
            return None;
        }
        let other = if s <= 32 {
            self.arriving(&edge.0)
        } else {
            self.leaving(&edge.1)
        };
        let other = other.map(|(axis, _)| axis);
        let mut order = (0..=a).filter(|&k| k != i && Some(k) != other).chain(other);
        Some(
            1 + order
                .find(|&k| z[k] == i32::from(k == a && sigma < 0))
                .unwrap_or(i),
        )
    }

    fn default_rule(&self, v: &Point) -> usize {
        let (t, a) = (self.dimension - 2, self.dimension - 1);
        let center = |k: usize| if k == a { 35 } else { 32 };
        let in_box = (0..=a).all(|k| v[k] <= center(k) + 1);
        let mut order = (0..t).chain([a, t]);
        order
            .find(|&k| if in_box { v[k] <= center(k) } else { v[k] == 0 })
            .map_or(0, |k| k + 1)
    }
}
