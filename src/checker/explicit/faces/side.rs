//! The matrix C of one player's inequalities, in integers, and its products with weights.

use std::cell::LazyCell;
use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_traits::{One, ToPrimitive, Zero};

use super::FaceFault;
use crate::certificate::{Game, Number, Player, Weighted, Weights};
use crate::cost::words;
use crate::exact::elimination::{clear_denominators, sign};
use crate::explicit::sequence_form::{Form, Leaf, Reach};
use crate::explicit::sequences::Sequences;
use crate::limits::{self, within};
use crate::{Checked, Rejection, Work, cost, require};

/// C_ji is what the other player's response j gets against this player's strategy i. In a tree
/// both are sequences, and the entry is what the leaves of that pair pay, weighted by chance.
pub struct Side {
    pub columns: Vec<Column>,
    pub own: Sequences,
    pub other: Sequences,
    /// In a tree, this player's sequences at the nodes of each of the other's information sets.
    pub reached_by: Vec<Vec<usize>>,
    /// The length of the longest entry.
    pub words: usize,
    /// A matrix of at most 64×64 entries that each fit in a word.
    is_small: bool,
}

/// A column of C times its least common denominator, which changes no sign of a product.
/// The columns of a tree are added up, so they share one denominator.
pub struct Column {
    pub denominator: BigInt,
    /// The entries; or, if some are long, all of them over one power of two, rounded down.
    leading: Vec<i64>,
    long: Option<Vec<BigInt>>,
}

impl Side {
    pub fn of_matrix(game: &Game, player: Player, work: &Work) -> Checked<Self> {
        let [own, other] = [player, player.other()].map(Player::place);
        let column = |strategy| {
            let payoffs =
                (0..game.size()[other]).map(|response| game.payoff(other, response, strategy));
            Column::new(payoffs, work)
        };
        let columns = (0..game.size()[own]).map(column).collect::<Checked<_>>()?;
        let sequences = [own, other].map(|place| Sequences::with_top(game.size()[place]));
        Ok(Self::new(columns, sequences, Vec::new()))
    }

    pub fn of_tree(form: &Form, player: Player, work: &Work) -> Checked<Self> {
        let [own, other] = [player, player.other()].map(Player::place);
        within(
            "sequences of one player",
            form.size()[own],
            limits::STRATEGIES,
        )?;
        within(
            "sequences of one player",
            form.size()[other],
            limits::STRATEGIES,
        )?;
        let weighted = |leaf: &Leaf| {
            work.spend(cost::fractions(&[&leaf.reach.chance, &leaf.payoffs[other]]))?;
            Ok(&leaf.reach.chance * &leaf.payoffs[other])
        };
        let payoffs: Vec<_> = form.leaves.iter().map(weighted).collect::<Checked<_>>()?;
        let (payoffs, denominator) = clear_denominators(&payoffs, work)?;
        let mut terms = vec![Vec::new(); form.size()[own]];
        for (Leaf { reach, .. }, payoff) in form.leaves.iter().zip(payoffs) {
            terms[reach.sequences[own]].push((reach.sequences[other], payoff));
        }
        let column = |terms: Vec<(usize, BigInt)>| {
            let mut entries = vec![BigInt::ZERO; form.size()[other]];
            terms
                .into_iter()
                .for_each(|(response, payoff)| entries[response] += payoff);
            Column::over(entries, denominator.clone())
        };
        let reached_by = |nodes: &Vec<Reach>| {
            Vec::from_iter(BTreeSet::from_iter(
                nodes.iter().map(|node| node.sequences[own]),
            ))
        };
        Ok(Self::new(
            terms.into_iter().map(column).collect(),
            [own, other].map(|place| form.sequences[place].clone()),
            form.nodes[other].iter().map(reached_by).collect(),
        ))
    }

    fn new(
        columns: Vec<Column>,
        [own, other]: [Sequences; 2],
        reached_by: Vec<Vec<usize>>,
    ) -> Self {
        let long = columns
            .iter()
            .flat_map(|column| column.long.iter().flatten());
        let denominators = columns.iter().map(|column| &column.denominator);
        let words = long.chain(denominators).map(words).max().unwrap_or(0);
        let is_short = columns.iter().all(|column| column.long.is_none());
        Self {
            is_small: is_short && reached_by.is_empty() && own.count().max(other.count()) <= 64,
            columns,
            own,
            other,
            reached_by,
            words,
        }
    }

    pub fn is_tree(&self) -> bool {
        !self.reached_by.is_empty()
    }

    /// How many strategies this player has, and how many the other.
    pub fn size(&self) -> [usize; 2] {
        [self.own.count(), self.other.count()]
    }

    /// What one response gets against each of these strategies, in the columns' units.
    pub fn row(&self, response: usize, strategies: &[usize]) -> Vec<BigInt> {
        let entry = |&own: &usize| self.columns[own].entry(response);
        strategies.iter().map(entry).collect()
    }

    /// Weights are nonzero integers, on increasing responses. In a tree, those of a set add up to
    /// that of its parent. The methods below rely on it.
    pub fn well_formed(&self, weights: &Weights) -> Checked {
        let is_weight = |x: &Number| x.word() != Some(0) && x.rational().is_integer();
        let fits = match weights {
            Weights::Short(terms) => self.in_order(terms) && terms.iter().all(|t| t.weight != 0),
            Weights::Long(terms) => {
                self.in_order(terms) && terms.iter().all(|t| is_weight(&t.weight))
            }
        };
        require(
            fits,
            Rejection::Shape("weights are nonzero integers on increasing responses"),
        )?;
        FaceFault::UnbalancedWeights.unless(!self.is_tree() || self.conserves(weights))
    }

    fn conserves(&self, weights: &Weights) -> bool {
        let mut flow = vec![BigInt::ZERO; self.other.count()];
        integers(weights)
            .into_iter()
            .for_each(|term| flow[term.response] = term.weight);
        self.other.conserves(&flow)
    }

    /// The sum of the weights at the top set: all of a matrix's, or that of the empty sequence.
    pub fn total(&self, weights: &Weights) -> BigInt {
        let top = self.other.top();
        match weights {
            Weights::Short(terms) => {
                let at_top = terms.iter().filter(|term| top.contains(&term.response));
                at_top
                    .map(|term| i64::from(term.weight))
                    .sum::<i64>()
                    .into()
            }
            Weights::Long(_) => {
                let at_top = integers(weights)
                    .into_iter()
                    .filter(|term| top.contains(&term.response));
                at_top.map(|term| term.weight).sum()
            }
        }
    }

    fn in_order<W>(&self, terms: &[Weighted<W>]) -> bool {
        let in_range = terms
            .last()
            .is_none_or(|last| last.response < self.other.count());
        in_range && terms.is_sorted_by(|a, b| a.response < b.response)
    }

    /// Pays for the product of the weights with every column. On a small side, short weights cost
    /// little more than reading them, and are free: a proof may be as long as the disk allows.
    pub fn pay_for(&self, weights: &Weights, work: &Work) -> Checked {
        if self.is_tree() {
            work.spend(cost::tree_pass(self.size().iter().sum()))?;
        }
        let length = match weights {
            Weights::Short(_) if self.is_small => return work.not_stopped(),
            Weights::Short(terms) => terms.len(),
            Weights::Long(_) => integers(weights)
                .iter()
                .map(|term| words(&term.weight))
                .sum(),
        };
        work.spend(cost::weighing(length, self.columns.len(), self.words))
    }

    /// (wᵀC)_i for each i, in the columns' units.
    pub fn products(&self, weights: &Weights) -> Vec<BigInt> {
        let exact = LazyCell::new(|| integers(weights));
        let product = |column: &Column| match weights {
            Weights::Short(terms) if column.long.is_none() => column.leading_product(terms).into(),
            _ => column.product(&exact),
        };
        self.columns.iter().map(product).collect()
    }

    /// The sign of (wᵀC)_i, as a function of i.
    pub fn product_signs(&self, weights: &Weights) -> impl Fn(usize) -> i8 {
        let exact = LazyCell::new(|| integers(weights));
        move |own| {
            let column = &self.columns[own];
            let quick = match weights {
                Weights::Short(terms) => column.leading_sign(terms),
                Weights::Long(_) => None,
            };
            quick.unwrap_or_else(|| sign(&column.product(&exact)))
        }
    }
}

impl Column {
    fn new<'a>(payoffs: impl Iterator<Item = &'a Number> + Clone, work: &Work) -> Checked<Self> {
        if let Some(leading) = payoffs.clone().map(Number::word).collect() {
            return Ok(Self {
                denominator: BigInt::one(),
                leading,
                long: None,
            });
        }
        let payoffs: Vec<_> = payoffs.map(Number::rational).collect();
        let (entries, denominator) = clear_denominators(&payoffs, work)?;
        Ok(Self::over(entries, denominator))
    }

    fn over(entries: Vec<BigInt>, denominator: BigInt) -> Self {
        let bits = entries.iter().map(BigInt::bits).max().unwrap_or(0);
        let dropped = bits.saturating_sub(63);
        let lead = |entry: &BigInt| (entry >> dropped).to_i64().expect("63 bits are left");
        let leading = entries.iter().map(lead).collect();
        Self {
            denominator,
            leading,
            long: (dropped > 0).then_some(entries),
        }
    }

    /// The entries, if each fits in a word.
    pub fn short(&self) -> Option<&[i64]> {
        self.long.is_none().then_some(&self.leading)
    }

    pub fn entry(&self, response: usize) -> BigInt {
        match &self.long {
            Some(entries) => entries[response].clone(),
            None => self.leading[response].into(),
        }
    }

    /// The responses whose entries are not 0, with those entries.
    pub fn nonzero(&self) -> impl Iterator<Item = (usize, BigInt)> {
        let is_nonzero = |&response: &usize| match &self.long {
            Some(entries) => !entries[response].is_zero(),
            None => self.leading[response] != 0,
        };
        (0..self.leading.len())
            .filter(is_nonzero)
            .map(|response| (response, self.entry(response)))
    }

    fn product(&self, terms: &[Weighted<BigInt>]) -> BigInt {
        terms
            .iter()
            .map(|term| self.entry(term.response) * &term.weight)
            .sum()
    }

    fn leading_product(&self, terms: &[Weighted<i32>]) -> i128 {
        let times = |t: &Weighted<i32>| i128::from(t.weight) * i128::from(self.leading[t.response]);
        terms.iter().map(times).sum()
    }

    /// The sign of the product, if the leading words decide it. Each is off by less than 1.
    fn leading_sign(&self, terms: &[Weighted<i32>]) -> Option<i8> {
        let product = self.leading_product(terms);
        let error = || terms.iter().map(|term| i128::from(term.weight).abs()).sum();
        (self.short().is_some() || product.abs() > error()).then(|| sign(&product))
    }
}

pub fn integers(weights: &Weights) -> Vec<Weighted<BigInt>> {
    fn converted<W>(terms: &[Weighted<W>], to: impl Fn(&W) -> BigInt) -> Vec<Weighted<BigInt>> {
        let term = |term: &Weighted<W>| Weighted {
            response: term.response,
            weight: to(&term.weight),
        };
        terms.iter().map(term).collect()
    }
    match weights {
        Weights::Short(terms) => converted(terms, |&weight| weight.into()),
        Weights::Long(terms) => converted(terms, |weight| weight.rational().into_raw().0),
    }
}

/// The sign of each weight.
pub fn weight_signs(weights: &Weights) -> impl Iterator<Item = Weighted<i8>> {
    let (short, long) = match weights {
        Weights::Short(terms) => (&terms[..], Vec::new()),
        Weights::Long(_) => (&[][..], integers(weights)),
    };
    let signed = |response, weight| Weighted { response, weight };
    let short = short
        .iter()
        .map(move |term| signed(term.response, sign(&term.weight)));
    short.chain(
        long.into_iter()
            .map(move |term| signed(term.response, sign(&term.weight))),
    )
}
