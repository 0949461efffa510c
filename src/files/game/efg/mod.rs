//! Gambit's `.efg` format: a game tree, read as its reduced strategic form.

mod strategies;
mod tree;

use nashcert_checker::certificate::{Game, Number, Rational};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use self::strategies::{Plans, Step};
use self::tree::Tree;
use super::{Matrix, NamedGame, Names};
use crate::files::limits::{FORM_DIGITS, TREE_NUMBER_DIGITS, within};
use crate::files::number::digit_count;
use crate::files::text::Text;
use crate::job::Error;

pub fn read(text: &Text, notes: &mut Vec<String>) -> Result<NamedGame, Error> {
    let tree = Tree::read(text, notes)?;
    let [rows, columns] = [0, 1].map(|player| Plans::of(text.name, player, &tree.choices[player]));
    let plans = [rows?, columns?];
    let forms = [
        SequenceForm::of(text.name, &tree, 0)?,
        SequenceForm::of(text.name, &tree, 1)?,
    ];
    let cells = plans[0].count * plans[1].count;
    let digits = forms.iter().map(|form| cells * form.stored_digits()).sum();
    within(
        text.name,
        "digits in the strategic form",
        digits,
        FORM_DIGITS,
    )?;
    let [a, b] = forms.map(|form| form.matrix(&tree, &plans));
    let strategies = [0, 1].map(|player| Some(plans[player].names(&tree.choices[player])));
    let names = Names {
        title: tree.title,
        players: tree.players,
        strategies,
    };
    Ok(NamedGame {
        game: Game { a, b },
        names,
    })
}

/// What one player expects from each pair of sequences, over a common denominator.
struct SequenceForm {
    denominator: BigInt,
    /// For each sequence of player 1, those of player 2 with which it pays anything.
    numerators: Vec<Vec<(usize, BigInt)>>,
}

impl SequenceForm {
    fn of(file: &str, tree: &Tree, player: usize) -> Result<Self, Error> {
        let mut denominator = BigInt::one();
        for payoffs in tree.payoffs.values() {
            denominator = denominator.lcm(payoffs[player].denom());
            within(
                file,
                "digits in the payoffs' common denominator",
                digit_count(&denominator),
                TREE_NUMBER_DIGITS,
            )?;
        }
        let mut numerators = vec![Vec::new(); tree.choices[0].sequences];
        for (&[row, column], payoffs) in &tree.payoffs {
            let payoff = &payoffs[player];
            numerators[row].push((column, payoff.numer() * (&denominator / payoff.denom())));
        }
        Ok(Self {
            denominator,
            numerators,
        })
    }

    /// About how long an entry of the matrix is, or 0 if each is a machine integer.
    fn stored_digits(&self) -> usize {
        let largest: BigInt = self
            .numerators
            .iter()
            .flatten()
            .map(|(_, payoff)| payoff.abs())
            .sum();
        match self.denominator.is_one() && largest.to_i64().is_some() {
            true => 0,
            false => digit_count(&largest) + digit_count(&self.denominator),
        }
    }

    /// Two strategies get the payoffs of all pairs of their sequences. Both players' plans are
    /// walked with running sums, so that an entry costs a few additions however deep the tree is.
    fn matrix(&self, tree: &Tree, [rows, columns]: &[Plans; 2]) -> Matrix {
        let mut against = vec![BigInt::zero(); tree.choices[1].sequences];
        let mut matrix = Vec::new();
        for step in &rows.walk {
            match *step {
                Step::Take(own) => self.numerators[own]
                    .iter()
                    .for_each(|(other, payoff)| against[*other] += payoff),
                Step::Drop(own) => self.numerators[own]
                    .iter()
                    .for_each(|(other, payoff)| against[*other] -= payoff),
                Step::Strategy => matrix.push(self.row(&against, columns)),
            }
        }
        matrix
    }

    fn row(&self, against: &[BigInt], columns: &Plans) -> Vec<Number> {
        let (mut sum, mut row) = (BigInt::zero(), Vec::with_capacity(columns.count));
        for step in &columns.walk {
            match *step {
                Step::Take(sequence) => sum += &against[sequence],
                Step::Drop(sequence) => sum -= &against[sequence],
                Step::Strategy => row.push(match sum.to_i64() {
                    Some(word) if self.denominator.is_one() => word.into(),
                    _ => Rational::new(sum.clone(), self.denominator.clone()).into(),
                }),
            }
        }
        row
    }
}
