//! The tree of bases, in which Bland's rule for minimizing Σy gives each basis one parent.
//!
//! Floating point finds a basis's children where no decision is close. Elsewhere the exact tableau
//! does, and it is computed only then, from the nearest ancestor that has one.

use std::sync::{Arc, OnceLock};

use nashcert_checker::certificate::Basis;

use super::bases::{Bases, Vertex};
use super::float::{Estimated, children};
use super::tableau::child;
use crate::games::polytope::{Polytope, first};
use crate::linear::{Dictionary, ExactTableau, Pivot};

/// Every so many levels, a path is confirmed exactly: rounding cannot send the search in circles.
const CONFIRMED_DEPTH: usize = 256;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arithmetic {
    /// Fast, and wrong if rounding errors pass their estimate unnoticed.
    FloatFirst,
    Exact,
}

pub struct Node {
    pub side: usize,
    basis: Basis,
    depth: usize,
    dictionary: Dictionary,
    float: Option<Estimated>,
    /// None inside if exact arithmetic finds that this node is not in the tree.
    exact: OnceLock<Option<ExactTableau>>,
    /// Kept only while the exact tableau may have to be computed from it.
    parent: Option<Edge>,
}

pub struct Edge {
    parent: Arc<Node>,
    pivot: Pivot,
    /// Whether floating point chose this pivot.
    guessed: bool,
}

impl Node {
    pub fn origin(side: usize, polytope: Polytope, arithmetic: Arithmetic) -> Self {
        Self {
            side,
            basis: first(polytope.coordinates),
            depth: 0,
            dictionary: polytope.dictionary(),
            float: (arithmetic == Arithmetic::FloatFirst)
                .then(|| Estimated::at_origin(polytope.float_origin())),
            exact: OnceLock::from(Some(polytope.exact_origin())),
            parent: None,
        }
    }

    pub fn child(edge: Edge) -> Self {
        let Edge { parent, pivot, .. } = &edge;
        let mut dictionary = parent.dictionary.clone();
        let exchanged = 1 << dictionary.of_row(pivot.row) | 1 << dictionary.of_column(pivot.column);
        dictionary.exchange(*pivot);
        Self {
            side: parent.side,
            basis: parent.basis ^ exchanged,
            depth: parent.depth + 1,
            dictionary,
            float: parent
                .float
                .as_ref()
                .and_then(|float| float.pivoted(*pivot)),
            exact: OnceLock::new(),
            parent: Some(edge),
        }
    }

    fn exact(&self) -> Option<&ExactTableau> {
        let from_parent = || {
            let Edge {
                parent,
                pivot,
                guessed,
            } = self.parent.as_ref()?;
            let tableau = parent.exact()?;
            let right =
                !guessed || child(tableau, &parent.dictionary, pivot.column) == Some(*pivot);
            right.then(|| tableau.pivoted(*pivot))
        };
        self.exact.get_or_init(from_parent).as_ref()
    }

    /// Records this basis and puts its children on the stack. None if floating point has erred.
    pub fn visit(mut self, found: &mut Bases, stack: &mut Vec<Edge>) -> Option<()> {
        found.all.push(self.basis);
        let float = self
            .float
            .as_ref()
            .filter(|_| !(self.depth + 1).is_multiple_of(CONFIRMED_DEPTH));
        let guess = float.and_then(|float| children(float, &self.dictionary));
        let guessed = guess.is_some();
        let pivots = match guess {
            Some(pivots) => pivots,
            None => {
                let pivots = self.visit_exactly(found)?;
                self.parent = None;
                pivots
            }
        };
        if !pivots.is_empty() {
            let node = Arc::new(self);
            let edge = |pivot| Edge {
                parent: Arc::clone(&node),
                pivot,
                guessed,
            };
            stack.extend(pivots.into_iter().map(edge));
        }
        Some(())
    }

    fn visit_exactly(&self, found: &mut Bases) -> Option<Vec<Pivot>> {
        let (tableau, dictionary) = (self.exact()?, &self.dictionary);
        let tight =
            (0..dictionary.rows()).filter(|&row| tableau.sign(row, dictionary.columns()).is_eq());
        let binding = tight.fold(self.basis, |set, row| set | 1 << dictionary.of_row(row));
        if binding != self.basis {
            found.degenerate.push(Vertex {
                basis: self.basis,
                binding,
            });
        }
        let pivot = |column| child(tableau, dictionary, column);
        Some((0..dictionary.columns()).filter_map(pivot).collect())
    }
}
