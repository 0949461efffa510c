//! Where in a player's simplex each of the opponent's strategies is a best response, exactly.

use nashcert_checker::certificate::{Game, Rational};
use num_traits::Signed;

pub type Mixture = Vec<Rational>;

/// What `player`'s opponent gets from `response` against the mixture.
pub fn payoff(game: &Game, player: usize, response: usize, mixture: &[Rational]) -> Rational {
    let term = |(own, share)| game.payoff(1 - player, response, own).rational() * share;
    mixture.iter().enumerate().map(term).sum()
}

pub fn pure_strategies(count: usize) -> Vec<Mixture> {
    let share = |played: bool| Rational::from_integer(u8::from(played).into());
    (0..count)
        .map(|pure| (0..count).map(|own| share(own == pure)).collect())
        .collect()
}

/// The corners, in order, of the mixtures of `player` to which `response` is a best response.
/// The player has at most three strategies, so this is a polygon, a segment, a point or nothing.
pub fn region(game: &Game, player: usize, response: usize) -> Vec<Mixture> {
    let simplex = pure_strategies(game.size()[player]);
    (0..game.size()[1 - player]).fold(simplex, |corners, rival| {
        clipped(&corners, |x| {
            payoff(game, player, response, x) - payoff(game, player, rival, x)
        })
    })
}

/// The part of a convex polygon on which a linear function is not negative.
fn clipped(corners: &[Mixture], advantage: impl Fn(&Mixture) -> Rational) -> Vec<Mixture> {
    let mut kept = Vec::new();
    for (from, to) in corners.iter().zip(corners.iter().cycle().skip(1)) {
        let (here, there) = (advantage(from), advantage(to));
        if !here.is_negative() {
            kept.push(from.clone());
        }
        if (&here * &there).is_negative() {
            let share = &here / (&here - there);
            let crossing = from
                .iter()
                .zip(to)
                .map(|(a, b)| a + (b - a) * &share)
                .collect();
            // A segment is walked there and back, so it is crossed twice.
            if !kept.contains(&crossing) {
                kept.push(crossing);
            }
        }
    }
    kept
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::render::listed;

    /// The regions in player 1's simplex, given player 2's payoffs.
    fn regions<const N: usize>(b: &[[i64; N]]) -> [String; N] {
        let b: Vec<_> = b.iter().map(|row| row.map(Into::into).to_vec()).collect();
        let game = Game { a: b.clone(), b };
        let corners = |j| {
            region(&game, 0, j)
                .iter()
                .map(|x| format!("({})", listed(x)))
                .collect()
        };
        std::array::from_fn(corners)
    }

    #[test]
    fn coordination_splits_the_triangle_at_its_center() {
        let [first, ..] = regions(&[[1, 0, 0], [0, 1, 0], [0, 0, 1]]);
        assert_eq!(first, "(1, 0, 0)(1/2, 1/2, 0)(1/3, 1/3, 1/3)(1/2, 0, 1/2)");
    }

    #[test]
    fn a_tie_can_leave_a_point_or_a_segment() {
        let expected = ["(1, 0)(1/2, 1/2)", "(1/2, 1/2)", "(1/2, 1/2)(0, 1)"];
        assert_eq!(regions(&[[2, 1, 0], [0, 1, 2]]), expected);
        assert_eq!(
            regions(&[[2, 1, 0], [0, 1, 2], [0, 0, 0]])[1],
            "(1/2, 1/2, 0)(0, 0, 1)"
        );
    }

    #[test]
    fn twins_share_a_region_and_a_dominated_strategy_has_none() {
        assert_eq!(
            regions(&[[1, 1, 0], [1, 1, 0]]),
            ["(1, 0)(0, 1)", "(1, 0)(0, 1)", ""]
        );
        assert_eq!(regions(&[[1, 1, 0]]), ["(1)", "(1)", ""]);
    }
}
