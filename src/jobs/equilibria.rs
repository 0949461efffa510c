//! `equilibria`: all equilibria of an explicit game by a tree of faces, or all the pure ones.

use std::path::PathBuf;

use clap::Args;
use nashcert_checker::Verified;
use nashcert_checker::certificate::{self as stored, Body, Claim, Completeness, Profile};
use serde::{Deserialize, Serialize};

use super::common::{
    Answer, Answered, CertificateOutput, Claims, Component, Equilibrium, GameInput, GameOrTree,
    Input, Job, Needs, Options, Presented, Seconds, Status, StrategyNames, TableOutput, Wanted,
    named_file, proved,
};
use super::symmetric::ALL_SYMMETRIC;
use super::trees::{SEQUENTIAL_MAKER, find_equilibria, find_sequential};
use crate::files::Names;
use crate::games::faces::{self, Found, MAX_RESULT_BYTES};
use crate::job::{Error, Kind};
use crate::problems::{Files, Game};
use crate::render::equilibria::{self as render, Extreme, is_isolated, pure_profiles, tables};
use crate::render::page::claims::{
    Account, COMPLETE_BY_CONSTANT_SUM, COMPLETE_BY_TREE, INDICES_BY_TREE, checked,
};
use crate::render::page::{Page, explicit};
use crate::render::table::ResultTable;
use crate::render::{Style, symmetric};

/// Find all equilibria of a game, degenerate or not, with their components and indices
#[derive(Args, Clone, Debug, Default, Deserialize)]
#[command(after_help = "Example:\n  \
    nashcert equilibria game.nfg -o game.cert\n  \
    nashcert equilibria A.csv B.csv --approximate --timeout 60")]
#[serde(default)]
pub struct EquilibriaRequest {
    /// The game.
    #[command(flatten)]
    #[serde(flatten)]
    pub game: GameInput,
    /// Where the certificate goes.
    #[command(flatten)]
    #[serde(flatten)]
    pub certificate: CertificateOutput,
    /// Where the table goes.
    #[command(flatten)]
    #[serde(flatten)]
    pub table: TableOutput,
    /// Draw a game tree, with the behavior on its edges; or one population of three strategies, with its flow
    #[arg(long, value_name = "FILE", value_parser = named_file)]
    pub svg: Option<PathBuf>,
    /// Also list the extreme equilibria: the corners of each convex set
    #[arg(long)]
    pub extreme: bool,
    /// List just the pure equilibria
    #[arg(long, conflicts_with = "extreme")]
    pub pure: bool,
    /// List just the sequential equilibria of a game tree, by outcome
    #[arg(long)]
    pub sequential: bool,
    /// List just the symmetric equilibria of a symmetric game, of which one matrix is enough
    #[arg(long, conflicts_with_all = ["pure", "sequential"])]
    pub one_population: bool,
    /// After this many seconds, give the equilibria found so far, with exit code 3
    #[arg(long, value_name = "SECONDS")]
    pub timeout: Option<Seconds>,
    /// Keep the finished parts of the search in this folder, and go on from those that are there
    #[arg(long, value_name = "DIR", conflicts_with = "pure")]
    pub work: Option<PathBuf>,
}

/// Finds all equilibria of a game, degenerate or not, with their components and indices.
///
/// ```
/// let game = nashcert::Game::read("fixtures/examples/entry.nfg")?;
/// let found = nashcert::equilibria(&game, &Default::default())?;
/// let threat = found.subsets.iter().find(|subset| !subset.isolated).unwrap();
/// assert_eq!(found.components[threat.component - 1].index, 0);
/// # Ok::<(), nashcert::Error>(())
/// ```
pub fn equilibria(game: &Game, options: &Options) -> Result<Equilibria, Error> {
    try_equilibria(game, options)?.into_shape()
}

/// [`equilibria`](fn@equilibria), but at a limit the result is [`SomeEquilibria`].
pub fn try_equilibria(game: &Game, options: &Options) -> Answered {
    let mut request = EquilibriaRequest {
        game: game.clone().into(),
        ..Default::default()
    };
    request.perform(options)
}

/// Finds all pure equilibria.
///
/// ```
/// let game = nashcert::Game::read("fixtures/examples/coordination.nfg")?;
/// let pure = nashcert::pure_equilibria(&game, &Default::default())?;
/// assert_eq!(pure.equilibria[1].strategies, [2, 2]);
/// # Ok::<(), nashcert::Error>(())
/// ```
pub fn pure_equilibria(game: &Game, options: &Options) -> Result<PureEquilibria, Error> {
    let mut request = EquilibriaRequest {
        game: game.clone().into(),
        pure: true,
        ..Default::default()
    };
    request.perform(options)?.into_shape()
}

impl EquilibriaRequest {
    fn read(&self, options: &Options) -> Result<GameOrTree, Error> {
        if self.one_population {
            let game = self.game.read_symmetric(options)?;
            if self.svg.is_some() {
                symmetric::admit_picture(&game.payoffs)?;
            }
            return Ok(GameOrTree::Game(game));
        }
        let drawn = self.svg.as_ref().map(|_| "--svg");
        let needs = Needs {
            matrix: self
                .pure
                .then_some("--pure")
                .or(self.extreme.then_some("--extreme")),
            tree: self.sequential.then_some("--sequential").or(drawn),
        };
        self.game.read_either(needs, options)
    }
}

impl Job for EquilibriaRequest {
    fn input(&mut self) -> &mut dyn Input {
        &mut self.game
    }

    fn files(&self) -> Files {
        let files = self.certificate.files().draws(&self.svg);
        files.tabulates(&self.table.table)
    }

    fn run(&self, options: &Options) -> Answered {
        let options = &options.keeping_parts(self.work.clone());
        let (read, timeout) = (self.read(options)?, self.timeout.map(|Seconds(time)| time));
        read.admit_picture(&self.svg)?;
        let game = match read {
            GameOrTree::Game(game) => game,
            GameOrTree::Tree(tree) if self.sequential => {
                return find_sequential(&tree, timeout, options);
            }
            GameOrTree::Tree(tree) => return find_equilibria(&tree, timeout, options),
        };
        let names = game.names.clone();
        if self.pure {
            return Ok(proved(
                &faces::pure(&game.payoffs, options.settings())?,
                names,
            ));
        }
        let request = faces::Request {
            extreme: self.extreme,
            timeout,
            max_result_bytes: MAX_RESULT_BYTES,
        };
        let (payoffs, context) = (&game.payoffs, &options.context());
        Ok(match self.one_population {
            true => answer(
                faces::symmetric_equilibria(payoffs, request, context)?,
                names,
            ),
            false => answer(faces::equilibria(payoffs, request, context)?, names),
        })
    }

    fn wanted(&self, options: &Options) -> Result<Wanted<'_>, Error> {
        let wanted = self.read(options)?.wanted(match self {
            Self { pure: true, .. } => PURE,
            Self {
                sequential: true, ..
            } => SEQUENTIAL_MAKER,
            Self {
                one_population: true,
                ..
            } => ALL_SYMMETRIC,
            _ => maker(self.extreme),
        });
        // One population's corners may be listed unasked, so its maker does not tell.
        Ok(wanted.unless(|body| {
            let lacks =
                matches!(body, Body::SymmetricEquilibria(all) if all.listed.extreme.is_none());
            Ok((lacks && self.extreme).then(|| "it was made without --extreme".to_owned()))
        }))
    }
}

fn answer<K: Kind + Presented>(found: Found<K>, names: Names) -> Box<dyn Answer> {
    match found {
        Found::All(sealed) => proved(&sealed, names),
        Found::Some { cause, equilibria } => Box::new(SomeEquilibria {
            complete: false,
            cause,
            claims: Vec::new(),
            equilibria,
            names: names.into(),
        }),
    }
}

const PURE: &str = "equilibria --pure";

fn maker(extreme: bool) -> &'static str {
    match extreme {
        true => "equilibria --extreme",
        false => "equilibria",
    }
}

/// The result of `equilibria`: the whole set of equilibria.
#[derive(Clone, Debug, Serialize)]
pub struct Equilibria {
    /// Always true: a search that a limit ends gives no such result.
    pub complete: bool,
    /// The maximal Nash subsets. In a nondegenerate game each is one equilibrium.
    pub subsets: Vec<Subset>,
    /// The connected components.
    pub components: Vec<Component>,
    /// Every extreme equilibrium, in the order of `audit`. It is there only with `--extreme`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub equilibria: Option<Vec<Equilibrium>>,
    /// With `--extreme`, the numbers of each subset's extreme equilibria, from 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub maximal_nash_subsets: Option<Vec<Vec<usize>>>,
    /// The names of the strategies.
    #[serde(flatten)]
    pub names: StrategyNames,
    /// What is proved.
    #[serde(flatten)]
    pub proof: Claims,
}

/// A maximal Nash subset: a largest convex set of equilibria.
///
/// `row` and `column` are a point in its relative interior, so no point of it plays more
/// strategies.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Subset {
    /// That point.
    #[serde(flatten)]
    pub point: Profile,
    /// Whether it is a single point.
    pub isolated: bool,
    /// +1 or −1 if it is one regular equilibrium.
    pub index: Option<i8>,
    /// The number of its component, from 1.
    pub component: usize,
    /// The dimension of each player's set of strategies in it.
    pub dimensions: [usize; 2],
    /// With `--extreme`, the numbers of its extreme equilibria, from 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub equilibria: Option<Vec<usize>>,
}

impl Equilibria {
    fn add_corners(&mut self, extreme: Extreme) {
        let from_one = |positions: &Vec<usize>| Vec::from_iter(positions.iter().map(|k| k + 1));
        let mut members = Vec::from_iter(extreme.subsets.iter().map(from_one));
        for (subset, members) in self.subsets.iter_mut().zip(&members) {
            subset.equilibria = Some(members.clone());
        }
        members.sort();
        self.maximal_nash_subsets = Some(members);
        self.equilibria = Some(extreme.equilibria.into_iter().map(Into::into).collect());
    }
}

impl Answer for Equilibria {
    fn text(&self, style: Style) -> String {
        let all = self.proof.body::<stored::Equilibria>();
        render::all(all, self.names.naming(style)) + symmetric::hint(&all.game)
    }

    fn status(&self) -> Status<'_> {
        self.proof.status()
    }

    fn table(&self, style: Style) -> Option<ResultTable> {
        let naming = self.names.naming(style);
        Some(match &self.equilibria {
            Some(_) => tables::corners(self.proof.body(), naming)?,
            None => tables::subsets(self.proof.body(), usize::MAX, naming),
        })
    }
}

impl Presented for stored::Equilibria {
    fn maker(&self) -> &'static str {
        maker(self.extreme.is_some())
    }

    fn answer(&self, proof: Claims, names: Names) -> Box<dyn Answer> {
        let subset = |subset: &stored::NashSubset| Subset {
            point: subset.point.clone(),
            isolated: is_isolated(subset),
            index: subset.index,
            component: subset.component,
            dimensions: subset.faces.each_ref().map(|face| face.dimension),
            equilibria: None,
        };
        let component = |component: &stored::NashComponent| Component {
            index: component.index,
            payoff_ranges: Some(component.payoff_ranges.clone()),
        };
        let mut all = Equilibria {
            complete: true,
            subsets: self.subsets.iter().map(subset).collect(),
            components: self.components.iter().map(component).collect(),
            equilibria: None,
            maximal_nash_subsets: None,
            names: names.into(),
            proof,
        };
        if let Some(extreme) = Extreme::of(self) {
            all.add_corners(extreme);
        }
        Box::new(all)
    }

    fn accounts(&self) -> Vec<Account> {
        match self.completeness {
            Completeness::ConstantSum => vec![COMPLETE_BY_CONSTANT_SUM, INDICES_BY_TREE],
            Completeness::Tree(_) => vec![COMPLETE_BY_TREE, INDICES_BY_TREE],
        }
    }

    fn left_open(&self, _: &Verified) -> Vec<&'static str> {
        Vec::new()
    }

    fn values(&self, page: &mut Page, _: &Verified) {
        explicit::equilibria(page, self);
    }
}

/// The equilibria that a search had found when a limit ended it. It has no certificate.
#[derive(Clone, Debug, Serialize)]
pub struct SomeEquilibria {
    /// Always false.
    pub complete: bool,
    /// Which limit it was.
    pub cause: String,
    /// Always empty.
    pub claims: Vec<Claim>,
    /// The checker has accepted each as an equilibrium, and there may be others.
    pub equilibria: Vec<Profile>,
    /// The names of the strategies.
    #[serde(flatten)]
    pub names: StrategyNames,
}

impl Answer for SomeEquilibria {
    fn text(&self, style: Style) -> String {
        render::incomplete(&self.equilibria, self.names.naming(style))
    }

    fn status(&self) -> Status<'_> {
        Status::Incomplete(&self.cause)
    }
}

/// The result of `equilibria` with `--pure`.
#[derive(Clone, Debug, Serialize)]
pub struct PureEquilibria {
    /// Every pure equilibrium, row by row. There may be none.
    pub equilibria: Vec<PureEquilibrium>,
    /// The names of the strategies.
    #[serde(flatten)]
    pub names: StrategyNames,
    /// What is proved.
    #[serde(flatten)]
    pub proof: Claims,
}

/// An equilibrium in which neither player mixes.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct PureEquilibrium {
    /// The two strategies, as probabilities.
    #[serde(flatten)]
    pub profile: Profile,
    /// Whether each strategy is the only best response to the other.
    pub strict: bool,
    /// The numbers of the two strategies, from 1.
    pub strategies: [usize; 2],
}

impl Answer for PureEquilibria {
    fn text(&self, style: Style) -> String {
        render::pure(self.proof.body(), self.names.naming(style))
    }

    fn status(&self) -> Status<'_> {
        self.proof.status()
    }

    fn table(&self, style: Style) -> Option<ResultTable> {
        Some(tables::pure(self.proof.body(), self.names.naming(style)))
    }
}

impl Presented for stored::Pure {
    fn maker(&self) -> &'static str {
        PURE
    }

    fn kind(&self) -> &'static str {
        "pure"
    }

    fn answer(&self, proof: Claims, names: Names) -> Box<dyn Answer> {
        let equilibrium = |(listed, profile): (&stored::PureEquilibrium, _)| PureEquilibrium {
            profile,
            strict: listed.strict,
            strategies: [listed.row, listed.column],
        };
        Box::new(PureEquilibria {
            equilibria: pure_profiles(self).map(equilibrium).collect(),
            names: names.into(),
            proof,
        })
    }

    fn accounts(&self) -> Vec<Account> {
        vec![PURE_COMPLETE]
    }

    fn left_open(&self, _: &Verified) -> Vec<&'static str> {
        vec!["Anything about mixed equilibria."]
    }

    fn values(&self, page: &mut Page, _: &Verified) {
        explicit::pure(page, self);
    }
}

const PURE_COMPLETE: Account = checked(
    Claim::PureComplete,
    "The listed pairs of pure strategies are all the game's pure equilibria.",
    "every cell of the payoff matrices.",
);
