//! All Nash equilibria of a tree, and which components hold a sequential one.

use std::time::Duration;

use nashcert_checker::certificate::{self as stored, Claim, Completeness, Number, Refinement};
use nashcert_checker::{Checked, Rejection, Verified, require};
use serde::Serialize;

use super::assessment::{Assessment, Model};
use super::shown::{Panels, drawn, pays, report, sections, unnamed};
use crate::files::Names;
use crate::games::{faces, trees::behavior_of_plans};
use crate::job::Error;
use crate::jobs::common::{Answer, Answered, Claims, Options, Presented, Status};
use crate::problems::Tree;
use crate::render::page::Page;
use crate::render::page::claims::{
    Account, COMPLETE_BY_CONSTANT_SUM, COMPLETE_BY_TREE, INDICES_BY_TREE, INDICES_OF_COMPONENTS,
    checked,
};
use crate::render::table::ResultTable;
use crate::render::trees::result_table;
use crate::render::{Style, counted, signed};

/// The result of `equilibria` on a game tree: all its Nash equilibria.
#[derive(Clone, Debug, Serialize)]
pub struct TreeEquilibria {
    /// The largest convex sets of equilibria.
    pub subsets: Vec<TreeSubset>,
    /// The connected components.
    pub components: Vec<TreeComponent>,
    /// What is proved.
    #[serde(flatten)]
    pub proof: Claims,
}

/// A largest convex set of a tree's Nash equilibria, by a point inside it.
#[derive(Clone, Debug, Serialize)]
pub struct TreeSubset {
    /// That point, without beliefs.
    #[serde(flatten)]
    pub point: Assessment,
    /// The number of its component, from 1.
    pub component: usize,
    /// The dimension of each player's set of plans in it.
    pub dimensions: [usize; 2],
}

/// A connected set of a tree's Nash equilibria.
#[derive(Clone, Debug, Serialize)]
pub struct TreeComponent {
    /// Its index. Those of a game add up to 1.
    pub index: i64,
    /// Each player's lowest and highest payoff in it.
    pub payoff_ranges: [[Number; 2]; 2],
    /// A sequential equilibrium in it, or none if it is proved to hold none.
    pub sequential: Option<Assessment>,
}

pub fn find_equilibria(tree: &Tree, timeout: Option<Duration>, options: &Options) -> Answered {
    let model = Model::of(&tree.named, options.settings())?;
    let sealed = faces::trees::equilibria(model.tree(), timeout, &options.context())?;
    let proof = Claims::of(sealed.accepted());
    Ok(Box::new(TreeEquilibria::of(sealed.body(), &model, proof)?))
}

impl TreeEquilibria {
    fn of(all: &stored::TreeEquilibria, model: &Model, proof: Claims) -> Checked<Self> {
        let (subsets, components) = listed(all, model)?;
        Ok(Self {
            subsets,
            components,
            proof,
        })
    }

    fn panels(&self, style: Style) -> Panels<'_> {
        panels(&self.subsets, &self.components, style)
    }
}

fn listed(
    all: &stored::TreeEquilibria,
    model: &Model,
) -> Checked<(Vec<TreeSubset>, Vec<TreeComponent>)> {
    let subset = |subset: &stored::NashSubset| {
        let plans = [&subset.point.row[..], &subset.point.column[..]];
        let fits = plans.map(<[Number]>::len) == model.form.size();
        require(
            fits,
            Rejection::Shape("a plan needs a number for each sequence"),
        )?;
        let behavior = model.in_file_order(&behavior_of_plans(&model.form, plans));
        Ok(TreeSubset {
            point: model.without_beliefs(behavior, &subset.point.payoffs),
            component: subset.component,
            dimensions: subset.faces.each_ref().map(|face| face.dimension),
        })
    };
    let component = |(listed, refinement): (&stored::NashComponent, &Refinement)| {
        let sequential = match refinement {
            Refinement::Sequential(assessment) => Some(model.with_beliefs(assessment)?),
            Refinement::NotSequential(_) => None,
        };
        Ok(TreeComponent {
            index: listed.index,
            payoff_ranges: listed.payoff_ranges.clone(),
            sequential,
        })
    };
    let components = all.components.iter().zip(&all.refinements);
    Ok((
        all.subsets.iter().map(subset).collect::<Checked<_>>()?,
        components.map(component).collect::<Checked<_>>()?,
    ))
}

/// The components with their numbers. Those that hold a sequential equilibrium come first.
fn in_order(components: &[TreeComponent]) -> Vec<(usize, &TreeComponent)> {
    let mut components = Vec::from_iter((1..).zip(components));
    components.sort_by_key(|(_, component)| component.sequential.is_none());
    components
}

/// One equilibrium of each component.
fn panels<'a>(
    subsets: &'a [TreeSubset],
    components: &'a [TreeComponent],
    style: Style,
) -> Panels<'a> {
    let panels = in_order(components)
        .into_iter()
        .filter_map(|(number, component)| {
            let (assessment, kind) = match &component.sequential {
                Some(assessment) => (assessment, "holds this sequential equilibrium"),
                None => {
                    let first = subsets.iter().find(|subset| subset.component == number)?;
                    (
                        &first.point,
                        "holds this equilibrium, and no sequential one",
                    )
                }
            };
            let ranges = component
                .payoff_ranges
                .each_ref()
                .map(|own| style.range(own));
            let (index, pays) = (
                signed(component.index),
                pays(&assessment.played.words, ranges),
            );
            let heading = format!("Component {number} has index {index}: {pays}. It {kind}");
            Some((heading, &*assessment.played))
        });
    panels.collect()
}

impl Answer for TreeEquilibria {
    fn text(&self, style: Style) -> String {
        let panels = self.panels(style);
        let title = panels.first().map(|(_, played)| played.words.title());
        let sequential = self
            .components
            .iter()
            .filter(|own| own.sequential.is_some());
        format!(
            "The Nash equilibria of the {} form {} in {}. {} a sequential equilibrium.\n{}",
            title.as_deref().unwrap_or("tree"),
            counted(self.subsets.len(), "convex set", "convex sets"),
            counted(self.components.len(), "component", "components"),
            counted(sequential.count(), "component holds", "components hold"),
            sections(&panels, style)
        )
    }

    fn status(&self) -> Status<'_> {
        self.proof.status()
    }

    fn svg(&self) -> Result<Option<String>, Error> {
        drawn(&self.panels(Style::default()))
    }

    fn table(&self, style: Style) -> Option<ResultTable> {
        let all = || in_order(&self.components).into_iter();
        let groups = [
            (
                "Component",
                all().map(|(number, _)| number.to_string()).collect(),
            ),
            ("Index", all().map(|(_, own)| signed(own.index)).collect()),
        ];
        result_table(
            "One equilibrium of each component",
            &self.panels(style),
            &groups,
            style,
        )
    }
}

impl Presented for stored::TreeEquilibria {
    fn maker(&self) -> &'static str {
        "equilibria"
    }

    fn kind(&self) -> &'static str {
        "tree-equilibria"
    }

    fn answer(&self, proof: Claims, _: Names) -> Box<dyn Answer> {
        unnamed(&self.tree, proof, |model, proof| {
            TreeEquilibria::of(self, model, proof)
        })
    }

    fn accounts(&self) -> Vec<Account> {
        let complete = match self.completeness {
            Completeness::ConstantSum => COMPLETE_BY_CONSTANT_SUM,
            Completeness::Tree(_) => COMPLETE_BY_TREE,
        };
        vec![complete, INDICES, SEQUENTIAL_COMPONENTS]
    }

    fn left_open(&self, _: &Verified) -> Vec<&'static str> {
        vec!["Which other equilibria are sequential, in a component that holds one."]
    }

    fn values(&self, page: &mut Page, _: &Verified) {
        let result = |model: &Model| listed(self, model);
        report(page, &self.tree, result, |(subsets, components)| {
            panels(subsets, components, Style::default())
        });
    }

    fn lean_checks_it(&self, _: bool) -> bool {
        false
    }
}

const INDICES: Account = checked(
    Claim::Indices,
    INDICES_OF_COMPONENTS.says,
    INDICES_BY_TREE.checked,
)
.trusted(
    "standard theory: the indices of a game's components add up to 1, and each is the sum of the \
     indices near it in a close nondegenerate game. And that a component of plans has the index of \
     its component in the strategic form (Pahl, \"Polytope-form games and index/degree theories \
     for extensive-form games\").",
);

const SEQUENTIAL_COMPONENTS: Account = checked(
    Claim::SequentialComponents,
    "Each component holds a sequential equilibrium, or none, as listed.",
    "for the former, the beliefs and each action of one such equilibrium. For the latter, a tree of \
     cases, each of which a sum of inequalities refutes.",
);
