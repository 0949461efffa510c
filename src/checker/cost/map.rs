//! A small map, whose game is written in full.

use super::Cost;
use super::exact::words;
use crate::certificate::{Rational, ReducedGame};

/// Evaluating a map's gates at a point, with their gradients, in rationals.
pub fn map_at_point(strategies: usize, point: &[Rational]) -> Cost {
    let length = |x: &Rational| words(x.numer()) + words(x.denom()) + strategies;
    let length = point.iter().map(length).sum();
    Cost::product(&[strategies, strategies, length, length, 64])
}

/// Writing G(ε) in lowest terms. Its longest payoffs have κ·N bits.
pub fn perturbed_game(game: &ReducedGame) -> Cost {
    let longest = game.kappa * game.strategies / 64;
    Cost::product(&[game.strategies, game.strategies, longest, longest, 64])
}

/// Evaluating Lemma 6.6's polynomials at ε. There are under 4^N square submatrices.
pub fn polynomial_families(game: &ReducedGame) -> Cost {
    let size = game.strategies;
    Cost::product(&[1 << (2 * size), size, size, game.kappa / 16])
}
