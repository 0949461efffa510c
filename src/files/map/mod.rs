//! Small max-affine maps, as `.map` files.

mod parser;
mod tokens;

use nashcert_checker::certificate::{Number, Rational};
use nashcert_checker::construction::{Affine, Map};
use num_traits::Zero;

use self::parser::Parser;
use self::tokens::Token;
use super::source::Source;
use super::text::Text;
use crate::job::Error;

/// A map, with the words that messages use for its parts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NamedMap {
    pub map: Map,
    pub inputs: Vec<String>,
    /// Each gate's name, if it has one, and its place in the file.
    pub gates: Vec<String>,
}

impl NamedMap {
    /// A certificate's map, whose parts have only numbers.
    pub fn unnamed(map: Map) -> Self {
        Self {
            inputs: (1..=map.outputs.len())
                .map(|input| format!("x{input}"))
                .collect(),
            gates: vec!["a gate of the map".to_owned(); map.gates.len()],
            map,
        }
    }
}

/// Whether the file is named `.map`, or has both an `input` line and an `output` line.
pub fn is_map(source: &Source) -> bool {
    let has_line = |text: &Text, keyword: &str| {
        text.content.lines().any(|mut line| {
            Token::take(&mut line).is(keyword) && line.starts_with([' ', '\t', '(', '\u{a0}'])
        })
    };
    // The comments of an AIGER file may say anything.
    let is_aiger = source.bytes.starts_with(b"aig ") || source.bytes.starts_with(b"aag ");
    let has_lines = |text: Text| has_line(&text, "input") && has_line(&text, "output");
    source.has_extension(&["map"]) || (!is_aiger && Text::of(source).is_ok_and(has_lines))
}

/// A map that `reduce` can take.
#[cfg(test)]
pub fn read_map(source: &Source) -> Result<NamedMap, Error> {
    read_map_within(source, nashcert_checker::limits::MAP_STRATEGIES)
}

/// A map whose game has at most this many strategies.
pub fn read_map_within(source: &Source, strategies: usize) -> Result<NamedMap, Error> {
    let text = Text::of(source)?;
    let parsed = Parser::parse(&text, strategies)?;
    let dimension = parsed.inputs.len();
    let gates = parsed
        .gates
        .iter()
        .zip(dimension..)
        .map(|(gate, known)| dense(gate, known));
    let variables = dimension + parsed.gates.len();
    let outputs = parsed.outputs.iter().map(|output| dense(output, variables));
    let map = Map {
        gates: gates.collect(),
        outputs: outputs.collect(),
    };
    Ok(NamedMap {
        map,
        inputs: parsed.inputs,
        gates: parsed.gate_names,
    })
}

/// The constant, and then a coefficient for each of the first `variables` variables.
fn dense(affine: &Affine<Rational>, variables: usize) -> Vec<Number> {
    let mut numbers = vec![Rational::zero(); 1 + variables];
    numbers[0] = affine.constant.clone();
    for (variable, coefficient) in &affine.terms {
        numbers[1 + variable.number] = coefficient.clone();
    }
    numbers.into_iter().map(Number::from).collect()
}
