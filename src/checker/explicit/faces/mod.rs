//! Trees of faces, and what they prove: the maximal Nash subsets of a matrix or a game tree, their
//! components, and that none is missing.

pub mod best;
mod completeness;
mod components;
mod fault;
mod goal;
mod indices;
mod information;
mod node;
mod perturbed;
mod plans;
pub mod pure;
mod ranges;
mod setting;
mod side;
mod subsets;
pub mod symmetric;
mod tight;
mod tree;
mod vertices;

pub use completeness::is_constant_sum;
pub use components::plainly_apart;
pub use fault::FaceFault;
pub use goal::Goal;
pub use information::{has_no_best_action, unreached, weights_fit_zone, zone_refutes};
pub use node::{Consequence, Mark, Node, Purpose};
pub use perturbed::equilibrium as perturbed_equilibrium;
pub use plans::{Regrets, play as plan_play};
pub use setting::{Payoffs, Setting};
pub use side::Side;
pub use subsets::{Subset, dimension, regular_index};
pub use tight::Tight;
pub use tree::{Leaf, follow, leaves};

use crate::certificate::{
    Claim, Combination, Completeness, Equilibria, Join, NashComponent, NashSubset, Tree,
};
use crate::{Checked, Work};

/// What a certificate says of all equilibria, be the game a matrix or a tree.
pub struct Listing<'a> {
    pub subsets: &'a [NashSubset],
    pub components: &'a [NashComponent],
    pub completeness: &'a Completeness,
    pub joins: &'a [Join],
    pub separations: &'a [Combination],
    pub perturbed: Option<&'a Tree>,
}

impl<'a> Listing<'a> {
    /// The conditions of the claims `complete` and `indices`.
    pub fn verify(&self, setting: &Setting) -> Checked<Vec<Subset<'a>>> {
        let subsets = subsets::verify(self.subsets, setting)?;
        completeness::verify(self.completeness, &subsets, setting)?;
        components::verify(self, &subsets, setting)?;
        ranges::ranges_are_stated(self.components, &subsets, setting)?;
        indices::verify(self, &subsets, setting)?;
        Ok(subsets)
    }
}

/// The kind `equilibria`.
pub fn verify(equilibria: &Equilibria, work: &Work) -> Checked<Vec<Claim>> {
    let setting = &Setting::new(Payoffs::Matrix(&equilibria.game), work)?;
    verify_listed(equilibria, setting)?;
    Ok(vec![Claim::Complete, Claim::Indices])
}

/// Conditions 1 to 14 of section 12.
fn verify_listed<'a>(equilibria: &'a Equilibria, setting: &Setting) -> Checked<Vec<Subset<'a>>> {
    let listing = Listing {
        subsets: &equilibria.subsets,
        components: &equilibria.components,
        completeness: &equilibria.completeness,
        joins: &equilibria.joins,
        separations: &equilibria.separations,
        perturbed: equilibria.perturbed.as_ref(),
    };
    let subsets = listing.verify(setting)?;
    if let Some(extreme) = &equilibria.extreme {
        vertices::verify(extreme, &subsets, setting)?;
    }
    Ok(subsets)
}
