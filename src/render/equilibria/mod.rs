//! The texts of `equilibria`.

mod components;
mod extreme;
pub mod sets;
pub mod tables;
#[cfg(test)]
mod tests;

pub use components::{Part, is_isolated};
pub use extreme::{Extreme, pure_profiles};
use nashcert_checker::certificate::{Equilibria, Profile, Pure, PureEquilibrium};

use super::Naming;
use super::layout::{columns, counted};
use super::lines::{Entry, LIST_LINES, entries, more};

pub fn all(all: &Equilibria, naming: Naming) -> String {
    let corners = Extreme::of(all).filter(|_| !all.subsets.iter().all(is_isolated));
    components::text(all, naming) + &corners.map_or(String::new(), |list| list.text(naming))
}

pub fn pure(pure: &Pure, naming: Naming) -> String {
    let game = naming.game(&pure.game);
    if pure.equilibria.is_empty() {
        return format!("The {game} has no pure equilibrium.\n");
    }
    let row = |(listed, profile): (&PureEquilibrium, Profile)| {
        vec![
            naming.strategy(0, listed.row - 1),
            naming.strategy(1, listed.column - 1),
            naming.payoffs(&profile),
            if listed.strict { "strict" } else { "" }.to_owned(),
        ]
    };
    let mut rows = vec![naming.headings().to_vec()];
    rows.extend(
        pure_profiles(pure)
            .take(naming.style.at_most(LIST_LINES))
            .map(row),
    );
    let more = more(pure.equilibria.len() + 1 - rows.len());
    let count = counted(pure.equilibria.len(), "pure equilibrium", "pure equilibria");
    format!("The {game} has {count}:\n{}{more}", columns(&rows))
}

/// The equilibria that a search had found when a limit ended it.
pub fn incomplete(equilibria: &[Profile], naming: Naming) -> String {
    let entry = |(position, point): (usize, _)| Entry {
        number: position + 1,
        notes: Vec::new(),
        point,
    };
    match equilibria.len() {
        0 => {
            "INCOMPLETE: no equilibrium was found so far. `nashcert solve` finds one.\n".to_owned()
        }
        count => format!(
            "INCOMPLETE: {} found so far, and there may be others.\n{}",
            counted(count, "equilibrium was", "equilibria were"),
            entries(
                &[],
                equilibria.iter().enumerate().map(entry),
                LIST_LINES,
                naming
            ),
        ),
    }
}
