//! Games in which the two payoffs always have the same sum. Their equilibria are the optimal
//! solutions of one linear program and its dual: maximize Σy over the polytope Q.

use nashcert_checker::Checked;
use nashcert_checker::certificate::{Game, Number};

use super::Context;
use super::candidate::Candidate;
use super::polytope::Polytope;
use crate::linear::integer::{Integer, cross, parts};
use crate::linear::{Program, Support, highest_basis};

pub fn is_constant_sum(game: &Game) -> bool {
    let pairs = || game.a.iter().flatten().zip(game.b.iter().flatten());
    // A table of integers needs no long arithmetic.
    let mut in_words = pairs().map(|(a, b)| a.word()?.checked_add(b.word()?));
    if let Some(first @ Some(_)) = in_words.next()
        && in_words.all(|sum| sum == first)
    {
        return true;
    }
    // Not in lowest terms, which would take a gcd for each pair.
    let sum = |(a, b): (&Number, &Number)| match (parts(a), parts(b)) {
        ([a, below], [b, also_below]) if below == also_below => [a + b, below],
        ([a, below_a], [b, below_b]) => [a * &below_b + b * &below_a, below_a * below_b],
    };
    let mut sums = pairs().map(sum);
    let Some([first, below_first]) = sums.next() else {
        return true;
    };
    sums.all(|[own, below]| cross([&own, &below_first, &first, &below]).is_zero())
}

/// One equilibrium of a well-formed constant-sum game.
pub fn equilibrium(game: &Game, context: &Context) -> Checked<Candidate> {
    Guess::new(game, context)?.mended(game, context)
}

/// The basis of Q at which floating point stops.
pub struct Guess {
    basis: Support,
    /// Absent unless that basis is optimal.
    pub candidate: Option<Candidate>,
}

impl Guess {
    pub fn new(game: &Game, context: &Context) -> Checked<Self> {
        let [_, q] = Polytope::of_game(game);
        let stage = context
            .progress
            .stage("Solving a linear program", "pivots", None);
        let basis = highest_basis(q.float_origin(), &context.settings, &stage)?;
        drop(stage);
        let candidate = Candidate::guessed(game, with_complement(&basis), context)?;
        Ok(Self { basis, candidate })
    }

    /// The guess if it is right, and else the optimum that exact pivots reach from it.
    pub fn mended(self, game: &Game, context: &Context) -> Checked<Candidate> {
        if let Some(candidate) = self.candidate {
            return Ok(candidate);
        }
        let [_, q] = Polytope::of_game(game);
        let mut matrix = q.integer_rows();
        let program = Program {
            bounds: matrix.iter_mut().filter_map(Vec::pop).collect(),
            matrix,
            objective: vec![Integer::ONE; q.coordinates],
        };
        let optimum = program.solve(&self.basis, &context.settings, context.progress)?;
        let basis = optimum.expect("Q is bounded, and not empty").support;
        Candidate::known(game, with_complement(&basis), context)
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
