//! The texts of `best`.

use nashcert_checker::certificate::{Best, Objective};
use nashcert_checker::faces::best::value;

use super::Naming;
use super::layout::signed;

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
        naming.profile_lines(&best.equilibrium),
    )
}
