//! Seeded trees, against their strategic forms and against backward induction.

use std::collections::BTreeMap;

use nashcert_checker::Settings;
use nashcert_checker::certificate::{
    Game, NashComponent, Number, Tested, TreeNode, TreeVerification,
};
use nashcert_checker::faces::{Regrets, Tight, plan_play};
use nashcert_checker::trees::{Play, nash, sequential};

use super::*;
use crate::games::faces::subsets::holds;
use crate::games::faces::{self, Found, Request};

struct Grower {
    state: u64,
    nodes: Vec<TreeNode>,
    /// By player, own sequence and what the player sees.
    sets: BTreeMap<(usize, (usize, u64), u64), usize>,
    /// How many things a player may see, and how many payoffs there are.
    views: u64,
    payoffs: u64,
}

impl Grower {
    fn below(&mut self, count: u64) -> u64 {
        self.state = self
            .state
            .wrapping_mul(6364136223846793005)
            .wrapping_add(1442695040888963407);
        (self.state >> 33) % count
    }

    fn grow(&mut self, depth: u64, last: [(usize, u64); 2]) {
        if depth == 0 || (self.nodes.len() > 1 && self.below(5) == 0) {
            let payoffs = [(); 2].map(|()| Number::from(self.below(self.payoffs) as i64));
            return self.nodes.push(TreeNode::Leaf(payoffs));
        }
        let own = self.below(5) as usize / 2;
        if own == 2 {
            let odds = ["1/3", "2/3"].map(|text| Number::try_from(text).unwrap());
            self.nodes.push(TreeNode::Chance(odds.to_vec()));
            return (0..2).for_each(|_| self.grow(depth - 1, last));
        }
        let (view, known) = (
            self.below(self.views),
            self.sets.keys().filter(|key| key.0 == own).count(),
        );
        let set = *self.sets.entry((own, last[own], view)).or_insert(known + 1);
        let actions = 2 + usize::from(set % 4 == 1 && own == 1);
        self.nodes.push(TreeNode::Move {
            player: Player::BOTH[own],
            set,
            actions,
        });
        for action in 0..actions as u64 {
            let mut next = last;
            next[own] = (set, action);
            self.grow(depth - 1, next);
        }
    }
}

fn random_tree(seed: u64, depth: u64, views: u64, payoffs: u64) -> GameTree {
    let mut grower = Grower {
        state: seed,
        nodes: Vec::new(),
        sets: BTreeMap::new(),
        views,
        payoffs,
    };
    grower.below(2);
    grower.grow(depth, [(0, 0); 2]);
    GameTree {
        nodes: grower.nodes,
    }
}

/// Half of them have many ties.
fn trees(count: u64) -> impl Iterator<Item = GameTree> {
    (0..count).map(|seed| {
        random_tree(
            seed,
            3 + seed % 2,
            1 + seed / 2 % 2,
            [3, 1000][(seed / 4 % 2) as usize],
        )
    })
}

fn work() -> Work {
    Work::new(Settings::default())
}

fn on_threads(threads: usize) -> Context {
    let settings = Settings {
        threads,
        ..Settings::default()
    };
    Context {
        settings,
        ..Context::default()
    }
}

/// Each pure behavior, as whether each sequence's last action is taken.
fn pure_behaviors(form: &Form, player: usize) -> Vec<Vec<bool>> {
    let mut all = vec![vec![true]];
    for (_, actions) in form.sequences[player].below_top() {
        let taking = |before: Vec<bool>| {
            let actions = actions.clone();
            actions.clone().map(move |taken| {
                before
                    .iter()
                    .copied()
                    .chain(actions.clone().map(|action| action == taken))
                    .collect()
            })
        };
        all = all.into_iter().flat_map(taking).collect();
    }
    all
}

fn strategic_form(form: &Form) -> Game {
    let [rows, columns] = [0, 1].map(|player| {
        let plans = pure_behaviors(form, player)
            .into_iter()
            .map(|taken| form.sequences[player].wholly(taken));
        std::collections::BTreeSet::from_iter(plans)
    });
    let [a, b] = [0, 1].map(|player| {
        let payoff = |x: &Vec<bool>, y: &Vec<bool>| {
            let reached = form
                .leaves
                .iter()
                .filter(|leaf| x[leaf.reach.sequences[0]] && y[leaf.reach.sequences[1]]);
            Number::from(
                reached
                    .map(|leaf| &leaf.reach.chance * &leaf.payoffs[player])
                    .sum::<Rational>(),
            )
        };
        rows.iter()
            .map(|x| columns.iter().map(|y| payoff(x, y)).collect())
            .collect()
    });
    Game { a, b }
}

fn sorted(components: &[NashComponent]) -> Vec<String> {
    let mut lines = Vec::from_iter(components.iter().map(|component| format!("{component:?}")));
    lines.sort();
    lines
}

#[test]
fn components_indices_and_ranges_are_those_of_the_strategic_form() {
    let (mut with_perturbed, mut with_empty_threat) = (0, 0);
    for tree in trees(TREES) {
        let all = equilibria(&tree, None, &on_threads(1)).unwrap();
        let game = strategic_form(&Form::of(&tree, &work()).unwrap());
        let request = Request {
            extreme: false,
            timeout: None,
            max_result_bytes: MAX_RESULT_BYTES,
        };
        let Ok(Found::All(flat)) = faces::equilibria(&game, request, &on_threads(1)) else {
            panic!("{tree:?}")
        };
        let (all, flat) = (all.body(), flat.body());
        assert_eq!(
            sorted(&all.components),
            sorted(&flat.components),
            "{tree:?}"
        );
        assert_eq!(all.subsets.len(), flat.subsets.len(), "{tree:?}");
        with_perturbed += usize::from(all.perturbed.is_some());
        for (component, refinement) in all.components.iter().zip(&all.refinements) {
            if let Refinement::NotSequential(_) = refinement {
                // A component of another index holds a stable set, and so a sequential equilibrium.
                assert_eq!(component.index, 0, "{tree:?}");
                with_empty_threat += 1;
            }
        }
    }
    assert!(with_perturbed > 5 && with_empty_threat > 5);
}

const TREES: u64 = 120;

fn faces_at(play: &Play, setting: &Setting) -> [Tight; 2] {
    Player::BOTH.map(|player| {
        let plan = Vec::from_iter(play.plans[player.place()].iter().cloned().map(Number::from));
        let side = setting.side(player);
        Tight::of_play(
            side.size(),
            &plan_play(side, player, &plan, Regrets::All, setting.work).unwrap(),
        )
    })
}

#[test]
fn a_pure_equilibrium_has_beliefs_and_is_listed_or_is_proved_to_have_none() {
    let (work, context, mut verdicts) = (&work(), &on_threads(1), [0, 0]);
    for tree in trees(TREES) {
        let form = &Form::of(&tree, work).unwrap();
        let setting = &Setting::new(Payoffs::Tree(form), work).unwrap();
        let all = sequential_equilibria(&tree, None, context).unwrap().sealed;
        let faces =
            |assessment| faces_at(&sequential(form, assessment, work).unwrap().play, setting);
        let listed = Vec::from_iter(all.body().subsets.iter().map(faces));
        let [rows, columns] = [0, 1].map(|player| pure_behaviors(form, player));
        for pair in rows
            .iter()
            .flat_map(|x| columns.iter().map(move |y| [x, y]))
            .take(100)
        {
            let probabilities = pair.map(|taken| {
                taken[1..]
                    .iter()
                    .map(|&taken| i64::from(taken).into())
                    .collect()
            });
            let behavior = Behavior { probabilities };
            let Ok(play) = nash(form, &behavior, work) else {
                continue;
            };
            let (profile, claim) = match beliefs(form, &behavior, context).unwrap() {
                Ok(assessment) => {
                    let tight = faces_at(&play, setting);
                    assert!(
                        listed.iter().any(|subset| holds(subset, &tight)),
                        "{tree:?}"
                    );
                    (Tested::Sequential(assessment), Claim::Sequential)
                }
                Err(zone) => (Tested::NotSequential(behavior, zone), Claim::NotSequential),
            };
            verdicts[usize::from(claim == Claim::Sequential)] += 1;
            let given = TreeVerification {
                tree: tree.clone(),
                profile,
                payoffs: play.payoffs.map(Number::from),
            };
            seal(
                given,
                vec![Claim::Equilibrium, claim],
                context.settings.clone(),
            )
            .unwrap();
        }
    }
    assert!(verdicts[0] > 50 && verdicts[1] > 50, "{verdicts:?}");
}

#[test]
fn the_behavior_of_a_listed_assessment_gets_beliefs_again() {
    let (work, context) = (&work(), &on_threads(1));
    for tree in trees(TREES / 2) {
        let form = &Form::of(&tree, work).unwrap();
        for listed in &sequential_equilibria(&tree, None, context)
            .unwrap()
            .sealed
            .body()
            .subsets
        {
            let probabilities = listed.trembles.each_ref().map(|own| {
                own.iter()
                    .map(|tremble| {
                        if tremble.order == 0 {
                            tremble.factor.clone()
                        } else {
                            0.into()
                        }
                    })
                    .collect()
            });
            let found = beliefs(form, &Behavior { probabilities }, context)
                .unwrap()
                .unwrap();
            let [found, listed] = [&found, listed]
                .map(|assessment| sequential(form, assessment, work).unwrap().play.plans);
            assert_eq!(found, listed, "{tree:?}");
        }
    }
}

fn backward_induction(nodes: &mut std::slice::Iter<TreeNode>) -> [Rational; 2] {
    match nodes.next().unwrap() {
        TreeNode::Leaf(payoffs) => payoffs.each_ref().map(Number::rational),
        TreeNode::Chance(odds) => {
            odds.iter()
                .fold([Rational::zero(), Rational::zero()], |sum, odds| {
                    let next = backward_induction(nodes);
                    [0, 1].map(|player| &sum[player] + odds.rational() * &next[player])
                })
        }
        &TreeNode::Move {
            player, actions, ..
        } => {
            let children = (0..actions).map(|_| backward_induction(nodes));
            children
                .max_by_key(|payoffs| payoffs[player.place()].clone())
                .unwrap()
        }
    }
}

#[test]
fn with_perfect_information_and_no_ties_only_backward_induction_is_sequential() {
    for tree in (0..30).map(|seed| random_tree(seed, 5, 1 << 30, 1 << 30)) {
        let all = sequential_equilibria(&tree, None, &on_threads(1)).unwrap();
        let [only] = &all.sealed.body().subsets[..] else {
            panic!("{tree:?}")
        };
        let play = sequential(&Form::of(&tree, &work()).unwrap(), only, &work())
            .unwrap()
            .play;
        assert_eq!(play.payoffs, backward_induction(&mut tree.nodes.iter()));
        assert_eq!(all.has_one_outcome, [true]);
    }
}

#[test]
fn a_certificate_does_not_depend_on_the_threads() {
    for tree in (0..4).map(|seed| random_tree(seed, 5, 2, 4)) {
        let [one, two] = [1, 2].map(|threads| {
            equilibria(&tree, None, &on_threads(threads))
                .unwrap()
                .body()
                .clone()
        });
        assert_eq!(one, two);
    }
}
