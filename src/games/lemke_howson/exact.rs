//! Lemke–Howson paths by the lexicographic rule, which never cycles.

use std::borrow::Cow;

use nashcert_checker::Checked;

use super::paths::{Outcome, Paths, Walker, supports};
use crate::games::Context;
use crate::games::labels::Labels;
use crate::games::polytope::Polytope;
use crate::linear::{Dictionary, ExactTableau, Pivot, Support};

struct ExactWalker<'a> {
    tableau: Cow<'a, ExactTableau>,
    dictionary: Dictionary,
}

impl Walker for ExactWalker<'_> {
    fn dictionary(&self) -> &Dictionary {
        &self.dictionary
    }

    fn relax(&mut self, column: usize) -> Option<usize> {
        let row = self.tableau.leaving_row(&self.dictionary, column);
        let pivot = Pivot { row, column };
        self.tableau = Cow::Owned(self.tableau.pivoted(pivot));
        self.dictionary.exchange(pivot);
        Some(self.dictionary.of_column(column))
    }
}

pub struct ExactPaths<'a> {
    polytopes: [Polytope<'a>; 2],
    labels: Labels,
    origins: [ExactTableau; 2],
    context: &'a Context,
}

impl<'a> ExactPaths<'a> {
    pub fn new(polytopes: [Polytope<'a>; 2], labels: Labels, context: &'a Context) -> Self {
        Self {
            polytopes,
            labels,
            origins: polytopes.map(|polytope| polytope.exact_origin()),
            context,
        }
    }

    fn walkers(&self) -> [ExactWalker<'_>; 2] {
        [0, 1].map(|side| ExactWalker {
            tableau: Cow::Borrowed(&self.origins[side]),
            dictionary: self.polytopes[side].dictionary(),
        })
    }

    /// The end of the path that misses this label, or None if it takes over so many `pivots`.
    /// `visit` is given the means to read each vertex after the origin.
    pub fn end(
        &self,
        missing: usize,
        mut pivots: usize,
        mut visit: impl FnMut(&dyn Fn() -> [Support; 2]),
    ) -> Checked<Option<[Support; 2]>> {
        let mut paths = Paths::new("Pivoting exactly", self.labels, &mut pivots, self.context);
        let visit = |walkers: &[ExactWalker; 2]| visit(&|| supports(walkers));
        match paths.follow(self.walkers(), missing, usize::MAX, visit)? {
            Outcome::Ended(supports) => Ok(Some(supports)),
            Outcome::Capped | Outcome::BrokeDown => Ok(None),
        }
    }

    /// The end of the first short path found, or None if that takes over so many `pivots` in all.
    pub fn first_end(&self, mut pivots: usize) -> Checked<Option<[Support; 2]>> {
        let mut paths = Paths::new("Pivoting exactly", self.labels, &mut pivots, self.context);
        paths.first_end(|| self.walkers(), usize::MAX)
    }
}
