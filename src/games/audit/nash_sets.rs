//! Components and maximal Nash subsets, in the bipartite graph whose edges are extreme equilibria.

use nashcert_checker::certificate::Basis;
use petgraph::unionfind::UnionFind;
use rustc_hash::{FxHashMap, FxHashSet};

/// Each equilibrium's component, from 1 in order of first appearance.
pub fn components(pairs: &[[Basis; 2]]) -> Vec<usize> {
    let mut linked = UnionFind::new(pairs.len());
    let mut first_with_vertex = FxHashMap::default();
    for (equilibrium, pair) in pairs.iter().enumerate() {
        for vertex in pair.iter().enumerate() {
            linked.union(
                equilibrium,
                *first_with_vertex.entry(vertex).or_insert(equilibrium),
            );
        }
    }
    let mut numbers = FxHashMap::default();
    let number = |root| {
        let next = numbers.len() + 1;
        *numbers.entry(root).or_insert(next)
    };
    linked.into_labeling().into_iter().map(number).collect()
}

/// The maximal complete bipartite subgraphs, as increasing lists of equilibria from 1, in
/// increasing order. None if those lists would have over `limit` entries in all.
pub fn maximal_subsets(pairs: &[[Basis; 2]], limit: usize) -> Option<Vec<Vec<usize>>> {
    let numbers: FxHashMap<_, _> = pairs.iter().copied().zip(1..).collect();
    let mut sorted = pairs.to_vec();
    sorted.sort_unstable();
    let mut partners_of_y = FxHashMap::<Basis, Vec<Basis>>::default();
    sorted
        .iter()
        .for_each(|&[x, y]| partners_of_y.entry(y).or_default().push(x));

    let (mut subsets, mut entries) = (Vec::new(), 0);
    for ys in intersections(&sorted, limit)? {
        let product = |&x| ys.iter().map(|&y| numbers.get(&[x, y]).copied()).collect();
        let mut subset = partners_of_y[&ys[0]]
            .iter()
            .filter_map(product)
            .collect::<Vec<Vec<_>>>()
            .concat();
        entries = Some(entries + subset.len()).filter(|&entries| entries <= limit)?;
        subset.sort_unstable();
        subsets.push(subset);
    }
    subsets.sort_unstable();
    Some(subsets)
}

/// Every nonempty intersection of the partner sets of P's vertices, taking in one set at a time.
fn intersections(sorted: &[[Basis; 2]], limit: usize) -> Option<Vec<Vec<Basis>>> {
    let (mut sets, mut known, mut entries) = (Vec::new(), FxHashSet::default(), 0);
    let mut sets_with_y = FxHashMap::<Basis, Vec<usize>>::default();
    for of_one_x in sorted.chunk_by(|a, b| a[0] == b[0]) {
        let partners: Vec<_> = of_one_x.iter().map(|&[_, y]| y).collect();
        let mut shared = FxHashMap::<usize, Vec<Basis>>::default();
        for y in &partners {
            for &set in sets_with_y.get(y).into_iter().flatten() {
                shared.entry(set).or_default().push(*y);
            }
        }
        for ys in shared.into_values().chain([partners]) {
            if known.insert(ys.clone()) {
                entries = Some(entries + ys.len()).filter(|&entries| entries <= limit)?;
                ys.iter()
                    .for_each(|&y| sets_with_y.entry(y).or_default().push(sets.len()));
                sets.push(ys);
            }
        }
    }
    Some(sets)
}
