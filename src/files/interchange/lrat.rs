//! LRAT proofs: text or binary in, text out.

use std::io::{self, Write};

use rustc_hash::FxHashMap;

use super::{Derivation, from_dimacs, to_dimacs};
use crate::files::Source;
use crate::job::Error;

/// Only the steps that the empty clause needs, each followed by the deletions that it allows.
pub fn write_lrat(out: &mut dyn Write, derivation: &Derivation) -> io::Result<()> {
    for step in derivation.trimmed() {
        write!(out, "{} ", step.number + 1)?;
        step.clause
            .iter()
            .try_for_each(|&literal| write!(out, "{} ", to_dimacs(literal)))?;
        write!(out, "0 ")?;
        step.hints
            .iter()
            .try_for_each(|hint| write!(out, "{} ", hint + 1))?;
        writeln!(out, "0")?;
        if !step.clause.is_empty() && !step.last_uses.is_empty() {
            write!(out, "{} d ", step.number + 1)?;
            step.last_uses
                .iter()
                .try_for_each(|clause| write!(out, "{} ", clause + 1))?;
            writeln!(out, "0")?;
        }
    }
    Ok(())
}

struct Reader<'a> {
    source: &'a Source,
    position: usize,
    is_binary: bool,
}

impl Reader<'_> {
    fn place(&self) -> String {
        let read = &self.source.bytes[..self.position];
        match self.is_binary {
            true => format!("byte {}", self.position),
            false => format!(
                "line {}",
                1 + read.iter().filter(|&&byte| byte == b'\n').count()
            ),
        }
    }

    fn malformed(&self, cause: &str) -> Error {
        Error::at(
            &self.source.name,
            self.place(),
            format!("{cause}; have the solver write LRAT again"),
        )
    }

    fn refused(&self, cause: &str) -> Error {
        Error::Refuted(format!("{}, {}: {cause}", self.source.name, self.place()))
    }

    /// The next byte; in text, the next one that is no white space and in no comment line.
    fn peek(&mut self) -> Option<u8> {
        loop {
            let rest = &self.source.bytes[self.position..];
            match *rest.first()? {
                byte if self.is_binary => return Some(byte),
                b'c' => self.position += rest.iter().take_while(|&&byte| byte != b'\n').count(),
                byte if byte.is_ascii_whitespace() => self.position += 1,
                byte => return Some(byte),
            }
        }
    }

    fn take(&mut self, letter: u8) -> bool {
        let found = self.peek() == Some(letter);
        self.position += usize::from(found);
        found
    }

    fn number(&mut self) -> Result<i64, Error> {
        self.peek()
            .ok_or_else(|| self.malformed("the proof ends inside a step"))?;
        let rest = &self.source.bytes[self.position..];
        let (number, length) = if self.is_binary {
            let length = rest
                .iter()
                .take(9)
                .position(|&byte| byte < 128)
                .map(|last| last + 1);
            let groups = rest[..length.unwrap_or(0)].iter().rev();
            let value = groups.fold(0, |value, byte| value << 7 | i64::from(byte % 128));
            (
                length.map(|_| {
                    if value % 2 == 1 {
                        -(value / 2)
                    } else {
                        value / 2
                    }
                }),
                length.unwrap_or(0),
            )
        } else {
            let length = rest
                .iter()
                .take_while(|byte| !byte.is_ascii_whitespace())
                .count();
            (
                str::from_utf8(&rest[..length])
                    .ok()
                    .and_then(|word| word.parse().ok()),
                length,
            )
        };
        let number = number.ok_or_else(|| self.malformed("expected a number"))?;
        self.position += length;
        Ok(number)
    }

    /// The numbers up to the next 0.
    fn list(&mut self) -> Result<Vec<i64>, Error> {
        std::iter::from_fn(|| Some(self.number()).filter(|number| *number != Ok(0))).collect()
    }

    /// The id of a step that adds a clause, or None for a deletion.
    fn step_id(&mut self) -> Result<Option<i64>, Error> {
        if !self.is_binary {
            let id = self.number()?;
            return Ok((!self.take(b'd')).then_some(id));
        }
        if self.take(b'd') {
            return Ok(None);
        }
        if !self.take(b'a') {
            return Err(self.malformed("a step starts with `a` or `d`"));
        }
        self.number().map(Some)
    }
}

/// Reads a proof of a formula with this many variables and clauses, up to its empty clause.
/// Whether its steps hold is left to the checker.
pub fn read_lrat(source: &Source, variables: usize, clauses: usize) -> Result<Derivation, Error> {
    if super::drat::is_drat(&source.bytes) {
        let advice = "turn it into LRAT with `drat-trim NAME.cnf NAME.drat -L NAME.lrat`";
        return Err(Error::in_file(
            &source.name,
            format!("this is DRAT, which has no hints; {advice}"),
        ));
    }
    let position = if source.bytes.starts_with(b"\xef\xbb\xbf") {
        3
    } else {
        0
    };
    let mut reader = Reader {
        source,
        position,
        is_binary: matches!(source.bytes.first(), Some(b'a' | b'd')),
    };
    let mut derivation = Derivation::new(clauses);
    let mut numbers: FxHashMap<i64, u32> = (1..).zip(0..).take(clauses).collect();
    while reader.peek().is_some() {
        let Some(id) = reader.step_id()? else {
            // Trimming finds its own deletions.
            reader.list()?;
            continue;
        };
        let (clause, hints) = (reader.list()?, reader.list()?);
        if hints.iter().any(|&hint| hint < 0) {
            return Err(reader.refused(
                "this is a RAT step, and only unit propagation is checked; turn off the solver's \
                 variable addition and blocked clauses",
            ));
        }
        if clause
            .iter()
            .any(|literal| literal.unsigned_abs() > variables as u64)
        {
            return Err(reader.refused(
                "a variable is not the formula's: this is a RAT step, or a proof of another \
                 formula; give the solver --no-factor",
            ));
        }
        if hints.is_empty() {
            return Err(
                reader.refused("a step has no hints: it is a RAT step, or is not justified")
            );
        }
        let hints: Option<Vec<u32>> = hints
            .iter()
            .map(|hint| numbers.get(hint).copied())
            .collect();
        let hints = hints.ok_or_else(|| {
            reader.refused("a hint names no earlier clause; is this a proof of another formula?")
        })?;
        numbers.insert(
            id,
            derivation.push(
                clause.iter().map(|&literal| from_dimacs(literal as i32)),
                hints,
            ),
        );
        if clause.is_empty() {
            return Ok(derivation);
        }
    }
    Err(reader.refused("the proof ends before the empty clause"))
}
