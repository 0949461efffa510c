//! A result as a table: for a paper, for a spreadsheet, or for a referee's page.

mod csv;
mod latex;

use std::fmt::Display;

use nashcert_checker::certificate::{Number, Profile};
use num_traits::ToPrimitive;

use super::layout::tuple;
use super::naming::Naming;

/// A result as a table. The method `tabulated` of `dyn Answer` gives it as text.
#[derive(Clone, Debug)]
pub struct ResultTable {
    pub(crate) title: String,
    /// Sentences that stand below it.
    pub(crate) notes: Vec<String>,
    columns: Vec<Column>,
}

#[derive(Clone, Debug)]
struct Column {
    heading: String,
    cells: Vec<String>,
    role: Role,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Role {
    /// For a reader, a cell is blank where it and the cells to its left repeat the row above.
    Grouping,
    Shown,
    /// Only CSV has it.
    Data,
}

impl ResultTable {
    pub(crate) fn new(title: String) -> Self {
        Self {
            title,
            notes: Vec::new(),
            columns: Vec::new(),
        }
    }

    fn add(&mut self, role: Role, heading: &str, cells: impl IntoIterator<Item: Display>) {
        self.columns.push(Column {
            heading: heading.to_owned(),
            cells: cells.into_iter().map(|cell| cell.to_string()).collect(),
            role,
        });
    }

    /// One of the first columns, whose value several rows in turn may share.
    pub(crate) fn grouping(&mut self, heading: &str, cells: impl IntoIterator<Item: Display>) {
        self.add(Role::Grouping, heading, cells);
    }

    pub(crate) fn column(&mut self, heading: &str, cells: impl IntoIterator<Item: Display>) {
        self.add(Role::Shown, heading, cells);
    }

    /// A column for programs, which only CSV has.
    pub(crate) fn data(&mut self, heading: &str, cells: impl IntoIterator<Item: Display>) {
        self.add(Role::Data, heading, cells);
    }

    /// Such a column of decimals: a spreadsheet would take 1/2 for a date.
    pub(crate) fn decimals<'a>(&mut self, heading: &str, all: impl Iterator<Item = &'a Number>) {
        let decimal = |number: &Number| {
            let value = number.rational();
            match value
                .to_f64()
                .filter(|own| own.is_normal() && !value.is_integer())
            {
                Some(rounded) => format!("{rounded:?}"),
                None => number.to_string(),
            }
        };
        self.data(heading, all.map(decimal));
    }

    /// A column of decimals for each of a player's strategies.
    pub(crate) fn probabilities(&mut self, player: usize, all: &[&[Number]], naming: Naming) {
        for own in 0..all.first().map_or(0, |first| first.len()) {
            let heading = format!(
                "{}: {}",
                naming.heading(player),
                naming.strategy(player, own)
            );
            self.decimals(&heading, all.iter().map(|mixture| &mixture[own]));
        }
    }

    /// Both players' strategies, and the payoffs.
    pub(crate) fn profiles(&mut self, profiles: &[&Profile], naming: Naming) {
        for player in [0, 1] {
            let all = profiles
                .iter()
                .map(|own| &[&own.row, &own.column][player][..]);
            let words = all.clone().map(|own| naming.mixture(player, own));
            self.column(&naming.heading(player), words);
        }
        let payoffs = |own: &&Profile| tuple([naming.payoffs(own)]);
        self.column("Payoffs", profiles.iter().map(payoffs));
        for player in [0, 1] {
            let heading = format!("Payoff of {}", naming.player(player));
            self.decimals(&heading, profiles.iter().map(|own| &own.payoffs[player]));
        }
        self.points(profiles, naming);
    }

    pub(crate) fn points(&mut self, profiles: &[&Profile], naming: Naming) {
        for player in [0, 1] {
            let all = profiles
                .iter()
                .map(|own| &[&own.row, &own.column][player][..]);
            self.probabilities(player, &Vec::from_iter(all), naming);
        }
    }

    pub(crate) fn note(&mut self, note: &str) {
        self.notes.push(note.to_owned());
    }

    fn length(&self) -> usize {
        self.columns.first().map_or(0, |first| first.cells.len())
    }

    fn shown(&self) -> impl Iterator<Item = &Column> {
        self.columns.iter().filter(|own| own.role != Role::Data)
    }

    /// The headings that a reader sees.
    pub(crate) fn header(&self) -> Vec<&str> {
        self.shown().map(|own| own.heading.as_str()).collect()
    }

    /// The cells that a reader sees.
    pub(crate) fn rows(&self) -> impl ExactSizeIterator<Item = Vec<&str>> {
        (0..self.length()).map(|row| {
            let mut repeats = row > 0;
            let cells = self.shown().map(|Column { cells, role, .. }| {
                repeats = repeats && *role == Role::Grouping && cells[row] == cells[row - 1];
                if repeats { "" } else { cells[row].as_str() }
            });
            cells.collect()
        })
    }
}
