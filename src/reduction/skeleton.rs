//! The game of an instance without the gates of its coloring, which are most of its gates.
//!
//! Each block holds one copy of the coloring, whose gates are 0 or the block's width. So what they
//! add to the game's figures can be counted in bits. The checker runs every gate.

use nashcert_checker::certificate::{Rational, ReducedGame};
use nashcert_checker::construction::{
    ColorCircuit, FALSE, Instance, Interpolation, Literal, SCALE, Thresholds,
};

use super::evaluation::{self, Run};
use super::perturbation::{self, Size};

/// In M, an AND has entries for itself, its two operands and the block's width.
const NONZEROS_OF_AN_AND: usize = 4;

pub struct Skeleton<'a> {
    whole: &'a Interpolation,
    /// The same map, but that no vertex has a color.
    colorless: Interpolation,
}

impl<'a> Skeleton<'a> {
    /// `whole` is the map of the other three.
    pub fn new(
        whole: &'a Interpolation,
        instance: &Instance,
        circuit: &ColorCircuit,
        thresholds: Thresholds,
    ) -> Self {
        let circuit = ColorCircuit {
            inputs: circuit.inputs.clone(),
            gates: Vec::new(),
            outputs: vec![FALSE; circuit.outputs.len()],
        };
        Self {
            whole,
            colorless: Interpolation::new(instance, &circuit, thresholds),
        }
    }

    /// The entries of an AND are small and whole, so they change only the game's size.
    pub fn reduced_game(&self) -> ReducedGame {
        let (blocks, ands) = (
            self.whole.thresholds.len() + 1,
            self.whole.coloring.gates.len(),
        );
        let varying = self.whole.colors.iter().filter(|color| color.node() != 0);
        let left_out = Size {
            strategies: blocks * ands,
            nonzeros: blocks * (NONZEROS_OF_AN_AND * ands + varying.count()),
        };
        perturbation::enlarged_game(&self.colorless, left_out)
    }

    /// The field is 0 at a fixed point, with colors or without. And no AND is nearer to a tie than
    /// its block's width is. So only the support differs.
    pub fn run(&self, barycenter: &[Rational]) -> Run {
        let mut run = evaluation::support(&self.colorless, barycenter, drop);
        let (scaled, unit) = evaluation::on_lattice(barycenter).expect("it has just been run");
        let thresholds = self.whole.thresholds.iter();
        let levels =
            Vec::from_iter(thresholds.map(|own| SCALE * scaled[own.axis] + own.constant * unit));
        let mut upper_ends = [&levels[..], &[0, unit]].concat();
        upper_ends.sort_unstable();
        for blocks in upper_ends[1..].chunks(u64::BITS as usize) {
            run.support_size += self.true_gates(&levels, unit, blocks);
        }
        run
    }

    /// Those of the coloring and of the colors' weights, in the blocks with these upper ends. Each
    /// block has one bit of a word.
    fn true_gates(&self, levels: &[i64], unit: i64, upper_ends: &[i64]) -> usize {
        let up_to = |level: i64| {
            let count = upper_ends.partition_point(|&end| end <= level) as u32;
            u64::MAX.unbounded_shr(u64::BITS - count)
        };
        let (all, inside) = (up_to(i64::MAX), up_to(unit) & !up_to(0));
        let truth = |nodes: &[u64], literal: Literal| match literal.is_negated() {
            true => all & !nodes[literal.node()],
            false => nodes[literal.node()],
        };
        let mut nodes = vec![0];
        nodes.extend(levels.iter().map(|&level| up_to(level)));
        for &(_, [a, b]) in &self.whole.coloring.gates {
            nodes.push(truth(&nodes, a) & truth(&nodes, b));
        }
        let colors = self.whole.colors.iter();
        let weights = colors.map(|&color| inside & truth(&nodes, color));
        let gates = nodes[1 + levels.len()..].iter().copied().chain(weights);
        gates.map(|word| word.count_ones() as usize).sum()
    }
}
