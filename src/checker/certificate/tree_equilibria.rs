//! All equilibria of a game tree: the kinds `tree-equilibria` and `sequential-equilibria`.

use serde::{Deserialize, Serialize};

use super::{
    Assessment, Combination, Completeness, GameTree, Join, NashComponent, NashSubset, Tree,
};

/// The fields are those of [`Equilibria`](super::Equilibria), with a plan for each mixed strategy.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct TreeEquilibria {
    pub tree: GameTree,
    pub subsets: Vec<NashSubset>,
    pub components: Vec<NashComponent>,
    pub completeness: Completeness,
    pub joins: Vec<Join>,
    pub separations: Vec<Combination>,
    pub perturbed: Option<Tree>,
    /// One for each component.
    pub refinements: Vec<Refinement>,
}

/// Whether a component holds a sequential equilibrium.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Refinement {
    Sequential(Assessment),
    /// For each of the component's subsets, a tree that covers nothing.
    NotSequential(Vec<Tree>),
}

/// Each assessment stands for the product of the faces of its two plans.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct SequentialEquilibria {
    pub tree: GameTree,
    pub subsets: Vec<Assessment>,
    pub completeness: Tree,
}
