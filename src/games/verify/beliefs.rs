//! Whether some beliefs make a Nash equilibrium of a game tree sequential.

use std::collections::BTreeMap;

use nashcert_checker::certificate::{
    Behavior, Claim, GameTree, Number, Tested, TreeVerification, Weights, ZoneWeights,
};
use nashcert_checker::trees::Form;
use num_traits::Signed;

use crate::games::trees::Change;
use crate::games::{Context, faces};
use crate::job::{Error, Sealed, seal};

/// The behavior must be a Nash equilibrium with these payoffs.
pub fn verify(
    tree: &GameTree,
    form: &Form,
    behavior: Behavior,
    payoffs: [Number; 2],
    context: &Context,
) -> Result<Sealed<TreeVerification>, Error> {
    let stage = context.progress.stage("Looking for beliefs", "", None);
    let (profile, claim) = match faces::trees::beliefs(form, &behavior, context)? {
        Ok(assessment) => (Tested::Sequential(assessment), Claim::Sequential),
        Err(zone) => (Tested::NotSequential(behavior, zone), Claim::NotSequential),
    };
    drop(stage);
    let verification = TreeVerification {
        tree: tree.clone(),
        profile,
        payoffs,
    };
    let claims = vec![Claim::Equilibrium, claim];
    Ok(seal(verification, claims, context.settings.clone())?)
}

/// The deviations that a refutation adds up: from actions of negative weight to positive ones.
pub fn changes_in(form: &Form, zone: &ZoneWeights) -> Vec<Change> {
    let player = zone.player.other().place();
    let (sequences, mut changes) = (&form.sequences[player], BTreeMap::new());
    let is_negative = |weight: &Number| weight.rational().is_negative();
    let signs: Vec<_> = match &zone.weights {
        Weights::Short(terms) => terms
            .iter()
            .map(|term| (term.response, term.weight < 0))
            .collect(),
        Weights::Long(terms) => terms
            .iter()
            .map(|term| (term.response, is_negative(&term.weight)))
            .collect(),
    };
    for (sequence, is_played) in signs {
        let set = sequences.set_of(sequence);
        let change = changes.entry(set).or_insert(Change {
            player,
            set,
            played: Vec::new(),
            better: Vec::new(),
        });
        let action = sequence - sequences.sets()[set].actions.start;
        match is_played {
            true => change.played.push(action),
            false => change.better.push(action),
        }
    }
    let is_change = |own: &Change| !own.played.is_empty() && !own.better.is_empty();
    changes.into_values().filter(is_change).collect()
}
