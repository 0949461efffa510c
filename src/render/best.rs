//! The texts of `best`.

use nashcert_checker::certificate::{Best, Number, Objective, Profile};
use nashcert_checker::faces::best::value;

use super::Naming;
use super::equilibria::tables;
use super::layout::signed;
use super::lines;
use super::table::ResultTable;

/// What is ranked, in words.
pub fn objective(objective: Objective, naming: Naming) -> String {
    match objective.players() {
        [player] => format!("payoff of {}", naming.player(player.place())),
        _ => "welfare (the sum of the payoffs)".to_owned(),
    }
}

pub fn optimal(best: &Best, naming: Naming) -> String {
    let index = match naming.index(best.regularity) {
        Ok(index) => format!("It has index {}", signed(index)),
        Err(reason) => format!("It is nonregular: {reason}"),
    };
    format!(
        "In the {}, the {} {} at an equilibrium is {}:\n{}{index}.\n",
        naming.game(&best.game),
        if best.worst { "lowest" } else { "highest" },
        objective(best.objective, naming),
        naming
            .style
            .rational(&value(best.objective, &best.equilibrium)),
        lines::profile(&best.equilibrium, naming),
    )
}

pub fn table(best: &Best, naming: Naming) -> ResultTable {
    let (what, end) = match best.worst {
        true => ("A worst equilibrium", "less"),
        false => ("A best equilibrium", "more"),
    };
    let index = naming.index(best.regularity).ok();
    let mut table = tables::one(what, &best.game, &best.equilibrium, index, naming);
    let value = value(best.objective, &best.equilibrium).into();
    table.note(&format!(
        "The {} is {}, and no equilibrium has {end}.",
        objective(best.objective, naming),
        naming.style.number(&value)
    ));
    table.decimals("Value", [&value].into_iter());
    table
}

/// What a search had found when a limit ended it.
pub fn incomplete(
    (ranked_by, worst): (Objective, bool),
    profile: &Profile,
    bound: &Number,
    naming: Naming,
) -> String {
    let [best, more] = match worst {
        true => ["lowest", "less"],
        false => ["highest", "more"],
    };
    format!(
        "INCOMPLETE: the {best} {} found so far is {}. No equilibrium has {more} than {}.\n{}",
        objective(ranked_by, naming),
        naming.style.rational(&value(ranked_by, profile)),
        naming.style.number(bound),
        lines::profile(profile, naming),
    )
}
