//! One numbering for each circuit, so that a certificate's hash does not depend on a file's order.

use nashcert_checker::construction::{Aig, Circuit, FALSE, Instance, Literal};

/// The graph's first `bits` nodes after the constant must be its inputs, bit 0 first.
pub fn instance(aig: &Aig, successor: &[Literal], predecessor: &[Literal]) -> Instance {
    let bits = successor.len();
    let operands = operands_by_shape(aig, bits);
    let [successor, predecessor] =
        [successor, predecessor].map(|roots| cone(&operands, bits, roots));
    Instance {
        bits,
        successor,
        predecessor,
    }
}

/// SplitMix64's output function. Certificates depend on it, so it must never change.
fn mix(value: u64) -> u64 {
    let value = value.wrapping_add(0x9e37_79b9_7f4a_7c15);
    let value = (value ^ (value >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let value = (value ^ (value >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    value ^ (value >> 31)
}

/// Each gate's operands, ordered by a hash of the structure below them.
fn operands_by_shape(aig: &Aig, bits: usize) -> Vec<[Literal; 2]> {
    let mut shapes: Vec<_> = (0..=bits as u64).map(mix).collect();
    let order = |&(_, mut operands): &(Literal, [Literal; 2])| {
        let shape = |literal: &Literal| shapes[literal.node()] ^ u64::from(literal.is_negated());
        operands.sort_by_key(shape);
        shapes.push(mix(
            mix(shape(&operands[0])).wrapping_add(shape(&operands[1]))
        ));
        operands
    };
    aig.gates.iter().map(order).collect()
}

/// The gates that the roots depend on, in depth-first order.
fn cone(operands: &[[Literal; 2]], bits: usize, roots: &[Literal]) -> Circuit {
    let first_gate = bits + 1;
    let literal = |node: usize| Literal(2 * node as u32);
    // A gate that has no number yet stands at FALSE.
    let mut renamed: Vec<_> = (0..first_gate).map(literal).collect();
    renamed.resize(first_gate + operands.len(), FALSE);
    let mut gates = Vec::new();
    let mut stack: Vec<_> = roots.iter().rev().map(|root| root.node()).collect();
    while let Some(&node) = stack.last() {
        let is_new = |node: usize| node >= first_gate && renamed[node] == FALSE;
        if !is_new(node) {
            stack.pop();
            continue;
        }
        let pair = operands[node - first_gate];
        if let Some(operand) = pair.iter().find(|operand| is_new(operand.node())) {
            stack.push(operand.node());
            continue;
        }
        let [a, b] = pair.map(|operand| operand.under(&renamed));
        renamed[node] = literal(first_gate + gates.len());
        gates.push([a.min(b), a.max(b)]);
    }
    Circuit {
        gates,
        outputs: roots.iter().map(|root| root.under(&renamed)).collect(),
    }
}
