//! The exact equilibrium of a complementary pair of bases, before the checker has seen it.

use nashcert_checker::certificate::{Number, Profile, Regularity};
use nashcert_checker::{Checked, Settings, Work};

use super::polytope::{Polytope, Support};
use super::strategy::{LIFTED_SUPPORT, Strategy, orientation};
use super::{Context, memory};
use crate::job::Error;

pub struct Candidate {
    pub profile: Profile,
    /// If it is regular, its index is taken to be +1.
    pub regularity: Regularity,
    supports: [Support; 2],
}

/// A feasible basis's mixed strategy, and how the other player answers it.
struct Half {
    probabilities: Vec<Number>,
    best_responses: Vec<usize>,
    response_payoff: Number,
}

impl Candidate {
    /// From bases that floating point chose. None unless both are feasible.
    pub fn guessed(
        polytopes: [Polytope; 2],
        supports: [Support; 2],
        context: &Context,
    ) -> Result<Option<Self>, Error> {
        Self::new(supports, context, |side, support| {
            Strategy::by_fastest_method(polytopes[side], support, &context.settings)
        })
    }

    /// From bases that exact pivots have reached.
    pub fn known(
        polytopes: [Polytope; 2],
        supports: [Support; 2],
        context: &Context,
    ) -> Result<Self, Error> {
        let candidate = Self::new(supports, context, |side, support| {
            let polytope = polytopes[side];
            let fast = Strategy::by_fastest_method(polytope, support.clone(), &context.settings)?;
            Ok(fast.or_else(|| Strategy::by_elimination(polytope, support)))
        })?;
        Ok(candidate.expect("exact pivots end at feasible bases"))
    }

    fn new<'a>(
        supports: [Support; 2],
        context: &Context,
        strategy: impl Fn(usize, Support) -> Checked<Option<Strategy<'a>>> + Sync,
    ) -> Result<Option<Self>, Error> {
        let entries = supports[0].free.len().pow(2);
        memory::ensure(
            2 * memory::SUPPORT_BYTES * entries,
            "solving for the probabilities",
        )?;
        let name = "Solving the equations of a support";
        let _stage = context.progress.stage(name, "", None);
        let half = |&side: &usize| Ok(strategy(side, supports[side].clone())?.and_then(Half::new));
        let halves = work(&supports, context).each(&[0, 1], half)?;
        let Ok([Some(x), Some(y)]) = <[_; 2]>::try_from(halves) else {
            return Ok(None);
        };
        // If every best response is used, then the supports are those of the bases: of one size,
        // and with nonsingular systems. So no other kind of nonregularity can occur.
        let unused = unused_best_response(1, &x, &y).or_else(|| unused_best_response(2, &y, &x));
        Ok(Some(Self {
            profile: Profile {
                row: x.probabilities,
                column: y.probabilities,
                payoffs: [y.response_payoff, x.response_payoff],
            },
            regularity: unused.unwrap_or(Regularity::Regular { index: 1 }),
            supports,
        }))
    }

    pub fn is_regular(&self) -> bool {
        matches!(self.regularity, Regularity::Regular { .. })
    }

    /// Whether the index is −1 after all. Only rounding errors can lead a path to such an end.
    pub fn has_negative_index(
        &self,
        polytopes: [Polytope; 2],
        context: &Context,
    ) -> Result<bool, Error> {
        if !self.is_regular() {
            return Ok(false);
        }
        let _stage = context.progress.stage("Finding the index", "", None);
        let work = &work(&self.supports, context);
        let sign = |&side: &usize| orientation(polytopes[side], &self.supports[side], work);
        let signs = work.each(&[0, 1], sign)?;
        Ok(self.supports[0].free.len().is_multiple_of(2) == (signs[0] == signs[1]))
    }
}

/// A small support is not worth a second thread.
fn work(supports: &[Support; 2], context: &Context) -> Work {
    let large = supports[0].free.len() >= LIFTED_SUPPORT;
    Work::new(Settings {
        threads: if large { context.settings.threads } else { 1 },
        ..context.settings.clone()
    })
}

impl Half {
    fn new(strategy: Strategy) -> Option<Self> {
        Some(Self {
            best_responses: strategy.best_responses()?,
            probabilities: strategy.probabilities(),
            response_payoff: strategy.response_payoff(),
        })
    }
}

fn unused_best_response(player: usize, own: &Half, other: &Half) -> Option<Regularity> {
    let unplayed = |&&strategy: &&usize| own.probabilities[strategy].word() == Some(0);
    let strategy = other.best_responses.iter().find(unplayed)? + 1;
    Some(Regularity::UnusedBestResponse { player, strategy })
}
