//! The exact equilibrium that a rounded profile stands for.
//!
//! Each probability may lie anywhere within its tolerance. A strategy whose probability cannot be
//! 0 must be a best response. Each other strategy is either unplayed or a best response, and the
//! search tries both. For one such choice, the two players' strategies solve two linear programs.

use nashcert_checker::certificate::{Game, Number, Profile, Rational};
use num_traits::{One, Signed, Zero};

use super::regrets::{best_response, payoffs_against};
use crate::games::candidate::Candidate;
use crate::games::{Context, constant_sum};
use crate::job::{Error, Progress};
use crate::linear::integer::Integer;
use crate::linear::{Fractions, Program, Support};

/// Choices that are tried before the search gives up without an answer.
const MOST_CHOICES: usize = 10_000;

/// A probability, as far as it is known.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rounded {
    pub value: Rational,
    pub tolerance: Rational,
}

impl Rounded {
    pub fn allows(&self, exact: &Number) -> bool {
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
    if constant_sum::is_constant_sum(game) {
        return in_constant_sum_game(game, rounded, context);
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

/// No search is needed: any two strategies that each hold the other player to its value are an
/// equilibrium.
fn in_constant_sum_game(
    game: &Game,
    rounded: &[Vec<Rounded>; 2],
    context: &Context,
) -> Result<Option<Strategies>, Error> {
    let known = constant_sum::equilibrium(game, context)?;
    let is_the_only_one = known.is_regular();
    let Profile {
        row,
        column,
        payoffs,
    } = known.profile;
    if is_the_only_one {
        return Ok(Some([row, column]).filter(|found| are_allowed(found, rounded)));
    }
    let mut strategies = Strategies::default();
    for (player, given) in rounded.iter().enumerate() {
        let demand = Demand::AtMost(payoffs[1 - player].rational());
        let nonzero = Vec::from_iter((0..given.len()).filter(|&own| !given[own].value.is_zero()));
        let mut found = closest(game, player, given, &nonzero, &demand, context)?;
        if found.is_none() && nonzero.len() < given.len() {
            let all = Vec::from_iter(0..given.len());
            found = closest(game, player, given, &all, &demand, context)?;
        }
        let Some(strategy) = found else {
            return Ok(None);
        };
        strategies[player] = strategy;
    }
    Ok(Some(strategies))
}

fn are_allowed(strategies: &Strategies, rounded: &[Vec<Rounded>; 2]) -> bool {
    let mut pairs = rounded.iter().flatten().zip(strategies.iter().flatten());
    pairs.all(|(number, exact)| number.allows(exact))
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
    let candidate = Candidate::guessed(game, supports, context)?;
    let regular = candidate.filter(Candidate::is_regular);
    Ok(regular
        .map(|found| [found.profile.row, found.profile.column])
        .filter(|found| are_allowed(found, rounded)))
}

/// The first player and strategy that is played, and is no best response.
fn played_in_vain(game: &Game, strategies: &Strategies) -> Option<(usize, usize)> {
    (0..2).find_map(|player| {
        let payoffs = payoffs_against(game, player, &strategies[1 - player]);
        let best = &payoffs.numerators[best_response(&payoffs)];
        let in_vain = |&own: &usize| {
            strategies[player][own].word() != Some(0) && &payoffs.numerators[own] != best
        };
        Some((player, (0..strategies[player].len()).find(in_vain)?))
    })
}

fn closest_pair(
    game: &Game,
    rounded: &[Vec<Rounded>; 2],
    roles: &Roles,
    context: &Context,
) -> Result<Option<Strategies>, Error> {
    let of_player = |player: usize| {
        let own_roles = &roles[player];
        let playable =
            Vec::from_iter((0..own_roles.len()).filter(|&own| own_roles[own] != Role::Unplayed));
        let demand = Demand::BestResponses(&roles[1 - player]);
        closest(game, player, &rounded[player], &playable, &demand, context)
    };
    let Some(x) = of_player(0)? else {
        return Ok(None);
    };
    Ok(of_player(1)?.map(|y| [x, y]))
}

/// What a strategy must do to the other player's payoffs.
enum Demand<'a> {
    /// Make best responses of those that have this role.
    BestResponses(&'a [Role]),
    /// Let no response get more than this.
    AtMost(Rational),
}

impl Demand<'_> {
    /// Factors on the playable strategies' probabilities, whose sum may not be positive.
    fn rows(&self, game: &Game, player: usize, playable: &[usize]) -> Vec<Vec<Rational>> {
        let payoffs = |response: usize| game.payoffs(1 - player, response, playable);
        let less = |left: &[Rational], right: &[Rational]| {
            left.iter().zip(right).map(|(a, b)| a - b).collect()
        };
        let responses = 0..game.size()[1 - player];
        match self {
            Self::AtMost(value) => {
                let values = vec![value.clone(); playable.len()];
                responses
                    .map(|response| less(&payoffs(response), &values))
                    .collect()
            }
            Self::BestResponses(roles) => {
                let mut tied = responses
                    .clone()
                    .filter(|&response| roles[response] == Role::BestResponse);
                let Some(best) = tied.next().map(payoffs) else {
                    return Vec::new();
                };
                let none_better = responses.map(|response| less(&payoffs(response), &best));
                none_better
                    .chain(tied.map(|response| less(&best, &payoffs(response))))
                    .collect()
            }
        }
    }
}

/// The mixture of the playable strategies that meets the demand, and needs the smallest part of
/// its tolerances.
fn closest(
    game: &Game,
    player: usize,
    rounded: &[Rounded],
    playable: &[usize],
    demand: &Demand,
    context: &Context,
) -> Result<Option<Vec<Number>>, Error> {
    // The coordinates are the playable strategies' probabilities, and then that part.
    let part = playable.len();
    let mut program = Program {
        matrix: Vec::new(),
        bounds: Vec::new(),
        objective: vec![Integer::ZERO; part + 1],
    };
    program.objective[part] = Integer::NEG_ONE;
    let mut require = |terms: &[(usize, Rational)], bound: Rational| {
        let mut row = vec![Rational::zero(); part + 1];
        terms
            .iter()
            .for_each(|(axis, factor)| row[*axis] = factor.clone());
        row.push(bound);
        let mut row = Fractions::of_rationals(&row).numerators;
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
    for row in demand.rows(game, player, playable) {
        require(
            &Vec::from_iter(row.into_iter().enumerate()),
            Rational::zero(),
        );
    }
    let optimum = program.solve(&Support::default(), &context.settings, context.progress)?;
    Ok(optimum.map(|optimum| {
        let mut strategy = vec![Number::from(0); rounded.len()];
        for (&own, probability) in playable.iter().zip(optimum.point.in_lowest_terms()) {
            strategy[own] = probability;
        }
        strategy
    }))
}
