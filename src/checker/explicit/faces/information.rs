//! The steps that only a game tree has: about one information set, or about a zone.

use super::FaceFault;
use super::node::{Consequence, Mark, Node, Purpose};
use super::plans::least;
use super::side::{Side, weight_signs};
use crate::certificate::{ResponseSet, Weighted, ZoneWeights};
use crate::{Checked, increasing};

/// The actions of a set that is not the top. A matrix has none.
fn actions(sides: &[Side; 2], at: ResponseSet) -> Checked<std::ops::Range<usize>> {
    let set = sides[at.player.place()].other.sets().get(at.set);
    let set = set.filter(|set| set.parent.is_some());
    Ok(set.ok_or(FaceFault::MisplacedStep)?.actions.clone())
}

/// SPEC.md §14, condition 2: against a plan that does not reach a set, all of its actions pay 0.
/// In the perturbed game they do not.
pub fn unreached(node: &Node, sides: &[Side; 2], at: ResponseSet) -> Checked<Consequence> {
    let (side, marks) = (&sides[at.player.place()], node.marks(at.player));
    let regrets = actions(sides, at)?.map(|action| side.own.count() + action);
    let is_unreached = side.reached_by[at.set]
        .iter()
        .all(|&own| marks[own] == Mark::Tight);
    FaceFault::MisplacedStep.unless(is_unreached && node.purpose != Purpose::Perturbed)?;
    let forced = Vec::from_iter(regrets.filter(|&number| marks[number] != Mark::Tight));
    let empty = forced.iter().any(|&number| marks[number] == Mark::Slack);
    Ok(Consequence { empty, forced })
}

/// SPEC.md §14, condition 3: some action of each set is best, so not all of its regrets are slack.
pub fn has_no_best_action(node: &Node, sides: &[Side; 2], at: ResponseSet) -> Checked<bool> {
    let actions = actions(sides, at)?;
    let plain = &node.marks(at.player)[sides[at.player.place()].own.count()..];
    let all_slack = |marks: &[Mark]| {
        marks
            .get(actions.clone())
            .is_some_and(|marks| marks.iter().all(|&mark| mark == Mark::Slack))
    };
    Ok(all_slack(plain) || all_slack(node.conditional(at.player)))
}

/// SPEC.md §14, condition 4: the weights lie within the zone, and are negative only on actions that
/// are known to be optimal. So wᵀCf ≤ 0 for the flow f of the trembles' lowest order in the zone.
/// The weights must be well formed.
pub fn weights_fit_zone(
    side: &Side,
    zone: &ZoneWeights,
    is_optimal: impl Fn(usize) -> bool,
) -> Checked {
    increasing("entries of a zone", &zone.entries)?;
    let exist = zone.entries.iter().all(|&entry| entry < side.own.count());
    FaceFault::BadEntries.unless(exist && !zone.entries.is_empty())?;
    FaceFault::UnbalancedWeights.unless(side.total(&zone.weights) == 0.into())?;
    let inside = side.own.zone(&zone.entries);
    let is_entry = |&entry: &usize| side.own.parent(entry).is_none_or(|parent| !inside[parent]);
    FaceFault::BadEntries.unless(zone.entries.iter().all(is_entry))?;
    for Weighted { response, weight } in weight_signs(&zone.weights) {
        let nodes = &side.reached_by[side.other.set_of(response)];
        FaceFault::OutsideZone.unless(nodes.iter().all(|&own| inside[own]))?;
        FaceFault::NegativeCoefficient.unless(weight > 0 || is_optimal(response))?;
    }
    Ok(())
}

/// SPEC.md §14, condition 5: that flow enters somewhere, and plays no action that has conditional
/// regret. If wᵀCf is never negative for such flows, it is 0. So f enters only where it can be 0,
/// and leaves no regret to an action of positive weight. That must contradict the node.
pub fn zone_refutes(node: &Node, sides: &[Side; 2], zone: &ZoneWeights) -> Checked<bool> {
    FaceFault::MisplacedStep.unless(node.purpose == Purpose::Sequential)?;
    let side = &sides[zone.player.place()];
    let [responses, own] = [zone.player, zone.player.other()].map(|side| node.conditional(side));
    weights_fit_zone(side, zone, |response| responses[response] == Mark::Tight)?;
    // A flow may enter by an action that is not played.
    let mut playable = Vec::from_iter(own.iter().map(|&mark| mark != Mark::Slack));

    zone.entries
        .iter()
        .for_each(|&entry| playable[entry] = true);
    let least = least(&side.own, side.products(&zone.weights), |own| playable[own]);
    let entries = || zone.entries.iter().copied();
    FaceFault::NegativeCoefficient.unless(entries().all(|entry| least[entry].sign() >= 0))?;
    let possible = Vec::from_iter(entries().filter(|&entry| least[entry].sign() == 0));
    // Only at a set that the flow reaches is its regret the conditional one.
    let contradicts = |Weighted { response, weight }: Weighted<i8>| {
        let nodes = &side.reached_by[side.other.set_of(response)];
        let is_reached = possible
            .iter()
            .all(|entry| nodes.binary_search(entry).is_ok());
        weight > 0 && responses[response] == Mark::Slack && is_reached
    };
    Ok(possible.is_empty() || weight_signs(&zone.weights).any(contradicts))
}
