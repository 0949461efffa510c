//! The gates of an AIGER file, which may come in any order, built into a circuit.

use std::fmt;

use nashcert_checker::construction::{Aig, FALSE, Instance, Literal};
use rustc_hash::FxHashMap;

use super::canonical;
use crate::job::Error;

#[derive(Clone, Copy, Debug)]
pub enum Place {
    Line(usize),
    Byte(usize),
}

impl fmt::Display for Place {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Line(line) => write!(formatter, "line {line}"),
            Self::Byte(offset) => write!(formatter, "byte {offset}"),
        }
    }
}

#[derive(Clone, Copy)]
pub enum Definition {
    False,
    Input(usize),
    And([Literal; 2]),
}

pub struct Netlist<'a> {
    name: &'a str,
    definitions: Vec<(Definition, Place)>,
    /// Each variable's position in `definitions`. Variable numbers may be sparse.
    positions: FxHashMap<u32, u32>,
}

impl<'a> Netlist<'a> {
    pub fn new(name: &'a str) -> Self {
        let definitions = vec![(Definition::False, Place::Line(1))];
        Self {
            name,
            definitions,
            positions: [(0, 0)].into_iter().collect(),
        }
    }

    pub fn define(
        &mut self,
        literal: Literal,
        meaning: Definition,
        place: Place,
    ) -> Result<(), Error> {
        let refuse = |cause: String| Err(Error::at(self.name, place, cause));
        if literal.is_negated() || literal == FALSE {
            let advice = "an input or a gate needs an even literal from 2";
            return refuse(format!("literal {} cannot be defined; {advice}", literal.0));
        }
        if let Some(first) = self
            .positions
            .insert(literal.0 / 2, self.definitions.len() as u32)
        {
            let first = self.definitions[first as usize].1;
            return refuse(format!(
                "literal {} is already defined at {first}; keep one",
                literal.0
            ));
        }
        self.definitions.push((meaning, place));
        Ok(())
    }

    /// The literal with its variable replaced by that variable's position.
    fn locate(&self, literal: Literal, place: Place) -> Result<Literal, Error> {
        let position = self.positions.get(&(literal.0 / 2)).ok_or_else(|| {
            let cause = format!(
                "literal {} is never defined; add its input or gate",
                literal.0
            );
            Error::at(self.name, place, cause)
        })?;
        Ok(Literal(2 * position + literal.0 % 2))
    }

    /// Input k is bit `input_bits[k]`. The outputs are S and then P, each from bit 0.
    pub fn instance(
        &self,
        input_bits: &[usize],
        outputs: &[(Literal, Place)],
    ) -> Result<Instance, Error> {
        let mut aig = Aig::default();
        let inputs = aig.inputs(input_bits.len());
        let inputs: Vec<_> = input_bits.iter().map(|&bit| inputs[bit]).collect();
        let values = self.build(&mut aig, &inputs)?;
        let value = |&(output, place): &_| Ok(self.locate(output, place)?.under(&values));
        let outputs = outputs
            .iter()
            .map(value)
            .collect::<Result<Vec<_>, Error>>()?;
        let (successor, predecessor) = outputs.split_at(inputs.len());
        Ok(canonical::instance(&aig, successor, predecessor))
    }

    /// The value of each definition. Chains of gates can be deep, so there is no recursion.
    fn build(&self, aig: &mut Aig, inputs: &[Literal]) -> Result<Vec<Literal>, Error> {
        let count = self.definitions.len();
        let mut values = vec![FALSE; count];
        let (mut begun, mut done) = (vec![false; count], vec![false; count]);
        let mut stack: Vec<_> = (0..count).rev().collect();
        while let Some(&position) = stack.last() {
            begun[position] = true;
            values[position] = match self.definitions[position] {
                _ if done[position] => values[position],
                (Definition::False, _) => FALSE,
                (Definition::Input(input), _) => inputs[input],
                (Definition::And([a, b]), place) => {
                    let [a, b] = [self.locate(a, place)?, self.locate(b, place)?];
                    match [a.node(), b.node()]
                        .into_iter()
                        .find(|&operand| !done[operand])
                    {
                        None => aig.and(a.under(&values), b.under(&values)),
                        Some(operand) if begun[operand] => {
                            let cause = "this gate is on a cycle; remove the combinational loop";
                            return Err(Error::at(self.name, place, cause));
                        }
                        Some(operand) => {
                            stack.push(operand);
                            continue;
                        }
                    }
                }
            };
            done[position] = true;
            stack.pop();
        }
        Ok(values)
    }
}
