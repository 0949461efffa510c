//! Exact linear programming, by the parametric self-dual simplex method.
//!
//! The method starts from any nonsingular basis, so it can mend one that floating point guessed.
//! It loosens the inequalities of both the program and its dual, by μ times a scattered amount,
//! until that basis is optimal. It then lowers μ to 0, and pivots whenever a slack would turn
//! negative. No tableau is kept: each pivot solves the basis's own square system.
//!
//! Pivoting a tableau to the guessed basis of a 100×100 game in decimals takes 1.2 s, and solving
//! that basis takes 4 ms. That is why this does not use the exact tableau.

use std::cmp::Ordering;

use nashcert_checker::{Checked, Settings};

use super::dictionary::Support;
use super::fractions::Fractions;
use super::integer::{Integer, cross, longest, sign};
use super::scatter::scattered_bits;
use super::solver::{solve, solve_guess};
use crate::job::Progress;

/// Maximize objective·y, subject to y ≥ 0 and matrix·y ≤ bounds.
pub struct Program {
    pub matrix: Vec<Vec<Integer>>,
    pub bounds: Vec<Integer>,
    pub objective: Vec<Integer>,
}

pub struct Optimum {
    pub support: Support,
    /// The value of each coordinate.
    pub point: Fractions,
}

impl Program {
    /// None if the program is infeasible or unbounded. A singular `start` stands for the origin.
    pub fn solve(
        self,
        start: &Support,
        settings: &Settings,
        progress: Progress,
    ) -> Checked<Option<Optimum>> {
        let stage = progress.stage("Solving a linear program exactly", "pivots", None);
        let mut sides = self.with_dual();
        if solve_guess(sides[0].equations(start, &[]), settings)?.is_some() {
            for &axis in &start.free {
                exchange(&mut sides, 0, axis);
            }
            for &row in &start.binding {
                exchange(&mut sides, 1, row);
            }
        }
        let mut draws = 0;
        loosen(&mut sides, &mut draws);
        let mut last: Option<Ratio> = None;
        loop {
            let slacks = [sides[0].slacks(settings)?, sides[1].slacks(settings)?];
            let Some((side, blocked, level)) = first_to_turn_negative(&slacks) else {
                return Ok(Some(sides[0].optimum(&slacks[0])));
            };
            // Only a tie among the scattered amounts can hold μ still, and so start a cycle.
            if last.take().is_some_and(|last| level.compare(&last).is_ge()) {
                loosen(&mut sides, &mut draws);
                continue;
            }
            let other = 1 - side;
            let relaxed = sides[side].partner(blocked);
            let rates = sides[other].rates(relaxed, settings)?;
            let Some(reached) = first_to_bind(&slacks[other], &level, &rates) else {
                return Ok(None);
            };
            exchange(&mut sides, other, relaxed);
            exchange(&mut sides, other, reached);
            last = Some(level);
            stage.advance(1);
        }
    }

    /// The dual has the same form: x ≥ 0 and −matrixᵀ·x ≤ −objective.
    fn with_dual(self) -> [Side; 2] {
        let column = |axis: usize| self.matrix.iter().map(|row| -&row[axis]).collect();
        let transposed = (0..self.objective.len()).map(column).collect();
        let negated = self.objective.iter().map(|gain| -gain).collect();
        let dual = Side::at_origin(self.matrix.len(), transposed, negated);
        [
            Side::at_origin(self.objective.len(), self.matrix, self.bounds),
            dual,
        ]
    }
}

/// The inequalities of the program or of its dual: one for each coordinate, and then the rows.
struct Side {
    coordinates: usize,
    matrix: Vec<Vec<Integer>>,
    /// For each inequality: its right-hand side, and what each unit of μ adds to that.
    rights: [Vec<Integer>; 2],
    binds: Vec<bool>,
}

impl Side {
    fn at_origin(coordinates: usize, matrix: Vec<Vec<Integer>>, bounds: Vec<Integer>) -> Self {
        let count = coordinates + matrix.len();
        Self {
            coordinates,
            matrix,
            rights: [
                [vec![Integer::ZERO; coordinates], bounds].concat(),
                Vec::new(),
            ],
            binds: (0..count).map(|place| place < coordinates).collect(),
        }
    }

    /// The inequality of the other side that binds just when this one does not.
    fn partner(&self, inequality: usize) -> usize {
        (inequality + self.matrix.len()) % self.binds.len()
    }

    fn support(&self) -> Support {
        let (axes, rows) = self.binds.split_at(self.coordinates);
        Support {
            free: (0..axes.len()).filter(|&axis| !axes[axis]).collect(),
            binding: (0..rows.len()).filter(|&row| rows[row]).collect(),
        }
    }

    /// The binding rows on the free coordinates, with their entries in each list of `bounds`.
    fn equations(&self, support: &Support, bounds: &[Vec<Integer>]) -> Vec<Vec<Integer>> {
        let equation = |&row: &usize| {
            let left = support.free.iter().map(|&axis| &self.matrix[row][axis]);
            let right = bounds.iter().map(|bounds| &bounds[row]);
            left.chain(right).cloned().collect()
        };
        support.binding.iter().map(equation).collect()
    }

    fn slacks(&self, settings: &Settings) -> Checked<Slacks> {
        let mut both = self.slacks_for(&self.rights, settings)?;
        Ok(Slacks {
            growth: both.numerators.split_off(self.binds.len()),
            at_zero: both.numerators,
            denominator: both.denominator,
        })
    }

    /// How fast each slack grows along the edge that relaxes one inequality, up to a factor.
    fn rates(&self, relaxed: usize, settings: &Settings) -> Checked<Vec<Integer>> {
        let mut right = vec![Integer::ZERO; self.binds.len()];
        right[relaxed] = Integer::NEG_ONE;
        Ok(self.slacks_for(&[right], settings)?.numerators)
    }

    /// The rows' right-hand sides, as the bound coordinates move them: each is minus its own.
    fn bounds(&self, right: &[Integer]) -> Vec<Integer> {
        let mut bounds = right[self.coordinates..].to_vec();
        let moves = |&axis: &usize| self.binds[axis] && !right[axis].is_zero();
        for axis in (0..self.coordinates).filter(moves) {
            for (bound, row) in bounds.iter_mut().zip(&self.matrix) {
                *bound += &row[axis] * &right[axis];
            }
        }
        bounds
    }

    /// Every inequality's slack at this basis, for each list of right-hand sides in turn.
    fn slacks_for(&self, rights: &[Vec<Integer>], settings: &Settings) -> Checked<Fractions> {
        let support = self.support();
        let bounds = Vec::from_iter(rights.iter().map(|right| self.bounds(right)));
        let free = solve(self.equations(&support, &bounds), settings)?;
        let free = free.expect("a pivot keeps a basis nonsingular");
        let mut numerators = Vec::new();
        for (place, (right, bounds)) in rights.iter().zip(&bounds).enumerate() {
            let values = &free.numerators[place * support.free.len()..];
            let point = || support.free.iter().zip(values);
            let mut slacks = vec![Integer::ZERO; self.binds.len()];
            for (&axis, value) in point() {
                slacks[axis] = &right[axis] * &free.denominator + value;
            }
            for (row, entries) in self.matrix.iter().enumerate() {
                if !self.binds[self.coordinates + row] {
                    let used: Integer = point().map(|(&axis, value)| value * &entries[axis]).sum();
                    slacks[self.coordinates + row] = &bounds[row] * &free.denominator - used;
                }
            }
            numerators.append(&mut slacks);
        }
        Ok(Fractions { numerators, ..free })
    }

    fn optimum(&self, slacks: &Slacks) -> Optimum {
        Optimum {
            support: self.support(),
            point: Fractions {
                numerators: slacks.at_zero[..self.coordinates].to_vec(),
                denominator: slacks.denominator.clone(),
            },
        }
    }
}

/// Moves one inequality into or out of a side's basis, and its partner the other way.
fn exchange(sides: &mut [Side; 2], side: usize, inequality: usize) {
    let partner = sides[side].partner(inequality);
    sides[side].binds[inequality] ^= true;
    sides[1 - side].binds[partner] ^= true;
}

/// Gives each inequality outside the bases a new scattered amount, of about its slack's scale.
/// The scales only shorten the path.
fn loosen([primal, dual]: &mut [Side; 2], draws: &mut u64) {
    let row_bits: Vec<_> = primal.matrix.iter().map(longest).collect();
    let top = row_bits.iter().copied().max().unwrap_or(0);
    let (bound, gain) = (longest(&primal.rights[0]), longest(&dual.rights[0]));
    let mut in_primal = vec![bound; primal.coordinates];
    in_primal.extend(row_bits.iter().map(|bits| bound + bits));
    let mut in_dual: Vec<_> = row_bits.iter().map(|bits| gain + top - bits).collect();
    in_dual.resize(dual.binds.len(), gain + top);
    for (side, scales) in [(primal, in_primal), (dual, in_dual)] {
        let amount = |(&binds, scale): (&bool, usize)| {
            *draws += 1;
            let scattered = scattered_bits(*draws) >> 40 | 1 << 24;
            Integer::from(if binds { 0 } else { scattered }) << scale
        };
        side.rights[1] = side.binds.iter().zip(scales).map(amount).collect();
    }
}

/// Each inequality's slack is (at_zero + μ·growth) / denominator.
struct Slacks {
    at_zero: Vec<Integer>,
    growth: Vec<Integer>,
    denominator: Integer,
}

/// A quotient whose `below` is positive.
struct Ratio {
    above: Integer,
    below: Integer,
}

impl Ratio {
    fn compare(&self, other: &Self) -> Ordering {
        sign(&cross([
            &self.above,
            &other.below,
            &other.above,
            &self.below,
        ]))
        .cmp(&0)
    }
}

fn negative(values: &[Integer]) -> impl Iterator<Item = usize> {
    (0..values.len()).filter(|&place| sign(&values[place]) < 0)
}

/// The side and the inequality whose slack reaches 0 first as μ falls, and that μ.
fn first_to_turn_negative(slacks: &[Slacks; 2]) -> Option<(usize, usize, Ratio)> {
    let candidates = slacks.iter().enumerate().flat_map(|(side, slacks)| {
        negative(&slacks.at_zero).map(move |inequality| {
            let above = -&slacks.at_zero[inequality];
            let below = slacks.growth[inequality].clone();
            (side, inequality, Ratio { above, below })
        })
    });
    candidates.min_by(|first, next| next.2.compare(&first.2))
}

/// The ratio test, with μ at this level.
fn first_to_bind(slacks: &Slacks, level: &Ratio, rates: &[Integer]) -> Option<usize> {
    let distances = negative(rates).map(|inequality| {
        let above =
            &slacks.at_zero[inequality] * &level.below + &slacks.growth[inequality] * &level.above;
        let below = -&rates[inequality];
        (inequality, Ratio { above, below })
    });
    let nearest = distances.min_by(|first, next| first.1.compare(&next.1));
    nearest.map(|(inequality, _)| inequality)
}
