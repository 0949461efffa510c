//! `best`: the best or the worst equilibrium of an explicit game, with a proof that it is.

use clap::ValueEnum;
use nashcert_checker::Verified;
use nashcert_checker::certificate::{self as stored, Claim, Number, Profile};
use nashcert_checker::faces::best::value;
use serde::{Deserialize, Serialize};

use super::common::{Answer, Claims, Presented, Status, StrategyNames};
use crate::files::Names;
use crate::render::page::claims::{Account, checked};
use crate::render::page::{Page, questions};
use crate::render::{self, Style};

/// What `best` ranks equilibria by.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Objective {
    /// The sum of the two payoffs.
    #[default]
    Welfare,
    /// Player 1's payoff.
    Row,
    /// Player 2's payoff.
    Column,
}

impl Objective {
    fn of(stored: stored::Objective) -> Self {
        match stored {
            stored::Objective::Welfare => Self::Welfare,
            stored::Objective::Row => Self::Row,
            stored::Objective::Column => Self::Column,
        }
    }
}

/// The result of `best`: an equilibrium than which none is better, or with `--worst` none worse.
#[derive(Clone, Debug, Serialize)]
pub struct Best {
    /// Always true: a search that a limit ends gives no such result.
    pub optimal: bool,
    /// The equilibrium.
    #[serde(flatten)]
    pub profile: Profile,
    /// The objective there.
    pub value: Number,
    /// +1 or −1, and none if it is nonregular.
    pub index: Option<i8>,
    /// What counts: `welfare`, `row` or `column`.
    pub objective: Objective,
    /// Whether the value is the lowest instead of the highest.
    pub worst: bool,
    /// The names of the strategies.
    #[serde(flatten)]
    pub names: StrategyNames,
    /// What is proved.
    #[serde(flatten)]
    pub proof: Claims,
}

impl Answer for Best {
    fn text(&self, style: Style) -> String {
        render::best::optimal(self.proof.body(), self.names.naming(style))
    }

    fn status(&self) -> Status<'_> {
        self.proof.status()
    }
}

impl Presented for stored::Best {
    fn maker(&self) -> &'static str {
        "best"
    }

    fn answer(&self, proof: Claims, names: Names) -> Box<dyn Answer> {
        let names = StrategyNames::from(names);
        Box::new(Best {
            optimal: true,
            profile: self.equilibrium.clone(),
            value: value(self.objective, &self.equilibrium).into(),
            index: names.naming(Style::default()).index(self.regularity).ok(),
            objective: Objective::of(self.objective),
            worst: self.worst,
            names,
            proof,
        })
    }

    fn accounts(&self) -> Vec<Account> {
        match self.tree.parts.is_empty() {
            true => vec![EQUILIBRIUM, OPTIMAL_BY_CONSTANT_SUM],
            false => vec![EQUILIBRIUM, OPTIMAL],
        }
    }

    fn left_open(&self, _: &Verified) -> Vec<&'static str> {
        vec!["Whether the game has other equilibria, of the same value or of another."]
    }

    fn values(&self, page: &mut Page, _: &Verified) {
        questions::best(page, self);
    }
}

const EQUILIBRIUM: Account = checked(
    Claim::Equilibrium,
    "The profile below is an equilibrium, with the listed payoffs.",
    "that each strategy that is played is a best response.",
);

const OPTIMAL: Account = checked(
    Claim::Optimal,
    "No equilibrium of the game, pure or mixed, goes beyond the value below.",
    "a tree of cases. In each leaf, a sum of inequalities shows that there is no equilibrium or \
     bounds the payoffs, or else no pair of strategies that may be played goes beyond the value.",
);

const OPTIMAL_BY_CONSTANT_SUM: Account = checked(
    Claim::Optimal,
    OPTIMAL.says,
    "that the game is constant-sum. All equilibria of such a game have the same payoffs.",
);
