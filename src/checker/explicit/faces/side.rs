//! The matrix C of one player's inequalities, in integers, and its products with weights.

use std::cell::LazyCell;

use num_bigint::BigInt;
use num_traits::{One, ToPrimitive};

use crate::certificate::{Game, Number, Player, Weighted, Weights};
use crate::cost::words;
use crate::exact::elimination::{clear_denominators, sign};
use crate::{Checked, Rejection, Work, cost, require};

/// C_ji is what the other player's response j gets against this player's strategy i.
pub struct Side {
    pub columns: Vec<Column>,
    pub responses: usize,
    /// The length of the longest entry.
    pub words: usize,
}

/// A column of C times its least common denominator, which changes no sign of a product.
pub struct Column {
    pub denominator: BigInt,
    /// The entries; or, if some are long, all of them over one power of two, rounded down.
    leading: Vec<i64>,
    long: Option<Vec<BigInt>>,
}

impl Side {
    pub fn both(game: &Game, work: &Work) -> Checked<[Self; 2]> {
        let [row, column] = Player::BOTH.map(|player| Self::new(game, player, work));
        Ok([row?, column?])
    }

    fn new(game: &Game, player: Player, work: &Work) -> Checked<Self> {
        let other = player.other().place();
        let responses = game.size()[other];
        let column = |own| {
            let payoffs = (0..responses).map(|response| game.payoff(other, response, own));
            Column::new(payoffs, work)
        };
        let columns = (0..game.size()[player.place()]).map(column);
        let columns: Vec<_> = columns.collect::<Checked<_>>()?;
        let long = columns
            .iter()
            .flat_map(|column| column.long.iter().flatten());
        let denominators = columns.iter().map(|column| &column.denominator);
        let words = long.chain(denominators).map(words).max().unwrap_or(0);
        Ok(Self {
            columns,
            responses,
            words,
        })
    }

    /// How many strategies this player has, and how many the other.
    pub fn size(&self) -> [usize; 2] {
        [self.columns.len(), self.responses]
    }

    /// What one response gets against each of these strategies, in the columns' units.
    pub fn row(&self, response: usize, strategies: &[usize]) -> Vec<BigInt> {
        let entry = |&own: &usize| self.columns[own].entry(response);
        strategies.iter().map(entry).collect()
    }

    /// Weights are nonzero integers, on increasing responses. The methods below rely on it.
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
        )
    }

    fn in_order<W>(&self, terms: &[Weighted<W>]) -> bool {
        let in_range = terms
            .last()
            .is_none_or(|last| last.response < self.responses);
        in_range && terms.is_sorted_by(|a, b| a.response < b.response)
    }

    /// Pays for the product of the weights with every column.
    pub fn pay_for(&self, weights: &Weights, work: &Work) -> Checked {
        let length = match weights {
            Weights::Short(terms) => terms.len(),
            Weights::Long(_) => integers(weights)
                .iter()
                .map(|term| words(&term.weight))
                .sum(),
        };
        work.spend(cost::weighing(length, self.columns.len(), self.words))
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
        let bits = entries.iter().map(BigInt::bits).max().unwrap_or(0);
        let dropped = bits.saturating_sub(63);
        let lead = |entry: &BigInt| (entry >> dropped).to_i64().expect("63 bits are left");
        let leading = entries.iter().map(lead).collect();
        Ok(Self {
            denominator,
            leading,
            long: (dropped > 0).then_some(entries),
        })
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

    pub fn product(&self, terms: &[Weighted<BigInt>]) -> BigInt {
        terms
            .iter()
            .map(|term| self.entry(term.response) * &term.weight)
            .sum()
    }

    /// The sign of the product, if the leading words decide it. Each is off by less than 1.
    fn leading_sign(&self, terms: &[Weighted<i32>]) -> Option<i8> {
        let times = |t: &Weighted<i32>| i128::from(t.weight) * i128::from(self.leading[t.response]);
        let product: i128 = terms.iter().map(times).sum();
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
pub fn weight_signs(weights: &Weights) -> Vec<Weighted<i8>> {
    fn signs<W: num_traits::Signed>(terms: &[Weighted<W>]) -> Vec<Weighted<i8>> {
        let term = |term: &Weighted<W>| Weighted {
            response: term.response,
            weight: sign(&term.weight),
        };
        terms.iter().map(term).collect()
    }
    match weights {
        Weights::Short(terms) => signs(terms),
        Weights::Long(_) => signs(&integers(weights)),
    }
}

/// The sign of the weights' sum.
pub fn total_sign(weights: &Weights) -> i8 {
    match weights {
        Weights::Short(terms) => {
            sign(&terms.iter().map(|term| i64::from(term.weight)).sum::<i64>())
        }
        Weights::Long(_) => sign(
            &integers(weights)
                .iter()
                .map(|term| &term.weight)
                .sum::<BigInt>(),
        ),
    }
}
