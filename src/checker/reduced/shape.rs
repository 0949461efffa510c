//! Sizes and references. All else in this folder relies on these having been checked.

use crate::Rejection::Shape;
use crate::construction::{ColorCircuit, GRID, Gate, Instance, Literal, Map, MaxAffine, dimension};
use crate::limits::within;
use crate::{Checked, increasing, limits, require};

/// SPEC.md §2, condition 1: S and P have n outputs, and read only earlier nodes.
pub fn instance_is_well_formed(instance: &Instance) -> Checked {
    for circuit in [&instance.successor, &instance.predecessor] {
        require(
            circuit.outputs.len() == instance.bits,
            Shape("S and P need one output a bit"),
        )?;
        for (gate, operands) in circuit.gates.iter().enumerate() {
            reads_earlier(operands, 1 + instance.bits + gate)?;
        }
        let nodes = 1 + instance.bits + circuit.gates.len();
        within("nodes in S or P", nodes, limits::NODES)?;
        reads_earlier(&circuit.outputs, nodes)?;
    }
    Ok(())
}

/// SPEC.md §2, condition 2: the color circuit has increasing inputs on the grid and d + 1 outputs,
/// and reads only earlier nodes. Returns its nodes, once the calls of a known instance are written
/// out.
pub fn coloring_is_well_formed(
    circuit: &ColorCircuit,
    bits: usize,
    known: Option<&Instance>,
) -> Checked<usize> {
    require(bits > 0, Shape("an instance needs a bit"))?;
    within("bits", bits, limits::BITS)?;
    inputs_are_on_the_grid(circuit, bits)?;
    let nodes = gates_read_earlier(circuit, bits)?;
    require(
        circuit.outputs.len() == dimension(bits) + 1,
        Shape("there must be d + 1 colors"),
    )?;
    reads_earlier(&circuit.outputs, nodes)?;
    within(
        "calls in the color circuit",
        circuit.calls().count(),
        limits::CALLS,
    )?;
    let gates_of = |function| known.map_or(0, |known| known.circuit(function).gates.len());
    let written_out = nodes + circuit.calls().map(gates_of).sum::<usize>();
    within("nodes in the color circuit", written_out, limits::NODES)?;
    Ok(written_out)
}

fn inputs_are_on_the_grid(circuit: &ColorCircuit, bits: usize) -> Checked {
    increasing("color circuit's inputs", &circuit.inputs)?;
    for &(axis, level) in &circuit.inputs {
        let on_grid = axis < dimension(bits) && (1..=GRID).contains(&level);
        require(on_grid, Shape("a comparison is off the grid"))?;
    }
    Ok(())
}

/// Returns the number of nodes.
fn gates_read_earlier(circuit: &ColorCircuit, bits: usize) -> Checked<usize> {
    let mut nodes = 1 + circuit.inputs.len();
    for gate in &circuit.gates {
        match gate {
            Gate::And(a, b) => {
                reads_earlier(&[*a, *b], nodes)?;
                nodes += 1;
            }
            Gate::Call(_, arguments) => {
                require(
                    arguments.len() == bits,
                    Shape("a call needs one argument a bit"),
                )?;
                reads_earlier(arguments, nodes)?;
                nodes += bits;
            }
        }
    }
    Ok(nodes)
}

fn reads_earlier(literals: &[Literal], nodes: usize) -> Checked {
    let earlier = literals.iter().all(|literal| literal.node() < nodes);
    require(
        earlier,
        Shape("a circuit reads a node before it is defined"),
    )
}

/// [`map_within`], for a map whose game is audited in full.
pub fn map(map: &Map) -> Checked {
    map_within(map, limits::MAP_STRATEGIES)
}

/// SPEC.md §9: a map has an output, and each form has a coefficient for each earlier variable.
pub fn map_within(map: &Map, strategies: usize) -> Checked {
    require(map.dimension() > 0, Shape("a map needs an output"))?;
    within("strategies of a map's game", map.strategies(), strategies)?;
    for (position, form) in map.gates.iter().chain(&map.outputs).enumerate() {
        let length = 1 + map.dimension() + position.min(map.gates.len());
        require(
            form.len() == length,
            Shape("an affine form has the wrong length"),
        )?;
        let longest = form
            .iter()
            .map(|number| number.to_string().len())
            .max()
            .unwrap_or(0);
        within(
            "characters in a coefficient",
            longest,
            limits::MAP_NUMBER_CHARACTERS,
        )?;
    }
    Ok(())
}
