//! The calls of S and P in a formula, and the clauses that make them functions.

use crate::construction::{Aig, Formula, Function, Instance, Literal, Oracle};
use crate::limits::Limited;

#[derive(Clone)]
pub struct Call {
    pub function: Function,
    pub arguments: Vec<Literal>,
    pub results: Vec<Literal>,
}

/// A formula's list of calls. Without an instance, each result is a new input.
#[derive(Default)]
pub struct Calls<'a> {
    pub(super) instance: Option<&'a Instance>,
    pub made: Vec<Call>,
}

impl Oracle for Calls<'_> {
    fn call(&mut self, aig: &mut Aig, function: Function, arguments: &[Literal]) -> Vec<Literal> {
        let is_same = |call: &&Call| call.function == function && call.arguments == arguments;
        if let Some(earlier) = self.made.iter().find(is_same) {
            return earlier.results.clone();
        }
        let results = match &mut self.instance {
            Some(instance) => instance.call(aig, function, arguments),
            None => aig.inputs(arguments.len()),
        };
        self.made.push(Call {
            function,
            arguments: arguments.to_vec(),
            results: results.clone(),
        });
        results
    }
}

impl Formula<'_> {
    /// SPEC.md §5, the formulas, step 3: equal arguments give equal results. For a known instance
    /// this only helps the solver.
    pub(super) fn tie_calls(&mut self) -> Limited<()> {
        for (position, call) in self.calls.made.iter().enumerate() {
            let before = self.calls.made[..position].iter();
            for earlier in before.filter(|earlier| earlier.function == call.function) {
                let same = self.aig.equal(&earlier.arguments, &call.arguments);
                for (&a, &b) in earlier.results.iter().zip(&call.results) {
                    self.asserted
                        .extend([vec![!same, !a, b], vec![!same, a, !b]]);
                }
            }
            self.within_limits()?;
        }
        Ok(())
    }
}
