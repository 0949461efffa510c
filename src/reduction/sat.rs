//! The embedded CaDiCaL. Its proof stays in memory, so it leaves no file behind.

use std::cell::{Cell, RefCell};
use std::env;
use std::rc::Rc;

use cadical_sys::{CaDiCal, ProofTracer, Status, Terminator};
use nashcert_checker::construction::{Formula, Literal, Question};

use crate::files::interchange::{Derivation, from_dimacs, to_dimacs};
use crate::job::Error;

/// With one of these, a new solver writes to the file that it names, and a second one aborts.
pub const TRACE_VARIABLES: [&str; 2] = ["CADICAL_LIDRUP_TRACE", "CADICALLIDRUPTRACE"];

thread_local! {
    static HAS_RUN_THE_SOLVER: Cell<bool> = const { Cell::new(false) };
}

/// Whether this thread has. In a host with other C++ code, it tells whose request for memory fails.
pub fn has_run_the_solver() -> bool {
    HAS_RUN_THE_SOLVER.get()
}

/// The value of each node.
pub struct Model(Vec<bool>);

impl Model {
    pub fn holds(&self, literal: Literal) -> bool {
        self.0[literal.node()] != literal.is_negated()
    }
}

pub enum Answer {
    Satisfiable(Model),
    Refuted(Derivation),
}

pub struct Solver {
    cadical: CaDiCal,
    nodes: usize,
}

impl Solver {
    pub fn new(formula: &Formula, stop: impl FnMut() -> bool + 'static) -> Result<Self, Error> {
        Ok(Self::load(with_defaults()?, formula, stop))
    }

    fn load(mut cadical: CaDiCal, formula: &Formula, stop: impl FnMut() -> bool + 'static) -> Self {
        cadical.connect_terminator(Stop(stop));
        let nodes = formula.aig.nodes();
        cadical.resize(to_dimacs(Literal(2 * (nodes as u32 - 1))));
        let mut solver = Self { cadical, nodes };
        formula
            .clauses()
            .iter()
            .for_each(|clause| solver.add(clause));
        solver
    }

    pub fn add(&mut self, clause: &[Literal]) {
        clause
            .iter()
            .for_each(|&literal| self.cadical.add(to_dimacs(literal)));
        self.cadical.add(0);
    }

    pub fn model(&mut self) -> Result<Option<Model>, Error> {
        match self.cadical.solve() {
            Status::SATISFIABLE => {
                let values = (1..)
                    .take(self.nodes)
                    .map(|variable| self.cadical.val(variable) > 0);
                Ok(Some(Model(values.collect())))
            }
            Status::UNSATISFIABLE => Ok(None),
            Status::UNKNOWN => Err(timed_out()),
        }
    }
}

/// Each of CaDiCaL's options, with the value that it has in an empty environment.
fn defaults() -> impl Iterator<Item = (&'static str, i32)> {
    include_str!("sat_defaults.txt")
        .split_whitespace()
        .map(|setting| {
            let (option, value) = setting.split_once('=').expect("each setting has a value");
            (option, value.parse().expect("each value is an integer"))
        })
}

/// A new solver takes any option from a variable such as `CADICAL_FACTOR`, and has no way to reset
/// them. Some would change the proof, and others make it one that the checker refuses.
fn with_defaults() -> Result<CaDiCal, Error> {
    // The program `nashcert` has removed these. A library may not change its host's environment.
    if let Some(name) = TRACE_VARIABLES
        .iter()
        .find(|name| env::var_os(name).is_some())
    {
        let cause = format!("the variable {name} would make the SAT solver abort; unset it");
        return Err(Error::Usage(cause));
    }
    HAS_RUN_THE_SOLVER.set(true);
    let mut cadical = CaDiCal::new();
    for (option, value) in defaults() {
        if cadical.get(option) != value {
            cadical.set(option, value);
        }
    }
    Ok(cadical)
}

pub fn timed_out() -> Error {
    Error::OverLimit("the time is up, and nothing is proved; raise --timeout".to_owned())
}

/// Solves a formula with a proof. Once `stop` says so, the answer is that time is up.
pub fn decide(
    question: Question,
    formula: &Formula,
    stop: impl FnMut() -> bool + 'static,
) -> Result<Answer, Error> {
    let trace = Rc::new(RefCell::new(Trace::default()));
    let mut cadical = with_defaults()?;
    if matches!(question, Question::Classification(_)) {
        // These formulas are large, and fall after a few thousand conflicts: preparation is wasted.
        for (option, value) in [
            ("stabilizeonly", 1),
            ("lucky", 0),
            ("sweep", 0),
            ("congruence", 0),
        ] {
            assert!(
                cadical.set(option, value),
                "CaDiCaL has the option {option}"
            );
        }
    }
    cadical.connect_proof_tracer1(Tracer(Rc::clone(&trace)), true, false);
    // The formula's clauses are numbered first, though the solver derives some while it reads.
    trace.borrow_mut().derivation = Derivation::new(formula.clauses().len());
    Ok(match Solver::load(cadical, formula, stop).model()? {
        Some(model) => Answer::Satisfiable(model),
        None => Answer::Refuted(trace.take().derivation),
    })
}

struct Stop<F>(F);

impl<F: FnMut() -> bool> Terminator for Stop<F> {
    fn terminated(&mut self) -> bool {
        self.0()
    }
}

#[derive(Default)]
struct Trace {
    derivation: Derivation,
    /// The derivation's number for each of the solver's clause ids.
    numbers: Vec<u32>,
    originals_read: u32,
}

impl Trace {
    fn name(&mut self, id: i64, number: u32) {
        let id = id as usize;
        self.numbers.resize(self.numbers.len().max(id + 1), 0);
        self.numbers[id] = number;
    }
}

struct Tracer(Rc<RefCell<Trace>>);

impl ProofTracer for Tracer {
    fn add_original_clause(&mut self, id: i64, _: bool, _: &[i32], restored: bool) {
        let trace = &mut *self.0.borrow_mut();
        if !restored {
            trace.name(id, trace.originals_read);
            trace.originals_read += 1;
        }
    }

    fn add_derived_clause(&mut self, id: i64, _: bool, _: i32, clause: &[i32], hints: &[i64]) {
        let trace = &mut *self.0.borrow_mut();
        let hints = hints
            .iter()
            .map(|&hint| trace.numbers[hint.unsigned_abs() as usize]);
        let number = trace
            .derivation
            .push(clause.iter().map(|&literal| from_dimacs(literal)), hints);
        trace.name(id, number);
    }

    // Trimming finds its own deletions, and nothing else belongs in a refutation.
    fn delete_clause(&mut self, _: i64, _: bool, _: &[i32]) {}
    fn weaken_minus(&mut self, _: i64, _: &[i32]) {}
    fn strengthen(&mut self, _: i64) {}
    fn finalize_clause(&mut self, _: i64, _: &[i32]) {}
    fn add_assumption(&mut self, _: i32) {}
    fn add_constraint(&mut self, _: &[i32]) {}
    fn reset_assumptions(&mut self) {}
    fn add_assumption_clause(&mut self, _: i64, _: &[i32], _: &[i64]) {}
    fn conclude_sat(&mut self, _: i32, _: &[i32]) {}
    fn conclude_unsat(&mut self, _: i32, _: &[i64]) {}
    fn conclude_unknown(&mut self, _: &[i32]) {}
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_listed_defaults_are_those_of_the_embedded_solver() {
        // Another version may have options that the list lacks.
        assert_eq!(CaDiCal::version(), "3.0.1");
        let mut fresh = CaDiCal::new();
        for (option, value) in defaults() {
            assert!(CaDiCal::is_valid_option(option), "{option}");
            assert_eq!(fresh.get(option), value, "{option}");
        }
    }
}
