//! What the results about a tree share when they are printed, drawn or reported.

use nashcert_checker::certificate::{Claim, GameTree, Number};
use nashcert_checker::{Checked, Settings};
use serde::Serialize;

use super::assessment::Model;
use crate::job::Error;
use crate::jobs::common::{Answer, Claims, Status};
use crate::render::lines::{LIST_LINES, fitting, more};
use crate::render::page::claims::{Account, checked};
use crate::render::page::{Page, trees::behaviors};
use crate::render::trees::{Played, Words, text};
use crate::render::{Style, picture};

/// Behaviors in one tree, each with its heading.
pub type Panels<'a> = Vec<(String, &'a Played)>;

pub fn pays(words: &Words, [first, second]: [String; 2]) -> String {
    let [row, column] = [0, 1].map(|player| words.player(player));
    format!("{row} gets {first}, and {column} gets {second}")
}

pub fn pays_exactly(played: &Played, style: Style) -> String {
    let amount = |payoff: &Number| style.number(payoff);
    pays(&played.words, played.payoffs.each_ref().map(amount))
}

pub fn sections(panels: &Panels, style: Style) -> String {
    let section =
        |(heading, played): &(String, &Played)| format!("\n{heading}.\n{}", text(played, style));
    let (text, shown) = fitting(panels.iter().map(section), 2 * LIST_LINES, style);
    text + &more(panels.len() - shown)
}

pub fn drawn(panels: &Panels) -> Result<Option<String>, Error> {
    let title = panels
        .first()
        .map(|(_, played)| played.words.tree.title.as_str());
    let title = title.filter(|title| !title.is_empty());
    picture::tree(title.unwrap_or("A game tree"), panels).map(Some)
}

/// The result for a certificate's own tree, which has no labels and may be unchecked.
pub fn unnamed<T: Answer>(
    tree: &GameTree,
    proof: Claims,
    result: impl FnOnce(&Model, Claims) -> Checked<T>,
) -> Box<dyn Answer> {
    let model = Model::unnamed(tree, proof.verified().is_some());
    match model.and_then(|model| result(&model, proof.clone())) {
        Ok(result) => Box::new(result),
        Err(failure) => Box::new(Unshown {
            cause: failure.to_string(),
            proof,
        }),
    }
}

/// Adds the behaviors of an accepted certificate to a referee's page.
pub fn report<T>(
    page: &mut Page,
    tree: &GameTree,
    result: impl FnOnce(&Model) -> Checked<T>,
    panels: impl FnOnce(&T) -> Panels,
) {
    let paid_for = Settings {
        max_work: u64::MAX,
        ..Settings::default()
    };
    let model = match &page.labels.tree {
        Some(named) => Model::of(named, paid_for),
        None => Model::unnamed(tree, true),
    };
    let result = model.and_then(|model| result(&model));
    behaviors(page, &panels(&result.expect("the checker has accepted it")));
}

/// A certificate from which no behavior and beliefs follow.
#[derive(Debug, Serialize)]
struct Unshown {
    cause: String,
    #[serde(flatten)]
    proof: Claims,
}

impl Answer for Unshown {
    fn text(&self, _: Style) -> String {
        format!("Its play cannot be shown: {}.\n", self.cause)
    }

    fn status(&self) -> Status<'_> {
        self.proof.status()
    }
}

pub const EQUILIBRIUM: Account = checked(
    Claim::Equilibrium,
    "The behavior below is a Nash equilibrium, with the stated payoffs.",
    "by backward induction, that neither player gains by any other behavior.",
);

pub const SEQUENTIAL: Account = checked(
    Claim::Sequential,
    "With the beliefs below it is a sequential equilibrium. The beliefs are a limit of Bayes' rule, \
     and under them the behavior is best from each information set on, whether play gets there or not.",
    "the beliefs that the certificate's trembles give, and each action that is played.",
);
