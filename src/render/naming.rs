//! Players, strategies and profiles in the user's own words.

use nashcert_checker::certificate::{Game, Number, Profile, Regularity};

use super::escape::{plain, quoted};
use super::layout::{Style, listed};
use crate::files::Names;

/// With more unnamed strategies than this, only those that are played are printed.
pub const DENSE_STRATEGIES: usize = 8;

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

    /// The player's name at the head of a column.
    pub fn heading(self, player: usize) -> String {
        match self.player(player) {
            name if name == format!("player {}", player + 1) => name.replace('p', "P"),
            name => name,
        }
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

    /// A name that several strategies have gets the strategy's number too.
    pub fn strategy(self, player: usize, strategy: usize) -> String {
        let number = format!("#{}", strategy.wrapping_add(1));
        let names = self.strategy_names(player).map_or(&[][..], Vec::as_slice);
        match names.get(strategy).filter(|name| !name.is_empty()) {
            None => number,
            Some(name) if *name == number => number,
            Some(name) if names.iter().filter(|own| *own == name).count() > 1 => {
                format!("{} {number}", quoted(name))
            }
            Some(name) => quoted(name),
        }
    }

    pub fn mixture(self, player: usize, probabilities: &[Number]) -> String {
        if self.strategy_names(player).is_none() && probabilities.len() <= DENSE_STRATEGIES {
            return self.style.vector(probabilities);
        }
        self.sparse(player, probabilities)
    }

    /// A mixture by the strategies that it plays.
    pub fn sparse(self, player: usize, probabilities: &[Number]) -> String {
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

    pub fn payoffs(self, profile: &Profile) -> String {
        listed(profile.payoffs.iter().map(|own| self.style.number(own)))
    }

    pub fn profile(self, profile: &Profile) -> [String; 3] {
        [
            self.mixture(0, &profile.row),
            self.mixture(1, &profile.column),
            self.payoffs(profile),
        ]
    }

    /// An equilibrium's index, or why it has none.
    pub fn index(self, regularity: Regularity) -> Result<i8, String> {
        Err(match regularity {
            Regularity::Regular { index } => return Ok(index),
            Regularity::UnequalSupports => "the two supports differ in size".to_owned(),
            Regularity::SingularSupport { player } => {
                let player = self.player(player.saturating_sub(1));
                format!("the bordered support matrix of {player} is singular")
            }
            Regularity::UnusedBestResponse { player, strategy } => {
                let (player, strategy) = (player.saturating_sub(1), strategy.saturating_sub(1));
                let (strategy, player) = (self.strategy(player, strategy), self.player(player));
                format!("strategy {strategy} of {player} is a best response, but is not played")
            }
        })
    }

    pub fn headings(self) -> [String; 3] {
        [self.player(0), self.player(1), "payoffs".to_owned()]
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
