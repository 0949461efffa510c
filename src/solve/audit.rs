//! Every extreme equilibrium with its index, the components, and whether the game is degenerate.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::labels::Labels;
use super::matching::{complementary_bases, degenerate_pairs};
use super::polytope::{Polytope, first, members};
use super::reverse_search::{Arithmetic, Bases, enumerate};
use super::strategy::{Strategy, endpoint_sign};
use super::vertices::Vertex;
use super::{Context, DEFAULT_MAX_BASES, nash_sets};
use crate::job::Error;
use crate::job::{Sealed, seal};
use crate::spec::Game;
use crate::spec::limits::{AUDIT_LABELS, within};
use crate::spec::{Audit, Basis, Claim, ExtremeEquilibrium, Profile, Witness};

pub fn audit(game: Game, context: &Context) -> Result<Sealed<Audit>, Error> {
    let labels = Labels::of(&game)?;
    within(
        "strategies of both players in an audit",
        labels.count(),
        AUDIT_LABELS,
    )?;
    let attempt = |arithmetic| {
        let bases = enumerate(Polytope::of_game(&game), arithmetic, context)?;
        let _stage = context.progress.stage("Checking", "", None);
        let audit = describe(&game, labels, bases, context)?;
        let degeneracy = if audit.witness.is_some() {
            Claim::Degenerate
        } else {
            Claim::Nondegenerate
        };
        let claims = vec![Claim::Complete, Claim::Indices, degeneracy];
        Ok(seal(audit, claims, context.settings.clone())?)
    };
    match attempt(Arithmetic::FloatFirst) {
        Err(Error::Refuted(_)) => attempt(Arithmetic::Exact),
        verdict => verdict,
    }
}

/// Only floating point can have listed a singular basis.
fn strategy_at(polytope: Polytope, basis: Basis) -> Result<Strategy, Error> {
    let singular = || Error::Refuted(format!("the listed basis {basis} is singular"));
    Strategy::at(polytope, basis).ok_or_else(singular)
}

fn describe(
    game: &Game,
    labels: Labels,
    bases: [Bases; 2],
    context: &Context,
) -> Result<Audit, Error> {
    let polytopes = Polytope::of_game(game);
    // An equilibrium takes the memory of about two bases for each of its probabilities.
    let memory = context.max_bases.max(DEFAULT_MAX_BASES);
    let limit = memory / (2 * labels.count());
    let too_many = |what: &str, limit: usize| {
        Error::OverLimit(format!(
            "there are over {limit} {what}; raise --max-bases to allow more"
        ))
    };
    let complementary = complementary_bases(labels, &bases);
    let vertices = |pair: &[Basis; 2]| {
        [0, 1].map(|side| Vertex {
            basis: pair[side],
            binding: bases[side].binding(pair[side]),
        })
    };
    let mut pairs: Vec<_> = complementary
        .iter()
        .map(vertices)
        .filter(is_regular)
        .collect();
    let degenerate = limit
        .checked_sub(pairs.len())
        .and_then(|left| degenerate_pairs(labels, &bases, left));
    pairs.extend(degenerate.ok_or_else(|| too_many("extreme equilibria", limit))?);
    pairs.sort_by_cached_key(|pair| canonical_order(polytopes, pair));
    let names: Vec<_> = pairs
        .iter()
        .map(|pair| pair.map(|vertex| vertex.binding))
        .collect();
    let maximal_nash_subsets = nash_sets::maximal_subsets(&names, memory)
        .ok_or_else(|| too_many("entries in the maximal Nash subsets", memory))?;

    // Each complementary pair is an equilibrium of the perturbed game, and lends its sign.
    let mut signs = FxHashMap::<[Basis; 2], i64>::default();
    let mut solved = FxHashMap::default();
    let mut solve = |side: usize, vertex: Vertex| {
        let strategy = strategy_at(polytopes[side], vertex.basis)?;
        solved
            .entry((side, vertex.binding))
            .or_insert_with(|| (strategy.probabilities(), strategy.response_payoff()));
        Ok::<_, Error>(strategy)
    };
    for [x, y] in complementary.iter().map(vertices) {
        let sign = endpoint_sign(&[solve(0, x)?, solve(1, y)?]);
        *signs.entry([x.binding, y.binding]).or_default() += sign.map_or(0, i64::from);
    }
    for (side, vertex) in pairs.iter().flat_map(|pair| pair.iter().enumerate()) {
        if let Entry::Vacant(entry) = solved.entry((side, vertex.binding)) {
            let strategy = strategy_at(polytopes[side], vertex.basis)?;
            entry.insert((strategy.probabilities(), strategy.response_payoff()));
        }
    }

    let components = nash_sets::components(&names);
    let mut component_indices = vec![0; components.iter().copied().max().unwrap_or(0)];
    let mut equilibria = Vec::with_capacity(pairs.len());
    for ((pair, name), component) in pairs.iter().zip(&names).zip(components) {
        let sum = signs.get(name).copied().unwrap_or(0);
        component_indices[component - 1] += sum;
        let [(row, second), (column, first)] = [0, 1].map(|s| solved[&(s, name[s])].clone());
        let profile = Profile {
            row,
            column,
            payoffs: [first, second],
        };
        let index = is_regular(pair).then_some(sum.signum() as i8);
        equilibria.push(ExtremeEquilibrium {
            profile,
            index,
            component,
        });
    }
    Ok(Audit {
        game: game.clone(),
        witness: witness(polytopes, &bases)?,
        bases: bases.map(|bases| bases.all),
        equilibria,
        component_indices,
        maximal_nash_subsets,
    })
}

fn is_regular(pair: &[Vertex; 2]) -> bool {
    pair.iter().all(|vertex| vertex.basis == vertex.binding)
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
fn witness(polytopes: [Polytope; 2], bases: &[Bases; 2]) -> Result<Option<Witness>, Error> {
    let candidates = (0..2).flat_map(|side| {
        bases[side].degenerate.iter().map(move |&(basis, binding)| {
            let support = support(polytopes[side], binding);
            (support.count_ones(), side, support, binding, basis)
        })
    });
    let Some((_, side, _, binding, basis)) = candidates.min() else {
        return Ok(None);
    };
    Ok(Some(Witness {
        player: side + 1,
        strategy: strategy_at(polytopes[side], basis)?.probabilities(),
        best_responses: members(binding >> polytopes[side].coordinates)
            .map(|r| r + 1)
            .collect(),
    }))
}
