//! Exact linear programming, by the parametric self-dual simplex method.
//!
//! The method starts from any nonsingular basis, so it can mend one that floating point guessed.
//! It loosens the inequalities of both the program and its dual, by μ times a scattered amount,
//! until that basis is optimal. It then lowers μ to 0, and pivots whenever a slack would turn
//! negative. No tableau is kept: each pivot solves the basis's own square system.

use nashcert_checker::{Checked, Settings};
use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::Context;
use super::lifting::System;
use super::linear::{Fractions, cramer};
use super::polytope::Support;
use super::scatter::scattered_bits;

/// Maximize objective·y, subject to y ≥ 0 and matrix·y ≤ bounds.
pub struct Program {
    pub matrix: Vec<Vec<BigInt>>,
    pub bounds: Vec<BigInt>,
    pub objective: Vec<BigInt>,
}

pub struct Optimum {
    pub support: Support,
    /// The value of each coordinate.
    pub point: Fractions,
}

impl Program {
    /// None if the program is infeasible or unbounded. A singular `start` stands for the origin.
    pub fn solve(self, start: &Support, context: &Context) -> Checked<Option<Optimum>> {
        let settings = &context.settings;
        let stage = context
            .progress
            .stage("Solving a linear program exactly", "pivots", None);
        let mut sides = self.with_dual();
        if System::new(&sides[0].square(start), settings)?.is_some() {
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
            let bases = [sides[0].basis(settings)?, sides[1].basis(settings)?];
            let slacks = [bases[0].slacks(settings)?, bases[1].slacks(settings)?];
            let Some((side, blocked, level)) = first_to_turn_negative(&slacks) else {
                return Ok(Some(bases[0].optimum(&slacks[0])));
            };
            // Only a tie among the scattered amounts can hold μ still, and so start a cycle.
            if last.take().is_some_and(|last| !level.is_below(&last)) {
                loosen(&mut sides, &mut draws);
                continue;
            }
            let other = 1 - side;
            let relaxed = sides[side].partner(blocked);
            let rates = bases[other].rates(relaxed, settings)?;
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
    matrix: Vec<Vec<BigInt>>,
    /// For each inequality: its right-hand side, and what each unit of μ adds to that.
    rights: [Vec<BigInt>; 2],
    binds: Vec<bool>,
}

impl Side {
    fn at_origin(coordinates: usize, matrix: Vec<Vec<BigInt>>, bounds: Vec<BigInt>) -> Self {
        let count = coordinates + matrix.len();
        Self {
            coordinates,
            matrix,
            rights: [
                [vec![BigInt::zero(); coordinates], bounds].concat(),
                Vec::new(),
            ],
            binds: (0..count).map(|place| place < coordinates).collect(),
        }
    }

    /// The inequality of the other side that binds just when this one does not.
    fn partner(&self, inequality: usize) -> usize {
        (inequality + self.matrix.len()) % self.binds.len()
    }

    fn square(&self, support: &Support) -> Vec<Vec<BigInt>> {
        let on_free = |row: &Vec<BigInt>| support.free.iter().map(|&j| row[j].clone()).collect();
        support
            .binding
            .iter()
            .map(|&i| on_free(&self.matrix[i]))
            .collect()
    }

    fn basis(&self, settings: &Settings) -> Checked<Basis<'_>> {
        let (axes, rows) = self.binds.split_at(self.coordinates);
        let support = Support {
            free: (0..axes.len()).filter(|&axis| !axes[axis]).collect(),
            binding: (0..rows.len()).filter(|&row| rows[row]).collect(),
        };
        Ok(Basis {
            system: System::new(&self.square(&support), settings)?,
            side: self,
            support,
        })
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
    let longest = |values: &[BigInt]| values.iter().map(BigInt::bits).max().unwrap_or(0);
    let row_bits: Vec<_> = primal.matrix.iter().map(|row| longest(row)).collect();
    let top = row_bits.iter().copied().max().unwrap_or(0);
    let (bound, gain) = (longest(&primal.rights[0]), longest(&dual.rights[0]));
    let mut in_primal = vec![bound; primal.coordinates];
    in_primal.extend(row_bits.iter().map(|bits| bound + bits));
    let mut in_dual: Vec<_> = row_bits.iter().map(|bits| gain + top - bits).collect();
    in_dual.resize(dual.binds.len(), gain + top);
    for (side, scales) in [(primal, in_primal), (dual, in_dual)] {
        let amount = |(&binds, scale): (&bool, u64)| {
            *draws += 1;
            let scattered = scattered_bits(*draws) >> 40 | 1 << 24;
            BigInt::from(if binds { 0 } else { scattered }) << scale
        };
        side.rights[1] = side.binds.iter().zip(scales).map(amount).collect();
    }
}

/// One side at its current basis.
struct Basis<'a> {
    side: &'a Side,
    support: Support,
    /// Absent in the rare case that the prime divides the determinant.
    system: Option<System>,
}

/// Each inequality's slack is (at_zero + μ·growth) / denominator.
struct Slacks {
    at_zero: Vec<BigInt>,
    growth: Vec<BigInt>,
    denominator: BigInt,
}

impl Basis<'_> {
    fn slacks(&self, settings: &Settings) -> Checked<Slacks> {
        let mut both = self.slacks_for(&self.side.rights, settings)?;
        Ok(Slacks {
            growth: both.numerators.split_off(self.side.binds.len()),
            at_zero: both.numerators,
            denominator: both.denominator,
        })
    }

    /// How fast each slack grows along the edge that relaxes one inequality, up to a factor.
    fn rates(&self, relaxed: usize, settings: &Settings) -> Checked<Vec<BigInt>> {
        let mut right = vec![BigInt::zero(); self.side.binds.len()];
        right[relaxed] = -BigInt::one();
        Ok(self.slacks_for(&[right], settings)?.numerators)
    }

    /// Every inequality's slack at this basis, for each list of right-hand sides in turn.
    fn slacks_for(&self, rights: &[Vec<BigInt>], settings: &Settings) -> Checked<Fractions> {
        let Side {
            coordinates,
            matrix,
            binds,
            ..
        } = self.side;
        // A bound coordinate is minus its own right-hand side, which moves each row's.
        let moved = |right: &Vec<BigInt>| {
            let mut bounds = right[*coordinates..].to_vec();
            for axis in (0..*coordinates).filter(|&axis| binds[axis] && !right[axis].is_zero()) {
                for (bound, row) in bounds.iter_mut().zip(matrix) {
                    *bound += &row[axis] * &right[axis];
                }
            }
            bounds
        };
        let bounds: Vec<_> = rights.iter().map(moved).collect();
        let binding = |all: &Vec<BigInt>| {
            self.support
                .binding
                .iter()
                .map(|&i| all[i].clone())
                .collect()
        };
        let free = self.solve(&bounds.iter().map(binding).collect::<Vec<_>>(), settings)?;
        let mut numerators = Vec::new();
        for (place, (right, bounds)) in rights.iter().zip(&bounds).enumerate() {
            let size = self.support.free.len();
            let point = || {
                self.support
                    .free
                    .iter()
                    .zip(&free.numerators[place * size..])
            };
            let mut slacks = vec![BigInt::zero(); binds.len()];
            for (&axis, value) in point() {
                slacks[axis] = &right[axis] * &free.denominator + value;
            }
            for row in (0..matrix.len()).filter(|row| !binds[coordinates + row]) {
                let used: BigInt = point()
                    .map(|(&axis, value)| value * &matrix[row][axis])
                    .sum();
                slacks[coordinates + row] = &bounds[row] * &free.denominator - used;
            }
            numerators.append(&mut slacks);
        }
        Ok(Fractions { numerators, ..free })
    }

    fn solve(&self, rights: &[Vec<BigInt>], settings: &Settings) -> Checked<Fractions> {
        if let Some(system) = &self.system {
            return system.solve(rights, settings);
        }
        let (mut numerators, mut denominator) = (Vec::new(), BigInt::one());
        for right in rights {
            let mut rows = self.side.square(&self.support);
            rows.iter_mut()
                .zip(right)
                .for_each(|(row, value)| row.push(value.clone()));
            let (scaled, determinant) = cramer(rows).expect("a pivot keeps a basis nonsingular");
            numerators.extend(scaled.into_iter().map(|x| x * determinant.signum()));
            denominator = determinant.abs();
        }
        Ok(Fractions {
            numerators,
            denominator,
        })
    }

    fn optimum(&self, slacks: &Slacks) -> Optimum {
        Optimum {
            support: self.support.clone(),
            point: Fractions {
                numerators: slacks.at_zero[..self.side.coordinates].to_vec(),
                denominator: slacks.denominator.clone(),
            },
        }
    }
}

/// A quotient whose `below` is positive.
struct Ratio {
    above: BigInt,
    below: BigInt,
}

impl Ratio {
    fn is_below(&self, other: &Self) -> bool {
        &self.above * &other.below < &other.above * &self.below
    }
}

/// The side and the inequality whose slack reaches 0 first as μ falls, and that μ.
fn first_to_turn_negative(slacks: &[Slacks; 2]) -> Option<(usize, usize, Ratio)> {
    let candidates = slacks.iter().enumerate().flat_map(|(side, slacks)| {
        let negative = slacks
            .at_zero
            .iter()
            .enumerate()
            .filter(|(_, slack)| slack.is_negative());
        negative.map(move |(inequality, slack)| {
            let (above, below) = (-slack, slacks.growth[inequality].clone());
            (side, inequality, Ratio { above, below })
        })
    });
    candidates.reduce(|first, next| {
        if first.2.is_below(&next.2) {
            next
        } else {
            first
        }
    })
}

/// The ratio test, with μ at this level.
fn first_to_bind(slacks: &Slacks, level: &Ratio, rates: &[BigInt]) -> Option<usize> {
    let falling = rates
        .iter()
        .enumerate()
        .filter(|(_, rate)| rate.is_negative());
    let distances = falling.map(|(inequality, rate)| {
        let above =
            &slacks.at_zero[inequality] * &level.below + &slacks.growth[inequality] * &level.above;
        (
            inequality,
            Ratio {
                above,
                below: -rate,
            },
        )
    });
    let nearest = distances.reduce(|first, next| {
        if next.1.is_below(&first.1) {
            next
        } else {
            first
        }
    });
    nearest.map(|(inequality, _)| inequality)
}
