//! A rough idea of what each action loses, from regret matching in floats. It only picks a start.

use nashcert_checker::trees::Form;
use nashcert_checker::{Checked, Settings};

use crate::linear::field::exact;
use crate::linear::scatter::scatter;

/// The share of moves that are made at random, so that every information set gets some practice.
const SLIPS: f64 = 0.03;

/// A leaf's sequences, and its payoffs times chance.
type Entry = ([usize; 2], [f64; 2]);

/// For each action of both players, its regret against the other's average plan in so many rounds.
/// The rounds start from behavior that depends on the seed.
pub fn regrets(form: &Form, rounds: usize, seed: usize, settings: &Settings) -> Checked<Vec<f64>> {
    let entries = Vec::from_iter(form.leaves.iter().map(|leaf| {
        let chance = exact(&leaf.reach.chance).to_f64_fast();
        let weighted = |payoff| chance * exact(payoff).to_f64_fast();
        (leaf.reach.sequences, leaf.payoffs.each_ref().map(weighted))
    }));
    let zeros = || form.size().map(|count| vec![0.0; count]);
    let (mut missed, mut averages) = (zeros(), zeros());
    let mut behavior = [0, 1].map(|player| {
        let draw = |sequence| 0.1 + scatter((2 * seed + player) << 24 | sequence);
        let mut behavior = Vec::from_iter((0..form.size()[player]).map(draw));
        for (_, actions) in form.sequences[player].below_top() {
            scale_to_one(&mut behavior[actions]);
        }
        behavior
    });
    for round in 1..=rounds {
        settings.not_stopped()?;
        for (player, other) in [(0, 1), (1, 0)] {
            let plan = plan(form, other, &behavior[other]);
            for (average, share) in averages[other].iter_mut().zip(&plan) {
                *average += share * (round * round) as f64;
            }
            let mut values = payoffs(&entries, player, &plan, form);
            for (parent, actions) in form.sequences[player].below_top().rev() {
                let (own, missed) = (&mut behavior[player], &mut missed[player]);
                let value: f64 = actions.clone().map(|a| own[a] * values[a]).sum();
                values[parent] += value;
                for action in actions.clone() {
                    missed[action] = f64::max(missed[action] + values[action] - value, 0.0);
                }
                if missed[actions.clone()].iter().any(|&sum| sum > 0.0) {
                    own[actions.clone()].copy_from_slice(&missed[actions.clone()]);
                    scale_to_one(&mut own[actions]);
                }
            }
        }
    }
    let of_player = |player: usize| {
        let mut values = payoffs(&entries, player, &averages[1 - player], form);
        for (parent, actions) in form.sequences[player].below_top().rev() {
            let best = values[actions.clone()]
                .iter()
                .copied()
                .fold(f64::MIN, f64::max);
            values[parent] += best;
            values[actions]
                .iter_mut()
                .for_each(|value| *value = best - *value);
        }
        values.split_off(1)
    };
    Ok([of_player(0), of_player(1)].concat())
}

fn scale_to_one(weights: &mut [f64]) {
    let total: f64 = weights.iter().sum();
    weights.iter_mut().for_each(|weight| *weight /= total);
}

fn plan(form: &Form, player: usize, behavior: &[f64]) -> Vec<f64> {
    let mut plan = vec![1.0; behavior.len()];
    for (parent, actions) in form.sequences[player].below_top() {
        let slip = SLIPS / actions.len() as f64;
        for action in actions {
            plan[action] = plan[parent] * ((1.0 - SLIPS) * behavior[action] + slip);
        }
    }
    plan
}

/// What each sequence pays at the leaves that it ends at, against the other's plan.
fn payoffs(entries: &[Entry], player: usize, plan: &[f64], form: &Form) -> Vec<f64> {
    let mut values = vec![0.0; form.size()[player]];
    for (sequences, payoffs) in entries {
        values[sequences[player]] += payoffs[player] * plan[sequences[1 - player]];
    }
    values
}
