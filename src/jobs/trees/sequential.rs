//! All sequential equilibria of a tree, grouped by outcome.

use std::collections::HashMap;
use std::time::Duration;

use nashcert_checker::certificate::{self as stored, Claim};
use nashcert_checker::{Checked, Verified};
use serde::Serialize;

use super::assessment::{Assessment, Model};
use super::shown::{Panels, drawn, pays_exactly, report, sections, unnamed};
use crate::files::Names;
use crate::games::faces;
use crate::job::Error;
use crate::jobs::common::{Answer, Answered, Claims, Options, Presented, Status};
use crate::problems::Tree;
use crate::render::page::Page;
use crate::render::page::claims::{Account, checked};
use crate::render::table::ResultTable;
use crate::render::trees::result_table;
use crate::render::{Style, counted};

pub const SEQUENTIAL_MAKER: &str = "equilibria --sequential";

const UNCHECKED: &str =
    "Whether a set has one outcome throughout is worked out exactly, but is not checked.";

/// The result of `equilibria` with `--sequential`: all sequential equilibria of a game tree.
#[derive(Clone, Debug, Serialize)]
pub struct SequentialEquilibria {
    /// The largest convex sets of them.
    pub subsets: Vec<SequentialSubset>,
    /// What is proved.
    #[serde(flatten)]
    pub proof: Claims,
}

/// A largest convex set of the plans of sequential equilibria, by an equilibrium inside it.
#[derive(Clone, Debug, Serialize)]
pub struct SequentialSubset {
    /// That equilibrium.
    #[serde(flatten)]
    pub assessment: Assessment,
    /// Sets with the same number have the same outcome at these equilibria. It counts from 1.
    pub group: usize,
    /// Whether the whole set has this outcome. No claim covers that, and no certificate holds it.
    pub one_outcome: Option<bool>,
}

pub fn find_sequential(tree: &Tree, timeout: Option<Duration>, options: &Options) -> Answered {
    let model = Model::of(&tree.named, options.settings())?;
    let found = faces::trees::sequential_equilibria(model.tree(), timeout, &options.context())?;
    let mut subsets = listed(found.sealed.body(), &model)?;
    for (subset, has_one) in subsets.iter_mut().zip(found.has_one_outcome) {
        subset.one_outcome = Some(has_one);
    }
    let proof = Claims::of(found.sealed.accepted());
    Ok(Box::new(SequentialEquilibria { subsets, proof }))
}

fn listed(all: &stored::SequentialEquilibria, model: &Model) -> Checked<Vec<SequentialSubset>> {
    let (mut groups, mut subsets) = (HashMap::new(), Vec::new());
    for listed in &all.subsets {
        let (assessment, next) = (model.with_beliefs(listed)?, groups.len() + 1);
        subsets.push(SequentialSubset {
            group: *groups.entry(assessment.outcome.clone()).or_insert(next),
            assessment,
            one_outcome: None,
        });
    }
    Ok(subsets)
}

/// The first equilibrium of each group.
fn panels(subsets: &[SequentialSubset], style: Style) -> Panels<'_> {
    let mut subsets = Vec::from_iter(subsets);
    subsets.sort_by_key(|subset| subset.group);
    let groups = subsets.chunk_by(|first, second| first.group == second.group);
    let panels = groups.map(|group| {
        let (first, played) = (group[0], &*group[0].assessment.played);
        let place = match group.iter().all(|subset| subset.one_outcome == Some(true)) {
            true => "throughout",
            false if first.one_outcome.is_some() => "among other outcomes in",
            false => "at a point of",
        };
        let sets = counted(group.len(), "convex set", "convex sets");
        let pays = pays_exactly(played, style);
        (
            format!("Outcome {}, {place} {sets}: {pays}", first.group),
            played,
        )
    });
    panels.collect()
}

impl Answer for SequentialEquilibria {
    fn text(&self, style: Style) -> String {
        let panels = panels(&self.subsets, style);
        let title = panels.first().map(|(_, played)| played.words.title());
        let outcomes = match self.subsets.iter().all(|own| own.one_outcome == Some(true)) {
            true => format!(", with {}", counted(panels.len(), "outcome", "outcomes")),
            false => String::new(),
        };
        format!(
            "The sequential equilibria of the {} form {}{outcomes}.\n{}{UNCHECKED}\n",
            title.as_deref().unwrap_or("tree"),
            counted(self.subsets.len(), "convex set", "convex sets"),
            sections(&panels, style)
        )
    }

    fn status(&self) -> Status<'_> {
        self.proof.status()
    }

    fn svg(&self) -> Result<Option<String>, Error> {
        drawn(&panels(&self.subsets, Style::default()))
    }

    fn table(&self, style: Style) -> Option<ResultTable> {
        let panels = panels(&self.subsets, style);
        let groups = [(
            "Outcome",
            (1..=panels.len()).map(|own| own.to_string()).collect(),
        )];
        let what = "Sequential equilibria, one for each outcome,";
        let mut table = result_table(what, &panels, &groups, style)?;
        table.note(UNCHECKED);
        Some(table)
    }
}

impl Presented for stored::SequentialEquilibria {
    fn maker(&self) -> &'static str {
        SEQUENTIAL_MAKER
    }

    fn kind(&self) -> &'static str {
        "sequential-equilibria"
    }

    fn answer(&self, proof: Claims, _: Names) -> Box<dyn Answer> {
        unnamed(&self.tree, proof, |model, proof| {
            listed(self, model).map(|subsets| SequentialEquilibria { subsets, proof })
        })
    }

    fn accounts(&self) -> Vec<Account> {
        vec![SEQUENTIAL_COMPLETE]
    }

    fn left_open(&self, _: &Verified) -> Vec<&'static str> {
        vec![
            "That a convex set has only the outcome that is listed for it.",
            "Anything about Nash equilibria that are not sequential.",
        ]
    }

    fn values(&self, page: &mut Page, _: &Verified) {
        let result = |model: &Model| listed(self, model);
        report(page, &self.tree, result, |all| {
            panels(all, Style::default())
        });
    }
}

const SEQUENTIAL_COMPLETE: Account = checked(
    Claim::SequentialComplete,
    "The listed convex sets hold the plans of all the tree's sequential equilibria, and nothing else.",
    "a sequential equilibrium inside each set; and a tree of cases, in which each leaf has no \
     sequential equilibrium, by a sum of inequalities, or lies in a listed set.",
);
