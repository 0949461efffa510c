//! The sizes of an explicit game. All else in this folder relies on these having been checked.

use crate::check::{Checked, Rejection::Shape, require};
use crate::spec::*;

pub fn game(game: &Game) -> Checked {
    let [rows, columns] = game.size();
    let rectangular = game.a.iter().chain(&game.b).all(|row| row.len() == columns);
    let whole = rectangular && game.b.len() == rows && columns > 0;
    require(
        whole,
        Shape("A and B must be nonempty matrices of one size"),
    )?;
    Ok(within(
        "strategies of one player",
        rows.max(columns),
        limits::STRATEGIES,
    )?)
}
