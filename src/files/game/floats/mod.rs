//! From payoffs as they were given to the game that they stand for. `docs/floats.md` states the
//! rule. Stored certificates are compared with its results, so it must never change.
//!
//! It computes with doubles, but only by operations whose results IEEE 754 fixes to the bit.

mod fractions;
mod player;
mod structure;
mod ties;

use nashcert_checker::certificate::{Game, Number};

use self::player::Player;
use super::{GameReading, Matrix, round_game};
use crate::files::notes::Noted;
use crate::files::numeral::Numeral;
use crate::job::Error;

/// A and B as they were given: nonempty, and of one size.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Payoffs {
    pub a: Matrix,
    pub b: Matrix,
}

impl From<Game> for Payoffs {
    fn from(Game { a, b }: Game) -> Self {
        let [a, b] = [a, b].map(|matrix| mapped(matrix, Numeral::from));
        Self { a, b }
    }
}

impl Payoffs {
    /// The game, with a note if it is not that of the digits as they are.
    pub fn into_game(self, options: &GameReading) -> Result<Noted<Game>, Error> {
        let (Self { a, b }, note) = match options.restores() {
            true => self.restored(),
            false => (self, None),
        };
        let [a, b] = [a, b].map(|matrix| mapped::<_, Number>(matrix, |payoff| payoff.exact()));
        let mut game = Game { a, b };
        if let Some(rounding) = options.rounding() {
            round_game(&mut game, rounding)?;
        }
        Ok(Noted {
            value: game,
            notes: Vec::from_iter(note),
        })
    }

    /// The payoffs that these stand for, and a line on what moved.
    pub fn restored(self) -> (Self, Option<String>) {
        let mut payoffs = self.a.iter().chain(&self.b).flatten();
        if !payoffs.any(player::may_move) {
            return (self, None);
        }
        let mut players = [self.a, self.b].map(Player::of);
        let [in_a, in_b] = [0, 1].map(|side| restore_own(&mut players[side], side));
        let mut restored = match (in_a, in_b) {
            (Some(in_a), Some(in_b)) if in_a == in_b => vec![format!("{in_a} in A and in B")],
            (in_a, in_b) => {
                let named = [(in_a, 'A'), (in_b, 'B')].into_iter();
                Vec::from_iter(
                    named.filter_map(|(what, name)| Some(format!("{} in {name}", what?))),
                )
            }
        };
        restored.extend(structure::restore(&mut players));
        let change = match restored.is_empty() {
            false => Some(format!(
                "restored what rounding broke: {}",
                restored.join(", ")
            )),
            true if players.iter().any(|player| player.is_reread) => {
                Some("payoffs are read as the floats that their digits stand for".into())
            }
            true => None,
        };
        let [a, b] = players.map(|player| mapped(player.rows, |cell| cell.value));
        let note = change.map(|it| format!("{it}; --exact-digits takes the digits as they are"));
        (Self { a, b }, note)
    }
}

/// What was restored among one player's payoffs, if any moved.
fn restore_own(player: &mut Player, side: usize) -> Option<String> {
    if !player.cells().any(|cell| cell.is_rounded()) {
        return None;
    }
    if let Some(denominator) = fractions::common_denominator(player).or_else(|| in_singles(player))
    {
        let has_moved = fractions::restore(player, denominator);
        return has_moved.then(|| match denominator {
            1 => "whole numbers".into(),
            _ => format!("multiples of 1/{denominator}"),
        });
    }
    match ties::restore(player, side) {
        0 => None,
        1 => Some("1 tie".into()),
        count => Some(format!("{count} ties")),
    }
}

/// A small game has too few digits to show float32, unless it then has a common denominator.
fn in_singles(player: &mut Player) -> Option<u32> {
    let singles = player.as_singles()?;
    let denominator = fractions::common_denominator(&singles)?;
    player.shows_singles_of(denominator).then(|| {
        *player = singles;
        denominator
    })
}

/// Row by row, so that a large matrix is never held twice.
fn mapped<T, U>(matrix: Vec<Vec<T>>, mut change: impl FnMut(T) -> U) -> Vec<Vec<U>> {
    let changed = |row: Vec<T>| {
        let mut row = Vec::from_iter(row.into_iter().map(&mut change));
        row.shrink_to_fit();
        row
    };
    matrix.into_iter().map(changed).collect()
}
