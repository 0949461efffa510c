//! The list of a polytope's bases.

use nashcert_checker::certificate::Basis;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Vertex {
    pub basis: Basis,
    /// All the inequalities that bind at the basis's point, which name the vertex.
    pub binding: Basis,
}

impl Vertex {
    pub fn is_simple(&self) -> bool {
        self.basis == self.binding
    }
}

/// The bases of one polytope.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Bases {
    /// Increasing, so the origin is first.
    pub all: Vec<Basis>,
    /// Each basis at which further inequalities bind. Increasing.
    pub degenerate: Vec<Vertex>,
}

impl Bases {
    pub fn vertex(&self, basis: Basis) -> Vertex {
        let place = self
            .degenerate
            .binary_search_by_key(&basis, |vertex| vertex.basis);
        let binding = place.map_or(basis, |place| self.degenerate[place].binding);
        Vertex { basis, binding }
    }
}
