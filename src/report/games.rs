//! Reports of `solve` and `audit`.

use serde_json::{Value, json};
use unicode_width::UnicodeWidthStr;

use super::Report;
use super::escape::plain;
use super::layout::{Style, columns, counted, listed, signed};
use crate::formats::Names;
use crate::spec::Game;
use crate::spec::Number;
use crate::spec::{Audit, ExtremeEquilibrium, Profile, Regularity, Solution, Witness};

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

    fn profile_lines(self, profile: &Profile) -> String {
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
    let naming = Naming { names, style };
    let mut json = profile_json(&solution.equilibrium);
    let (index, reason) = match solution.regularity {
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
    let kind = index.map_or("A nonregular equilibrium".to_owned(), |index| {
        format!("An equilibrium of index {}", signed(index))
    });
    let mut text = format!(
        "{kind} of the {}:\n{}",
        naming.game(&solution.game),
        naming.profile_lines(&solution.equilibrium)
    );
    text.extend(
        reason
            .iter()
            .map(|reason| format!("It has no index, because {reason}.\n")),
    );
    json["index"] = json!(index);
    json["reason"] = json!(reason);
    add_names(&mut json, names);
    Report { text, json }
}

pub fn audit(audit: &Audit, names: &Names, style: Style) -> Report {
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
    let equilibrium = |equilibrium: &ExtremeEquilibrium| {
        let mut json = profile_json(&equilibrium.profile);
        json["index"] = json!(equilibrium.index);
        json["component"] = json!(equilibrium.component);
        json
    };
    let mut json = json!({
        "nondegenerate": audit.witness.is_none(),
        "witness": audit.witness,
        "equilibria": Vec::from_iter(audit.equilibria.iter().map(equilibrium)),
        "components": Vec::from_iter(
            audit.component_indices.iter().map(|index| json!({"index": index}))
        ),
        "maximal_nash_subsets": audit.maximal_nash_subsets,
        "bases": audit.bases.each_ref().map(Vec::len),
    });
    add_names(&mut json, names);
    Report { text, json }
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
    rows.extend(
        numbered().map(|(e, number)| row(number.to_string(), index(e), naming.profile(&e.profile))),
    );
    let table = columns(&rows);
    if table.lines().all(|line| line.width() <= PAGE_WIDTH) {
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
