//! A game from one matrix for each player, or from A alone.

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
    pub doubts: Vec<Doubt>,
}

/// A sign that a matrix was meant otherwise than it is read.
pub struct Doubt {
    /// With two matrices the doubt stands only if both show this. `None` is about one matrix alone.
    pub evidence: Option<Vec<String>>,
    /// A note, or a refusal.
    pub outcome: Result<String, Error>,
}

impl Table {
    pub fn new(file: &str, part: Option<String>, payoffs: Matrix, names: Names) -> Self {
        Self {
            file: file.into(),
            part,
            payoffs,
            names,
            sides: None,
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
pub fn completed(
    a: Table,
    rule: OneMatrix,
    notes: &mut Vec<String>,
) -> Result<(Payoffs, Names), Error> {
    for doubt in &a.doubts {
        notes.push(doubt.outcome.clone()?);
    }
    let b = match rule {
        OneMatrix::ZeroSum => negated(&a)?,
        OneMatrix::Symmetric => transposed(&a)?,
    };
    let mut names = a.names;
    if rule == OneMatrix::Symmetric {
        let [rows, columns] = names.strategies;
        names.strategies = [rows.clone().or(columns.clone()), columns.or(rows)];
    }
    Ok((Payoffs { a: a.payoffs, b }, names))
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

pub fn paired(a: Table, b: Table, notes: &mut Vec<String>) -> Result<(Payoffs, Names), Error> {
    let refuse = |cause: String| {
        let advice = "give both files player 1's strategies as rows, in the same order";
        Err(b.error(format!("{cause} in {}; {advice}", a.name())))
    };
    if a.size() != b.size() {
        let [here, there] = [b.size(), a.size()].map(|[rows, columns]| format!("{rows}×{columns}"));
        return refuse(format!("the matrix is {here} here, but {there}"));
    }
    for doubt in a.doubts.iter().filter(|doubt| doubt.evidence.is_some()) {
        if b.doubts
            .iter()
            .any(|other| other.evidence == doubt.evidence)
        {
            notes.push(doubt.outcome.clone()?);
        }
    }
    if let (Some([left, top]), Some([b_left, b_top])) = (&a.sides, &b.sides)
        && left != top
        && (b_left, b_top) == (top, left)
    {
        let (top, left) = (quoted(top), quoted(left));
        return refuse(format!("the rows are those of {top} here, but of {left}"));
    }
    let mut names = a.names.clone();
    // Titles that differ describe the matrices, not the game.
    if names.title != b.names.title {
        names.title.clear();
    }
    let lists = names.strategies.iter_mut().zip(&b.names.strategies);
    for ((a_names, b_names), kind) in lists.zip(["row", "column"]) {
        let Some(b_names) = b_names else { continue };
        let a_names = a_names.get_or_insert_with(|| b_names.clone());
        let differs = |&k: &usize| a_names[k].to_lowercase() != b_names[k].to_lowercase();
        if let Some(position) = (0..b_names.len()).find(differs) {
            let [here, there] = [b_names, &*a_names].map(|names| quoted(&names[position]));
            return refuse(format!(
                "{kind} {} is named {here} here, but {there}",
                position + 1
            ));
        }
    }
    let (a, b) = (a.payoffs, b.payoffs);
    Ok((Payoffs { a, b }, names))
}
