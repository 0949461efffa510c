//! The two best-response polytopes of a game, their vertices, and their labels.

use num_bigint::BigInt;
use num_traits::Zero;

use crate::certificate::{Audit, Basis, Game, Rational};
use crate::exact::polytope::{Inequalities, Polytope, Set};
use crate::{Checked, Work, cost};

/// P holds the row player's mixed strategies x, and Q the column player's y.
pub struct Polytopes<'a> {
    pub p: Enumerated<'a>,
    pub q: Enumerated<'a>,
}

/// A polytope with all its lexicographically feasible bases, of which the origin is the first.
pub struct Enumerated<'a> {
    pub polytope: Polytope,
    pub bases: &'a [Basis],
    /// The vertex of each basis, named by all the inequalities that bind at it.
    pub vertices: Vec<Set>,
}

/// SPEC.md §8, condition 1: `bases` passes §7 for P, and then for Q.
pub fn all_bases_are_listed<'a>(audit: &'a Audit, work: &Work) -> Checked<Polytopes<'a>> {
    let p = best_response_polytope(&audit.game, 0, work)?;
    let q = best_response_polytope(&audit.game, 1, work)?;
    Ok(Polytopes {
        p: Enumerated::new(p, &audit.bases[0], work)?,
        q: Enumerated::new(q, &audit.bases[1], work)?,
    })
}

/// The polytope of `player`'s mixed strategies. It has a row for each of the other's responses.
fn best_response_polytope(game: &Game, player: usize, work: &Work) -> Checked<Polytope> {
    let strategies = Vec::from_iter(0..game.size()[player]);
    let row = |response| game.payoffs(1 - player, response, &strategies);
    let mut matrix: Vec<_> = (0..game.size()[1 - player]).map(row).collect();
    // No shift that makes the payoffs positive changes a basis, so this is the least whole one.
    let ceilings = matrix.iter().flatten().map(|x| x.ceil().to_integer());
    let shift = BigInt::zero().max(1 - ceilings.min().unwrap_or_default());
    work.spend(cost::shifting(matrix.len() * strategies.len(), &shift))?;
    for payoff in matrix.iter_mut().flatten() {
        let numerator = payoff.numer() + &shift * payoff.denom();
        *payoff = Rational::new_raw(numerator, payoff.denom().clone());
    }
    Polytope::new(&matrix, work)
}

impl<'a> Enumerated<'a> {
    fn new(polytope: Polytope, bases: &'a [Basis], work: &Work) -> Checked<Self> {
        let vertices = polytope.vertices(bases, work)?;
        Ok(Self {
            polytope,
            bases,
            vertices,
        })
    }

    pub fn inequalities(&self) -> Inequalities {
        self.polytope.inequalities
    }

    pub fn is_simple(&self, vertex: Set) -> bool {
        self.inequalities().is_simple(vertex)
    }

    /// Each vertex but the origin once, in increasing order.
    pub fn distinct_vertices(&self) -> Vec<Set> {
        let mut vertices = self.vertices[1..].to_vec();
        vertices.sort_unstable();
        vertices.dedup();
        vertices
    }

    /// The vertex of a set of inequalities, if that is one of the bases.
    pub fn vertex_of(&self, basis: Set) -> Option<Set> {
        let place = self.bases.binary_search(&basis.into()).ok()?;
        Some(self.vertices[place])
    }
}

impl Polytopes<'_> {
    /// The inequalities of Q with the labels that a set of P's inequalities lacks: a row that is
    /// played must be a best response, and a column that is no best response must not be played.
    pub fn missing_labels(&self, in_p: Set) -> Set {
        let played_rows = self.p.inequalities().free_coordinates(in_p);
        let best_columns = self.p.inequalities().rows_in(in_p);
        self.q.inequalities().binding(best_columns, played_rows)
    }
}
