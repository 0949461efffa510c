//! All equilibria of a game, by a tree of faces of the two best-response polytopes.
//!
//! At an equilibrium each label is tight on one polytope or the other. The tree tries both for one
//! label after another, and ends a branch with a dominance argument once its face is empty.

mod assemble;
mod basis;
pub mod best;
mod better;
mod bound;
mod components;
mod constant_sum;
mod dominance;
mod errand;
mod exact;
mod float;
mod flows;
mod known;
mod matrix;
mod node;
mod order;
mod outside;
mod packing;
mod part;
mod plans;
mod problem;
mod rounding;
mod search;
mod subsets;
mod symmetric;
mod timer;
pub mod trees;
mod vertices;
mod visit;
mod weights;
mod writer;

use std::time::Duration;

pub use errand::run_errand;
use nashcert_checker::certificate::{
    Claim, Equilibria, Game, Number, Profile, Pure, PureEquilibrium,
};
use nashcert_checker::faces::{self, Payoffs, Setting};
use nashcert_checker::{Settings, Work};
use node::Leaf;
use outside::{Outside, Subject};
use problem::Problem;
pub use symmetric::symmetric_equilibria;

use super::Context;
use super::labels::Labels;
use super::polytope::Polytope;
use super::strategy_set::simplify_points;
use super::symmetric::against_itself;
use crate::job::{Error, Kind, Sealed, seal};

/// The result of a stage, unless a limit ends it.
type Running<T = ()> = Result<T, Error>;

/// The bytes of a result. With its game, it then fits in a file that the checker reads.
pub const MAX_RESULT_BYTES: usize = 1_000_000_000;
/// The probabilities in a list of extreme or pure equilibria.
const LISTED_PROBABILITIES: usize = 5_000_000;
/// The pure equilibria that lead the list of a search which did not end.
const LEADING_PURE: usize = 100;

#[derive(Clone, Copy, Debug)]
pub struct Request {
    pub extreme: bool,
    pub timeout: Option<Duration>,
    pub max_result_bytes: usize,
}

#[derive(Debug)]
pub enum Found<K = Equilibria> {
    All(Sealed<K>),
    /// The checker has accepted each profile as an equilibrium. There may be others.
    Some {
        cause: String,
        equilibria: Vec<Profile>,
    },
}

pub fn equilibria(game: &Game, request: Request, context: &Context) -> Result<Found, Error> {
    Labels::of(game)?;
    let work = &Work::new(context.settings.clone());
    let setting = &Setting::new(Payoffs::Matrix(game), work)?;
    let claims = vec![Claim::Complete, Claim::Indices];
    find(game, setting, request, context, claims, |all, _, _, _| {
        Ok(all)
    })
}

/// `finish` makes the certificate's content from the list, and from its subsets as they were found.
fn find<K: Kind>(
    game: &Game,
    setting: &Setting,
    request: Request,
    context: &Context,
    claims: Vec<Claim>,
    finish: fn(Equilibria, &[Leaf], &Problem, &Context) -> Running<K>,
) -> Result<Found<K>, Error> {
    let timer = timer::Timer::start(request.timeout, context)?;
    let timed = &timer.context;
    let mut problem = Problem::new(setting, &timed.settings, request.max_result_bytes);
    let subject = || match setting.one_population {
        true => Subject::OnePopulation(game.clone()),
        false => Subject::Game(game.clone()),
    };
    problem.outside = Outside::new(subject, &context.sharing)?;
    let mut leaves = Vec::new();
    let assembled = assemble(game, &problem, request.extreme, timed, &mut leaves);
    let sealed = assembled.and_then(|(all, found)| {
        let content = finish(all, &found, &problem, timed)?;
        let _stage = context.progress.stage("Checking", "", None);
        Ok(seal(content, claims, timed.settings.clone())?)
    });
    problem.outside.report(sealed.is_ok());
    let cause = match sealed {
        Ok(sealed) => return Ok(Found::All(sealed)),
        Err(Error::OverLimit(cause)) => timer.cause().unwrap_or(cause),
        Err(error) => return Err(error),
    };
    let _stage = context.progress.stage("Checking what was found", "", None);
    let problem = problem.with_settings(&context.settings);
    match so_far(game, &problem, &leaves) {
        Ok(equilibria) => Ok(Found::Some { cause, equilibria }),
        Err(Error::OverLimit(_)) => Err(Error::OverLimit(cause)),
        Err(error) => Err(error),
    }
}

fn assemble(
    game: &Game,
    problem: &Problem,
    extreme: bool,
    context: &Context,
    leaves: &mut Vec<Leaf>,
) -> Running<(Equilibria, Vec<Leaf>)> {
    let one_equilibrium = || {
        let profile = crate::games::constant_sum::equilibrium(game, context)?.profile;
        Ok(match problem.setting.one_population {
            true => against_itself(&profile),
            false => profile,
        })
    };
    let mut listing = assemble::listing(problem, one_equilibrium, context, leaves)?;
    let one_population = problem.setting.one_population;
    simplify_points(
        Polytope::of_game(game),
        &mut listing.subsets,
        one_population,
    );
    let extreme =
        extreme.then(|| assemble::all_vertices(problem, &listing.found, max_listed(game), context));
    let all = Equilibria {
        game: game.clone(),
        subsets: listing.subsets,
        components: listing.components,
        completeness: listing.completeness,
        joins: listing.joins,
        separations: listing.separations,
        perturbed: listing.perturbed,
        extreme: extreme.transpose()?,
    };
    Ok((all, listing.found))
}

/// The pure equilibria, which the search may come to last; then one equilibrium of each subset that
/// has been found, and no larger one around it.
fn so_far(game: &Game, problem: &Problem, leaves: &[Leaf]) -> Running<Vec<Profile>> {
    let work = &Work::new(problem.settings.clone());
    let pure = faces::pure::equilibria(game, work)?;
    let leading = pure
        .iter()
        .filter(|pure| pure.row == pure.column || !problem.setting.one_population)
        .take(LEADING_PURE)
        .filter_map(|pure| pure_profile(game, pure));
    let mut profiles = Vec::from_iter(leading);
    let profile = |leaf: &Leaf| subsets::profile(problem, leaf.points.each_ref(), &leaf.tight);
    let found = assemble::maximal_subsets(problem, leaves, work)?;
    let others = Vec::from_iter(
        found
            .iter()
            .map(profile)
            .filter(|found| !profiles.contains(found)),
    );
    profiles.extend(others);
    work.each(&profiles, |profile| problem.setting.tight_at(profile))?;
    Ok(profiles)
}

pub fn pure(game: &Game, settings: Settings) -> Result<Sealed<Pure>, Error> {
    Labels::of(game)?;
    let equilibria = faces::pure::equilibria(game, &Work::new(settings.clone()))?;
    if equilibria.len() > max_listed(game) {
        return Err(too_many("pure", game.size()));
    }
    Ok(seal(
        Pure {
            game: game.clone(),
            equilibria,
        },
        vec![Claim::PureComplete],
        settings,
    )?)
}

/// None if the game has no such strategies.
pub fn pure_profile(game: &Game, pure: &PureEquilibrium) -> Option<Profile> {
    let (row, column) = (pure.row.checked_sub(1)?, pure.column.checked_sub(1)?);
    let payoff = |matrix: &[Vec<Number>]| matrix.get(row)?.get(column).cloned();
    let certain = |count, chosen| {
        (0..count)
            .map(|own| i64::from(own == chosen).into())
            .collect()
    };
    let [rows, columns] = game.size();
    let payoffs = [payoff(&game.a)?, payoff(&game.b)?];
    Some(Profile {
        row: certain(rows, row),
        column: certain(columns, column),
        payoffs,
    })
}

/// How many extreme or pure equilibria of this game a list may have.
pub fn max_listed(game: &Game) -> usize {
    max_listed_of(game.size())
}

fn max_listed_of(size: [usize; 2]) -> usize {
    LISTED_PROBABILITIES / size.iter().sum::<usize>().max(1)
}

fn too_many(kind: &str, size: [usize; 2]) -> Error {
    let limit = max_listed_of(size);
    Error::OverLimit(format!(
        "there are over {limit} {kind} equilibria to list; without --{kind} they come as a few sets"
    ))
}
