//! SPEC.md §5: the four formulas whose refutation shows that no other equilibrium exists.

mod calls;
mod classification;
mod coloring;
mod endpoints;

pub use calls::Calls;
pub use classification::{Case, Phase, Touches};

use crate::certificate::Number;
use crate::construction::{
    Aig, ColorCircuit, Endpoint, FALSE, Instance, Literal, TRUE, is_normalized,
};
use crate::limits;
use crate::limits::{Limited, within};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Question {
    /// Formula 1: a vertex without exactly one color, or against the boundary rule.
    Coloring,
    /// Formula 2, for some of the cubes: a fully colored simplex that is no endpoint's.
    Classification(Case),
    /// Formula 3: an endpoint whose simplex is not colored as it is numbered.
    Endpoints,
    /// Formula 4: an endpoint that is not listed.
    List,
}

/// The order of the proofs in a certificate. `prove` has all but the last.
pub const QUESTIONS: [Question; 9] = [
    Question::Coloring,
    Question::classification(Touches::Never, Phase::Low),
    Question::classification(Touches::Never, Phase::High),
    Question::classification(Touches::Once, Phase::Low),
    Question::classification(Touches::Once, Phase::High),
    Question::classification(Touches::More, Phase::Low),
    Question::classification(Touches::More, Phase::High),
    Question::Endpoints,
    Question::List,
];

impl Question {
    pub const fn classification(touches: Touches, phase: Phase) -> Self {
        Self::Classification(Case { touches, phase })
    }

    /// The name of the formula's files, and of its proof in a rejection.
    pub fn name(self) -> &'static str {
        match self {
            Self::Coloring => "1-coloring",
            Self::Classification(case) => case.name(),
            Self::Endpoints => "3-endpoints",
            Self::List => "4-list",
        }
    }
}

/// A vertex that a certificate lists, with the kind of endpoint that it is said to be.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ListedEndpoint {
    pub vertex: Number,
    pub endpoint: Endpoint,
}

/// What the formulas are about. Without an instance, they are about every one of this width.
pub struct Subject<'a> {
    pub bits: usize,
    pub circuit: &'a ColorCircuit,
    pub instance: Option<&'a Instance>,
    pub listed: Vec<ListedEndpoint>,
}

#[derive(Default)]
pub struct Formula<'a> {
    pub aig: Aig,
    pub asserted: Vec<Vec<Literal>>,
    pub calls: Calls<'a>,
    /// `at_least[axis][level]`: formula 1's vertex, or the lowest corner of formula 2's cube.
    pub at_least: Vec<Vec<Literal>>,
    /// `offsets[color][axis]`: formula 2's vertices, from that corner.
    pub offsets: Vec<Vec<Literal>>,
    /// The vertex of the instance that formulas 2 to 4 speak of.
    pub x: Vec<Literal>,
}

impl<'a> Subject<'a> {
    /// Without an instance there is no list, and so no formula 4.
    pub fn questions(&self) -> &'static [Question] {
        match self.instance {
            Some(_) => &QUESTIONS,
            None => &QUESTIONS[..QUESTIONS.len() - 1],
        }
    }

    /// SPEC.md §5, the formulas: the four steps in which each is built.
    pub fn formula(&self, question: Question) -> Limited<Formula<'a>> {
        let mut formula = Formula::default();
        formula.calls.instance = self.instance;
        let normalized = is_normalized(&mut formula.aig, &mut formula.calls, self.bits);
        formula.assert(normalized);
        let goal = match question {
            Question::Coloring => formula.miscolored_vertex(self),
            Question::Classification(case) => formula.other_simplex(self, case)?,
            Question::Endpoints => formula.miscolored_endpoint(self)?,
            Question::List => formula.unlisted_endpoint(self),
        };
        formula.tie_calls()?;
        formula.assert(goal);
        Ok(formula)
    }
}

impl Formula<'_> {
    /// The constant, three clauses for each gate, and then the assertions.
    pub fn clauses(&self) -> Vec<Vec<Literal>> {
        let mut clauses = vec![vec![TRUE]];
        for &(gate, [a, b]) in &self.aig.gates {
            clauses.extend([vec![!gate, a], vec![!gate, b], vec![gate, !a, !b]]);
        }
        clauses.extend(self.asserted.iter().cloned());
        clauses
    }

    fn assert(&mut self, literal: Literal) {
        self.asserted.push(vec![literal]);
    }

    fn within_limits(&self) -> Limited<()> {
        // The constant's clause, and the goal's, which is still to come.
        let clauses = 2 + 3 * self.aig.gates.len() + self.asserted.len();
        within("clauses in a formula", clauses, limits::CLAUSES)?;
        within(
            "calls of S and P in a formula",
            self.calls.made.len(),
            limits::CALLS,
        )
    }

    /// SPEC.md §5, point(top): a point with coordinates from 0 to `top`, in unary.
    fn choose_point(&mut self, dimension: usize, top: usize) {
        for _ in 0..dimension {
            let levels = self.aig.inputs(top);
            for pair in levels.windows(2) {
                self.asserted.push(vec![pair[0], !pair[1]]);
            }
            self.at_least
                .push([&[TRUE], &levels[..], &[FALSE]].concat());
        }
    }
}

#[cfg(test)]
mod tests {
    use super::calls::Call;
    use super::*;
    use crate::construction::Function;

    #[test]
    fn a_formula_has_at_most_2_to_the_23_clauses() {
        let mut formula = Formula::default();
        formula.aig.gates = vec![(TRUE, [TRUE; 2]); (1 << 23) / 3];
        assert_eq!(formula.within_limits(), Ok(()));
        formula.asserted.push(vec![]);
        let over = formula.within_limits().unwrap_err();
        assert_eq!(
            (over.what, over.found),
            ("clauses in a formula", (1 << 23) + 1)
        );
    }

    #[test]
    fn building_stops_at_the_first_copy_that_is_over_a_limit() {
        let circuit = &ColorCircuit {
            inputs: vec![],
            gates: vec![],
            outputs: vec![FALSE; 7],
        };
        let subject = Subject {
            bits: 1,
            circuit,
            instance: None,
            listed: vec![],
        };
        let full = || {
            let call = Call {
                function: Function::Successor,
                arguments: vec![],
                results: vec![],
            };
            let made = vec![call; limits::CALLS + 1];
            Formula {
                calls: Calls {
                    instance: None,
                    made,
                },
                ..Formula::default()
            }
        };
        let case = Case {
            touches: Touches::Never,
            phase: Phase::Low,
        };
        let simplex = full().other_simplex(&subject, case);
        for outcome in [simplex, full().miscolored_endpoint(&subject)] {
            assert_eq!(outcome.unwrap_err().what, "calls of S and P in a formula");
        }
    }
}
