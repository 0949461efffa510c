//! Extreme equilibria by trying every set of inequalities, with none of the solver's code.

use std::collections::BTreeSet;

use nashcert_checker::certificate::{Game, Rational};
use num_traits::{One, Signed, Zero};

type Mixed = Vec<Rational>;

pub struct Truth {
    pub equilibria: BTreeSet<[Mixed; 2]>,
    pub nondegenerate: bool,
}

/// Gauss–Jordan elimination of a square system with its right-hand side.
fn unique_solution(mut rows: Vec<Vec<Rational>>) -> Option<Vec<Rational>> {
    for step in 0..rows.len() {
        let chosen = (step..rows.len()).find(|&row| !rows[row][step].is_zero())?;
        rows.swap(step, chosen);
        let unit: Vec<_> = rows[step]
            .iter()
            .map(|entry| entry / &rows[step][step])
            .collect();
        for row in &mut rows {
            *row = row
                .iter()
                .zip(&unit)
                .map(|(entry, unit)| entry - unit * &row[step])
                .collect();
        }
        rows[step] = unit;
    }
    rows.into_iter().map(|mut row| row.pop()).collect()
}

fn subsets(count: usize) -> impl Iterator<Item = Vec<usize>> {
    (1..1 << count).map(move |set| (0..count).filter(|bit| set >> bit & 1 == 1).collect())
}

/// Each extreme strategy of a player, with the best responses to it.
fn vertices(game: &Game, player: usize) -> BTreeSet<(Mixed, Vec<usize>)> {
    let (own, other) = (game.size()[player], game.size()[1 - player]);
    let payoff = |response, strategy| game.payoff(1 - player, response, strategy).rational();
    let (zero, one) = (Rational::zero, Rational::one);
    let vertex = |support: &[usize], tied: &[usize]| {
        let row = |&r: &usize| {
            support
                .iter()
                .map(|&s| payoff(r, s))
                .chain([-one(), zero()])
                .collect()
        };
        let sum = support
            .iter()
            .map(|_| one())
            .chain([zero(), one()])
            .collect();
        let mut solution = unique_solution(tied.iter().map(row).chain([sum]).collect())?;
        let value = solution.pop()?;
        let mut mixed = vec![zero(); own];
        support
            .iter()
            .zip(solution)
            .for_each(|(&strategy, weight)| mixed[strategy] = weight);
        let paid = |r| (0..own).map(|s| payoff(r, s) * &mixed[s]).sum::<Rational>();
        let feasible =
            !mixed.iter().any(Signed::is_negative) && (0..other).all(|r| paid(r) <= value);
        feasible.then(|| {
            (
                mixed.clone(),
                (0..other).filter(|&r| paid(r) == value).collect(),
            )
        })
    };
    let mut found = BTreeSet::new();
    for support in subsets(own) {
        let as_many = subsets(other).filter(|tied| tied.len() == support.len());
        found.extend(as_many.filter_map(|tied| vertex(&support, &tied)));
    }
    found
}

pub fn truth(game: &Game) -> Truth {
    let [xs, ys] = [0, 1].map(|player| vertices(game, player));
    let support = |mixed: &Mixed| {
        (0..mixed.len())
            .filter(|&s| !mixed[s].is_zero())
            .collect::<Vec<_>>()
    };
    let is_best = |mixed, responses: &[usize]| support(mixed).iter().all(|s| responses.contains(s));
    let mut equilibria = BTreeSet::new();
    for (x, against_x) in &xs {
        let partners = ys
            .iter()
            .filter(|(y, against_y)| is_best(x, against_y) && is_best(y, against_x));
        equilibria.extend(partners.map(|(y, _)| [x.clone(), y.clone()]));
    }
    let nondegenerate = xs
        .iter()
        .chain(&ys)
        .all(|(mixed, best)| best.len() == support(mixed).len());
    Truth {
        equilibria,
        nondegenerate,
    }
}
