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
