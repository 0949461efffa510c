//! A tree's outcomes, and the rule for floats on their payoffs.

use std::collections::HashMap;
use std::sync::Arc;

use nashcert_checker::certificate::{Number, Rational};

use crate::files::game::Payoffs;
use crate::files::game::tree::{NamedNode, NodeKind};
use crate::files::numeral::Numeral;

pub struct Outcome {
    pub label: Arc<str>,
    pub payoffs: [Numeral; 2],
}

#[derive(Default)]
pub struct Outcomes {
    /// In the order of the file.
    pub listed: Vec<Outcome>,
    /// Each one's position, by the file's number.
    pub positions: HashMap<usize, usize>,
    /// The position of each node's outcome.
    pub of_nodes: Vec<Option<usize>>,
}

impl Outcomes {
    /// Takes the outcomes as one column of a matrix. If a payoff moves, adds up the leaves again,
    /// and says so.
    pub fn restore(self, nodes: &mut [NamedNode]) -> Option<String> {
        let payoffs = self.listed.into_iter().map(|outcome| outcome.payoffs);
        let (a, b) = payoffs.map(|[a, b]| (vec![a], vec![b])).unzip();
        let (Payoffs { a, b }, note) = Payoffs { a, b }.restored();
        note.as_ref()?;
        let mut sums: Vec<[Rational; 2]> = Vec::with_capacity(nodes.len());
        for (node, outcome) in nodes.iter_mut().zip(self.of_nodes) {
            let mut sum = (node.edge).map_or_else(Default::default, |it| sums[it.parent].clone());
            if let Some(position) = outcome {
                for (sum, column) in sum.iter_mut().zip([&a, &b]) {
                    *sum += column[position][0].exact().rational();
                }
            }
            if let NodeKind::Leaf(payoffs) = &mut node.kind {
                *payoffs = std::mem::take(&mut sum).map(Number::from);
            }
            sums.push(sum);
        }
        note
    }
}
