//! SPEC.md §2, building a graph: and-inverter graphs with constant folding and structural hashing.

use std::collections::HashMap;
use std::ops::Not;

use serde::{Deserialize, Serialize};

/// Twice a node's number, plus 1 if negated, as in AIGER. Node 0 is the constant false.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Literal(pub u32);

pub const FALSE: Literal = Literal(0);
pub const TRUE: Literal = Literal(1);

impl Literal {
    /// The literal that says that this one has the value. `TRUE.is(value)` is a constant.
    pub fn is(self, value: bool) -> Self {
        if value { self } else { !self }
    }

    pub fn node(self) -> usize {
        self.0 as usize / 2
    }

    pub fn is_negated(self) -> bool {
        self.0 % 2 == 1
    }

    /// This literal, once each node `k` is replaced by `nodes[k]`.
    pub fn under(self, nodes: &[Literal]) -> Self {
        Self(nodes[self.node()].0 ^ (self.0 % 2))
    }
}

impl Not for Literal {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// How many of some literals hold.
pub struct Count {
    pub at_least_one: Literal,
    pub at_least_two: Literal,
}

/// A graph under construction. On constants it builds nothing, and so it evaluates.
#[derive(Default)]
pub struct Aig {
    /// Each AND gate with its operands, in the order built.
    pub gates: Vec<(Literal, [Literal; 2])>,
    built: HashMap<[Literal; 2], Literal>,
    last_node: u32,
}

impl Aig {
    /// The number of nodes, the constant included.
    pub fn nodes(&self) -> usize {
        self.last_node as usize + 1
    }

    pub fn input(&mut self) -> Literal {
        self.last_node += 1;
        Literal(2 * self.last_node)
    }

    pub fn inputs(&mut self, count: usize) -> Vec<Literal> {
        (0..count).map(|_| self.input()).collect()
    }

    pub fn and(&mut self, a: Literal, b: Literal) -> Literal {
        let (low, high) = (a.min(b), a.max(b));
        if low == FALSE || low == !high {
            return FALSE;
        }
        if low == TRUE || low == high {
            return high;
        }
        if let Some(&gate) = self.built.get(&[low, high]) {
            return gate;
        }
        let gate = self.input();
        self.built.insert([low, high], gate);
        self.gates.push((gate, [low, high]));
        gate
    }

    pub fn or(&mut self, a: Literal, b: Literal) -> Literal {
        !self.and(!a, !b)
    }

    pub fn choose(&mut self, condition: Literal, then: Literal, otherwise: Literal) -> Literal {
        if then == otherwise {
            return then;
        }
        let (first, second) = (self.and(condition, then), self.and(!condition, otherwise));
        self.or(first, second)
    }

    pub fn all(&mut self, literals: &[Literal]) -> Literal {
        literals
            .iter()
            .fold(TRUE, |all, &literal| self.and(all, literal))
    }

    pub fn any(&mut self, literals: &[Literal]) -> Literal {
        literals
            .iter()
            .fold(FALSE, |any, &literal| self.or(any, literal))
    }

    pub fn count_to_two(&mut self, literals: &[Literal]) -> Count {
        let mut count = Count {
            at_least_one: FALSE,
            at_least_two: FALSE,
        };
        for &literal in literals {
            let is_second = self.and(count.at_least_one, literal);
            count.at_least_one = self.or(count.at_least_one, literal);
            count.at_least_two = self.or(count.at_least_two, is_second);
        }
        count
    }

    pub fn equal(&mut self, left: &[Literal], right: &[Literal]) -> Literal {
        let agree: Vec<_> = left
            .iter()
            .zip(right)
            .map(|(&a, &b)| self.choose(a, b, !b))
            .collect();
        self.all(&agree)
    }
}
