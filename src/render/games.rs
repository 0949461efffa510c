//! Reports of `solve` and `audit`.

use nashcert_checker::certificate::{Audit, Game, Number, Profile, Regularity, Witness};

use super::layout::{Style, columns, counted, listed, signed, signed_or_none};
use super::lines::{self, Entry, LIST_LINES, entries, fitting, more};
use super::naming::{DENSE_STRATEGIES, Naming};

/// The game itself, if it is small enough to read.
pub fn payoff_table(game: &Game) -> String {
    if game.size().into_iter().max() > Some(DENSE_STRATEGIES) {
        return String::new();
    }
    let row = |(a, b): (&Vec<Number>, &Vec<Number>)| {
        a.iter().zip(b).map(|(a, b)| format!("{a}, {b}")).collect()
    };
    format!(
        "Payoffs:\n{}",
        columns(&game.a.iter().zip(&game.b).map(row).collect::<Vec<_>>())
    )
}

pub fn one_equilibrium(
    game: &Game,
    profile: &Profile,
    regularity: Regularity,
    naming: Naming,
) -> String {
    let (game, lines) = (naming.game(game), lines::profile(profile, naming));
    match naming.index(regularity).map(signed) {
        Ok(index) => format!("An equilibrium of index {index} of the {game}:\n{lines}"),
        Err(reason) => format!(
            "An equilibrium of the {game}:\n{lines}\
             It is nonregular, as is usual where payoffs tie: {reason}.\n"
        ),
    }
}

pub fn audit(audit: &Audit, naming: Naming) -> String {
    let mut text = match &audit.witness {
        None => format!(
            "The {} is nondegenerate, with {}:\n{}",
            naming.game(&audit.game),
            counted(audit.equilibria.len(), "equilibrium", "equilibria"),
            equilibria(audit, naming),
        ),
        Some(witness) => format!(
            "The {} is degenerate: {}.\nIt has {} in {}:\n{}{}",
            naming.game(&audit.game),
            witness_text(witness, naming),
            counted(
                audit.equilibria.len(),
                "extreme equilibrium",
                "extreme equilibria"
            ),
            counted(audit.component_indices.len(), "component", "components"),
            equilibria(audit, naming),
            components(audit, naming.style),
        ),
    };
    if audit.witness.is_none() && audit.equilibria.len() > 1 {
        let count = |index: i8| {
            audit
                .equilibria
                .iter()
                .filter(|e| e.index == Some(index))
                .count()
        };
        text += &format!(
            "Each is a component of its own: {} of index +1, and {} of index -1.\n",
            count(1),
            count(-1)
        );
    }
    text
}

pub fn witness_text(witness: &Witness, naming: Naming) -> String {
    let player = usize::from(witness.player != 1);
    let responses = witness
        .best_responses
        .iter()
        .map(|response| naming.strategy(1 - player, response.saturating_sub(1)));
    format!(
        "when {} plays {}, {} has {} best responses ({})",
        naming.player(player),
        naming.mixture(player, &witness.strategy),
        naming.player(1 - player),
        witness.best_responses.len(),
        listed(responses),
    )
}

fn equilibria(audit: &Audit, naming: Naming) -> String {
    let listed = audit.equilibria.iter().enumerate();
    let listed = listed.map(|(position, equilibrium)| Entry {
        number: position + 1,
        notes: vec![signed_or_none(equilibrium.index)],
        point: &equilibrium.profile,
    });
    entries(&["index"], listed, LIST_LINES, naming)
}

/// For each component: its number, its index and its maximal Nash subsets.
fn component_cells(audit: &Audit) -> Vec<[String; 3]> {
    let mut subsets = vec![Vec::new(); audit.component_indices.len()];
    for subset in &audit.maximal_nash_subsets {
        let first = subset
            .first()
            .and_then(|number| audit.equilibria.get(number.checked_sub(1)?));
        if let Some(list) = first.and_then(|first| subsets.get_mut(first.component.checked_sub(1)?))
        {
            list.push(format!("{{{}}}", listed(subset)));
        }
    }
    let cells = |((index, subsets), number): ((&i64, Vec<String>), usize)| {
        [number.to_string(), signed(*index), subsets.join(" ")]
    };
    let indices = audit.component_indices.iter();
    indices.zip(subsets).zip(1..).map(cells).collect()
}

fn components(audit: &Audit, style: Style) -> String {
    let row = |[number, index, subsets]: [String; 3]| {
        vec![
            format!("component {number}"),
            format!("index {index}"),
            subsets,
        ]
    };
    let rows = Vec::from_iter(component_cells(audit).into_iter().map(row));
    let table = columns(&rows);
    let (table, shown) = fitting(
        table.lines().map(|own| format!("{own}\n")),
        LIST_LINES,
        style,
    );
    format!(
        "Components, with their maximal Nash subsets; every mixture within a subset is an \
         equilibrium:\n\
         {table}{}",
        more(rows.len() - shown)
    )
}
