//! `verify`: whether a given profile is an equilibrium, or is the rounding of one.

use std::path::PathBuf;

use clap::Args;
use nashcert_checker::Verified;
use nashcert_checker::certificate::{self as stored, Body, Claim, Number, Profile, Rational};
use num_traits::Signed;
use serde::{Deserialize, Serialize};

use super::common::{
    Answer, Answered, CertificateOutput, Claims, GameInput, GameOrTree, Input, Job, Needs, Options,
    Presented, Status, StrategyNames, Wanted, named_file, probability_words, proved,
};
use super::trees::GivenProfile;
use crate::files::{Names, parse_rational};
use crate::games::{self, Examined, Rounded};
use crate::job::Error;
use crate::problems::{Files, Game, Tree};
use crate::render::page::claims::{Account, OTHER_EQUILIBRIA, checked};
use crate::render::page::{Page, explicit};
use crate::render::{self, Naming, Style};

/// The last digits of a solver's floats are noise, so they get a tolerance of at least 1 in this.
const FLOAT_PRECISION: u32 = 1_000_000_000;

/// Certify that a given profile is an equilibrium, or show its regrets
#[derive(Args, Clone, Debug, Default, Deserialize)]
#[command(after_help = "Example:\n  \
    nashcert verify game.nfg --row 1/3,2/3 --column 1/3,2/3 -o mixed.cert\n  \
    nashcert verify game.nfg --row 0.33,0.67 --column 0.33,0.67 --nearest")]
#[serde(default)]
pub struct VerifyRequest {
    /// The game.
    #[command(flatten)]
    #[serde(flatten)]
    pub game: GameInput,
    /// Player 1's probabilities, separated by commas, such as 1/3,2/3; or strategies by name, such as Out or 'Fight:1/3,Yield:2/3'. In a tree, those of all actions, or SET=ACTION or SET=ACTION:PROBABILITY for each
    #[arg(long, value_name = "X", allow_hyphen_values = true)]
    pub row: String,
    /// Player 2's probabilities
    #[arg(long, value_name = "Y", allow_hyphen_values = true)]
    pub column: String,
    /// Take the numbers as rounded, and find an exact equilibrium within one unit of each last digit
    #[arg(long)]
    pub nearest: bool,
    /// With --nearest: look this far from each number, whatever its digits
    #[arg(long, value_name = "T", requires = "nearest")]
    pub tolerance: Option<String>,
    /// In a game tree, exit with 1 unless some beliefs make the profile sequential
    #[arg(long)]
    pub sequential: bool,
    /// Whether the numbers were floats, so that --nearest looks at least 1e-9 from each
    #[arg(skip)]
    pub floats: bool,
    /// Where the certificate goes.
    #[command(flatten)]
    #[serde(flatten)]
    pub certificate: CertificateOutput,
    /// Draw a game tree, with the behavior on its edges
    #[arg(long, value_name = "FILE", value_parser = named_file)]
    pub svg: Option<PathBuf>,
}

/// Certifies that a profile is an equilibrium, of any index, or else gives its exact regrets.
///
/// ```
/// let game = nashcert::Game::read("fixtures/examples/coordination.nfg")?;
/// let found = nashcert::verify(&game, "1/2, 1/2", "1/2, 1/2", &Default::default())?;
/// assert_eq!((found.equilibrium, found.deviations), (false, [Some(1), Some(1)]));
/// # Ok::<(), nashcert::Error>(())
/// ```
pub fn verify(
    game: &Game,
    row: &str,
    column: &str,
    options: &Options,
) -> Result<Verification, Error> {
    let mut request = VerifyRequest {
        game: game.clone().into(),
        row: row.to_owned(),
        column: column.to_owned(),
        ..Default::default()
    };
    request.perform(options)?.into_shape()
}

impl Job for VerifyRequest {
    fn input(&mut self) -> &mut dyn Input {
        &mut self.game
    }

    fn files(&self) -> Files {
        self.certificate.files().draws(&self.svg)
    }

    fn run(&self, options: &Options) -> Answered {
        let read = self.read(options)?;
        read.admit_picture(&self.svg)?;
        let game = match read {
            GameOrTree::Game(game) => game,
            GameOrTree::Tree(tree) => return self.behavior(&tree, options)?.test(options),
        };
        let (profile, context) = (self.profile(&game)?, options.context());
        let examined = if self.nearest {
            games::verify_nearest(&game.payoffs, &profile, &context)?
        } else {
            let [row, column] =
                profile.map(|list| Vec::from_iter(list.into_iter().map(|x| x.value)));
            games::verify(&game.payoffs, [&row, &column], &context)?
        };
        let names = game.names.clone();
        Ok(match &examined.sealed {
            Some(sealed) => proved(sealed, names),
            None => Box::new(Verification::refuted(examined, self.nearest, names)),
        })
    }

    fn wanted(&self, options: &Options) -> Result<Wanted<'_>, Error> {
        let read = self.read(options)?;
        let [row, column] = match &read {
            GameOrTree::Game(game) => self.profile(game)?,
            GameOrTree::Tree(tree) => return Ok(self.behavior(tree, options)?.wanted()),
        };
        let fits = |found: &[Number], given: &[Rounded]| {
            found.len() == given.len() && given.iter().zip(found).all(|(x, exact)| x.allows(exact))
        };
        Ok(read.wanted("verify").unless(move |body| {
            let is_same = matches!(body, Body::Verify(stored::Verification { equilibrium, .. })
                if fits(&equilibrium.row, &row) && fits(&equilibrium.column, &column));
            Ok((!is_same).then(|| "it is about another profile than the entry's".to_owned()))
        }))
    }
}

impl VerifyRequest {
    fn read(&self, options: &Options) -> Result<GameOrTree, Error> {
        let drawn = self.svg.as_ref().map(|_| "--svg");
        let needs = Needs {
            matrix: (self.nearest || self.tolerance.is_some()).then_some("--nearest"),
            tree: self.sequential.then_some("--sequential").or(drawn),
        };
        self.game.read_either(needs, options)
    }

    fn behavior(&self, tree: &Tree, options: &Options) -> Result<GivenProfile, Error> {
        GivenProfile::read(tree, [&self.row, &self.column], self.sequential, options)
    }

    /// Each probability with its tolerance, which is 0 without `nearest`.
    fn profile(&self, game: &Game) -> Result<[Vec<Rounded>; 2], Error> {
        let fixed = match (&self.tolerance, self.nearest) {
            (None, true) => None,
            (None, false) => Some(Rational::default()),
            (Some(text), true) => Some(number(text, "--tolerance", "its number")?),
            (Some(_), false) => return Err(Error::Usage("--tolerance needs --nearest".to_owned())),
        };
        if fixed.as_ref().is_some_and(Signed::is_negative) {
            return Err(Error::Usage("--tolerance is negative".to_owned()));
        }
        let least = Rational::new(u8::from(self.floats).into(), FLOAT_PRECISION.into());
        let (names, style) = (&game.names, Style::default());
        let read = |player: usize, text, option| {
            let count = game.payoffs.size()[player];
            let words = probability_words(text, player, count, Naming { names, style });
            list(
                &words.map_err(|cause| Error::Usage(format!("{option}: {cause}")))?,
                option,
            )
        };
        let mut profile = [
            read(0, &self.row, "--row")?,
            read(1, &self.column, "--column")?,
        ];
        for Rounded { tolerance, .. } in profile.iter_mut().flatten() {
            *tolerance = fixed
                .as_ref()
                .unwrap_or(Ord::max(tolerance, &least))
                .clone();
        }
        Ok(profile)
    }
}

fn number(word: &str, option: &str, place: &str) -> Result<Rational, Error> {
    parse_rational(word).map_err(|fault| match fault.error(option, place, word) {
        error @ Error::File { .. } => Error::Usage(error.to_string()),
        other => other,
    })
}

/// A decimal's tolerance is one unit of its last digit, and a fraction has none. A whole number has
/// no digits to go by, and takes the smallest tolerance of the list's decimals.
fn list(words: &[&str], option: &str) -> Result<Vec<Rounded>, Error> {
    let mut numbers = Vec::new();
    for (word, place) in words.iter().zip(1..) {
        let read = |text: &str| number(text, option, &format!("number {place}"));
        numbers.push((
            read(word)?,
            last_digit(word).as_deref().map(read).transpose()?,
        ));
    }
    let finest = numbers.iter().filter_map(|(_, unit)| unit.clone()).min();
    let rounded = |((value, unit), word): ((Rational, Option<Rational>), &&str)| {
        let of_whole_number = || finest.clone().filter(|_| !word.contains(['/', '\u{2044}']));
        let tolerance = unit.or_else(of_whole_number).unwrap_or_default();
        Rounded { value, tolerance }
    };
    Ok(numbers.into_iter().zip(words).map(rounded).collect())
}

/// One unit of a decimal's last digit, as text. None if it has neither decimals nor an exponent.
fn last_digit(word: &str) -> Option<String> {
    let (mantissa, exponent) = word.split_at(word.find(['e', 'E']).unwrap_or(word.len()));
    match mantissa
        .split_once('.')
        .map_or(0, |(_, decimals)| decimals.len())
    {
        0 => (!exponent.is_empty()).then(|| format!("1{exponent}")),
        decimals => Some(format!("0.{}1{exponent}", "0".repeat(decimals - 1))),
    }
}

/// The result of `verify`: a profile, and whether it is an equilibrium.
#[derive(Clone, Debug, Serialize)]
pub struct Verification {
    /// With `--nearest`, the equilibrium found, or else the given numbers scaled to add up to 1.
    #[serde(flatten)]
    pub profile: Profile,
    /// +1 or −1 for a regular equilibrium, and otherwise none.
    pub index: Option<i8>,
    /// For an equilibrium, why it has no index, if it has none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<Option<String>>,
    /// The names of the strategies.
    #[serde(flatten)]
    pub names: StrategyNames,
    /// Whether it is an equilibrium. If so, the checker has accepted that.
    pub equilibrium: bool,
    /// How much more each player's best deviation pays.
    pub regrets: [Number; 2],
    /// The number of each player's best deviation, from 1, or none where no strategy pays more.
    pub deviations: [Option<usize>; 2],
    /// What is proved, if it is an equilibrium.
    #[serde(flatten)]
    pub proof: Option<Claims>,
    #[serde(skip)]
    was_rounded: bool,
}

impl Verification {
    fn refuted(examined: Examined, was_rounded: bool, names: Names) -> Self {
        let (players, [row, column]) = (examined.regrets.each_ref(), examined.strategies);
        let payoffs = players.map(|player| player.payoff.clone());
        Self {
            profile: Profile {
                row,
                column,
                payoffs,
            },
            index: None,
            reason: None,
            names: names.into(),
            equilibrium: false,
            regrets: players.map(|player| player.regret.clone()),
            deviations: players.map(|player| player.deviation().map(|own| own + 1)),
            proof: None,
            was_rounded,
        }
    }

    fn regrets_text(&self, style: Style) -> String {
        let naming = self.names.naming(style);
        let heading = match self.was_rounded {
            true => {
                "No equilibrium is that close to the given numbers. Scaled to add up to 1, they are"
            }
            false => "This profile is no equilibrium",
        };
        let mut text = format!(
            "{heading}:\n{}",
            render::lines::profile(&self.profile, naming)
        );
        for player in 0..2 {
            let name = naming.player(player);
            text += &match self.deviations[player] {
                None => format!("The regret of {name} is 0: no other strategy pays more.\n"),
                Some(number) => format!(
                    "The regret of {name} is {}: {} pays that much more.\n",
                    style.number(&self.regrets[player]),
                    naming.strategy(player, number - 1),
                ),
            };
        }
        if self.was_rounded {
            text +=
                "If their last digits are not reliable, as with a solver's floats, give fewer.\n";
        }
        text
    }
}

impl Answer for Verification {
    fn text(&self, style: Style) -> String {
        let Some(proof) = &self.proof else {
            return self.regrets_text(style);
        };
        let (body, naming) = (
            proof.body::<stored::Verification>(),
            self.names.naming(style),
        );
        render::games::one_equilibrium(&body.game, &self.profile, body.regularity, naming)
    }

    fn status(&self) -> Status<'_> {
        match (&self.proof, self.was_rounded) {
            (Some(proof), _) => proof.status(),
            (None, true) => Status::Refuted("no equilibrium is within one unit of the last digits"),
            (None, false) => Status::Refuted("the profile is no equilibrium"),
        }
    }
}

impl Presented for stored::Verification {
    fn maker(&self) -> &'static str {
        "verify"
    }

    fn answer(&self, proof: Claims, names: Names) -> Box<dyn Answer> {
        let names = StrategyNames::from(names);
        let index = names.naming(Style::default()).index(self.regularity);
        Box::new(Verification {
            profile: self.equilibrium.clone(),
            index: index.clone().ok(),
            reason: Some(index.err()),
            names,
            equilibrium: true,
            regrets: [0, 0].map(Number::from),
            deviations: [None, None],
            proof: Some(proof),
            was_rounded: false,
        })
    }

    fn accounts(&self) -> Vec<Account> {
        vec![EQUILIBRIUM]
    }

    fn left_open(&self, _: &Verified) -> Vec<&'static str> {
        vec![OTHER_EQUILIBRIA]
    }

    fn values(&self, page: &mut Page, _: &Verified) {
        explicit::one(page, &self.game, &self.equilibrium, self.regularity);
    }
}

const EQUILIBRIUM: Account = checked(
    Claim::Equilibrium,
    "The profile below is an equilibrium.",
    "that each strategy that is played is a best response; and its index, or why it has none.",
);

#[test]
fn a_tolerance_is_one_unit_of_the_last_digit() {
    let read = list(&["0.33", "2/3", "0"], "--row").unwrap();
    let tolerances = Vec::from_iter(read.iter().map(|x| x.tolerance.to_string()));
    assert_eq!(tolerances, ["1/100", "0", "1/100"]);
}
