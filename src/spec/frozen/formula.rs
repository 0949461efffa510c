//! The four formulas whose refutation shows that no other equilibrium exists.

use crate::spec::*;

/// The level halfway between the route's two levels.
const MIDDLE: usize = GRID / 2;

/// On how many axes a cube touches the middle level.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Touches {
    Never,
    Once,
    More,
}

/// Some of the cubes. The flag says whether the lowest corner has phase 64 or more.
pub type Case = (Touches, bool);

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
pub const QUESTIONS: [(&str, Question); 9] = [
    ("1-coloring", Question::Coloring),
    (
        "2-classification-never-low",
        Question::Classification((Touches::Never, false)),
    ),
    (
        "2-classification-never-high",
        Question::Classification((Touches::Never, true)),
    ),
    (
        "2-classification-once-low",
        Question::Classification((Touches::Once, false)),
    ),
    (
        "2-classification-once-high",
        Question::Classification((Touches::Once, true)),
    ),
    (
        "2-classification-more-low",
        Question::Classification((Touches::More, false)),
    ),
    (
        "2-classification-more-high",
        Question::Classification((Touches::More, true)),
    ),
    ("3-endpoints", Question::Endpoints),
    ("4-list", Question::List),
];

/// What the formulas are about. Without an instance, they are about every one of this width.
pub struct Subject<'a> {
    pub bits: usize,
    pub circuit: &'a ColorCircuit,
    pub instance: Option<&'a Instance>,
    pub listed: Vec<(Number, Endpoint)>,
}

/// The calls of S and P in a formula: function, arguments, results.
#[derive(Default)]
pub struct Calls<'a> {
    instance: Option<&'a Instance>,
    pub made: Vec<(Function, Vec<Literal>, Vec<Literal>)>,
}

impl Oracle for Calls<'_> {
    fn call(&mut self, aig: &mut Aig, function: Function, arguments: &[Literal]) -> Vec<Literal> {
        let same_call = |call: &&(_, Vec<_>, _)| call.0 == function && call.1 == arguments;
        if let Some(call) = self.made.iter().find(same_call) {
            return call.2.clone();
        }
        let results = match &mut self.instance {
            Some(instance) => instance.call(aig, function, arguments),
            None => aig.inputs(arguments.len()),
        };
        self.made
            .push((function, arguments.to_vec(), results.clone()));
        results
    }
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
    pub fn questions(&self) -> &'static [(&'static str, Question)] {
        &QUESTIONS[..QUESTIONS.len() - usize::from(self.instance.is_none())]
    }

    pub fn formula(&self, question: Question) -> Limited<Formula<'a>> {
        let mut formula = Formula::default();
        formula.calls.instance = self.instance;
        let premise = is_normalized(&mut formula.aig, &mut formula.calls, self.bits);
        formula.asserted.push(vec![premise]);
        let goal = match question {
            Question::Coloring => formula.miscolored_vertex(self),
            Question::Classification(case) => formula.other_simplex(self, case)?,
            Question::Endpoints => formula.miscolored_endpoint(self)?,
            Question::List => formula.unlisted_endpoint(self),
        };
        formula.tie_calls()?;
        formula.asserted.push(vec![goal]);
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

    /// Equal arguments give equal results. For a known instance this only helps the solver.
    fn tie_calls(&mut self) -> Limited<()> {
        for (position, (function, arguments, results)) in self.calls.made.iter().enumerate() {
            for earlier in self.calls.made[..position]
                .iter()
                .filter(|call| call.0 == *function)
            {
                let same = self.aig.equal(&earlier.1, arguments);
                for (&a, &b) in earlier.2.iter().zip(results) {
                    self.asserted
                        .extend([vec![!same, !a, b], vec![!same, a, !b]]);
                }
            }
            self.within_limits()?;
        }
        Ok(())
    }

    /// A point with coordinates from 0 to `top`, in unary.
    fn choose_point(&mut self, dimension: usize, top: usize) {
        for _ in 0..dimension {
            let levels = self.aig.inputs(top);
            self.asserted
                .extend(levels.windows(2).map(|pair| vec![pair[0], !pair[1]]));
            self.at_least
                .push([&[TRUE], &levels[..], &[FALSE]].concat());
        }
    }

    fn miscolored_vertex(&mut self, subject: &Subject) -> Literal {
        self.choose_point(dimension(subject.bits), GRID);
        let Self {
            aig,
            calls,
            at_least,
            ..
        } = self;
        let colors = subject
            .circuit
            .apply(aig, calls, |_, axis, level| at_least[axis][level]);
        let (one, two) = aig.count_to_two(&colors);
        let mut faults = vec![!one, two];
        for (levels, &color) in at_least.iter().zip(&colors[1..]) {
            faults.extend([aig.and(colors[0], !levels[1]), aig.and(color, levels[GRID])]);
        }
        aig.any(&faults)
    }

    /// A cube, and d + 1 of its vertices that are pairwise comparable, as a Kuhn simplex's are.
    fn choose_simplex(&mut self, dimension: usize) {
        self.choose_point(dimension, GRID - 1);
        self.offsets = (0..=dimension)
            .map(|_| self.aig.inputs(dimension))
            .collect();
        for (color, first) in self.offsets.iter().enumerate() {
            for second in &self.offsets[..color] {
                let below = self.aig.input();
                for (&a, &b) in first.iter().zip(second) {
                    self.asserted
                        .extend([vec![!below, !a, b], vec![below, a, !b]]);
                }
            }
        }
    }

    /// Whether the simplex's vertex `color` has that color. A `face` replaces its offsets at the
    /// levels 64 and 65, so that all vertices share the gates that read those levels alone.
    fn has_color(&mut self, subject: &Subject, color: usize, face: Option<Literal>) -> Literal {
        let Self {
            aig,
            calls,
            at_least,
            offsets,
            ..
        } = self;
        let comparison = |aig: &mut Aig, axis: usize, level: usize| {
            let shared = face.filter(|_| level == MIDDLE || level == MIDDLE + 1);
            let raised = aig.and(
                shared.unwrap_or(offsets[color][axis]),
                at_least[axis][level - 1],
            );
            aig.or(at_least[axis][level], raised)
        };
        // Where nothing is shared, the calls stay free: that only adds models.
        let oracle = if face.is_some() {
            calls
        } else {
            &mut Calls::default()
        };
        subject.circuit.apply(aig, oracle, comparison)[color]
    }

    fn other_simplex(&mut self, subject: &Subject, case: Case) -> Limited<Literal> {
        let (dimension, (touches, high)) = (dimension(subject.bits), case);
        self.choose_simplex(dimension);
        let touch = |levels: &Vec<Literal>| self.aig.and(levels[MIDDLE - 1], !levels[MIDDLE + 1]);
        let touching: Vec<_> = self.at_least.iter().map(touch).collect();
        let (one, two) = self.aig.count_to_two(&touching);
        let phase = self.at_least[dimension - 2][MIDDLE];
        let (some, more) = (touches != Touches::Never, touches == Touches::More);
        self.asserted
            .extend([[one.is(some)], [two.is(more)], [phase.is(high)]].map(Vec::from));
        for color in 0..=dimension {
            let mut colored = self.has_color(subject, color, (!more).then_some(FALSE));
            if touches == Touches::Once {
                let offsets = touching.iter().zip(&self.offsets[color]);
                let raised: Vec<_> = offsets.map(|(&a, &b)| self.aig.and(a, b)).collect();
                let on_upper_face = self.aig.any(&raised);
                let colored_there = self.has_color(subject, color, Some(TRUE));
                colored = self.aig.choose(on_upper_face, colored_there, colored);
            }
            self.asserted.push(vec![colored]);
            self.within_limits()?;
        }
        self.x = self.at_least[..subject.bits]
            .iter()
            .map(|levels| levels[MIDDLE])
            .collect();
        let excused = ENDPOINTS.map(|endpoint| self.is_simplex_of(endpoint));
        Ok(!self.aig.any(&excused))
    }

    /// Whether x is such an endpoint, and the chosen simplex is its own, vertex by vertex.
    fn is_simplex_of(&mut self, endpoint: Endpoint) -> Literal {
        let Self {
            aig,
            calls,
            at_least,
            offsets,
            x,
            ..
        } = self;
        let mut facts = vec![endpoint.holds(aig, calls, x)];
        for (levels, (low, bit)) in at_least.iter().zip(endpoint.corner(x)) {
            let [lower, upper] = [low, low + MIDDLE].map(|at| aig.and(levels[at], !levels[at + 1]));
            facts.push(aig.choose(bit, upper, lower));
        }
        for (color, vertex) in offsets.iter().enumerate() {
            for (axis, &offset) in vertex.iter().enumerate() {
                facts.push(offset.is(endpoint.offset(vertex.len(), color, axis)));
            }
        }
        aig.all(&facts)
    }

    fn miscolored_endpoint(&mut self, subject: &Subject) -> Limited<Literal> {
        let dimension = dimension(subject.bits);
        self.x = self.aig.inputs(subject.bits);
        let mut faults = Vec::new();
        for endpoint in ENDPOINTS {
            let holds = endpoint.holds(&mut self.aig, &mut self.calls, &self.x);
            let corner = endpoint.corner(&self.x);
            for color in 0..=dimension {
                let comparison = |aig: &mut Aig, axis: usize, level: usize| {
                    let (low, bit) = corner[axis];
                    let lower = low + usize::from(endpoint.offset(dimension, color, axis));
                    aig.choose(
                        bit,
                        TRUE.is(lower + MIDDLE >= level),
                        TRUE.is(lower >= level),
                    )
                };
                let colors = subject
                    .circuit
                    .apply(&mut self.aig, &mut self.calls, comparison);
                faults.push(self.aig.and(holds, !colors[color]));
                self.within_limits()?;
            }
        }
        Ok(self.aig.any(&faults))
    }

    fn unlisted_endpoint(&mut self, subject: &Subject) -> Literal {
        self.x = self.aig.inputs(subject.bits);
        let Self { aig, calls, x, .. } = self;
        let unlisted = ENDPOINTS.map(|endpoint| {
            let mut facts = vec![endpoint.holds(aig, calls, x)];
            for (vertex, _) in subject.listed.iter().filter(|listed| listed.1 == endpoint) {
                facts.push(!aig.equal(x, &vertex_bits(vertex, subject.bits)));
            }
            aig.all(&facts)
        });
        aig.any(&unlisted)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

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
            let made = vec![(Function::Successor, vec![], vec![]); limits::CALLS + 1];
            Formula {
                calls: Calls {
                    instance: None,
                    made,
                },
                ..Formula::default()
            }
        };
        let simplex = full().other_simplex(&subject, (Touches::Never, false));
        for outcome in [simplex, full().miscolored_endpoint(&subject)] {
            assert_eq!(outcome.unwrap_err().what, "calls of S and P in a formula");
        }
    }
}
