//! Whether behavior in a tree is a Nash equilibrium, and whether it is a sequential one.
//!
//! Players count from 0 here, and from 1 in a rejection.

use num_traits::{One, Signed, Zero};

use super::{Form, Reach};
use crate::Rejection::{self, Shape};
use crate::certificate::{Assessment, Behavior, Number, Rational};
use crate::explicit::sequences::Sequences;
use crate::{Checked, Work, cost, require};

/// What happens in an equilibrium.
pub struct Play {
    /// For each player, the probability of each sequence.
    pub plans: [Vec<Rational>; 2],
    pub payoffs: [Rational; 2],
}

/// What follows from an assessment that is a sequential equilibrium.
pub struct Assessed {
    pub play: Play,
    /// The probability of each node of [`Form::nodes`], given its information set.
    pub beliefs: [Vec<Vec<Rational>>; 2],
}

/// The lowest term of a probability, as ε goes to 0: `factor`·ε^`order`.
#[derive(Clone)]
struct Term {
    order: u64,
    factor: Rational,
}

/// The best that a player can do, from each of its information sets on.
struct Responses {
    /// Whether each sequence ends in a best action of its set.
    optimal: Vec<bool>,
    /// The best payoff in the whole game.
    payoff: Rational,
}

impl Play {
    /// The probability that play gets to a node.
    pub fn reaches(&self, node: &Reach) -> Rational {
        let [row, column] = node.sequences;
        &node.chance * &self.plans[0][row] * &self.plans[1][column]
    }

    /// The probability of each leaf.
    pub fn outcome(&self, form: &Form) -> Vec<Rational> {
        let leaves = form.leaves.iter();
        leaves.map(|leaf| self.reaches(&leaf.reach)).collect()
    }
}

/// SPEC.md §13, condition 6: each sequence of positive probability ends in a best action. That is
/// a Nash equilibrium.
pub fn nash(form: &Form, behavior: &Behavior, work: &Work) -> Checked<Play> {
    let certain = |probability: &Number| Term {
        order: 0,
        factor: probability.rational(),
    };
    let actions = behavior.probabilities.each_ref();
    let actions = actions.map(|own| Vec::from_iter(own.iter().map(certain)));
    let terms = both(|player| sequence_terms(form, player, &actions[player], work))?;
    let payoffs = both(|player| {
        let best = responses(form, player, &terms[1 - player], work)?;
        for (sequence, term) in terms[player].iter().enumerate() {
            let (set, action) = place(&form.sequences[player], sequence);
            let refusal = Rejection::NotBestAction(player + 1, set, action);
            require(term.factor.is_zero() || best.optimal[sequence], refusal)?;
        }
        Ok(best.payoff)
    })?;
    let plans = terms.map(limit);
    Ok(Play { plans, payoffs })
}

/// SPEC.md §13, condition 7: each action of order 0 is a best one under the beliefs at its set,
/// whether play gets there or not. That is a sequential equilibrium, and so a Nash equilibrium.
pub fn sequential(form: &Form, assessment: &Assessment, work: &Work) -> Checked<Assessed> {
    let actions = both(|player| completely_mixed(assessment, player))?;
    let terms = both(|player| sequence_terms(form, player, &actions[player], work))?;
    let payoffs = both(|player| {
        let best = responses(form, player, &terms[1 - player], work)?;
        for (sequence, term) in (1..).zip(&actions[player]) {
            let (set, action) = place(&form.sequences[player], sequence);
            let refusal = Rejection::NotRational(player + 1, set, action);
            require(term.order > 0 || best.optimal[sequence], refusal)?;
        }
        Ok(best.payoff)
    })?;
    let beliefs = both(|player| {
        let at_set = |nodes: &Vec<Reach>| beliefs(nodes, 1 - player, &terms[1 - player], work);
        form.nodes[player].iter().map(at_set).collect()
    })?;
    let plans = terms.map(limit);
    let play = Play { plans, payoffs };
    Ok(Assessed { play, beliefs })
}

fn both<T>(of: impl Fn(usize) -> Checked<T>) -> Checked<[T; 2]> {
    Ok([of(0)?, of(1)?])
}

/// The information set and the action in which a sequence ends, both counted from 1.
fn place(sequences: &Sequences, sequence: usize) -> (usize, usize) {
    let set = sequences.set_of(sequence);
    (set, sequence - sequences.sets()[set].actions.start + 1)
}

fn limit(terms: Vec<Term>) -> Vec<Rational> {
    let at_zero = |term: Term| match term.order {
        0 => term.factor,
        _ => Rational::zero(),
    };
    terms.into_iter().map(at_zero).collect()
}

/// SPEC.md §13, condition 4: each tremble's factor is positive.
fn completely_mixed(assessment: &Assessment, player: usize) -> Checked<Vec<Term>> {
    let mut terms = Vec::new();
    for tremble in &assessment.trembles[player] {
        let (order, factor) = (tremble.order.into(), tremble.factor.rational());
        require(factor.is_positive(), Shape("a tremble must be positive"))?;
        terms.push(Term { order, factor });
    }
    Ok(terms)
}

/// SPEC.md §13, condition 5: each action has a term, and those of order 0 at each set are
/// probabilities that add up to 1. Returns each sequence's term, the product of its actions' terms.
fn sequence_terms(form: &Form, player: usize, actions: &[Term], work: &Work) -> Checked<Vec<Term>> {
    let sequences = &form.sequences[player];
    let one_for_each = actions.len() + 1 == sequences.count();
    require(
        one_for_each,
        Shape("behavior needs one entry for each action"),
    )?;
    let mut terms = vec![Term {
        order: 0,
        factor: Rational::one(),
    }];
    for (set, (parent, own)) in (1..).zip(sequences.below_top()) {
        let refusal = || Rejection::NotBehavior(player + 1, set);
        let (parent, mut total) = (terms[parent].clone(), Rational::zero());
        for Term { order, factor } in own.map(|sequence| &actions[sequence - 1]) {
            require(!factor.is_negative(), refusal())?;
            work.spend(cost::fractions(&[&parent.factor, factor, &total]))?;
            work.spend(cost::tree_node(&parent.factor, 1))?;
            if *order == 0 {
                total += factor;
            }
            terms.push(Term {
                order: parent.order + order,
                factor: &parent.factor * factor,
            });
        }
        require(total.is_one(), refusal())?;
    }
    Ok(terms)
}

/// The lowest order with which the `other` player, whose `terms` these are, gets to these nodes.
fn lowest_order(nodes: &[Reach], other: usize, terms: &[Term]) -> u64 {
    let orders = nodes.iter().map(|node| terms[node.sequences[other]].order);
    orders.min().expect("a set has a node")
}

/// The limit of Bayes' rule at one set. The player's own sequence is the same at each of its
/// nodes, and so drops out.
fn beliefs(nodes: &[Reach], other: usize, terms: &[Term], work: &Work) -> Checked<Vec<Rational>> {
    let lowest = lowest_order(nodes, other, terms);
    let (mut weights, mut total) = (vec![Rational::zero(); nodes.len()], Rational::zero());
    for (node, weight) in nodes.iter().zip(&mut weights) {
        let Term { order, factor } = &terms[node.sequences[other]];
        if *order == lowest {
            work.spend(cost::fractions(&[&node.chance, factor, &total]))?;
            *weight = &node.chance * factor;
            total += &*weight;
        }
    }
    for weight in weights.iter_mut().filter(|weight| !weight.is_zero()) {
        work.spend(cost::fractions(&[weight, &total]))?;
        work.spend(cost::tree_node(&total, 1))?;
        *weight /= &total;
    }
    Ok(weights)
}

/// Backward induction against the other player's `terms`. From a set on, only the leaves of that
/// set's lowest order count: the others lie behind a node of belief 0, or an unplayed action.
fn responses(form: &Form, player: usize, terms: &[Term], work: &Work) -> Checked<Responses> {
    let (sequences, other) = (&form.sequences[player], 1 - player);
    let sets = form.nodes[player].iter();
    let nodes: usize = sets.clone().map(Vec::len).sum();
    work.spend(cost::tree_pass(nodes + form.leaves.len()))?;
    let lowest = Vec::from_iter(sets.map(|nodes| lowest_order(nodes, other, terms)));
    let counts = |order: u64, sequence: usize| order == lowest[sequences.set_of(sequence)];
    let mut values = vec![Rational::zero(); sequences.count()];
    for leaf in &form.leaves {
        let (own, chance) = (leaf.reach.sequences[player], &leaf.reach.chance);
        let Term { order, factor } = &terms[leaf.reach.sequences[other]];
        if counts(*order, own) && !factor.is_zero() {
            let payoff = &leaf.payoffs[player];
            work.spend(cost::fractions(&[chance, payoff, factor, &values[own]]))?;
            values[own] += chance * payoff * factor;
        }
    }
    let mut optimal = vec![true; sequences.count()];
    for (parent, actions) in sequences.below_top().rev() {
        let mut best = values[actions.start].clone();
        for value in &values[actions.clone()] {
            work.spend(cost::fractions(&[value, &best, &values[parent]]))?;
            if (value - &best).is_positive() {
                best = value.clone();
            }
        }
        for action in actions.clone() {
            optimal[action] = (&values[action] - &best).is_zero();
        }
        if counts(lowest[sequences.set_of(actions.start)], parent) {
            values[parent] += best;
        }
    }
    let payoff = values.swap_remove(0);
    Ok(Responses { optimal, payoff })
}
