//! From a model of formula 2 to a fully colored simplex that direct evaluation confirms.

use std::collections::BTreeMap;

use nashcert_checker::construction::{
    Aig, ColorCircuit, Corner, ENDPOINTS, Formula, Function, GRID, Literal, Oracle, Subject, TRUE,
    is_normalized,
};
use num_bigint::BigUint;

use super::colors::color_of;
use super::endpoints::number_of;
use super::inspect::{State, Turn};
use super::sat::Model;
use crate::job::Error;

/// A fully colored Kuhn simplex that belongs to no endpoint.
#[derive(Clone, Debug)]
pub struct Counterexample {
    /// From the cube's lowest corner to its highest.
    pub vertices: Vec<Vec<usize>>,
    pub colors: Vec<usize>,
    /// For `prove`: an instance whose coloring has it.
    pub instance: Option<SparseInstance>,
    /// The turn whose table is at fault.
    pub turn: Option<FaultyTurn>,
}

/// A simplex as a turn's table sees it: on its three axes alone.
#[derive(Clone, Debug)]
pub struct FaultyTurn {
    pub turn: Turn,
    /// Each (x, y, z), with its color from 0 to 3.
    pub points: Vec<([i32; 3], u8)>,
}

/// S and P, where they are not the identity.
#[derive(Clone, Debug, Default)]
pub struct SparseInstance {
    pub bits: usize,
    pub successor: BTreeMap<BigUint, BigUint>,
    pub predecessor: BTreeMap<BigUint, BigUint>,
}

impl SparseInstance {
    pub fn value(&self, function: Function, x: &BigUint) -> BigUint {
        let table = if function == Function::Successor {
            &self.successor
        } else {
            &self.predecessor
        };
        table.get(x).unwrap_or(x).clone()
    }
}

/// It answers calls on constants only.
impl Oracle for &SparseInstance {
    fn call(&mut self, _: &mut Aig, function: Function, arguments: &[Literal]) -> Vec<Literal> {
        let value = self.value(
            function,
            &number_of(arguments.iter().map(|&bit| bit == TRUE)),
        );
        (0..self.bits as u64)
            .map(|bit| TRUE.is(value.bit(bit)))
            .collect()
    }
}

/// The vertices of formula 2's simplex, by color.
pub fn simplex(formula: &Formula, model: &Model) -> Vec<Vec<usize>> {
    let coordinate = |(levels, offset): (&Vec<Literal>, &Literal)| {
        levels[1..]
            .iter()
            .chain([offset])
            .filter(|&&literal| model.holds(literal))
            .count()
    };
    formula
        .offsets
        .iter()
        .map(|offsets| {
            formula
                .at_least
                .iter()
                .zip(offsets)
                .map(coordinate)
                .collect()
        })
        .collect()
}

pub fn confirmed(
    subject: &Subject,
    name: &str,
    formula: &Formula,
    model: &Model,
) -> Result<Counterexample, Error> {
    let mut vertices = simplex(formula, model);
    vertices.sort();
    let mut sparse = SparseInstance {
        bits: subject.bits,
        ..SparseInstance::default()
    };
    for call in &formula.calls.made {
        let [x, value] = [&call.arguments, &call.results]
            .map(|bits| number_of(bits.iter().map(|&bit| model.holds(bit))));
        let table = if call.function == Function::Successor {
            &mut sparse.successor
        } else {
            &mut sparse.predecessor
        };
        if x != value {
            table.insert(x, value);
        }
    }
    let colors = match subject.instance {
        Some(mut instance) => spurious_colors(subject, &mut instance, &vertices),
        None => spurious_colors(subject, &mut &sparse, &vertices),
    };
    let colors = colors.ok_or_else(|| {
        Error::Refuted(format!(
            "formula {name} is satisfiable, but no other fully colored \
            simplex is confirmed; `--export-cnf` writes it out"
        ))
    })?;
    let turn = match subject.instance {
        Some(mut instance) => faulty_turn(subject.circuit, &mut instance, &vertices),
        None => faulty_turn(subject.circuit, &mut &sparse, &vertices),
    };
    Ok(Counterexample {
        turn,
        vertices,
        colors,
        instance: subject.instance.is_none().then_some(sparse),
    })
}

/// The turn in whose table's reach the simplex lies. The table's colors are read from the circuit,
/// which shows them where every other offset is 1.
fn faulty_turn(
    circuit: &ColorCircuit,
    oracle: &mut impl Oracle,
    vertices: &[Vec<usize>],
) -> Option<FaultyTurn> {
    let turn = State::nearest(vertices.first()?).visit(oracle).turn()?;
    let (axes, mut points) = (turn.axes(), Vec::new());
    for vertex in vertices {
        let point = turn.point(vertex);
        if point.iter().any(|offset| offset.abs() > 3) {
            return None;
        }
        let mut shown: Vec<_> = turn.state.center().iter().map(|level| level + 1).collect();
        axes.iter().for_each(|&axis| shown[axis] = vertex[axis]);
        let color = color_of(circuit, oracle, &shown)?;
        let colors = [0, axes[0] + 1, axes[1] + 1, axes[2] + 1];
        points.push((
            point,
            (0..4).find(|&local| colors[usize::from(local)] == color)?,
        ));
    }
    points.dedup();
    Some(FaultyTurn { turn, points })
}

/// The vertices' colors, if they are a fully colored Kuhn simplex and no endpoint's own.
fn spurious_colors(
    subject: &Subject,
    oracle: &mut impl Oracle,
    vertices: &[Vec<usize>],
) -> Option<Vec<usize>> {
    let aig = &mut Aig::default();
    let (lowest, highest) = (vertices.first()?, vertices.last()?);
    let is_chain = vertices
        .windows(2)
        .all(|pair| pair[0].iter().zip(&pair[1]).all(|(a, b)| a <= b))
        && lowest
            .iter()
            .zip(highest)
            .all(|(low, high)| low + 1 == *high);
    let colors: Vec<_> = vertices
        .iter()
        .map(|vertex| color_of(subject.circuit, oracle, vertex))
        .collect::<Option<_>>()?;
    let fully_colored = (0..=lowest.len()).all(|color| colors.contains(&color));
    let x: Vec<_> = lowest[..subject.bits]
        .iter()
        .map(|&level| TRUE.is(level >= GRID / 2))
        .collect();
    let expected = ENDPOINTS.into_iter().any(|endpoint| {
        let corner = endpoint.corner(&x);
        let in_place = vertices.iter().zip(&colors).all(|(vertex, &color)| {
            corner
                .iter()
                .enumerate()
                .all(|(axis, &Corner { low, is_high })| {
                    let offset = endpoint.offset(vertex.len(), color, axis);
                    vertex[axis]
                        == low + GRID / 2 * usize::from(is_high == TRUE) + usize::from(offset)
                })
        });
        in_place && endpoint.holds(aig, oracle, &x) == TRUE
    });
    let normalized = is_normalized(aig, oracle, subject.bits) == TRUE;
    (normalized && is_chain && fully_colored && !expected).then_some(colors)
}
