//! `audit`: all equilibria of an explicit game, from all vertices of its polytopes.

use std::path::PathBuf;
use std::sync::Arc;

use clap::Args;
use nashcert_checker::Verified;
use nashcert_checker::certificate::{self as stored, Claim, Witness};
use serde::{Deserialize, Serialize};

use super::common::{
    Answer, Answered, BasisLimit, CertificateOutput, Claims, Component, Equilibrium, GameInput,
    Input, Job, Options, Presented, Status, StrategyNames, TableOutput, Wanted, named_file, proved,
};
use crate::files::Names;
use crate::games;
use crate::job::Error;
use crate::problems::{Files, Game};
use crate::render::equilibria::tables;
use crate::render::page::claims::{
    Account, INDICES_OF_COMPONENTS, NONDEGENERATE_BY_VERTICES, checked,
};
use crate::render::page::{Page, explicit};
use crate::render::table::ResultTable;
use crate::render::{self, Style, picture};

/// List all equilibria of a game, with their indices and components, and test degeneracy
#[derive(Args, Clone, Debug, Default, Deserialize)]
#[command(after_help = "Example:\n  \
    nashcert audit game.nfg\n  \
    nashcert audit A.csv B.csv -o game.cert")]
#[serde(default)]
pub struct AuditRequest {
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
    /// Draw the best responses, or for a larger game the graph of equilibria
    #[arg(long, value_name = "FILE", value_parser = named_file)]
    pub svg: Option<PathBuf>,
    /// When to give up.
    #[command(flatten)]
    #[serde(flatten)]
    pub limit: BasisLimit,
}

/// Finds all extreme equilibria, with their indices and components.
///
/// ```
/// let game = nashcert::Game::read("fixtures/examples/entry.nfg")?;
/// let audit = nashcert::audit(&game, &Default::default())?;
/// assert_eq!((audit.nondegenerate, audit.components[0].index), (false, 0));
/// # Ok::<(), nashcert::Error>(())
/// ```
pub fn audit(game: &Game, options: &Options) -> Result<Audit, Error> {
    let mut request = AuditRequest {
        game: game.clone().into(),
        ..Default::default()
    };
    request.perform(options)?.into_shape()
}

impl Job for AuditRequest {
    fn input(&mut self) -> &mut dyn Input {
        &mut self.game
    }

    fn files(&self) -> Files {
        let files = self.certificate.files().draws(&self.svg);
        files.tabulates(&self.table.table)
    }

    fn run(&self, options: &Options) -> Answered {
        let Game { payoffs, names, .. } = Arc::unwrap_or_clone(self.game.read(options)?);
        let sealed = games::audit(payoffs, &self.limit.context(options))?;
        Ok(proved(&sealed, names))
    }

    fn wanted(&self, options: &Options) -> Result<Wanted<'_>, Error> {
        self.game.wanted("audit", options)
    }
}

/// The result of `audit`: every extreme equilibrium, and whether the game is degenerate.
#[derive(Clone, Debug, Serialize)]
pub struct Audit {
    /// Whether no mixed strategy has more best responses than its support has strategies.
    pub nondegenerate: bool,
    /// A strategy that has, if the game is degenerate.
    pub witness: Option<Witness>,
    /// Every extreme equilibrium.
    pub equilibria: Vec<Equilibrium>,
    /// The connected components.
    pub components: Vec<Component>,
    /// For each largest convex set of equilibria, the numbers of its extreme ones, from 1.
    pub maximal_nash_subsets: Vec<Vec<usize>>,
    /// How many bases each player's polytope has.
    pub bases: [usize; 2],
    /// The names of the strategies.
    #[serde(flatten)]
    pub names: StrategyNames,
    /// What is proved.
    #[serde(flatten)]
    pub proof: Claims,
}

impl Answer for Audit {
    fn text(&self, style: Style) -> String {
        render::games::audit(self.proof.body(), self.names.naming(style))
    }

    fn status(&self) -> Status<'_> {
        self.proof.status()
    }

    fn svg(&self) -> Result<Option<String>, Error> {
        Ok(Some(picture::audit(self.proof.body(), &self.names.all)))
    }

    fn table(&self, style: Style) -> Option<ResultTable> {
        Some(tables::extreme(self.proof.body(), self.names.naming(style)))
    }
}

impl Presented for stored::Audit {
    fn maker(&self) -> &'static str {
        "audit"
    }

    fn answer(&self, proof: Claims, names: Names) -> Box<dyn Answer> {
        let component = |&index| Component {
            index,
            payoff_ranges: None,
        };
        Box::new(Audit {
            nondegenerate: self.witness.is_none(),
            witness: self.witness.clone(),
            equilibria: self.equilibria.iter().cloned().map(Into::into).collect(),
            components: self.component_indices.iter().map(component).collect(),
            maximal_nash_subsets: self.maximal_nash_subsets.clone(),
            bases: self.bases.each_ref().map(Vec::len),
            names: names.into(),
            proof,
        })
    }

    fn accounts(&self) -> Vec<Account> {
        vec![
            COMPLETE_BY_VERTICES,
            INDICES_OF_COMPONENTS,
            NONDEGENERATE_BY_VERTICES,
            DEGENERATE,
        ]
    }

    fn left_open(&self, _: &Verified) -> Vec<&'static str> {
        Vec::new()
    }

    fn values(&self, page: &mut Page, _: &Verified) {
        explicit::audit(page, self);
    }

    fn lean_checks_it(&self, _: bool) -> bool {
        false
    }
}

const COMPLETE_BY_VERTICES: Account = checked(
    Claim::Complete,
    "The game has no equilibria but the listed ones, and their mixtures within each maximal Nash subset.",
    "that a list of vertices of the best-response polytopes is closed under pivoting, and that its \
     completely labeled pairs are the listed equilibria.",
)
.trusted(
    "standard theory: a polytope's graph is connected, and the equilibria are the completely labeled \
     points of the two polytopes.",
);

const DEGENERATE: Account = checked(
    Claim::Degenerate,
    "The game is degenerate: some mixed strategy has more pure best responses than it plays strategies.",
    "the strategy given below, and its best responses.",
);
