//! Forged certificates of `best`, and each rule for bounding a node.

use super::*;
use crate::faces::{Goal, Node, Payoffs, Purpose, Setting};
use crate::tests::tampering::tamper;

impl Kind for Best {
    fn body_and_claims(self) -> (Body, Vec<Claim>) {
        (Body::Best(self), vec![Claim::Equilibrium, Claim::Optimal])
    }
}

fn battle() -> Game {
    game("3 0; 0 2", "2 0; 0 3")
}

fn tree_of(steps: &[Step]) -> Tree {
    Tree {
        parts: vec![encoded(steps)],
        covers: Vec::new(),
    }
}

fn highest() -> Best {
    Best {
        game: battle(),
        objective: Objective::Welfare,
        worst: false,
        equilibrium: profile("1 0", "1 0", "3 2"),
        regularity: Regularity::Regular { index: 1 },
        tree: tree_of(&[Step::NoBetterCell]),
    }
}

/// Each player can secure 6/5, which is what the mixed equilibrium pays.
fn lowest() -> Best {
    Best {
        worst: true,
        equilibrium: profile("3/5 2/5", "2/5 3/5", "6/5 6/5"),
        regularity: Regularity::Regular { index: -1 },
        tree: tree_of(&[Step::Bounded([weights(&[3, 2]), weights(&[2, 3])])]),
        ..highest()
    }
}

#[test]
fn the_profile_must_be_an_equilibrium_as_stated() {
    for honest in [highest(), lowest()] {
        assert_eq!(honest.check(), Ok(vec![Claim::Equilibrium, Claim::Optimal]));
        mismatch(
            honest.forged(|best| best.equilibrium.payoffs[0] = 9.into()),
            "a payoff",
        );
        mismatch(
            honest.forged(|best| best.regularity = Regularity::UnequalSupports),
            "the equilibrium's regularity",
        );
        ill_formed(
            honest.forged(|best| best.game.b.clear()),
            "A and B must be nonempty matrices of one size",
        );
    }
    rejected(
        highest().forged(|best| best.equilibrium = profile("1 0", "0 1", "0 0")),
        Rejection::NotBestResponse {
            player: 1,
            strategy: 1,
        },
    );
}

#[test]
fn a_proof_holds_only_for_its_own_question() {
    let may_be_better = |outcome| refused(outcome, FaceFault::MayBeBetter);
    assert!(
        highest()
            .forged(|best| best.objective = Objective::Row)
            .is_ok()
    );
    may_be_better(highest().forged(|best| best.objective = Objective::Column));
    may_be_better(highest().forged(|best| best.worst = true));
    may_be_better(lowest().forged(|best| best.worst = false));
    may_be_better(lowest().forged(|best| (best.worst, best.tree) = (false, highest().tree)));
    may_be_better(highest().forged(|best| (best.worst, best.tree) = (true, lowest().tree)));
    may_be_better(highest().forged(|best| {
        best.tree = tree_of(&[Step::Covered]);
        best.tree.covers = vec![0];
    }));
}

#[test]
fn only_a_constant_sum_game_needs_no_tree() {
    refused(
        highest().forged(|best| best.tree.parts.clear()),
        FaceFault::NotConstantSum,
    );
    let pennies = highest().with(|best| {
        best.game = game("1 0; 0 1", "0 1; 1 0");
        best.equilibrium = profile("1/2 1/2", "1/2 1/2", "1/2 1/2");
        best.objective = Objective::Row;
    });
    refused(pennies.check(), FaceFault::MayBeBetter);
    let without_tree = pennies.with(|best| best.tree.parts.clear());
    assert!(without_tree.check().is_ok());
    refused(
        without_tree.forged(|best| best.tree.covers.push(0)),
        FaceFault::Miscounted,
    );
}

#[test]
fn no_other_tree_may_bound_a_node() {
    for honest in [highest(), lowest()] {
        let point = honest.equilibrium.clone();
        let all = unique(battle(), point, Completeness::Tree(honest.tree));
        let index = Some(if honest.worst { -1 } else { 1 });
        refused(
            all.forged(|all| all.subsets[0].index = index),
            FaceFault::MisplacedStep,
        );
    }
}

#[test]
fn weights_are_well_formed_and_only_on_the_sides_that_count() {
    let with = |objective, pair: [Weights; 2]| {
        lowest().forged(|best| {
            (best.objective, best.tree) = (objective, tree_of(&[Step::Bounded(pair)]));
        })
    };
    let (x, y, none) = (|| weights(&[3, 2]), || weights(&[2, 3]), || weights(&[]));
    assert!(with(Objective::Row, [none(), y()]).is_ok());
    assert!(with(Objective::Column, [x(), none()]).is_ok());
    refused(with(Objective::Row, [x(), y()]), FaceFault::MisplacedStep);
    refused(
        with(Objective::Column, [x(), y()]),
        FaceFault::MisplacedStep,
    );
    refused(
        with(Objective::Welfare, [x(), none()]),
        FaceFault::MayBeBetter,
    );
    refused(with(Objective::Welfare, [y(), x()]), FaceFault::MayBeBetter);
    for pair in [[weights(&[3, 2, 1]), y()], [x(), weights(&[2, 3, 1])]] {
        ill_formed(
            with(Objective::Welfare, pair),
            "weights are nonzero integers on increasing responses",
        );
    }
}

/// Player 2 has the inequalities 0 to 2 for its strategies, and 3 and 4 for player 1's.
fn on_node<T>(
    tight: &[(Player, usize)],
    (objective, worst, value): (Objective, bool, &str),
    test: impl Fn(&Goal, &Node, &Setting) -> T,
) -> T {
    let (game, work) = (&game("1/2 4/3 3; 5/2 2/3 -1", "1 0 2; 0 7 1/7"), &work());
    let setting = &Setting::new(Payoffs::Matrix(game), work).unwrap();
    let mut node = setting.root(Purpose::Equilibria);
    for &(player, number) in tight {
        node.tighten(Inequality { player, number });
    }
    let goal = Goal::new(game, objective, worst, number(value).rational(), work).unwrap();
    test(&goal, &node, setting)
}

#[test]
fn only_the_playable_cells_count_and_a_tie_is_not_better() {
    use {Objective::*, Player as P};
    for (tight, objective, worst, [edge, beyond]) in [
        (&[][..], Welfare, false, ["23/3", "38/5"]),
        (&[(P::Row, 1)], Welfare, false, ["5", "49/10"]),
        (
            &[(P::Row, 1), (P::Column, 2)],
            Welfare,
            false,
            ["3/2", "7/5"],
        ),
        (&[(P::Row, 3), (P::Column, 4)], Column, false, ["7", "6"]),
        (&[(P::Column, 2)], Row, false, ["5/2", "12/5"]),
        (&[], Welfare, true, ["-6/7", "-5/6"]),
        (&[(P::Column, 2)], Row, true, ["1/2", "3/5"]),
    ] {
        let passes = |value| {
            on_node(tight, (objective, worst, value), |goal, node, _| {
                goal.has_no_better_cell(node)
            })
        };
        assert!(passes(edge) && !passes(beyond), "{tight:?} {edge}");
    }
}

#[test]
fn a_bound_is_the_least_playable_product_over_the_sum_of_the_weights() {
    let bounds = |tight: &[usize], dense: &[i32], worst, value| {
        let tight = Vec::from_iter(tight.iter().map(|&number| (Player::Column, number)));
        on_node(
            &tight,
            (Objective::Row, worst, value),
            |goal, node, setting| {
                goal.is_bounded(
                    node,
                    &setting.sides,
                    &[weights(&[]), weights(dense)],
                    setting.work,
                )
            },
        )
    };
    for (tight, dense, worst, [edge, beyond]) in [
        (&[3][..], &[-1][..], false, ["3", "299/100"]),
        (&[3, 2], &[-2], false, ["4/3", "13/10"]),
        (&[3, 2], &[-3, 1], false, ["5/3", "8/5"]),
        (&[3, 4], &[-1, -1], false, ["3/2", "7/5"]),
        (&[], &[2, 1], true, ["10/9", "9/8"]),
        (&[1], &[2, 1], true, ["7/6", "6/5"]),
        (&[0], &[1, 1], true, ["1", "11/10"]),
        (&[4, 0], &[3, -1], true, ["5/3", "7/4"]),
    ] {
        assert_eq!(bounds(tight, dense, worst, edge), Ok(true), "{edge}");
        assert_eq!(bounds(tight, dense, worst, beyond), Ok(false), "{edge}");
    }
    let fails = |fault: FaceFault| Err(fault.into());
    assert_eq!(
        bounds(&[4], &[-1], false, "99"),
        fails(FaceFault::NegativeCoefficient)
    );
    assert_eq!(
        bounds(&[3], &[3, -1], true, "-99"),
        fails(FaceFault::NegativeCoefficient)
    );
    assert_eq!(
        bounds(&[3], &[-1, 1], false, "99"),
        fails(FaceFault::MayBeBetter)
    );
    assert_eq!(
        bounds(&[3], &[-1, 2], false, "99"),
        fails(FaceFault::MayBeBetter)
    );
    assert_eq!(
        bounds(&[3], &[-2, 1], true, "-99"),
        fails(FaceFault::MayBeBetter)
    );
    assert_eq!(
        bounds(&[0, 1, 2, 3], &[-1], false, "99"),
        fails(FaceFault::MayBeBetter)
    );
}

#[test]
fn each_bound_in_the_stored_proof_is_needed_where_it_stands() {
    let Body::Best(mut honest) = stored("../format-3/best.cert").body else {
        panic!("another kind")
    };
    let (part, size) = (
        honest.tree.parts[0].bytes().unwrap().into_owned(),
        honest.game.size(),
    );
    let mut packed = &part[..];
    honest.tree = tree_of(&Vec::from_iter(std::iter::from_fn(|| {
        Step::take(&mut packed, size)
    })));
    assert!(honest.check().is_ok());
    for place in positions(&steps(&honest.tree), |step| {
        matches!(step, Step::Bounded(_))
    }) {
        let by_cells =
            |best: &mut Best| rewrite(&mut best.tree, |steps| steps[place] = Step::NoBetterCell);
        refused(honest.forged(by_cells), FaceFault::MayBeBetter);
    }
    over_limit(crate::verify(&honest.sealed(), budget(2_000)), "--max-work");
}

#[test]
fn a_tampered_best_equilibrium_is_refused_or_is_the_best_by_brute_force() {
    tamper("best", stored("../format-3/best.cert"), |body| {
        let Body::Best(best) = body else { return false };
        let score = |profile: &Profile| {
            let [a, b] = profile.payoffs.each_ref().map(Number::rational);
            let value = match best.objective {
                Objective::Welfare => a + b,
                Objective::Row => a,
                Objective::Column => b,
            };
            if best.worst { -value } else { value }
        };
        let corners = brute_force::audit(&best.game).equilibria;
        let highest = corners.iter().map(|corner| score(&corner.profile)).max();
        brute_force::is_equilibrium(&best.game, &best.equilibrium)
            && highest == Some(score(&best.equilibrium))
    });
}

#[test]
fn the_verdict_says_what_was_sought() {
    let verdict = |best: Best| {
        let (path, outcome) = ("best.cert".into(), verify(&best.sealed()));
        crate::request::FileVerdict { path, outcome }
    };
    assert!(
        verdict(highest())
            .line()
            .ends_with("); the highest welfare")
    );
    assert!(verdict(lowest()).line().contains("); the lowest "));
    let json = serde_json::to_value(verdict(highest()).json()).unwrap();
    assert_eq!(json["sought"], "the highest welfare");
    let sought = |objective| highest().with(|best| best.objective = objective).sought();
    assert_eq!(sought(Objective::Row), "the highest payoff of player 1");
    assert_eq!(sought(Objective::Column), "the highest payoff of player 2");
}
