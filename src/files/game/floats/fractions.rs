//! Rounded payoffs that stand for fractions with one small denominator.

use rustc_hash::FxHashMap;

use super::player::{Cell, Firmness, Player};
use crate::files::numeral::Numeral;

const MOST_DENOMINATOR: u32 = 200_000;
/// A fit is believed if random numbers have at most this chance of one as good.
const CHANCE: f64 = 1e-4;

pub fn common_denominator(player: &Player) -> Option<u32> {
    if has_only_crumbs(player) {
        return Some(1);
    }
    let noise = |cell: &Cell| player.noise(cell);
    let of_floats = least_fit(player, noise);
    let is_typed = |cell: &&Cell| cell.half_unit() > noise(cell);
    if player.rounded().any(|cell| is_typed(&cell))
        && let Some(q) = least_fit(player, |cell| noise(cell).max(cell.half_unit()))
        // Multiples of 0.131 are not those of 11/84.
        && of_floats.is_none_or(|of_floats| 100 * u64::from(q).pow(2) <= of_floats.into())
    {
        let typed = player.rounded().filter(is_typed);
        let moved = typed.filter(|cell| !fits(cell, q, noise(cell)));
        // Prices that all end in the same digits are one coincidence.
        let remainder = |cell| multiple(cell, q).rem_euclid(q.into());
        if is_no_chance(q, moved.map(|cell| (remainder(cell), cell.half_unit()))) {
            return Some(q);
        }
    }
    of_floats.filter(|&q| {
        let fitted = player.rounded().map(|it| (multiple(it, q), noise(it)));
        // That small numbers are near 0 is no coincidence.
        is_no_chance(q, fitted.filter(|&(multiple, _)| multiple != 0))
    })
}

/// Returns whether a payoff has moved.
pub fn restore(player: &mut Player, denominator: u32) -> bool {
    let mut has_moved = false;
    let cells = player.rows.iter_mut().flatten();
    for cell in cells.filter(|cell| cell.is_rounded()) {
        let value = Numeral::fraction(multiple(cell, denominator), denominator.into());
        let float = value.approximate();
        has_moved |= cell.set(value, float);
        cell.firmness = Firmness::Restored;
    }
    has_moved
}

fn multiple(cell: &Cell, denominator: u32) -> i128 {
    (cell.float * f64::from(denominator)).round() as i128
}

fn fits(cell: &Cell, denominator: u32, tolerance: f64) -> bool {
    let scaled = cell.float * f64::from(denominator);
    (scaled - scaled.round()).abs() <= tolerance * f64::from(denominator)
}

/// The least denominator that fits every rounded payoff. Each payoff that has ruled one out is
/// tried first on the next, so there are only a few passes over the matrix.
fn least_fit(player: &Player, tolerance: impl Fn(&Cell) -> f64) -> Option<u32> {
    let most = (0.25 / (player.error * player.scale)).min(MOST_DENOMINATOR.into()) as u32;
    let mut witnesses: Vec<(&Cell, f64)> = Vec::new();
    (1..=most).find(|&q| {
        let is_misfit = |&(cell, tolerance): &(&Cell, f64)| !fits(cell, q, tolerance);
        if witnesses.iter().rev().any(is_misfit) {
            return false;
        }
        let misfit = player
            .rounded()
            .map(|it| (it, tolerance(it)))
            .find(is_misfit);
        witnesses.extend(misfit);
        misfit.is_none()
    })
}

/// Each distinct key counts once, with its least tolerance.
fn is_no_chance(denominator: u32, mut fitted: impl Iterator<Item = (i128, f64)>) -> bool {
    let (mut shares, mut chance) = (FxHashMap::default(), f64::from(denominator));
    fitted.any(|(key, tolerance)| {
        let share = 2.0 * tolerance * f64::from(denominator);
        let least = shares.entry(key).or_insert(1.0);
        if share < *least {
            chance *= share / *least;
            *least = share;
        }
        chance <= CHANCE
    })
}

/// What is left of 0.1 + 0.2 − 0.3 is tiny and has few bits. −exp(−40) has many.
fn has_only_crumbs(player: &Player) -> bool {
    if !player.rounded().all(Cell::has_eight_bits) {
        return false;
    }
    let others = player.cells().filter(|cell| !cell.is_rounded());
    let sizes = others.map(|cell| cell.float.abs()).filter(|&it| it > 0.0);
    sizes.reduce(f64::min).is_some_and(|least| {
        let bound = player.error * least.min(16.0);
        player.rounded().all(|cell| cell.float.abs() <= bound)
    })
}
