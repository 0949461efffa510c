//! The sizes of an explicit game. All else in this folder relies on these having been checked.

use crate::Rejection::Shape;
use crate::certificate::Game;
use crate::limits::within;
use crate::{Checked, limits, require};

/// SPEC.md §6, condition 1: A and B are nonempty matrices of one size.
pub fn game(game: &Game) -> Checked {
    let [rows, columns] = game.size();
    let rectangular = game.a.iter().chain(&game.b).all(|row| row.len() == columns);
    require(
        rectangular && game.b.len() == rows && columns > 0,
        Shape("A and B must be nonempty matrices of one size"),
    )?;
    let most = rows.max(columns);
    Ok(within(
        "strategies of one player",
        most,
        limits::STRATEGIES,
    )?)
}
