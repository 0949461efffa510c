//! An instance's graph, taken apart into lines, cycles and self-loops.

use nashcert_checker::construction::{Circuit, Instance};
use num_traits::ToPrimitive;

use crate::reduction::evaluate;

/// Each kind is in increasing order of its first vertex.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Chains {
    /// From source to sink. A vertex without edges is both, and a line of its own.
    pub lines: Vec<Vec<usize>>,
    pub cycles: Vec<Vec<usize>>,
    pub self_loops: Vec<usize>,
}

impl Chains {
    /// Visits every vertex, so the instance must be narrow.
    pub fn of(instance: &Instance) -> Self {
        let values = |circuit: &Circuit| {
            let value = |x: usize| evaluate(circuit, &x.into()).to_usize().unwrap_or(x);
            Vec::from_iter((0..1 << instance.bits).map(value))
        };
        Self::from_values(&values(&instance.successor), &values(&instance.predecessor))
    }

    fn from_values(successor: &[usize], predecessor: &[usize]) -> Self {
        let next = |&x: &usize| Some(successor[x]).filter(|&y| predecessor[y] == x);
        let (sources, others): (Vec<_>, Vec<_>) =
            (0..successor.len()).partition(|&x| successor[predecessor[x]] != x);
        let (mut chains, mut seen) = (Self::default(), vec![false; successor.len()]);
        let mut walk = |start: usize| {
            let is_new = |&x: &usize| !std::mem::replace(&mut seen[x], true);
            Vec::from_iter(std::iter::successors(Some(start), next).take_while(is_new))
        };
        chains.lines = sources.into_iter().map(&mut walk).collect();
        for cycle in others.into_iter().map(walk) {
            match cycle[..] {
                [] => {}
                [vertex] => chains.self_loops.push(vertex),
                _ => chains.cycles.push(cycle),
            }
        }
        chains
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_edge_needs_both_circuits_to_agree() {
        let chains = Chains::from_values(&[5, 4, 5, 3, 1, 3, 6, 7], &[0, 4, 7, 6, 1, 0, 6, 7]);
        let expected = Chains {
            lines: vec![vec![0, 5], vec![2], vec![3]],
            cycles: vec![vec![1, 4]],
            self_loops: vec![6, 7],
        };
        assert_eq!(chains, expected);
    }
}
