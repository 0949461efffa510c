//! Reports of `verify`.

use nashcert_checker::certificate::{Profile, Verification};
use serde_json::json;

use super::Report;
use super::games::{Naming, add_names, one_equilibrium, profile_json};
use super::layout::Style;
use crate::files::Names;
use crate::games::Examined;

pub fn verification(verification: &Verification, names: &Names, style: Style) -> Report {
    let Verification {
        game,
        equilibrium,
        regularity,
    } = verification;
    let mut report = one_equilibrium(game, equilibrium, *regularity, Naming { names, style });
    report.json["equilibrium"] = json!(true);
    report.json["regrets"] = json!(["0", "0"]);
    report.json["deviations"] = json!([null, null]);
    report
}

pub fn no_equilibrium(
    examined: &Examined,
    was_rounded: bool,
    names: &Names,
    style: Style,
) -> Report {
    let naming = Naming { names, style };
    let (regrets, [row, column]) = (&examined.regrets, examined.strategies.clone());
    let payoffs = regrets.each_ref().map(|player| player.payoff.clone());
    let profile = Profile {
        row,
        column,
        payoffs,
    };
    let heading = match was_rounded {
        true => {
            "No equilibrium is that close to the given numbers. Scaled to add up to 1, they are"
        }
        false => "This profile is no equilibrium",
    };
    let mut text = format!("{heading}:\n{}", naming.profile_lines(&profile));
    for (player, regret) in regrets.iter().enumerate() {
        let name = naming.player(player);
        text += &match regret.deviation() {
            None => format!("The regret of {name} is 0: no other strategy pays more.\n"),
            Some(strategy) => format!(
                "The regret of {name} is {}: {} pays that much more.\n",
                style.number(&regret.regret),
                naming.strategy(player, strategy),
            ),
        };
    }
    if was_rounded {
        text += "If their last digits are not reliable, as with a solver's floats, give fewer.\n";
    }
    let mut json = profile_json(&profile);
    json["index"] = json!(null);
    json["equilibrium"] = json!(false);
    json["regrets"] = json!(regrets.each_ref().map(|player| &player.regret));
    let from_one = regrets
        .each_ref()
        .map(|player| player.deviation().map(|own| own + 1));
    json["deviations"] = json!(from_one);
    add_names(&mut json, names);
    Report { text, json }
}
