//! What the kinds `reduce`, `build` and `reduce-by-theorem` have in common.

use crate::certificate::{
    Build, Bytes, EndpointEquilibrium, ReducedGame, Reduction, labeled_sha256,
};
use crate::construction::{
    ColorCircuit, Coloring, Instance, Interpolation, ListedEndpoint, Subject, Thresholds,
};

/// The reduced game of an instance, with the equilibria that a certificate lists.
#[derive(Clone, Copy)]
pub struct InstanceGame<'a> {
    pub instance: &'a Instance,
    pub color_circuit: &'a ColorCircuit,
    pub thresholds: Thresholds,
    pub game: &'a ReducedGame,
    pub equilibria: &'a [EndpointEquilibrium],
}

impl<'a> InstanceGame<'a> {
    /// SPEC.md §11: the game's hash, of the three things that decide it.
    pub fn sha256(self) -> Bytes {
        labeled_sha256(
            "reduced-game",
            &(self.instance, self.color_circuit, self.thresholds),
        )
    }

    pub fn coloring(self) -> Coloring {
        Coloring::of(self.instance.bits, self.color_circuit)
    }

    /// The map Φ. The circuits must be well formed.
    pub fn map(self) -> Interpolation {
        Interpolation::new(self.instance, self.color_circuit, self.thresholds)
    }

    /// What the formulas about this game speak of.
    pub fn subject(self) -> Subject<'a> {
        let listed = |equilibrium: &EndpointEquilibrium| ListedEndpoint {
            vertex: equilibrium.vertex.clone(),
            endpoint: equilibrium.endpoint,
        };
        Subject {
            bits: self.instance.bits,
            circuit: self.color_circuit,
            instance: Some(self.instance),
            listed: self.equilibria.iter().map(listed).collect(),
        }
    }
}

impl Reduction {
    pub fn instance_game(&self) -> InstanceGame<'_> {
        InstanceGame {
            instance: &self.instance,
            color_circuit: &self.color_circuit,
            thresholds: self.thresholds,
            game: &self.game,
            equilibria: &self.equilibria,
        }
    }
}

impl Build {
    pub fn instance_game(&self) -> InstanceGame<'_> {
        InstanceGame {
            instance: &self.instance,
            color_circuit: &self.color_circuit,
            thresholds: self.thresholds,
            game: &self.game,
            equilibria: &self.equilibria,
        }
    }
}
