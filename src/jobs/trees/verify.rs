//! Whether a behavior in a tree is a Nash equilibrium, and whether some beliefs make it sequential.

use nashcert_checker::certificate::{
    self as stored, Behavior, Body, Claim, Number, Problem, Tested,
};
use nashcert_checker::trees::kinds;
use nashcert_checker::{Checked, Verified, Work};
use serde::Serialize;

use super::assessment::{Assessment, Model};
use super::profile;
use super::shown::{EQUILIBRIUM, Panels, SEQUENTIAL, drawn, pays_exactly, report, unnamed};
use crate::files::Names;
use crate::games::beliefs;
use crate::games::trees::{self as games, Change};
use crate::job::Error;
use crate::jobs::common::{Answer, Answered, Claims, Options, Presented, Status, Wanted};
use crate::problems::Tree;
use crate::render::page::Page;
use crate::render::page::claims::{Account, OTHER_EQUILIBRIA, checked};
use crate::render::trees::Probabilities;
use crate::render::{Style, trees};

/// A behavior to test.
pub struct GivenProfile {
    model: Model,
    behavior: Probabilities,
    must_be_sequential: bool,
}

impl GivenProfile {
    pub fn read(
        tree: &Tree,
        [row, column]: [&str; 2],
        must_be_sequential: bool,
        options: &Options,
    ) -> Result<Self, Error> {
        let model = Model::of(&tree.named, options.settings())?;
        Ok(Self {
            behavior: [
                profile::read(row, 0, &model)?,
                profile::read(column, 1, &model)?,
            ],
            model,
            must_be_sequential,
        })
    }

    pub fn test(self, options: &Options) -> Answered {
        let Self {
            model, behavior, ..
        } = self;
        let stored = model.in_checker_order(&behavior);
        let gains = games::regrets(&model.form, &stored);
        let changes = Vec::from_iter(gains.iter().filter_map(|gain| gain.change.clone()));
        let payoffs = gains.each_ref().map(|gain| gain.payoff.clone());
        if !changes.is_empty() {
            return Ok(Box::new(TreeVerification {
                assessment: model.without_beliefs(behavior, &payoffs),
                equilibrium: false,
                regrets: gains.map(|gain| gain.regret),
                sequential: false,
                deviations: deviations(&model, changes),
                proof: None,
                must_be_sequential: self.must_be_sequential,
            }));
        }
        let sealed = beliefs::verify(
            model.tree(),
            &model.form,
            stored,
            payoffs,
            &options.context(),
        )?;
        Ok(Box::new(TreeVerification {
            proof: Some(Claims::of(sealed.accepted())),
            must_be_sequential: self.must_be_sequential,
            ..TreeVerification::of(sealed.body(), &model, Some(behavior))?
        }))
    }

    pub fn wanted(self) -> Wanted<'static> {
        let given = self.model.in_checker_order(&self.behavior);
        let must_be_sequential = self.must_be_sequential;
        Wanted::new("verify", Problem::Tree(self.model.tree())).unless(move |body| {
            let difference = match body {
                Body::VerifyTree(found) if behavior(&found.profile) == given => {
                    let is_sequential = matches!(found.profile, Tested::Sequential(_));
                    (must_be_sequential && !is_sequential)
                        .then_some("its profile is not sequential")
                }
                _ => Some("it is about another profile than the entry's"),
            };
            Ok(difference.map(str::to_owned))
        })
    }
}

fn behavior(tested: &Tested) -> Behavior {
    match tested {
        Tested::Sequential(assessment) => games::behavior(assessment),
        Tested::NotSequential(behavior, _) => behavior.clone(),
    }
}

/// The result of `verify` on a game tree: a behavior, and what kind of equilibrium it is.
#[derive(Clone, Debug, Serialize)]
pub struct TreeVerification {
    /// The behavior, with beliefs if it is sequential.
    #[serde(flatten)]
    pub assessment: Assessment,
    /// Whether it is a Nash equilibrium. If so, the checker has accepted that.
    pub equilibrium: bool,
    /// How much more each player's best deviation pays.
    pub regrets: [Number; 2],
    /// Whether some beliefs make it a sequential equilibrium.
    pub sequential: bool,
    /// Where a player would rather do something else, if it is not sequential.
    pub deviations: Vec<Deviation>,
    /// What is proved, if it is an equilibrium.
    #[serde(flatten)]
    pub proof: Option<Claims>,
    #[serde(skip)]
    must_be_sequential: bool,
}

/// A change of behavior at one information set.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Deviation {
    /// The player, 1 or 2.
    pub player: usize,
    /// The number of the player's information set, from 1.
    pub information_set: usize,
    /// The numbers of actions that are played there, from 1.
    pub played: Vec<usize>,
    /// The numbers of the actions to take instead.
    pub better: Vec<usize>,
}

fn deviations(model: &Model, changes: Vec<Change>) -> Vec<Deviation> {
    let from_one = |actions: Vec<usize>| actions.into_iter().map(|action| action + 1).collect();
    let deviation = |change: Change| Deviation {
        player: change.player + 1,
        information_set: model.set_in_file(change.player, change.set) + 1,
        played: from_one(change.played),
        better: from_one(change.better),
    };
    changes.into_iter().map(deviation).collect()
}

impl TreeVerification {
    /// The certificate must be true.
    fn of(
        found: &stored::TreeVerification,
        model: &Model,
        given: Option<Probabilities>,
    ) -> Checked<Self> {
        let (assessment, changes) = match &found.profile {
            Tested::Sequential(assessment) => (model.as_given(assessment, given)?, Vec::new()),
            Tested::NotSequential(behavior, zone) => {
                let behavior = given.unwrap_or_else(|| model.in_file_order(behavior));
                let assessment = model.without_beliefs(behavior, &found.payoffs);
                (assessment, beliefs::changes_in(&model.form, zone))
            }
        };
        Ok(Self {
            assessment,
            equilibrium: true,
            regrets: [0, 0].map(Number::from),
            sequential: matches!(found.profile, Tested::Sequential(_)),
            deviations: deviations(model, changes),
            proof: None,
            must_be_sequential: false,
        })
    }

    fn finding(&self) -> &'static str {
        match (self.equilibrium, self.sequential) {
            (true, true) => "a sequential equilibrium",
            (true, false) => "a Nash equilibrium that no beliefs make sequential",
            (false, _) => "no equilibrium",
        }
    }

    fn panels(&self) -> Panels<'_> {
        let heading = format!("This behavior is {}", self.finding());
        vec![(heading, &self.assessment.played)]
    }

    fn deviation_text(&self, deviation: &Deviation, style: Style) -> String {
        let (player, set) = (deviation.player - 1, deviation.information_set - 1);
        let words = &self.assessment.played.words;
        let actions = |numbers: &[usize]| {
            let name = |number: &usize| words.action(player, set, number - 1);
            Vec::from_iter(numbers.iter().map(name)).join(" or ")
        };
        let name = words.player(player);
        let change = format!(
            "at \"{}\", from {} to {}",
            words.set(player, set),
            actions(&deviation.played),
            actions(&deviation.better)
        );
        match self.equilibrium {
            true => format!("The proof rests on this deviation of {name}: {change}.\n"),
            false => format!(
                "The regret of {name} is {}. One deviation that pays is {change}.\n",
                style.number(&self.regrets[player])
            ),
        }
    }
}

impl Answer for TreeVerification {
    fn text(&self, style: Style) -> String {
        let played = &self.assessment.played;
        let deviations = self
            .deviations
            .iter()
            .map(|own| self.deviation_text(own, style));
        format!(
            "In the {}, this behavior is {}: {}.\n{}{}",
            played.words.title(),
            self.finding(),
            pays_exactly(played, style),
            String::from_iter(deviations),
            trees::text(played, style)
        )
    }

    fn status(&self) -> Status<'_> {
        match &self.proof {
            None => Status::Refuted("the profile is no equilibrium"),
            Some(_) if self.must_be_sequential && !self.sequential => {
                Status::Refuted("the profile is no sequential equilibrium")
            }
            Some(proof) => proof.status(),
        }
    }

    fn svg(&self) -> Result<Option<String>, Error> {
        drawn(&self.panels())
    }
}

impl Presented for stored::TreeVerification {
    fn maker(&self) -> &'static str {
        "verify"
    }

    fn kind(&self) -> &'static str {
        "verify-tree"
    }

    fn answer(&self, proof: Claims, _: Names) -> Box<dyn Answer> {
        unnamed(&self.tree, proof, |model, proof| {
            if proof.verified().is_none() {
                kinds::verify(self, &Work::new(Default::default()))?;
            }
            Ok(TreeVerification {
                proof: Some(proof),
                ..TreeVerification::of(self, model, None)?
            })
        })
    }

    fn accounts(&self) -> Vec<Account> {
        vec![EQUILIBRIUM, SEQUENTIAL, NOT_SEQUENTIAL]
    }

    fn left_open(&self, _: &Verified) -> Vec<&'static str> {
        vec![OTHER_EQUILIBRIA]
    }

    fn values(&self, page: &mut Page, _: &Verified) {
        let result = |model: &Model| TreeVerification::of(self, model, None);
        report(page, &self.tree, result, TreeVerification::panels);
    }
}

const NOT_SEQUENTIAL: Account = checked(
    Claim::NotSequential,
    "No beliefs make this behavior a sequential equilibrium.",
    "a weighted sum of deviations, which pays under any limit of Bayes' rule that fits the behavior.",
);
