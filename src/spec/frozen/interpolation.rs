//! Sections 4.6 and 4.7: from a color circuit to the gates of Φ(x) = clip(x + G(x)/32).

use std::collections::HashSet;

use serde::{Deserialize, Serialize};

use crate::spec::*;

/// M, as a coefficient.
pub const SCALE: i64 = 128;
/// 1/η.
pub const STEP_DIVISOR: i64 = 32;

/// Which of the thresholds a_{i,r} = M·x_i − (r − 1) are sorted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Thresholds {
    Used,
    All,
}

pub struct Interpolation {
    dimension: usize,
    /// The axis i and the constant 1 − r of each threshold.
    thresholds: Vec<(usize, i64)>,
    /// The color circuit with S and P written out. Its inputs are the thresholds, in order.
    coloring: Aig,
    colors: Vec<Literal>,
}

impl Interpolation {
    pub fn new(mut instance: &Instance, circuit: &ColorCircuit, thresholds: Thresholds) -> Self {
        let dimension = dimension(instance.bits);
        let mut coloring = Aig::default();
        let mut comparisons = vec![vec![None; GRID + 1]; dimension];
        let mut sorted = Vec::new();
        let read: HashSet<_> = circuit.inputs.iter().collect();
        for (axis, levels) in comparisons.iter_mut().enumerate() {
            for (level, constant) in (1..=GRID).zip((1 - SCALE..=0).rev()) {
                if thresholds == Thresholds::All || read.contains(&(axis, level)) {
                    levels[level] = Some(coloring.input());
                    sorted.push((axis, constant));
                }
            }
        }
        let colors = circuit.apply(&mut coloring, &mut instance, |_, axis, level| {
            comparisons[axis][level].expect("every comparison that is read has a threshold")
        });
        Self {
            dimension,
            thresholds: sorted,
            coloring,
            colors,
        }
    }

    fn gates_in_a_block(&self) -> usize {
        2 * self.thresholds.len() + self.coloring.gates.len() + self.dimension + 8
    }

    /// The gates in all the intervals' blocks, which are nearly all the gates.
    pub fn block_gates(&self) -> usize {
        (self.thresholds.len() + 1) * self.gates_in_a_block()
    }

    /// The slots that the blocks take: one whole block, and the last gates of each.
    pub fn kept_gates(&self) -> usize {
        self.gates_in_a_block() + (self.thresholds.len() + 1) * self.colors.len()
    }

    /// s_1 ≥ … ≥ s_L, by Batcher's odd-even merge sort, with one gate to a comparison.
    fn sort(&self, form: &mut NormalForm<i64>) -> Vec<Affine<i64>> {
        let scaled = |axis: usize| vec![(Variable::input(axis), SCALE)];
        let threshold = |&(axis, constant)| Affine {
            terms: scaled(axis),
            constant,
        };
        let ends = [0, 1].map(|constant| Affine {
            terms: Vec::new(),
            constant,
        });
        let mut wires: Vec<_> = self.thresholds.iter().map(threshold).chain(ends).collect();
        for round in 0..wires.len().next_power_of_two().ilog2() {
            let run = 1 << round;
            for distance in (0..=round).rev().map(|shift| 1 << shift) {
                for upper in distance % run..wires.len() - distance {
                    let lower = upper + distance;
                    let leads = ((upper - distance % run) / distance).is_multiple_of(2);
                    if leads && upper / (2 * run) == lower / (2 * run) {
                        let excess = form.excess(&wires[lower], &wires[upper]);
                        wires[upper].terms.push((excess, 1));
                        wires[lower].terms.push((excess, -1));
                    }
                }
            }
        }
        wires
    }

    /// The block of the interval between s_k and s_{k+1}. Returns AND(ι, c_j) for each color j.
    fn block(&self, form: &mut NormalForm<i64>, ends: &[Affine<i64>]) -> Vec<Variable> {
        let (upper, lower) = (&ends[0], &ends[1]);
        // Only the block's last gates outlive it. They take the slots that are set aside here.
        let kept_slots = form.next.gate.slot;
        form.next.gate.slot += self.colors.len();
        let width = form.excess(upper, lower);
        // The shift keeps s_k + s_{k+1} positive, so that a gate can stand for it.
        let shift = 2 * SCALE;
        let ends = upper.scaled(1).chain(lower.scaled(1));
        let sum = form.gate(ends, upper.constant + lower.constant + shift);
        let mut clip = |terms: &[(Variable, i64)], constant: i64| {
            let over = form.gate(terms.iter().copied().chain([(width, -1)]), constant);
            form.gate(terms.iter().copied().chain([(over, -1)]), constant)
        };
        // The constant node stands for "true", the width; literals of it are negated below.
        let mut nodes = vec![width];
        nodes.extend(self.thresholds.iter().map(|&(axis, constant)| {
            clip(
                &[(Variable::input(axis), 4 * SCALE), (sum, -2)],
                4 * constant + 2 * shift,
            )
        }));
        let above_zero = clip(&[(sum, 2)], -2 * shift);
        let below_one = clip(&[(sum, -2)], 4 + 2 * shift);
        let inside = form.gate([(above_zero, 2), (below_one, 2), (width, -3)], 0);
        // AND_w(u, v) = max(0, 2u + 2v − 3w). Each operand is a gate, or NOT_w of one.
        let and = |form: &mut NormalForm<i64>, operands: [(Variable, bool); 2]| {
            let [u, v] = operands.map(|(gate, negated)| (gate, if negated { -2 } else { 2 }));
            let negations = i64::from(operands[0].1) + i64::from(operands[1].1);
            form.gate([(width, 2 * negations - 3), u, v], 0)
        };
        let operand = |nodes: &[Variable], literal: Literal| {
            (
                nodes[literal.node()],
                literal.is_negated() != (literal.node() == 0),
            )
        };
        for (_, operands) in &self.coloring.gates {
            nodes.push(and(form, operands.map(|literal| operand(&nodes, literal))));
        }
        form.next.gate.slot = kept_slots;
        self.colors
            .iter()
            .map(|&c| and(form, [(inside, false), operand(&nodes, c)]))
            .collect()
    }
}

impl MaxAffine for Interpolation {
    type Scalar = i64;

    fn dimension(&self) -> usize {
        self.dimension
    }

    fn build(&self, form: &mut NormalForm<i64>) -> Vec<Affine<i64>> {
        let sorted = self.sort(form);
        let blocks: Vec<_> = sorted
            .windows(2)
            .map(|ends| self.block(form, ends))
            .collect();
        let coordinate = |axis: usize| {
            let mut terms = vec![(Variable::input(axis), STEP_DIVISOR)];
            terms.extend(
                blocks
                    .iter()
                    .flat_map(|colors| [(colors[axis + 1], 1), (colors[0], -1)]),
            );
            let clipped = form.clip(&Affine { terms, constant: 0 }, STEP_DIVISOR, false);
            Affine {
                terms: vec![(clipped, 1)],
                constant: 0,
            }
        };
        (0..self.dimension).map(coordinate).collect()
    }
}
