//! The syntax of combinational AIGER, text and binary.

use std::fmt::Display;

use nashcert_checker::construction::{Instance, Literal};
use nashcert_checker::limits::BITS;

use super::netlist::{Definition, Netlist, Place};
use super::ports::{self, Symbol};
use crate::files::limits::{AIGER_GATES, AIGER_VARIABLE, over_limit};
use crate::files::number::parse_count;
use crate::files::text::quoted;
use crate::job::Error;

pub fn is_text_aiger(content: &str) -> bool {
    content.split_whitespace().next() == Some("aag")
}

/// ABC's `write_aiger -c` writes `aig2`, in which the outputs are binary too.
pub fn is_binary_aiger(bytes: &[u8]) -> bool {
    bytes.starts_with(b"aig ") || bytes.starts_with(b"aig2 ")
}

pub fn read(name: &str, bytes: &[u8]) -> Result<Instance, Error> {
    let place = Place::Line(0);
    let mut reader = Reader {
        name,
        bytes,
        offset: 0,
        place,
        largest_literal: 0,
    };
    let Header {
        binary,
        compact,
        bits,
        gates,
    } = reader.header()?;
    let mut netlist = Netlist::new(name);
    for position in 0..bits {
        let [input] = if binary {
            [literal_of(position + 1)]
        } else {
            reader.literals("an input")?
        };
        netlist.define(input, Definition::Input(position), reader.place)?;
    }
    let mut outputs: Vec<(Literal, Place)> = Vec::new();
    for _ in 0..2 * bits {
        let [output] = match compact {
            true => [reader.compact_output(outputs.last().map(|previous| previous.0))?],
            false => reader.literals("an output")?,
        };
        outputs.push((output, reader.place));
    }
    for position in 0..gates {
        let [gate, a, b] = if binary {
            reader.binary_gate(literal_of(bits + position + 1))?
        } else {
            reader.literals("an AND gate")?
        };
        netlist.define(gate, Definition::And([a, b]), reader.place)?;
    }
    let [input_symbols, output_symbols] = reader.symbols(bits)?;
    let input_bits = ports::input_bits(name, &input_symbols)?;
    let output_bits = ports::output_bits(name, &output_symbols)?;
    let mut ordered = outputs.clone();
    output_bits
        .into_iter()
        .zip(outputs)
        .for_each(|(bit, output)| ordered[bit] = output);
    netlist.instance(&input_bits, &ordered)
}

fn literal_of(variable: usize) -> Literal {
    Literal(2 * variable as u32)
}

struct Header {
    binary: bool,
    compact: bool,
    bits: usize,
    gates: usize,
}

struct Reader<'a> {
    name: &'a str,
    bytes: &'a [u8],
    offset: usize,
    /// Where the latest line or gate starts. Lines mean nothing once binary gates have begun.
    place: Place,
    largest_literal: usize,
}

impl<'a> Reader<'a> {
    fn error(&self, cause: impl Display) -> Error {
        Error::at(self.name, self.place, cause)
    }

    fn cut_short(&self, missing: &str) -> Error {
        self.error(format!(
            "the file ends before {missing}; it is cut short, so export it again"
        ))
    }

    /// The next line that is not blank.
    fn line(&mut self) -> Option<&'a [u8]> {
        loop {
            let line = self.bytes[self.offset..]
                .split_inclusive(|&byte| byte == b'\n')
                .next()?;
            self.place = match self.place {
                Place::Line(previous) => Place::Line(previous + 1),
                Place::Byte(_) => Place::Byte(self.offset),
            };
            self.offset += line.len();
            if !line.trim_ascii().is_empty() {
                return Some(line.trim_ascii());
            }
        }
    }

    fn header(&mut self) -> Result<Header, Error> {
        let line = String::from_utf8_lossy(self.line().unwrap_or_default());
        let words: Vec<_> = line.split_whitespace().take(11).collect();
        let counts: Option<Vec<_>> = words.iter().skip(1).map(|word| parse_count(word)).collect();
        let counts = counts
            .filter(|counts| counts.len() <= 9)
            .unwrap_or_default();
        let [
            variables,
            inputs,
            latches,
            outputs,
            gates,
            ref properties @ ..,
        ] = counts[..]
        else {
            let cause = format!("{} is not an AIGER header", quoted(&line));
            return Err(self.error(format!(
                "{cause}; expected `aag M I L O A` or `aig M I L O A`"
            )));
        };
        if latches > 0 {
            let advice = "S and P must be combinational, so remove the registers";
            return Err(self.error(format!("the circuit has latches; {advice}")));
        }
        if properties.iter().any(|&count| count > 0) {
            let cause = "the circuit has bad-state, constraint, justice or fairness properties";
            return Err(self.error(format!("{cause}; export it without assertions")));
        }
        let limits = [
            ("bits", 1, BITS),
            ("AND gates", 4, AIGER_GATES),
            ("variables", 0, AIGER_VARIABLE),
        ];
        if let Some(&(what, at, limit)) = limits.iter().find(|(_, at, limit)| counts[*at] > *limit)
        {
            let place = format!("{}, {}", self.name, self.place);
            return Err(over_limit(
                place,
                what,
                format!("{:.40}", words[at + 1]),
                limit,
            ));
        }
        if inputs == 0 || outputs != 2 * inputs {
            return Err(self.error(format!(
                "the circuit has {inputs} inputs and {outputs} outputs; give it n ≥ 1 inputs and \
                 2n outputs, n for S and n for P"
            )));
        }
        let (binary, compact) = (words[0] != "aag", words[0] == "aig2");
        if variables < inputs + gates || (binary && variables > inputs + gates) {
            return Err(self.error(format!(
                "the header's {variables} variables do not match its {inputs} inputs and {gates} \
                 gates; correct the first number"
            )));
        }
        self.largest_literal = 2 * variables + 1;
        Ok(Header {
            binary,
            compact,
            bits: inputs,
            gates,
        })
    }

    fn literals<const COUNT: usize>(&mut self, what: &str) -> Result<[Literal; COUNT], Error> {
        let line = self.line().ok_or_else(|| self.cut_short(what))?;
        let line = String::from_utf8_lossy(line);
        let is_unfinished = self.offset == self.bytes.len() && !self.bytes.ends_with(b"\n");
        let mut words = line.split_whitespace();
        let numbers = [(); COUNT].map(|()| words.next().and_then(parse_count));
        if numbers.contains(&None) && is_unfinished {
            return Err(self.cut_short(&format!("the end of {what}")));
        }
        if numbers.contains(&None) || words.next().is_some() {
            return Err(self.error(format!(
                "expected {what}, a line of {COUNT} literal(s), but found {}; check the header's \
                 counts",
                quoted(&line)
            )));
        }
        let numbers = numbers.map(Option::unwrap_or_default);
        if let Some(large) = numbers
            .iter()
            .find(|&&number| number > self.largest_literal)
        {
            return Err(self.error(format!(
                "literal {large} is past the largest that the header allows, {}; correct either",
                self.largest_literal
            )));
        }
        // With digits lost from its last literal, the file would be another valid circuit.
        if is_unfinished && (1..=self.largest_literal / 10).contains(&numbers[COUNT - 1]) {
            let cause = "the last line has no line break, so the file may be cut short";
            return Err(self.error(format!("{cause}; if it is whole, add the line break")));
        }
        Ok(numbers.map(|number| Literal(number as u32)))
    }

    fn binary_gate(&mut self, gate: Literal) -> Result<[Literal; 3], Error> {
        self.place = Place::Byte(self.offset);
        let a = self.literal_below(gate)?;
        Ok([gate, a, self.literal_below(a)?])
    }

    /// A number in groups of seven bits. One of over 35 bits comes back as the largest.
    fn binary_number(&mut self, what: &str) -> Result<u64, Error> {
        let mut number = 0;
        for shift in (0..u32::BITS).step_by(7) {
            let byte = *self
                .bytes
                .get(self.offset)
                .ok_or_else(|| self.cut_short(what))?;
            self.offset += 1;
            number |= u64::from(byte & 0x7f) << shift;
            if byte < 0x80 {
                return Ok(number);
            }
        }
        Ok(u64::MAX)
    }

    fn in_range(&self, literal: Option<u64>, what: &str) -> Result<Literal, Error> {
        let literal = literal.filter(|&literal| literal <= self.largest_literal as u64);
        literal
            .map(|literal| Literal(literal as u32))
            .ok_or_else(|| {
                self.error(format!(
                    "{what} is out of range; the file is damaged, so export it again"
                ))
            })
    }

    /// Reads a difference, and subtracts it.
    fn literal_below(&mut self, above: Literal) -> Result<Literal, Error> {
        let difference = self.binary_number("its last gate")?;
        self.in_range(
            u64::from(above.0).checked_sub(difference),
            "a gate's operand",
        )
    }

    /// The first output is a literal. Each later one is twice its distance from the one before,
    /// plus 1 if it is the smaller.
    fn compact_output(&mut self, previous: Option<Literal>) -> Result<Literal, Error> {
        self.place = Place::Byte(self.offset);
        let number = self.binary_number("its last output")?;
        let literal = match previous.map(|previous| u64::from(previous.0)) {
            None => Some(number),
            Some(previous) if number % 2 == 0 => Some(previous + number / 2),
            Some(previous) => previous.checked_sub(number / 2),
        };
        self.in_range(literal, "an output")
    }

    /// The names of the inputs and of the outputs. Comments are not read: they need not be text.
    fn symbols(&mut self, bits: usize) -> Result<[Vec<Option<Symbol>>; 2], Error> {
        let mut tables = [vec![None; bits], vec![None; 2 * bits]];
        while let Some(line) = self.line().filter(|line| !is_comment_mark(line)) {
            let line = String::from_utf8_lossy(line);
            let entry = line
                .split_once(char::is_whitespace)
                .and_then(|(port, name)| {
                    let table = ['i', 'o']
                        .iter()
                        .position(|&letter| port.starts_with(letter))?;
                    Some((
                        tables[table].get_mut(parse_count(&port[1..])?)?,
                        name.trim(),
                    ))
                });
            let Some((slot, name)) = entry else {
                return Err(self.error(format!(
                    "expected the symbol of an input or output, such as `i0 x[0]`, or the line \
                     `c`, but found {}; check the header's counts",
                    quoted(&line)
                )));
            };
            if slot
                .replace(Symbol {
                    name: name.into(),
                    place: self.place,
                })
                .is_some()
            {
                let cause = format!("{} names a port that has a name already", quoted(&line));
                return Err(self.error(format!("{cause}; keep one of the two")));
            }
        }
        Ok(tables)
    }
}

/// ABC may put its own records straight after the `c`; `c0` would be a constraint's symbol.
fn is_comment_mark(line: &[u8]) -> bool {
    !matches!(line, [b'c', b'0'..=b'9', ..]) && line.starts_with(b"c")
}
