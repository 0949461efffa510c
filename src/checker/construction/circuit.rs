//! The Boolean circuits in a certificate: the instance's S and P, and the color circuit.

use serde::{Deserialize, Serialize};

use crate::construction::{Aig, FALSE, Literal};

/// The paper's M: a grid vertex has coordinates from 0 to 128.
pub const GRID: usize = 128;
/// The level halfway between the route's two levels, which are also this far apart.
pub const MIDDLE: usize = GRID / 2;

/// Node 0 is false; the inputs follow, and then one node for each AND gate.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Circuit {
    pub gates: Vec<[Literal; 2]>,
    pub outputs: Vec<Literal>,
}

/// A Sink-of-Line instance (Definition 2.4). Bit 0 is the paper's coordinate 1.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Instance {
    pub bits: usize,
    pub successor: Circuit,
    pub predecessor: Circuit,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Function {
    Successor,
    Predecessor,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Gate {
    And(Literal, Literal),
    /// S or P on n literals; it adds n nodes.
    Call(Function, Vec<Literal>),
}

/// A coloring of the grid. Nodes are numbered as in a [`Circuit`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ColorCircuit {
    /// `(axis, level)` is the comparison `v[axis] ≥ level`. Axes count from 0.
    pub inputs: Vec<(usize, usize)>,
    pub gates: Vec<Gate>,
    /// Output k says that the vertex has color k.
    pub outputs: Vec<Literal>,
}

/// The dimension d of the grid for an instance of this many bits.
pub fn dimension(bits: usize) -> usize {
    2 * bits + 4
}

/// The axis t, which holds the route's phase. The auxiliary axis follows it.
pub fn phase_axis(dimension: usize) -> usize {
    dimension - 2
}

/// Whatever answers calls of S and P: the instance itself, or a black box.
pub trait Oracle {
    fn call(&mut self, aig: &mut Aig, function: Function, arguments: &[Literal]) -> Vec<Literal>;
}

impl Instance {
    /// The gates of S and P together.
    pub fn gates(&self) -> usize {
        self.successor.gates.len() + self.predecessor.gates.len()
    }

    pub fn circuit(&self, function: Function) -> &Circuit {
        if function == Function::Successor {
            &self.successor
        } else {
            &self.predecessor
        }
    }
}

impl Oracle for &Instance {
    fn call(&mut self, aig: &mut Aig, function: Function, arguments: &[Literal]) -> Vec<Literal> {
        let circuit = self.circuit(function);
        let mut nodes = [&[FALSE], arguments].concat();
        for [a, b] in &circuit.gates {
            nodes.push(aig.and(a.under(&nodes), b.under(&nodes)));
        }
        circuit
            .outputs
            .iter()
            .map(|output| output.under(&nodes))
            .collect()
    }
}

impl ColorCircuit {
    /// The function that each call names, in order.
    pub fn calls(&self) -> impl Iterator<Item = Function> {
        self.gates.iter().filter_map(|gate| match gate {
            Gate::And(..) => None,
            Gate::Call(function, _) => Some(*function),
        })
    }

    /// Builds a copy whose input `(axis, level)` is `at_least(axis, level)`; returns its outputs.
    pub fn apply(
        &self,
        aig: &mut Aig,
        oracle: &mut impl Oracle,
        mut at_least: impl FnMut(&mut Aig, usize, usize) -> Literal,
    ) -> Vec<Literal> {
        let mut nodes = vec![FALSE];
        nodes.extend(
            self.inputs
                .iter()
                .map(|&(axis, level)| at_least(aig, axis, level)),
        );
        for gate in &self.gates {
            match gate {
                Gate::And(a, b) => nodes.push(aig.and(a.under(&nodes), b.under(&nodes))),
                Gate::Call(function, arguments) => {
                    let arguments: Vec<_> = arguments.iter().map(|bit| bit.under(&nodes)).collect();
                    nodes.extend(oracle.call(aig, *function, &arguments));
                }
            }
        }
        self.outputs
            .iter()
            .map(|output| output.under(&nodes))
            .collect()
    }
}
