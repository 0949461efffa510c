//! Which bit of x, S or P each port of a circuit is. Synthesis tools reorder ports, so names win.

use std::collections::BTreeSet;

use super::netlist::Place;
use crate::files::number::parse_count;
use crate::files::text::quoted;
use crate::job::Error;

pub const SUCCESSOR_NAMES: [&str; 4] = ["s", "succ", "successor", "next"];
pub const PREDECESSOR_NAMES: [&str; 4] = ["p", "pred", "predecessor", "prev"];

#[derive(Clone)]
pub struct Symbol {
    pub name: String,
    pub place: Place,
}

impl Symbol {
    /// The bus in lower case, and the index of `x[3]`, `x_3` or `x3`.
    fn parts(&self) -> (String, Option<usize>) {
        let name = self.name.trim_start_matches('\\').to_lowercase();
        let unclosed = name.trim_end_matches([']', '_']);
        let bus = unclosed.trim_end_matches(|c: char| c.is_ascii_digit());
        (
            bus.trim_end_matches(['[', '_', ' ']).into(),
            parse_count(&unclosed[bus.len()..]),
        )
    }

    fn error(&self, file: &str, cause: &str) -> Error {
        Error::at(file, self.place, format!("{} {cause}", quoted(&self.name)))
    }
}

/// The bit that each input is.
pub fn input_bits(file: &str, symbols: &[Option<Symbol>]) -> Result<Vec<usize>, Error> {
    by_symbols(file, symbols, "input", named_input_bits)
}

fn named_input_bits(file: &str, symbols: &[&Symbol]) -> Result<Vec<usize>, Error> {
    let by_position = || Ok((0..symbols.len()).collect());
    match second_bus(symbols) {
        None => bus_bits(file, symbols),
        Some(_) if symbols.iter().all(|symbol| !symbol.name.contains('[')) => by_position(),
        Some(other) => Err(other.error(file, "is on a second input bus; use one bus, like `x[k]`")),
    }
}

/// For each output, k if it is bit k of S, and n + k if it is bit k of P.
pub fn output_bits(file: &str, symbols: &[Option<Symbol>]) -> Result<Vec<usize>, Error> {
    by_symbols(file, symbols, "output", named_output_bits)
}

fn named_output_bits(file: &str, symbols: &[&Symbol]) -> Result<Vec<usize>, Error> {
    let bits = symbols.len() / 2;
    let function = |symbol: &Symbol| {
        let bus = symbol.parts().0;
        [SUCCESSOR_NAMES, PREDECESSOR_NAMES]
            .iter()
            .position(|names| names.contains(&&*bus))
    };
    if let Some(unknown) = symbols.iter().find(|symbol| function(symbol).is_none()) {
        // One bus, such as the `po0`, `po1`, … that ABC makes up, holds S and then P.
        return match second_bus(symbols) {
            None => bus_bits(file, symbols),
            Some(_) => Err(unknown.error(
                file,
                "is neither S nor P; name the outputs `s[k]` and `p[k]`",
            )),
        };
    }
    let mut places = vec![0; 2 * bits];
    for (half, letter) in ["S", "P"].into_iter().enumerate() {
        let ports: Vec<_> = (0..2 * bits)
            .filter(|&k| function(symbols[k]) == Some(half))
            .collect();
        if let Some(&extra) = ports.get(bits) {
            let cause = format!("is one output too many for {letter}; give S and P {bits} each");
            return Err(symbols[extra].error(file, &cause));
        }
        if ports.len() == bits {
            let bus: Vec<_> = ports.iter().map(|&port| symbols[port]).collect();
            for (port, bit) in ports.into_iter().zip(bus_bits(file, &bus)?) {
                places[port] = half * bits + bit;
            }
        }
    }
    Ok(places)
}

type Rule = fn(&str, &[&Symbol]) -> Result<Vec<usize>, Error>;

/// Ports without symbols go by position. AIGER lets a table leave some out; it is read if every
/// way to complete it gives the same bits, which two unnamed ports never do.
fn by_symbols(
    file: &str,
    symbols: &[Option<Symbol>],
    kind: &str,
    rule: Rule,
) -> Result<Vec<usize>, Error> {
    let named = Vec::from_iter(symbols.iter().flatten());
    let Some(last) = named.last() else {
        return Ok((0..symbols.len()).collect());
    };
    let Some(unnamed) = symbols.iter().position(Option::is_none) else {
        return rule(file, &named);
    };
    let completed = |name: String| {
        let missing = Symbol {
            name,
            place: last.place,
        };
        let all = symbols
            .iter()
            .map(|symbol| symbol.as_ref().unwrap_or(&missing));
        rule(file, &Vec::from_iter(all)).ok()
    };
    if named.len() + 1 == symbols.len() {
        let meanings = BTreeSet::from_iter(free_names(&named).into_iter().filter_map(completed));
        if let Ok([meaning]) = <[_; 1]>::try_from(Vec::from_iter(meanings)) {
            return Ok(meaning);
        }
    }
    let cause = format!(
        "is a symbol, but {kind} {unnamed} has none, and the others do not show which bit it is"
    );
    Err(last.error(file, &format!("{cause}; name every {kind} or none")))
}

/// Names that one more port could have. A bus that lacks one bit has at most two free indices.
fn free_names(named: &[&Symbol]) -> Vec<String> {
    // Names without indices make no bus, so the port is a bit of its own.
    if named.iter().all(|symbol| symbol.parts().1.is_none()) {
        return vec!["s".into(), "p".into()];
    }
    let taken = BTreeSet::from_iter(named.iter().map(|symbol| {
        let (bus, index) = symbol.parts();
        (bus, index.unwrap_or(0))
    }));
    let buses = taken.iter().map(|(bus, _)| bus.as_str()).chain(["s", "p"]);
    let mut names = Vec::new();
    for bus in BTreeSet::from_iter(buses) {
        let free = (0..).filter(|&index| !taken.contains(&(bus.to_owned(), index)));
        names.extend(free.take(2).map(|index| format!("{bus}[{index}]")));
    }
    names
}

fn second_bus<'a>(symbols: &[&'a Symbol]) -> Option<&'a Symbol> {
    let first = symbols.first()?.parts().0;
    symbols
        .iter()
        .copied()
        .find(|symbol| symbol.parts().0 != first)
}

/// The indices of one bus, which must count from 0 or, as the paper does, from 1.
fn bus_bits(file: &str, bus: &[&Symbol]) -> Result<Vec<usize>, Error> {
    let indices: Vec<_> = bus
        .iter()
        .map(|symbol| symbol.parts().1.unwrap_or(0))
        .collect();
    let lowest = usize::from(!indices.contains(&0));
    let mut bits = Vec::new();
    for (symbol, index) in bus.iter().zip(indices) {
        let bit = index - lowest;
        if bit >= bus.len() || bits.contains(&bit) {
            let fault = if bit < bus.len() {
                "repeats a bit"
            } else {
                "is past the last bit"
            };
            let cause = format!("{fault}; number the bits from 0 to {}", bus.len() - 1);
            return Err(symbol.error(file, &cause));
        }
        bits.push(bit);
    }
    Ok(bits)
}
