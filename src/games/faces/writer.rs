//! Writes the steps of one part of a tree, and follows them with the checker's own rules.

use nashcert_checker::certificate::{Combination, Inequality, Player, ResponseSet, Step, Weights};
use nashcert_checker::faces::{Node, Side, has_no_best_action, unreached};

use super::packing;

pub struct Writer<'a> {
    sides: &'a [Side; 2],
    /// The node that the next step is about.
    pub node: Node,
    pub bytes: Vec<u8>,
}

/// The second child of a split.
#[derive(Clone, Copy)]
pub struct SecondChild {
    depth: usize,
    tight: Inequality,
}

impl<'a> Writer<'a> {
    pub fn new(sides: &'a [Side; 2], node: Node) -> Self {
        Self {
            sides,
            node,
            bytes: Vec::new(),
        }
    }

    pub fn write(&mut self, step: &Step) {
        packing::write(step, self.sides[0].size(), &mut self.bytes);
    }

    /// Goes to the first child.
    pub fn split(&mut self, inequality: Inequality) -> SecondChild {
        let second = SecondChild {
            depth: self.node.depth(),
            tight: inequality,
        };
        self.write(&Step::Split(inequality));
        self.node.loosen(inequality);
        second
    }

    pub fn resume(&mut self, child: SecondChild) {
        self.node.go_back(child.depth);
        self.node.tighten(child.tight);
    }

    /// Ends the node if these weights, which may be a wrong guess, refute it.
    pub fn refute(&mut self, player: Player, weights: Weights) -> bool {
        let combination = Combination { player, weights };
        let refutes = self
            .node
            .consequence(self.sides, &combination)
            .is_ok_and(|found| found.empty);
        if refutes {
            self.write(&Step::Refuted(combination));
        }
        refutes
    }

    /// Writes what follows from exact weights, one after another. Says whether they end the node.
    pub fn derive(&mut self, player: Player, steps: impl IntoIterator<Item = Weights>) -> bool {
        for weights in steps {
            let combination = Combination { player, weights };
            let found = self
                .node
                .consequence(self.sides, &combination)
                .expect("the weights are exact");
            if found.empty {
                self.write(&Step::Refuted(combination));
                return true;
            }
            if !found.forced.is_empty() {
                self.write(&Step::Implied(combination));
            }
            for number in found.forced {
                self.node.tighten(Inequality { player, number });
            }
        }
        false
    }

    /// Writes that a set is not reached, if that is news. Says whether it ends the node.
    pub fn unreached(&mut self, at: ResponseSet) -> bool {
        let found = unreached(&self.node, self.sides, at).expect("the set is not reached");
        if !found.forced.is_empty() {
            self.write(&Step::Unreached(at));
        }
        for number in found.forced {
            self.node.tighten(Inequality {
                player: at.player,
                number,
            });
        }
        found.empty
    }

    /// Ends the node if all actions of the set are marked as having regret.
    pub fn refute_set(&mut self, at: ResponseSet) -> bool {
        let refutes = has_no_best_action(&self.node, self.sides, at) == Ok(true);
        if refutes {
            self.write(&Step::NoBestAction(at));
        }
        refutes
    }
}
