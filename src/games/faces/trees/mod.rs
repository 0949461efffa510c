//! Game trees on the tree of faces: all Nash equilibria, all sequential ones, and beliefs.

#[cfg(test)]
mod tests;

use std::time::Duration;

use nashcert_checker::Work;
use nashcert_checker::certificate::{
    Assessment, Behavior, Claim, GameTree, Number, Player, Profile, Rational, Refinement,
    SequentialEquilibria, Tree, TreeEquilibria, ZoneWeights, rationals,
};
use nashcert_checker::faces::{Node, Payoffs, Purpose, Setting};
use nashcert_checker::trees::Form;
use num_traits::{One, Zero};

use super::assemble::{Listing, SHARE_DONE, listing};
use super::node::Leaf;
use super::outside::{Outside, Subject};
use super::plans::sequential;
use super::plans::zones::{Rules, trembles};
use super::search::{WHOLE, any_leaf, search};
use super::subsets::{covers, maximal};
use super::timer::Timer;
use super::{MAX_RESULT_BYTES, Problem, Running};
use crate::games::Context;
use crate::job::{Error, Sealed, seal};

/// Runs a job on a tree's sequence form, within a time limit. With the tree, others may share in it.
fn on_sequence_form<T>(
    tree: Option<&GameTree>,
    form: &Form,
    timeout: Option<Duration>,
    context: &Context,
    job: impl FnOnce(&Problem, &Context) -> Running<T>,
) -> Running<T> {
    let work = &Work::new(context.settings.clone());
    let setting = &Setting::new(Payoffs::Tree(form), work)?;
    let timer = Timer::start(timeout, context)?;
    let mut problem = Problem::new(setting, &timer.context.settings, MAX_RESULT_BYTES);
    if let Some(tree) = tree {
        problem.outside = Outside::new(|| Subject::Tree(tree.clone()), &context.sharing)?;
    }
    let outcome = job(&problem, &timer.context);
    problem.outside.report(outcome.is_ok());
    outcome.map_err(|error| match (error, timer.cause()) {
        (Error::OverLimit(_), Some(cause)) => Error::OverLimit(cause),
        (error, _) => error,
    })
}

/// All Nash equilibria, and for each component a sequential one or a proof that it holds none.
pub fn equilibria(
    tree: &GameTree,
    timeout: Option<Duration>,
    context: &Context,
) -> Running<Sealed<TreeEquilibria>> {
    let form = &Form::of(tree, &Work::new(context.settings.clone()))?;
    on_sequence_form(Some(tree), form, timeout, context, |problem, context| {
        let listing = listing(
            problem,
            || one_equilibrium(tree, form, context),
            context,
            &mut Vec::new(),
        )?;
        let components = Vec::from_iter(1..=listing.components.len());
        let stage = context.progress.stage(
            "Finding sequential equilibria",
            "components",
            Some(components.len() as u64),
        );
        let refinements = problem.each(&components, |&component| {
            refinement(problem, &listing, component).inspect(|_| stage.advance(1))
        });
        drop(stage);
        let all = TreeEquilibria {
            tree: tree.clone(),
            subsets: listing.subsets,
            components: listing.components,
            completeness: listing.completeness,
            joins: listing.joins,
            separations: listing.separations,
            perturbed: listing.perturbed,
            refinements: refinements.into_iter().collect::<Running<_>>()?,
        };
        let _stage = context.progress.stage("Checking", "", None);
        let claims = vec![Claim::Complete, Claim::Indices, Claim::SequentialComponents];
        Ok(seal(all, claims, context.settings.clone())?)
    })
}

fn one_equilibrium(tree: &GameTree, form: &Form, context: &Context) -> Running<Profile> {
    let solved = crate::games::trees::solve(tree, context)?;
    let play = nashcert_checker::trees::sequential(
        form,
        &solved.body().assessment,
        &Work::new(context.settings.clone()),
    )?
    .play;
    let [row, column] = play
        .plans
        .map(|plan| plan.into_iter().map(Number::from).collect());
    Ok(Profile {
        row,
        column,
        payoffs: play.payoffs.map(Number::from),
    })
}

fn refinement(problem: &Problem, listing: &Listing, component: usize) -> Running<Refinement> {
    let mut trees = Vec::new();
    let members = listing.found.iter().zip(&listing.subsets);
    for (subset, _) in members.filter(|(_, listed)| listed.component == component) {
        let mut root = Node::root(problem.size(), Purpose::Sequential);
        for player in Player::BOTH {
            root.tighten_all(player, &subset.tight[player.place()]);
        }
        let parts = match any_leaf(problem, root)? {
            Ok(leaf) => return Ok(Refinement::Sequential(assessment(problem, &leaf)?)),
            Err(parts) => parts,
        };
        trees.push(Tree {
            parts,
            covers: Vec::new(),
        });
    }
    Ok(Refinement::NotSequential(trees))
}

/// All sequential equilibria of a tree, as convex sets of plans.
pub struct AllSequential {
    pub sealed: Sealed<SequentialEquilibria>,
    /// For each subset, whether all of it has the outcome of its assessment. No claim covers this.
    pub has_one_outcome: Vec<bool>,
}

pub fn sequential_equilibria(
    tree: &GameTree,
    timeout: Option<Duration>,
    context: &Context,
) -> Running<AllSequential> {
    let form = &Form::of(tree, &Work::new(context.settings.clone()))?;
    on_sequence_form(Some(tree), form, timeout, context, |problem, context| {
        let (stage, mut leaves) = (
            context.progress.stage("Searching", SHARE_DONE, Some(WHOLE)),
            Vec::new(),
        );
        let parts = search(problem, Purpose::Sequential, &mut leaves, &stage)?;
        drop(stage);
        let found = maximal(&leaves, problem)?;
        let described = problem.each(&found, |leaf| {
            Ok((
                assessment(problem, leaf)?,
                has_one_outcome(problem, form, leaf)?,
            ))
        });
        let (subsets, has_one_outcome) = described.into_iter().collect::<Running<_>>()?;
        let completeness = Tree {
            parts,
            covers: covers(&leaves, &found),
        };
        let all = SequentialEquilibria {
            tree: tree.clone(),
            subsets,
            completeness,
        };
        let _stage = context.progress.stage("Checking", "", None);
        let sealed = seal(
            all,
            vec![Claim::SequentialComplete],
            context.settings.clone(),
        )?;
        Ok(AllSequential {
            sealed,
            has_one_outcome,
        })
    })
}

/// Whether each leaf that play reaches has one probability on the whole subset.
fn has_one_outcome(problem: &Problem, form: &Form, subset: &Leaf) -> Running<bool> {
    let is_reached = |sequences: &[usize; 2]| {
        [0, 1]
            .into_iter()
            .all(|place| !subset.tight[place].contains(sequences[place]))
    };
    let reached = Vec::from_iter(
        form.leaves
            .iter()
            .map(|leaf| leaf.reach.sequences)
            .filter(is_reached),
    );
    if reached.len() == 1 {
        return Ok(true);
    }
    for player in Player::BOTH {
        let mut face = problem.face(player, &subset.tight[player.place()])?;
        face.close()?;
        if !reached
            .iter()
            .all(|sequences| face.is_constant(sequences[player.place()]))
        {
            return Ok(false);
        }
    }
    Ok(true)
}

/// An assessment whose plans lie inside a leaf of the search for sequential equilibria.
fn assessment(problem: &Problem, leaf: &Leaf) -> Running<Assessment> {
    let node = leaf.node.as_ref().expect("such a leaf keeps its node");
    let [row, column] = Player::BOTH.map(|player| {
        let first = problem.inner_point(player, node.tight(player))?;
        let terms = sequential::rules(node, player).terms(problem, &first)?;
        Running::Ok(trembles(
            &problem.sides[player.place()],
            &terms.expect("a leaf has trembles"),
        ))
    });
    Ok(Assessment {
        trembles: [row?, column?],
    })
}

/// Trembles that make this behavior a sequential equilibrium, or weights which show that none do.
/// The behavior must be well formed.
pub fn beliefs(
    form: &Form,
    behavior: &Behavior,
    context: &Context,
) -> Running<Result<Assessment, ZoneWeights>> {
    let probabilities = behavior
        .probabilities
        .each_ref()
        .map(|own| [vec![Rational::one()], rationals(own)].concat());
    let is_played = |player: Player| {
        probabilities[player.place()]
            .iter()
            .map(|share| !share.is_zero())
            .collect()
    };
    on_sequence_form(None, form, None, context, |problem, _| {
        let [row, column] = Player::BOTH.map(|player| {
            let behavior = Some(&probabilities[player.place()][..]);
            let rules = Rules {
                player,
                playable: is_played(player),
                behavior,
                optimal: is_played(player.other()),
            };
            let terms = rules.terms(problem, &[])?;
            Running::Ok(terms.map(|terms| trembles(&problem.sides[player.place()], &terms)))
        });
        let (row, column) = (row?, column?);
        Ok(row.and_then(|row| {
            Ok(Assessment {
                trembles: [row, column?],
            })
        }))
    })
}
