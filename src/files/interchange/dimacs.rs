//! Formulas in DIMACS CNF.

use std::io::{self, Write};

use nashcert_checker::construction::{Formula, Literal};

/// Node k is DIMACS variable k + 1.
pub fn to_dimacs(literal: Literal) -> i32 {
    let variable = literal.node() as i32 + 1;
    if literal.is_negated() {
        -variable
    } else {
        variable
    }
}

pub fn from_dimacs(literal: i32) -> Literal {
    Literal(2 * (literal.unsigned_abs() - 1) + u32::from(literal < 0))
}

pub fn write_dimacs(out: &mut dyn Write, formula: &Formula) -> io::Result<()> {
    let clauses = formula.clauses();
    writeln!(out, "p cnf {} {}", formula.aig.nodes(), clauses.len())?;
    for clause in clauses {
        clause
            .into_iter()
            .try_for_each(|literal| write!(out, "{} ", to_dimacs(literal)))?;
        writeln!(out, "0")?;
    }
    Ok(())
}
