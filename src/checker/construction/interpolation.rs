//! SPEC.md §3: from a color circuit to the gates of Φ(λ) = clip(λ + G(λ)/32).

use std::collections::HashSet;

use serde::{Deserialize, Serialize};

use crate::construction::{
    Affine, Aig, ColorCircuit, GRID, Instance, Literal, MaxAffine, NormalForm, Term, Variable,
    dimension,
};

/// M, as a coefficient.
pub const SCALE: i64 = 128;
/// 1/η.
pub const STEP_DIVISOR: i64 = 32;
/// What keeps s_k + s_{k+1} positive, so that a gate can stand for it.
const SHIFT: i64 = 2 * SCALE;

/// Which of the thresholds are sorted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Thresholds {
    Used,
    All,
}

/// a = M·λ_axis + constant, where the constant is 1 − r for the level r.
#[derive(Clone, Copy)]
pub struct Threshold {
    pub axis: usize,
    pub constant: i64,
}

pub struct Interpolation {
    dimension: usize,
    pub thresholds: Vec<Threshold>,
    /// The color circuit with S and P written out. Its inputs are the thresholds, in order.
    pub coloring: Aig,
    pub colors: Vec<Literal>,
}

impl Interpolation {
    pub fn new(mut instance: &Instance, circuit: &ColorCircuit, sorted: Thresholds) -> Self {
        let dimension = dimension(instance.bits);
        let mut coloring = Aig::default();
        let mut comparisons = vec![vec![None; GRID + 1]; dimension];
        let mut thresholds = Vec::new();
        let read: HashSet<_> = circuit.inputs.iter().collect();
        for (axis, levels) in comparisons.iter_mut().enumerate() {
            for (level, constant) in (1..=GRID).zip((1 - SCALE..=0).rev()) {
                if sorted == Thresholds::All || read.contains(&(axis, level)) {
                    levels[level] = Some(coloring.input());
                    thresholds.push(Threshold { axis, constant });
                }
            }
        }
        let colors = circuit.apply(&mut coloring, &mut instance, |_, axis, level| {
            comparisons[axis][level].expect("every comparison that is read has a threshold")
        });
        Self {
            dimension,
            thresholds,
            coloring,
            colors,
        }
    }

    pub fn gates_in_a_block(&self) -> usize {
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

    /// SPEC.md §3, step 1: s_0 ≥ s_1 ≥ …, with one gate to a comparison.
    fn sort(&self, form: &mut NormalForm<i64>) -> Vec<Affine<i64>> {
        let threshold = |&Threshold { axis, constant }| Affine {
            terms: vec![(Variable::input(axis), SCALE)],
            constant,
        };
        let ends = [0, 1].map(|constant| Affine {
            terms: Vec::new(),
            constant,
        });
        let mut wires: Vec<_> = self.thresholds.iter().map(threshold).chain(ends).collect();
        batcher_network(wires.len(), |upper, lower| {
            let excess = form.excess(&wires[lower], &wires[upper]);
            wires[upper].terms.push((excess, 1));
            wires[lower].terms.push((excess, -1));
        });
        wires
    }

    /// SPEC.md §3, step 2: the block of the interval between s_k and s_{k+1}. Returns c_{k,j} for
    /// each color j.
    fn block(
        &self,
        form: &mut NormalForm<i64>,
        upper: &Affine<i64>,
        lower: &Affine<i64>,
    ) -> Vec<Variable> {
        // Only the block's last gates outlive it. They take the slots that are set aside here.
        let kept_slots = form.next.gate.slot;
        form.next.gate.slot += self.colors.len();
        let width = form.excess(upper, lower);
        let ends = upper.scaled(1).chain(lower.scaled(1));
        let sum = form.gate(ends, upper.constant + lower.constant + SHIFT);
        let mut block = Block {
            form,
            width,
            nodes: vec![width],
        };
        for &Threshold { axis, constant } in &self.thresholds {
            let terms = [(Variable::input(axis), 4 * SCALE), (sum, -2)];
            let comparison = block.bit(&terms, 4 * constant + 2 * SHIFT);
            block.nodes.push(comparison);
        }
        let above_zero = block.bit(&[(sum, 2)], -2 * SHIFT);
        let below_one = block.bit(&[(sum, -2)], 4 + 2 * SHIFT);
        let inside = block.and(Truth::of(above_zero), Truth::of(below_one));
        for &(_, [a, b]) in &self.coloring.gates {
            let node = block.and(block.truth(a), block.truth(b));
            block.nodes.push(node);
        }
        block.form.next.gate.slot = kept_slots;
        let weight = |&color: &Literal| block.and(Truth::of(inside), block.truth(color));
        self.colors.iter().map(weight).collect()
    }
}

/// Batcher's odd-even merge sort on this many wires: each comparison in order, upper wire first.
pub fn batcher_network(wires: usize, mut compare: impl FnMut(usize, usize)) {
    for round in 0..wires.next_power_of_two().ilog2() {
        let run = 1 << round;
        for distance in (0..=round).rev().map(|shift| 1 << shift) {
            for upper in distance % run..wires - distance {
                let lower = upper + distance;
                let leads = ((upper - distance % run) / distance).is_multiple_of(2);
                if leads && upper / (2 * run) == lower / (2 * run) {
                    compare(upper, lower);
                }
            }
        }
    }
}

/// A block under construction. In it, the interval's width w stands for true, and 0 for false.
struct Block<'a, 'b> {
    form: &'a mut NormalForm<'b, i64>,
    width: Variable,
    /// The gate of each node of the coloring. That of node 0 is w, which is its negation.
    nodes: Vec<Variable>,
}

/// A truth value in a block: a gate, or w less that gate.
#[derive(Clone, Copy)]
struct Truth {
    gate: Variable,
    negated: bool,
}

impl Truth {
    fn of(gate: Variable) -> Self {
        Self {
            gate,
            negated: false,
        }
    }

    /// Twice the value, without the 2w that a negation adds.
    fn doubled(self) -> Term<i64> {
        (self.gate, if self.negated { -2 } else { 2 })
    }
}

impl Block<'_, '_> {
    fn truth(&self, literal: Literal) -> Truth {
        let is_constant = literal.node() == 0;
        Truth {
            gate: self.nodes[literal.node()],
            negated: literal.is_negated() != is_constant,
        }
    }

    /// bit(ξ): two gates that clip ξ to [0, w].
    fn bit(&mut self, terms: &[Term<i64>], constant: i64) -> Variable {
        let less = |gate: Variable| terms.iter().copied().chain([(gate, -1)]);
        let over = self.form.gate(less(self.width), constant);
        self.form.gate(less(over), constant)
    }

    /// AND(u, v) = max(0, 2u + 2v − 3w).
    #[inline(always)]
    fn and(&mut self, u: Truth, v: Truth) -> Variable {
        let negations = i64::from(u.negated) + i64::from(v.negated);
        self.form.gate(
            [(self.width, 2 * negations - 3), u.doubled(), v.doubled()],
            0,
        )
    }
}

impl MaxAffine for Interpolation {
    type Scalar = i64;

    fn dimension(&self) -> usize {
        self.dimension
    }

    /// SPEC.md §3, steps 1 to 3.
    fn build(&self, form: &mut NormalForm<i64>) -> Vec<Affine<i64>> {
        let sorted = self.sort(form);
        let block = |ends: &[Affine<i64>]| self.block(form, &ends[0], &ends[1]);
        let blocks: Vec<_> = sorted.windows(2).map(block).collect();
        (0..self.dimension)
            .map(|axis| clipped_step(form, &blocks, axis))
            .collect()
    }
}

/// SPEC.md §3, step 3: h_i = clip(λ_i + G_i / 32), where G_i = Σ_k (c_{k,i+1} − c_{k,0}).
fn clipped_step(form: &mut NormalForm<i64>, blocks: &[Vec<Variable>], axis: usize) -> Affine<i64> {
    let mut terms = vec![(Variable::input(axis), STEP_DIVISOR)];
    for colors in blocks {
        terms.extend([(colors[axis + 1], 1), (colors[0], -1)]);
    }
    let p = form.complement(&Affine { terms, constant: 0 }, STEP_DIVISOR);
    let clipped = form.one_less(p);
    Affine {
        terms: vec![(clipped, 1)],
        constant: 0,
    }
}
