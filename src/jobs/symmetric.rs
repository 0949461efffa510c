//! The results of `solve` and `equilibria` with `--one-population`.

use nashcert_checker::Verified;
use nashcert_checker::certificate::{self as stored, Claim, Completeness, Number};
use serde::Serialize;

use super::common::{Answer, Claims, Presented, Status, StrategyNames};
use crate::files::Names;
use crate::job::Error;
use crate::render::page::claims::{Account, checked};
use crate::render::page::{Page, questions};
use crate::render::table::ResultTable;
use crate::render::{Style, symmetric as render};

pub(super) const SOLVE_SYMMETRIC: &str = "solve --one-population";
pub(super) const ALL_SYMMETRIC: &str = "equilibria --one-population";

/// A mixed strategy of a symmetric game that is a best response to itself.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct SymmetricEquilibrium {
    /// The share of each strategy in the population.
    pub strategy: Vec<Number>,
    /// What it gets against itself.
    pub payoff: Number,
    /// Its symmetric index, +1 or −1, and none if it is nonregular.
    pub index: Option<i8>,
    /// Whether it is evolutionarily stable, and none if it is nonregular.
    pub ess: Option<bool>,
}

/// The result of `solve` with `--one-population`: one symmetric equilibrium.
#[derive(Clone, Debug, Serialize)]
pub struct SymmetricSolution {
    /// The equilibrium.
    #[serde(flatten)]
    pub equilibrium: SymmetricEquilibrium,
    /// The names of the strategies.
    #[serde(flatten)]
    pub names: StrategyNames,
    /// What is proved.
    #[serde(flatten)]
    pub proof: Claims,
}

impl Answer for SymmetricSolution {
    fn text(&self, style: Style) -> String {
        render::one(self.proof.body(), self.names.naming(style))
    }

    fn status(&self) -> Status<'_> {
        self.proof.status()
    }

    fn svg(&self) -> Result<Option<String>, Error> {
        render::picture_of_one(self.proof.body(), self.names.naming(Style::default())).map(Some)
    }

    fn table(&self, style: Style) -> Option<ResultTable> {
        Some(render::table_of_one(
            self.proof.body(),
            self.names.naming(style),
        ))
    }
}

impl Presented for stored::SymmetricSolution {
    fn maker(&self) -> &'static str {
        SOLVE_SYMMETRIC
    }

    fn kind(&self) -> &'static str {
        "solve-symmetric"
    }

    fn answer(&self, proof: Claims, names: Names) -> Box<dyn Answer> {
        Box::new(SymmetricSolution {
            equilibrium: SymmetricEquilibrium {
                strategy: self.strategy.clone(),
                payoff: self.payoff.clone(),
                index: self.index,
                ess: self.ess,
            },
            names: names.into(),
            proof,
        })
    }

    fn accounts(&self) -> Vec<Account> {
        vec![SYMMETRIC]
    }

    fn left_open(&self, _: &Verified) -> Vec<&'static str> {
        vec!["Whether the game has other equilibria, symmetric or not."]
    }

    fn values(&self, page: &mut Page, _: &Verified) {
        questions::symmetric_one(page, self);
    }
}

/// The result of `equilibria` with `--one-population`: the whole set of symmetric equilibria.
#[derive(Clone, Debug, Serialize)]
pub struct SymmetricEquilibria {
    /// Always true: a search that a limit ends gives no such result.
    pub complete: bool,
    /// The largest convex sets of them. In a nondegenerate game each is one equilibrium.
    pub subsets: Vec<SymmetricSubset>,
    /// The connected components.
    pub components: Vec<SymmetricComponent>,
    /// The names of the strategies.
    #[serde(flatten)]
    pub names: StrategyNames,
    /// What is proved.
    #[serde(flatten)]
    pub proof: Claims,
}

/// A convex set of symmetric equilibria. `strategy` is a point in its relative interior.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct SymmetricSubset {
    /// That point.
    #[serde(flatten)]
    pub point: SymmetricEquilibrium,
    /// The number of its component, from 1.
    pub component: usize,
    /// Its dimension, which is 0 for a single point.
    pub dimension: usize,
    /// Its corners. Without `--extreme` they may be none, if the sets have many.
    pub corners: Option<Vec<Vec<Number>>>,
}

/// A connected set of symmetric equilibria.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct SymmetricComponent {
    /// Its symmetric index. Those of a game add up to 1.
    pub index: i64,
    /// The lowest and the highest payoff in it.
    pub payoff_range: [Number; 2],
}

impl Answer for SymmetricEquilibria {
    fn text(&self, style: Style) -> String {
        render::all(self.proof.body(), self.names.naming(style))
    }

    fn status(&self) -> Status<'_> {
        self.proof.status()
    }

    fn svg(&self) -> Result<Option<String>, Error> {
        render::picture_of_all(self.proof.body(), self.names.naming(Style::default())).map(Some)
    }

    fn table(&self, style: Style) -> Option<ResultTable> {
        Some(render::table_of_all(
            self.proof.body(),
            usize::MAX,
            self.names.naming(style),
        ))
    }
}

impl Presented for stored::SymmetricEquilibria {
    fn maker(&self) -> &'static str {
        ALL_SYMMETRIC
    }

    fn kind(&self) -> &'static str {
        "symmetric-equilibria"
    }

    fn answer(&self, proof: Claims, names: Names) -> Box<dyn Answer> {
        let subset = |(position, subset): (usize, &stored::NashSubset)| SymmetricSubset {
            point: SymmetricEquilibrium {
                strategy: subset.point.row.clone(),
                payoff: subset.point.payoffs[0].clone(),
                index: subset.index,
                ess: self.ess.get(position).copied().flatten(),
            },
            component: subset.component,
            dimension: subset.faces[0].dimension,
            corners: render::corners(self, position),
        };
        let component = |component: &stored::NashComponent| SymmetricComponent {
            index: component.index,
            payoff_range: component.payoff_ranges[0].clone(),
        };
        Box::new(SymmetricEquilibria {
            complete: true,
            subsets: self.listed.subsets.iter().enumerate().map(subset).collect(),
            components: self.listed.components.iter().map(component).collect(),
            names: names.into(),
            proof,
        })
    }

    fn accounts(&self) -> Vec<Account> {
        match self.listed.completeness {
            Completeness::ConstantSum => vec![COMPLETE_BY_CONSTANT_SUM, INDICES],
            Completeness::Tree(_) => vec![COMPLETE_BY_TREE, INDICES],
        }
    }

    fn left_open(&self, _: &Verified) -> Vec<&'static str> {
        vec![
            "Anything about equilibria in which the two players' strategies differ.",
            "Whether a nonregular equilibrium is evolutionarily stable.",
        ]
    }

    fn values(&self, page: &mut Page, _: &Verified) {
        questions::symmetric_all(page, self);
    }
}

const SYMMETRIC: Account = checked(
    Claim::Symmetric,
    "The game is symmetric, and the strategy below is a best response to itself. If it is regular, \
     its symmetric index and its evolutionary stability are as listed.",
    "that each strategy that is played is a best response, and the determinants that give the index \
     and decide stability.",
);

const ALL_SETS: &str = "The game is symmetric, and the listed sets hold all its symmetric equilibria \
                        and nothing else. Their components and payoffs, and the evolutionary \
                        stability of the regular ones, are as listed.";

const COMPLETE_BY_TREE: Account = checked(
    Claim::SymmetricComplete,
    ALL_SETS,
    "a point of each set; a tree of cases, in which each leaf has no symmetric equilibrium, by a sum \
     of inequalities, or lies in a listed set; and the determinants that decide stability.",
);

const COMPLETE_BY_CONSTANT_SUM: Account = checked(
    Claim::SymmetricComplete,
    ALL_SETS,
    "that the game is constant-sum, that the listed set is a maximal one, and the determinants that \
     decide stability.",
)
.trusted(
    "standard theory: in a constant-sum game, each strategy of one equilibrium forms an equilibrium \
     with the other player's strategy of any other.",
);

const INDICES: Account = checked(
    Claim::SymmetricIndices,
    "Each regular symmetric equilibrium, and each component of them, has the listed symmetric index.",
    "the determinant at each regular one, and that the indices add up to 1. If two or more components \
     are not regular, also every symmetric equilibrium of a close nondegenerate game.",
)
.trusted(
    "standard theory: the symmetric indices of the components add up to 1, and each is the sum of the \
     indices near it in a close nondegenerate symmetric game.",
);
