//! The texts of `equilibria`.

mod components;
mod extreme;
mod lines;

pub use components::is_isolated;
pub use extreme::Extreme;
use lines::{Entry, entries};
use nashcert_checker::certificate::{Equilibria, Profile, Pure, PureEquilibrium};

use super::Naming;
use super::layout::{columns, counted};
use crate::games::faces::{max_listed, pure_profile};

pub fn all(all: &Equilibria, naming: Naming) -> String {
    let corners = Extreme::of(all).filter(|_| !all.subsets.iter().all(is_isolated));
    components::text(all, naming) + &corners.map_or(String::new(), |list| list.text(naming))
}

/// As many of the pure equilibria as nashcert lists, each with its profile.
pub fn pure_profiles(pure: &Pure) -> impl Iterator<Item = (&PureEquilibrium, Profile)> {
    let listed = pure.equilibria.iter().take(max_listed(&pure.game));
    listed.filter_map(|listed| Some((listed, pure_profile(&pure.game, listed)?)))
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
    rows.extend(pure_profiles(pure).map(row));
    let count = counted(pure.equilibria.len(), "pure equilibrium", "pure equilibria");
    format!("The {game} has {count}:\n{}", columns(&rows))
}

/// The equilibria that a search had found when a limit ended it.
pub fn incomplete(equilibria: &[Profile], naming: Naming) -> String {
    let entry = |point| Entry {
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
            entries(&[], &Vec::from_iter(equilibria.iter().map(entry)), naming),
        ),
    }
}
