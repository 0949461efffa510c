//! The claim `pure-complete`: the list holds the pure equilibria, and nothing else.

use super::FaceFault;
use super::ranges::less;
use crate::certificate::{Claim, Game, Player, Pure, PureEquilibrium};
use crate::explicit::shape;
use crate::{Checked, Work};

/// SPEC.md §12, condition 15: the list is the one that comparing the payoffs gives.
pub fn verify(pure: &Pure, work: &Work) -> Checked<Vec<Claim>> {
    shape::game(&pure.game)?;
    FaceFault::OtherPureEquilibria.unless(pure.equilibria == equilibria(&pure.game, work)?)?;
    Ok(vec![Claim::PureComplete])
}

pub fn equilibria(game: &Game, work: &Work) -> Checked<Vec<PureEquilibrium>> {
    let [rows, columns] = game.size();
    let best_rows = (0..columns).map(|column| best_responses(game, Player::Row, column, work));
    let best_rows: Vec<_> = best_rows.collect::<Checked<_>>()?;
    let mut equilibria = Vec::new();
    for row in 0..rows {
        let best_columns = best_responses(game, Player::Column, row, work)?;
        for &column in &best_columns {
            if best_rows[column].binary_search(&row).is_ok() {
                let strict = best_columns.len() == 1 && best_rows[column].len() == 1;
                equilibria.push(PureEquilibrium {
                    row: row + 1,
                    column: column + 1,
                    strict,
                });
            }
        }
    }
    Ok(equilibria)
}

/// The player's best responses to one strategy of the other, in increasing order.
fn best_responses(game: &Game, player: Player, other: usize, work: &Work) -> Checked<Vec<usize>> {
    let payoff = |own| game.payoff(player.place(), own, other);
    let mut best = vec![0];
    for own in 1..game.size()[player.place()] {
        if payoff(own) == payoff(best[0]) {
            best.push(own);
        } else if less(payoff(best[0]), payoff(own), work)? {
            best = vec![own];
        }
    }
    Ok(best)
}
