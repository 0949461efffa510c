//! The set of equilibria in words: the answer first, and then each component.

use std::collections::BTreeSet;

use nashcert_checker::certificate::{Equilibria, NashComponent, NashSubset, Number};

use super::lines::{self, Entry, entries, labeled};
use crate::render::Naming;
use crate::render::layout::{counted, listed, signed};

/// The subsets of one component that the text describes. The JSON has them all.
const SHOWN_SUBSETS: usize = 10;

const NONREGULAR: &str =
    "A nonregular equilibrium has a tie, such as a best response that is not played.\n";

pub fn is_isolated(subset: &NashSubset) -> bool {
    subset.faces.iter().all(|face| face.dimension == 0)
}

pub fn text(all: &Equilibria, naming: Naming) -> String {
    let game = naming.game(&all.game);
    let mut members = vec![Vec::new(); all.components.len()];
    for subset in &all.subsets {
        if let Some(list) = members.get_mut(subset.component.wrapping_sub(1)) {
            list.push(subset);
        }
    }
    match &all.subsets[..] {
        [only] if is_isolated(only) => format!(
            "The equilibrium is unique in the {game}.\n{}It has index +1, and is {}.\n",
            lines::profile(1, &only.point, naming),
            if only.index.is_some() {
                "regular"
            } else {
                "nonregular: it has a tie, such as a best response that is not played"
            },
        ),
        subsets if subsets.iter().all(is_isolated) => {
            format!(
                "The {game} has exactly {} equilibria:\n{}",
                subsets.len(),
                finitely_many(all, naming)
            )
        }
        _ => {
            let count = counted(all.components.len(), "component", "components");
            let described = all.components.iter().zip(&members).zip(1..);
            let described =
                described.map(|((one, subsets), number)| component(number, one, subsets, naming));
            format!(
                "The {game} has infinitely many equilibria, in {count}.\n{}",
                String::from_iter(described)
            )
        }
    }
}

fn finitely_many(all: &Equilibria, naming: Naming) -> String {
    let all_regular = all.subsets.iter().all(|subset| subset.index.is_some());
    let index = |subset: &NashSubset| {
        all.components
            .get(subset.component.wrapping_sub(1))
            .map_or(0, |c| c.index)
    };
    let entry = |subset| {
        let mut notes = vec![signed(index(subset))];
        notes.extend((!all_regular).then(|| regularity(subset).to_owned()));
        Entry {
            notes,
            point: &subset.point,
        }
    };
    let listed: Vec<_> = all.subsets.iter().map(entry).collect();
    if !all_regular {
        return entries(&["index", "kind"], &listed, naming) + NONREGULAR;
    }
    let positive = all
        .subsets
        .iter()
        .filter(|subset| index(subset) > 0)
        .count();
    format!(
        "{}All are regular: {positive} of index +1, and {} of index -1.\n",
        entries(&["index"], &listed, naming),
        listed.len() - positive
    )
}

fn regularity(subset: &NashSubset) -> &'static str {
    if subset.index.is_some() {
        "regular"
    } else {
        "nonregular"
    }
}

fn component(
    number: usize,
    component: &NashComponent,
    subsets: &[&NashSubset],
    naming: Naming,
) -> String {
    let heading = format!("Component {number}, index {}", signed(component.index));
    let body = match subsets {
        [only] if is_isolated(only) => {
            let profile = lines::profile(1, &only.point, naming);
            return format!("{heading}: one {} equilibrium\n{profile}", regularity(only));
        }
        [only] => {
            let range = |player: usize| naming.style.range(&component.payoff_ranges[player]);
            let payoffs = ("payoffs".to_owned(), format!("{}, {}", range(0), range(1)));
            format!(
                "one convex set\n{}",
                labeled(1, faces(only, naming).chain([payoffs]))
            )
        }
        _ => format!(
            "{} convex sets that hang together\n{}",
            subsets.len(),
            union(component, subsets, naming)
        ),
    };
    format!("{heading}: {body}")
}

/// What is played anywhere in a component, and then its first few subsets.
fn union(component: &NashComponent, subsets: &[&NashSubset], naming: Naming) -> String {
    let summary = |player: usize| {
        let played: BTreeSet<_> = subsets
            .iter()
            .flat_map(|subset| support(subset, player))
            .collect();
        let played = strategies(player, &Vec::from_iter(played), naming);
        let range = naming.style.range(&component.payoff_ranges[player]);
        (
            naming.player(player),
            format!("gets {range}, and plays {played}"),
        )
    };
    let mut text = labeled(1, [0, 1].map(summary));
    for (subset, number) in subsets.iter().take(SHOWN_SUBSETS).zip(1..) {
        text += &format!("  Set {number}\n{}", labeled(2, faces(subset, naming)));
    }
    if let Some(more @ 1..) = subsets.len().checked_sub(SHOWN_SUBSETS) {
        text += &format!("  And {more} more, which --json lists.\n");
    }
    text
}

/// Each player's strategies in a subset. Since the subset is maximal, the words describe all of them.
fn faces(subset: &NashSubset, naming: Naming) -> impl Iterator<Item = (String, String)> {
    let face = move |player: usize| {
        let example = naming.mixture(player, strategy(subset, player));
        if subset.faces[player].dimension == 0 {
            return vec![(naming.player(player), example)];
        }
        let [own, others] = [player, 1 - player].map(|player| support(subset, player));
        let condition = if others.len() == 1 {
            "is a best response"
        } else {
            "are best responses"
        };
        let [own, others] = [
            strategies(player, &own, naming),
            strategies(1 - player, &others, naming),
        ];
        vec![
            (
                naming.player(player),
                format!("any mixture of {own} to which {others} {condition},"),
            ),
            (String::new(), format!("such as {example}")),
        ]
    };
    [0, 1].into_iter().flat_map(face)
}

fn strategy(subset: &NashSubset, player: usize) -> &[Number] {
    if player == 0 {
        &subset.point.row
    } else {
        &subset.point.column
    }
}

fn support(subset: &NashSubset, player: usize) -> Vec<usize> {
    let played = strategy(subset, player)
        .iter()
        .zip(0..)
        .filter(|(x, _)| x.word() != Some(0));
    played.map(|(_, strategy)| strategy).collect()
}

/// In braces if there are several, with a long run of them cut to its ends.
fn strategies(player: usize, strategies: &[usize], naming: Naming) -> String {
    let name = |&strategy: &usize| naming.strategy(player, strategy);
    let run = |run: &[usize]| match run {
        [first, _, _, _, .., last] => format!("{} to {}", name(first), name(last)),
        _ => listed(run.iter().map(name)),
    };
    match strategies {
        [only] => name(only),
        _ => format!(
            "{{{}}}",
            listed(strategies.chunk_by(|a, b| a + 1 == *b).map(run))
        ),
    }
}
