//! The mixed strategies at the vertices of equilibria.

use nashcert_checker::Settings;
use nashcert_checker::certificate::{Basis, Number, Profile};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::games::polytope::Polytope;
use crate::games::strategy::Strategy;
use crate::games::vertices::Vertex;
use crate::job::Error;

/// A vertex's mixed strategy, and what the best responses to it pay.
#[derive(Clone)]
struct Point {
    probabilities: Vec<Number>,
    response_payoff: Number,
}

/// The vertices that are solved so far. Equal fractions share their memory: a game with very many
/// equilibria tends to repeat a few.
pub struct Points<'a> {
    polytopes: [Polytope<'a>; 2],
    known: [FxHashMap<Basis, Point>; 2],
    numbers: FxHashSet<Number>,
    settings: &'a Settings,
}

impl<'a> Points<'a> {
    pub fn new(polytopes: [Polytope<'a>; 2], settings: &'a Settings) -> Self {
        Self {
            polytopes,
            known: Default::default(),
            numbers: Default::default(),
            settings,
        }
    }

    pub fn solve(&mut self, side: usize, vertex: Vertex) -> Result<Strategy<'a>, Error> {
        let (polytope, basis) = (self.polytopes[side], vertex.basis);
        // Only floating point can have listed such a basis.
        let singular = || Error::Refuted(format!("the listed basis {basis} is singular"));
        let strategy = Strategy::oriented(polytope, polytope.support(basis), self.settings)?;
        let strategy = strategy.ok_or_else(singular)?;
        if !self.known[side].contains_key(&vertex.binding) {
            let probabilities = strategy.probabilities().into_iter();
            let point = Point {
                probabilities: probabilities.map(|number| self.shared(number)).collect(),
                response_payoff: self.shared(strategy.response_payoff()),
            };
            self.known[side].insert(vertex.binding, point);
        }
        Ok(strategy)
    }

    fn shared(&mut self, number: Number) -> Number {
        if let Some(earlier) = self.numbers.get(&number) {
            return earlier.clone();
        }
        self.numbers.insert(number.clone());
        number
    }

    fn point(&mut self, side: usize, vertex: Vertex) -> Result<Point, Error> {
        if !self.known[side].contains_key(&vertex.binding) {
            self.solve(side, vertex)?;
        }
        Ok(self.known[side][&vertex.binding].clone())
    }

    pub fn profile(&mut self, pair: &[Vertex; 2]) -> Result<Profile, Error> {
        let (x, y) = (self.point(0, pair[0])?, self.point(1, pair[1])?);
        Ok(Profile {
            row: x.probabilities,
            column: y.probabilities,
            payoffs: [y.response_payoff, x.response_payoff],
        })
    }
}
