//! Whether a profile that the user has is an equilibrium.

pub mod beliefs;
pub(super) mod nearest;
pub(super) mod regrets;

use nashcert_checker::Work;
use nashcert_checker::certificate::{Claim, Game, Number, Profile, Rational, Verification};
use nashcert_checker::explicit::equilibrium::regularity;
use nashcert_checker::explicit::profile::nash;
use nearest::{Rounded, Strategies, nearest};
use num_traits::{One, Signed, Zero};
use regrets::{Regret, regrets};

use super::Context;
use super::labels::Labels;
use crate::job::{Error, Sealed, seal};
use crate::linear::Fractions;
use crate::linear::integer::fraction;

/// The options that give each player's probabilities.
const OPTIONS: [&str; 2] = ["--row", "--column"];

/// A profile, and what is true of it.
#[derive(Clone, Debug)]
pub struct Examined {
    pub strategies: Strategies,
    pub regrets: [Regret; 2],
    /// Present exactly if the profile is an equilibrium.
    pub sealed: Option<Sealed<Verification>>,
}

/// Examines exactly these probabilities.
pub fn verify(game: &Game, given: [&[Rational]; 2], context: &Context) -> Result<Examined, Error> {
    has_a_number_for_each_strategy(game, given.map(<[_]>::len))?;
    for (probabilities, option) in given.into_iter().zip(OPTIONS) {
        let advice = "if the numbers are rounded, add --nearest";
        if let Some(negative) = probabilities.iter().find(|x| x.is_negative()) {
            return Err(Error::Usage(format!(
                "{option} has the negative probability {negative}; {advice}"
            )));
        }
        let weights = Fractions::of_rationals(probabilities);
        let sum = fraction(&weights.numerators.iter().sum(), &weights.denominator);
        if sum.word() != Some(1) {
            return Err(Error::Usage(format!(
                "the probabilities in {option} add up to {sum}, and not to 1; {advice}"
            )));
        }
    }
    let numbers =
        |probabilities: &[Rational]| probabilities.iter().cloned().map(Number::from).collect();
    examined(game, given.map(numbers), context)
}

/// Examines an equilibrium within the tolerances. If there is none, it examines the given numbers,
/// scaled to add up to 1.
pub fn verify_nearest(
    game: &Game,
    given: &[Vec<Rounded>; 2],
    context: &Context,
) -> Result<Examined, Error> {
    has_a_number_for_each_strategy(game, given.each_ref().map(Vec::len))?;
    let scaled = [
        scaled(&given[0], OPTIONS[0])?,
        scaled(&given[1], OPTIONS[1])?,
    ];
    match nearest(game, given, context)? {
        Some(strategies) => examined(game, strategies, context),
        None => Ok(Examined {
            regrets: regrets(game, &scaled),
            strategies: scaled,
            sealed: None,
        }),
    }
}

fn has_a_number_for_each_strategy(game: &Game, counts: [usize; 2]) -> Result<(), Error> {
    Labels::of(game)?;
    for (player, (count, wanted)) in counts.into_iter().zip(game.size()).enumerate() {
        if count != wanted {
            return Err(Error::Usage(format!(
                "{} needs one number for each strategy of player {}, which makes {wanted}, but it has {count}",
                OPTIONS[player],
                player + 1
            )));
        }
    }
    Ok(())
}

/// A probability vector in the proportions of the positive numbers. It fails unless one lies within
/// the tolerances.
fn scaled(given: &[Rounded], option: &str) -> Result<Vec<Number>, Error> {
    let at_least_zero = |value: Rational| value.max(Rational::zero());
    let lowest: Rational = given
        .iter()
        .map(|x| at_least_zero(&x.value - &x.tolerance))
        .sum();
    let highest = || given.iter().map(|x| &x.value + &x.tolerance);
    let fits = lowest <= Rational::one() && highest().sum::<Rational>() >= Rational::one();
    let positive = Vec::from_iter(given.iter().map(|x| at_least_zero(x.value.clone())));
    let mut scaled = Fractions::of_rationals(&positive);
    scaled.denominator = scaled.numerators.iter().sum();
    if !fits || highest().any(|x| x.is_negative()) || scaled.denominator.is_zero() {
        return Err(Error::Usage(format!(
            "the numbers in {option} are no rounded probabilities: within one unit of their last \
             digits, they must be at least 0 and add up to 1; correct them, or give fewer digits"
        )));
    }
    Ok(scaled.in_lowest_terms())
}

fn examined(game: &Game, strategies: Strategies, context: &Context) -> Result<Examined, Error> {
    let _stage = context.progress.stage("Checking", "", None);
    let regrets = regrets(game, &strategies);
    let mut sealed = None;
    if regrets.iter().all(|player| player.regret.word() == Some(0)) {
        let [row, column] = strategies.clone();
        let payoffs = regrets.each_ref().map(|player| player.payoff.clone());
        let equilibrium = Profile {
            row,
            column,
            payoffs,
        };
        let work = &Work::new(context.settings.clone());
        let verification = Verification {
            regularity: regularity(game, &nash(game, &equilibrium, work)?, work)?,
            game: game.clone(),
            equilibrium,
        };
        sealed = Some(seal(
            verification,
            vec![Claim::Equilibrium],
            context.settings.clone(),
        )?);
    }
    Ok(Examined {
        strategies,
        regrets,
        sealed,
    })
}
