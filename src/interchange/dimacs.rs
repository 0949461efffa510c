//! Formulas in DIMACS CNF.

use std::io::{self, Write};

use crate::reduce::proof::to_dimacs;
use crate::spec::formula::Formula;

pub fn write_dimacs(out: &mut dyn Write, formula: &Formula) -> io::Result<()> {
    let clauses = formula.clauses();
    writeln!(out, "p cnf {} {}", formula.aig.nodes(), clauses.len())?;
    for clause in clauses {
        clause.into_iter().try_for_each(|literal| write!(out, "{} ", to_dimacs(literal)))?;
        writeln!(out, "0")?;
    }
    Ok(())
}
