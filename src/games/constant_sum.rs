//! Games in which the two payoffs always have the same sum. Their equilibria are the optimal
//! solutions of one linear program and its dual: maximize Σy over the polytope Q.

use nashcert_checker::certificate::{Game, Number, Rational};
use num_bigint::BigInt;
use num_traits::One;

use super::candidate::Candidate;
use super::polytope::{Polytope, Support};
use super::program::Program;
use super::{Context, float_simplex, memory};
use crate::job::Error;

/// What the exact program and its dual take for each pair of strategies, with short payoffs.
const PROGRAM_BYTES: usize = 160;

pub fn is_constant_sum(game: &Game) -> bool {
    // Not in lowest terms, which would take a gcd for each pair.
    let sum = |a: &Number, b: &Number| {
        let (a, b) = (a.rational(), b.rational());
        let numerator = a.numer() * b.denom() + b.numer() * a.denom();
        Rational::new_raw(numerator, a.denom() * b.denom())
    };
    let in_words = |a: &Number, b: &Number| a.word()?.checked_add(b.word()?);
    let mut pairs = game.a.iter().flatten().zip(game.b.iter().flatten());
    let Some((a, b)) = pairs.next() else {
        return true;
    };
    let (first, first_in_words) = (sum(a, b).reduced(), in_words(a, b));
    pairs.all(|(a, b)| match first_in_words.zip(in_words(a, b)) {
        Some((first, own)) => first == own,
        None => {
            let own = sum(a, b);
            own.numer() * first.denom() == first.numer() * own.denom()
        }
    })
}

/// One equilibrium of a well-formed constant-sum game.
pub fn equilibrium(game: &Game, context: &Context) -> Result<Candidate, Error> {
    Guess::new(game, context)?.mended(game, context)
}

/// The basis of Q at which floating point stops.
pub struct Guess {
    basis: Support,
    /// Absent unless that basis is optimal.
    pub candidate: Option<Candidate>,
}

impl Guess {
    pub fn new(game: &Game, context: &Context) -> Result<Self, Error> {
        let polytopes = Polytope::of_game(game);
        let basis = float_simplex::highest_basis(polytopes[1], context)?;
        let candidate = Candidate::guessed(polytopes, with_complement(&basis), context)?;
        Ok(Self { basis, candidate })
    }

    /// The guess if it is right, and else the optimum that exact pivots reach from it.
    pub fn mended(self, game: &Game, context: &Context) -> Result<Candidate, Error> {
        if let Some(candidate) = self.candidate {
            return Ok(candidate);
        }
        let polytopes @ [_, q] = Polytope::of_game(game);
        memory::ensure(PROGRAM_BYTES * q.rows * q.coordinates, "exact pivoting")?;
        let mut matrix = q.integer_rows();
        let program = Program {
            bounds: matrix.iter_mut().filter_map(Vec::pop).collect(),
            matrix,
            objective: vec![BigInt::one(); q.coordinates],
        };
        let optimum = program.solve(&self.basis, context)?;
        let basis = optimum.expect("Q is bounded, and not empty").support;
        Candidate::known(polytopes, with_complement(&basis), context)
    }
}

/// The basis of P that has the labels which one of Q lacks, and then that of Q.
fn with_complement(in_q: &Support) -> [Support; 2] {
    let in_p = Support {
        free: in_q.binding.clone(),
        binding: in_q.free.clone(),
    };
    [in_p, in_q.clone()]
}
