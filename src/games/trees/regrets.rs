//! What a behavior pays, and what a player could gain by another.

use nashcert_checker::certificate::{Assessment, Behavior, Number, Tremble};
use nashcert_checker::trees::Form;

use crate::linear::field::{Exact, exact, rational};

pub fn behavior(assessment: &Assessment) -> Behavior {
    let probability = |tremble: &Tremble| match tremble.order {
        0 => tremble.factor.clone(),
        _ => 0.into(),
    };
    let trembles = assessment.trembles.each_ref();
    let probabilities = trembles.map(|own| own.iter().map(probability).collect());
    Behavior { probabilities }
}

/// Where a plan does not lead, each action has the same probability.
pub fn behavior_of_plans(form: &Form, plans: [&[Number]; 2]) -> Behavior {
    let probabilities = [0, 1].map(|player| {
        let (mut all, plan) = (Vec::new(), |own: usize| {
            exact(&plans[player][own].rational())
        });
        for (parent, actions) in form.sequences[player].below_top() {
            let (whole, even) = (plan(parent), Exact::ONE / Exact::from(actions.len()));
            all.extend(actions.map(|action| match whole.is_zero() {
                true => Number::from(rational(&even)),
                false => rational(&(plan(action) / &whole)).into(),
            }));
        }
        all
    });
    Behavior { probabilities }
}

/// One player's side of a profile: for each sequence, its probability, and what it pays at the
/// leaves that it ends at.
struct Side {
    plan: Vec<Exact>,
    payoffs: Vec<Exact>,
}

fn sides(form: &Form, behavior: &Behavior) -> [Side; 2] {
    let mut sides = [0, 1].map(|player| {
        let mut plan = vec![Exact::ONE];
        for (sequence, probability) in (1..).zip(&behavior.probabilities[player]) {
            let parent = form.sequences[player].parent(sequence).unwrap_or(0);
            plan.push(&plan[parent] * exact(&probability.rational()));
        }
        let payoffs = vec![Exact::ZERO; plan.len()];
        Side { plan, payoffs }
    });
    for leaf in &form.leaves {
        let (sequences, chance) = (leaf.reach.sequences, exact(&leaf.reach.chance));
        for (player, other) in [(0, 1), (1, 0)] {
            let weighted = exact(&leaf.payoffs[player]) * &chance;
            let expected = weighted * &sides[other].plan[sequences[other]];
            sides[player].payoffs[sequences[player]] += expected;
        }
    }
    sides
}

impl Side {
    fn payoff(&self) -> Exact {
        let terms = self.plan.iter().zip(&self.payoffs);
        terms.fold(Exact::ZERO, |total, (odds, payoff)| total + odds * payoff)
    }
}

pub fn payoffs(form: &Form, behavior: &Behavior) -> [Number; 2] {
    sides(form, behavior).map(|side| rational(&side.payoff()).into())
}

/// A deviation at one of the checker's sets. Players and actions count from 0.
#[derive(Clone, Debug)]
pub struct Change {
    pub player: usize,
    pub set: usize,
    pub played: Vec<usize>,
    pub better: Vec<usize>,
}

pub struct Regret {
    pub payoff: Number,
    /// How much more a best response pays.
    pub regret: Number,
    /// With regret, the last set at which the player's behavior leads to a worse action.
    pub change: Option<Change>,
}

pub fn regrets(form: &Form, behavior: &Behavior) -> [Regret; 2] {
    let sides = sides(form, behavior);
    [0, 1].map(|player| {
        let (side, sequences) = (&sides[player], &form.sequences[player]);
        let (payoff, best) = (side.payoff(), sequences.induction(side.payoffs.clone()));
        let is_wasted =
            |&sequence: &usize| !side.plan[sequence].is_zero() && !best.optimal[sequence];
        let change = (0..sequences.count())
            .rev()
            .find(is_wasted)
            .map(|sequence| {
                let set = sequences.set_of(sequence);
                let actions = sequences.sets()[set].actions.clone();
                Change {
                    player,
                    set,
                    played: vec![sequence - actions.start],
                    better: Vec::from_iter(
                        best.optimal[actions].iter().position(|&is_best| is_best),
                    ),
                }
            });
        Regret {
            regret: rational(&(&best.values[0] - &payoff)).into(),
            payoff: rational(&payoff).into(),
            change,
        }
    })
}
