//! The stages that lead from a game to its certificate.

use std::sync::atomic::AtomicUsize;

use nashcert_checker::Work;
use nashcert_checker::certificate::{
    Completeness, Equilibria, Game, NashComponent, NashSubset, Number, Player, Rational, Tree,
    Vertices,
};
use nashcert_checker::faces::{Purpose, is_constant_sum};

use super::components::{Components, components};
use super::node::Leaf;
use super::search::{WHOLE, search};
use super::subsets::{covers, describe, maximal};
use super::vertices::vertices;
use super::{Problem, Running, constant_sum, max_listed, too_many};
use crate::games::Context;

const SHARE_DONE: &str = "shares (estimated)";

/// `leaves` gets the Nash subsets as they are found, and keeps them if a limit ends the job.
pub fn assemble(
    problem: &Problem,
    extreme: bool,
    context: &Context,
    leaves: &mut Vec<Leaf>,
) -> Running<Equilibria> {
    let work = &Work::new(context.settings.clone());
    let parts = if is_constant_sum(problem.game, work)? {
        let equilibrium = crate::games::constant_sum::equilibrium(problem.game, context)?.profile;
        let _stage = context
            .progress
            .stage("Finding all optimal strategies", "", None);
        leaves.push(constant_sum::only_subset(problem, &equilibrium, work)?);
        None
    } else {
        let stage = context.progress.stage("Searching", SHARE_DONE, Some(WHOLE));
        Some(search(problem, Purpose::Equilibria, leaves, &stage)?)
    };
    let stage = context.progress.stage("Finding the components", "", None);
    let found = maximal(leaves, problem)?;
    let tree = |parts| {
        Completeness::Tree(Tree {
            parts,
            covers: covers(leaves, &found),
        })
    };
    let completeness = parts.map_or(Completeness::ConstantSum, tree);
    let Components {
        numbers,
        joins,
        separations,
    } = components(problem, &found)?;
    let numbered: Vec<_> = found.iter().zip(numbers).collect();
    let subsets = problem.each(&numbered, |&(leaf, component)| {
        describe(problem, leaf, component)
    });
    let subsets: Vec<_> = subsets.into_iter().collect::<Running<_>>()?;
    let mut components = payoff_ranges(problem.game, &found, &subsets);
    drop(stage);
    let perturbed = indices(problem, &found, &subsets, &mut components, context)?;
    let extreme = extreme
        .then(|| all_vertices(problem, &found, context))
        .transpose()?;
    let game = problem.game.clone();
    Ok(Equilibria {
        game,
        subsets,
        components,
        completeness,
        joins,
        separations,
        perturbed,
        extreme,
    })
}

/// The components, with the index 0 for now.
fn payoff_ranges(game: &Game, found: &[&Leaf], subsets: &[NashSubset]) -> Vec<NashComponent> {
    let mut components = Vec::<NashComponent>::new();
    for (leaf, subset) in found.iter().zip(subsets) {
        let range = |player: usize| match &subset.faces[1 - player].ends {
            None => [(); 2].map(|()| subset.point.payoffs[player].clone()),
            Some(ends) => ends.each_ref().map(|end| {
                let response = leaf.tight[1 - player].best_responses()[0];
                let played = end
                    .strategy
                    .iter()
                    .enumerate()
                    .filter(|(_, x)| x.word() != Some(0));
                let paid = |(other, x): (usize, &Number)| {
                    game.payoff(player, response, other).rational() * x.rational()
                };
                played.map(paid).sum::<Rational>().into()
            }),
        };
        let payoff_ranges = [0, 1].map(range);
        let Some(component) = components.get_mut(subset.component - 1) else {
            components.push(NashComponent {
                index: 0,
                payoff_ranges,
            });
            continue;
        };
        for ([lowest, highest], [low, high]) in
            component.payoff_ranges.iter_mut().zip(payoff_ranges)
        {
            *lowest = lowest.rational().min(low.rational()).into();
            *highest = highest.rational().max(high.rational()).into();
        }
    }
    components
}

/// Fills in the indices, and returns the perturbed game's tree if they need it.
fn indices(
    problem: &Problem,
    found: &[&Leaf],
    subsets: &[NashSubset],
    components: &mut [NashComponent],
    context: &Context,
) -> Running<Option<Tree>> {
    let regular = || {
        subsets
            .iter()
            .filter_map(|subset| Some((subset.component, subset.index?)))
    };
    if components.len() <= regular().count() + 1 {
        let rest = 1 - regular().map(|(_, index)| i64::from(index)).sum::<i64>();
        components
            .iter_mut()
            .for_each(|component| component.index = rest);
        regular().for_each(|(component, index)| components[component - 1].index = index.into());
        return Ok(None);
    }
    let stage = context
        .progress
        .stage("Finding the indices", SHARE_DONE, Some(WHOLE));
    let mut leaves = Vec::new();
    let parts = search(problem, Purpose::Perturbed, &mut leaves, &stage)?;
    let covers = covers(&leaves, found);
    for (leaf, &cover) in leaves.iter().zip(&covers) {
        components[subsets[cover].component - 1].index += leaf.index.map_or(0, i64::from);
    }
    Ok(Some(Tree { parts, covers }))
}

fn all_vertices(
    problem: &Problem,
    found: &[&Leaf],
    context: &Context,
) -> Running<Vec<[Vertices; 2]>> {
    let stage = context.progress.stage(
        "Listing the extreme equilibria",
        "subsets",
        Some(found.len() as u64),
    );
    let limit = max_listed(problem.game);
    let allowed = AtomicUsize::new(2 * limit);
    let lists = problem.each(found, |leaf| {
        let of = |player: Player| vertices(problem, player, &leaf.tight[player.place()], &allowed);
        let lists = [of(Player::Row)?, of(Player::Column)?];
        stage.advance(1);
        Ok(lists)
    });
    let lists: Vec<_> = lists.into_iter().collect::<Running<_>>()?;
    let pairs = lists
        .iter()
        .map(|[x, y]| x.vertices.len() as u64 * y.vertices.len() as u64);
    match pairs.sum::<u64>() <= limit as u64 {
        true => Ok(lists),
        false => Err(too_many("extreme", problem.game)),
    }
}
