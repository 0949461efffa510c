//! `best`: the best or the worst equilibrium of an explicit game, with a proof that it is.

use clap::{Args, ValueEnum};
use nashcert_checker::Verified;
use nashcert_checker::certificate::{self as stored, Body, Claim, Number, Profile};
use nashcert_checker::faces::best::value;
use serde::{Deserialize, Serialize};

use super::common::{
    Answer, Answered, CertificateOutput, Claims, GameInput, Input, Job, Options, Presented,
    Seconds, Status, StrategyNames, TableOutput, Wanted, proved,
};
use crate::files::Names;
use crate::games::faces::best::{self as search, Found};
use crate::job::Error;
use crate::problems::{Files, Game};
use crate::render::page::claims::{Account, checked};
use crate::render::page::{Page, questions};
use crate::render::table::ResultTable;
use crate::render::{self, Style};

/// Find the best or the worst equilibrium of a game, and prove that it is
#[derive(Args, Clone, Debug, Default, Deserialize)]
#[command(after_help = "Example:\n  \
    nashcert best game.nfg -o best.cert\n  \
    nashcert best A.csv B.csv --for row --worst --timeout 60")]
#[serde(default)]
pub struct BestRequest {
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
    /// What counts: the sum of the payoffs, which is the default, or one player's payoff
    #[arg(long = "for", id = "for", value_name = "welfare|row|column")]
    #[arg(hide_possible_values = true)]
    #[serde(rename = "for", alias = "for_")]
    pub objective: Option<Objective>,
    /// Find the lowest value instead of the highest
    #[arg(long)]
    pub worst: bool,
    /// After this many seconds, give the best equilibrium so far and a bound, with exit code 3
    #[arg(long, value_name = "SECONDS")]
    pub timeout: Option<Seconds>,
}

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
    fn stored(self) -> stored::Objective {
        match self {
            Self::Welfare => stored::Objective::Welfare,
            Self::Row => stored::Objective::Row,
            Self::Column => stored::Objective::Column,
        }
    }

    fn of(stored: stored::Objective) -> Self {
        match stored {
            stored::Objective::Welfare => Self::Welfare,
            stored::Objective::Row => Self::Row,
            stored::Objective::Column => Self::Column,
        }
    }
}

/// Finds an equilibrium with the highest sum of payoffs, and proves that none has more.
///
/// ```
/// let game = nashcert::Game::parse(r#"{"A": [[3, 0], [0, 2]], "B": [[1, 0], [0, 3]]}"#)?;
/// assert_eq!(nashcert::best(&game, &Default::default())?.value.to_string(), "5");
/// # Ok::<(), nashcert::Error>(())
/// ```
pub fn best(game: &Game, options: &Options) -> Result<Best, Error> {
    let mut request = BestRequest {
        game: game.clone().into(),
        ..Default::default()
    };
    request.perform(options)?.into_shape()
}

impl Job for BestRequest {
    fn input(&mut self) -> &mut dyn Input {
        &mut self.game
    }

    fn files(&self) -> Files {
        self.certificate.files().tabulates(&self.table.table)
    }

    fn run(&self, options: &Options) -> Answered {
        let game = self.game.read(options)?;
        let (objective, worst) = (self.objective.unwrap_or_default(), self.worst);
        let request = search::Request {
            objective: objective.stored(),
            worst,
            timeout: self.timeout.map(|Seconds(time)| time),
        };
        Ok(
            match search::best(&game.payoffs, request, &options.context())? {
                Found::Optimal(sealed) => proved(&sealed, game.names.clone()),
                Found::SoFar {
                    cause,
                    profile,
                    bound,
                } => Box::new(BestSoFar {
                    optimal: false,
                    cause,
                    claims: Vec::new(),
                    value: value(objective.stored(), &profile).into(),
                    profile,
                    bound,
                    objective,
                    worst,
                    names: game.names.clone().into(),
                }),
            },
        )
    }

    fn wanted(&self, options: &Options) -> Result<Wanted<'_>, Error> {
        let asked = (self.objective.unwrap_or_default().stored(), self.worst);
        Ok(self.game.wanted("best", options)?.unless(move |body| {
            let fits = matches!(body, Body::Best(best) if (best.objective, best.worst) == asked);
            Ok((!fits).then(|| "it was made with another --for or --worst".to_owned()))
        }))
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

    fn table(&self, style: Style) -> Option<ResultTable> {
        Some(render::best::table(
            self.proof.body(),
            self.names.naming(style),
        ))
    }
}

/// The best equilibrium that a search had found when a limit ended it. It has no certificate.
#[derive(Clone, Debug, Serialize)]
pub struct BestSoFar {
    /// Always false: there may be a better one.
    pub optimal: bool,
    /// Which limit it was.
    pub cause: String,
    /// Always empty.
    pub claims: Vec<Claim>,
    /// The checker has accepted it as an equilibrium.
    #[serde(flatten)]
    pub profile: Profile,
    /// The objective there.
    pub value: Number,
    /// The checker has accepted that no equilibrium has a better value than this.
    pub bound: Number,
    /// What counts: `welfare`, `row` or `column`.
    pub objective: Objective,
    /// Whether the lowest value was sought.
    pub worst: bool,
    /// The names of the strategies.
    #[serde(flatten)]
    pub names: StrategyNames,
}

impl Answer for BestSoFar {
    fn text(&self, style: Style) -> String {
        let sought = (self.objective.stored(), self.worst);
        render::best::incomplete(sought, &self.profile, &self.bound, self.names.naming(style))
    }

    fn status(&self) -> Status<'_> {
        Status::Incomplete(&self.cause)
    }

    fn proved_so_far(&self) -> &'static str {
        "the bound, and that the profile is an equilibrium"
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
