//! One sequential equilibrium: guess a basis in floats, and solve it exactly.

use nashcert_checker::certificate::{Assessment, Claim, GameTree, TreeNode, TreeSolution, Tremble};
use nashcert_checker::trees::Form;
use nashcert_checker::{Checked, Settings, Work};

use super::lemke::{Ending, Path};
use super::perturbed::{Equations, Perturbed};
use super::practice::regrets;
use super::regrets::{behavior, payoffs};
use super::subgames::{Solved, by_subgames};
use crate::games::Context;
use crate::job::{Error, Sealed, Stage, seal};
use crate::linear::field::{Exact, Field};
use crate::linear::shadowed::Shadowed;
use crate::linear::sparse::Factored;

/// Paths differ much in length, so a long one is given up for another that may be twice as long.
/// The first may take this many pivots for each equation.
const FIRST_PIVOTS: usize = 8;
/// Paths in floats, and how many of them may go wrong, before exact arithmetic takes over.
const GUESSES: usize = 12;
const MISTAKES: usize = 4;
/// Rounds of regret matching before a path, which they shorten severalfold.
const MOST_ROUNDS: usize = 1000;

pub fn solve(tree: &GameTree, context: &Context) -> Result<Sealed<TreeSolution>, Error> {
    solve_after_guesses(tree, GUESSES, context)
}

pub(super) fn solve_after_guesses(
    tree: &GameTree,
    guesses: usize,
    context: &Context,
) -> Result<Sealed<TreeSolution>, Error> {
    let settings = &context.settings;
    let stage = context.progress.stage("Solving", "pivots", None);
    let (assessment, payoffs) = by_subgames(tree, |subgame| {
        settings.not_stopped()?;
        if let Some(solved) = single_choice(subgame) {
            return Ok(solved);
        }
        let form = Form::of(subgame, &Work::new(settings.clone()))?;
        let assessment = by_pivoting(&Perturbed::of(&form)?, guesses, &stage, settings)?;
        let payoffs = payoffs(&form, &behavior(&assessment));
        Ok((assessment, payoffs))
    })?;
    drop(stage);
    let solution = TreeSolution {
        tree: tree.clone(),
        assessment,
        payoffs,
    };
    let _stage = context.progress.stage("Checking", "", None);
    let claims = vec![Claim::Equilibrium, Claim::Sequential];
    Ok(seal(solution, claims, settings.clone())?)
}

/// If one player picks among leaves: the first of the best.
fn single_choice(subgame: &GameTree) -> Option<Solved> {
    let (TreeNode::Move { player, .. }, children) = subgame.nodes.split_first()? else {
        return None;
    };
    let leaves = children.iter().map(|node| match node {
        TreeNode::Leaf(payoffs) => Some(payoffs),
        _ => None,
    });
    let leaves: Vec<_> = leaves.collect::<Option<_>>()?;
    let own = |&action: &usize| leaves[action][player.place()].rational();
    let best = (0..leaves.len()).rev().max_by_key(own)?;
    let tremble = |action| Tremble {
        order: u32::from(action != best),
        factor: 1.into(),
    };
    let mut trembles = [Vec::new(), Vec::new()];
    trembles[player.place()] = (0..leaves.len()).map(tremble).collect();
    Some((Assessment { trembles }, leaves[best].clone()))
}

fn by_pivoting(
    game: &Perturbed,
    guesses: usize,
    stage: &Stage,
    settings: &Settings,
) -> Checked<Assessment> {
    let equations = game.equations();
    let rough = equations.map(Shadowed::of);
    let start = |seed| regrets(game.form, game.size().min(MOST_ROUNDS), seed, settings);
    let (mut pivots, mut mistakes) = (FIRST_PIVOTS * (game.size() + 1), 0);
    for seed in 0..guesses {
        match Path::start(game, &rough, &start(seed)?).follow(pivots, stage, settings)? {
            Ending::Basis(basis) => match at_basis(game, &equations, &basis, settings)? {
                Some(assessment) => return Ok(assessment),
                None => mistakes += 1,
            },
            Ending::Lost => mistakes += 1,
            Ending::OutOfPivots => pivots *= 2,
        }
        if mistakes == MISTAKES {
            break;
        }
    }
    let ending = Path::start(game, &equations, &start(0)?).follow(usize::MAX, stage, settings)?;
    let Ending::Basis(basis) = ending else {
        unreachable!("an exact path ends at an equilibrium");
    };
    Ok(at_basis(game, &equations, &basis, settings)?.expect("an exact path stays feasible"))
}

/// None if the basis is singular, or gives a negative excess or regret for small ε.
fn at_basis(
    game: &Perturbed,
    equations: &Equations<Exact>,
    basis: &[usize],
    settings: &Settings,
) -> Checked<Option<Assessment>> {
    let columns = Vec::from_iter(basis.iter().map(|&unknown| &equations.columns[unknown]));
    let Some(factored) = Factored::of(&columns, settings)? else {
        return Ok(None);
    };
    let mut lowest_terms = vec![None; 2 * game.actions()];
    for (order, right) in equations.right.iter().enumerate() {
        settings.not_stopped()?;
        for (&unknown, value) in basis.iter().zip(factored.solve(right)) {
            if let Some(term @ None) = lowest_terms.get_mut(unknown).filter(|_| !value.is_zero()) {
                if !value.is_positive() {
                    return Ok(None);
                }
                *term = Some((order, value));
            }
        }
    }
    Ok(Some(game.assessment(&lowest_terms)))
}
