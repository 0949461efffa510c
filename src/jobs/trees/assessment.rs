//! A certificate's behavior, in the numbering and the words of the user's file.

use std::sync::Arc;

use nashcert_checker::certificate::{
    self as stored, Behavior, GameTree, Number, Rational, Tremble,
};
use nashcert_checker::trees::{Form, sequential};
use nashcert_checker::{Checked, Settings, Work};
use serde::Serialize;

use crate::files::tree::{NamedTree, Possible};
use crate::games::trees::behavior;
use crate::render::numbers;
use crate::render::trees::{Played, Probabilities, Words};

/// What both players do in a tree, and what comes of it.
#[derive(Clone, Debug, Serialize)]
pub struct Assessment {
    /// What each player expects.
    pub payoffs: [Number; 2],
    /// The leaves that play gets to.
    pub outcome: Vec<ReachedLeaf>,
    /// Each player's information sets, in the file's order.
    pub behavior: [Vec<InformationSet>; 2],
    #[serde(skip)]
    pub(super) played: Arc<Played>,
}

/// A leaf of a tree, which play gets to.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize)]
pub struct ReachedLeaf {
    /// Its number among the file's leaves, from 1.
    pub leaf: usize,
    /// How likely play ends there.
    pub probability: Number,
    /// The moves that lead to it.
    pub path: String,
    /// What it pays each player.
    pub payoffs: [Number; 2],
}

/// An information set of a tree, and what its player does there.
#[derive(Clone, Debug, Serialize)]
pub struct InformationSet {
    /// Its label, which may be blank.
    pub label: String,
    /// The labels of its actions.
    pub actions: Vec<String>,
    /// The probability of each action. They are equal where nothing depends on them.
    pub probabilities: Vec<Number>,
    /// How likely play gets here.
    pub reached: Number,
    /// In a sequential equilibrium, the probability of each of its nodes.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub beliefs: Option<Vec<Number>>,
    /// With beliefs, each action's k and c: the beliefs are the limit for the weights c·ε^k.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub trembles: Option<Vec<(u32, Number)>>,
}

/// A tree as the user knows it, and as the checker does.
pub struct Model {
    pub words: Arc<Words>,
    pub possible: Possible,
    pub form: Form,
    work: Work,
}

impl Model {
    pub fn of(named: &Arc<NamedTree>, settings: Settings) -> Checked<Self> {
        let (possible, work) = (named.possible(), Work::new(settings));
        Ok(Self {
            words: Arc::new(Words::of(Arc::clone(named))),
            form: Form::of(&possible.tree, &work)?,
            possible,
            work,
        })
    }

    /// The work on a tree that the checker has accepted has been paid for already.
    pub fn unnamed(tree: &GameTree, is_verified: bool) -> Checked<Self> {
        let mut settings = Settings::default();
        if is_verified {
            settings.max_work = u64::MAX;
        }
        Form::of(tree, &Work::new(settings.clone()))?;
        Self::of(&Arc::new(NamedTree::unnamed(tree)), settings)
    }

    pub fn tree(&self) -> &GameTree {
        &self.possible.tree
    }

    /// Something for each of the file's sets, from its number in the checker's tree, if it has one.
    fn each_set<T>(&self, of: impl Fn(usize, usize, Option<usize>) -> T) -> [Vec<T>; 2] {
        [0, 1].map(|player| {
            let sets = self.possible.sets[player].iter().enumerate();
            sets.map(|(set, &kept)| of(player, set, kept)).collect()
        })
    }

    /// A set's part of a list that has an entry for each of the player's actions.
    fn part<'a, T>(&self, all: &'a [T], player: usize, kept: usize) -> &'a [T] {
        let sequences = &self.form.sequences[player].sets()[kept].actions;
        &all[sequences.start - 1..sequences.end - 1]
    }

    pub fn in_file_order(&self, behavior: &Behavior) -> Probabilities {
        self.each_set(|player, set, kept| match kept {
            Some(kept) => self
                .part(&behavior.probabilities[player], player, kept)
                .to_vec(),
            None => evenly(self.words.tree.sets[player][set].actions.len()),
        })
    }

    pub fn in_checker_order(&self, given: &Probabilities) -> Behavior {
        let probabilities = [0, 1].map(|player| {
            let sets = self.possible.sets[player].iter().zip(&given[player]);
            let mut kept = Vec::from_iter(sets.filter(|(kept, _)| kept.is_some()));
            kept.sort_by_key(|(kept, _)| *kept);
            kept.into_iter().flat_map(|(_, own)| own.clone()).collect()
        });
        Behavior { probabilities }
    }

    /// The file's position of the checker's set.
    pub fn set_in_file(&self, player: usize, kept: usize) -> usize {
        let mut sets = self.possible.sets[player].iter();
        sets.position(|&own| own == Some(kept)).unwrap_or_default()
    }

    pub fn without_beliefs(&self, behavior: Probabilities, payoffs: &[Number; 2]) -> Assessment {
        let beliefs = self.each_set(|_, _, _| Vec::new());
        let played = Played::new(Arc::clone(&self.words), behavior, beliefs, payoffs.clone());
        self.described(played, None)
    }

    /// It must be a sequential equilibrium.
    pub fn with_beliefs(&self, assessment: &stored::Assessment) -> Checked<Assessment> {
        self.as_given(assessment, None)
    }

    /// The same, with the user's own behavior at the sets that chance never leads to.
    pub fn as_given(
        &self,
        assessment: &stored::Assessment,
        given: Option<Probabilities>,
    ) -> Checked<Assessment> {
        let assessed = sequential(&self.form, assessment, &self.work)?;
        let beliefs = self.each_set(|player, set, kept| {
            let Some(kept) = kept else { return Vec::new() };
            let mut held = numbers(&assessed.beliefs[player][kept]).into_iter();
            let belief = |&node: &usize| self.possible.nodes[node].then(|| held.next()).flatten();
            let beliefs = self.words.members[player][set].iter().map(belief);
            beliefs.map(|own| own.unwrap_or(0.into())).collect()
        });
        let behavior = given.unwrap_or_else(|| self.in_file_order(&behavior(assessment)));
        let payoffs = assessed.play.payoffs.map(Number::from);
        let played = Played::new(Arc::clone(&self.words), behavior, beliefs, payoffs);
        Ok(self.described(played, Some(assessment)))
    }

    fn described(&self, played: Played, assessment: Option<&stored::Assessment>) -> Assessment {
        let behavior = self.each_set(|player, set, kept| {
            let (named, beliefs) = (
                &self.words.tree.sets[player][set],
                &played.beliefs[player][set],
            );
            let pair = |tremble: &Tremble| (tremble.order, tremble.factor.clone());
            let trembles = assessment.zip(kept).map(|(assessment, kept)| {
                let own = self.part(&assessment.trembles[player], player, kept);
                own.iter().map(pair).collect()
            });
            InformationSet {
                label: named.label.clone(),
                actions: named.actions.clone(),
                probabilities: played.behavior[player][set].clone(),
                reached: played.reaches(&self.words.members[player][set]),
                beliefs: (!beliefs.is_empty()).then(|| beliefs.clone()),
                trembles,
            }
        });
        let reached = |(leaf, node, payoffs): (usize, usize, &[Number; 2])| ReachedLeaf {
            leaf,
            probability: played.reaches(&[node]),
            path: self.words.path(node),
            payoffs: payoffs.clone(),
        };
        Assessment {
            payoffs: played.payoffs.clone(),
            outcome: played.outcome().map(reached).collect(),
            behavior,
            played: Arc::new(played),
        }
    }
}

pub fn evenly(actions: usize) -> Vec<Number> {
    vec![Rational::new(1.into(), actions.into()).into(); actions]
}
