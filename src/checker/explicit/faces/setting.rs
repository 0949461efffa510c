//! The game as a tree of faces sees it. Only here does it matter whether it is a matrix or a tree.

use super::FaceFault;
use super::goal::Goal;
use super::node::{Node, Purpose};
use super::plans::{self, Regrets};
use super::side::Side;
use super::tight::Tight;
use crate::certificate::{Game, Number, Player, Profile};
use crate::explicit::profile::{Play, nash_with, play};
use crate::explicit::sequence_form::Form;
use crate::explicit::shape;
use crate::{Checked, Work};

#[derive(Clone, Copy)]
pub enum Payoffs<'a> {
    Matrix(&'a Game),
    Tree(&'a Form),
}

/// What every condition reads.
pub struct Setting<'a> {
    pub payoffs: Payoffs<'a>,
    pub sides: [Side; 2],
    pub work: &'a Work,
    /// Whether only the profiles count at which both players have the same strategy.
    pub one_population: bool,
    /// With a goal, only the equilibria count that are better.
    pub goal: Option<Goal>,
}

impl<'a> Setting<'a> {
    pub fn new(payoffs: Payoffs<'a>, work: &'a Work) -> Checked<Self> {
        if let Payoffs::Matrix(game) = payoffs {
            shape::game(game)?;
        }
        let [row, column] = Player::BOTH.map(|player| match payoffs {
            Payoffs::Matrix(game) => Side::of_matrix(game, player, work),
            Payoffs::Tree(form) => Side::of_tree(form, player, work),
        });
        Ok(Self {
            payoffs,
            sides: [row?, column?],
            work,
            one_population: false,
            goal: None,
        })
    }

    /// How many strategies, or sequences, each player has.
    pub fn size(&self) -> [usize; 2] {
        self.sides[0].size()
    }

    /// The root of a tree of all the profiles that count.
    pub fn root(&self, purpose: Purpose) -> Node {
        let mut root = Node::root(self.size(), purpose);
        root.mirrored = self.one_population;
        root
    }

    pub fn side(&self, player: Player) -> &Side {
        &self.sides[player.place()]
    }

    /// Checks that this is a mixed strategy, or a plan, and finds the best responses to it.
    pub fn play(&self, player: Player, strategy: &[Number]) -> Checked<Play> {
        match self.payoffs {
            Payoffs::Matrix(game) => play(game, player.place(), strategy, self.work),
            Payoffs::Tree(_) => plans::play(
                self.side(player),
                player,
                strategy,
                Regrets::OfBestResponses,
                self.work,
            ),
        }
    }

    /// SPEC.md §12, condition 1: the profile is an equilibrium. Returns what is tight at it.
    pub fn tight_at(&self, profile: &Profile) -> Checked<[Tight; 2]> {
        FaceFault::AsymmetricPoint.unless(!self.one_population || profile.row == profile.column)?;
        let plays = nash_with(profile, |player, strategy| self.play(player, strategy))?;
        Ok([0, 1].map(|place| Tight::of_play(self.sides[place].size(), &plays[place])))
    }
}
