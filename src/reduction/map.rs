//! `reduce` for a small map: its fixed points are the completely labeled vertices of Q.

use nashcert_checker::certificate::{
    Basis, Claim, Game, MapEquilibrium, MapReduction, Number, Rational,
};
use nashcert_checker::construction::{Map, MaxAffine};
use nashcert_checker::limits::{self, within};
use num_traits::One;

use super::{Job, evaluation, perturbation};
use crate::games::{Context, DEFAULT_MAX_BASES, feasible_vertices, vertex_point};
use crate::job::{Error, Sealed};
use crate::linear::{determinant, solve_system};

/// Why the theorem does not cover a map.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outside {
    /// Every point between these two is fixed.
    NotIsolated([Vec<Rational>; 2]),
    /// Gates count from 1.
    Tie { gate: usize, point: Vec<Rational> },
}

pub fn reduce_map(map: Map, job: &Job) -> Result<Result<Sealed<MapReduction>, Outside>, Error> {
    within(
        "strategies of a map's game",
        map.strategies(),
        limits::MAP_STRATEGIES,
    )
    .map_err(|over| {
        Error::OverLimit(format!(
            "{over}; `nashcert build` makes a larger game without solving it"
        ))
    })?;
    let game = perturbation::reduced_game(&map);
    let size = game.strategies;
    let payoffs = map.payoffs(&game.c.rational());
    let context = Context {
        settings: job.settings.clone(),
        progress: job.progress,
        max_bases: DEFAULT_MAX_BASES,
        sharing: Default::default(),
    };
    // The lexicographic rule is the perturbation 1 + ε^i, for every small enough ε.
    let vertices = feasible_vertices(&payoffs, &context)?;
    let has_every_label =
        |binding: Basis| (0..size).all(|i| (binding >> i | binding >> (size + i)) & 1 == 1);
    let mut fixed: Vec<_> = vertices[1..]
        .iter()
        .filter(|vertex| has_every_label(vertex.binding))
        .map(|vertex| {
            let q = vertex_point(&payoffs, vertex.basis);
            (
                outputs(&map, &q)
                    .into_iter()
                    .map(|output| output / &q[size - 1])
                    .collect::<Vec<_>>(),
                vertex.binding,
            )
        })
        .collect();
    fixed.sort();
    fixed.dedup();

    // Two vertices that have every label in common span a face of fixed points.
    for (position, (from, binding)) in fixed.iter().enumerate() {
        if let Some((to, _)) = fixed[position + 1..]
            .iter()
            .find(|other| has_every_label(binding & other.1))
        {
            return Ok(Err(Outside::NotIsolated([from.clone(), to.clone()])));
        }
    }
    for (point, binding) in &fixed {
        if let Some(gate) = (0..size).find(|i| binding >> i & binding >> (size + i) & 1 == 1) {
            return Ok(Err(Outside::Tie {
                gate: gate + 1,
                point: point.clone(),
            }));
        }
    }
    fixed.sort_by_key(|(_, binding)| *binding);
    let equilibria = fixed
        .into_iter()
        .map(|(point, _)| equilibrium(&map, point))
        .collect();
    let bases = vertices.iter().map(|vertex| vertex.basis).collect();
    let mut claims = [&Claim::OF_A_REDUCTION[..], &[Claim::Bijection]].concat();
    claims.extend((size <= limits::FAMILY_STRATEGIES).then_some(Claim::PolynomialFamilies));
    Ok(Ok(job.seal(
        MapReduction {
            map,
            game,
            bases,
            equilibria,
        },
        claims,
    )?))
}

/// G(ε) in full, with the true ε, if the game's readers will take its numbers.
pub fn perturbed_game(reduction: &MapReduction) -> Result<Game, Error> {
    let MapReduction { map, game, .. } = reduction;
    let game = imitation_game(map.perturbed_payoffs(&game.c.rational(), game.kappa));
    let longest = game
        .a
        .iter()
        .flatten()
        .map(|payoff| payoff.to_string().len())
        .max()
        .unwrap_or(0);
    within(
        "characters in a payoff of G(ε)",
        longest,
        limits::NUMBER_CHARACTERS,
    )?;
    Ok(game)
}

/// The game (S, I): G(0), but for its constant c.
pub fn unperturbed_game(map: &Map) -> Game {
    imitation_game(map.payoffs(&Rational::default()))
}

/// The row player has these payoffs, and the column player gets 1 for matching.
fn imitation_game(payoffs: Vec<Vec<Rational>>) -> Game {
    let size = payoffs.len();
    let identity_row = |row: usize| {
        (0..size)
            .map(|column| i64::from(row == column).into())
            .collect()
    };
    let numbers = |row: Vec<Rational>| row.into_iter().map(Number::from).collect();
    Game {
        a: payoffs.into_iter().map(numbers).collect(),
        b: (0..size).map(identity_row).collect(),
    }
}

/// The entries o_1, …, o_d of a vector that has one for each strategy.
fn outputs(map: &Map, vector: &[Rational]) -> Vec<Rational> {
    (0..map.dimension())
        .map(|axis| vector[map.gates.len() + 2 * axis + 1].clone())
        .collect()
}

/// M_II and b_I. Gates count from 1.
fn active_system(map: &Map, active: &[usize]) -> (Vec<Vec<Rational>>, Vec<Rational>) {
    let s = map.payoffs(&Rational::default());
    let row = |&i: &usize| {
        (
            active
                .iter()
                .map(|&j| -&s[i - 1][j - 1])
                .collect::<Vec<_>>(),
            &s[i - 1][s.len() - 1] - Rational::one(),
        )
    };
    active.iter().map(row).unzip()
}

/// The outputs in the solution of M_II x = b_I.
pub(super) fn solve_support(map: &Map, active: &[usize]) -> Option<Vec<Rational>> {
    let (matrix, right) = active_system(map, active);
    let mut x = vec![Rational::default(); map.strategies()];
    active
        .iter()
        .zip(solve_system(&matrix, &right)?)
        .for_each(|(gate, value)| x[gate - 1] = value);
    Some(outputs(map, &x))
}

pub(super) fn equilibrium(map: &Map, point: Vec<Rational>) -> MapEquilibrium {
    let mut support = Vec::new();
    let run = evaluation::run(map, &point, &Rational::one(), |gate| support.push(gate));
    let minor = determinant(&active_system(map, &support).0);
    support.push(map.strategies());
    MapEquilibrium {
        support,
        fixed_point: run.fixed_point(point, minor),
    }
}
