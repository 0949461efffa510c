//! The ways in which only a tree of faces, or a list of equilibria, can be false.

use crate::{Checked, Failure, Rejection};

/// Subsets, components and vertices count from 1 here.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum FaceFault {
    #[error("weights do not add up to 0")]
    UnbalancedWeights,
    #[error("weights give a negative coefficient to an inequality that may be slack")]
    NegativeCoefficient,
    #[error("weights do not show that their node is empty")]
    NotRefuted,
    #[error("weights imply nothing new")]
    NothingImplied,
    #[error("a tree has a step that its node does not allow")]
    MisplacedStep,
    #[error("a part of a tree is not exactly one subtree")]
    BrokenPart,
    #[error("a tree's parts or covers are not as many as its steps ask for")]
    Miscounted,
    #[error("a leaf does not lie in subset {0}")]
    NotCovered(usize),
    #[error("subset {inner} lies within subset {outer}")]
    NotMaximal { inner: usize, outer: usize },
    #[error("the game is not constant-sum")]
    NotConstantSum,
    #[error("a constant-sum game needs one subset, whose point plays every best response")]
    NotStrictlyComplementary,
    #[error("subset {0} is not shown to meet the rest of its component")]
    NotJoined(usize),
    #[error("subsets {0} and {1} are not shown to be disjoint")]
    NotSeparated(usize, usize),
    #[error("a listed strategy does not lie in its subset")]
    OutsideSubset,
    #[error("weights do not bound a range of payoffs at its listed end")]
    NotBounded,
    #[error("a leaf is no equilibrium of the perturbed game")]
    NotPerturbedEquilibrium,
    #[error("a listed strategy is not a vertex")]
    NotVertex,
    #[error("a leaf may hold another vertex than vertex {0}")]
    OtherVertex(usize),
    #[error("the list of pure equilibria is not that of the game")]
    OtherPureEquilibria,
    #[error("a zone needs entries that exist, and of which none follows another")]
    BadEntries,
    #[error("weights are about an information set that does not lie behind their zone")]
    OutsideZone,
    #[error("component {0} does not hold its sequential equilibrium")]
    OutsideComponent(usize),
    #[error("component {0} is not shown to hold no sequential equilibrium")]
    MayBeSequential(usize),
    #[error("a leaf may hold a better equilibrium")]
    MayBeBetter,
    #[error("the game is not symmetric")]
    AsymmetricGame,
    #[error("the two players have different strategies at a listed point")]
    AsymmetricPoint,
}

impl FaceFault {
    pub fn unless(self, condition: bool) -> Checked {
        if condition { Ok(()) } else { Err(self.into()) }
    }
}

impl From<FaceFault> for Failure {
    fn from(fault: FaceFault) -> Self {
        Rejection::Faces(fault).into()
    }
}
