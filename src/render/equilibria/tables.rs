//! The equilibria of a matrix game as tables.

use nashcert_checker::certificate::{
    Audit, Equilibria, Game, NashSubset, Profile, Pure, PureEquilibrium,
};

use super::components::{Part, is_isolated};
use super::extreme::{Extreme, pure_profiles};
use super::sets::{self, DERIVED};
use crate::render::Naming;
use crate::render::layout::{listed, signed, signed_or_none, tuple, yes_or_no};
use crate::render::table::ResultTable;

const NO_INDEX: &str = "An equilibrium without an index is nonregular: it has a tie, such as a best \
                        response that is not played.";
const OF_SETS: &str = "In a row, any strategy of the one player's set and any of the other's form an \
                       equilibrium. The rows of a component hang together, and the index is that of \
                       the whole component.";
const OF_CORNERS: &str = "The equilibria that share a set are its corners, and each mixture of them is \
                          an equilibrium too. The index is that of the whole component.";

/// `what` says which equilibrium it is, as in "An equilibrium".
pub fn one(
    what: &str,
    game: &Game,
    profile: &Profile,
    index: Option<i8>,
    naming: Naming,
) -> ResultTable {
    let mut table = ResultTable::new(format!("{what} of the {}", naming.game(game)));
    table.profiles(&[profile], naming);
    table.column("Index", [signed_or_none(index)]);
    if index.is_none() {
        table.note(NO_INDEX);
    }
    table
}

pub fn extreme(audit: &Audit, naming: Naming) -> ResultTable {
    let from_zero = |set: &Vec<usize>| Vec::from_iter(set.iter().map(|number| number - 1));
    let all = Extreme {
        equilibria: audit.equilibria.clone(),
        subsets: audit.maximal_nash_subsets.iter().map(from_zero).collect(),
    };
    listing(&audit.game, &all, &audit.component_indices, naming)
}

/// The same table, if the certificate has the corners of its subsets.
pub fn corners(all: &Equilibria, naming: Naming) -> Option<ResultTable> {
    let indices = Vec::from_iter(all.components.iter().map(|own| own.index));
    Some(listing(&all.game, &Extreme::of(all)?, &indices, naming))
}

fn listing(game: &Game, extreme: &Extreme, components: &[i64], naming: Naming) -> ResultTable {
    let has_sets = extreme.subsets.iter().any(|set| set.len() > 1);
    let kind = if has_sets { "extreme " } else { "" };
    let mut table = ResultTable::new(format!("All {kind}equilibria of the {}", naming.game(game)));
    let mut order = Vec::from_iter(extreme.equilibria.iter().enumerate());
    let mut sets = vec![Vec::new(); order.len()];
    for (members, set) in extreme.subsets.iter().zip(1..) {
        members.iter().for_each(|&member| sets[member].push(set));
    }
    if has_sets {
        order.sort_by_key(|(_, own)| own.component);
        table.grouping("Component", order.iter().map(|(_, own)| own.component));
    }
    let all = || order.iter().map(|(_, own)| own);
    let numbers = order.iter().map(|(position, _)| position + 1);
    let indices = all().map(|own| signed(components[own.component - 1]));
    if has_sets {
        table.grouping("Index", indices);
        table.column("No.", numbers);
    } else {
        table.column("No.", numbers);
        table.column("Index", indices);
    }
    regularity(&mut table, all().map(|own| own.index));
    table.profiles(&Vec::from_iter(all().map(|own| &own.profile)), naming);
    if has_sets {
        table.column(
            "Sets",
            order
                .iter()
                .map(|(position, _)| format!("{{{}}}", listed(&sets[*position]))),
        );
        table.note(OF_CORNERS);
    }
    table
}

fn regularity(table: &mut ResultTable, indices: impl Iterator<Item = Option<i8>>) {
    table.data("Regular", indices.map(|own| yes_or_no(own.is_some())));
}

pub fn pure(pure: &Pure, naming: Naming) -> ResultTable {
    let mut table = ResultTable::new(format!(
        "All pure equilibria of the {}",
        naming.game(&pure.game)
    ));
    let (all, profiles): (Vec<&PureEquilibrium>, Vec<_>) = pure_profiles(pure).unzip();
    table.column("No.", 1..=all.len());
    table.profiles(&Vec::from_iter(&profiles), naming);
    let strict = all.iter().map(|own| yes_or_no(own.strict));
    table.column("Strict", strict);
    table.note(match all.is_empty() {
        true => "The game has none.",
        false => {
            "An equilibrium is strict if each strategy is the only best response to the other."
        }
    });
    table
}

/// A row for each of the first `most` subsets, by component.
pub fn subsets(all: &Equilibria, most: usize, naming: Naming) -> ResultTable {
    let mut table = ResultTable::new(format!("All equilibria of the {}", naming.game(&all.game)));
    let (parts, game) = (Part::all(all), sets::polytopes(&all.game));
    let rows = parts
        .iter()
        .flat_map(|part| part.subsets.iter().map(move |&own| (part, own)));
    let (parts, subsets): (Vec<_>, Vec<&NashSubset>) = rows.take(most).unzip();
    let has_sets = !all.subsets.iter().all(is_isolated);
    let heading = if has_sets { "Component" } else { "No." };
    table.grouping(heading, parts.iter().map(|part| part.number));
    table.grouping(
        "Index",
        parts.iter().map(|part| signed(part.component.index)),
    );
    regularity(&mut table, subsets.iter().map(|own| own.index));
    let points = Vec::from_iter(subsets.iter().map(|own| &own.point));
    if !has_sets {
        table.profiles(&points, naming);
        return table;
    }
    for player in [0, 1] {
        let described = subsets
            .iter()
            .map(|own| sets::describe(game, own, player, naming).words);
        table.column(&naming.heading(player), described);
    }
    let ranges = |own: &&NashSubset| [0, 1].map(|player| sets::payoff_range(game, own, player));
    let ranges = Vec::from_iter(subsets.iter().map(ranges));
    let in_words = |both: &[_; 2]| tuple(both.iter().map(|own| naming.style.range(own)));
    table.column("Payoffs", ranges.iter().map(in_words));
    for player in [0, 1] {
        let name = naming.player(player);
        let dimensions = subsets.iter().map(|own| own.faces[player].dimension);
        table.data(&format!("Dimension for {name}"), dimensions);
        for (end, word) in ["Lowest", "Highest"].into_iter().enumerate() {
            let payoffs = ranges.iter().map(|both| &both[player][end]);
            table.decimals(&format!("{word} payoff of {name}"), payoffs);
        }
    }
    table.points(&points, naming);
    table.note(OF_SETS);
    table.note(DERIVED);
    table
}
