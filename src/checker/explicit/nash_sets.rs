//! How extreme equilibria hang together. Each is an edge between a vertex of P and one of Q.

use std::collections::{BTreeMap, BTreeSet};

use crate::{Checked, Work, cost};

/// A vertex of P and a vertex of Q, by any names that tell vertices apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Pair<V> {
    pub x: V,
    pub y: V,
}

/// For each vertex of one polytope: the vertices that it is paired with, and in which equilibrium.
type Partners<V> = BTreeMap<V, BTreeMap<V, usize>>;

struct Graph<V> {
    of_x: Partners<V>,
    of_y: Partners<V>,
}

impl<V: Copy + Ord> Graph<V> {
    fn new(pairs: &[Pair<V>]) -> Self {
        let (mut of_x, mut of_y) = (Partners::new(), Partners::new());
        for (equilibrium, &Pair { x, y }) in pairs.iter().enumerate() {
            of_x.entry(x).or_default().insert(y, equilibrium);
            of_y.entry(y).or_default().insert(x, equilibrium);
        }
        Self { of_x, of_y }
    }

    /// Takes a pair's two vertices out of the graph, and returns the equilibria that had either.
    fn remove(&mut self, pair: Pair<V>) -> impl Iterator<Item = usize> + use<V> {
        let at_x = self.of_x.remove(&pair.x).unwrap_or_default();
        let at_y = self.of_y.remove(&pair.y).unwrap_or_default();
        at_x.into_values().chain(at_y.into_values())
    }
}

/// Each equilibrium's connected component, from 1 in order of first appearance.
pub fn components<V: Copy + Ord>(pairs: &[Pair<V>]) -> Vec<usize> {
    const NOT_REACHED: usize = 0;
    let mut unvisited = Graph::new(pairs);
    let mut components = vec![NOT_REACHED; pairs.len()];
    let mut count = 0;
    for start in 0..pairs.len() {
        if components[start] != NOT_REACHED {
            continue;
        }
        count += 1;
        let mut reached = vec![start];
        while let Some(equilibrium) = reached.pop() {
            components[equilibrium] = count;
            reached.extend(unvisited.remove(pairs[equilibrium]));
        }
    }
    components
}

/// The maximal products X × Y of equilibria, in order, each as its equilibria's positions from 1.
///
/// The sets Y are the nonempty intersections of the sets of partners of P's vertices. There can be
/// exponentially many, so the search stops once the products have more than `listed` members.
pub fn maximal_subsets<V: Copy + Ord>(
    pairs: &[Pair<V>],
    listed: usize,
    work: &Work,
) -> Checked<Vec<Vec<usize>>> {
    let Graph { of_x, of_y } = Graph::new(pairs);
    let partners_of_each = of_x.values().map(|ys| ys.keys().copied().collect());
    let mut waiting: BTreeSet<Vec<V>> = partners_of_each.collect();
    let mut subsets = BTreeMap::new();
    let mut members = 0;
    while members <= listed
        && let Some(ys) = waiting.pop_first()
    {
        let xs: BTreeSet<_> = ys.iter().flat_map(|y| of_y[y].keys()).collect();
        work.spend(cost::nash_subset(xs.len(), ys.len()))?;
        let mut subset = Vec::new();
        for partners in xs.into_iter().map(|x| &of_x[x]) {
            let mut shared = ys.clone();
            shared.retain(|y| partners.contains_key(y));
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
    let mut subsets: Vec<_> = subsets.into_values().collect();
    subsets.sort_unstable();
    Ok(subsets)
}
