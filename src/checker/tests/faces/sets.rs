//! Forged subsets, components and ranges of payoffs.

use super::*;

/// Gives each subset the component that `label` names, numbered in order of first appearance.
fn regroup(all: &mut Equilibria, label: impl Fn(usize, &NashSubset) -> usize) {
    let (mut labels, old) = (Vec::new(), std::mem::take(&mut all.components));
    for (place, subset) in all.subsets.iter_mut().enumerate() {
        let label = label(place, subset);
        if !labels.contains(&label) {
            labels.push(label);
            all.components.push(old[subset.component - 1].clone());
        }
        subset.component = 1 + positions(&labels, |&other| other == label)[0];
    }
}

#[test]
fn two_components_cannot_be_merged() {
    let honest = sample();
    let second = positions(&honest.subsets, |subset| subset.component == 4)[0];
    let merged = honest.with(|all| regroup(all, |_, subset| (subset.component - 1) % 3));
    refused(merged.check(), FaceFault::NotJoined(second + 1));
    for owner in [0, second] {
        let join = Join {
            from: 0,
            to: second,
            point: honest.subsets[owner].point.clone(),
        };
        refused(
            merged.forged(|all| all.joins.insert(0, join)),
            FaceFault::NotJoined(second + 1),
        );
    }
}

#[test]
fn a_component_cannot_be_split() {
    let honest = sample();
    let Join { from, to, .. } = *honest.joins.last().unwrap();
    let split = honest.with(|all| {
        regroup(
            all,
            |place, subset| if place == to { 0 } else { subset.component },
        )
    });
    refused(split.check(), FaceFault::NotJoined(to + 1));
    let unjoined = split.with(|all| drop(all.joins.pop()));
    let not_separated = FaceFault::NotSeparated(from.min(to) + 1, from.max(to) + 1);
    // The false weights are tried at each place of the list, and one of the places is this pair's.
    for weights in [&[][..], &[1, -1], &[-1, 0, 1], &[1]] {
        let at =
            |place| unjoined.forged(|all| all.separations.insert(place, on(Player::Row, weights)));
        let outcomes: Vec<_> = (0..=honest.separations.len()).map(at).collect();
        assert!(outcomes.iter().all(Result::is_err));
        assert!(
            outcomes.contains(&Err(not_separated.into())),
            "{outcomes:?}"
        );
    }
}

#[test]
fn joins_and_separations_are_exactly_those_that_are_needed() {
    let honest = sample();
    let Join { from, to, .. } = honest.joins[0];
    refused(
        honest.forged(|all| all.joins.push(all.joins[0].clone())),
        FaceFault::NotJoined(to + 1),
    );
    refused(
        honest.forged(|all| all.joins[0].from = to),
        FaceFault::NotJoined(to + 1),
    );
    for owner in [from, to] {
        let point = honest.subsets[owner].point.clone();
        refused(
            honest.forged(|all| all.joins[0].point = point),
            FaceFault::NotJoined(to + 1),
        );
    }
    let surplus = honest.forged(|all| all.separations.push(all.separations[0].clone()));
    ill_formed(surplus, "a separation is left over");
    let missing = honest.forged(|all| all.separations.clear());
    assert!(matches!(
        missing,
        Err(Failure::Rejected(Rejection::Faces(
            FaceFault::NotSeparated(..)
        )))
    ));
    rejected(
        honest.forged(|all| all.subsets[0].component = 2),
        Rejection::Order("components"),
    );
    mismatch(
        honest.forged(|all| all.components.push(all.components[0].clone())),
        "the number of components",
    );
}

#[test]
fn a_segment_cannot_be_called_isolated() {
    let honest = sample();
    for place in positions(&honest.subsets, |subset| {
        subset.faces != [point_face(), point_face()]
    }) {
        let isolated = honest.with(|all| all.subsets[place].faces = [point_face(), point_face()]);
        mismatch(isolated.check(), "a face's dimension");
        mismatch(
            isolated.forged(|all| all.subsets[place].index = Some(1)),
            "a subset's index",
        );
    }
    // Each player mixes two copies of one strategy: the supports are square, and singular.
    let copies = unique(
        game("0 0; 0 0", "0 0; 0 0"),
        profile("1/2 1/2", "1/2 1/2", "0 0"),
        Completeness::ConstantSum,
    );
    mismatch(copies.check(), "a subset's index");
    mismatch(
        copies.forged(|all| all.subsets[0].index = None),
        "a face's dimension",
    );
}

#[test]
fn a_subset_cannot_be_listed_twice_or_within_another() {
    rejected(
        sample().forged(|all| all.subsets.insert(0, all.subsets[0].clone())),
        Rejection::Order("subsets"),
    );
    let mut all = unique(
        game("0; 0", "0; 0"),
        profile("1 0", "1", "0 0"),
        Completeness::ConstantSum,
    );
    all.subsets[0].index = None;
    let mut segment = all.subsets[0].clone();
    (segment.point.row, segment.faces[0].dimension) = (numbers("1/2 1/2"), 1);
    all.subsets.push(segment);
    refused(all.check(), FaceFault::NotMaximal { inner: 1, outer: 2 });
}

/// Player 1 is indifferent, and player 2 has one strategy, which gets from 1/2 to 3.
fn segment() -> Equilibria {
    let split = |player, number| Step::Split(Inequality { player, number });
    let steps = [
        split(Player::Row, 2),
        Step::Refuted(on(Player::Column, &[])),
        split(Player::Column, 1),
        split(Player::Column, 2),
        Step::Refuted(on(Player::Row, &[])),
        Step::Refuted(on(Player::Column, &[1, -1])),
        Step::Implied(on(Player::Column, &[-1, 1])),
        Step::Covered,
    ];
    let tree = Completeness::Tree(Tree {
        parts: vec![encoded(&steps)],
        covers: vec![0],
    });
    let mut all = unique(
        game("0; 0", "1/2; 3"),
        profile("1/2 1/2", "1", "0 7/4"),
        tree,
    );
    let end = |strategy, weight| PayoffEnd {
        strategy: numbers(strategy),
        weights: weights(&[weight]),
    };
    all.subsets[0].faces[0] = Face {
        dimension: 1,
        ends: Some([end("1 0", 2), end("0 1", -1)]),
    };
    all.subsets[0].index = None;
    all.components[0].payoff_ranges[1] = [number("1/2"), number("3")];
    all
}

#[test]
fn a_range_of_payoffs_cannot_be_narrowed_or_widened() {
    let honest = segment();
    assert_eq!(honest.check(), Ok(vec![Claim::Complete, Claim::Indices]));
    let forged = |all: &Equilibria, change: &dyn Fn(&mut [PayoffEnd; 2])| {
        all.forged(|all| change(all.subsets[0].faces[0].ends.as_mut().unwrap()))
    };
    for (end, wider) in [(0, "0"), (1, "4")] {
        let claiming =
            |text| honest.with(|all| all.components[0].payoff_ranges[1][end] = number(text));
        mismatch(claiming(wider).check(), "a range of payoffs");
        let narrowed = claiming("7/4");
        mismatch(narrowed.check(), "a range of payoffs");
        refused(
            forged(&narrowed, &|ends| ends[end].strategy = numbers("1/2 1/2")),
            FaceFault::NotBounded,
        );
        refused(
            forged(&honest, &|ends| ends[end].weights = weights(&[])),
            FaceFault::NotBounded,
        );
        refused(
            forged(&honest, &|ends| ends[end] = ends[1 - end].clone()),
            FaceFault::NotBounded,
        );
    }
    let no_ends = honest.forged(|all| all.subsets[0].faces[0].ends = None);
    ill_formed(no_ends, "a face has ends unless it is a point");
}

#[test]
fn an_end_lies_in_its_subset_and_weighs_no_slack_response_down() {
    let honest = sample();
    let place = positions(&honest.subsets, |subset| subset.faces[0].ends.is_some())[0];
    let forged = |change: &dyn Fn(&mut [PayoffEnd; 2])| {
        honest.forged(|all| change(all.subsets[place].faces[0].ends.as_mut().unwrap()))
    };
    refused(
        forged(&|ends| ends[0].strategy = numbers("1/4 1/4 1/4 1/4")),
        FaceFault::OutsideSubset,
    );
    // Any response pays at most the highest payoff, but only a best response bounds it.
    let point = &honest.subsets[place].point;
    let best = crate::explicit::profile::play(&honest.game, 0, &point.row, &work()).unwrap();
    for response in (0..5).filter(|response| !best.best_responses.contains(response)) {
        let down = Weights::Short(vec![Weighted {
            response,
            weight: -1,
        }]);
        refused(
            forged(&|ends| ends[1].weights = down.clone()),
            FaceFault::NotBounded,
        );
    }
}
