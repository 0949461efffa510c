//! Each field of the two samples is changed in turn. What passes must be true by brute force.

use super::*;
use crate::tests::tampering::tamper;

/// The subset's corners are one of the audit's subsets, and all else that it says fits them.
fn is_audited(all: &Equilibria, place: usize, audit: &Audit) -> bool {
    let (subset, [xs, ys]) = (&all.subsets[place], &all.extreme.as_ref().unwrap()[place]);
    let is_corner = |corner: &ExtremeEquilibrium| {
        let has = |list: &Vertices, strategy: &Vec<Number>, payoff: &Number| {
            list.vertices
                .iter()
                .any(|v| v.strategy == *strategy && v.response_payoff == *payoff)
        };
        let Profile {
            row,
            column,
            payoffs,
        } = &corner.profile;
        has(xs, row, &payoffs[1]) && has(ys, column, &payoffs[0])
    };
    let corners = (1..)
        .zip(&audit.equilibria)
        .filter(|(_, corner)| is_corner(corner));
    let corners: Vec<usize> = corners.map(|(number, _)| number).collect();
    if !audit.maximal_nash_subsets.contains(&corners)
        || corners.len() != xs.vertices.len() * ys.vertices.len()
    {
        return false;
    }
    let first = &audit.equilibria[corners[0] - 1];
    let range = |player: usize| {
        let members = audit
            .equilibria
            .iter()
            .filter(|other| other.component == first.component);
        let payoffs = members.map(|member| member.profile.payoffs[player].rational());
        [payoffs.clone().min(), payoffs.max()].map(|end| Number::from(end.unwrap()))
    };
    let index = audit.component_indices[first.component - 1];
    all.components[subset.component - 1]
        == NashComponent {
            index,
            payoff_ranges: [0, 1].map(range),
        }
        && subset.index == first.index
        && brute_force::is_equilibrium(&all.game, &subset.point)
}

#[test]
fn a_tampered_set_of_equilibria_is_refused_or_is_the_one_that_brute_force_gives() {
    tamper("equilibria", stored("equilibria.cert"), |body| {
        let Body::Equilibria(all) = body else {
            return false;
        };
        let audit = brute_force::audit(&all.game);
        all.subsets.len() == audit.maximal_nash_subsets.len()
            && all.components.len() == audit.component_indices.len()
            && (0..all.subsets.len()).all(|place| is_audited(all, place, &audit))
    });
}

#[test]
fn a_tampered_list_of_pure_equilibria_is_refused_or_is_the_one_that_brute_force_gives() {
    tamper("pure", stored("pure.cert"), |body| {
        let Body::Pure(pure) = body else { return false };
        let chosen = |strategy: &[Number]| strategy.iter().position(|x| x.word() == Some(1));
        let if_pure = |found: &ExtremeEquilibrium| {
            let (row, column) = (
                chosen(&found.profile.row)? + 1,
                chosen(&found.profile.column)? + 1,
            );
            Some(PureEquilibrium {
                row,
                column,
                strict: found.index.is_some(),
            })
        };
        let mut found: Vec<_> = brute_force::audit(&pure.game)
            .equilibria
            .iter()
            .filter_map(if_pure)
            .collect();
        found.sort_by_key(|found| (found.row, found.column));
        pure.equilibria == found
    });
}
