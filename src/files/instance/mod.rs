//! Sink-of-Line instances: AIGER circuits and CSV tables.

mod aiger;
mod canonical;
mod netlist;
mod ports;
mod synthesis;
mod table;
mod write;

use nashcert_checker::construction::{Aig, Function, Instance, Oracle, TRUE};
use nashcert_checker::limits::BITS;
use num_bigint::BigUint;

pub use self::canonical::instance as instance_of_graph;
pub use self::write::{write_aiger, write_table};
use super::archive::{Archive, is_archive};
use super::grid::{Grid, separators};
use super::limits::within;
use super::notes::{Noted, listed};
use super::source::Source;
use super::text::Text;
use super::workbook::{HiddenCells, Workbook};
use crate::job::Error;

/// A vertex, its successor and its predecessor.
type TableRow = (BigUint, BigUint, BigUint);

/// Reads a circuit or a table. Files that differ only in order and numbering give equal instances.
pub fn read_instance_noted(source: &Source, bits: Option<usize>) -> Result<Noted<Instance>, Error> {
    let (name, mut notes) = (source.name.as_str(), Vec::new());
    let instance = if aiger::is_binary_aiger(&source.bytes) {
        aiger::read(name, &source.bytes)?
    } else if is_archive(source) {
        synthesis::instance(name, bits, &workbook_rows(source, &mut notes)?)?
    } else {
        let text = Text::decode(source)?;
        if aiger::is_text_aiger(&text.content) {
            aiger::read(name, text.content.as_bytes())?
        } else {
            synthesis::instance(name, bits, &text_rows(&text.plain()?, &mut notes)?)?
        }
    };
    if let Some(bits) = bits.filter(|&bits| bits != instance.bits) {
        return Err(Error::Usage(format!(
            "--bits is {bits}, but the circuit in {name} has {} inputs; leave --bits out",
            instance.bits
        )));
    }
    Ok(Noted {
        value: normalized(name, instance)?,
        notes,
    })
}

/// As [`read_instance_noted`], without the notes.
pub fn read_instance(source: &Source, bits: Option<usize>) -> Result<Instance, Error> {
    Ok(read_instance_noted(source, bits)?.value)
}

/// No vertex has a decimal comma, so the comma wins over the space.
fn text_rows(text: &Text, notes: &mut Vec<String>) -> Result<Vec<TableRow>, Error> {
    let separator = separators(&text.content, None).pop().unwrap_or(b',');
    table::read(&Grid::of_text(text, separator, None)?, notes)
}

fn workbook_rows(source: &Source, notes: &mut Vec<String>) -> Result<Vec<TableRow>, Error> {
    let tabs = Workbook::open(source, Archive::open(source)?)?.tables(notes)?;
    let [tab] = &tabs[..] else {
        let names = listed(tabs.iter().map(|tab| tab.name.as_str()));
        let cause = format!("the sheets {names} all have numbers; save the instance's as CSV");
        return Err(Error::in_file(&source.name, cause));
    };
    let grid = tab.grid(None, HiddenCells::Read)?;
    match tab.hidden_number(None) {
        Some(at) => Err(grid.cell_error(
            at,
            "is hidden, or lies under a merged cell; show it, or delete it",
        )),
        None => table::read(&grid, notes),
    }
}

/// The instance of these rows. A vertex that is not listed is a self-loop.
pub fn table_instance(bits: usize, rows: &[TableRow]) -> Result<Instance, Error> {
    let name = "the table";
    within(name, "bits", bits, BITS)?;
    normalized(name, synthesis::instance(name, Some(bits), rows)?)
}

/// Definition 2.4's three conditions.
fn normalized(name: &str, instance: Instance) -> Result<Instance, Error> {
    let apply = |function, vertex: &BigUint| {
        let bits = (0..instance.bits as u64).map(|bit| TRUE.is(vertex.bit(bit)));
        let image = (&instance).call(&mut Aig::default(), function, &bits.collect::<Vec<_>>());
        image.iter().rev().fold(BigUint::ZERO, |high, &bit| {
            high * 2u8 + u8::from(bit == TRUE)
        })
    };
    let zero = BigUint::ZERO;
    let (before, after) = (
        apply(Function::Predecessor, &zero),
        apply(Function::Successor, &zero),
    );
    let back = apply(Function::Predecessor, &after);
    let cause = if before != zero {
        format!(
            "P(0) = {before}, so this is no Sink-of-Line instance; make 0 its own predecessor, \
             and check that S and P are not swapped"
        )
    } else if after == zero {
        "S(0) = 0, so no line starts at 0 and this is no Sink-of-Line instance; give 0 a successor"
            .into()
    } else if back != zero {
        format!(
            "S(0) = {after} but P({after}) = {back}, so 0 is itself a sink and the answer; to get \
             a game, make 0 the predecessor of {after}"
        )
    } else {
        return Ok(instance);
    };
    Err(Error::in_file(name, cause))
}
