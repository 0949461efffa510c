//! A tree's reduced strategic form.

use std::collections::BTreeMap;

use nashcert_checker::certificate::{Game, Number, Rational};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::strategies::{Choices, Plans, Step};
use crate::files::game::tree::{Edge, NamedTree, NodeKind};
use crate::files::game::{NamedGame, Names};
use crate::files::limits::{FORM_DIGITS, TREE_NUMBER_DIGITS, within};
use crate::files::number::{digit_count, digits_at_most};
use crate::job::Error;

/// A tree without its forced moves, with each leaf added to the pair of sequences that reaches it.
struct Condensed {
    choices: [Choices; 2],
    /// Weighted by chance.
    payoffs: BTreeMap<[usize; 2], [Rational; 2]>,
}

impl Condensed {
    fn of(file: &str, tree: &NamedTree) -> Result<Self, Error> {
        let mut choices = [(); 2].map(|()| Choices {
            sets: Vec::new(),
            sequences: 1,
        });
        let mut payoffs = BTreeMap::<_, [Rational; 2]>::new();
        // For each set with a choice, the sequence that ends in its first action.
        let mut firsts = tree.sets.each_ref().map(|sets| vec![None; sets.len()]);
        let mut reaches = Vec::<([usize; 2], Rational)>::new();
        for node in &tree.nodes {
            let (mut sequences, mut chance) = ([0, 0], Rational::one());
            if let Some(Edge { parent, branch }) = node.edge {
                (sequences, chance) = reaches[parent].clone();
                match tree.nodes[parent].kind {
                    NodeKind::Chance(ref odds) => chance *= odds[branch].probability.rational(),
                    NodeKind::Move { player, set } => {
                        let own = &mut sequences[player];
                        *own = firsts[player][set].map_or(*own, |first| first + branch);
                    }
                    NodeKind::Leaf(_) => {}
                }
            }
            match node.kind {
                NodeKind::Move { player, set } if firsts[player][set].is_none() => {
                    let named = &tree.sets[player][set];
                    firsts[player][set] = choices[player].add(named, sequences[player]);
                }
                NodeKind::Leaf(ref own) => {
                    for (sum, payoff) in payoffs.entry(sequences).or_default().iter_mut().zip(own) {
                        *sum += payoff.rational() * &chance;
                        let what = "digits in a probability or payoff of a tree";
                        within(file, what, digits_at_most(sum), TREE_NUMBER_DIGITS)?;
                    }
                }
                _ => {}
            }
            reaches.push((sequences, chance));
        }
        Ok(Self { choices, payoffs })
    }
}

pub fn strategic_form(file: &str, named: &NamedTree) -> Result<NamedGame, Error> {
    let tree = Condensed::of(file, named)?;
    let [rows, columns] = [0, 1].map(|player| Plans::of(file, player, &tree.choices[player]));
    let plans = [rows?, columns?];
    let forms = [
        SequenceForm::of(file, &tree, 0)?,
        SequenceForm::of(file, &tree, 1)?,
    ];
    let cells = plans[0].count * plans[1].count;
    let digits = forms.iter().map(|form| cells * form.stored_digits()).sum();
    within(file, "digits in the strategic form", digits, FORM_DIGITS)?;
    let [a, b] = forms.map(|form| form.matrix(&tree, &plans));
    let strategies = [0, 1].map(|player| Some(plans[player].names(&tree.choices[player])));
    let names = Names {
        title: named.title.clone(),
        players: named.players.clone(),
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
    fn of(file: &str, tree: &Condensed, player: usize) -> Result<Self, Error> {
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
    fn matrix(&self, tree: &Condensed, [rows, columns]: &[Plans; 2]) -> Vec<Vec<Number>> {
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
