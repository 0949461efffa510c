//! The best or the worst equilibrium, by branch and bound on the tree of faces.
//!
//! Each pass asks for an equilibrium that is better than a threshold. The threshold starts at the
//! best cell, and comes down while there is none, so that a bound is always at hand. The pass that
//! finds none better than a known equilibrium is the proof.

use std::time::Duration;

use nashcert_checker::Work;
use nashcert_checker::certificate::{
    Best, Claim, Game, Number, Objective, Part, Player, Profile, Rational, Step, Tree,
};
use nashcert_checker::explicit::equilibrium::regularity;
use nashcert_checker::explicit::profile::nash;
use nashcert_checker::faces::best::{none_is_better, value};
use nashcert_checker::faces::{self, Goal, Payoffs, Purpose, Setting, is_constant_sum};
use num_traits::{One, Signed};

use super::assemble::SHARE_DONE;
use super::search::{WHOLE, search};
use super::timer::Timer;
use super::{MAX_RESULT_BYTES, Problem, Running, pure_profile, subsets};
use crate::games::Context;
use crate::games::labels::Labels;
use crate::job::{Error, Sealed, seal};

#[derive(Clone, Copy, Debug)]
pub struct Request {
    pub objective: Objective,
    pub worst: bool,
    pub timeout: Option<Duration>,
}

#[derive(Debug)]
pub enum Found {
    Optimal(Sealed<Best>),
    /// The checker has accepted that the profile is an equilibrium, and that none is better than the bound.
    SoFar {
        cause: String,
        profile: Profile,
        bound: Number,
    },
}

/// The first step of the threshold is about this share of the way to the first equilibrium.
const FIRST_STEP: i32 = 32;

struct Ranking<'a> {
    game: &'a Game,
    request: Request,
    setting: Setting<'a>,
    best_known: Profile,
    /// The lowest score that a tree has shown no equilibrium to exceed.
    ceiling: Option<(Rational, Tree)>,
}

pub fn best(game: &Game, request: Request, context: &Context) -> Result<Found, Error> {
    Labels::of(game)?;
    let work = &Work::new(context.settings.clone());
    let setting = Setting::new(Payoffs::Matrix(game), work)?;
    let timer = Timer::start(request.timeout, context)?;
    let first = first_equilibrium(game, request, work, &timer.context);
    let mut ranking = Ranking {
        game,
        request,
        setting,
        best_known: first.map_err(|error| timer.cause().map_or(error, Error::OverLimit))?,
        ceiling: None,
    };
    match ranking.prove(&timer.context) {
        Ok(sealed) => Ok(Found::Optimal(sealed)),
        Err(Error::OverLimit(cause)) => {
            let cause = timer.cause().unwrap_or(cause);
            let _stage = context.progress.stage("Checking what was found", "", None);
            match ranking.checked_bound(context) {
                Ok(bound) => Ok(Found::SoFar {
                    cause,
                    profile: ranking.best_known,
                    bound,
                }),
                Err(Error::OverLimit(_)) => Err(Error::OverLimit(cause)),
                Err(error) => Err(error),
            }
        }
        Err(error) => Err(error),
    }
}

/// The best pure equilibrium, or else any.
fn first_equilibrium(
    game: &Game,
    request: Request,
    work: &Work,
    context: &Context,
) -> Running<Profile> {
    let pure = faces::pure::equilibria(game, work)?;
    let best = pure
        .iter()
        .rev()
        .max_by_key(|pure| request.cell_score(game, pure.row - 1, pure.column - 1));
    match best.and_then(|pure| pure_profile(game, pure)) {
        Some(profile) => Ok(profile),
        None => {
            let solution = crate::games::solve(game.clone(), None, context)?;
            Ok(solution.body().equilibrium.clone())
        }
    }
}

impl Request {
    /// A score is a value, negated where the lowest is sought. This turns either into the other.
    fn signed(self, number: Rational) -> Rational {
        if self.worst { -number } else { number }
    }

    fn score(self, profile: &Profile) -> Rational {
        self.signed(value(self.objective, profile))
    }

    fn cell_score(self, game: &Game, row: usize, column: usize) -> Rational {
        let payoff = |player: &Player| [&game.a, &game.b][player.place()][row][column].rational();
        self.signed(self.objective.players().iter().map(payoff).sum())
    }
}

impl Ranking<'_> {
    fn prove(&mut self, context: &Context) -> Running<Sealed<Best>> {
        let tree = match is_constant_sum(self.setting.payoffs, self.setting.work)? {
            true => tree_of(Vec::new()),
            false => self.descend(context)?,
        };
        let _stage = context.progress.stage("Checking", "", None);
        let work = &Work::new(context.settings.clone());
        let plays = nash(self.game, &self.best_known, work)?;
        let best = Best {
            game: self.game.clone(),
            objective: self.request.objective,
            worst: self.request.worst,
            equilibrium: self.best_known.clone(),
            regularity: regularity(self.game, &plays, work)?,
            tree,
        };
        let claims = vec![Claim::Equilibrium, Claim::Optimal];
        Ok(seal(best, claims, context.settings.clone())?)
    }

    /// Returns the tree which shows that no equilibrium is better than the best known one.
    fn descend(&mut self, context: &Context) -> Running<Tree> {
        let mut threshold = self.best_cell();
        let gap = &threshold - self.request.score(&self.best_known);
        let mut step = round_below(&(gap / Rational::from_integer(FIRST_STEP.into())));
        let mut size = 0;
        loop {
            // A round number, unless the best known equilibrium is about as near.
            let (next, known) = (&threshold - &step, self.request.score(&self.best_known));
            let is_last = &next - &step <= known;
            threshold = match is_last {
                true => known,
                false => (next / &step).floor() * &step,
            };
            let Some(tree) = self.pass(&threshold, context)? else {
                continue;
            };
            let before = std::mem::replace(&mut size, tree.parts.iter().map(length).sum());
            self.ceiling = Some((threshold.clone(), tree.clone()));
            if is_last {
                return Ok(tree);
            }
            // Each pass should take a few times as long as the last, so that all but one hardly count.
            if size < 3 * before {
                step = round_below(&(step * Rational::new(5.into(), 2.into())));
            }
        }
    }

    /// A tree which shows that no score is above the threshold. None if a better equilibrium is known now.
    fn pass(&mut self, threshold: &Rational, context: &Context) -> Running<Option<Tree>> {
        self.aim_at(threshold, context)?;
        let problem = Problem::new(&self.setting, &context.settings, MAX_RESULT_BYTES);
        let stage = context.progress.stage("Searching", SHARE_DONE, Some(WHOLE));
        let mut leaves = Vec::new();
        let parts = search(&problem, Purpose::Equilibria, &mut leaves, &stage);
        for leaf in &leaves {
            let found = subsets::profile(&problem, leaf.points.each_ref(), &leaf.tight);
            if self.request.score(&found) > self.request.score(&self.best_known) {
                self.best_known = found;
            }
        }
        Ok(Some(tree_of(parts?)).filter(|_| leaves.is_empty()))
    }

    fn aim_at(&mut self, score: &Rational, context: &Context) -> Running {
        let Request {
            objective, worst, ..
        } = self.request;
        let (value, work) = (
            self.request.signed(score.clone()),
            &Work::new(context.settings.clone()),
        );
        self.setting.goal = Some(Goal::new(self.game, objective, worst, value, work)?);
        Ok(())
    }

    fn best_cell(&self) -> Rational {
        let [rows, columns] = self.game.size();
        let score = |cell| {
            self.request
                .cell_score(self.game, cell / columns, cell % columns)
        };
        (0..rows * columns)
            .map(score)
            .max()
            .expect("a game has a cell")
    }

    /// Has the checker verify the best known equilibrium, and the lowest ceiling.
    fn checked_bound(&mut self, context: &Context) -> Running<Number> {
        self.setting.tight_at(&self.best_known)?;
        let by_cells = || {
            let mut step = Vec::new();
            super::packing::write(&Step::NoBetterCell, self.game.size(), &mut step);
            (self.best_cell(), tree_of(vec![Part::InMemory(step)]))
        };
        let (score, tree) = self.ceiling.clone().unwrap_or_else(by_cells);
        self.aim_at(&score, context)?;
        none_is_better(&tree, &self.setting)?;
        Ok(self.request.signed(score).into())
    }
}

fn tree_of(parts: Vec<Part>) -> Tree {
    Tree {
        parts,
        covers: Vec::new(),
    }
}

fn length(part: &Part) -> usize {
    match part {
        Part::InMemory(bytes) => bytes.len(),
        Part::InFile { length, .. } => *length,
    }
}

/// The largest of 1, 2 or 5 times a power of 10 that is not above a positive number; else 1.
fn round_below(number: &Rational) -> Rational {
    let times = |factor: i32, power: &Rational| power * Rational::from_integer(factor.into());
    if !number.is_positive() {
        return Rational::one();
    }
    let digits = |integer: &num_bigint::BigInt| integer.to_string().len() as i32;
    let power =
        times(10, &Rational::one()).pow(digits(number.numer()) - digits(number.denom()) - 1);
    let mut round = [50, 20, 10, 5, 2]
        .into_iter()
        .map(|factor| times(factor, &power));
    round.find(|round| round <= number).unwrap_or(power.clone())
}
