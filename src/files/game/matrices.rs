//! A game from one matrix for each player, or from A alone.

use std::collections::HashMap;

use super::questions::Refusal;
use super::{Matrix, Names, OneMatrix, Payoffs};
use crate::files::number::NumberReader;
use crate::files::text::quoted;
use crate::job::Error;

/// One player's payoffs.
pub struct Table {
    pub file: String,
    /// Which sheet or array of the file it is.
    pub part: Option<String>,
    pub payoffs: Matrix,
    pub names: Names,
    /// Whose the rows and the columns are, where the sheet says so.
    pub sides: Option<[String; 2]>,
    /// Whose the payoffs are, where a heading says so.
    pub player: Option<usize>,
    pub doubts: Vec<Doubt>,
}

/// A sign that a matrix was meant otherwise than it is read.
pub struct Doubt {
    /// 0 if the first row may hold names, and 1 if the first column may. The other player's matrix
    /// would then have the same.
    pub edge: Option<usize>,
    pub refusal: Refusal,
}

impl Table {
    pub fn new(file: &str, part: Option<String>, payoffs: Matrix, names: Names) -> Self {
        Self {
            file: file.into(),
            part,
            payoffs,
            names,
            sides: None,
            player: None,
            doubts: Vec::new(),
        }
    }

    pub fn size(&self) -> [usize; 2] {
        [self.payoffs.len(), self.payoffs[0].len()]
    }

    fn name(&self) -> String {
        self.part
            .clone()
            .map_or(self.file.clone(), |part| format!("{}, {part}", self.file))
    }

    pub fn error(&self, cause: String) -> Error {
        match &self.part {
            Some(part) => Error::at(&self.file, part, cause),
            None => Error::in_file(&self.file, cause),
        }
    }
}

/// The game in which B follows from A by this rule.
pub fn completed(mut given: Table, rule: OneMatrix) -> Result<(Payoffs, Names), Refusal> {
    if let Some(doubt) = given.doubts.drain(..).next() {
        return Err(doubt.refusal);
    }
    let other = match rule {
        OneMatrix::ZeroSum => negated(&given)?,
        OneMatrix::Symmetric => transposed(&given)?,
    };
    let mut names = given.names;
    if rule == OneMatrix::Symmetric {
        let [rows, columns] = names.strategies;
        names.strategies = [rows.clone().or(columns.clone()), columns.or(rows)];
    }
    let (a, b) = match given.player {
        Some(1) => (other, given.payoffs),
        _ => (given.payoffs, other),
    };
    Ok((Payoffs { a, b }, names))
}

fn negated(a: &Table) -> Result<Matrix, Error> {
    // A has kept the limit on digits, but a minus sign can take a number past its own.
    let mut numbers = NumberReader::for_bytes(usize::MAX);
    let mut b = Vec::new();
    for row in &a.payoffs {
        let mut negated = Vec::with_capacity(row.len());
        for payoff in row {
            negated.push(numbers.admit(-payoff.clone()).map_err(|fault| {
                let place = format!("row {} of B", b.len() + 1);
                fault.error(&a.file, &place, &payoff.exact().to_string())
            })?);
        }
        b.push(negated);
    }
    Ok(b)
}

fn transposed(a: &Table) -> Result<Matrix, Error> {
    let [rows, columns] = a.size();
    if rows != columns {
        let cause = format!("the matrix is {rows}×{columns}, but a symmetric game's is square");
        return Err(a.error(format!("{cause}; check it, or give B too")));
    }
    if let [Some(side), Some(top)] = &a.names.strategies
        && let Some(moved) = (0..rows).find(|&k| side[k] != top[k] && top.contains(&side[k]))
    {
        return Err(a.error(format!(
            "row {0} is named {1}, but column {0} is named {2}; a symmetric game lists both \
             players' strategies in one order",
            moved + 1,
            quoted(&side[moved]),
            quoted(&top[moved])
        )));
    }
    let column = |k: usize| a.payoffs.iter().map(|row| row[k].clone()).collect();
    Ok((0..columns).map(column).collect())
}

/// The game of two matrices. B's rows and columns are put in the order of A's names.
pub fn paired(mut a: Table, mut b: Table) -> Result<(Payoffs, Names), Refusal> {
    if a.player == Some(1) && b.player != Some(1) {
        std::mem::swap(&mut a, &mut b);
    }
    let (own, other) = (&a.payoffs, &b.payoffs);
    let share = |edge| match edge {
        0 => own[0] == other[0],
        _ => own
            .iter()
            .map(|row| &row[0])
            .eq(other.iter().map(|row| &row[0])),
    };
    let stands = |doubt: &Doubt| doubt.edge.is_none_or(share);
    if let Some(doubt) = a.doubts.drain(..).chain(b.doubts.drain(..)).find(stands) {
        return Err(doubt.refusal);
    }
    let refuse = |cause: String| {
        let advice = "give both files the same strategies, with player 1's as rows";
        b.error(format!("{cause} in {}; {advice}", a.name()))
    };
    if a.size() != b.size() {
        let [here, there] = [b.size(), a.size()].map(|[rows, columns]| format!("{rows}×{columns}"));
        return Err(refuse(format!("the matrix is {here} here, but {there}")).into());
    }
    if let (Some([left, top]), Some([b_left, b_top])) = (&a.sides, &b.sides)
        && left != top
        && (b_left, b_top) == (top, left)
    {
        let (top, left) = (quoted(top), quoted(left));
        return Err(refuse(format!("the rows are those of {top} here, but of {left}")).into());
    }
    let [rows, columns] =
        [0, 1].map(
            |side| match (&a.names.strategies[side], &b.names.strategies[side]) {
                (Some(own), Some(other)) => positions(own, other).map_err(|position| {
                    let [here, there] = [other, own].map(|names| quoted(&names[position]));
                    let noun = ["row", "column"][side];
                    refuse(format!(
                        "{noun} {} is named {here} here, but {there}",
                        position + 1
                    ))
                }),
                _ => Ok((0..a.size()[side]).collect()),
            },
        );
    let (rows, columns) = (rows?, columns?);
    if !(rows.is_sorted() && columns.is_sorted()) {
        let row = |&row: &usize| {
            columns
                .iter()
                .map(|&column| b.payoffs[row][column].clone())
                .collect()
        };
        b.payoffs = rows.iter().map(row).collect();
    }
    let mut names = a.names;
    // Titles that differ describe the matrices, not the game.
    if names.title != b.names.title {
        names.title.clear();
    }
    for (own, other) in names.strategies.iter_mut().zip(b.names.strategies) {
        *own = own.take().or(other);
    }
    let (a, b) = (a.payoffs, b.payoffs);
    Ok((Payoffs { a, b }, names))
}

/// Where each of the `own` names is among the `other`, in any letter case; or else the first
/// position at which the lists differ.
fn positions(own: &[String], other: &[String]) -> Result<Vec<usize>, usize> {
    let [own, other] =
        [own, other].map(|names| Vec::from_iter(names.iter().map(|it| it.to_lowercase())));
    let Some(differing) = (0..own.len()).find(|&k| own[k] != other[k]) else {
        return Ok((0..own.len()).collect());
    };
    let mut places: HashMap<_, _> = other.iter().zip(0..).collect();
    own.iter()
        .map(|name| places.remove(name).ok_or(differing))
        .collect()
}
