//! The completely labeled pairs of vertices, which are the extreme equilibria.

use nashcert_checker::certificate::Basis;

use crate::games::labels::Labels;
use crate::games::polytope::members;
use crate::games::vertices::{Bases, Vertex};

/// The complementary pairs of bases, without the origin.
pub fn complementary_bases(labels: Labels, [p, q]: &[Bases; 2]) -> Vec<[Basis; 2]> {
    let pairs = p
        .all
        .iter()
        .skip(1)
        .map(|&basis| [basis, labels.complement(basis)]);
    pairs
        .filter(|[_, complement]| q.all.binary_search(complement).is_ok())
        .collect()
}

/// The completely labeled pairs that have a degenerate vertex, or None if they are over `limit`.
/// Each vertex comes with its first basis.
pub fn degenerate_pairs(
    labels: Labels,
    [p, q]: &[Bases; 2],
    limit: usize,
) -> Option<Vec<[Vertex; 2]>> {
    let mut pairs = Vec::new();
    let mut pair_up = |xs: &mut dyn Iterator<Item = Vertex>, ys: Vec<Vertex>| {
        let index = Index::new(labels, ys);
        for x in xs {
            index.for_each_binding(labels.complement(x.binding), |y| pairs.push([x, y]));
            if pairs.len() > limit {
                return None;
            }
        }
        Some(())
    };
    if !p.degenerate.is_empty() {
        let ys = simple_vertices(q).chain(degenerate_vertices(q)).collect();
        pair_up(&mut degenerate_vertices(p).into_iter(), ys)?;
    }
    if !q.degenerate.is_empty() {
        pair_up(&mut simple_vertices(p), degenerate_vertices(q))?;
    }
    Some(pairs)
}

/// Without the origin, which is always simple.
fn simple_vertices(bases: &Bases) -> impl Iterator<Item = Vertex> {
    let vertices = bases.all.iter().skip(1).map(|&basis| bases.vertex(basis));
    vertices.filter(Vertex::is_simple)
}

fn degenerate_vertices(bases: &Bases) -> Vec<Vertex> {
    let mut vertices = bases.degenerate.clone();
    vertices.sort_unstable_by_key(|vertex| (vertex.binding, vertex.basis));
    vertices.dedup_by_key(|vertex| vertex.binding);
    vertices
}

/// Vertices in blocks, with a word for each inequality that says at which of them it binds.
struct Index {
    vertices: Vec<Vertex>,
    blocks: Vec<Vec<u128>>,
}

impl Index {
    const BLOCK: usize = u128::BITS as usize;

    fn new(labels: Labels, vertices: Vec<Vertex>) -> Self {
        let transpose = |block: &[Vertex]| {
            let mut binds_at = vec![0; labels.count()];
            for (place, vertex) in block.iter().enumerate() {
                members(vertex.binding).for_each(|inequality| binds_at[inequality] |= 1 << place);
            }
            binds_at
        };
        Self {
            blocks: vertices.chunks(Self::BLOCK).map(transpose).collect(),
            vertices,
        }
    }

    fn for_each_binding(&self, needed: Basis, mut found: impl FnMut(Vertex)) {
        let needed: Vec<_> = members(needed).collect();
        for (block, binds_at) in self.vertices.chunks(Self::BLOCK).zip(&self.blocks) {
            let everyone = u128::MAX >> (Self::BLOCK - block.len());
            let left = needed.iter().try_fold(everyone, |left, &inequality| {
                Some(left & binds_at[inequality]).filter(|&left| left != 0)
            });
            members(left.unwrap_or(0)).for_each(|place| found(block[place]));
        }
    }
}
