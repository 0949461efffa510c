//! What the one sample lacks: fractions, many labels, many ties, and no tie at all.

use super::*;
use crate::faces::{Node, Payoffs, Purpose, Side, is_constant_sum, pure};

fn honest(name: &str) -> Equilibria {
    let Body::Equilibria(all) = stored(&format!("../forged/equilibria/{name}.cert")).body else {
        panic!("another kind")
    };
    all
}

fn fractions(random: &mut Random, size: usize) -> Vec<Vec<Rational>> {
    let mut fraction = || Rational::new(random.up_to(5).into(), (4 + random.up_to(2)).into());
    (0..size)
        .map(|_| (0..size).map(|_| fraction()).collect())
        .collect()
}

fn game_of(a: &[Vec<Rational>], b: &[Vec<Rational>]) -> Game {
    let numbers = |row: &Vec<Rational>| row.iter().cloned().map(Number::from).collect();
    Game {
        a: a.iter().map(numbers).collect(),
        b: b.iter().map(numbers).collect(),
    }
}

#[test]
fn honest_certificates_of_other_games_are_verified() {
    let ties = (1..=6).map(|number| format!("ties-{number}"));
    for name in ties.chain(["battle".to_owned(), "wide".to_owned()]) {
        assert_eq!(
            honest(&name).check(),
            Ok(vec![Claim::Complete, Claim::Indices]),
            "{name}"
        );
    }
}

#[test]
fn two_neighbors_in_the_list_are_not_one_component_without_a_join() {
    let merged = honest("battle").forged(|all| {
        all.components.remove(1);
        (all.subsets[1].component, all.subsets[2].component) = (1, 2);
    });
    refused(merged, FaceFault::NotJoined(2));
}

#[test]
fn a_constant_sum_of_fractions_is_told_from_one_that_is_off_in_one_cell() {
    let mut random = Random(11);
    for _ in 0..200 {
        let (a, sum) = (
            fractions(&mut random, 2),
            fractions(&mut random, 1).remove(0).remove(0),
        );
        let rest = |row: &Vec<Rational>| row.iter().map(|payoff| &sum - payoff).collect();
        let mut b: Vec<Vec<_>> = a.iter().map(rest).collect();
        assert_eq!(
            is_constant_sum(Payoffs::Matrix(&game_of(&a, &b)), &work()),
            Ok(true),
            "{a:?}"
        );
        b[1][1] += number("1/1000").rational();
        assert_eq!(
            is_constant_sum(Payoffs::Matrix(&game_of(&a, &b)), &work()),
            Ok(false),
            "{a:?}"
        );
    }
}

#[test]
fn pure_equilibria_in_fractions_are_those_that_no_deviation_improves() {
    let mut random = Random(12);
    for _ in 0..200 {
        let (a, b) = (fractions(&mut random, 3), fractions(&mut random, 3));
        let cells = (0..3).flat_map(|i| (0..3).map(move |j| (i, j)));
        let is_stable =
            |&(i, j): &(usize, usize)| (0..3).all(|k| a[k][j] <= a[i][j] && b[i][k] <= b[i][j]);
        let found = pure::equilibria(&game_of(&a, &b), &work()).unwrap();
        let found = found
            .iter()
            .map(|listed| (listed.row - 1, listed.column - 1));
        assert!(found.eq(cells.filter(is_stable)), "{a:?} {b:?}");
    }
}

#[test]
fn weights_are_paid_for_unless_they_and_the_game_are_small() {
    let unpaid = |[rows, columns]: [usize; 2], payoff: &str, weights: &Weights| {
        let a = vec![vec![Number::try_from(payoff).unwrap(); columns]; rows];
        let game = Game { b: a.clone(), a };
        let side = Side::of_matrix(&game, Player::Row, &work()).unwrap();
        side.pay_for(weights, &Work::new(budget(0)))
    };
    let short = &weights(&[1, -1]);
    assert_eq!(unpaid([64, 64], "1", short), Ok(()));
    for outcome in [
        unpaid([65, 2], "1", short),
        unpaid([2, 65], "1", short),
        unpaid([2, 2], "100000000000000000000", short),
        unpaid([2, 2], "1", &Weights::Long(Vec::new())),
    ] {
        over_limit(outcome, "raise --max-work");
    }
}

#[test]
fn products_with_long_payoffs_are_exact() {
    let b = matrix("100000000000000000001 100000000000000000000; 7 2");
    let side = Side::of_matrix(&Game { a: b.clone(), b }, Player::Row, &work()).unwrap();
    assert_eq!(side.products(&weights(&[3, -3])), [3.into(), 15.into()]);
}

#[test]
fn a_tree_of_vertices_splits_only_on_its_own_side() {
    let mut node = Node::root([2, 2], Purpose::Vertices(Player::Row));
    let [own, others] = Player::BOTH.map(|player| Inequality { player, number: 0 });
    node.tighten(node.partner(own));
    assert!(node.may_split(own) && !node.may_split(others));
}
