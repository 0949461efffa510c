//! Reports of `solve` and `audit`.

use nashcert_checker::certificate::{
    Audit, ExtremeEquilibrium, Game, Number, Profile, Regularity, Solution, Witness,
};
use serde_json::{Value, json};
use unicode_width::UnicodeWidthStr;

use super::Report;
use super::escape::plain;
use super::layout::{Style, columns, counted, listed, signed};
use crate::files::Names;

/// A list of equilibria that would be wider than this takes several lines for each.
const PAGE_WIDTH: usize = 120;
/// With more unnamed strategies than this, only those that are played are printed.
const DENSE_STRATEGIES: usize = 8;

/// Players and strategies by the user's names. Both count from 0 here.
#[derive(Clone, Copy)]
pub struct Naming<'a> {
    pub names: &'a Names,
    pub style: Style,
}

impl Naming<'_> {
    pub fn player(self, player: usize) -> String {
        let name = self.names.players.get(player).and_then(Option::as_deref);
        let name = name.filter(|name| !name.is_empty() && name.parse() != Ok(player + 1));
        name.map_or_else(|| format!("player {}", player.wrapping_add(1)), plain)
    }

    /// Names that only repeat the numbering say nothing.
    fn strategy_names(&self, player: usize) -> Option<&Vec<String>> {
        let informative = |names: &&Vec<String>| {
            names
                .iter()
                .zip(1..)
                .any(|(name, number)| *name != format!("{number}"))
        };
        self.names
            .strategies
            .get(player)?
            .as_ref()
            .filter(informative)
    }

    pub fn strategy(self, player: usize, strategy: usize) -> String {
        let name = self
            .strategy_names(player)
            .and_then(|names| names.get(strategy));
        name.filter(|name| !name.is_empty()).map_or_else(
            || format!("#{}", strategy.wrapping_add(1)),
            |name| plain(name),
        )
    }

    pub fn mixture(self, player: usize, probabilities: &[Number]) -> String {
        if self.strategy_names(player).is_none() && probabilities.len() <= DENSE_STRATEGIES {
            return self.style.vector(probabilities);
        }
        let played = probabilities
            .iter()
            .enumerate()
            .filter(|(_, probability)| probability.word() != Some(0));
        listed(
            played.map(|(strategy, probability)| match probability.word() {
                Some(1) => self.strategy(player, strategy),
                _ => format!(
                    "{}: {}",
                    self.strategy(player, strategy),
                    self.style.number(probability)
                ),
            }),
        )
    }

    fn profile(self, profile: &Profile) -> [String; 3] {
        let payoffs = listed(
            profile
                .payoffs
                .iter()
                .map(|payoff| self.style.number(payoff)),
        );
        [
            self.mixture(0, &profile.row),
            self.mixture(1, &profile.column),
            payoffs,
        ]
    }

    fn headings(self) -> [String; 3] {
        [self.player(0), self.player(1), "payoffs".to_owned()]
    }

    pub fn profile_lines(self, profile: &Profile) -> String {
        let rows = self.headings().into_iter().zip(self.profile(profile));
        columns(
            &rows
                .map(|(heading, value)| vec![heading, value])
                .collect::<Vec<_>>(),
        )
    }

    pub fn game(self, game: &Game) -> String {
        let [rows, columns] = game.size();
        let title = if self.names.title.is_empty() {
            String::new()
        } else {
            format!(" \"{}\"", plain(&self.names.title))
        };
        format!("{rows}×{columns} game{title}")
    }
}

pub fn profile_json(profile: &Profile) -> Value {
    json!({"row": profile.row, "column": profile.column, "payoffs": profile.payoffs})
}

pub fn add_names(json: &mut Value, names: &Names) {
    for (key, names) in ["row_names", "column_names"]
        .into_iter()
        .zip(&names.strategies)
    {
        if let Some(names) = names {
            json[key] = json!(names);
        }
    }
}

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

pub fn solution(solution: &Solution, names: &Names, style: Style) -> Report {
    let Solution {
        game,
        equilibrium,
        regularity,
    } = solution;
    one_equilibrium(game, equilibrium, *regularity, Naming { names, style })
}

pub fn one_equilibrium(
    game: &Game,
    profile: &Profile,
    regularity: Regularity,
    naming: Naming,
) -> Report {
    let mut json = profile_json(profile);
    let (index, reason) = match regularity {
        Regularity::Regular { index } => (Some(index), None),
        Regularity::UnequalSupports => (None, Some("the two supports differ in size".to_owned())),
        Regularity::SingularSupport { player } => (
            None,
            Some(format!(
                "the bordered support matrix of {} is singular",
                naming.player(player.saturating_sub(1))
            )),
        ),
        Regularity::UnusedBestResponse { player, strategy } => {
            let (player, strategy) = (player.saturating_sub(1), strategy.saturating_sub(1));
            let (strategy, player) = (naming.strategy(player, strategy), naming.player(player));
            (
                None,
                Some(format!(
                    "strategy {strategy} of {player} is a best response, but is not played"
                )),
            )
        }
    };
    let of_index = index.map_or(String::new(), |index| {
        format!(" of index {}", signed(index))
    });
    let mut text = format!(
        "An equilibrium{of_index} of the {}:\n{}",
        naming.game(game),
        naming.profile_lines(profile)
    );
    if let Some(reason) = &reason {
        text += &format!("It is nonregular, as is usual where payoffs tie: {reason}.\n");
    }
    json["index"] = json!(index);
    json["reason"] = json!(reason);
    add_names(&mut json, naming.names);
    Report { text, json }
}

pub fn audit(audit: &Audit, names: &Names, style: Style) -> Report {
    let mut json = audit_summary(audit, names);
    json["equilibria"] = audit.equilibria.iter().map(equilibrium_json).collect();
    Report {
        text: audit_text(audit, names, style),
        json,
    }
}

/// The JSON of [`audit`] with some `further` fields, as text. The equilibria are never held as
/// values all at once, which would take ten times the memory.
pub fn audit_json_text(audit: &Audit, names: &Names, further: Value) -> String {
    let summary = audit_summary(audit, names);
    let fields = [&summary, &further]
        .into_iter()
        .filter_map(Value::as_object)
        .flatten();
    let mut text = String::new();
    for (key, value) in fields {
        text += &format!("{}{}:", if text.is_empty() { '{' } else { ',' }, json!(key));
        if key != "equilibria" {
            text += &value.to_string();
            continue;
        }
        text.push('[');
        for (place, equilibrium) in audit.equilibria.iter().enumerate() {
            text += &format!(
                "{}{}",
                if place == 0 { "" } else { "," },
                equilibrium_json(equilibrium)
            );
        }
        text.push(']');
    }
    text + "}"
}

pub fn audit_text(audit: &Audit, names: &Names, style: Style) -> String {
    let naming = Naming { names, style };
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
            components(audit),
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

fn equilibrium_json(equilibrium: &ExtremeEquilibrium) -> Value {
    let mut json = profile_json(&equilibrium.profile);
    json["index"] = json!(equilibrium.index);
    json["component"] = json!(equilibrium.component);
    json
}

/// An audit's JSON, with an empty list of equilibria.
fn audit_summary(audit: &Audit, names: &Names) -> Value {
    let components = audit
        .component_indices
        .iter()
        .map(|index| json!({"index": index}));
    let mut json = json!({
        "nondegenerate": audit.witness.is_none(),
        "witness": audit.witness,
        "equilibria": [],
        "components": Vec::from_iter(components),
        "maximal_nash_subsets": audit.maximal_nash_subsets,
        "bases": audit.bases.each_ref().map(Vec::len),
    });
    add_names(&mut json, names);
    json
}

pub fn fits_the_page(table: &str) -> bool {
    table.lines().all(|line| line.width() <= PAGE_WIDTH)
}

fn witness_text(witness: &Witness, naming: Naming) -> String {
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
    let index =
        |equilibrium: &ExtremeEquilibrium| equilibrium.index.map_or("none".to_owned(), signed);
    let row = |number: String, index: String, rest: [String; 3]| {
        [number, index].into_iter().chain(rest).collect()
    };
    let mut rows: Vec<Vec<_>> = vec![row(String::new(), "index".to_owned(), naming.headings())];
    let numbered = || audit.equilibria.iter().zip(1usize..);
    let cells =
        numbered().map(|(e, number)| row(number.to_string(), index(e), naming.profile(&e.profile)));
    // One row that is too wide by itself decides the layout, so the rest need not be made.
    let is_narrow =
        |row: &Vec<String>| row.iter().map(|cell| cell.width()).sum::<usize>() <= PAGE_WIDTH;
    rows.extend(cells.take_while(is_narrow));
    if rows.len() > audit.equilibria.len()
        && let table = columns(&rows)
        && fits_the_page(&table)
    {
        return table;
    }
    numbered()
        .map(|(e, number)| {
            format!(
                "Equilibrium {number}, index {}\n{}",
                index(e),
                naming.profile_lines(&e.profile)
            )
        })
        .collect()
}

fn components(audit: &Audit) -> String {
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
    let row = |((index, subsets), number): ((&i64, Vec<String>), usize)| {
        vec![
            format!("component {number}"),
            format!("index {}", signed(*index)),
            subsets.join(" "),
        ]
    };
    let rows: Vec<_> = audit
        .component_indices
        .iter()
        .zip(subsets)
        .zip(1..)
        .map(row)
        .collect();
    format!(
        "Components, with their maximal Nash subsets; every mixture within a subset is an \
         equilibrium:\n\
         {}",
        columns(&rows)
    )
}
