//! Sizes and references. Everything else in the checker relies on these having been checked.

use crate::check::{Checked, Rejection::Shape, increasing, require};
use crate::spec::*;

fn reads_earlier(literals: &[Literal], nodes: usize) -> Checked {
    let earlier = literals.iter().all(|literal| literal.node() < nodes);
    require(
        earlier,
        Shape("a circuit reads a node before it is defined"),
    )
}

pub fn instance(instance: &Instance) -> Checked {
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

/// Returns the number of nodes once the calls are written out.
pub fn coloring(circuit: &ColorCircuit, bits: usize, known: Option<&Instance>) -> Checked<usize> {
    require(bits > 0, Shape("an instance needs a bit"))?;
    within("bits", bits, limits::BITS)?;
    increasing("color circuit's inputs", &circuit.inputs)?;
    let on_grid =
        |&(axis, level): &(usize, usize)| axis < dimension(bits) && (1..=GRID).contains(&level);
    require(
        circuit.inputs.iter().all(on_grid),
        Shape("a comparison is off the grid"),
    )?;
    let (mut nodes, mut calls, mut called_gates) = (1 + circuit.inputs.len(), 0, 0);
    for gate in &circuit.gates {
        match gate {
            Gate::And(a, b) => {
                reads_earlier(&[*a, *b], nodes)?;
                nodes += 1;
            }
            Gate::Call(function, arguments) => {
                require(
                    arguments.len() == bits,
                    Shape("a call needs one argument a bit"),
                )?;
                reads_earlier(arguments, nodes)?;
                (nodes, calls) = (nodes + bits, calls + 1);
                called_gates += known.map_or(0, |known| known.circuit(*function).gates.len());
            }
        }
    }
    require(
        circuit.outputs.len() == dimension(bits) + 1,
        Shape("there must be d + 1 colors"),
    )?;
    reads_earlier(&circuit.outputs, nodes)?;
    within("calls in the color circuit", calls, limits::CALLS)?;
    within(
        "nodes in the color circuit",
        nodes + called_gates,
        limits::NODES,
    )?;
    Ok(nodes + called_gates)
}

pub fn map(map: &Map) -> Checked {
    require(map.dimension() > 0, Shape("a map needs an output"))?;
    within(
        "strategies of a map's game",
        map.strategies(),
        limits::MAP_STRATEGIES,
    )?;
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
