//! A second opinion on small games, by cofactors and by trying every set.

use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::*;

pub fn cofactors<T: Clone + Signed>(matrix: &[Vec<T>]) -> T {
    fn expand<T: Clone + Signed>(rows: &[Vec<T>], used: u32) -> T {
        let Some((top, rest)) = rows.split_first() else {
            return T::one();
        };
        let open = (0..top.len())
            .rev()
            .filter(|column| used >> column & 1 == 0);
        open.fold(T::zero(), |later, j| {
            top[j].clone() * expand(rest, used | 1 << j) - later
        })
    }
    expand(matrix, 0)
}

fn bits(set: Basis, count: usize) -> Vec<usize> {
    (0..count).filter(|bit| set >> bit & 1 == 1).collect()
}

/// A lexicographically feasible basis of {y ≥ 0, Cy ≤ b}.
pub struct Corner<T> {
    pub basis: Basis,
    /// Every inequality that binds.
    pub binding: Basis,
    /// The point, times a positive number.
    pub point: Vec<T>,
    pub is_positive: bool,
}

/// By Cramer's rule, with the right-hand side b + (t, t², …).
pub fn corners<T: Clone + Signed>(c: &[Vec<T>], b: &[T]) -> Vec<Corner<T>> {
    let (m, n) = (c.len(), c[0].len());
    let unit = |i| {
        (0..m)
            .map(|k| if k == i { T::one() } else { T::zero() })
            .collect::<Vec<_>>()
    };
    let sides: Vec<_> = [b.to_vec()].into_iter().chain((0..m).map(unit)).collect();
    let corner = |basis: Basis| {
        let (free, tight) = (bits(!basis, n), bits(basis >> n, m));
        let minor = |replaced: usize, side: &[T]| {
            let entry = |i: usize, j| if j == replaced { &side[i] } else { &c[i][j] }.clone();
            let row = |&i: &usize| free.iter().map(|&j| entry(i, j)).collect();
            cofactors(&tight.iter().map(row).collect::<Vec<_>>())
        };
        let determinant = Some(minor(n, b)).filter(|minor| !minor.is_zero())?;
        let slacks = |side: &[T]| {
            let mut y = vec![T::zero(); n];
            free.iter()
                .for_each(|&j| y[j] = minor(j, side) * determinant.signum());
            let used = |i: usize| (0..n).fold(T::zero(), |s, j| s + c[i][j].clone() * y[j].clone());
            let rows = (0..m).map(|i| side[i].clone() * determinant.abs() - used(i));
            y.iter().cloned().chain(rows).collect::<Vec<_>>()
        };
        let plain = slacks(b);
        for outside in bits(!basis, m + n) {
            let terms = sides[1..].iter().map(|side| slacks(side)[outside].clone());
            let mut terms = [plain[outside].clone()].into_iter().chain(terms);
            terms.find(|term| !term.is_zero()).filter(T::is_positive)?;
        }
        let binding = (0..m + n)
            .filter(|&k| plain[k].is_zero())
            .map(|k| 1 << k)
            .sum();
        let is_positive = determinant.is_positive();
        Some(Corner {
            basis,
            binding,
            point: plain[..n].to_vec(),
            is_positive,
        })
    };
    let sets = (0..1 << (m + n)).filter(|set: &Basis| set.count_ones() as usize == n);
    sets.filter_map(corner).collect()
}

/// The bases of P or of Q, for a game of integers.
fn best_responses(game: &Game, player: usize) -> Vec<Corner<i128>> {
    let words = |rows: &[Vec<Number>]| -> Vec<Vec<i128>> {
        rows.iter()
            .map(|row| row.iter().map(|x| x.word().unwrap().into()).collect())
            .collect()
    };
    let (a, b) = (words(&game.a), words(&game.b));
    let transposed = (0..b[0].len())
        .map(|j| b.iter().map(|row| row[j]).collect())
        .collect();
    let mut c = if player == 0 { transposed } else { a };
    let lowest = *c.iter().flatten().min().unwrap();
    c.iter_mut()
        .flatten()
        .for_each(|entry| *entry += 1 - lowest);
    corners(&c, &vec![1; c.len()])
}

fn mixed(point: &[i128]) -> Vec<Number> {
    let total = BigInt::from(point.iter().sum::<i128>());
    point
        .iter()
        .map(|&weight| Rational::new(weight.into(), total.clone()).into())
        .collect()
}

/// What each pure strategy of `player` gets against the other's mixed one.
fn values(game: &Game, player: usize, other: &[Number]) -> Vec<Rational> {
    let entry = |own: usize, k: usize| {
        [&game.a, &game.b][player][[own, k][player]][[k, own][player]].rational()
    };
    let value = |own| {
        (0..other.len())
            .map(|k| entry(own, k) * other[k].rational())
            .sum()
    };
    (0..game.size()[player]).map(value).collect()
}

/// Whether the witness is a mixed strategy with more best responses than its support has members.
pub fn is_witness(game: &Game, witness: &Witness) -> bool {
    let values = values(game, 2 - witness.player, &witness.strategy);
    let best = (1..=values.len()).filter(|k| Some(&values[k - 1]) == values.iter().max());
    let weights = rationals(&witness.strategy);
    best.eq(witness.best_responses.iter().copied())
        && weights.iter().sum::<Rational>() == number("1").rational()
        && !weights.iter().any(Signed::is_negative)
        && weights.iter().filter(|weight| !weight.is_zero()).count() < witness.best_responses.len()
}

/// Whether the profile is an equilibrium with those payoffs.
pub fn is_equilibrium(game: &Game, profile: &Profile) -> bool {
    let strategies = [&profile.row, &profile.column];
    [0, 1].into_iter().all(|player| {
        let values = values(game, player, strategies[1 - player]);
        let weights = rationals(strategies[player]);
        let earned: Rational = weights
            .iter()
            .zip(&values)
            .map(|(w, value)| w * value)
            .sum();
        Some(&earned) == values.iter().max() && earned == profile.payoffs[player].rational()
    })
}

fn maximal_subsets(pairs: &[[Basis; 2]]) -> Vec<Vec<usize>> {
    let side = |side: usize| pairs.iter().map(|pair| pair[side]).collect::<BTreeSet<_>>();
    let (xs, ys) = (Vec::from_iter(side(0)), side(1));
    let closure = |chosen: Basis| {
        let fits = |y: &Basis| {
            bits(chosen, xs.len())
                .iter()
                .all(|&x| pairs.contains(&[xs[x], *y]))
        };
        let ys: Vec<_> = ys.iter().copied().filter(fits).collect();
        let inside = |&[x, y]: &[Basis; 2]| {
            ys.contains(&y) && ys.iter().all(|&other| pairs.contains(&[x, other]))
        };
        (1..=pairs.len())
            .filter(|k| inside(&pairs[k - 1]))
            .collect::<Vec<_>>()
    };
    let subsets = (1..1 << xs.len())
        .map(closure)
        .filter(|subset| !subset.is_empty());
    Vec::from_iter(subsets.collect::<BTreeSet<_>>())
}

fn components(pairs: &[[Basis; 2]]) -> Vec<usize> {
    let mut first = Vec::from_iter(0..pairs.len());
    for _ in pairs {
        for (i, p) in pairs.iter().enumerate() {
            let touching = (0..pairs.len()).filter(|&j| p[0] == pairs[j][0] || p[1] == pairs[j][1]);
            first[i] = touching.map(|j| first[j]).min().unwrap();
        }
    }
    let leaders = BTreeSet::from_iter(&first);
    first
        .iter()
        .map(|own| leaders.iter().filter(|&&leader| leader <= own).count())
        .collect()
}

/// The honest audit of a small game of integers.
pub fn audit(game: &Game) -> Audit {
    let [m, n] = game.size();
    let sides = [0, 1].map(|player| best_responses(game, player));
    let labels = |set: Basis| set >> n | (set % (1 << n)) << m;
    let all = (1 << (m + n)) - 1;
    let mut found = std::collections::BTreeMap::new();
    for x in &sides[0][1..] {
        for y in sides[1][1..]
            .iter()
            .filter(|y| x.binding | labels(y.binding) == all)
        {
            let supports = [!x.binding % (1 << m), !y.binding % (1 << n)];
            let total = supports[0].count_ones() + supports[1].count_ones();
            let entry = found.entry((total, supports, [x.binding >> m, y.binding >> n]));
            let (_, _, sum) = entry.or_insert((x, y, 0));
            if x.basis | labels(y.basis) == all {
                let odd = (x.basis >> m).count_ones() % 2 == 1;
                *sum += if odd == (x.is_positive == y.is_positive) {
                    1
                } else {
                    -1
                };
            }
        }
    }
    let pairs: Vec<_> = found
        .values()
        .map(|(x, y, _)| [x.binding, y.binding])
        .collect();
    let components = components(&pairs);
    let mut component_indices = vec![0; *components.iter().max().unwrap()];
    let mut equilibria = Vec::new();
    for (&(x, y, sum), component) in found.values().zip(components) {
        component_indices[component - 1] += i64::from(sum);
        let (row, column) = (mixed(&x.point), mixed(&y.point));
        let best = |player, other| {
            values(game, player, other)
                .into_iter()
                .max()
                .unwrap()
                .into()
        };
        let profile = Profile {
            payoffs: [best(0, &column), best(1, &row)],
            row,
            column,
        };
        let index = (x.binding == x.basis && y.binding == y.basis).then_some(sum);
        equilibria.push(ExtremeEquilibrium {
            profile,
            index,
            component,
        });
    }
    let witness = [0, 1].into_iter().find_map(|player| {
        let corner = sides[player]
            .iter()
            .find(|corner| corner.binding != corner.basis)?;
        let responses = bits(
            corner.binding >> game.size()[player],
            game.size()[1 - player],
        );
        let best_responses = responses.iter().map(|response| response + 1).collect();
        Some(Witness {
            player: player + 1,
            strategy: mixed(&corner.point),
            best_responses,
        })
    });
    Audit {
        game: game.clone(),
        bases: sides
            .each_ref()
            .map(|side| side.iter().map(|corner| corner.basis).collect()),
        equilibria,
        component_indices,
        maximal_nash_subsets: maximal_subsets(&pairs),
        witness,
    }
}
