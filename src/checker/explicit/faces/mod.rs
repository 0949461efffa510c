//! The certificate of `equilibria`: maximal Nash subsets, their components, and that none is missing.

mod completeness;
mod components;
mod fault;
mod indices;
mod node;
pub mod pure;
mod ranges;
mod side;
mod subsets;
mod tight;
mod tree;
mod vertices;

pub use fault::FaceFault;
// The producer follows its own steps with these.
#[allow(unused_imports)]
pub use {
    completeness::is_constant_sum,
    components::plainly_apart,
    node::{Mark, Node, Purpose},
    side::Side,
    subsets::{regular_index, tight_at},
    tight::Tight,
};

use super::shape;
use crate::certificate::{Claim, Equilibria, Game};
use crate::{Checked, Work};

/// What every condition reads.
struct Setting<'a> {
    game: &'a Game,
    sides: [side::Side; 2],
    work: &'a Work,
}

pub fn verify(equilibria: &Equilibria, work: &Work) -> Checked<Vec<Claim>> {
    let game = &equilibria.game;
    shape::game(game)?;
    let sides = side::Side::both(game, work)?;
    let setting = &Setting { game, sides, work };
    let subsets = subsets::verify(&equilibria.subsets, setting)?;
    completeness::verify(&equilibria.completeness, &subsets, setting)?;
    components::verify(equilibria, &subsets, setting)?;
    ranges::ranges_are_stated(&equilibria.components, &subsets, setting)?;
    indices::verify(equilibria, &subsets, setting)?;
    if let Some(extreme) = &equilibria.extreme {
        vertices::verify(extreme, &subsets, setting)?;
    }
    Ok(vec![Claim::Complete, Claim::Indices])
}
