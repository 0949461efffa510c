//! `solve`: one equilibrium of an explicit game, or of a game tree.

use std::path::PathBuf;
use std::sync::Arc;

use clap::Args;
use nashcert_checker::Verified;
use nashcert_checker::certificate::{self as stored, Claim, Number, Profile};
use serde::{Deserialize, Serialize};

use super::common::{
    Answer, Answered, CertificateOutput, Claims, GameInput, GameOrTree, Input, Integer, Job, Needs,
    Options, PRINTING, Presented, Status, StrategyNames, TableOutput, Wanted, integer, named_file,
    proved,
};
use super::symmetric::SOLVE_SYMMETRIC;
use super::trees::{TreeSolution, find_one};
use crate::files::Names;
use crate::games::{self, Trace, TracedPivot};
use crate::job::Error;
use crate::problems::{Files, Game, Tree};
use crate::render::equilibria::tables;
use crate::render::page::claims::{Account, OTHER_EQUILIBRIA, checked};
use crate::render::page::{Page, explicit};
use crate::render::table::ResultTable;
use crate::render::{self, Style};

/// Find one equilibrium of a game: of index +1, or nonregular; of a tree, a sequential one
#[derive(Args, Clone, Debug, Default, Deserialize)]
#[command(after_help = "Example:\n  nashcert solve game.nfg -o game.cert")]
#[serde(default)]
pub struct SolveRequest {
    /// The game.
    #[command(flatten)]
    #[serde(flatten)]
    pub game: GameInput,
    /// Follow this missing label's path exactly; labels count from 1, rows first
    #[arg(long, value_name = "L")]
    pub label: Option<usize>,
    /// Find a symmetric equilibrium of a symmetric game, of which one matrix is enough
    #[arg(long, conflicts_with_all = ["label", "trace"])]
    pub one_population: bool,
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
    /// Also give each pivot of that path
    #[arg(long, requires = "label", help_heading = PRINTING)]
    pub trace: bool,
}

/// Finds one equilibrium: of index +1, or nonregular.
///
/// ```
/// let game = nashcert::Game::read("fixtures/examples/coordination.nfg")?;
/// assert_eq!(nashcert::solve(&game, &Default::default())?.index, Some(1));
/// # Ok::<(), nashcert::Error>(())
/// ```
pub fn solve(game: &Game, options: &Options) -> Result<Solution, Error> {
    let mut request = SolveRequest {
        game: game.clone().into(),
        ..Default::default()
    };
    request.perform(options)?.into_shape()
}

/// Finds one sequential equilibrium of a game tree.
pub fn solve_tree(tree: &Tree, options: &Options) -> Result<TreeSolution, Error> {
    find_one(tree, options)?.into_shape()
}

impl SolveRequest {
    fn read(&self, options: &Options) -> Result<GameOrTree, Error> {
        if self.one_population {
            let game = self.game.read_symmetric(options)?;
            if self.svg.is_some() {
                render::symmetric::admit_picture(&game.payoffs)?;
            }
            return Ok(GameOrTree::Game(game));
        }
        let needs = Needs {
            matrix: self
                .label
                .map(|_| "--label")
                .or(self.trace.then_some("--trace")),
            tree: self.svg.as_ref().map(|_| "--svg"),
        };
        self.game.read_either(needs, options)
    }
}

impl Job for SolveRequest {
    fn input(&mut self) -> &mut dyn Input {
        &mut self.game
    }

    fn files(&self) -> Files {
        let files = self.certificate.files().draws(&self.svg);
        files.tabulates(&self.table.table)
    }

    fn run(&self, options: &Options) -> Answered {
        let read = self.read(options)?;
        read.admit_picture(&self.svg)?;
        let Game { payoffs, names, .. } = match read {
            GameOrTree::Game(game) => Arc::unwrap_or_clone(game),
            GameOrTree::Tree(tree) => return find_one(&tree, options),
        };
        if self.one_population {
            let sealed = games::solve_symmetric(&payoffs, &options.context())?;
            return Ok(proved(&sealed, names));
        }
        if !self.trace {
            let sealed = games::solve(payoffs, self.label, &options.context())?;
            return Ok(proved(&sealed, names));
        }
        let label = self.label.unwrap_or(1);
        let (sealed, path) = games::solve_traced(payoffs, label, &options.context())?;
        Ok(Box::new(Solution {
            trace: Some(path.pivots.iter().map(Pivot::of).collect()),
            path: Some(path),
            ..proved(&sealed, names).into_shape()?
        }))
    }

    fn wanted(&self, options: &Options) -> Result<Wanted<'_>, Error> {
        let maker = if self.one_population {
            SOLVE_SYMMETRIC
        } else {
            "solve"
        };
        let wanted = self.read(options)?.wanted(maker);
        let (Some(label), options) = (self.label, options.clone()) else {
            return Ok(wanted);
        };
        // No certificate records the label, so only following its path again shows its effect.
        Ok(wanted.unless(move |body| {
            let made = self.run(&options)?.certificate();
            let differs = made.is_none_or(|made| made.0.body != *body);
            Ok(differs
                .then(|| format!("its equilibrium is not the one that --label {label} finds")))
        }))
    }
}

/// The result of `solve`: one equilibrium.
#[derive(Clone, Debug, Serialize)]
pub struct Solution {
    /// The equilibrium.
    #[serde(flatten)]
    pub profile: Profile,
    /// +1, or none if it is nonregular.
    pub index: Option<i8>,
    /// Why it has no index, if it has none.
    pub reason: Option<String>,
    /// The names of the strategies.
    #[serde(flatten)]
    pub names: StrategyNames,
    /// What is proved.
    #[serde(flatten)]
    pub proof: Claims,
    /// With `--trace`, each pivot on the way. The certificate is about the path's end alone.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub trace: Option<Vec<Pivot>>,
    #[serde(skip)]
    path: Option<Trace>,
}

/// One step of a Lemke–Howson path, with the vertex that it reaches.
#[derive(Clone, Debug, Serialize)]
pub struct Pivot {
    /// The polytope in which the step is taken: `P` or `Q`.
    pub polytope: &'static str,
    /// The label that it drops, from 1.
    pub dropped: usize,
    /// The label that it picks up.
    pub picked_up: usize,
    /// Lemma 3.1's sign of the edge at the vertex that it leaves, and at this one.
    pub signs: [i8; 2],
    /// The vertex, as `line` numbers them.
    pub vertex: Integer,
    /// The vertex of P, scaled to probabilities. All are 0 at the origin.
    pub row: Vec<Number>,
    /// The vertex of Q, likewise.
    pub column: Vec<Number>,
    /// The labels of each of the two.
    pub labels: [Vec<usize>; 2],
}

impl Pivot {
    fn of(pivot: &TracedPivot) -> Self {
        let [row, column] = pivot.vertex.strategies.clone();
        Self {
            polytope: render::trace::POLYTOPES[pivot.step.side],
            dropped: pivot.step.dropped,
            picked_up: pivot.step.picked_up,
            signs: pivot.signs,
            vertex: integer(&pivot.vertex.number),
            row,
            column,
            labels: pivot.vertex.labels.clone(),
        }
    }
}

impl Answer for Solution {
    fn text(&self, style: Style) -> String {
        let (body, naming) = (
            self.proof.body::<stored::Solution>(),
            self.names.naming(style),
        );
        let path = self
            .path
            .as_ref()
            .map(|path| render::trace::text(path, naming));
        path.unwrap_or_default()
            + &render::games::one_equilibrium(&body.game, &self.profile, body.regularity, naming)
            + render::symmetric::hint(&body.game)
    }

    fn status(&self) -> Status<'_> {
        self.proof.status()
    }

    fn table(&self, style: Style) -> Option<ResultTable> {
        let (game, naming) = (
            &self.proof.body::<stored::Solution>().game,
            self.names.naming(style),
        );
        Some(tables::one(
            "An equilibrium",
            game,
            &self.profile,
            self.index,
            naming,
        ))
    }
}

impl Presented for stored::Solution {
    fn maker(&self) -> &'static str {
        "solve"
    }

    fn answer(&self, proof: Claims, names: Names) -> Box<dyn Answer> {
        let names = StrategyNames::from(names);
        let index = names.naming(Style::default()).index(self.regularity);
        Box::new(Solution {
            profile: self.equilibrium.clone(),
            index: index.clone().ok(),
            reason: index.err(),
            names,
            proof,
            trace: None,
            path: None,
        })
    }

    fn accounts(&self) -> Vec<Account> {
        vec![POSITIVE_INDEX, NONREGULAR]
    }

    fn left_open(&self, _: &Verified) -> Vec<&'static str> {
        vec![OTHER_EQUILIBRIA]
    }

    fn values(&self, page: &mut Page, _: &Verified) {
        explicit::one(page, &self.game, &self.equilibrium, self.regularity);
    }
}

const POSITIVE_INDEX: Account = checked(
    Claim::PositiveIndex,
    "The profile below is a regular equilibrium of index +1.",
    "that each strategy that is played is a best response, and the determinants that give the index.",
);

const NONREGULAR: Account = checked(
    Claim::Nonregular,
    "The profile below is an equilibrium that is not regular, and so has no index of its own.",
    "that each strategy that is played is a best response, and the reason given below.",
);
