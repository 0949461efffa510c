//! Lemke–Howson paths by the lexicographic rule, which never cycles.

use std::borrow::Cow;

use super::dictionary::{Dictionary, Pivot};
use super::exact_tableau::ExactTableau;
use super::labels::Labels;
use super::lemke_howson::{Outcome, Walker, follow, restarts};
use super::polytope::{Polytope, Support};
use crate::job::Progress;

struct ExactWalker<'a> {
    tableau: Cow<'a, ExactTableau>,
    dictionary: Dictionary,
}

impl Walker for ExactWalker<'_> {
    fn dictionary(&self) -> &Dictionary {
        &self.dictionary
    }

    fn relax(&mut self, column: usize) -> Option<usize> {
        let pivot = Pivot {
            row: self.tableau.leaving_row(&self.dictionary, column),
            column,
        };
        self.tableau = Cow::Owned(self.tableau.pivoted(pivot));
        self.dictionary.exchange(pivot);
        Some(self.dictionary.of_column(column))
    }
}

/// The end of the path that misses this label, or with None, of the first short path found.
pub fn path_end(
    polytopes: [Polytope; 2],
    labels: Labels,
    missing: Option<usize>,
    progress: Progress,
) -> [Support; 2] {
    let stage = progress.stage("Pivoting exactly", "pivots", None);
    let origins = polytopes.map(ExactTableau::origin);
    let walker = |side: usize| ExactWalker {
        tableau: Cow::Borrowed(&origins[side]),
        dictionary: Dictionary::origin(polytopes[side].coordinates, polytopes[side].rows),
    };
    let mut tries = missing
        .map(|label| (label, usize::MAX))
        .into_iter()
        .chain(restarts(labels));
    let end = tries.find_map(|(label, cap)| {
        match follow([0, 1].map(walker), labels, label, cap, &stage) {
            Outcome::Ended(supports) => Some(supports),
            Outcome::Capped | Outcome::BrokeDown => None,
        }
    });
    end.expect("the restarts never run out")
}
