//! The reduction in its real direction: solve the game, and read off the sink.
//!
//! The search gets an [`Lcp`], which holds M and b alone. What it finds is a guess, until the
//! decoder of Lemma 6.7 and the checker have confirmed it.

use nashcert_checker::certificate::{
    Build, Claim, MapEquilibrium, Profile, Rational, Regularity, Solution,
};
use nashcert_checker::construction::{Endpoint, Map, MaxAffine, Scalar, column};
use nashcert_checker::limits::within;
use num_traits::{One, ToPrimitive, Zero};

use super::Job;
use super::build::{Correspondence, with_endpoints};
use super::construction::Construction;
use super::inspect::Layout;
use super::map::Outside;
use super::trail::Trail;
use super::{decode, evaluation, map};
use crate::job::{Error, Sealed};
use crate::linear::lemke::{self, ATTEMPTS, Entry, Lcp, MOST_UNKNOWNS};

/// Exact solutions of a map's support that are tried, each from the positive gates of the last.
const MENDINGS: usize = 8;

/// What was confirmed at the end of a path.
pub struct PathEnd<T> {
    pub found: T,
    /// The strategies from 1, with ⋆ last.
    pub support: Vec<usize>,
    pub steps: u64,
    pub trail: Trail,
}

/// Follows one path after another, until `confirm` accepts the positive gates, from 1, at an end.
pub fn search<T>(
    lcp: &Lcp,
    job: &Job,
    mut confirm: impl FnMut(&[usize]) -> Result<Option<T>, Error>,
) -> Result<PathEnd<T>, Error> {
    let must_stop = job.must_stop();
    for attempt in 0..ATTEMPTS {
        let name = if attempt == 0 {
            "following the path"
        } else {
            "following another path"
        };
        let (stage, mut trail) = (job.progress.stage(name, "steps", None), Trail::default());
        let end = lemke::follow(lcp, attempt, |steps, point| {
            job.settings.not_stopped()?;
            if must_stop() {
                return Err(Error::OverLimit(format!(
                    "the time is up after {steps} steps, and the path has not ended; raise --timeout"
                )));
            }
            stage.advance(1);
            trail.pass(steps, point);
            Ok(())
        })?;
        drop(stage);
        let Some(end) = end else { continue };
        let mut support = Vec::from_iter(end.support.iter().map(|row| row + 1));
        if let Some(found) = confirm(&support)? {
            support.push(lcp.size() + 1);
            return Ok(PathEnd {
                found,
                support,
                steps: end.steps,
                trail,
            });
        }
    }
    Err(Error::OverLimit(format!(
        "none of {ATTEMPTS} paths led to a solution: either floating point is too coarse for this \
         game, or it is not the game of a map of the cube"
    )))
}

/// M and b, rounded. The game has these `strategies`.
fn rounded_lcp<T: Scalar + ToPrimitive>(
    map: &impl MaxAffine<Scalar = T>,
    strategies: usize,
) -> Result<Lcp, Error> {
    within(
        "strategies of a game that is solved",
        strategies,
        MOST_UNKNOWNS,
    )?;
    let (mut entries, mut b) = (Vec::new(), Vec::new());
    map.rows(&mut |gate| {
        let rounded = |number: &T| number.to_f64().unwrap_or(f64::NAN);
        let (row, divisor) = (b.len() as u32, rounded(&gate.divisor));
        entries.extend(gate.input.terms.iter().map(|(read, coefficient)| Entry {
            row,
            column: column(*read, map.dimension(), strategies) as u32,
            value: -rounded(coefficient) / divisor,
        }));
        entries.push(Entry {
            row,
            column: row,
            value: 1.0,
        });
        b.push(rounded(&gate.input.constant) / divisor);
    });
    Lcp::new(entries, &b).map_err(|cause| Error::OverLimit(cause.to_string()))
}

/// The game of an instance, with the equilibrium of the sink that its path leads to.
pub fn pivot_instance(
    construction: Construction,
    correspondence: Correspondence,
    job: &Job,
) -> Result<PathEnd<Sealed<Build>>, Error> {
    let strategies = Layout::of_instance(&construction)?.strategies();
    let map = construction.map(1, job)?;
    let stage = job.progress.stage("building the game", "", None);
    let lcp = rounded_lcp(&map, strategies)?;
    drop(stage);
    search(&lcp, job, |active| {
        let Ok(point) = decode::fixed_point(&map, active, job) else {
            return Ok(None);
        };
        match decode::endpoint_at(construction.instance.bits, &point)? {
            (_, Endpoint::Source) => Ok(None),
            sink => with_endpoints(construction.clone(), &[sink], correspondence, job).map(Some),
        }
    })
}

/// The trail of the first path that ends, for a picture. None if the game has over so many `strategies`.
pub fn unconfirmed_trail(construction: &Construction, strategies: usize) -> Option<Trail> {
    let found = Layout::of_instance(construction).ok()?.strategies();
    let job = &Job::default();
    let map = (found <= strategies)
        .then(|| construction.map(1, job))?
        .ok()?;
    let end = search(&rounded_lcp(&map, found).ok()?, job, |_| Ok(Some(())));
    Some(end.ok()?.trail)
}

/// A fixed point of index +1, with the certificate of its equilibrium in the unperturbed game.
pub type SolvedMap = (MapEquilibrium, Sealed<Solution>);

/// The path of a map may also end where a gate ties, which the theorem does not cover.
pub fn pivot_map(map: &Map, job: &Job) -> Result<PathEnd<Result<SolvedMap, Outside>>, Error> {
    search(&rounded_lcp(map, map.strategies())?, job, |active| {
        let Some((point, inputs)) = mended_fixed_point(map, active) else {
            return Ok(None);
        };
        if let Some(tied) = inputs.iter().position(Rational::is_zero) {
            return Ok(Some(Err(Outside::Tie {
                gate: tied + 1,
                point,
            })));
        }
        let equilibrium = map::equilibrium(map, point);
        if equilibrium.fixed_point.index < 0 {
            return Ok(None);
        }
        let sealed = job.seal(explicit_solution(map, inputs), vec![Claim::PositiveIndex])?;
        Ok(Some(Ok((equilibrium, sealed))))
    })
}

/// A fixed point and each gate's input there, by Newton's method from a guess at the positive gates.
fn mended_fixed_point(map: &Map, guess: &[usize]) -> Option<(Vec<Rational>, Vec<Rational>)> {
    let mut active = guess.to_vec();
    for _ in 0..MENDINGS {
        let point = map::solve_support(map, &active)?;
        let (mut inputs, mut image) = (Vec::new(), Vec::new());
        evaluation::each_input(map, &point, &Rational::one(), |row, input| {
            image.extend(row.is_output.then(|| input.clone().max(Rational::zero())));
            inputs.push(input.clone());
        });
        if image == point {
            return Some((point, inputs));
        }
        active = (1..=inputs.len())
            .filter(|gate| inputs[gate - 1] > Rational::zero())
            .collect();
    }
    None
}

/// Section 6.1's equilibrium of the game (S, I). The column player uses each gate in proportion to
/// its value, and the row player uses the same strategies evenly.
fn explicit_solution(map: &Map, inputs: Vec<Rational>) -> Solution {
    let values = inputs.into_iter().map(|input| input.max(Rational::zero()));
    let weights = Vec::from_iter(values.chain([Rational::one()]));
    let star = weights.iter().sum::<Rational>().recip();
    let played = weights.iter().filter(|weight| !weight.is_zero()).count();
    let share = Rational::new(1.into(), played.into());
    let evenly = |weight: &Rational| {
        if weight.is_zero() {
            0.into()
        } else {
            share.clone().into()
        }
    };
    Solution {
        game: map::unperturbed_game(map),
        equilibrium: Profile {
            row: weights.iter().map(evenly).collect(),
            column: weights
                .iter()
                .map(|weight| (weight * &star).into())
                .collect(),
            payoffs: [star.into(), share.into()],
        },
        regularity: Regularity::Regular { index: 1 },
    }
}
