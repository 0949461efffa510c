//! Lemke–Howson paths by the lexicographic rule, which never cycles.

use std::borrow::Cow;

use super::dictionary::{Dictionary, Pivot};
use super::exact_tableau::ExactTableau;
use super::labels::Labels;
use super::lemke_howson::{Outcome, Paths, Walker, restarts, supports};
use super::polytope::{Polytope, Support};
use super::{Context, memory};
use crate::job::Error;

/// What the two first tableaus take for each pair of strategies while they are made.
const TABLEAU_BYTES: usize = 128;

struct ExactWalker<'a> {
    tableau: Cow<'a, ExactTableau>,
    dictionary: Dictionary,
}

impl Walker for ExactWalker<'_> {
    fn dictionary(&self) -> &Dictionary {
        &self.dictionary
    }

    fn bytes_for_pivot(&self) -> usize {
        self.tableau.bytes_for_pivot()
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
    pub fn new(
        polytopes: [Polytope<'a>; 2],
        labels: Labels,
        context: &'a Context,
    ) -> Result<Self, Error> {
        memory::ensure(TABLEAU_BYTES * labels.cells(), "exact pivoting")?;
        Ok(Self {
            polytopes,
            labels,
            origins: polytopes.map(ExactTableau::origin),
            context,
        })
    }

    fn walkers(&self) -> [ExactWalker<'_>; 2] {
        [0, 1].map(|side| ExactWalker {
            tableau: Cow::Borrowed(&self.origins[side]),
            dictionary: Dictionary::origin(
                self.polytopes[side].coordinates,
                self.polytopes[side].rows,
            ),
        })
    }

    /// The end of the path that misses this label, or None if it takes over so many `pivots`.
    /// `visit` is given the means to read each vertex after the origin.
    pub fn end(
        &self,
        missing: usize,
        mut pivots: usize,
        mut visit: impl FnMut(&dyn Fn() -> [Support; 2]),
    ) -> Result<Option<[Support; 2]>, Error> {
        let mut paths = Paths::new("Pivoting exactly", self.labels, &mut pivots, self.context);
        let visit = |walkers: &[ExactWalker; 2]| visit(&|| supports(walkers));
        Ok(
            match paths.follow(self.walkers(), missing, usize::MAX, visit)? {
                Outcome::Ended(supports) => Some(supports),
                Outcome::Capped | Outcome::BrokeDown => None,
            },
        )
    }

    /// The end of the first short path found, or None if that takes over so many `pivots` in all.
    pub fn first_end(&self, mut pivots: usize) -> Result<Option<[Support; 2]>, Error> {
        let mut paths = Paths::new("Pivoting exactly", self.labels, &mut pivots, self.context);
        for (label, cap) in restarts(self.labels) {
            match paths.follow(self.walkers(), label, cap, |_| {})? {
                Outcome::Ended(supports) => return Ok(Some(supports)),
                _ if paths.are_used_up() => break,
                Outcome::Capped | Outcome::BrokeDown => {}
            }
        }
        Ok(None)
    }
}
