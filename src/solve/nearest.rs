//! The exact equilibrium that a rounded profile stands for.
//!
//! Each probability may lie anywhere within its tolerance. A strategy whose probability cannot be
//! 0 must be a best response. Each other strategy is either unplayed or a best response, and the
//! search tries both. For one such choice, the two players' strategies solve two linear programs.

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::Context;
use super::candidate::Candidate;
use super::linear::integer_row;
use super::polytope::{Polytope, Support};
use super::program::Program;
use super::regrets::payoffs_against;
use crate::job::{Error, Progress};
use crate::spec::{Game, Number, Rational};

/// Choices that are tried before the search gives up without an answer.
const MOST_CHOICES: usize = 10_000;

/// A probability, as far as it is known.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rounded {
    pub value: Rational,
    pub tolerance: Rational,
}

impl Rounded {
    fn allows(&self, exact: &Number) -> bool {
        (exact.rational() - &self.value).abs() <= self.tolerance
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Open,
    Unplayed,
    BestResponse,
}

type Roles = [Vec<Role>; 2];
pub type Strategies = [Vec<Number>; 2];

/// An equilibrium within the tolerances, or None if there is none.
pub fn nearest(
    game: &Game,
    rounded: &[Vec<Rounded>; 2],
    context: &Context,
) -> Result<Option<Strategies>, Error> {
    if let Some(found) = regular_on_the_given_supports(game, rounded, context)? {
        return Ok(Some(found));
    }
    let stage = context
        .progress
        .stage("Searching near the profile", "choices", None);
    let quiet = &Context {
        progress: Progress::default(),
        ..context.clone()
    };
    let roles = |of_zero: Role| {
        let role = |number: &Rounded| match number {
            _ if number.value > number.tolerance => Role::BestResponse,
            _ if number.value.is_zero() => of_zero,
            _ => Role::Open,
        };
        rounded
            .each_ref()
            .map(|numbers| numbers.iter().map(role).collect())
    };
    // An equilibrium that keeps the given zeros is sought first.
    let mut waiting: Vec<Roles> = vec![roles(Role::Open), roles(Role::Unplayed)];
    waiting.dedup();
    for _ in 0..MOST_CHOICES {
        let Some(roles) = waiting.pop() else {
            return Ok(None);
        };
        stage.advance(1);
        let Some(strategies) = closest_pair(game, rounded, &roles, quiet)? else {
            continue;
        };
        let Some((player, strategy)) = played_in_vain(game, &strategies) else {
            return Ok(Some(strategies));
        };
        for role in [Role::Unplayed, Role::BestResponse] {
            let mut decided = roles.clone();
            decided[player][strategy] = role;
            waiting.push(decided);
        }
    }
    Err(Error::OverLimit(format!(
        "no equilibrium was found or ruled out in {MOST_CHOICES} choices of supports; give more digits"
    )))
}

/// The usual case, which takes two linear systems.
fn regular_on_the_given_supports(
    game: &Game,
    rounded: &[Vec<Rounded>; 2],
    context: &Context,
) -> Result<Option<Strategies>, Error> {
    let played = |numbers: &Vec<Rounded>| {
        Vec::from_iter((0..numbers.len()).filter(|&own| numbers[own].value.is_positive()))
    };
    let played = rounded.each_ref().map(played);
    if played[0].len() != played[1].len() {
        return Ok(None);
    }
    let supports = [0, 1].map(|side| Support {
        free: played[side].clone(),
        binding: played[1 - side].clone(),
    });
    let candidate = Candidate::guessed(Polytope::of_game(game), supports, context)?;
    let allowed = |strategies: &Strategies| {
        let mut pairs = rounded.iter().flatten().zip(strategies.iter().flatten());
        pairs.all(|(number, exact)| number.allows(exact))
    };
    let regular = candidate.filter(Candidate::is_regular);
    Ok(regular
        .map(|found| [found.profile.row, found.profile.column])
        .filter(allowed))
}

/// The first player and strategy that is played, and is no best response.
fn played_in_vain(game: &Game, strategies: &Strategies) -> Option<(usize, usize)> {
    (0..2).find_map(|player| {
        let payoffs = payoffs_against(game, player, &strategies[1 - player]);
        let best = payoffs.best();
        let in_vain =
            |&own: &usize| strategies[player][own].word() != Some(0) && !payoffs.tie(own, best);
        Some((player, (0..strategies[player].len()).find(in_vain)?))
    })
}

fn closest_pair(
    game: &Game,
    rounded: &[Vec<Rounded>; 2],
    roles: &Roles,
    context: &Context,
) -> Result<Option<Strategies>, Error> {
    let Some(x) = closest(game, 0, &rounded[0], roles, context)? else {
        return Ok(None);
    };
    Ok(closest(game, 1, &rounded[1], roles, context)?.map(|y| [x, y]))
}

/// The strategy of `player` that fits the roles and needs the smallest part of its tolerances.
fn closest(
    game: &Game,
    player: usize,
    rounded: &[Rounded],
    roles: &Roles,
    context: &Context,
) -> Result<Option<Vec<Number>>, Error> {
    let playable =
        Vec::from_iter((0..rounded.len()).filter(|&own| roles[player][own] != Role::Unplayed));
    // The coordinates are the playable strategies' probabilities, and then that part.
    let part = playable.len();
    let mut program = Program {
        matrix: Vec::new(),
        bounds: Vec::new(),
        objective: vec![BigInt::zero(); part + 1],
    };
    program.objective[part] = -BigInt::one();
    let mut require = |terms: &[(usize, Rational)], bound: Rational| {
        let mut row = vec![Rational::zero(); part + 1];
        terms
            .iter()
            .for_each(|(axis, factor)| row[*axis] = factor.clone());
        row.push(bound);
        let mut row = integer_row(&row).0;
        program.bounds.extend(row.pop());
        program.matrix.push(row);
    };
    require(&[(part, Rational::one())], Rational::one());
    for sign in [Rational::one(), -Rational::one()] {
        require(
            &Vec::from_iter((0..part).map(|axis| (axis, sign.clone()))),
            sign.clone(),
        );
        for (axis, &own) in playable.iter().enumerate() {
            let Rounded { value, tolerance } = &rounded[own];
            require(&[(axis, sign.clone()), (part, -tolerance)], value * &sign);
        }
    }
    let responses = &roles[1 - player];
    if let Some(best) = responses
        .iter()
        .position(|&role| role == Role::BestResponse)
    {
        let best_payoffs = game.payoffs(1 - player, best, &playable);
        for (response, &role) in responses
            .iter()
            .enumerate()
            .filter(|&(other, _)| other != best)
        {
            let payoffs = game.payoffs(1 - player, response, &playable);
            let gains = || {
                payoffs
                    .iter()
                    .zip(&best_payoffs)
                    .map(|(own, best)| own - best)
            };
            require(&Vec::from_iter(gains().enumerate()), Rational::zero());
            if role == Role::BestResponse {
                require(
                    &Vec::from_iter(gains().map(|gain| -gain).enumerate()),
                    Rational::zero(),
                );
            }
        }
    }
    Ok(program.solve(&Support::default(), context)?.map(|optimum| {
        let mut strategy = vec![Number::from(0); rounded.len()];
        for (&own, probability) in playable.iter().zip(optimum.point.in_lowest_terms()) {
            strategy[own] = probability;
        }
        strategy
    }))
}
