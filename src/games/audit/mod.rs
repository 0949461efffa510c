//! Every extreme equilibrium with its index, the components, and whether the game is degenerate.

mod matching;
pub(super) mod nash_sets;
mod points;

use matching::{complementary_bases, degenerate_pairs};
use nashcert_checker::certificate::{Audit, Basis, Claim, ExtremeEquilibrium, Game, Witness};
use nashcert_checker::cost;
use nashcert_checker::limits::{AUDIT_LABELS, within};
use points::Points;
use rustc_hash::FxHashMap;

use super::labels::Labels;
use super::polytope::{Polytope, first, members};
use super::strategy::endpoint_sign;
use super::vertices::{Arithmetic, Bases, RAISE_MAX_BASES, Vertex, enumerate};
use super::{Context, DEFAULT_MAX_BASES};
use crate::job::{Error, Sealed, seal};

pub fn audit(game: Game, context: &Context) -> Result<Sealed<Audit>, Error> {
    let labels = Labels::of(&game)?;
    let what = "strategies of both players in an audit";
    within(what, labels.count(), AUDIT_LABELS).map_err(refused)?;
    let attempt = |arithmetic| {
        let bases = all_bases(&game, labels, arithmetic, context)?;
        let audit = describe(&game, labels, bases, context)?;
        let degeneracy = match audit.witness {
            Some(_) => Claim::Degenerate,
            None => Claim::Nondegenerate,
        };
        let claims = vec![Claim::Complete, Claim::Indices, degeneracy];
        let _stage = context.progress.stage("Checking", "", None);
        Ok(seal(audit, claims, context.settings.clone())?)
    };
    let verdict = match attempt(Arithmetic::FloatFirst) {
        Err(Error::Refuted(_)) => attempt(Arithmetic::Exact),
        verdict => verdict,
    };
    context.settings.not_stopped()?;
    verdict.map_err(|error| match error {
        Error::OverLimit(cause) => refused(cause),
        other => other,
    })
}

fn refused(cause: impl std::fmt::Display) -> Error {
    Error::OverLimit(format!(
        "{cause}. `nashcert equilibria` finds all equilibria of far larger games, without the \
         verdict on degeneracy, and `nashcert solve` finds one"
    ))
}

/// The search ends as soon as it has more bases than may be listed, or than the checker would read.
fn all_bases(
    game: &Game,
    labels: Labels,
    arithmetic: Arithmetic,
    context: &Context,
) -> Result<[Bases; 2], Error> {
    let checkable = context.settings.max_work / cost::bases(1, labels.count()).steps();
    let (max_bases, advice) = match usize::try_from(checkable) {
        Ok(checkable) if checkable < context.max_bases => {
            (checkable, "raise --max-work to check more")
        }
        _ => (context.max_bases, RAISE_MAX_BASES),
    };
    let limited = Context {
        max_bases,
        ..context.clone()
    };
    enumerate(Polytope::of_game(game), arithmetic, advice, &limited)
}

fn too_many(what: &str, limit: usize) -> Error {
    Error::OverLimit(format!(
        "there are over {limit} {what}; raise --max-bases to allow more"
    ))
}

fn describe(
    game: &Game,
    labels: Labels,
    bases: [Bases; 2],
    context: &Context,
) -> Result<Audit, Error> {
    let _stage = context.progress.stage("Finding the equilibria", "", None);
    let polytopes = Polytope::of_game(game);
    let room = context.max_bases.max(DEFAULT_MAX_BASES);
    let vertices = |pair: [Basis; 2]| [0, 1].map(|side| bases[side].vertex(pair[side]));
    let complementary: Vec<_> = complementary_bases(labels, &bases)
        .into_iter()
        .map(vertices)
        .collect();
    let pairs = extreme_pairs(polytopes, labels, &complementary, &bases, room)?;
    let names: Vec<_> = pairs.iter().map(name).collect();
    let maximal_nash_subsets = nash_sets::maximal_subsets(&names, room)
        .ok_or_else(|| too_many("entries in the maximal Nash subsets", room))?;

    // Each complementary pair is an equilibrium of the perturbed game, and lends its sign.
    let mut points = Points::new(polytopes, &context.settings);
    let mut signs = FxHashMap::<[Basis; 2], i64>::default();
    for pair in &complementary {
        let sign = endpoint_sign(&[points.solve(0, pair[0])?, points.solve(1, pair[1])?]);
        *signs.entry(name(pair)).or_default() += sign.map_or(0, i64::from);
    }

    let components = nash_sets::components(&names);
    let mut component_indices = vec![0; components.iter().copied().max().unwrap_or(0)];
    let mut equilibria = Vec::with_capacity(pairs.len());
    for (pair, component) in pairs.iter().zip(components) {
        let sum = signs.get(&name(pair)).copied().unwrap_or(0);
        component_indices[component - 1] += sum;
        equilibria.push(ExtremeEquilibrium {
            profile: points.profile(pair)?,
            index: are_simple(pair).then_some(sum.signum() as i8),
            component,
        });
    }
    Ok(Audit {
        game: game.clone(),
        witness: witness(polytopes, &bases, &mut points)?,
        bases: bases.map(|bases| bases.all),
        equilibria,
        component_indices,
        maximal_nash_subsets,
    })
}

/// The completely labeled pairs of vertices, in the certificate's order. They may take the `room`
/// of so many bases.
fn extreme_pairs(
    polytopes: [Polytope; 2],
    labels: Labels,
    complementary: &[[Vertex; 2]],
    bases: &[Bases; 2],
    room: usize,
) -> Result<Vec<[Vertex; 2]>, Error> {
    // An equilibrium takes the memory of about two bases for each of its probabilities.
    let limit = room / (2 * labels.count());
    let mut pairs: Vec<_> = complementary.iter().copied().filter(are_simple).collect();
    let left = limit.checked_sub(pairs.len());
    let degenerate = left.and_then(|left| degenerate_pairs(labels, bases, left));
    pairs.extend(degenerate.ok_or_else(|| too_many("extreme equilibria", limit))?);
    pairs.sort_by_cached_key(|pair| canonical_order(polytopes, pair));
    Ok(pairs)
}

fn name(pair: &[Vertex; 2]) -> [Basis; 2] {
    pair.map(|vertex| vertex.binding)
}

/// Such an equilibrium is regular, and no other is.
fn are_simple(pair: &[Vertex; 2]) -> bool {
    pair.iter().all(Vertex::is_simple)
}

fn support(polytope: Polytope, binding: Basis) -> Basis {
    first(polytope.coordinates) & !binding
}

/// The order that [`Audit::equilibria`] states.
fn canonical_order(polytopes: [Polytope; 2], pair: &[Vertex; 2]) -> (u32, [Basis; 2], [Basis; 2]) {
    let supports = [0, 1].map(|side| support(polytopes[side], pair[side].binding));
    let responses = [0, 1].map(|side| pair[side].binding >> polytopes[side].coordinates);
    (
        supports[0].count_ones() + supports[1].count_ones(),
        supports,
        responses,
    )
}

/// The degenerate vertex with the smallest support, which is the easiest to confirm by hand.
fn witness(
    polytopes: [Polytope; 2],
    bases: &[Bases; 2],
    points: &mut Points,
) -> Result<Option<Witness>, Error> {
    let candidates = (0..2).flat_map(|side| {
        bases[side].degenerate.iter().map(move |&vertex| {
            let support = support(polytopes[side], vertex.binding);
            (support.count_ones(), side, support, vertex.binding, vertex)
        })
    });
    let Some((_, side, _, binding, vertex)) = candidates.min() else {
        return Ok(None);
    };
    let best_responses = members(binding >> polytopes[side].coordinates);
    Ok(Some(Witness {
        player: side + 1,
        strategy: points.solve(side, vertex)?.probabilities(),
        best_responses: best_responses.map(|response| response + 1).collect(),
    }))
}
