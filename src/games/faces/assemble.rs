//! The stages that lead from a game to its certificate.

use std::sync::atomic::AtomicUsize;

use nashcert_checker::Work;
use nashcert_checker::certificate::{
    Combination, Completeness, Join, NashComponent, NashSubset, Player, Profile, Tree, Vertices,
};
use nashcert_checker::faces::{Purpose, dimension, is_constant_sum, regular_index};
use rustc_hash::FxHashSet;

use super::components::{Components, components};
use super::node::{Leaf, UNKNOWN};
use super::search::{WHOLE, search};
use super::subsets::{Ranges, covers, describe, maximal};
use super::vertices::vertices;
use super::{Problem, Running, constant_sum, too_many};
use crate::games::Context;

pub const SHARE_DONE: &str = "shares (estimated)";

/// What a certificate says of all equilibria, be the game a matrix or a tree.
pub struct Listing {
    /// The subsets, as the search found them.
    pub found: Vec<Leaf>,
    pub subsets: Vec<NashSubset>,
    pub components: Vec<NashComponent>,
    pub completeness: Completeness,
    pub joins: Vec<Join>,
    pub separations: Vec<Combination>,
    pub perturbed: Option<Tree>,
}

/// `leaves` gets the Nash subsets as they are found, and keeps them if a limit ends the job.
/// `one_equilibrium` is asked only if the game is constant-sum.
pub fn listing(
    problem: &Problem,
    one_equilibrium: impl FnOnce() -> Running<Profile>,
    context: &Context,
    leaves: &mut Vec<Leaf>,
) -> Running<Listing> {
    let work = &Work::new(context.settings.clone());
    let parts = if is_constant_sum(problem.setting.payoffs, work)? {
        let equilibrium = one_equilibrium()?;
        let _stage = context
            .progress
            .stage("Finding all optimal strategies", "", None);
        leaves.push(constant_sum::only_subset(problem, &equilibrium)?);
        None
    } else {
        let stage = context.progress.stage("Searching", SHARE_DONE, Some(WHOLE));
        Some(search(problem, Purpose::Equilibria, leaves, &stage)?)
    };
    let stage = context.progress.stage("Finding the components", "", None);
    let found = maximal_subsets(problem, leaves, work)?;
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
    let (subsets, ranges): (Vec<_>, Vec<_>) = subsets.into_iter().collect::<Running<_>>()?;
    let mut components = widest_ranges(&subsets, ranges);
    drop(stage);
    let perturbed = indices(problem, &found, &subsets, &mut components, context)?;
    Ok(Listing {
        found,
        subsets,
        components,
        completeness,
        joins,
        separations,
        perturbed,
    })
}

pub fn maximal_subsets(problem: &Problem, leaves: &[Leaf], work: &Work) -> Running<Vec<Leaf>> {
    let found = problem.each(&maximal(leaves, problem)?, |leaf| {
        measured(problem, leaf, work)
    });
    found.into_iter().collect()
}

/// The subset, with its points, its dimensions and its index known. The points come from its faces
/// alone, so that it does not matter who found the leaf.
fn measured(problem: &Problem, leaf: &Leaf, work: &Work) -> Running<Leaf> {
    if leaf.points[0].is_empty() {
        let [x, y] = Player::BOTH.map(|player| {
            problem
                .face(player, &leaf.tight[player.place()])?
                .interior_point()
        });
        return Ok(Leaf {
            points: [x?, y?],
            ..leaf.clone()
        });
    }
    if leaf.dimensions != UNKNOWN {
        return Ok(leaf.clone());
    }
    let [row, column] =
        [0, 1].map(|place| dimension(&problem.sides[place], &leaf.tight[place], work));
    let index = regular_index(&leaf.tight, problem.setting)?;
    Ok(Leaf {
        dimensions: [row?, column?],
        index,
        ..leaf.clone()
    })
}

/// The components, with the index 0 for now.
fn widest_ranges(subsets: &[NashSubset], ranges: Vec<Ranges>) -> Vec<NashComponent> {
    let mut components = Vec::<NashComponent>::new();
    for (subset, payoff_ranges) in subsets.iter().zip(ranges) {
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
    found: &[Leaf],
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
    let mut counted = FxHashSet::default();
    let is_new = |leaf: &Leaf, counted: &mut FxHashSet<_>| {
        leaf.node.as_ref().is_none_or(|node| {
            counted.insert(Player::BOTH.map(|player| node.tight(player).support()))
        })
    };
    for (leaf, &cover) in leaves
        .iter()
        .zip(&covers)
        .filter(|(leaf, _)| is_new(leaf, &mut counted))
    {
        components[subsets[cover].component - 1].index += leaf.index.map_or(0, i64::from);
    }
    Ok(Some(Tree { parts, covers }))
}

/// Fails if they make more extreme equilibria than the limit.
pub fn all_vertices(
    problem: &Problem,
    found: &[Leaf],
    limit: usize,
    context: &Context,
) -> Running<Vec<[Vertices; 2]>> {
    let stage = context.progress.stage(
        "Listing the extreme equilibria",
        "subsets",
        Some(found.len() as u64),
    );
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
        .map(|[x, y]| match problem.setting.one_population {
            true => x.vertices.len() as u64,
            false => x.vertices.len() as u64 * y.vertices.len() as u64,
        });
    match pairs.sum::<u64>() <= limit as u64 {
        true => Ok(lists),
        false => Err(too_many("extreme", problem.size())),
    }
}
