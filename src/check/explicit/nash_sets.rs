//! How extreme equilibria hang together. Each is an edge between a vertex of P and one of Q.

use std::collections::{BTreeMap, BTreeSet};

use super::audit::Pair;
use crate::check::{Checked, Work};
use crate::spec::*;

/// For each vertex on one side: the vertices that it is paired with, and in which equilibrium.
fn neighbors(pairs: &[Pair], side: usize) -> BTreeMap<Basis, BTreeMap<Basis, usize>> {
    let mut neighbors = BTreeMap::<_, BTreeMap<_, _>>::new();
    for (equilibrium, pair) in pairs.iter().enumerate() {
        neighbors
            .entry(pair[side])
            .or_default()
            .insert(pair[1 - side], equilibrium);
    }
    neighbors
}

/// Each equilibrium's connected component, from 1 in order of first appearance.
pub fn components(pairs: &[Pair]) -> Vec<usize> {
    let mut unvisited = [0, 1].map(|side| neighbors(pairs, side));
    let (mut components, mut count) = (vec![0; pairs.len()], 0);
    for start in 0..pairs.len() {
        if components[start] == 0 {
            count += 1;
            let mut reached = vec![start];
            while let Some(equilibrium) = reached.pop() {
                components[equilibrium] = count;
                for (side, vertex) in unvisited.iter_mut().zip(pairs[equilibrium]) {
                    reached.extend(side.remove(&vertex).unwrap_or_default().into_values());
                }
            }
        }
    }
    components
}

/// The maximal products X × Y of equilibria. The sets Y are the nonempty intersections of the
/// sets of neighbors of P's vertices. It stops once they have more than `listed` members.
pub fn maximal_subsets(pairs: &[Pair], listed: usize, work: &Work) -> Checked<Vec<Vec<usize>>> {
    let [of_x, of_y] = [0, 1].map(|side| neighbors(pairs, side));
    let mut waiting: BTreeSet<Vec<Basis>> = of_x
        .values()
        .map(|ys| ys.keys().copied().collect())
        .collect();
    let (mut subsets, mut members) = (BTreeMap::new(), 0);
    while members <= listed
        && let Some(ys) = waiting.pop_first()
    {
        let xs: BTreeSet<_> = ys.iter().flat_map(|y| of_y[y].keys()).collect();
        work.spend(&[xs.len(), ys.len(), 100])?;
        let mut subset = Vec::new();
        for partners in xs.into_iter().map(|x| &of_x[x]) {
            let shared: Vec<_> = ys
                .iter()
                .copied()
                .filter(|y| partners.contains_key(y))
                .collect();
            if shared == ys {
                subset.extend(ys.iter().map(|y| partners[y] + 1));
            } else if !subsets.contains_key(&shared) {
                waiting.insert(shared);
            }
        }
        subset.sort_unstable();
        members += subset.len();
        subsets.insert(ys, subset);
    }
    Ok(subsets
        .into_values()
        .collect::<BTreeSet<_>>()
        .into_iter()
        .collect())
}
