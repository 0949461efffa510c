//! SPEC.md §16: the symmetric equilibria of a symmetric game, and which are evolutionarily stable.

use num_bigint::BigInt;

use super::subsets::regular_index;
use super::{FaceFault, Payoffs, Setting, Tight, verify_listed};
use crate::certificate::{Claim, Game, Profile, SymmetricEquilibria, SymmetricSolution};
use crate::exact::determinant_sign::determinant_sign;
use crate::exact::elimination::clear_denominators;
use crate::{Checked, Work, same};

/// The kind `solve-symmetric`.
pub fn solution(solution: &SymmetricSolution, work: &Work) -> Checked<Vec<Claim>> {
    let setting = &one_population(&solution.game, work)?;
    let tight = index_is_symmetric(solution, setting)?;
    let ess = stability(&solution.game, &tight, solution.index, work)?;
    same("evolutionary stability", &solution.ess, &ess)?;
    Ok(vec![Claim::Symmetric])
}

/// The kind `symmetric-equilibria`.
pub fn all(all: &SymmetricEquilibria, work: &Work) -> Checked<Vec<Claim>> {
    let game = &all.listed.game;
    let subsets = verify_listed(&all.listed, &one_population(game, work)?)?;
    let ess = work.each(&subsets, |subset| {
        stability(game, &subset.tight[0], subset.listed.index, work)
    })?;
    same("evolutionary stability", &all.ess, &ess)?;
    Ok(vec![Claim::SymmetricComplete, Claim::SymmetricIndices])
}

/// SPEC.md §16, condition 1: B is the transpose of A.
pub fn one_population<'a>(game: &'a Game, work: &'a Work) -> Checked<Setting<'a>> {
    let setting = Setting::new(Payoffs::Matrix(game), work)?;
    FaceFault::AsymmetricGame.unless(game.is_symmetric())?;
    Ok(Setting {
        one_population: true,
        ..setting
    })
}

/// SPEC.md §16, condition 2: the strategy is an equilibrium against itself, of the stated payoff
/// and index.
fn index_is_symmetric(solution: &SymmetricSolution, setting: &Setting) -> Checked<Tight> {
    let tight = setting.tight_at(&Profile {
        row: solution.strategy.clone(),
        column: solution.strategy.clone(),
        payoffs: [solution.payoff.clone(), solution.payoff.clone()],
    })?;
    let index = regular_index(&tight, setting)?;
    same("the symmetric index", &solution.index, &index)?;
    let [tight, _] = tight;
    Ok(tight)
}

/// SPEC.md §16, condition 3: a regular equilibrium is stable just if zᵀAz < 0 for each z ≠ 0 on its
/// support that adds up to 0. Sylvester's criterion decides that, in the basis e_i − e_first.
pub fn stability(
    game: &Game,
    tight: &Tight,
    index: Option<i8>,
    work: &Work,
) -> Checked<Option<bool>> {
    if index.is_none() {
        return Ok(None);
    }
    let support = tight.support();
    for size in 2..=support.len() {
        let played = &support[..size];
        let payoffs = played.iter().flat_map(|&own| game.payoffs(0, own, played));
        let (payoffs, _) = clear_denominators(&Vec::from_iter(payoffs), work)?;
        let both = |i: usize, j: usize| &payoffs[i * size + j] + &payoffs[j * size + i];
        let entry = |i, j| -> BigInt { both(i, 0) + both(0, j) - both(i, j) - both(0, 0) };
        let row = |i| (1..size).map(|j| entry(i, j)).collect();
        if determinant_sign((1..size).map(row).collect(), work)? <= 0 {
            return Ok(Some(false));
        }
    }
    Ok(Some(true))
}
