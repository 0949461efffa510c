//! One equilibrium of a tree: the kinds `solve-tree` and `verify-tree`.

use super::no_beliefs::no_beliefs;
use super::{Form, Play, nash, sequential};
use crate::certificate::{Claim, Number, Tested, TreeSolution, TreeVerification};
use crate::{Checked, Work, same};

pub fn solve(solution: &TreeSolution, work: &Work) -> Checked<Vec<Claim>> {
    let form = Form::of(&solution.tree, work)?;
    let assessed = sequential(&form, &solution.assessment, work)?;
    payoffs_are_stated(&solution.payoffs, assessed.play)?;
    Ok(vec![Claim::Equilibrium, Claim::Sequential])
}

pub fn verify(given: &TreeVerification, work: &Work) -> Checked<Vec<Claim>> {
    let form = Form::of(&given.tree, work)?;
    let (play, claims) = match &given.profile {
        Tested::Sequential(assessment) => (
            sequential(&form, assessment, work)?.play,
            vec![Claim::Equilibrium, Claim::Sequential],
        ),
        Tested::NotSequential(behavior, zone) => {
            let play = nash(&form, behavior, work)?;
            no_beliefs(&form, behavior, zone, work)?;
            (play, vec![Claim::Equilibrium, Claim::NotSequential])
        }
    };
    payoffs_are_stated(&given.payoffs, play)?;
    Ok(claims)
}

/// SPEC.md §13, condition 8: the payoffs are those of the best responses.
fn payoffs_are_stated(stated: &[Number; 2], play: Play) -> Checked {
    same(
        "the pair of payoffs",
        stated,
        &play.payoffs.map(Number::from),
    )
}
