//! What a color circuit gives at one grid vertex.

use nashcert_checker::construction::{Aig, ColorCircuit, Oracle, TRUE};

/// The circuit's outputs that are true at a vertex.
pub fn colors_of(circuit: &ColorCircuit, oracle: &mut impl Oracle, vertex: &[usize]) -> Vec<usize> {
    let at_least = |_: &mut Aig, axis: usize, level: usize| TRUE.is(vertex[axis] >= level);
    let outputs = circuit.apply(&mut Aig::default(), oracle, at_least);
    (0..outputs.len())
        .filter(|&color| outputs[color] == TRUE)
        .collect()
}

/// The vertex's color, if it has exactly one.
pub fn color_of(
    circuit: &ColorCircuit,
    oracle: &mut impl Oracle,
    vertex: &[usize],
) -> Option<usize> {
    let colors = colors_of(circuit, oracle, vertex);
    (colors.len() == 1).then(|| colors[0])
}
