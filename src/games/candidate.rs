//! The exact equilibrium of a complementary pair of bases, before the checker has seen it.

use nashcert_checker::certificate::{Game, Profile, Regularity};
use nashcert_checker::explicit::equilibrium::{regularity, unused_best_response};
use nashcert_checker::explicit::profile::Play;
use nashcert_checker::{Checked, Settings, Work};

use super::Context;
use super::polytope::Polytope;
use super::strategy::{Solver, Strategy};
use crate::linear::{self, Support};

/// A smaller support is not worth a second thread.
const THREADED_SUPPORT: usize = 24;

pub struct Candidate {
    pub profile: Profile,
    /// If it is regular, its index is taken to be +1.
    pub regularity: Regularity,
    plays: [Play; 2],
}

impl Candidate {
    /// From bases that floating point chose. None unless both are feasible.
    pub fn guessed(game: &Game, bases: [Support; 2], context: &Context) -> Checked<Option<Self>> {
        Self::new(game, bases, linear::solve_guess, context)
    }

    /// From bases that exact pivots have reached.
    pub fn known(game: &Game, bases: [Support; 2], context: &Context) -> Checked<Self> {
        let candidate = Self::new(game, bases, linear::solve, context)?;
        Ok(candidate.expect("exact pivots end at feasible bases"))
    }

    fn new(
        game: &Game,
        bases: [Support; 2],
        solver: Solver,
        context: &Context,
    ) -> Checked<Option<Self>> {
        let name = "Solving the equations of a support";
        let _stage = context.progress.stage(name, "", None);
        let half = |&side: &usize| {
            let (polytope, basis) = (Polytope::of_game(game)[side], bases[side].clone());
            let strategy = Strategy::new(polytope, basis, solver, &context.settings)?;
            Ok(strategy.and_then(|strategy| Some((strategy.play()?, strategy.probabilities()))))
        };
        let halves = work(bases[0].free.len(), context).each(&[0, 1], half)?;
        let Ok([Some((x, row)), Some((y, column))]) = <[_; 2]>::try_from(halves) else {
            return Ok(None);
        };
        let payoffs = [y.payoff.clone(), x.payoff.clone()];
        let plays = [x, y];
        Ok(Some(Self {
            profile: Profile {
                row,
                column,
                payoffs,
            },
            // If every best response is used, then the supports are those of the bases: of one
            // size, and with nonsingular systems. So no other kind of nonregularity can occur.
            regularity: unused_best_response(&plays).unwrap_or(Regularity::Regular { index: 1 }),
            plays,
        }))
    }

    pub fn is_regular(&self) -> bool {
        matches!(self.regularity, Regularity::Regular { .. })
    }

    /// Whether the index is −1 after all. Only rounding errors can lead a path to such an end.
    pub fn has_negative_index(&self, game: &Game, context: &Context) -> Checked<bool> {
        let _stage = context.progress.stage("Finding the index", "", None);
        let work = &work(self.plays[0].support.len(), context);
        Ok(regularity(game, &self.plays, work)? == Regularity::Regular { index: -1 })
    }
}

fn work(support: usize, context: &Context) -> Work {
    let large = support >= THREADED_SUPPORT;
    Work::new(Settings {
        threads: if large { context.settings.threads } else { 1 },
        ..context.settings.clone()
    })
}
